// The loops in which the dense methods spend their time, each compiled for the widest vectors available.
#pragma once

namespace kugi::lp {

/// target += multiple * source
void add_multiple(double* target, const double* source, double multiple, int count);

[[nodiscard]] double dot(const double* left, const double* right, int count);

/// Clears column `slot` from each of `lines` rows, `stride` apart, with the pivot row, which is one of them.
/// Returns how many rows changed.
int eliminate(double* cells, int lines, int stride, int width, const double* pivot_row, int slot);

/// The least |reduced / entry| over the slots where sign * entry * move is positive.
[[nodiscard]] double least_ratio(const double* entries, const double* reduced, const double* move,
                                 double sign, int count);

}  // namespace kugi::lp
