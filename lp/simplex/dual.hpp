// The dual simplex method proper, and what keeps it from stalling.
#pragma once

#include <algorithm>
#include <cmath>

#include "lp/dense_kernels.hpp"
#include "lp/simplex.hpp"

namespace kugi::lp {

template <class Real>
Status BasicSimplex<Real>::optimise(WorkMeter& meter, double cutoff) {
  const bool cold = iterations_ == 0 || is_refining_;
  if (costs_changed_) {
    program_.rescale_costs();
    state_.perturbed_cost.assign(program_.cost.begin(), program_.cost.end());
    state_.costs_altered = true;
    is_degenerate_ = costs_changed_ = false;
  }
  if (!state_.factored) factorise(meter);
  // A fresh perturbation would be a new objective on a degenerate program, and cost as much as a cold start.
  if (is_degenerate_ && !state_.costs_altered) {
    state_.cost = state_.perturbed_cost;
    state_.costs_altered = true;
    state_.reduced_costs_current = false;
  }
  if (!is_degenerate_ && state_.costs_altered) restore_costs();
  if (!state_.reduced_costs_current) compute_reduced_costs();
  // A basis that is nearly optimal is better mended by shifting costs, and primal iterations.
  const bool is_placed = place_nonbasics() == 0;
  if (!is_placed && !is_refining_) find_dual_feasible_basis(meter);
  if (cold) perturb_costs();

  constexpr int attempts = 20;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    make_dual_feasible(is_placed && attempt == 0);
    Status status = iterate_dual(meter, cutoff);
    if (status != Status::optimal || !state_.costs_altered) return status;
    state_.perturbed_cost = state_.cost;
    restore_costs();
    status = iterate_primal(meter);
    if (status != Status::optimal || choose_leaving() < 0) return status;
    store_basic_values();
  }
  return Status::unfinished;
}

// Phase 1. With every variable boxed around zero, any basis is dual feasible and the objective is minus the
// true program's dual infeasibility, so the same iterations minimise it.
template <class Real>
void BasicSimplex<Real>::find_dual_feasible_basis(WorkMeter& meter) {
  const std::vector<Real> lower = lower_;
  const std::vector<Real> upper = upper_;
  for (int variable = 0; variable < variables(); ++variable) {
    const Real reach = is_free(variable) ? 1000 : 1;  // a wide box draws free variables into the basis
    lower_[variable] = lower[variable] == -infinity ? -reach : 0;
    upper_[variable] = upper[variable] == infinity ? reach : 0;
  }
  make_dual_feasible();
  dual_phase_ = Pivot::Kind::first_phase;
  iterate_dual(meter, infinity);
  dual_phase_ = Pivot::Kind::dual;
  store_basic_values();
  is_proved_infeasible_ = false;
  lower_ = lower;
  upper_ = upper;
  place_nonbasics();
}

// Ties in the ratio test stall the method. Small random costs, pushing each variable towards its bound,
// break them.
template <class Real>
void BasicSimplex<Real>::perturb_costs() {
  for (int variable = 0; variable < variables(); ++variable) {
    const Real size = (1 + abs(program_.cost[variable])) * (1 + random_.unit()) * cost_perturbation;
    shift_cost(variable, state_.reduced[variable] + state_.move[variable] * size);
  }
}

template <class Real>
void BasicSimplex<Real>::shift_cost(int variable, Real reduced_cost) {
  state_.cost[variable] += reduced_cost - state_.reduced[variable];
  state_.reduced[variable] = reduced_cost;
  state_.costs_altered = true;
}

template <class Real>
void BasicSimplex<Real>::restore_costs() {
  state_.cost.assign(program_.cost.begin(), program_.cost.end());
  state_.costs_altered = false;
  compute_reduced_costs();
}

template <class Real>
void BasicSimplex<Real>::make_dual_feasible(bool is_placed) {
  if (!is_placed && place_nonbasics() > 0) {
    for (int variable = 0; variable < variables(); ++variable) {
      if (dual_infeasibility(variable) <= tolerances_.dual) continue;
      shift_cost(variable, state_.move[variable] * (1 + random_.unit()) * tolerances_.dual);
    }
  }
  compute_values();
}

template <class Real>
Real BasicSimplex<Real>::dual_objective() const {
  return dot(state_.reduced.data(), state_.value.data(), variables());
}

