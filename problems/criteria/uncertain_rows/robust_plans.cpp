#include "problems/criteria/uncertain_rows/robust_plans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "engine/mip/units.hpp"
#include "problems/criteria/uncertain_rows/knapsack_thresholds.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi::uncertain_rows {
namespace {

constexpr int shown_digits = 14;  // more would show the noise of a sum

class RobustPlans final : public ModelFamily {
 public:
  RobustPlans(const ModelFamily& of_counterpart, Counterpart counterpart)
      : ModelFamily(of_counterpart, counterpart.stated_variables),
        counterpart_(std::move(counterpart)),
        knapsack_(RobustKnapsack::of(named().model, counterpart_)) {}

  [[nodiscard]] const Counterpart& counterpart() const { return counterpart_; }
  [[nodiscard]] const std::optional<RobustKnapsack>& knapsack() const { return knapsack_; }

  [[nodiscard]] std::unique_ptr<Oracle> make_oracle() const override;
  [[nodiscard]] Solution interpret(const Plan& plan) const override {
    return with_helpers(ModelFamily::interpret(plan));
  }

  [[nodiscard]] Solution with_helpers(const Solution& stated) const {
    mip::Point point = user_point(stated);
    for (const ProtectedSide& side : counterpart_.sides) side.fill_in(point);
    for (int column = 0; column < variables(); ++column) point[column] /= unit_of(column);
    return Solution::at(point, variables());
  }

  /// With no deviations if the solution breaks the row as it stands.
  [[nodiscard]] std::optional<BrokenRow> broken_side(const Solution& solution) const {
    const mip::Point in_units = solution.point(variables());
    const auto side = std::ranges::find_if(counterpart_.sides,
                                           [&](const ProtectedSide& each) { return !meets(each, in_units); });
    if (side == counterpart_.sides.end()) return std::nullopt;
    const mip::Point point = user_point(solution);
    BrokenRow broken{counterpart_.stated_row_names[side->stated_row],
                     lp::activity({side->stated_entries}, point), side->limit};
    if (side->direction * (broken.activity - side->limit) > mip::term_tolerance * std::abs(side->limit)) {
      return broken;
    }
    const std::vector<double> deviations = side->deviations_at(point);
    for (const auto [term, share] : budgeted::worst_shares(deviations, side->budget)) {
      const Coefficient& moved = side->coefficients[term];
      const double end = side->bad_end(moved, point[moved.variable]);
      broken.deviations.push_back(
          {variable_name(moved.variable), moved.value, std::lerp(moved.value, end, share)});
      broken.activity += side->direction * share * deviations[term];
    }
    return broken;
  }

 private:
  // Helpers that were worked out from integers have lost no digits, as a plan's own amounts may have.
  [[nodiscard]] bool meets(const ProtectedSide& side, const mip::Point& point) const {
    const mip::Model& model = named().model;
    const auto is_whole = [&model](int variable) -> bool { return model.integer[variable]; };
    const bool is_exact = std::ranges::all_of(side.stated_entries, is_whole, &lp::Entry::index) &&
                          std::ranges::all_of(side.coefficients, is_whole, &Coefficient::variable);
    mip::RowTolerance allowed = mip::for_given_plans;
    if (is_exact) allowed.of_continuous_terms = mip::term_tolerance;
    return model.satisfies(model.program.rows[side.row], point, allowed);
  }

  [[nodiscard]] mip::Point user_point(const Solution& solution) const {
    mip::Point point = solution.point(variables());
    for (int column = 0; column < variables(); ++column) point[column] *= unit_of(column);
    return point;
  }

  [[nodiscard]] std::optional<std::string> row_violation(const Solution& solution) const override {
    const std::optional<BrokenRow> broken = broken_side(solution);
    if (!broken) return ModelFamily::row_violation(solution);
    return fmt::format("constraint {} {} to {:.{}g}, but must be at {} {}", broken->name,
                       broken->deviations.empty() ? "comes" : "can come", broken->activity, shown_digits,
                       broken->activity > broken->limit ? "most" : "least", broken->limit);
  }

