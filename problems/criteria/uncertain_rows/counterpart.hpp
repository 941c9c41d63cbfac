// The robust counterpart of a model whose rows have uncertain coefficients: the plain MILP whose solutions
// stay feasible when any G of a row's coefficients go wrong. Each side of such a row becomes a row of its
// own, with the protection (../budget/protection.hpp) added to its sum, or taken from it.
#pragma once

#include <optional>
#include <vector>

#include "problems/criteria/budget/protection.hpp"
#include "problems/families/named_model.hpp"

namespace kugi::uncertain_rows {

/// `value` is the model's, and may be zero. It lies between the ends.
struct Coefficient {
  int variable;
  double low, value, high;
};

/// By row of a model, those of its coefficients whose ends differ.
using Coefficients = std::vector<std::vector<Coefficient>>;

/// One side of an uncertain row, and where the counterpart holds it. All is in the user's units.
struct ProtectedSide {
  /// The end that takes the sum towards the limit, when the variable has this sign.
  [[nodiscard]] double bad_end(const Coefficient& coefficient, double sign) const {
    return direction * sign > 0 ? coefficient.high : coefficient.low;
  }
  /// By term: how far it can take the sum towards the limit.
  [[nodiscard]] std::vector<double> deviations_at(const mip::Point& point) const;
  /// Gives the helper columns the values with which they add up to the protection.
  void fill_in(mip::Point& point) const;

  int stated_row;
  double direction;  ///< 1 for an upper limit, and -1 for a lower one.
  double limit;
  std::vector<lp::Entry> stated_entries;
  double budget = 0;
  std::vector<Coefficient> coefficients{};       ///< Those that can do this side harm.
  std::vector<budgeted::UncertainTerm> terms{};  ///< The same.
  int row = 0;
  std::optional<int> threshold{};
  std::vector<std::optional<int>> excesses{};  ///< By term.
};

/// What a counterpart has made of the user's model, whose columns and rows come first in it.
struct Counterpart {
  int stated_variables;
  std::vector<std::string> stated_row_names;
  std::vector<int> stated_row_of;  ///< By row of the counterpart.
  std::vector<ProtectedSide> sides{};
};

/// Turns a model into its counterpart. With no budget, all of a row's coefficients may be off at once.
[[nodiscard]] Counterpart protect(NamedModel& named, const Coefficients& coefficients,
                                  const std::optional<UncertaintyBudget>& budget);

}  // namespace kugi::uncertain_rows
