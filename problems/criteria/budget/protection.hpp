// What a budget of uncertainty adds to a sum at worst: its G largest deviations. Bertsimas and Sim call that
// the protection function. It is an LP, and by duality the least Gz + sum of max(deviation - z, 0), z >= 0.
// So a minimising model can hold it with a column for z, and a column and a row for each deviation.
#pragma once

#include <span>
#include <vector>

#include "engine/mip/model.hpp"
#include "kugi/options.hpp"

namespace kugi::budgeted {

/// How much a variable's term can grow, for each unit by which the variable is above zero, and below it.
struct UncertainTerm {
  int variable;
  double if_positive, if_negative;

  [[nodiscard]] double at(double value) const {
    return value < 0 ? -value * if_negative : value * if_positive;
  }
};

/// The budget as a count, which is at most that of the `uncertain` numbers. With none given, it is all.
[[nodiscard]] double count_of(const std::optional<UncertaintyBudget>& budget, int uncertain);

/// The worst use of a budget: places in `deviations`, the largest first, and how much of each happens.
[[nodiscard]] std::vector<lp::Entry> worst_shares(std::span<const double> deviations, double budget);

/// The best z: the last deviation that the budget reaches, or 0 if some of that is left over.
[[nodiscard]] double threshold_among(std::span<const double> deviations, double budget);

/// Adds columns and rows to a model. Returns a sum of columns whose least value is the protection.
[[nodiscard]] std::vector<lp::Entry> add_protection(mip::Model& model, std::span<const UncertainTerm> terms,
                                                    double budget);

}  // namespace kugi::budgeted
