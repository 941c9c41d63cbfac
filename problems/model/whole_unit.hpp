#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "engine/types.hpp"
#include "problems/io/decimal.hpp"

namespace kugi {

/// The least power of ten that makes these decimals whole, with magnitudes that add up to at most
/// `largest_sum`. A double holds any decimal of 15 digits faithfully, so this recovers what the user wrote.
[[nodiscard]] inline std::optional<double> whole_unit(std::span<const double> values) {
  int places = 0;
  double magnitude = 0;
  for (const double value : values) {
    magnitude += std::abs(value);
    while (std::nearbyint(value * power_of_ten(places)) / power_of_ten(places) != value) {
      if (++places > most_decimal_places) return std::nullopt;
    }
  }
  if (magnitude * power_of_ten(places) > real(largest_sum)) return std::nullopt;
  return power_of_ten(places);
}

}  // namespace kugi
