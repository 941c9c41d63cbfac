// A fractional plan that learns by projected gradient steps (Zinkevich, 2003). A best reply to each rival
// would leap between far corners. This moves a little, so it settles where the rivals are equally bad for it.
#pragma once

#include <span>
#include <vector>

#include "problems/criteria/regret/problem.hpp"

namespace kugi::regret {

/// It only guides the rivals, so it need not meet the family's rows exactly.
class HedgedPlan {
 public:
  /// `multipliers` are the LP's, by row, under costs like those to come.
  HedgedPlan(const Problem& problem, const Selection& start, std::vector<double> multipliers);

  /// Moves towards what is cheap under `costs`. Saving a whole interval's width moves a variable by `length`.
  void step(std::span<const double> costs, double length, WorkMeter& meter);
  [[nodiscard]] const std::vector<double>& point() const { return point_; }

 private:
  void renew_lazy_rows(WorkMeter& meter);
  void project(double length, WorkMeter& meter);

  const Family& family_;
  std::vector<lp::Row> rows_;  // the family's own, and then lazy ones
  int own_rows_;
  std::vector<double> multipliers_;  // by row, in units of cost
  std::vector<double> mobility_;     // by variable: how far a unit of cost moves it, in a step of length 1
  std::vector<double> point_;        // outside [0, 1] only during a step
};

}  // namespace kugi::regret
