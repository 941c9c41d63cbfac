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
  if (const auto noted = bookmark_.recall<std::pair<double, double>>("step")) {
    std::tie(step_, doubling_) = *noted;
  }
}

double RisingGuess::next(double bound, double cutoff, Work affordable) {
  constexpr double longest_last_step = 1.5;  // in steps; it saves a round that would be nearly as dear
  constexpr double optimism = 1.5;  // effort grows more slowly near the optimum, and a proof is worth a risk
  constexpr double caution = 0.7;
  if (const std::optional<double> saved = std::exchange(saved_guess_, std::nullopt); saved > bound) {
    return std::min(*saved, cutoff);
  }
  const double rounds = std::max(1.0, affordable / Work{1} / std::max(1.0, last_effort_));
  const double leap = doubling_ * std::log2(std::min(pace_.longest_leap, optimism * rounds));
  double step = step_;
  if (doubling_ > 0) {
    // A step that leaves too little for another may as well use what there is.
    const double reach = doubling_ * std::log2(caution * rounds);
    if (reach < longest_last_step * step) step = std::max({1.0, step / 4, reach});
  }
  last_step_ = std::round(step);
  return bound + std::max(longest_last_step * std::min(step, step_), leap) >= cutoff
             ? cutoff
             : std::min(cutoff, std::ceil(bound) + last_step_);
}

void RisingGuess::record_effort(Work work) {
  constexpr double wanted_growth = 3, least_growth = 1.01;
  constexpr double most_change = 2;               // of the step, since one round's effort is a noisy guide
  if (std::exchange(is_resumed_, false)) return;  // an earlier run did part of that round
  const double effort = 1 + work / Work{1};
  const double growth = last_effort_ > 0 ? std::max(effort / last_effort_, least_growth) : wanted_growth;
  least_effort_ = std::min(least_effort_, effort);
  if (effort > wanted_growth * least_effort_) {
    const double of_tree =
        (effort - least_effort_) / std::max(last_effort_ - least_effort_, least_effort_ / 2);
    doubling_ = last_step_ / std::log2(std::max(of_tree, 2.0));
  }
  const double change = std::log(wanted_growth) / std::log(growth);
  step_ =
      std::max(1.0, std::min(pace_.longest_step, step_ * std::clamp(change, 1 / most_change, most_change)));
  last_effort_ = effort;
  bookmark_.note("step", std::pair(step_, doubling_));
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
