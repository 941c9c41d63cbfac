#pragma once

#include <iterator>
#include <map>
#include <utility>

#include "engine/types.hpp"

namespace kugi::regret {

/// The items with the lowest keys, lowest first. It never outgrows its length, however long a run goes on.
template <class Item>
class Shortlist {
 public:
  explicit Shortlist(int length) : length_(length) {}

  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] int size() const { return size_of(items_); }
  [[nodiscard]] const Item& at_rank(int rank) const { return std::next(items_.begin(), rank)->second; }

  void add(double key, Item item) {
    items_.emplace(key, std::move(item));
    trim();
  }
  /// Leaves `other` empty.
  void take_all_of(Shortlist& other) {
    items_.merge(other.items_);
    trim();
  }
  [[nodiscard]] Item take_first() { return std::move(items_.extract(items_.begin()).mapped()); }

 private:
  void trim() {
    while (size() > length_) items_.erase(std::prev(items_.end()));
  }

  int length_;
  std::multimap<double, Item> items_;
};

}  // namespace kugi::regret
