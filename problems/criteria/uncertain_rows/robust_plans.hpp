// Uncertain rows change what may be chosen, and not what counts as best. So they make a family, on which
// every criterion works: the model's counterpart, with its helper columns and rows kept out of the user's
// sight.
#pragma once

#include "problems/criteria/instance.hpp"
#include "problems/criteria/uncertain_rows/counterpart.hpp"

namespace kugi::uncertain_rows {

/// As `Instance::of_model`, with only those plans that no row's budget can make infeasible.
[[nodiscard]] Instance robust_instance(NamedModel named, CostTable table, const Coefficients& coefficients,
                                       const std::optional<UncertaintyBudget>& budget);

// These take any family.

/// Whether its oracle is that of knapsack_thresholds.hpp. That tells an observer of its progress.
[[nodiscard]] bool is_robust_knapsack(const Family& family);
/// How many of its variables are the user's. They come first.
[[nodiscard]] int stated_variables(const Family& family);
/// The row and the coefficients behind a solution's `violation`, if uncertain coefficients cause it.
[[nodiscard]] std::optional<BrokenRow> broken_row(const Family& family, const Solution& solution);
/// Those of the user's rows and variables, from those of the family's.
[[nodiscard]] Prices stated_prices(const Family& family, Prices prices);

}  // namespace kugi::uncertain_rows
