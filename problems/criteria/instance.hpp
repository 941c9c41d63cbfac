#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kugi/options.hpp"
#include "problems/families/family.hpp"

namespace kugi {

enum class Uncertainty : std::uint8_t { none, intervals, scenarios };

/// The costs from which a budget's deviations start. Other criteria have no use for them, so a table's fault
/// there is kept until one is posed.
struct NominalCosts {
  std::vector<double> costs;  ///< By variable; or none, and each starts from its favourable end.
  std::optional<std::string> fault;
};

/// The options that belong to single criteria.
struct CriterionParameters {
  std::optional<UncertaintyBudget> budget;
  std::optional<double> tail;
};

/// A user's cost estimates for a model, in the model's own sense: profits if it maximises.
struct CostTable {
  Uncertainty uncertainty = Uncertainty::none;
  std::vector<std::string> headings;
  /// By heading, then by column of the model. A column that the user omits has the model's cost throughout.
  std::vector<std::vector<double>> costs;
  std::vector<int> listed;  ///< The columns that the user names, in that order.
  NominalCosts nominal{};
  std::vector<double> probabilities{};  ///< By scenario, with a sum of 1; or none, if they are equal.
  std::optional<std::string> probability_fault{};  ///< Kept, as a nominal cost's is.
};

/// What may be chosen, and what it may cost. Everything is in the engine's terms: profits are negative costs,
/// and decimals are scaled to integers where that is possible.
struct Instance {
  /// A user's model, with its own costs if the table is empty.
  [[nodiscard]] static Instance of_model(NamedModel named, CostTable table = {});

  [[nodiscard]] double constant(int list) const { return constants.empty() ? 0 : constants[list]; }
  /// The sum of the lists: a multiple of their mean that is integral if they are.
  [[nodiscard]] std::vector<double> summed_costs() const;
  /// Takes the rounding noise off a difference of sums that are about `magnitude`.
  [[nodiscard]] double denoised(double difference, double magnitude) const;
  [[nodiscard]] double value_for_user(const Solution& solution, std::span<const double> scenario) const;
  /// `rival` is null if the scenario is unbounded.
  [[nodiscard]] Evaluation::WorstCase worst_case(std::span<const double> scenario, const Solution& own,
                                                 const Solution* rival) const;
  /// For a run to follow. `objective` is made of the costs in `scenario`.
  [[nodiscard]] DebugSolution debug_solution(const Solution& solution, std::span<const double> scenario,
                                             double objective) const;
  /// The plain MILP under the mean of the lists, by their probabilities.
  [[nodiscard]] NamedModel mean_model() const;
  /// The family's variables and rows, with all the lists, in the user's terms.
  [[nodiscard]] LinearModel stated() const;

  std::shared_ptr<const Family> family;
  Uncertainty uncertainty = Uncertainty::none;
  /// Lists by variable: the one there is, the low and the high, or one for each scenario.
  std::vector<std::vector<double>> costs;
  ObjectiveScale scale;
  /// Only integer variables have costs, and those are integers. Every sum is then exact, even in a double.
  /// This always holds for a binary family.
  bool is_integral = true;
  std::vector<double> constants;        ///< The objective's, by list; or none.
  std::vector<std::string> headings;    ///< Of the user's table, if there is one.
  std::vector<int> listed;              ///< The same. If empty, a worst case shows its two plans' costs.
  NominalCosts nominal{};               ///< Unlike the lists, they may have fractions.
  std::vector<double> probabilities{};  ///< As the table's.
  std::optional<std::string> probability_fault{};
  CriterionParameters parameters{};
};

}  // namespace kugi
