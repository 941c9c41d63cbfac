#include "lp/dense_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dense_kernels.hpp"
#include "lp/random.hpp"
#include "lp/scaling.hpp"

namespace kugi::lp {

DenseSimplex::DenseSimplex(const Program& program) : levels_(1) {
  double largest = 0;
  for (const auto [cost, lower, upper] : program.columns) {
    costs_.push_back(cost);
    reach_.push_back(std::max(std::abs(lower), std::abs(upper)));
    level().lower.push_back(lower);
    level().upper.push_back(upper);
    largest = std::max(largest, std::abs(cost));
    cost_magnitude_ += std::abs(cost) * reach_.back();
  }
  cost_scale_ = normaliser(largest);

  // A lasting perturbation breaks ties. Proofs use the true costs, so it cannot make a bound wrong.
  std::vector<Column> perturbed = program.columns;
  Random random(1);
  for (Column& column : perturbed) {
    column.cost =
        column.cost * cost_scale_ + 1e-9 * (1 + random.unit()) / std::max(1.0, column.upper - column.lower);
  }
  level().tableau = Tableau(perturbed);
  level().values.resize(columns());
  read_values();
  for (const Row& row : program.rows) add_row(row);
}

void DenseSimplex::push() {
  if (++depth_ == size_of(levels_)) levels_.emplace_back();
  Level& parent = levels_[depth_ - 1];
  parent.tableau.drop_fixed_columns();
  parent.tableau.drop_idle_lines();
  level().tableau.copy_from(parent.tableau);
  level().lower = parent.lower;
  level().upper = parent.upper;
  level().values = parent.values;
  level().rows = parent.rows;
  unpaid_ += 100 + columns() + Work{size_of(basics())} * size_of(parent.tableau.nonbasics()) / 3;
}

bool DenseSimplex::tighten(int column, double lower, double upper) {
  Level& here = level();
  lower = std::max(lower, here.lower[column]);
  upper = std::min(upper, here.upper[column]);
  if (lower > upper) return false;
  if (lower == here.lower[column] && upper == here.upper[column]) return true;
  here.lower[column] = lower;
  here.upper[column] = upper;
  here.values[column] = std::clamp(here.values[column], lower, upper);
  here.tableau.tighten(column, lower, upper);
  values_are_current_ = false;
  unpaid_ += 20 + columns() / 4;
  return true;
}

void DenseSimplex::add_row(const Row& row, int tag) {
  const int number = level().rows++;
  if (number == size_of(rows_)) rows_.emplace_back();
  StoredRow& stored = rows_[number];
  double largest = 0;
  for (const Entry entry : row.entries) largest = std::max(largest, std::abs(entry.value));
  stored.scale = normaliser(largest);
  stored.lower = row.lower * stored.scale;
  stored.upper = row.upper * stored.scale;
  stored.tag = tag;
  stored.magnitude = 0;
  stored.sparse.clear();
  stored.dense.clear();
  const bool keep_dense = 5 * size_of(row.entries) > columns();
  std::vector<double>& coefficients = keep_dense ? stored.dense : scratch_;
  coefficients.assign(columns(), 0);
  for (const auto [column, value] : row.entries) {
    coefficients[column] = value * stored.scale;
    stored.magnitude += std::abs(coefficients[column]) * reach_[column];
    if (!keep_dense) stored.sparse.push_back({column, coefficients[column]});
  }
  if (!values_are_current_) read_values();
  const double value = dot(coefficients.data(), values().data(), columns());
  level().tableau.add_line({columns() + number, value, stored.lower, stored.upper}, coefficients);
  unpaid_ += 6 * Work{columns()} + Work{size_of(basics())} * size_of(level().tableau.nonbasics()) / 5;
}

void DenseSimplex::read_values() {
  values_are_current_ = true;
  Level& here = level();
  for (const auto* group : {&here.tableau.basics(), &here.tableau.nonbasics()}) {
    for (const Tableau::Variable& variable : *group) {
      if (variable.id < columns()) here.values[variable.id] = variable.value;
    }
  }
}

Status DenseSimplex::solve(WorkMeter& meter, double cutoff, int iterations) {
  meter.spend(std::exchange(unpaid_, 0) + 50);
  // A little past the cutoff, so that the proof reaches it in spite of perturbation and rounding.
  const double limit = std::min(cutoff, cost_magnitude_ + 1) * cost_scale_ + 4e-9 * columns();
  const Status status = level().tableau.solve(meter, ratio_test_, limit, iterations);
  read_values();
  return status;
}

Work DenseSimplex::StoredRow::add_to(std::vector<double>& coefficients, double dual, double sign,
                                     SafeSum& side) const {
  side.add(dual * (dual > 0 ? lower : upper));
  side.allow_for(std::abs(dual) * magnitude);
  add_multiple(coefficients.data(), dense.data(), sign * dual, size_of(dense));
  for (const auto [column, value] : sparse) coefficients[column] += sign * dual * value;
  return 15 + size_of(dense) / 4 + size_of(sparse);
}

Work DenseSimplex::price_row(int row, double dual, SafeSum& sum) {
  const StoredRow& stored = rows_[row];
  if (dual == 0 || std::isinf(dual > 0 ? stored.lower : stored.upper)) return 0;
  duals_.push_back({row, dual * stored.scale});
  return stored.add_to(proof_.reduced_costs, dual, -1, sum);
}

double DenseSimplex::combine_rows(int tag, std::vector<double>& coefficients) const {
  coefficients.assign(columns(), 0);
  SafeSum side;
  for (const auto [row, dual] : duals_) {
    const StoredRow& stored = rows_[row];
    if (stored.tag == tag) stored.add_to(coefficients, dual / stored.scale, 1, side);
  }
  return side.at_least();
}

const ProvenBound& DenseSimplex::prove_bound(WorkMeter& meter) {
  const Level& here = level();
  proof_.reduced_costs = costs_;
  duals_.clear();
  SafeSum sum;
  sum.allow_for(cost_magnitude_);
  Work work = 2 * Work{columns()};
  for (int slot = 0; slot < size_of(here.tableau.nonbasics()); ++slot) {
    const int row = here.tableau.nonbasics()[slot].id - columns();
    if (row >= 0) work += price_row(row, here.tableau.reduced_cost(slot) / cost_scale_, sum);
  }
  if (const auto [id, dual] = here.tableau.blocked(); id >= columns()) {
    price_row(id - columns(), dual / cost_scale_, sum);
  }

  double least = 0;
  const double* const reduced = proof_.reduced_costs.data();
  const int count = columns();
#pragma omp simd reduction(+ : least)
  for (int column = 0; column < count; ++column) {
    const double at_lower = reduced[column] * here.lower[column];
    const double at_upper = reduced[column] * here.upper[column];
    least += at_lower < at_upper ? at_lower : at_upper;
  }
  sum.add(least);
  proof_.value = sum.at_least();
  meter.spend(work);
  return proof_;
}

}  // namespace kugi::lp
