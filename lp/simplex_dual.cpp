#include <algorithm>
#include <cmath>

#include "lp/dense_kernels.hpp"
#include "lp/simplex.hpp"

namespace kugi::lp {

Status Simplex::solve(WorkMeter& meter, const SolveLimits& limits) {
  ray_.clear();
  for (int variable = 0; variable < variables(); ++variable) {
    if (lower_[variable] > upper_[variable] + primal_tolerance) return Status::infeasible;
  }
  // The cap only ends a solve that cycles in spite of the perturbation.
  iteration_limit_ = iterations_ + std::min(limits.iterations, 10'000 + 100 * std::int64_t{variables()});
  const Status status = optimise(meter, limits);
  store_basic_values();
  charge(meter);
  return status;
}

Status Simplex::optimise(WorkMeter& meter, const SolveLimits& limits) {
  const bool cold = iterations_ == 0;
  if (costs_changed_) {
    rescale_costs();
    state_.perturbed_cost = cost_;
    state_.costs_altered = true;
    is_degenerate_ = false;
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
  if (place_nonbasics() > 0) find_dual_feasible_basis(meter);
  if (cold) perturb_costs();

  constexpr int attempts = 20;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    make_dual_feasible();
    Status status = iterate_dual(meter, limits.cutoff);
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
void Simplex::find_dual_feasible_basis(WorkMeter& meter) {
  const std::vector<double> lower = lower_;
  const std::vector<double> upper = upper_;
  for (int variable = 0; variable < variables(); ++variable) {
    const double reach = is_free(variable) ? 1000 : 1;
    lower_[variable] = lower[variable] == -infinity ? -reach : 0;
    upper_[variable] = upper[variable] == infinity ? reach : 0;
  }
  make_dual_feasible();
  iterate_dual(meter, infinity);
  store_basic_values();
  ray_.clear();
  lower_ = lower;
  upper_ = upper;
  place_nonbasics();
}

// Ties in the ratio test stall the method. Small random costs, pushing each variable towards its bound,
// break them.
void Simplex::perturb_costs() {
  for (int variable = 0; variable < variables(); ++variable) {
    const double size = (1 + std::abs(cost_[variable])) * (1 + random_.unit()) * 1e-6;
    shift_cost(variable, state_.reduced[variable] + state_.move[variable] * size);
  }
}

void Simplex::shift_cost(int variable, double reduced_cost) {
  state_.cost[variable] += reduced_cost - state_.reduced[variable];
  state_.reduced[variable] = reduced_cost;
  state_.costs_altered = true;
}

void Simplex::restore_costs() {
  state_.cost = cost_;
  state_.costs_altered = false;
  compute_reduced_costs();
}

void Simplex::make_dual_feasible() {
  if (place_nonbasics() > 0) {
    for (int variable = 0; variable < variables(); ++variable) {
      if (dual_infeasibility(variable) <= dual_tolerance) continue;
      shift_cost(variable, state_.move[variable] * (1 + random_.unit()) * dual_tolerance);
    }
  }
  compute_values();
}

double Simplex::dual_objective() const {
  return dot(state_.reduced.data(), state_.value.data(), variables());
}

Status Simplex::iterate_dual(WorkMeter& meter, double cutoff) {
  constexpr int stall_length = 40;
  constexpr int most_perturbations = 8;  // on top of each other
  double objective = dual_objective();
  int stalled = 0;
  const auto refresh = [&] {
    store_basic_values();
    factorise(meter);
    compute_reduced_costs();
    make_dual_feasible();
    objective = dual_objective();
  };
  for (;;) {
    charge(meter);
    if (state_.factor.is_worn()) refresh();
    if (objective >= cutoff * cost_scale_ && (!state_.costs_altered || prove_bound().value >= cutoff)) {
      return Status::cut_off;
    }
    const int position = choose_leaving();
    if (position < 0) return Status::optimal;
    if (meter.exhausted() || iterations_ >= iteration_limit_) return Status::unfinished;

    const double side = basic_value_[position] < basic_lower_[position] ? -1 : 1;
    const double bound = side < 0 ? basic_lower_[position] : basic_upper_[position];
    compute_pivot_row(position);
    const int entering = choose_entering(side, std::abs(basic_value_[position] - bound));
    if (entering < 0) {
      ray_ = inverse_row_;
      for (double& multiplier : ray_) multiplier *= side;
      if (state_.factor.updates() == 0 || bound_from(ray_, 0) > 0) return Status::infeasible;
      ray_.clear();
      refresh();
      continue;
    }
    compute_pivot_column(entering);
    if (!pivot_is_accurate(position, entering)) {
      if (state_.factor.updates() == 0) return Status::unfinished;
      refresh();
      continue;
    }

    if (state_.reduced[entering] * side * pivot_row_[entering] < 0) shift_cost(entering, 0);
    const double dual_step = std::abs(state_.reduced[entering] / pivot_row_[entering]);
    for (const RatioTest::Breakpoint& flip : ratio_test_.flips()) {
      objective += flip.ratio * flip.pivot * flip.range;
    }
    flip_bounds();
    objective += dual_step * side * (basic_value_[position] - bound);
    update_weights(position, entering);
    exchange(position, entering, (basic_value_[position] - bound) / pivot_column_[position], -side);

    stalled = dual_step > 1e-10 ? 0 : stalled + 1;
    if (stalled == stall_length) {
      perturb_costs();
      is_degenerate_ = ++stalls_ % most_perturbations != 0;
      objective = dual_objective();
      stalled = 0;
    }
  }
}

// Dual steepest edge (Forrest and Goldfarb): the largest infeasibility per unit length of the dual step.
int Simplex::choose_leaving() const {
  int best = -1;
  double best_merit = 0;
  for (int position = 0; position < rows(); ++position) {
    const double value = basic_value_[position];
    const double excess = std::max(basic_lower_[position] - value, value - basic_upper_[position]);
    if (excess * std::abs(excess) > best_merit * basic_weight_[position] && excess > primal_tolerance) {
      best_merit = excess * excess / basic_weight_[position];
      best = position;
    }
  }
  return best;
}

int Simplex::choose_entering(double side, double infeasibility) {
  const double least_pivot = state_.factor.updates() < 10 ? pivot_tolerance : 100 * pivot_tolerance;
  // A free variable can move whichever way helps.
  for (const int variable : free_) state_.move[variable] = side * pivot_row_[variable] > 0 ? 1 : -1;
  const int entering =
      ratio_test_.choose({pivot_row_, side, state_.move.data(), state_.reduced.data(), range_.data()},
                         infeasibility, {primal_tolerance, dual_tolerance, least_pivot});
  for (const int variable : free_) state_.move[variable] = 0;
  return entering;
}

void Simplex::flip_bounds() {
  if (ratio_test_.flips().empty()) return;
  scratch_.assign(rows(), 0);
  for (const RatioTest::Breakpoint& flip : ratio_test_.flips()) {
    const double change = state_.move[flip.variable] * flip.range;
    for (const auto [row, value] : column_entries_[flip.variable]) scratch_[row] += change * value;
    place_at(flip.variable, -state_.move[flip.variable]);
    work_ += 50;
  }
  state_.factor.solve(scratch_);
  for (int position = 0; position < rows(); ++position) basic_value_[position] -= scratch_[position];
}

void Simplex::update_weights(int position, int entering) {
  constexpr double least_weight = 1e-4;
  const double leaving_weight = dot(inverse_row_.data(), inverse_row_.data(), rows());
  scratch_ = inverse_row_;
  state_.factor.solve(scratch_);
  const double reciprocal = 1 / pivot_row_[entering];
  for (int row = 0; row < rows(); ++row) {
    const double ratio = pivot_column_[row] * reciprocal;
    basic_weight_[row] =
        std::max(least_weight, basic_weight_[row] + ratio * (ratio * leaving_weight - 2 * scratch_[row]));
  }
  basic_weight_[position] = std::max(least_weight, leaving_weight * reciprocal * reciprocal);
}

}  // namespace kugi::lp
