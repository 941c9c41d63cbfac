#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/multiplier_search.hpp"
#include "problems/criteria/criterion.hpp"

namespace kugi::scenario {

/// Minimise the largest, over the scenarios, of a solution's cost less that scenario's offset. For the worst
/// case the offsets take the constants in. For regret they are the scenarios' own optima.
///
/// Another criterion derives from this to make its own objective of those differences. That must not fall
/// when one of them rises.
struct Problem {
  /// The instance must outlive this. A regret is not ready until its optima are found.
  explicit Problem(const Instance& given, bool measures_regret = false);
  virtual ~Problem() = default;
  /// `start` may be null. Any optima that are complete are kept.
  virtual void find_optima(const Solution* start, int threads, Budget& budget);

  [[nodiscard]] int scenarios() const { return size_of(costs); }
  /// Less the offsets.
  [[nodiscard]] std::vector<double> scenario_costs(const Solution& solution) const;
  /// Of a solution with these scenario costs.
  [[nodiscard]] virtual double objective_of(std::span<const double> by_scenario) const;
  /// The worst scenario that can occur, and the solution's objective.
  [[nodiscard]] lp::Entry worst_of(const Solution& solution) const;
  /// The support of a 0-1 solution need not be sorted.
  void offer(Solution solution, std::string_view source, Run& run) const;
  /// How far below this objective a bound may be, and still prove it.
  [[nodiscard]] double tolerance_at(double objective) const;
  /// Rounds the bound up as far as the objective allows.
  void raise_bound(double bound, Run& run) const;

  /// That formulation of the family, with further columns and rows that give it the objective. Here it is one
  /// column, which stands above every scenario's cost.
  [[nodiscard]] mip::Model epigraph(std::string_view formulation = "") const;
  /// Their names. The first can always rise.
  [[nodiscard]] virtual std::vector<std::string> further_columns() const { return {"worst"}; }
  /// Their best values, for a solution with these scenario costs.
  [[nodiscard]] virtual std::vector<double> further_values(std::span<const double> by_scenario) const {
    return {objective_of(by_scenario)};
  }
  /// For another solver, with the user's objective.
  [[nodiscard]] virtual NamedModel named_epigraph() const;

  /// Gives `relax` only multipliers under which no solution's weighted cost is above its objective.
  [[nodiscard]] virtual std::vector<double> best_multipliers(const WeightedRelaxation& relax,
                                                             Budget& budget) const;
  /// Every variable's cost under the multipliers, each times its scenario's factor.
  void weigh(const std::vector<double>& multipliers, std::vector<double>& weighted) const;
  [[nodiscard]] double weighted_offset(const std::vector<double>& multipliers) const;
  /// The most by which a 0-1 solution's weighted cost, as computed, can pass its objective.
  [[nodiscard]] double rounding_error() const;

  const Instance& instance;
  const Family& family;
  const Family* plans = &family;  ///< What the epigraph may choose.
  const std::vector<std::vector<double>>& costs;
  bool is_regret;
  std::vector<double> offsets;
  std::vector<double> factors;         ///< By scenario: what a unit of its cost is in the objective's units.
  std::vector<double> probabilities;   ///< By scenario, if they count.
  ObjectiveScale scale;                ///< The objective's.
  bool is_integral;                    ///< Whether the objective is.
  std::vector<Oracle::Answer> optima;  ///< By scenario, for regret only.
  bool exact = true;                   ///< If not, some offsets are too low, and regrets are overstated.

 protected:
  /// Adds the further columns, and then a row for each scenario.
  virtual void add_objective(mip::Model& model) const;
  /// The scenario's cost and these terms are at most its offset.
  [[nodiscard]] lp::Row row_for(int scenario, std::initializer_list<lp::Entry> terms) const;
  /// For the name of a scenario's row or column.
  [[nodiscard]] std::string suffix_of(int scenario) const;
};

[[nodiscard]] inline MultiplierSearch multiplier_search_of(const Settings& settings) {
  return choice_of<MultiplierSearch>(settings.multipliers,
                                     {"paper", "subgradient", "cutting-plane", "equal"});
}

}  // namespace kugi::scenario
