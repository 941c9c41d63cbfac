#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"

namespace kugi::lp {

Simplex::Simplex(const Program& program) : columns_(size_of(program.columns)) {
  const std::vector<double> scales = column_scales(program);
  std::vector<int> counts(columns_, 0);
  for (const Row& row : program.rows) {
    for (const Entry entry : row.entries) ++counts[entry.index];
  }
  for (int column = 0; column < columns_; ++column) {
    const auto [cost, lower, upper] = program.columns[column];
    append_variable(scales[column], lower, upper);
    column_entries_[column].reserve(counts[column]);
    set_cost(column, cost);
  }
  for (const Row& row : program.rows) add_row(row);
}

void Simplex::append_variable(double scale, double lower, double upper) {
  column_entries_.emplace_back();
  scale_.push_back(scale);
  cost_.push_back(0);
  lower_.push_back(lower / scale);
  upper_.push_back(upper / scale);
  state_.position.push_back(-1);
  state_.weight.push_back(1);
  for (auto* zeros : {&state_.value, &state_.reduced, &state_.cost, &state_.perturbed_cost, &state_.move}) {
    zeros->push_back(0);
  }
}

void Simplex::set_bounds(int column, double lower, double upper) {
  lower_[column] = lower / scale_[column];
  upper_[column] = upper / scale_[column];
}

void Simplex::set_cost(int column, double cost) {
  cost_[column] = cost * scale_[column] * cost_scale_;
  costs_changed_ = true;
}

// Brings the typical cost near 1, so that the dual tolerance means the same in any currency, and keeps the
// smallest above that tolerance if it can.
void Simplex::rescale_costs() {
  double exponents = 0;
  double largest = 0;
  double smallest = infinity;
  int nonzeros = 0;
  for (const double cost : cost_) {
    if (cost == 0) continue;
    exponents += std::ilogb(cost);
    largest = std::max(largest, std::abs(cost));
    smallest = std::min(smallest, std::abs(cost));
    ++nonzeros;
  }
  const double typical = nonzeros == 0 ? 1 : std::exp2(exponents / nonzeros);
  const double factor =
      normaliser(std::max(std::min(std::max(typical / 8, largest * 1e-6), smallest * 1e5), largest * 1e-10));
  for (double& cost : cost_) cost *= factor;
  cost_scale_ *= factor;
  costs_changed_ = false;
}

void Simplex::add_row(const Row& row) {
  const int index = rows();
  const double factor = row_scale(row, scale_);
  std::vector<Entry>& entries = row_entries_.emplace_back();
  entries.reserve(row.entries.size());
  for (const auto [column, value] : row.entries) {
    if (value == 0) continue;
    entries.push_back({column, value * factor * scale_[column]});
    column_entries_[column].push_back({index, entries.back().value});
  }
  append_variable(1 / factor, -row.upper, -row.lower);
  column_entries_.back().push_back({index, 1});
  state_.position.back() = index;
  state_.factored = false;
}

void Simplex::remove_rows(const std::vector<bool>& marked) {
  const auto drop_marked = [&marked](auto& list, int first) {
    int kept = first;
    for (int row = 0; row < size_of(marked); ++row) {
      if (!marked[row]) std::swap(list[kept++], list[first + row]);
    }
    list.resize(kept);
  };
  for (int row = 0; row < rows(); ++row) {
    if (marked[row] && !is_slack(row)) state_.reduced_costs_current = false;
  }
  drop_marked(row_entries_, 0);
  drop_marked(state_.position, columns_);
  for (auto* list : {&scale_, &cost_, &lower_, &upper_, &state_.value, &state_.reduced, &state_.weight,
                     &state_.cost, &state_.perturbed_cost, &state_.move}) {
    drop_marked(*list, columns_);
  }
  column_entries_.resize(variables());
  for (std::vector<Entry>& entries : column_entries_) entries.clear();
  for (int row = 0; row < rows(); ++row) {
    for (const auto [column, value] : row_entries_[row]) column_entries_[column].push_back({row, value});
    column_entries_[columns_ + row].push_back({row, 1});
  }
  state_.factored = false;
  ray_.clear();
}

double Simplex::objective() const {
  double sum = 0;
  for (int column = 0; column < columns_; ++column) sum += cost_[column] * state_.value[column];
  return sum / cost_scale_;
}

std::vector<double> Simplex::values() const {
  std::vector<double> all(columns_);
  for (int column = 0; column < columns_; ++column) all[column] = value(column);
  return all;
}

double Simplex::dual(int row) const {
  const int logical = columns_ + row;
  return (state_.cost[logical] - state_.reduced[logical]) / (scale_[logical] * cost_scale_);
}

double Simplex::bound_from(const std::vector<double>& multipliers, double cost_share) {
  std::vector<double>& reduced = proof_.reduced_costs;
  reduced.resize(columns_);
  magnitudes_.resize(columns_);
  for (int column = 0; column < columns_; ++column) {
    reduced[column] = cost_share * cost_[column];
    magnitudes_[column] = std::abs(reduced[column]);
  }
  SafeSum sum;
  for (int row = 0; row < size_of(multipliers); ++row) {
    const double multiplier = multipliers[row];
    const double side = multiplier > 0 ? -upper_[columns_ + row] : -lower_[columns_ + row];
    if (multiplier == 0 || std::isinf(side)) continue;
    sum.add(multiplier * side);
    for (const auto [column, value] : row_entries_[row]) {
      reduced[column] -= multiplier * value;
      magnitudes_[column] += std::abs(multiplier * value);
    }
    work_ += size_of(row_entries_[row]);
  }
  for (int column = 0; column < columns_; ++column) {
    const double favoured = reduced[column] > 0 ? lower_[column] : upper_[column];
    if (std::isinf(favoured)) {
      // Only noise may be ignored here: not a small cost of the column's own, nor a real flaw in a ray.
      const double noise = cost_share == 0 ? 1e-11 + 1e-10 * magnitudes_[column] : 10 * dual_tolerance;
      const bool is_own_cost =
          cost_share != 0 && cost_[column] != 0 && std::abs(reduced[column]) > 0.5 * magnitudes_[column];
      if (std::abs(reduced[column]) > noise || is_own_cost) return -infinity;
      if (cost_share != 0) sum.add(reduced[column] * state_.value[column]);
      reduced[column] = 0;
    } else {
      sum.add(reduced[column] * favoured);
      const double reach = std::max(std::abs(lower_[column]), std::abs(upper_[column]));
      sum.allow_for(magnitudes_[column] * std::min(reach, std::abs(favoured) + 1 / scale_[column]));
    }
    reduced[column] /= scale_[column] * cost_scale_;
  }
  work_ += 4 * Work{columns_};
  proof_.allowance = sum.error() / cost_scale_;
  return sum.at_least();
}

const ProvenBound& Simplex::prove_bound() {
  if (!ray_.empty() && bound_from(ray_, 0) > 0) {
    proof_.value = infinity;
    return proof_;
  }
  multipliers_.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    multipliers_[row] = state_.cost[columns_ + row] - state_.reduced[columns_ + row];
  }
  proof_.value = bound_from(multipliers_, 1) / cost_scale_;
  return proof_;
}

}  // namespace kugi::lp
