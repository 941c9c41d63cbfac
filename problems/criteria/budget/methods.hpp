#pragma once

#include "problems/criteria/budget/problem.hpp"

namespace kugi::budgeted {

/// Bertsimas and Sim's MILP on a model of the family. It overstates the objective of a solution outside the
/// range, which may be narrowed only if the problem has thresholds.
[[nodiscard]] mip::Model compact_model(const Problem& problem, mip::Model model, ThresholdRange range = {});
/// Branch-and-cut on that, among `plans`: the family or a restriction of it. No solution outside the range
/// may beat the incumbent.
void solve_compact(const Problem& problem, const Family& plans, ThresholdRange range,
                   const Settings& settings, Budget& budget);

/// Branch-and-bound on the threshold if the problem has one, and otherwise the compact model.
void automatic(const Problem& problem, const Family& plans, const Settings& settings, Budget& budget);
/// What the first such search proves.
[[nodiscard]] MeasuredBound threshold_bound(const Problem& problem, Budget& budget);

inline constexpr const char* compact_tree = "compact model";
/// Of the compact model whose tree the run's checkpoint has, if it has one.
[[nodiscard]] std::optional<ThresholdRange> saved_range(const Run& run);

}  // namespace kugi::budgeted
