// A lower bound from any row multipliers y, however they were found (Neumaier and Shcherbina):
//   cx >= min over the row ranges of y(Ax) + min over the column bounds of (c - yA)x.
// Only the rounding of this sum has to be allowed for, so a badly solved LP costs strength, never validity.
//
// Every such allowance rests on one fact: a floating operation returns its exact result times 1 + e, where
// |e| is at most the unit roundoff u (Higham, "Accuracy and Stability of Numerical Algorithms", 2002).
#pragma once

#include <cmath>
#include <vector>

#include "lp/program.hpp"

namespace kugi::lp {

inline constexpr double unit_roundoff = 0x1p-53;
inline constexpr double rounding_share = 1e-13;

/// The most by which a computed sum can be off, if no term passes through more than `operations` roundings,
/// and the terms' absolute values add up to `magnitude`. A sum of n products takes n, in any order.
///
/// Each term is multiplied by at most k factors 1 + e, which together are within ku / (1 - ku) of 1. For any
/// k that an int holds, 1.01 ku is more than that, with room for the rounding of `magnitude` itself.
[[nodiscard]] constexpr double rounding_error(int operations, double magnitude) {
  return 1.01 * operations * unit_roundoff * magnitude;
}

/// A floating sum that knows how far off it can be, and whose error hardly grows with its length.
///
/// Knuth's two-sum finds exactly what each addition loses, which is at most u times the magnitude M of the
/// terms. The n losses are added up in plain arithmetic, which is off by at most nu * nuM, and go back in at
/// the end, for one more rounding. Taking the error off is another.
class SafeSum {
 public:
  /// How often a term may have been rounded before it is added.
  static constexpr int roundings_per_term = 2;

  void add(double term) {
    const double sum = sum_ + term;
    const double taken = sum - sum_;
    lost_ += (sum_ - (sum - taken)) + (term - taken);
    sum_ = sum;
    magnitude_ += std::abs(term);
    ++terms_;
  }
  /// Allows for any further error in the terms.
  void allow(double error) { further_error_ += error; }
  void allow_for(double magnitude) { allow(rounding_share * magnitude); }

  [[nodiscard]] double value() const { return std::isfinite(sum_) ? sum_ + lost_ : sum_; }
  [[nodiscard]] double error() const {
    return rounding_error(roundings_per_term + 2, magnitude_) +
           rounding_error(terms_, rounding_error(terms_, magnitude_)) + further_error_;
  }
  [[nodiscard]] double at_least() const { return std::isfinite(sum_) ? value() - error() : sum_; }
  [[nodiscard]] double at_most() const { return std::isfinite(sum_) ? value() + error() : sum_; }

 private:
  double sum_ = 0, lost_ = 0;
  double magnitude_ = 0, further_error_ = 0;
  int terms_ = 0;
};

/// A number that is not above the exact a + b.
[[nodiscard]] inline double sum_at_least(double a, double b) {
  const double sum = a + b;
  return std::isfinite(sum) && b != 0 ? sum - rounding_error(2, std::abs(sum)) : sum;
}

/// Every feasible x costs at least `value` plus, for each column, |reduced cost| times its distance from
/// the bound that the sign favours (the lower bound if positive).
struct ProvenBound {
  double value = -infinity;
  std::vector<double> reduced_costs;
  double allowance = 0;  ///< For rounding; already taken off `value`.
};

}  // namespace kugi::lp
