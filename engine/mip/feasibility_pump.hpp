// The feasibility pump (Fischetti, Glover and Lodi). Round the LP's solution, find the point of the LP that
// is nearest to the rounding, and repeat until the two agree. Rounding with propagation (Fischetti and
// Salvagnin) and an objective that fades out (Achterberg and Berthold) make that quicker, and the solution
// better.
#pragma once

#include <optional>

#include "engine/budget.hpp"
#include "engine/mip/model.hpp"
#include "lp/random.hpp"

namespace kugi::mip {

/// A point that satisfies the model's rows with whole integers, if it finds one. `start` solves the LP.
[[nodiscard]] std::optional<Point> pump(const Model& model, Point start, Random& random, Budget& budget);

}  // namespace kugi::mip
