#include "engine/virtual_pegging.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kugi {

RisingGuess::RisingGuess(double first_step, Bookmark bookmark)
    : bookmark_(std::move(bookmark)),
      saved_guess_(bookmark_.cutoff()),
      step_(bookmark_.recall<double>("step").value_or(std::max(1.0, first_step))) {}

double RisingGuess::next(double bound, double cutoff) {
  if (const std::optional<double> saved = std::exchange(saved_guess_, std::nullopt); saved > bound) {
    return std::min(*saved, cutoff);
  }
  constexpr double longest_last_step = 1.5;  // in steps; it saves a round that would be nearly as dear
  return bound + longest_last_step * step_ >= cutoff ? cutoff : std::ceil(bound) + std::round(step_);
}

void RisingGuess::record_effort(Work work) {
  constexpr double wanted_growth = 3, least_growth = 1.01;
  constexpr double most_change = 2;  // of the step, since one round's effort is a noisy guide
  const double effort = 1 + work / Work{1};
  const double growth = last_effort_ > 0 ? std::max(effort / last_effort_, least_growth) : wanted_growth;
  const double change = std::log(wanted_growth) / std::log(growth);
  step_ = std::max(1.0, step_ * std::clamp(change, 1 / most_change, most_change));
  last_effort_ = effort;
  bookmark_.note("step", step_);
}

double search_with_rising_guess(SolutionPool& pool, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt,
                                const Bookmark& bookmark) {
  RisingGuess guesses(first_step, bookmark);
  while (bound < pool.true_cutoff() && !budget.exhausted()) {
    if (bound > ceiling) return pool.true_cutoff();
    pool.note_bound(bound);
    const Work before = budget.spent();
    pool.guess_cutoff(guesses.next(bound, pool.true_cutoff()));
    bound = std::max(bound, attempt());
    const bool is_settled = pool.cutoff().prunes(bound);
    pool.guess_cutoff(infinity);
    if (!is_settled) break;  // a higher guess would leave the same nodes open
    guesses.record_effort(budget.spent() - before);
  }
  return bound;
}

}  // namespace kugi
