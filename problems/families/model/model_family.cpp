#include "problems/families/model/model_family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/mip/infeasible_subset.hpp"
#include "engine/mip/literal.hpp"
#include "engine/mip/units.hpp"
#include "kugi/error.hpp"
#include "problems/families/names.hpp"

namespace kugi {
namespace {

class ModelOracle final : public Oracle {
 public:
  explicit ModelOracle(mip::Model model) : model_(std::move(model)) {}

  Answer solve(const Query& query, Budget& budget) override {
    return solve_nominal(model_, query, budget, {}, &solver_);
  }

 private:
  mip::Model model_;
  mip::WarmSolver solver_{model_};
};

/// Asks the oracle of the family that the model was recognised as.
class RecognisedOracle final : public Oracle {
 public:
  explicit RecognisedOracle(const Recognition& recognition)
      : recognition_(recognition), oracle_(recognition.families.front()->make_oracle()) {}

  Answer solve(const Query& query, Budget& budget) override {
    const double constant = recognition_.fixed.cost(query.costs);
    const std::vector<double> costs = recognition_.costs_by_variable(query.costs);
    const Solution start = query.start != nullptr ? recognition_.to_family(*query.start) : Solution{};
    Answer answer = oracle_->solve({costs, query.start != nullptr ? &start : nullptr, query.below - constant,
                                    query.good_enough - constant, query.keep, query.threads, query.heuristic},
                                   budget);
    for (Found& found : answer.solutions) {
      found = {recognition_.to_model(found.solution), found.cost + constant};
    }
    answer.bound += constant;
    return answer;
  }

