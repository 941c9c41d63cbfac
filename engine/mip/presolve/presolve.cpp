#include "engine/mip/presolve/presolve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/mip/presolve/workspace.hpp"

namespace kugi::mip {
namespace {

// Each reduction opens the way for others, so they go round for as long as that pays.
void repeat_reductions(Workspace& work, bool bounds_continuous) {
  constexpr int most_rounds = 40;
  for (int round = 0; round < most_rounds && work.can_go_on(); ++round) {
    work.changes = 0;
    reduce_rows(work, bounds_continuous);
    if (work.can_go_on()) fix_dominated_columns(work);
    if (work.can_go_on()) substitute_columns(work);
    if (work.can_go_on() && (round == 1 || work.changes == 0)) merge_parallel_rows(work);
    if (work.changes == 0) return;
  }
}

Presolved renumbered(Workspace& work) {
  Presolved reduced{.eliminations = std::move(work.eliminations)};
  std::vector<bool> is_substituted(work.model.columns(), false);
  for (const Elimination& gone : reduced.eliminations) is_substituted[gone.column] = true;

  std::vector<int> new_column(work.model.columns(), -1);
  Point fixed_values(work.model.columns(), 0);
  for (int column = 0; column < work.model.columns(); ++column) {
    if (!work.is_fixed(column)) {
      new_column[column] = reduced.model.add_column(work.column(column), work.model.integer[column]);
      reduced.original_column.push_back(column);
    } else if (!is_substituted[column]) {
      fixed_values[column] = work.column(column).lower;
      reduced.eliminations.push_back({column, fixed_values[column], {}});
    }
  }
  reduced.model.offset = work.model.objective(fixed_values);

  for (lp::Row& row : work.rows()) {
    if (row.lower == -infinity && row.upper == infinity) continue;
    remove_fixed_columns(work, row);
    for (lp::Entry& entry : row.entries) entry.index = new_column[entry.index];
    reduced.model.add_row(std::move(row));
  }
  for (Implication implication : work.implications) {
    implication.binary = new_column[implication.binary];
    int& other = implication.consequence.variable;
    other = new_column[other];
    if (implication.binary >= 0 && other >= 0) reduced.implications.push_back(implication);
  }
  return reduced;
}

}  // namespace

void Workspace::tighten(int index, double lower, double upper, double tolerance) {
  lp::Column& range = column(index);
  if (model.integer[index]) {
    lower = std::ceil(lower - tolerance);
    upper = std::floor(upper + tolerance);
  }
  lower = std::max(lower, range.lower);
  upper = std::min(upper, range.upper);
  if (lower > upper) {
    infeasible = infeasible || model.integer[index] || lower > upper + tolerance;
    lower = upper = std::min(lower, range.upper);
  }
  if (lower != range.lower || upper != range.upper) ++changes;
  range = {range.cost, lower, upper};
}

Presolved Presolved::unchanged(Model model) {
  std::vector<int> columns(model.columns());
  std::iota(columns.begin(), columns.end(), 0);
  return {.model = std::move(model), .original_column = std::move(columns)};
}

Point Presolved::restore(const Point& reduced) const {
  Point point(original_column.size() + eliminations.size(), 0);
  for (int column = 0; column < size_of(reduced); ++column) point[original_column[column]] = reduced[column];
  std::for_each(eliminations.rbegin(), eliminations.rend(), [&point](const auto& gone) {
    point[gone.column] = gone.constant;
    for (const auto [column, value] : gone.terms) point[gone.column] += value * point[column];
  });
  return point;
}

std::optional<Presolved> presolve(Model model, WorkMeter& meter) {
  Workspace work{std::move(model), meter};
  for (int column = 0; column < work.model.columns(); ++column) {
    lp::Column& range = work.column(column);
    if (work.model.integer[column]) {
      range = {range.cost, std::ceil(range.lower - 1e-9), std::floor(range.upper + 1e-9)};
    }
    if (range.lower > range.upper) return std::nullopt;
  }

  repeat_reductions(work, false);
  // Finite bounds help cuts and probing, but they hide the free columns that the first rounds remove.
  if (std::ranges::count(work.model.integer, true) > 0) {
    repeat_reductions(work, true);
    constexpr int most_probings = 3;
    for (int probing = 0; probing < most_probings && work.can_go_on(); ++probing) {
      work.changes = 0;
      probe_binaries(work);
      const int found = work.changes;
      if (found > 0) repeat_reductions(work, true);
      if (50 * found <= work.model.columns()) break;
    }
  }
  if (work.infeasible) return std::nullopt;
  return renumbered(work);
}

}  // namespace kugi::mip