template <class Real>
Status BasicSimplex<Real>::iterate_dual(WorkMeter& meter, double cutoff) {
  constexpr int stall_length = 40;
  constexpr int most_perturbations = 8;  // on top of each other
  Real objective = dual_objective();
  Real best_objective = objective;
  int stalled = 0;
  const auto refresh = [&] {
    store_basic_values();
    factorise(meter);
    compute_reduced_costs();
    make_dual_feasible();
    best_objective = objective = dual_objective();
  };
  for (;;) {
    charge(meter);
    if (state_.factor.should_refactorise()) refresh();
    if (objective >= cutoff * program_.cost_scale) {
      if (!state_.costs_altered || prove_bound().value >= cutoff) return Status::cut_off;
      // Altered costs can leave a column with no bound to favour, which further iterations seldom cure.
      if (proof_.value == -infinity) cutoff = infinity;
    }
    const int position = choose_leaving();
    if (position < 0) return Status::optimal;
    if (meter.exhausted() || iterations_ >= iteration_limit_) return Status::unfinished;

    const Real side = basic_value_[position] < basic_lower_[position] ? -1 : 1;
    const Real bound = side < 0 ? basic_lower_[position] : basic_upper_[position];
    compute_pivot_row(position);
    const int entering = choose_entering(side, abs(basic_value_[position] - bound));
    if (entering < 0) {
      ray_infeasibility_ = ratio_test_.shortfall();
      if (proves_infeasibility(position, side) || state_.factor.updates() == 0) {
        announce(dual_phase_, position, -1);
        return Status::infeasible;
      }
      refresh();
      continue;
    }
    // So small a pivot may be all that is left of decimals which cancel.
    if (abs(pivot_row_[entering]) < Tolerances{}.pivot && proves_infeasibility(position, side)) {
      return Status::infeasible;
    }
    compute_pivot_column(entering);
    if (!pivot_is_accurate(position, entering)) {
      if (state_.factor.updates() == 0) return Status::unfinished;
      refresh();
      continue;
    }

    announce(dual_phase_, position, entering);
    if (state_.reduced[entering] * side * pivot_row_[entering] < 0) shift_cost(entering, 0);
    const Real dual_step = abs(state_.reduced[entering] / pivot_row_[entering]);
    for (const auto& flip : ratio_test_.flips()) objective += flip.ratio * flip.pivot * flip.range;
    flip_bounds();
    objective += dual_step * side * (basic_value_[position] - bound);
    update_weights(position, entering);
    exchange(position, entering, (basic_value_[position] - bound) / pivot_column_[position], -side);

    // Within the tolerance a step can lose ground, so a cycle need not be one of zero steps.
    const bool gains = dual_step > stalled_step && objective > best_objective + stalled_gain * abs(objective);
    stalled = gains ? 0 : stalled + 1;
    best_objective = std::max(best_objective, objective);
    if (stalled == stall_length) {
      perturb_costs();
      is_degenerate_ = ++stalls_ % most_perturbations != 0;
      best_objective = objective = dual_objective();
      stalled = 0;
    }
  }
}

// Dual steepest edge (Forrest and Goldfarb): the largest infeasibility per unit length of the dual step.
template <class Real>
int BasicSimplex<Real>::choose_leaving() {
  Leader best;
  for (int first = 0; Leader & leader : block_leaders_) {
    const int end = std::min(first + leader_block, rows());
    if (!leader.is_current) {
      leader = {.is_current = true};
      for_each_maybe_nonzero(std::span(basic_excess_).first(end), first, [&](int position) {
        const Real squared = basic_excess_[position] * basic_excess_[position];
        if (squared > leader.merit * basic_weight_[position]) {
          leader = {position, squared / basic_weight_[position], true};
        }
      });
    }
    if (leader.merit > best.merit) best = leader;
    first = end;
  }
  return best.position;
}

template <class Real>
int BasicSimplex<Real>::choose_entering(Real side, Real infeasibility) {
  constexpr int few_updates = 10;
  const double least_pivot =
      tolerances_.pivot * (state_.factor.updates() < few_updates ? 1 : updated_pivot_factor);
  // A free variable can move whichever way helps.
  for (const int variable : free_) state_.move[variable] = side * pivot_row_[variable] > 0 ? 1 : -1;
  const int entering =
      ratio_test_.choose({pivot_row_.values, side, state_.move.data(), state_.reduced.data(), range_.data(),
                          pivot_row_.is_sparse() ? std::optional(pivot_row_.support()) : std::nullopt},
                         infeasibility, {tolerances_.primal, tolerances_.dual, least_pivot});
  for (const int variable : free_) state_.move[variable] = 0;
  return entering;
}

template <class Real>
void BasicSimplex<Real>::flip_bounds() {
  if (ratio_test_.flips().empty()) return;
  scratch_.reset_like_last(rows());
  for (const auto& flip : ratio_test_.flips()) {
    scratch_.add(program_.column_entries[flip.variable], state_.move[flip.variable] * flip.range);
    place_at(flip.variable, -state_.move[flip.variable]);
    work_ += Work{50};
  }
  state_.factor.solve(scratch_);
  move_basics(scratch_, 1);
}

template <class Real>
void BasicSimplex<Real>::update_weights(int position, int entering) {
  constexpr Real least_weight = least_edge_weight;
  Real leaving_weight = 0;
  scratch_.reset_like_last(rows());
  for (const int row : inverse_row_.support()) {
    leaving_weight += inverse_row_[row] * inverse_row_[row];
    scratch_.set(row, inverse_row_[row]);
  }
  state_.factor.solve(scratch_);
  const Real reciprocal = 1 / pivot_row_[entering];
  pivot_column_.for_each_index([&, leaving_weight, weights = basic_weight_.data()](int row) {
    const Real ratio = pivot_column_[row] * reciprocal;
    const Real weight = weights[row] + ratio * (ratio * leaving_weight - 2 * scratch_[row]);
    weights[row] = weight > least_weight ? weight : least_weight;
  });
  basic_weight_[position] = std::max(least_weight, leaving_weight * reciprocal * reciprocal);
}

}  // namespace kugi::lp
