#include "engine/frontier.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace kugi {
namespace {

std::size_t footprint(const Subtree& subtree) {
  return 2 * sizeof(Subtree) + 2 * sizeof(PathLink) * subtree.new_links;
}

}  // namespace

Frontier::Frontier(int workers, NodeOrder order) : order_(order), worker_bounds_(workers, infinity) {
  put({});
}

bool Frontier::goes_later(const Subtree& a, const Subtree& b) const {
  if (order_ != NodeOrder::breadth && a.bound != b.bound) return a.bound > b.bound;
  return order_ == NodeOrder::plunging ? a.depth < b.depth : a.turn > b.turn;
}

void Frontier::put(Subtree subtree) {
  const std::scoped_lock lock(mutex_);
  bytes_ += footprint(subtree);
  subtree.turn = turns_++;
  if (order_ == NodeOrder::breadth) bounds_.insert(subtree.bound);
  heap_.push_back(std::move(subtree));
  std::push_heap(heap_.begin(), heap_.end(), std::bind_front(&Frontier::goes_later, this));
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
  if (is_tracked()) held_[worker] = {heap_.front()};  // first, as memory may run out
  std::pop_heap(heap_.begin(), heap_.end(), std::bind_front(&Frontier::goes_later, this));
  Subtree best = std::move(heap_.back());
  heap_.pop_back();
  bytes_ -= footprint(best);
  if (order_ == NodeOrder::breadth) bounds_.erase(bounds_.find(best.bound));
  worker_bounds_[worker] = best.bound;
  ++busy_;
  return best;
}

void Frontier::set_bound(int worker, double bound) {
  const std::scoped_lock lock(mutex_);
  worker_bounds_[worker] = bound;
}

void Frontier::release(int worker, double cutoff) {
  const std::scoped_lock lock(mutex_);
  if (is_tracked()) held_[worker].clear();
  cutoff_ = std::min(cutoff_, cutoff);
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
  const double waiting = heap_.empty() ? infinity : bounds_.empty() ? heap_.front().bound : *bounds_.begin();
  return std::min({std::ranges::min(worker_bounds_), written_off_, waiting});
}

void Frontier::start_from(std::vector<Subtree> subtrees, double cutoff) {
  heap_.clear();
  bounds_.clear();
  held_.resize(worker_bounds_.size() + 1);
  cutoff_ = cutoff;
  for (Subtree& subtree : subtrees) put(std::move(subtree));
}

void Frontier::show(int worker, std::vector<Subtree> held, double cutoff) {
  const std::scoped_lock lock(mutex_);
  held_[worker].swap(held);
  cutoff_ = std::min(cutoff_, cutoff);
}

void Frontier::set_aside(Subtree subtree) {
  const std::scoped_lock lock(mutex_);
  held_.back().push_back(std::move(subtree));
}

std::pair<std::vector<Subtree>, double> Frontier::open_nodes() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Subtree> all = heap_;
  for (const std::vector<Subtree>& held : held_) all.insert(all.end(), held.begin(), held.end());
  return {std::move(all), cutoff_};
}

}  // namespace kugi
