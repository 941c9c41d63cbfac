// Numbers as a student would write them.
#pragma once

#include <optional>
#include <string>

namespace kugi {

struct Fraction {
  double numerator, denominator;

  /// The one with a small denominator that the value is, but for rounding errors.
  [[nodiscard]] static std::optional<Fraction> near(double value);
};

/// Such as "3" or "15/4", and else a decimal of six digits, or of as many as its whole part has.
[[nodiscard]] std::string fraction_text(double value);

}  // namespace kugi
