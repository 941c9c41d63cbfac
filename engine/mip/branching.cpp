// Reliability branching (Achterberg, Koch and Martin): trust a variable's pseudocosts once they rest on a few
// observations, and until then measure both children with a short run of the simplex method.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/branch_and_cut.hpp"

namespace kugi::mip {

std::optional<Split> BranchAndCut::branch(Budget& budget) {
  gave_up_ = false;
  if (settled_) return std::nullopt;
  if (status_ == lp::Status::unbounded) {
    saw_unbounded_ = gave_up_ = true;
    return std::nullopt;
  }
  if (status_ != lp::Status::optimal || fractional_.empty()) return split_integral_node(budget);

  if (heuristic_) heuristic_(relaxation_.values(), budget);
  std::ranges::sort(fractional_, std::greater{}, &Candidate::score);
  branch_strongly(budget);
  const Candidate best = std::ranges::max(fractional_, {}, &Candidate::score);
  dive_if_due(budget);

  pseudocosts_.note_branching(domain_.depth(), best.column, best.value, objective_);
  const Child down{at_most(best.column, std::floor(best.value)), best.down_bound};
  const Child up{at_least(best.column, std::ceil(best.value)), best.up_bound};
  // Rounding up tends to decide more, so it gets the benefit of the doubt.
  return best.value - std::floor(best.value) > 0.3 ? Split{up, down} : Split{down, up};
}

// The LP gives nothing to branch on, yet has not closed the node: its solution fails the exact check, or the
// solve went wrong, or runners-up are wanted. Any free integer will do.
std::optional<Split> BranchAndCut::split_integral_node(Budget& budget) {
  constexpr double wide_range = 16;
  Point point = relaxation_.values();
  int chosen = -1;
  double best_merit = -1;
  for (const int column : integers_) {
    point[column] = std::clamp(point[column], domain_.lower(column), domain_.upper(column));
    if (domain_.is_fixed(column)) continue;
    const double off_by = std::abs(point[column] - std::nearbyint(point[column]));
    // A wide column, such as one that stands for the objective, tends to follow from the narrow ones.
    const bool is_narrow = domain_.upper(column) - domain_.lower(column) < wide_range;
    const double merit = (is_narrow ? 1 : 0) + off_by + (point[column] > domain_.lower(column) ? 1e-12 : 0);
    if (merit > best_merit) {
      best_merit = merit;
      chosen = column;
    }
  }
  if (chosen >= 0) {
    const double value = std::nearbyint(point[chosen]);
    const bool is_endless = domain_.upper(chosen) - domain_.lower(chosen) == infinity;
    // Past this size a double cannot count in ones for long.
    gave_up_ = std::abs(value) > 4 * real(largest_sum) || (is_endless && breaks_decided_row(point));
    if (gave_up_) return std::nullopt;
    // Steps of one could go on for very long in a wide column, so it is halved.
    const double reach = 2000 + std::abs(value);
    const double lower = std::max(domain_.lower(chosen), value - reach);
    const double upper = std::min(domain_.upper(chosen), value + reach);
    if (upper - lower >= wide_range && (value == lower || value == upper)) {
      const double middle = std::floor((lower + upper) / 2);
      return Split{{at_most(chosen, middle)}, {at_least(chosen, middle + 1)}};
    }
    if (value > domain_.lower(chosen)) {
      return Split{{at_least(chosen, value)}, {at_most(chosen, value - 1)}};
    }
    return Split{{at_most(chosen, value)}, {at_least(chosen, value + 1)}};
  }
  const Verdict verdict = judge(point, budget);
  const bool point_is_whole_node = hooks_.judges_integers || size_of(integers_) == model_->columns();
  const bool is_optimum = verdict == Verdict::accepted && is_node_optimum(point);
  gave_up_ = !point_is_whole_node && !is_optimum;
  return std::nullopt;
}

// Whether the point breaks a row whose integers are all fixed. The LP would go on overlooking that row
// however often another column were split.
bool BranchAndCut::breaks_decided_row(Point point) const {
  for (const int column : integers_) point[column] = std::nearbyint(point[column]);
  const auto is_open = [&](lp::Entry entry) {
    return model_->integer[entry.index] && !domain_.is_fixed(entry.index);
  };
  return std::ranges::any_of(model_->program.rows, [&](const lp::Row& row) {
    return std::ranges::none_of(row.entries, is_open) && !model_->satisfies(row, point);
  });
}

void BranchAndCut::branch_strongly(Budget& budget) {
  constexpr double reliable_after = 4;
  constexpr int patience = 6;  // candidates in a row that fail to be the best
  const Work before = budget.spent();
  const Work affordable =
      node_work_ / 2 + (domain_.depth() == 0 ? 2 * node_work_ : 0) + work_per_millisecond - probe_work_;
  bool saved = false;
  double best_score = 0;
  int failures = 0;
  for (Candidate& candidate : fractional_) {
    if (failures >= patience || budget.spent() - before > affordable || budget.exhausted() ||
        fractional_.size() == 1) {
      break;
    }
    if (pseudocosts_.observations(candidate.column) < reliable_after) {
      if (!std::exchange(saved, true)) node_state_ = relaxation_.simplex().state();
      const double value = candidate.value;
      const double down =
          probe(at_most(candidate.column, std::floor(value)), value, candidate.down_bound, budget);
      const double up =
          probe(at_least(candidate.column, std::ceil(value)), value, candidate.up_bound, budget);
      candidate.score = Pseudocosts::score(down, up);
      if (candidate.score == infinity) break;
    }
    failures = candidate.score > best_score ? 0 : failures + 1;
    best_score = std::max(best_score, candidate.score);
  }
  probe_work_ += budget.spent() - before;
}

// Returns how much the child's LP rises, or infinity if the child is pruned.
double BranchAndCut::probe(const Decision& decision, double value, double& proved, Budget& budget) {
  constexpr int iterations = 40;
  domain_.push();
  double gain = infinity;
  proved = infinity;
  if (domain_.tighten(decision.variable, decision.lower(), decision.upper()) && domain_.propagate(budget)) {
    solve_lp(budget, iterations);
    const double bound = relaxation_.prove_bound();
    proved = rounded(bound);
    gain = std::max(bound - objective_, 0.0);
    if (gain < infinity) pseudocosts_.record(decision.variable, decision.value - value, gain);
    relaxation_.simplex().restore(node_state_);
  }
  domain_.pop();
  return cutoff_->prunes(proved) ? infinity : gain;
}

}  // namespace kugi::mip
