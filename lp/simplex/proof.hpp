// Nothing that the iterations claim is trusted. Their multipliers and rays are checked against the rows, by
// the bound of safe_bound.hpp. With all costs at zero, a bound above zero proves that there is no solution.
#pragma once

#include <algorithm>
#include <cmath>

#include "lp/simplex.hpp"
#include "lp/tolerances.hpp"

namespace kugi::lp {

// How far a row with inexact numbers may be from what was meant.
template <class Real>
double BasicSimplex<Real>::row_uncertainty(int row, Goal goal) const {
  const auto [entries, side, step] = program_.inexactness[row];
  double size = side;
  for (const auto [column, value] : std::span(program_.row_entries[row]).first(entries)) {
    size += std::abs(value * static_cast<double>(state_.value[column]));
  }
  return decimal_precision * size +
         (goal == Goal::bound ? row_doubt_in_bounds : row_doubt_in_infeasibility) * step;
}

// A row that its fixed columns meet adds nothing to a bound but its uncertainty. Under large costs that is
// many units, and no branching would win them back.
template <class Real>
bool BasicSimplex<Real>::is_idle(int row, Real multiplier, double side, double uncertainty) const {
  Real shortfall = side;
  for (const auto [column, value] : program_.row_entries[row]) {
    if (lower_[column] != upper_[column]) return false;
    shortfall -= value * lower_[column];
  }
  return multiplier * shortfall <= uncertainty;
}

// The computed reduced cost d is a sum of k + 1 products, so it is off by at most e = rounding_error(k + 1).
// If |d| > e its sign is right, the term is off by e times the favoured bound, and moving from there costs at
// least |d| - e. If not, the term is off by at most e times the larger bound. False if the term has no bound.
template <class Real>
bool BasicSimplex<Real>::add_column_term(int column, BasicSafeSum<Real>& sum) {
  const Real reduced = reduced_[column];
  const Real error = rounding_error<Real>(size_of(program_.column_entries[column]) + 1, magnitudes_[column]);
  Real favoured = reduced > 0 ? lower_[column] : upper_[column];
  Real penalty = 0;
  if (!is_finite(favoured) && abs(reduced) <= cancelled_share * magnitudes_[column]) {
    sum.allow((abs(reduced) + error) * abs(state_.value[column]));
  } else {
    if (!is_finite(favoured)) favoured = reduced > 0 ? program_.lower[column] : program_.upper[column];
    if (!is_finite(favoured)) return false;
    if (favoured != 0) sum.add(reduced * favoured);
    Real reach = abs(favoured);
    if (abs(reduced) > error) {
      penalty = reduced > 0 ? reduced - error : reduced + error;
    } else {
      const Real other = reduced > 0 ? upper_[column] : lower_[column];
      reach = std::max(reach, abs(is_finite(other) ? other : state_.value[column]));
    }
    sum.allow(error * reach);
  }
  proof_.reduced_costs[column] =
      static_cast<double>(penalty) / (program_.scale[column] * program_.cost_scale);
  return true;
}

// Any multipliers give a bound, so those that are mere noise can be left out.
template <class Real>
Real BasicSimplex<Real>::lagrangian(Goal goal, Real least_multiplier) {
  for (auto* list : {&reduced_, &magnitudes_}) list->resize(columns());
  proof_.reduced_costs.resize(columns());
  for (int column = 0; column < columns(); ++column) {
    reduced_[column] = goal == Goal::bound ? program_.cost[column] : 0;
    magnitudes_[column] = abs(reduced_[column]);
  }
  BasicSafeSum<Real> sum;
  double uncertainty = 0;
  for (int row = 0; row < rows(); ++row) {
    const Real multiplier = multipliers_[row];
    if (abs(multiplier) <= least_multiplier) continue;
    const double side = -(multiplier > 0 ? program_.upper : program_.lower)[columns() + row];
    if (std::isinf(side)) continue;
    const double doubt = static_cast<double>(abs(multiplier)) * row_uncertainty(row, goal);
    if (doubt > 0 && goal == Goal::bound && is_idle(row, multiplier, side, doubt)) continue;
    sum.add(multiplier * side);
    for (const auto [column, value] : program_.row_entries[row]) {
      reduced_[column] -= multiplier * value;
      magnitudes_[column] += abs(multiplier * value);
    }
    uncertainty += doubt;
    work_ += Work{20 + 2 * size_of(program_.row_entries[row])};
  }
  work_ += 12 * Work{columns()} + 2 * Work{rows()};
  proof_.uncertainty = 0;
  for (int column = 0; column < columns(); ++column) {
    if (!add_column_term(column, sum)) {
      std::ranges::fill(proof_.reduced_costs, 0);
      return -infinity;
    }
  }
  proof_.uncertainty = uncertainty / program_.cost_scale;
  sum.allow(uncertainty);
  return sum.at_least();
}

// One step of iterative refinement, which brings the basic columns' reduced costs down to their own rounding
// error. For a ray, the leaving variable keeps what it has.
template <class Real>
void BasicSimplex<Real>::correct_multipliers(Goal goal, int kept_position) {
  scratch_.reset(rows());
  for (int position = 0; position < rows(); ++position) {
    if (position == kept_position) continue;
    const int variable = state_.basic[position];
    scratch_.values[position] = goal == Goal::bound ? program_.cost[variable] : 0;
    for (const auto [row, value] : program_.column_entries[variable]) {
      scratch_.values[position] -= multipliers_[row] * value;
    }
    work_ += Work{size_of(program_.column_entries[variable])};
  }
  for (Real& residual : scratch_.values) residual *= magnification;
  state_.factor.solve_transposed(scratch_);
  for (int row = 0; row < rows(); ++row) multipliers_[row] += scratch_[row] / magnification;
}

template <class Real>
Real BasicSimplex<Real>::bound_from_multipliers(Goal goal, int kept_position) {
  const Real least_multiplier = dual_noise * tolerances_.dual;
  const Real first = lagrangian(goal, least_multiplier);
  if (first > (goal == Goal::bound ? -infinity : 0) || !state_.factored) return first;
  correct_multipliers(goal, kept_position);
  Real largest = 0;
  for (const Real multiplier : multipliers_) largest = std::max(largest, abs(multiplier));
  return lagrangian(goal, std::min(least_multiplier, finer<Real>(corrected_dual_noise) * largest));
}

template <class Real>
const ProvenBound& BasicSimplex<Real>::prove_bound() {
  if (is_proved_infeasible_) {
    proof_ = {infinity, std::vector<double>(columns(), 0)};
    return proof_;
  }
  multipliers_.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    multipliers_[row] = state_.cost[columns() + row] - state_.reduced[columns() + row];
  }
  const Real bound = bound_from_multipliers(Goal::bound, -1) / program_.cost_scale;
  proof_.value = static_cast<double>(bound);
  if (proof_.value > bound) proof_.value = std::nextafter(proof_.value, -infinity);
  return proof_;
}

