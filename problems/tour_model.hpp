#pragma once

#include <cstdint>

namespace kugi {

/// How a linear model forbids subtours: by lazy cuts, by potentials, or by flows.
enum class TourModel : std::uint8_t { dfj, mtz, gg };

}  // namespace kugi
