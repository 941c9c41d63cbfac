// The pegging test. A Lagrangian bound holds a penalty for each variable, its reduced cost, which any
// solution pays for every unit that the variable moves from its favoured bound. A move whose penalty alone
// lifts the bound to the cutoff cannot be part of a better solution.
#pragma once

#include <cmath>

#include "lp/safe_bound.hpp"

namespace kugi {

/// The most penalty that a solution below `cutoff` can pay, when objectives are whole numbers. Rounded up.
[[nodiscard]] inline double allowance(double bound, double cutoff) {
  return -lp::sum_at_least(bound, 1 - std::ceil(cutoff));
}

/// How many whole units a variable may move from its favoured bound. Rounding never takes a quotient past a
/// whole number, so this needs no margin.
[[nodiscard]] inline double affordable_move(double reduced_cost, double allowance) {
  return std::floor(allowance / std::abs(reduced_cost));
}

}  // namespace kugi
