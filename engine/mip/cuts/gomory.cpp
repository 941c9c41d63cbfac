// Gomory's mixed-integer cut is the rounding of a row of the simplex tableau. Only the row's multipliers are
// taken from the simplex method, and the sum is made again from the rows, so an inaccurate basis can give a
// weak cut but not a wrong one.
#include <algorithm>
#include <cmath>

#include "engine/mip/cuts/separators.hpp"

namespace kugi::mip {

void separate_gomory(CutWorkbench& bench, lp::Simplex& simplex) {
  constexpr int most_rows_tried = 100;
  std::vector<lp::Entry> fractional;
  for (int column = 0; column < bench.columns(); ++column) {
    const CutWorkbench::Variable& own = bench.variable(column);
    const double off_by = std::abs(own.value - std::nearbyint(own.value));
    if (own.integer && off_by > 0.005 && simplex.is_basic(column)) {
      fractional.push_back({column, off_by * (1 - off_by) / simplex.squared_multipliers(column)});
    }
  }
  std::ranges::sort(fractional, std::greater{}, &lp::Entry::value);
  fractional.resize(std::min(size_of(fractional), most_rows_tried));

  lp::SparseSum equation(bench.columns() + bench.rows());
  std::vector<lp::Entry> multipliers;
  std::vector<lp::Entry> terms;
  for (const lp::Entry candidate : fractional) {
    if (bench.meter().exhausted()) return;
    simplex.tableau_multipliers(candidate.index, multipliers);
    bench.meter().spend(5 * Work{bench.rows()});
    for (const auto [row, multiple] : multipliers) bench.add_row_to(equation, row, multiple);
    equation.list(terms);
    if (size_of(terms) - size_of(multipliers) < 300 + bench.columns() / 3) bench.cut_from(equation, terms);
    equation.clear();
  }
}

}  // namespace kugi::mip
