// The Hungarian method as shortest augmenting paths (Tomizawa; Jonker and Volgenant). Duals keep every
// reduced cost non-negative, so Dijkstra's search finds the cheapest way to match one more row. Any
// matching costs the sum of the duals plus its reduced costs, so that sum is a lower bound at every step.
//
// A solve ends with each row's dual u at the least c - v of its arcs, as computed. Rounding errors therefore
// never pile up: the exact c - v - u is at least the computed one, less two roundings of that and one of u.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lp/program.hpp"
#include "lp/safe_bound.hpp"
#include "lp/work_meter.hpp"

namespace kugi::lp {

/// The arcs of a square assignment problem, row by row.
struct BipartiteGraph {
  std::vector<int> first_arc{0};  ///< Row i has arcs first_arc[i] up to first_arc[i + 1].
  std::vector<int> column;        ///< By arc.

  /// Arc i * size + j joins row i to column j.
  [[nodiscard]] static BipartiteGraph complete(int size);
  [[nodiscard]] int size() const { return size_of(first_arc) - 1; }
  [[nodiscard]] int arcs() const { return size_of(column); }
};

/// Each solve starts from the last one's duals, and keeps the matches that are still tight under them. Costs
/// and arcs may change freely in between.
class Hungarian {
 public:
  explicit Hungarian(int size);

  /// For teaching. The watcher hears of the first duals, with no row, and then of each row that is matched,
  /// with the length of its path.
  void watch(std::function<void(std::optional<int> row, double length)> watcher) {
    watcher_ = std::move(watcher);
  }

  /// Finds a perfect matching of least cost. An infinite cost forbids its arc. The duals are feasible
  /// whatever is returned.
  Status solve(const BipartiteGraph& graph, std::span<const double> costs, WorkMeter& meter);

  [[nodiscard]] const std::vector<int>& column_of_row() const { return column_of_row_; }
  [[nodiscard]] const std::vector<int>& row_of_column() const { return row_of_column_; }
  /// Each row's column. After an unfinished solve, the rows that are left get the columns that are left.
  [[nodiscard]] std::vector<int> completed_matching() const;
  [[nodiscard]] const std::vector<int>& arc_of_row() const { return arc_of_row_; }
  [[nodiscard]] const std::vector<double>& row_duals() const { return row_dual_; }
  [[nodiscard]] const std::vector<double>& column_duals() const { return column_dual_; }
  /// Not negative, and rounded down: a matching costs at least `bound` plus these.
  [[nodiscard]] double reduced_cost(int row, int column, double cost) const {
    return (cost - column_dual_[column] - row_dual_[row]) * (1 - rounding_error(4, 1));
  }
  /// The sum of the duals, less its rounding error: a lower bound, and the optimum after a full solve.
  [[nodiscard]] double bound() const;

 private:
  struct Label {
    double distance;
    int column;
  };
  struct Step {
    int row;
    int arc;
  };

  bool keep_tight_matches(const BipartiteGraph& graph, std::span<const double> costs);
  Status match_other_rows(const BipartiteGraph& graph, std::span<const double> costs, WorkMeter& meter);
  void reset_row_dual(const BipartiteGraph& graph, std::span<const double> costs, int row);
  [[nodiscard]] bool has_feasible_duals(const BipartiteGraph& graph, std::span<const double> costs) const;
  int find_shortest_path(const BipartiteGraph& graph, std::span<const double> costs, int start,
                         WorkMeter& meter);
  void augment(int start, int end);

  std::vector<double> row_dual_, column_dual_;
  std::vector<int> column_of_row_, arc_of_row_, row_of_column_;

  std::function<void(std::optional<int>, double)> watcher_;

  std::vector<double> distance_;
  std::vector<Step> reached_by_;
  std::vector<Label> heap_, settled_;
  std::vector<int> labelled_;
  std::vector<char> has_risen_;  // by row: its dual, in the solve in hand
};

}  // namespace kugi::lp
