#include "engine/widening.hpp"

#include <algorithm>
#include <cmath>

namespace kugi {

double RisingGuess::next(double bound, double cutoff) const {
  const bool nearly_there = bound + 1.5 * step_ >= cutoff;
  return nearly_there ? cutoff : std::ceil(bound) + std::round(step_);
}

void RisingGuess::record_effort(Work work) {
  constexpr double wanted_growth = 3;
  const double effort = real(work + 1);
  const double growth = last_effort_ > 0 ? std::max(effort / last_effort_, 1.01) : wanted_growth;
  step_ = std::max(1.0, step_ * std::clamp(std::log(wanted_growth) / std::log(growth), 0.5, 2.0));
  last_effort_ = effort;
}

double search_with_rising_guess(Shortlist& shortlist, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt) {
  RisingGuess guesses(first_step);
  while (bound < shortlist.true_cutoff() && !budget.exhausted()) {
    if (bound > ceiling) return shortlist.true_cutoff();
    shortlist.note_bound(bound);
    const Work before = budget.spent();
    shortlist.pretend(guesses.next(bound, shortlist.true_cutoff()));
    bound = std::max(bound, attempt());
    const bool is_settled = shortlist.cutoff().prunes(bound);
    shortlist.pretend(infinity);
    if (!is_settled) break;  // a higher guess would leave the same nodes open
    guesses.record_effort(budget.spent() - before);
  }
  return bound;
}

}  // namespace kugi
