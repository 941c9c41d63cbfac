// Aggregation (Marchand and Wolsey). A continuous column that is far from its bounds spoils a cut. Adding a
// multiple of another row cancels it, and in a network that follows a path of flow.
#include <algorithm>
#include <cmath>

#include "engine/mip/cuts/separators.hpp"

namespace kugi::mip {
namespace {

class PathWalker {
 public:
  PathWalker(CutWorkbench& bench, int rows)
      : bench_(bench),
        looseness_(bench.columns(), 0),
        tight_rows_of_(bench.columns()),
        equation_(bench.columns() + bench.rows()) {
    for (int column = 0; column < bench.columns(); ++column) {
      const CutWorkbench::Variable& own = bench.variable(column);
      if (own.integer || own.slack() < 1e-6) continue;
      const Offset bound = bench.nearest_bound(column, 0);
      const double at = bound.origin + (bound.binary < 0 ? 0 : bound.slope * bench.point()[bound.binary]);
      looseness_[column] = std::abs(own.value - at);
    }
    for (int row = 0; row < rows; ++row) {
      for (const auto [column, value] : bench.row(row).entries) {
        if (is_tight(row) && looseness_[column] > 1e-6) tight_rows_of_[column].push_back({row, value});
      }
    }
  }

  [[nodiscard]] bool is_tight(int row) const {
    return bench_.variable(bench_.columns() + row).slack() < 1e-6;
  }

  void walk_from(int row) {
    constexpr int longest_path = 6;
    equation_.clear();
    path_.clear();
    for (std::optional<lp::Entry> step = lp::Entry{row, 1}; step; step = next_step()) {
      path_.push_back(step->index);
      bench_.add_row_to(equation_, step->index, step->value);
      equation_.list(terms_);
      if (bench_.cut_from(equation_, terms_) || size_of(path_) == longest_path) return;
    }
  }

 private:
  // The shortest unused row that cancels the loosest column, and its multiple.
  [[nodiscard]] std::optional<lp::Entry> next_step() const {
    std::optional<lp::Entry> best;
    double loosest = 0;
    for (const auto [column, coefficient] : terms_) {
      if (column >= bench_.columns() || looseness_[column] <= loosest) continue;
      std::size_t shortest = bench_.point().size() + 1;
      for (const auto [row, value] : tight_rows_of_[column]) {
        const double multiple = -coefficient / value;
        if (bench_.row(row).entries.size() >= shortest || std::abs(multiple) > 1e5 ||
            std::abs(multiple) < 1e-5 || std::ranges::find(path_, row) != path_.end()) {
          continue;
        }
        shortest = bench_.row(row).entries.size();
        loosest = looseness_[column];
        best = {row, multiple};
      }
    }
    return best;
  }

  CutWorkbench& bench_;
  std::vector<double> looseness_;  // by column: a continuous one's distance from its nearest bound
  std::vector<std::vector<lp::Entry>> tight_rows_of_;
  lp::SparseSum equation_;
  std::vector<lp::Entry> terms_;
  std::vector<int> path_;
};

}  // namespace

void separate_row_paths(CutWorkbench& bench, int rows) {
  PathWalker walker(bench, rows);
  for (int row = 0; row < rows && !bench.meter().exhausted(); ++row) {
    // A slack row can still give a cut, if one of its integers can use up the slack.
    const double slack = bench.variable(bench.columns() + row).slack();
    const auto can_bind = [&](lp::Entry entry) {
      const CutWorkbench::Variable& own = bench.variable(entry.index);
      return own.integer && own.slack() > 1e-6 && std::abs(entry.value) > slack;
    };
    if (walker.is_tight(row) || std::ranges::any_of(bench.row(row).entries, can_bind)) walker.walk_from(row);
  }
}

}  // namespace kugi::mip
