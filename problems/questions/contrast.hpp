// What can be said of plans side by side without a search: where they differ, and how their costs spread.
#pragma once

#include "kugi/comparison.hpp"
#include "problems/criteria/instance.hpp"

namespace kugi::contrast {

/// Whether two plans that a model has described are the same, but for a solver's rounding of their amounts.
[[nodiscard]] bool differ_by_rounding(const Plan& one, const Plan& other);

/// Sorts the variables of the comparison's plans into `shared` and `differing`, with the integers first.
void add_variables(const Family& family, Comparison& comparison);

/// Gives each plan its value in the listed scenarios, or in a sample from the intervals.
void add_outcomes(const Instance& instance, std::uint64_t seed, Comparison& comparison);

}  // namespace kugi::contrast
