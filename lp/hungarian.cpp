#include "lp/hungarian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/invariant.hpp"

namespace kugi::lp {

BipartiteGraph BipartiteGraph::complete(int size) {
  BipartiteGraph graph;
  graph.column.reserve(static_cast<std::size_t>(size) * size);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) graph.column.push_back(column);
    graph.first_arc.push_back(graph.arcs());
  }
  return graph;
}

Hungarian::Hungarian(int size)
    : row_dual_(size, 0),
      column_dual_(size, 0),
      column_of_row_(size, -1),
      arc_of_row_(size, -1),
      row_of_column_(size, -1),
      distance_(size, infinity),
      reached_by_(size),
      has_risen_(size, 0) {}

Status Hungarian::solve(const BipartiteGraph& graph, std::span<const double> costs, WorkMeter& meter) {
  meter.spend(2 * Work{graph.arcs()} + 10 * Work{graph.size()});
  if (!keep_tight_matches(graph, costs)) return Status::infeasible;
  if (watcher_) watcher_(std::nullopt, 0);
  const Status status = match_other_rows(graph, costs, meter);
  // Columns' duals only fall, which cannot spoil the other rows'.
  for (int row = 0; row < graph.size(); ++row) {
    if (std::exchange(has_risen_[row], 0) != 0) reset_row_dual(graph, costs, row);
  }
  KUGI_ASSERT(has_feasible_duals(graph, costs));
  return status;
}

void Hungarian::reset_row_dual(const BipartiteGraph& graph, std::span<const double> costs, int row) {
  double least = infinity;
  for (int arc = graph.first_arc[row]; arc < graph.first_arc[row + 1]; ++arc) {
    least = std::min(least, costs[arc] - column_dual_[graph.column[arc]]);
  }
  row_dual_[row] = least;
}

bool Hungarian::has_feasible_duals(const BipartiteGraph& graph, std::span<const double> costs) const {
  for (int row = 0; row < graph.size(); ++row) {
    for (int arc = graph.first_arc[row]; arc < graph.first_arc[row + 1]; ++arc) {
      if (reduced_cost(row, graph.column[arc], costs[arc]) < 0) return false;
    }
  }
  return true;
}

Status Hungarian::match_other_rows(const BipartiteGraph& graph, std::span<const double> costs,
                                   WorkMeter& meter) {
  for (int row = 0; row < graph.size(); ++row) {
    if (column_of_row_[row] >= 0) continue;
    if (meter.exhausted()) return Status::unfinished;
    const int end = find_shortest_path(graph, costs, row, meter);
    if (end >= 0) augment(row, end);
    if (end >= 0 && watcher_) watcher_(row, distance_[end]);
    for (const int column : labelled_) distance_[column] = infinity;
    if (end < 0) return Status::infeasible;
  }
  return Status::optimal;
}

// Each row's dual becomes its least reduced cost. Returns false if some row has no arc.
bool Hungarian::keep_tight_matches(const BipartiteGraph& graph, std::span<const double> costs) {
  bool every_row_has_an_arc = true;
  for (int row = 0; row < graph.size(); ++row) {
    const int matched = column_of_row_[row];
    double least = infinity;
    double matched_cost = infinity;
    for (int arc = graph.first_arc[row]; arc < graph.first_arc[row + 1]; ++arc) {
      const double reduced = costs[arc] - column_dual_[graph.column[arc]];
      least = std::min(least, reduced);
      if (graph.column[arc] == matched) {
        matched_cost = reduced;
        arc_of_row_[row] = arc;
      }
    }
    every_row_has_an_arc = every_row_has_an_arc && least < infinity;
    row_dual_[row] = least < infinity ? least : 0;
    if (matched < 0) continue;
    // A match that is only nearly tight can cost the bound strength, but not validity.
    const double noise = rounding_error(16, std::abs(row_dual_[row]) + std::abs(column_dual_[matched]));
    if (matched_cost - row_dual_[row] > noise) row_of_column_[matched] = column_of_row_[row] = -1;
  }
  return every_row_has_an_arc;
}

// Returns the nearest unmatched column, or -1.
int Hungarian::find_shortest_path(const BipartiteGraph& graph, std::span<const double> costs, int start,
                                  WorkMeter& meter) {
  constexpr auto farther = [](Label a, Label b) { return a.distance > b.distance; };
  heap_.clear();
  settled_.clear();
  labelled_.clear();
  Label end{infinity, -1};
  Work work;
  const auto scan = [&](int row, double distance) {
    const double base = distance - row_dual_[row];
    work += Work{40 + 2 * (graph.first_arc[row + 1] - graph.first_arc[row])};
    for (int arc = graph.first_arc[row]; arc < graph.first_arc[row + 1]; ++arc) {
      const int column = graph.column[arc];
      const double through = std::max(distance, base + costs[arc] - column_dual_[column]);
      if (through >= end.distance || through >= distance_[column]) continue;
      if (distance_[column] == infinity) labelled_.push_back(column);
      distance_[column] = through;
      reached_by_[column] = {row, arc};
      if (row_of_column_[column] < 0) {
        end = {through, column};
      } else {
        heap_.push_back({through, column});
        std::push_heap(heap_.begin(), heap_.end(), farther);
        work += Work{20};
      }
    }
  };
  scan(start, 0);
  while (!heap_.empty() && heap_.front().distance < end.distance) {
    std::pop_heap(heap_.begin(), heap_.end(), farther);
    const Label nearest = heap_.back();
    heap_.pop_back();
    if (nearest.distance > distance_[nearest.column]) continue;
    settled_.push_back(nearest);
    scan(row_of_column_[nearest.column], nearest.distance);
  }
  meter.spend(work);
  return end.column;
}

void Hungarian::augment(int start, int end) {
  const double length = distance_[end];
  row_dual_[start] += length;
  has_risen_[start] = 1;
  for (const auto [distance, column] : settled_) {
    column_dual_[column] -= length - distance;
    row_dual_[row_of_column_[column]] += length - distance;
    has_risen_[row_of_column_[column]] = 1;
  }
  for (int column = end; column >= 0;) {
    const auto [row, arc] = reached_by_[column];
    row_of_column_[column] = row;
    arc_of_row_[row] = arc;
    std::swap(column, column_of_row_[row]);
  }
}

std::vector<int> Hungarian::completed_matching() const {
  std::vector<int> columns = column_of_row_;
  auto spare = row_of_column_.begin();
  for (int& column : columns) {
    if (column >= 0) continue;
    spare = std::find(spare, row_of_column_.end(), -1);
    column = static_cast<int>(spare++ - row_of_column_.begin());
  }
  return columns;
}

double Hungarian::bound() const {
  SafeSum sum;
  for (const double dual : row_dual_) sum.add(dual);
  for (const double dual : column_dual_) sum.add(dual);
  return sum.at_least();
}

}  // namespace kugi::lp
