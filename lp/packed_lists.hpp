#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lp/program.hpp"

namespace kugi::lp {

/// Many short unordered lists in one array, so that resetting or copying them all allocates nothing. A list
/// that outgrows its room moves to the end, which invalidates every span.
template <class T>
class PackedLists {
 public:
  void reset(int lists) {
    places_.assign(lists, Place{});
    items_.clear();
  }
  void reserve(int list, int room) {
    Place& place = places_[list];
    if (room <= place.room) return;
    const int start = size_of(items_);
    items_.resize(items_.size() + room);
    std::copy_n(items_.begin() + place.start, place.size, items_.begin() + start);
    place.start = start;
    place.room = room;
  }
  void push(int list, T item) {
    Place& place = places_[list];
    if (place.size == place.room) reserve(list, 2 * place.size + 4);
    items_[place.start + place.size++] = item;
  }
  /// Removes and returns the one item that matches.
  template <class Match>
  T extract(int list, Match matches) {
    Place& place = places_[list];
    T* item = items_.data() + place.start;
    while (!matches(*item)) ++item;
    const T found = *item;
    *item = items_[place.start + --place.size];
    return found;
  }
  void clear(int list) { places_[list].size = 0; }

  [[nodiscard]] int size(int list) const { return places_[list].size; }
  [[nodiscard]] int footprint() const { return size_of(items_); }
  std::span<T> operator[](int list) {
    return {items_.data() + places_[list].start, static_cast<std::size_t>(places_[list].size)};
  }
  std::span<const T> operator[](int list) const {
    return {items_.data() + places_[list].start, static_cast<std::size_t>(places_[list].size)};
  }

 private:
  struct Place {
    int start = 0;
    int size = 0;
    int room = 0;
  };
  std::vector<Place> places_;
  std::vector<T> items_;
};

}  // namespace kugi::lp
