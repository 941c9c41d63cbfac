#pragma once

#include <string_view>
#include <vector>

#include "problems/criteria/budget/protection.hpp"
#include "problems/criteria/criterion.hpp"
#include "problems/criteria/kink.hpp"

namespace kugi::budgeted {

/// The solutions whose thresholds lie between these.
struct ThresholdRange {
  double least = 0, most = infinity;
};

/// Minimise a solution's nominal cost plus its largest deviations, as many as the budget allows.
///
/// Costs here are in a unit that makes the nominal ones integers too, if the instance's are. The objective is
/// in a finer one again, in which the budget's fraction of a deviation is an integer.
struct Problem {
  /// A variable of either sign with no nominal cost. Its favourable end is the low one above zero, and the
  /// high one below.
  struct EitherSign {
    Kink kink;
    lp::Column range;
  };

  /// The instance must outlive this.
  explicit Problem(const Instance& given);

  /// The objective of this cost, constant included, plus the budget's fraction of one deviation.
  [[nodiscard]] double objective(double cost, double partial_deviation) const {
    return std::fma(fraction, partial_deviation, steps * cost);
  }
  /// Whether every objective is an integer.
  [[nodiscard]] bool is_counted_exactly() const { return is_integral && fraction == std::floor(fraction); }
  [[nodiscard]] double objective_of(const Solution& solution) const;
  [[nodiscard]] double threshold_of(const Solution& solution) const;
  [[nodiscard]] BudgetUse budget_use(const Solution& solution) const;
  void offer(const Solution& solution, std::string_view source, Run& run) const;
  /// For a run to follow.
  [[nodiscard]] DebugSolution debug_solution(const Solution& solution) const;

  const Instance& instance;
  const Family& family;
  std::vector<double> nominal;  ///< By variable.
  double constant = 0;
  std::vector<UncertainTerm> terms;  ///< By variable; a certain cost has no deviations.
  std::vector<EitherSign> either_sign;
  int uncertain_costs = 0;
  double budget = 0;
  double steps = 1;     ///< Units of the objective in one of cost.
  double fraction = 0;  ///< Of the budget, in those steps.
  ObjectiveScale scale;
  bool is_integral = false;     ///< Every cost is, so sums of them are exact.
  bool has_thresholds = false;  ///< Only binaries deviate, and the oracle takes these costs.
  bool has_own_solver = false;  ///< That oracle is more than general branch-and-cut.

 private:
  /// A solution's deviations, by place in its support.
  [[nodiscard]] std::vector<double> deviations_of(const Solution& solution) const;
  [[nodiscard]] double nominal_cost(int variable, double value) const;
  [[nodiscard]] double nominal_cost(const Solution& solution) const;
  [[nodiscard]] std::vector<double> worst_scenario(const Solution& solution) const;
  double refine_unit(std::span<const lp::Column> ranges);
  void find_terms(std::span<const lp::Column> ranges, double refinement);

  double magnitude_ = 0;  // of the largest sum of costs
};

}  // namespace kugi::budgeted
