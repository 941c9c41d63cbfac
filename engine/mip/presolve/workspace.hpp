#pragma once

#include <vector>

#include "engine/mip/presolve/presolve.hpp"

namespace kugi::mip {

/// A model in the middle of presolve. Nothing is renumbered until the end: a row that is gone is empty, and a
/// column that is gone is fixed. Each reduction is a pass over it, in a file of its own.
struct Workspace {
  Model model;
  WorkMeter& meter;
  std::vector<Elimination> eliminations;
  std::vector<Implication> implications;
  int changes = 0;
  bool infeasible = false;

  [[nodiscard]] std::vector<lp::Row>& rows() { return model.program.rows; }
  [[nodiscard]] lp::Column& column(int index) { return model.program.columns[index]; }
  [[nodiscard]] bool is_fixed(int index) { return column(index).lower == column(index).upper; }
  [[nodiscard]] bool can_go_on() const { return !infeasible && !meter.exhausted(); }

  /// Intersects a column's bounds with these. Bounds that cross by no more than `tolerance` fix the column.
  void tighten(int index, double lower, double upper, double tolerance = 0);
  void fix(int index, double value) { tighten(index, value, value); }
  void drop(lp::Row& row) {
    row = {};
    ++changes;
  }
};

/// Moves their terms into the row's sides.
void remove_fixed_columns(Workspace& work, lp::Row& row);
/// What each row shows by itself: that it is redundant, that it limits a column, or that a coefficient is
/// larger than it need be. Continuous columns get the bounds that rows imply only if `bounds_continuous`.
void reduce_rows(Workspace& work, bool bounds_continuous);
/// Keeps one of the rows that are multiples of each other.
void merge_parallel_rows(Workspace& work);
/// Fixes the columns that lose nothing by moving to a bound.
void fix_dominated_columns(Workspace& work);
/// Uses equations to express columns by others.
void substitute_columns(Workspace& work);
/// Tries each binary column at both values, and keeps what follows.
void probe_binaries(Workspace& work);

}  // namespace kugi::mip
