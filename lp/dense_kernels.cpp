#include "lp/dense_kernels.hpp"

#include <cmath>
#include <cstddef>

#include "lp/vectorised.hpp"

namespace kugi::lp {

KUGI_VECTORISED void add_multiple(double* target, const double* source, double multiple, int count) {
#pragma omp simd
  for (int i = 0; i < count; ++i) target[i] += multiple * source[i];
}

KUGI_VECTORISED double dot(const double* left, const double* right, int count) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; ++i) sum += left[i] * right[i];
  return sum;
}

KUGI_VECTORISED int eliminate(double* cells, int lines, int stride, int width, const double* pivot_row,
                              int slot) {
  constexpr double negligible = 1e-13;
  int changed = 0;
  for (int line = 0; line < lines; ++line) {
    double* const row = cells + static_cast<std::ptrdiff_t>(line) * stride;
    if (row == pivot_row) continue;
    const double multiple = row[slot];
    if (std::abs(multiple) < negligible) {
      row[slot] = 0;
      continue;
    }
#pragma omp simd
    for (int i = 0; i < width; ++i) row[i] += multiple * pivot_row[i];
    row[slot] = multiple * pivot_row[slot];
    ++changed;
  }
  return changed;
}

KUGI_VECTORISED double least_ratio(const double* entries, const double* reduced, const double* move,
                                   double sign, int count) {
  constexpr double far = 1e30;
  double least = far;
#pragma omp simd reduction(min : least)
  for (int i = 0; i < count; ++i) {
    const double rate = sign * entries[i] * move[i];
    const double quotient = std::abs(reduced[i]) / rate;
    const double ratio = rate > 1e-9 ? quotient : far;
    least = ratio < least ? ratio : least;
  }
  return least;
}

}  // namespace kugi::lp
