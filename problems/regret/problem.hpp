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
  /// Doubled, so that they are whole.
  [[nodiscard]] std::vector<Cost> doubled_midpoints() const {
    std::vector<Cost> costs = low;
    for (int variable = 0; variable < variables(); ++variable) costs[variable] += high[variable];
    return costs;
  }
};

}  // namespace kugi::regret
