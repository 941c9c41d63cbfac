#include "problems/model/uncertain_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problems/model/whole_unit.hpp"

namespace kugi {
namespace {

// Pyomo writes its constant as a variable that a row sets to 1.
NamedModel with_rows_that_fix(NamedModel named) {
  for (const lp::Row& row : named.model.program.rows) {
    if (row.entries.size() != 1 || row.lower != row.upper) continue;
    const double value = row.upper / row.entries.front().value;
    lp::Column& column = named.model.program.columns[row.entries.front().index];
    if ((value == 0 || value == 1) && column.lower <= value && value <= column.upper) {
      column.lower = column.upper = value;
    }
  }
  return named;
}

}  // namespace

UncertainModel::UncertainModel(NamedModel named, CostTable table)
    : ModelInstance(with_rows_that_fix(std::move(named))),
      table_(std::move(table)),
      cost_scale_{this->named().maximise ? -1.0 : 1.0},
      constant_(this->named().model.offset) {
  for (Costs& each : table_.costs) {
    for (double& cost : each) cost *= cost_scale_.sign;
  }
  scale_costs();
  if (is_whole_) disguise_ = Disguise::of(this->named().model);
}

void UncertainModel::scale_costs() {
  const mip::Model& model = named().model;
  std::vector<double> numbers{constant_};
  double reach = 0;
  // A column with no bound is taken to reach a million.
  const auto farthest = [](double bound) { return std::isinf(bound) ? 1e6 : std::abs(bound); };
  for (const Costs& each : table_.costs) {
    for (int column = 0; column < model.columns(); ++column) {
      const auto [cost, lower, upper] = model.program.columns[column];
      if (each[column] == 0) continue;
      if (!model.integer[column] && !(lower == upper && lower == std::floor(lower))) return;
      numbers.push_back(each[column]);
      reach += std::abs(each[column]) * std::max(farthest(lower), farthest(upper));
    }
  }
  const std::optional<double> unit = whole_unit(numbers);
  if (!unit || reach * *unit > real(largest_sum)) return;
  is_whole_ = true;
  cost_scale_.unit = *unit;
  constant_ = std::nearbyint(constant_ * *unit);
  for (Costs& each : table_.costs) {
    for (double& cost : each) cost = std::nearbyint(cost * *unit);
  }
}

mip::Model UncertainModel::with_costs(const Costs& costs) const {
  mip::Model model = named().model;
  model.offset = 0;
  for (int column = 0; column < model.columns(); ++column) {
    model.program.columns[column].cost = costs[column];
    if (is_whole_ && costs[column] != 0) model.integer[column] = true;  // it may be fixed and continuous
  }
  return model;
}

double UncertainModel::cost_of(const mip::Point& point, const Costs& costs) {
  return std::inner_product(costs.begin(), costs.end(), point.begin(), 0.0);
}

double UncertainModel::denoised(double difference, double magnitude) const {
  if (is_whole_ || std::isinf(difference)) return difference;
  const double unit = std::pow(10.0, 11 - std::floor(std::log10(std::clamp(std::abs(magnitude), 1.0, 1e11))));
  return std::nearbyint(difference * unit) / unit;
}

mip::Result UncertainModel::solve_nominal(const Costs& costs, const mip::Point* start,
                                          const SolveOptions& options, Budget& budget) const {
  if (!disguise_) {
    mip::Options tree{.threads = options.threads,
                      .techniques = options.techniques,
                      .tries_plain_first = true,
                      .seed = options.seed};
    if (start != nullptr) tree.start = *start;
    return mip::solve(with_costs(costs), budget, tree);
  }
  const Selection first = start != nullptr ? disguise_->selection_at(*start) : Selection{};
  const Oracle::Answer answer = disguise_->family->make_oracle()->solve(
      {disguise_->costs_by_variable(costs), {}, start != nullptr ? &first : nullptr, options.threads},
      budget);
  mip::Result result{
      .bound = answer.bound == no_cost ? infinity : real(answer.bound) + cost_of(disguise_->fixed, costs)};
  if (!answer.solutions.empty()) {
    result.solution = disguise_->point_of(answer.solutions.front().selection);
    result.objective = cost_of(*result.solution, costs);
  }
  if (answer.complete) result.status = result.solution ? lp::Status::optimal : lp::Status::infeasible;
  return result;
}

std::string_view UncertainModel::recognised_as() const { return specialist_ ? disguise_->name : ""; }

double UncertainModel::value_for_user(const mip::Point& point, const Costs& costs) const {
  const double value = cost_of(point, costs) + constant_;
  return cost_scale_.to_user(denoised(value, value));
}

Evaluation::WorstCase UncertainModel::worst_case(const Costs& costs, const mip::Point& own,
                                                 const mip::Point* rival) const {
  Evaluation::WorstCase worst{{}, value_for_user(own, costs), plan_at({}), cost_scale_.to_user(-infinity)};
  if (rival != nullptr) {
    worst.rival = plan_at(mip::nonzeros_of(*rival));
    worst.rival_value = value_for_user(*rival, costs);
  }
  for (const int column : table_.listed) {
    worst.costs.push_back(cost_scale_.to_user(costs[column]));
    worst.names.push_back(named().column_names[column]);
  }
  return worst;
}

UncertainModel::Costs UncertainModel::summed_costs() const {
  Costs sums(named().model.columns(), 0);
  for (const Costs& each : table_.costs) std::ranges::transform(sums, each, sums.begin(), std::plus{});
  return sums;
}

NamedModel UncertainModel::midpoint_model() const {
  NamedModel midpoint = named();
  const Costs sums = summed_costs();
  for (int column = 0; column < size_of(sums); ++column) {
    midpoint.model.program.columns[column].cost = sums[column] / (size_of(costs()) * cost_scale_.unit);
  }
  return midpoint;
}

std::optional<Explanation> UncertainModel::explain(const Plan& plan, const SolveOptions& options,
                                                   Budget& budget) const {
  const auto with_share = [&budget](double share, auto step) {
    const Budget::Slice slice(budget, unlimited_work, share);
    return step();
  };
  const mip::Point own = interpret(plan);
  const Costs sums = summed_costs();
  const auto mean_value = [&](const mip::Point& point) {
    const double sum = cost_of(point, sums) + size_of(costs()) * constant_;
    return ObjectiveScale{cost_scale_.sign, cost_scale_.unit * size_of(costs())}.to_user(denoised(sum, sum));
  };
  Explanation explanation{with_share(0.5, [&] { return evaluate(plan, options, budget); }), mean_value(own)};
  const mip::Result midpoint = with_share(0.5, [&] { return solve_nominal(sums, &own, options, budget); });
  if (!midpoint.solution) return explanation;
  const Plan midpoint_plan = plan_at(mip::nonzeros_of(*midpoint.solution));
  const Evaluation evaluation =
      *midpoint.solution == own ? explanation.evaluation : evaluate(midpoint_plan, options, budget);
  explanation.midpoint = {midpoint_plan, evaluation.objective, evaluation.exact,
                          mean_value(*midpoint.solution), midpoint.status == lp::Status::optimal};
  return explanation;
}

void UncertainModel::hand_over_to(std::unique_ptr<Instance> instance, std::shared_ptr<const Family> family) {
  specialist_ = std::move(instance);
  specialist_family_ = std::move(family);
}

void UncertainModel::solve_by_specialist(const SolveOptions& options, Budget& budget) const {
  SolveOptions translated = options;
  for (std::optional<Plan>* plan : {&translated.start, &translated.debug_solution}) {
    if (*plan) *plan = specialist_family_->describe(disguise_->selection_at(interpret(**plan)));
  }
  specialist_->solve(translated, budget);
}

std::vector<lp::Entry> UncertainModel::for_run(const mip::Point& point) const {
  if (!specialist_) return mip::nonzeros_of(point);
  return mip::nonzeros_of(mip::indicator(disguise_->selection_at(point), size_of(disguise_->columns)));
}

Plan UncertainModel::describe(std::span<const lp::Entry> nonzeros) const {
  return specialist_ ? plan_at(mip::nonzeros_of(disguise_->point_of(selection_of(nonzeros))))
                     : plan_at(nonzeros);
}

std::string UncertainModel::variable_name(int variable) const {
  return column_name(specialist_ ? disguise_->columns[variable] : variable);
}

}  // namespace kugi