template <class Real>
bool BasicSimplex<Real>::proves_infeasibility(int position, Real side) {
  store_basic_values();
  multipliers_ = inverse_row_.values;
  for (Real& multiplier : multipliers_) multiplier *= side;
  const Real bound = bound_from_multipliers(Goal::infeasibility, position);
  ray_proof_.value = static_cast<double>(bound) / program_.cost_scale;
  ray_proof_.reduced_costs = proof_.reduced_costs;
  return is_proved_infeasible_ = bound > 0;
}

template <class Real>
double BasicSimplex<Real>::reduced_cost_doubt(int column) const {
  const Real error = rounding_error<Real>(size_of(program_.column_entries[column]) + 3, magnitudes_[column]);
  const Real ignored = last_proof().reduced_costs[column] == 0 ? abs(reduced_[column]) : 0;
  return static_cast<double>(2 * error + ignored) / (program_.scale[column] * program_.cost_scale);
}

// Along the ray, the cost must fall and no row may approach a side.
template <class Real>
bool BasicSimplex<Real>::proves_unboundedness(int entering, Real direction) {
  ray_.assign(variables(), 0);
  ray_[entering] = direction;
  for (int position = 0; position < rows(); ++position) {
    if (abs(pivot_column_[position]) <= tolerances_.pivot) continue;
    ray_[state_.basic[position]] = -direction * pivot_column_[position];
  }
  const auto slope_of = [this](std::span<const Entry> entries) {
    Real sum = 0;
    Real magnitude = 0;
    for (const auto [column, value] : entries) {
      sum += value * ray_[column];
      magnitude += abs(value * ray_[column]);
    }
    return abs(sum) <= cancelled_share * magnitude ? 0 : sum;
  };
  for (int row = 0; row < rows(); ++row) {
    const int logical = columns() + row;
    ray_[logical] = -slope_of(program_.row_entries[row]);
    if (ray_[logical] != 0 && is_finite((ray_[logical] > 0 ? upper_ : lower_)[logical])) return false;
  }
  std::vector<Entry> costs;
  for (int column = 0; column < columns(); ++column) costs.push_back({column, program_.cost[column]});
  return slope_of(costs) < 0;
}

}  // namespace kugi::lp
