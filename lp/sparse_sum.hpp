#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "lp/program.hpp"

namespace kugi::lp {

/// A sum of sparse vectors, which costs only as much as the entries that it touches.
class SparseSum {
 public:
  explicit SparseSum(int size) : values_(size, 0), largest_(size, 0) {}

  void add(int index, double value) {
    if (value == 0) return;
    if (largest_[index] == 0) touched_.push_back(index);
    values_[index] += value;
    largest_[index] = std::max(largest_[index], std::abs(value));
  }
  void add(std::span<const Entry> entries, double multiple) {
    for (const auto [index, value] : entries) add(index, multiple * value);
  }

  /// Zero where all that is left of the terms is their rounding error.
  [[nodiscard]] double operator[](int index) const {
    return std::abs(values_[index]) > 1e-13 * largest_[index] ? values_[index] : 0;
  }

  /// The non-zero entries, in the order in which they were first touched.
  void list(std::vector<Entry>& entries) const {
    entries.clear();
    for (const int index : touched_) {
      if (const double value = (*this)[index]; value != 0) entries.push_back({index, value});
    }
  }

  void clear() {
    for (const int index : touched_) values_[index] = largest_[index] = 0;
    touched_.clear();
  }

  void drain_into(std::vector<Entry>& entries) {
    list(entries);
    clear();
  }

 private:
  std::vector<double> values_, largest_;
  std::vector<int> touched_;
};

}  // namespace kugi::lp
