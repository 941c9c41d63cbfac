#pragma once

#include <algorithm>
#include <cmath>

#include "lp/program.hpp"

namespace kugi::mip {

/// Decimals are not exact in binary. When large ones cancel, their error stays in a row's sides, where it can
/// pass the tolerance of the small terms that are left. This gives the row room for it.
class RoundingError {
 public:
  /// Takes the row before it changes.
  explicit RoundingError(const lp::Row& row) {
    add(row.lower, 1);
    add(row.upper, 1);
  }

  /// For each term that goes into the sides.
  void add(double coefficient, double value) {
    if (coefficient != std::floor(coefficient) || value != std::floor(value)) {
      error_ += 4e-16 * std::abs(coefficient * value);
    }
  }

  /// An error far below the row's terms, and below `finest_step`, is left alone, so that equations stay so.
  void widen(lp::Row& row, double finest_step = 1) const {
    for (const lp::Entry entry : row.entries) finest_step = std::min(finest_step, std::abs(entry.value));
    if (error_ < 1e-9 * finest_step) return;
    row.lower -= error_;
    row.upper += error_;
  }

 private:
  double error_ = 0;
};

}  // namespace kugi::mip
