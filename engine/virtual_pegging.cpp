#include "engine/virtual_pegging.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kugi {

RisingGuess::RisingGuess(Pace pace, Bookmark bookmark)
    : pace_(pace),
      bookmark_(std::move(bookmark)),
      saved_guess_(bookmark_.cutoff()),
      step_(std::max(1.0, pace.first_step)) {
  if (const auto noted = bookmark_.recall<std::pair<double, double>>("step")) std::tie(step_, leap_) = *noted;
}

double RisingGuess::next(double bound, double cutoff) {
  constexpr double longest_last_step = 1.5;  // in steps; it saves a round that would be nearly as dear
  if (const std::optional<double> saved = std::exchange(saved_guess_, std::nullopt); saved > bound) {
    return std::min(*saved, cutoff);
  }
  return bound + std::max(longest_last_step * step_, leap_) >= cutoff ? cutoff
                                                                      : std::ceil(bound) + std::round(step_);
}

void RisingGuess::record_effort(Work work) {
  constexpr double wanted_growth = 3, least_growth = 1.01;
  constexpr double most_change = 2;               // of the step, since one round's effort is a noisy guide
  if (std::exchange(is_resumed_, false)) return;  // an earlier run did part of that round
  const double effort = 1 + work / Work{1};
  const double growth = last_effort_ > 0 ? std::max(effort / last_effort_, least_growth) : wanted_growth;
  // Slow growth is that of a round's set-up, and says nothing of its tree.
  leap_ = std::round(step_) * std::log(pace_.longest_leap) / std::log(std::max(growth, wanted_growth));
  const double change = std::log(wanted_growth) / std::log(growth);
  step_ =
      std::max(1.0, std::min(pace_.longest_step, step_ * std::clamp(change, 1 / most_change, most_change)));
  last_effort_ = effort;
  bookmark_.note("step", std::pair(step_, leap_));
}

double search_with_rising_guess(SolutionPool& pool, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt,
                                const Bookmark& bookmark) {
  RisingGuess guesses({first_step}, bookmark);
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
