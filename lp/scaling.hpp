// Scaling brings a matrix's entries near 1, so that one tolerance suits every row and column. All factors
// are powers of two, which changes no digit.
#pragma once

#include <vector>

#include "lp/program.hpp"

namespace kugi::lp {

/// The power of two that brings `magnitude` nearest to 1, or 1 for zero.
[[nodiscard]] double normaliser(double magnitude);

/// Column factors from alternating geometric-mean passes over rows and columns.
[[nodiscard]] std::vector<double> column_scales(const Program& program);

/// The factor that centres a row's entries on 1, given the columns' factors.
[[nodiscard]] double row_scale(const Row& row, const std::vector<double>& column_scales);

}  // namespace kugi::lp
