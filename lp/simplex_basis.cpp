// What the dual and the primal iterations share: everything that follows from the choice of basis.
#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dense_kernels.hpp"
#include "lp/simplex.hpp"

namespace kugi::lp {

// The variables marked basic need not form a basis. Those that get no pivot leave, and logicals fill in.
void Simplex::factorise(WorkMeter& meter) {
  std::vector<int> candidates;
  std::vector<ColumnView> views;
  candidates.reserve(rows());
  views.reserve(rows());
  for (int variable = variables() - 1; variable >= 0; --variable) {
    if (std::exchange(state_.position[variable], -1) < 0) continue;
    candidates.push_back(variable);
    views.emplace_back(column_entries_[variable]);
  }
  elimination_.eliminate(rows(), views, meter);
  state_.factor.assemble(rows(), elimination_);

  state_.basic.resize(rows());
  for (int row = 0; row < rows(); ++row) state_.basic[row] = columns_ + row;
  for (const Markowitz::Pivot& pivot : elimination_.pivots()) {
    state_.basic[pivot.row] = candidates[pivot.column];
  }
  for (int row = 0; row < rows(); ++row) {
    state_.position[state_.basic[row]] = row;
    state_.move[state_.basic[row]] = 0;
  }
  state_.factored = true;
  state_.reduced_costs_current = false;
}

void Simplex::place_at(int variable, double direction) {
  state_.value[variable] = direction > 0 ? lower_[variable] : upper_[variable];
  state_.move[variable] = lower_[variable] == upper_[variable] ? 0 : direction;
}

// Puts each nonbasic variable at the bound its reduced cost favours. Returns how many lack that bound.
int Simplex::place_nonbasics() {
  int misplaced = 0;
  range_.resize(variables());
  free_.clear();
  for (int variable = 0; variable < variables(); ++variable) {
    range_[variable] = upper_[variable] - lower_[variable];
    if (state_.position[variable] >= 0) continue;
    const double reduced = state_.reduced[variable];
    if (range_[variable] < infinity) {
      const bool indifferent = std::abs(reduced) <= dual_tolerance;
      place_at(variable, (indifferent ? state_.value[variable] < upper_[variable] : reduced > 0) ? 1 : -1);
      continue;
    }
    if (is_free(variable)) {
      state_.value[variable] = state_.move[variable] = 0;
      free_.push_back(variable);
    } else {
      place_at(variable, lower_[variable] > -infinity ? 1 : -1);
    }
    if (dual_infeasibility(variable) > dual_tolerance) ++misplaced;
  }
  work_ += 3 * Work{variables()};
  return misplaced;
}

void Simplex::compute_values() {
  basic_value_.assign(rows(), 0);
  for (int variable = 0; variable < variables(); ++variable) {
    const double value = state_.value[variable];
    if (value == 0 || state_.position[variable] >= 0) continue;
    for (const auto [row, entry] : column_entries_[variable]) basic_value_[row] -= entry * value;
    work_ += size_of(column_entries_[variable]);
  }
  state_.factor.solve(basic_value_);
  load_basic_bounds();
}

void Simplex::load_basic_bounds() {
  for (auto* list : {&basic_lower_, &basic_upper_, &basic_weight_}) list->resize(rows());
  for (int position = 0; position < rows(); ++position) {
    const int variable = state_.basic[position];
    basic_lower_[position] = lower_[variable];
    basic_upper_[position] = upper_[variable];
    basic_weight_[position] = state_.weight[variable];
  }
}

void Simplex::store_basic_values() {
  for (int position = 0; position < rows(); ++position) {
    state_.value[state_.basic[position]] = basic_value_[position];
    state_.weight[state_.basic[position]] = basic_weight_[position];
  }
}

void Simplex::compute_reduced_costs() {
  scratch_.resize(rows());
  for (int position = 0; position < rows(); ++position) {
    scratch_[position] = state_.cost[state_.basic[position]];
  }
  state_.factor.solve_transposed(scratch_);
  state_.reduced = state_.cost;
  for (int row = 0; row < rows(); ++row) {
    const double dual = scratch_[row];
    if (dual == 0) continue;
    for (const auto [column, value] : row_entries_[row]) state_.reduced[column] -= dual * value;
    state_.reduced[columns_ + row] -= dual;
    work_ += size_of(row_entries_[row]);
  }
  for (const int variable : state_.basic) state_.reduced[variable] = 0;
  state_.reduced_costs_current = true;
}

void Simplex::compute_pivot_row(int position) {
  constexpr double least_multiple = 1e-13;
  state_.factor.solve_leaving(position, inverse_row_);
  pivot_row_.assign(variables(), 0);
  double* const pivot_row = pivot_row_.data();
  for (int row = 0; row < rows(); ++row) {
    const double multiple = inverse_row_[row];
    if (std::abs(multiple) <= least_multiple) continue;
    for (const auto [column, value] : row_entries_[row]) pivot_row[column] += multiple * value;
    pivot_row[columns_ + row] = multiple;
    work_ += size_of(row_entries_[row]);
  }
  for (const int variable : state_.basic) pivot_row[variable] = 0;
  work_ += 2 * Work{variables()} + 10 * Work{rows()} + 300;
}

void Simplex::tableau_multipliers(int column, std::vector<Entry>& multipliers) {
  state_.factor.solve_leaving(state_.position[column], inverse_row_);
  multipliers.clear();
  for (int row = 0; row < rows(); ++row) {
    if (std::abs(inverse_row_[row]) < 1e-12) continue;
    multipliers.push_back({row, inverse_row_[row] * scale_[column] / scale_[columns_ + row]});
  }
}

void Simplex::compute_pivot_column(int variable) {
  pivot_column_.assign(rows(), 0);
  for (const auto [row, value] : column_entries_[variable]) pivot_column_[row] = value;
  state_.factor.solve_entering(pivot_column_);
}

// The pivot is computed twice, by row and by column. If they disagree, the factors have drifted.
bool Simplex::pivot_is_accurate(int position, int entering) const {
  const double by_column = pivot_column_[position];
  const double allowed = state_.factor.updates() > 0 ? 1e-7 : 0.5;
  return std::abs(by_column - pivot_row_[entering]) < allowed * std::abs(by_column);
}

void Simplex::exchange(int position, int entering, double primal_step, double leaving_direction) {
  const int leaving = state_.basic[position];
  const double dual_step = state_.reduced[entering] / pivot_row_[entering];
  add_multiple(state_.reduced.data(), pivot_row_.data(), -dual_step, variables());
  state_.reduced[entering] = 0;
  state_.reduced[leaving] = -dual_step;

  add_multiple(basic_value_.data(), pivot_column_.data(), -primal_step, rows());
  basic_value_[position] = state_.value[entering] + primal_step;
  basic_lower_[position] = lower_[entering];
  basic_upper_[position] = upper_[entering];

  state_.basic[position] = entering;
  state_.position[entering] = position;
  state_.move[entering] = 0;
  state_.position[leaving] = -1;
  place_at(leaving, leaving_direction);
  state_.factor.update(position, pivot_column_[position]);
  ++iterations_;
}

void Simplex::charge(WorkMeter& meter) { meter.spend(std::exchange(work_, 0) + state_.factor.take_work()); }

}  // namespace kugi::lp
