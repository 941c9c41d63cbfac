// The dual iterations end on a feasible basis that is optimal for slightly altered costs. A few primal
// iterations make it optimal for the true ones, or find a ray along which they fall without end.
#pragma once

#include <algorithm>
#include <cmath>

#include "lp/simplex.hpp"

namespace kugi::lp {

template <class Real>
Real BasicSimplex<Real>::dual_infeasibility(int variable) const {
  const Real reduced = state_.reduced[variable];
  return is_free(variable) ? abs(reduced) : -state_.move[variable] * reduced;
}

template <class Real>
int BasicSimplex<Real>::choose_improving(bool at_random) {
  int best = -1;
  Real best_merit = 0;
  for (int variable = 0; variable < variables(); ++variable) {
    const Real gain = dual_infeasibility(variable);
    if (gain <= tolerances_.dual) continue;
    const Real merit = at_random ? 1 + random_.unit() : gain;
    if (merit > best_merit) {
      best_merit = merit;
      best = variable;
    }
  }
  work_ += 2 * Work{variables()};
  return best;
}

// Harris's two passes. `step` comes in as the entering variable's range; -1 means nothing blocks sooner.
template <class Real>
int BasicSimplex<Real>::choose_blocking(Real direction, Real& step) const {
  const auto room = [&](int position) {
    return direction * pivot_column_[position] > 0 ? basic_value_[position] - basic_lower_[position]
                                                   : basic_upper_[position] - basic_value_[position];
  };
  Real reach = infinity;
  for (const int position : pivot_column_.support()) {
    const Real rate = abs(pivot_column_[position]);
    if (rate > tolerances_.pivot) {
      reach = std::min(reach, std::max<Real>(room(position) + tolerances_.primal, 0) / rate);
    }
  }
  if (step <= reach) return -1;
  int best = -1;
  Real best_rate = tolerances_.pivot;
  for (const int position : pivot_column_.support()) {
    const Real rate = abs(pivot_column_[position]);
    if (rate > best_rate && room(position) / rate <= reach) {
      best_rate = rate;
      best = position;
    }
  }
  step = room(best) / best_rate;
  return best;
}

template <class Real>
Status BasicSimplex<Real>::iterate_primal(WorkMeter& meter) {
  constexpr int stall_length = 200;
  int stalled = 0;
  const auto refresh = [&] {
    store_basic_values();
    factorise(meter);
    compute_reduced_costs();
    compute_values();
  };
  for (;;) {
    charge(meter);
    if (state_.factor.should_refactorise()) refresh();
    const int entering = choose_improving(stalled > stall_length);
    if (entering < 0) return Status::optimal;
    if (meter.exhausted() || iterations_ >= iteration_limit_) return Status::unfinished;

    const Real direction = state_.reduced[entering] < 0 ? 1 : -1;
    compute_pivot_column(entering);
    Real step = upper_[entering] - lower_[entering];
    const int position = choose_blocking(direction, step);
    if (position < 0 && step < infinity) {
      move_basics(pivot_column_, direction * step);
      place_at(entering, -direction);
      continue;
    }
    if (position >= 0) compute_pivot_row(position);
    if (position < 0 || !pivot_is_accurate(position, entering)) {
      if (state_.factor.updates() == 0) {
        return position < 0 && proves_unboundedness(entering, direction) ? Status::unbounded
                                                                         : Status::unfinished;
      }
      refresh();
      continue;
    }
    stalled = step > tolerances_.primal ? 0 : stalled + 1;
    announce(Pivot::Kind::primal, position, entering);
    exchange(position, entering, direction * step, direction * pivot_column_[position] > 0 ? 1 : -1);
  }
}

}  // namespace kugi::lp
