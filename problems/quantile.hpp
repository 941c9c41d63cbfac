#pragma once

#include <cmath>
#include <vector>

#include "engine/types.hpp"

namespace kugi {

/// The value that this share of the sorted values do not pass.
[[nodiscard]] inline double quantile(const std::vector<double>& sorted, double share) {
  return sorted[std::lround(share * (size_of(sorted) - 1))];
}

}  // namespace kugi