  // A row of the user's says more than the few of its helper rows that were needed, so others may be spare.
  void name_rows(std::span<const int> rows, Conflict& conflict) const override {
    std::set<int> stated;
    for (const int row : rows) stated.insert(counterpart_.stated_row_of[row]);
    for (const int row : stated) conflict.rows.push_back(counterpart_.stated_row_names[row]);
    for (int row = size_of(counterpart_.stated_row_names); row < size_of(counterpart_.stated_row_of); ++row) {
      if (stated.contains(counterpart_.stated_row_of[row])) conflict.is_minimal = false;
    }
  }

  Counterpart counterpart_;
  std::optional<RobustKnapsack> knapsack_;
};

/// Searches on thresholds whenever the costs are integers.
class RobustKnapsackOracle final : public Oracle {
 public:
  RobustKnapsackOracle(const RobustPlans& plans, const RobustKnapsack& knapsack)
      : plans_(plans), thresholds_(knapsack.make_oracle(plans)), general_(plans.ModelFamily::make_oracle()) {}

  Answer solve(const Query& query, Budget& budget) override {
    const int items = plans_.counterpart().stated_variables;
    if (mip::integral_unit(query.costs) != 1 ||
        !std::ranges::all_of(query.costs.subspan(items), std::logical_not{})) {
      return general_->solve(query, budget);
    }
    Query on_items = query;
    on_items.keep = 1;
    Solution start;
    if (query.start != nullptr) {
      start.support.assign(query.start->support.begin(),
                           std::ranges::lower_bound(query.start->support, items));
      on_items.start = &start;
    }
    Answer answer = thresholds_->solve(on_items, budget);
    for (Found& found : answer.solutions) found.solution = plans_.with_helpers(found.solution);
    return answer;
  }

 private:
  const RobustPlans& plans_;
  std::unique_ptr<Oracle> thresholds_, general_;
};

std::unique_ptr<Oracle> RobustPlans::make_oracle() const {
  return knapsack_ ? std::make_unique<RobustKnapsackOracle>(*this, *knapsack_) : ModelFamily::make_oracle();
}

const RobustPlans* as_robust(const Family& family) { return dynamic_cast<const RobustPlans*>(&family); }

}  // namespace

Instance robust_instance(NamedModel named, CostTable table, const Coefficients& coefficients,
                         const std::optional<UncertaintyBudget>& budget) {
  Counterpart counterpart = protect(named, coefficients, budget);
  for (std::vector<double>& costs : table.costs) costs.resize(named.model.columns());
  if (!table.nominal.costs.empty()) table.nominal.costs.resize(named.model.columns());
  Instance instance = Instance::of_model(std::move(named), std::move(table));
  instance.family = std::make_shared<RobustPlans>(dynamic_cast<const ModelFamily&>(*instance.family),
                                                  std::move(counterpart));
  return instance;
}

bool is_robust_knapsack(const Family& family) {
  const RobustPlans* const robust = as_robust(family);
  return robust != nullptr && robust->knapsack().has_value();
}

int stated_variables(const Family& family) {
  const RobustPlans* const robust = as_robust(family);
  return robust != nullptr ? robust->counterpart().stated_variables : family.variables();
}

std::optional<BrokenRow> broken_row(const Family& family, const Solution& solution) {
  const RobustPlans* const robust = as_robust(family);
  if (robust == nullptr || robust->range_violation(solution)) return std::nullopt;
  std::optional<BrokenRow> broken = robust->broken_side(solution);
  return broken && !broken->deviations.empty() ? broken : std::nullopt;
}

// A row's price is that of both its sides together, since they move together.
Prices stated_prices(const Family& family, Prices prices) {
  const RobustPlans* const robust = as_robust(family);
  if (robust == nullptr) return prices;
  const Counterpart& counterpart = robust->counterpart();
  for (const ProtectedSide& side : counterpart.sides) {
    if (side.row != side.stated_row) prices.duals[side.stated_row] += prices.duals[side.row];
  }
  prices.duals.resize(counterpart.stated_row_names.size());
  prices.reduced_costs.resize(counterpart.stated_variables);
  return prices;
}

}  // namespace kugi::uncertain_rows
