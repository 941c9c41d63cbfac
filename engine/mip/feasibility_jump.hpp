// Feasibility jump (Luteberget and Sartor): local search with no LP. A column of a broken row jumps to the
// value that mends the row, if that lessens the weighted violation of all rows. Where no jump does, the
// broken rows grow heavier.
#pragma once

#include <optional>

#include "engine/mip/model.hpp"
#include "lp/random.hpp"
#include "lp/work_meter.hpp"

namespace kugi::mip {

/// Searches from `start`, rounded, until it finds a solution or the meter runs out.
[[nodiscard]] std::optional<Point> jump_to_feasibility(const Model& model, Point start, Random& random,
                                                       WorkMeter& meter);

}  // namespace kugi::mip
