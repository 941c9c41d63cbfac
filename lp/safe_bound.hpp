// A lower bound from any row multipliers y, however they were found (Neumaier and Shcherbina):
//   cx >= min over the row ranges of y(Ax) + min over the column bounds of (c - yA)x.
// Only the rounding of this sum has to be allowed for, so a badly solved LP costs strength, never validity.
#pragma once

#include <cmath>
#include <vector>

#include "lp/program.hpp"

namespace kugi::lp {

/// Covers the rounding of a floating sum, as a share of its terms' total magnitude.
inline constexpr double rounding_share = 1e-13;

/// A floating sum that knows how far off it can be.
class SafeSum {
 public:
  void add(double term) {
    sum_ += term;
    magnitude_ += std::abs(term);
  }
  /// Allows for terms of this size that cancelled before they were added.
  void allow_for(double magnitude) { magnitude_ += magnitude; }

  [[nodiscard]] double error() const { return rounding_share * magnitude_; }
  [[nodiscard]] double at_least() const { return std::isfinite(sum_) ? sum_ - error() : sum_; }

 private:
  double sum_ = 0;
  double magnitude_ = 0;
};

/// Every feasible x costs at least `value` plus, for each column, |reduced cost| times its distance from
/// the bound that the sign favours (the lower bound if positive).
struct ProvenBound {
  double value = -infinity;
  std::vector<double> reduced_costs;
  double allowance = 0;  ///< For rounding; already taken off `value`.
};

}  // namespace kugi::lp
