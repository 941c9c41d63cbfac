#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>

namespace kugi::lp {
namespace {

class Spread {
 public:
  void include(double value) {
    if (value == 0) return;
    least_ = std::min(least_, std::abs(value));
    most_ = std::max(most_, std::abs(value));
  }
  /// The geometric mean of the extremes. A stray tiny entry must not blow up the rest.
  [[nodiscard]] double centre() const {
    return most_ == 0 ? 1 : std::sqrt(std::max(least_, most_ * 1e-4) * most_);
  }

 private:
  double least_ = infinity;
  double most_ = 0;
};

double row_centre(const Row& row, const std::vector<double>& column_scales) {
  Spread spread;
  for (const auto [column, value] : row.entries) spread.include(value * column_scales[column]);
  return spread.centre();
}

}  // namespace

double normaliser(double magnitude) {
  return magnitude == 0 ? 1 : std::ldexp(1.0, -std::ilogb(magnitude * std::sqrt(2.0)));
}

std::vector<double> column_scales(const Program& program) {
  constexpr int passes = 3;
  std::vector<double> scales(program.columns.size(), 1);
  for (int pass = 0; pass < passes; ++pass) {
    std::vector<Spread> spreads(scales.size());
    for (const Row& row : program.rows) {
      const double factor = 1 / row_centre(row, scales);
      for (const auto [column, value] : row.entries) spreads[column].include(value * factor);
    }
    for (int column = 0; column < size_of(scales); ++column) {
      scales[column] = normaliser(spreads[column].centre());
    }
  }
  return scales;
}

double row_scale(const Row& row, const std::vector<double>& column_scales) {
  return normaliser(row_centre(row, column_scales));
}

}  // namespace kugi::lp
