#pragma once

#include <span>
#include <vector>

#include "problems/criteria/regret/separator.hpp"

namespace kugi::regret {

/// The cuts of one search. A rough copy is kept variable by variable, so that all of them can be evaluated at
/// a point in a few vector passes. When it is full, the cut that has gone unused longest makes way.
class CutPool {
 public:
  explicit CutPool(int variables);

  /// Returns the cut's place.
  int add(Cut cut);
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  /// The places, by when their cuts were last used.
  [[nodiscard]] std::vector<int> latest_first() const;
  /// Marks the cut as used.
  const Cut& use(int place);
  /// Up to `count` places with their cuts' rough values at `point`, highest first.
  const std::vector<lp::Entry>& highest_at(std::span<const double> point, int count, WorkMeter& meter);

 private:
  int capacity_;
  std::vector<Cut> cuts_;
  std::vector<std::int64_t> last_used_;
  std::int64_t clock_ = 0;
  std::vector<float> rough_;  // by variable, then by place; the constants come last
  std::vector<float> values_;
  std::vector<lp::Entry> highest_;
};

}  // namespace kugi::regret
