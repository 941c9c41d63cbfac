#pragma once

#include <memory>
#include <vector>

#include "problems/family.hpp"

namespace kugi::regret {

/// Min-max regret with interval costs. Profits are stored as negative costs, which leaves every regret as it
/// is.
struct Problem {
  std::shared_ptr<const Family> family;
  std::vector<Cost> low, high;

  [[nodiscard]] int variables() const { return size_of(low); }
  [[nodiscard]] Cost width(int variable) const { return high[variable] - low[variable]; }

  /// What was chosen turns out dear, and everything else cheap.
  [[nodiscard]] std::vector<Cost> worst_scenario(const Selection& chosen) const {
    std::vector<Cost> costs = low;
    for (const int variable : chosen) costs[variable] = high[variable];
    return costs;
  }
  /// What to multiply a cost between the ends of an interval by, before rounding it. Fine enough to keep its
  /// fraction, and no finer: whole costs help the oracles prune.
  [[nodiscard]] double fine_unit() const {
    double widths = 0;
    double magnitude = 0;
    for (int variable = 0; variable < variables(); ++variable) {
      widths += real(width(variable));
      magnitude += real(std::max(std::abs(low[variable]), std::abs(high[variable])));
    }
    double unit = 1;
    while (unit * widths < 200.0 * variables() && unit < 64 && 2 * unit * magnitude < real(largest_sum))
      unit *= 2;
    return unit;
  }
  /// Doubled, so that they are whole.
  [[nodiscard]] std::vector<Cost> doubled_midpoints() const {
    std::vector<Cost> costs = low;
    for (int variable = 0; variable < variables(); ++variable) costs[variable] += high[variable];
    return costs;
  }
};

}  // namespace kugi::regret
