// Tolerances suit numbers near 1, and users choose their own units. So a model's tiny continuous columns and
// its costs are first brought near 1, by factors that change no digit. Rows need no such step, since each has
// a tolerance of its own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/mip/model.hpp"

namespace kugi::mip {

/// By column, a power of two: the user's value when the engine's is 1. It is below 1 for a continuous column
/// whose bounds and rows show its values to be tiny. Large values need none, since tolerances grow with them.
[[nodiscard]] std::vector<double> column_units(const Model& model);

/// Measures each of the first columns in this multiple of its present unit.
void change_units(Model& model, std::span<const double> units);

/// The least power of ten that makes these decimals integers, with magnitudes that add up to at most
/// `largest_sum`. A double holds any decimal of 15 digits faithfully, so this recovers what the user wrote.
[[nodiscard]] std::optional<double> integral_unit(std::span<const double> values);

/// The largest size of a column's value, for judging whether sums of costs stay exact.
[[nodiscard]] double reach_of(const lp::Column& column);

/// What a model's costs are multiplied by.
struct CostUnit {
  /// For each list of costs by column, and the objective's constant. If only integers have costs, and those
  /// are decimals, they become integers. Otherwise the smallest comes near 1.
  [[nodiscard]] static CostUnit of(const Model& model, std::span<const std::vector<double>> costs,
                                   double constant);

  [[nodiscard]] double to_engine(double cost) const {
    return is_integral ? std::nearbyint(cost * factor) : cost * factor;
  }

  double factor = 1;
  bool is_integral = false;  ///< Then every sum of costs is exact.
};

}  // namespace kugi::mip
