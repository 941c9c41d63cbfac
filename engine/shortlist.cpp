#include "engine/shortlist.hpp"

#include <algorithm>
#include <utility>

namespace kugi {

Shortlist::Shortlist(const Wish& wish, Watcher watcher)
    : wish_(wish),
      watcher_(std::move(watcher)),
      true_cutoff_(wish.below < no_cost ? real(wish.below) : infinity) {
  pretend(infinity);
}

void Shortlist::offer(Selection selection, Cost cost) {
  const std::scoped_lock lock(mutex_);
  if (!wants(cost)) return;
  std::ranges::sort(selection);
  auto place = std::ranges::lower_bound(solutions_, cost, {}, &Scored::cost);
  for (; place != solutions_.end() && place->cost == cost; ++place) {
    if (place->selection == selection) return;
  }
  const bool is_best = place == solutions_.begin();
  solutions_.insert(place, {std::move(selection), cost});
  if (size_of(solutions_) > wish_.keep) solutions_.pop_back();
  if (size_of(solutions_) == wish_.keep) true_cutoff_.set(real(solutions_.back().cost));
  if (cost <= wish_.good_enough) true_cutoff_.set(-infinity);
  cutoff_.set(std::min(guess_, true_cutoff()));
  if (is_best && watcher_.on_best) watcher_.on_best(solutions_.front());
}

void Shortlist::pretend(double guess) {
  guess_ = guess;
  cutoff_.set(std::min(guess_, true_cutoff()));
}

}  // namespace kugi
