// The pegging test. A Lagrangian bound holds a penalty for each variable, its reduced cost, which any
// solution pays for every unit that the variable moves from its favoured bound. A move whose penalty alone
// lifts the bound to the cutoff cannot be part of a better solution.
#pragma once

#include <cmath>

namespace kugi {

/// The most penalty that a solution below `cutoff` can pay, when objectives are whole numbers.
[[nodiscard]] inline double allowance(double bound, double cutoff) {
  return (std::ceil(cutoff) - 1 - bound) * (1 + 1e-12);
}

/// How many whole units a variable may move from its favoured bound.
[[nodiscard]] inline double affordable_move(double reduced_cost, double allowance) {
  return std::floor(allowance / std::abs(reduced_cost) + 1e-9);
}

}  // namespace kugi
