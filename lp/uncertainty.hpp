// How well a model's numbers are known. A whole number is exact. Any other is a decimal that a double only
// approximates, and that was probably rounded to 15 digits when it was written. No proof may rest on less.
#pragma once

#include <cmath>

namespace kugi::lp {

/// Half a unit in the 15th digit, as a share of the number.
inline constexpr double decimal_precision = 5e-15;

/// Doubles count in ones up to here.
inline constexpr double largest_exact = 0x1p53;

/// Modelling tools write numbers from here on for "no bound".
inline constexpr double distant_bound = 1e9;

[[nodiscard]] inline bool is_exact(double number) {
  return number == std::floor(number) && std::abs(number) < largest_exact;
}

/// The size of a side or a bound, if that is finite and not exact; else 0.
[[nodiscard]] inline double inexact_size(double number) {
  return is_exact(number) || std::isinf(number) ? 0 : std::abs(number);
}

/// Zero if all that is left of a sum is the uncertainty of its terms, whose sizes add up to `magnitude`.
[[nodiscard]] inline double sum_or_zero(double sum, double magnitude) {
  const bool is_noise = std::abs(sum) <= decimal_precision * magnitude;
  return is_noise && !(is_exact(sum) && is_exact(magnitude)) ? 0 : sum;
}

}  // namespace kugi::lp
