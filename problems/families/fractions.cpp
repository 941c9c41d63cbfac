#include "problems/families/fractions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace kugi {

std::optional<Fraction> Fraction::near(double value) {
  constexpr int largest_denominator = 200;
  constexpr double largest_numerator = 1e5;  // a larger one would be no easier to read than a decimal
  constexpr double noise = 1e-7;             // cuts are a hair weaker than they could be
  for (int denominator = 1; denominator <= largest_denominator; ++denominator) {
    const double numerator = std::nearbyint(value * denominator);
    if (denominator > 1 && std::abs(numerator) > largest_numerator) break;
    const double allowed =
        numerator == 0 ? noise / 100 : std::min(noise * std::abs(value) + noise, 10 * noise);
    if (std::abs(value - numerator / denominator) <= allowed) {
      return Fraction{numerator + 0.0, 1.0 * denominator};
    }
  }
  return std::nullopt;
}

std::string fraction_text(double value) {
  constexpr double long_whole_part = 1e4;
  if (const std::optional<Fraction> fraction = Fraction::near(value)) {
    return fraction->denominator == 1 ? fmt::format("{:.15g}", fraction->numerator)
                                      : fmt::format("{}/{}", fraction->numerator, fraction->denominator);
  }
  return std::abs(value) < long_whole_part ? fmt::format("{:.6g}", value) : fmt::format("{:.2f}", value);
}

}  // namespace kugi
