#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "problems/criteria/regret/rival_costs.hpp"

namespace kugi::regret {

/// Solutions that were best in some scenario. Each gives a lower bound on any solution's regret for the price
/// of one sum. When the pool is full, the rival that has gone unused longest makes way. Safe to share.
class RivalPool {
 public:
  void add(const Solution& rival);
  /// The rival that pays least.
  [[nodiscard]] std::optional<Oracle::Found> cheapest(const RivalCosts& costs, WorkMeter& meter);
  [[nodiscard]] std::vector<Solution> all() const;

  /// Notes those last used in the run's checkpoint, if it keeps one.
  void note_in(const Run& run) const;
  void recall_from(const Run& run);

 private:
  struct Member {
    Solution solution;
    std::int64_t last_used;
  };
  mutable std::mutex mutex_;
  std::vector<Member> members_;
  std::int64_t clock_ = 0;
};

}  // namespace kugi::regret