 private:
  const Recognition& recognition_;
  std::unique_ptr<Oracle> oracle_;
};

}  // namespace

Oracle::Answer solve_nominal(mip::Model& model, const Oracle::Query& query, Budget& budget,
                             mip::Options options, mip::WarmSolver* warm) {
  model = with_costs(std::move(model), query.costs);
  Cutoff cutoff(query.below);
  options.shared_cutoff = &cutoff;
  options.threads = query.threads;
  options.is_heuristic = query.heuristic;
  if (query.start != nullptr) options.start = query.start->point(model.columns());
  options.hooks.on_solution = [&](const mip::Point& /*point*/, double objective) {
    if (objective <= query.good_enough) cutoff.set(-infinity);
  };
  const mip::Result result =
      warm != nullptr ? warm->solve(budget, options) : mip::solve(model, budget, options);

  // The search may refuse a start that only just meets the rows.
  Oracle::Found best{query.start != nullptr ? *query.start : Solution{},
                     query.start != nullptr ? model.objective(*options.start) : infinity};
  if (result.objective < best.cost) {
    best = {Solution::at(*result.solution, model.columns()), result.objective};
  }
  Oracle::Answer answer{.complete = result.status != lp::Status::unfinished && cutoff.value() > -infinity};
  if (result.status != lp::Status::unbounded && cutoff.value() > -infinity) {
    answer.bound = std::min({best.cost, query.below, answer.complete ? infinity : result.bound});
  }
  if (best.cost < query.below) answer.solutions.push_back(std::move(best));
  return answer;
}

ModelFamily::ModelFamily(NamedModel named, std::vector<lp::Column> stated, std::vector<double> units,
                         Selection integers, std::optional<Recognition> recognition)
    : named_(std::move(named)),
      stated_(std::move(stated)),
      units_(std::move(units)),
      integers_(std::move(integers)),
      recognition_(std::move(recognition)) {
  named_.model.offset = 0;
  for (lp::Column& column : named_.model.program.columns) column.cost = 0;
}

std::unique_ptr<Oracle> ModelFamily::make_oracle() const {
  if (recognition_) return std::make_unique<RecognisedOracle>(*recognition_);
  return std::make_unique<ModelOracle>(model());
}

mip::Model ModelFamily::model() const {
  mip::Model model = named_.model;
  for (const int column : integers_) model.integer[column] = true;
  return model;
}

NamedModel ModelFamily::in_user_terms(NamedModel named) const {
  std::vector<double> inverses;
  for (const double unit : units_) inverses.push_back(1 / unit);
  std::copy(named_.model.integer.begin(), named_.model.integer.end(), named.model.integer.begin());
  mip::change_units(named.model, inverses);
  return named;
}

// A criterion's model has rows of its own after these.
std::string ModelFamily::row_name(int row) const {
  return row < size_of(named_.row_names) ? named_.row_names[row] : std::to_string(row);
}

Plan ModelFamily::describe(const Solution& solution) const {
  Plan plan{Plan::Kind::values};
  for (const auto [column, value] : solution.nonzeros()) {
    if (column >= stated_variables_) break;
    plan.values.emplace_back(named_.column_names[column], value * units_[column]);
    plan.is_integer.push_back(named_.model.integer[column]);
  }
  return plan;
}

Solution ModelFamily::interpret(const Plan& plan) const {
  std::vector<lp::Entry> given = fixings(plan);
  std::erase_if(given, [](lp::Entry entry) { return entry.value == 0; });
  std::ranges::sort(given, {}, &lp::Entry::index);
  return Solution::of(given);
}

std::vector<lp::Entry> ModelFamily::fixings(const Plan& partial) const {
  // An index is slow to build, and kugi's own plans, which are in the model's order, need none.
  const auto names = std::span(named_.column_names).first(stated_variables_);
  std::optional<NameIndex> index;
  auto last_found = names.begin();
  const auto column_named = [&](const std::string& name) {
    last_found = std::find(last_found, names.end(), name);
    if (last_found != names.end()) return static_cast<int>(last_found - names.begin());
    if (!index) index.emplace(names);
    const std::optional<int> column = index->find(name);
    if (!column) throw InputError(index->complaint(name));
    return *column;
  };

  constexpr double largest_value = 1e30;  // so that no cost overflows
  std::vector<lp::Entry> values;
  std::vector<bool> is_given(variables(), false);
  for (const auto& [name, given] : partial.values) {
    const int column = column_named(name);
    if (is_given[column]) throw InputError(fmt::format("{} is given twice", quote(names[column])));
    if (!(std::abs(given) < largest_value)) {
      throw InputError(fmt::format("{} is too large, or no number: the limit is 1e30", quote(name)));
    }
    is_given[column] = true;
    const double value = given / units_[column];
    const auto [cost, lower, upper] = named_.model.program.columns[column];
    const double nearest =
        named_.model.integer[column] ? std::round(value) : std::max(lower, std::min(value, upper));
    values.push_back({column, std::abs(value - nearest) <= mip::feasibility_tolerance ? nearest : value});
  }
  return values;
}

std::optional<std::string> ModelFamily::range_violation(const Solution& solution) const {
  const mip::Point point = solution.point(variables());
  for (int column = 0; column < stated_variables_; ++column) {
    const auto [cost, lower, upper] = named_.model.program.columns[column];
    const double value = point[column];
    const std::string& name = named_.column_names[column];
    if (value < lower - mip::feasibility_tolerance || value > upper + mip::feasibility_tolerance) {
      const double unit = units_[column];
      return fmt::format("{} is {}, but must be from {} to {}", name, value * unit, lower * unit,
                         upper * unit);
    }
    if (named_.model.integer[column] && value != std::round(value)) {
      return fmt::format("{} is {}, but must be whole", name, value);
    }
  }
  return std::nullopt;
}

std::optional<std::string> ModelFamily::row_violation(const Solution& solution) const {
  return named_.broken_row(solution.point(variables()));
}

std::optional<std::string> ModelFamily::violation(const Solution& solution) const {
  std::optional<std::string> broken = range_violation(solution);
  if (!broken) broken = row_violation(solution);
  if (!broken && recognition_ &&
      recognition_->families.front()->violation(recognition_->to_family(solution))) {
    broken =
        "it breaks a constraint by nearly the whole tolerance, which a 0-1 model with cost estimates does "
        "not allow";
  }
  return broken;
}

void ModelFamily::name_rows(std::span<const int> rows, Conflict& conflict) const {
  for (const int row : rows) conflict.rows.push_back(row_name(row));
}

std::optional<Conflict> ModelFamily::conflict(std::span<const lp::Entry> fixings, Work effort,
                                              Budget& budget) const {
  mip::Model model = named_.model;
  for (int column = 0; column < model.columns(); ++column) {
    model.program.columns[column] = {0, stated_[column].lower / units_[column],
                                     stated_[column].upper / units_[column]};
  }
  for (const auto [column, value] : fixings) {
    lp::Column& range = model.program.columns[column];
    range = {0, std::max(range.lower, value), std::min(range.upper, value)};
  }
  const mip::InfeasibleSubset subset = mip::find_infeasible_subset(model, effort, budget);
  Conflict conflict{.needs_integers = subset.needs_integers, .is_minimal = subset.is_irreducible};
  name_rows(subset.rows, conflict);
  for (const int end : subset.bounds) {
    const int column = mip::column_of(end);
    if (column >= stated_variables_) continue;
    const bool is_upper = end == mip::upper_end(column);
    const auto [cost, lower, upper] = model.program.columns[column];
    conflict.bounds.push_back({variable_name(column), is_upper, (is_upper ? upper : lower) * units_[column]});
  }
  return conflict;
}

}  // namespace kugi
