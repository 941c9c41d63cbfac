#include "engine/frontier.hpp"

#include <algorithm>
#include <utility>

namespace kugi {
namespace {

// Among equal bounds the deeper node goes first, as it would in a depth-first search.
bool is_worse(const Subtree& a, const Subtree& b) {
  return a.bound != b.bound ? a.bound > b.bound : a.depth < b.depth;
}

std::size_t footprint(const Subtree& subtree) {
  return 2 * sizeof(Subtree) + 2 * sizeof(PathLink) * subtree.new_links;
}

}  // namespace

Frontier::Frontier(int workers) : worker_bounds_(workers, infinity) { put({}); }

void Frontier::put(Subtree subtree) {
  const std::scoped_lock lock(mutex_);
  bytes_ += footprint(subtree);
  heap_.push_back(std::move(subtree));
  std::push_heap(heap_.begin(), heap_.end(), is_worse);
  hungry_ = false;
  changed_.notify_all();
}

std::optional<Subtree> Frontier::take(int worker) {
  std::unique_lock lock(mutex_);
  while (heap_.empty() && busy_ > 0 && !closed_) {
    hungry_ = true;
    changed_.wait(lock);
  }
  if (heap_.empty() || closed_) return std::nullopt;
  std::pop_heap(heap_.begin(), heap_.end(), is_worse);
  Subtree best = std::move(heap_.back());
  heap_.pop_back();
  bytes_ -= footprint(best);
  worker_bounds_[worker] = best.bound;
  ++busy_;
  return best;
}

void Frontier::set_bound(int worker, double bound) {
  const std::scoped_lock lock(mutex_);
  worker_bounds_[worker] = bound;
}

void Frontier::release(int worker) {
  const std::scoped_lock lock(mutex_);
  worker_bounds_[worker] = infinity;
  if (--busy_ == 0) changed_.notify_all();
}

void Frontier::write_off(double bound) {
  const std::scoped_lock lock(mutex_);
  written_off_ = std::min(written_off_, bound);
}

void Frontier::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool Frontier::has_room() const {
  constexpr std::size_t most_bytes = 48U << 20U;
  const std::scoped_lock lock(mutex_);
  return bytes_ < most_bytes;
}

double Frontier::bound() const {
  const std::scoped_lock lock(mutex_);
  return std::min(
      {std::ranges::min(worker_bounds_), written_off_, heap_.empty() ? infinity : heap_.front().bound});
}

}  // namespace kugi
