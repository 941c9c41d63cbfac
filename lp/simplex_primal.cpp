// The dual iterations end on a feasible basis that is optimal for slightly altered costs. A few primal
// iterations make it optimal for the true ones, or find a ray along which they fall without end.
#include <algorithm>
#include <cmath>

#include "lp/simplex.hpp"

namespace kugi::lp {

double Simplex::dual_infeasibility(int variable) const {
  const double reduced = state_.reduced[variable];
  return is_free(variable) ? std::abs(reduced) : -state_.move[variable] * reduced;
}

int Simplex::choose_improving(bool at_random) {
  int best = -1;
  double best_merit = 0;
  for (int variable = 0; variable < variables(); ++variable) {
    const double gain = dual_infeasibility(variable);
    if (gain <= dual_tolerance) continue;
    const double merit = at_random ? 1 + random_.unit() : gain;
    if (merit > best_merit) {
      best_merit = merit;
      best = variable;
    }
  }
  work_ += 2 * Work{variables()};
  return best;
}

// Harris's two passes. `step` comes in as the entering variable's range; -1 means nothing blocks sooner.
int Simplex::choose_blocking(double direction, double& step) const {
  const auto room = [&](int position) {
    return direction * pivot_column_[position] > 0 ? basic_value_[position] - basic_lower_[position]
                                                   : basic_upper_[position] - basic_value_[position];
  };
  double reach = infinity;
  for (int position = 0; position < rows(); ++position) {
    const double rate = std::abs(pivot_column_[position]);
    if (rate > pivot_tolerance) {
      reach = std::min(reach, std::max(room(position) + primal_tolerance, 0.0) / rate);
    }
  }
  if (step <= reach) return -1;
  int best = -1;
  double best_rate = pivot_tolerance;
  for (int position = 0; position < rows(); ++position) {
    const double rate = std::abs(pivot_column_[position]);
    if (rate > best_rate && room(position) / rate <= reach) {
      best_rate = rate;
      best = position;
    }
  }
  step = room(best) / best_rate;
  return best;
}

Status Simplex::iterate_primal(WorkMeter& meter) {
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
    if (state_.factor.is_worn()) refresh();
    const int entering = choose_improving(stalled > stall_length);
    if (entering < 0) return Status::optimal;
    if (meter.exhausted() || iterations_ >= iteration_limit_) return Status::unfinished;

    const double direction = state_.reduced[entering] < 0 ? 1 : -1;
    compute_pivot_column(entering);
    double step = upper_[entering] - lower_[entering];
    const int position = choose_blocking(direction, step);
    if (position < 0 && step < infinity) {
      for (int row = 0; row < rows(); ++row) basic_value_[row] -= direction * step * pivot_column_[row];
      place_at(entering, -direction);
      continue;
    }
    if (position >= 0) compute_pivot_row(position);
    if (position < 0 || !pivot_is_accurate(position, entering)) {
      if (state_.factor.updates() == 0) return position < 0 ? Status::unbounded : Status::unfinished;
      refresh();
      continue;
    }
    stalled = step > primal_tolerance ? 0 : stalled + 1;
    exchange(position, entering, direction * step, direction * pivot_column_[position] > 0 ? 1 : -1);
  }
}

}  // namespace kugi::lp
