#pragma once

#include "problems/criteria/budget/problem.hpp"

namespace kugi::budgeted {

/// Bertsimas and Sim's MILP on a model of the family, with the problem's objective.
[[nodiscard]] mip::Model compact_model(const Problem& problem, mip::Model model);
/// Branch-and-cut on that, among `plans`: the family or a restriction of it.
void solve_compact(const Problem& problem, const Family& plans, const Settings& settings, Budget& budget);
/// Branch-and-bound on the threshold, over nominal solves. The problem must have thresholds.
void search_thresholds(const Problem& problem, const Family& plans, const Settings& settings, Budget& budget);

}  // namespace kugi::budgeted
