// The rival's problem when a wide variable is uncertain. Against x, the worst cost of that variable adds
//
//   max(low (x - y), high (x - y))  =  low (x - y) + width max(x - y, 0)
//
// to the regret. So the rival pays the low cost, and saves the width on each unit by which it stays below x.
// That is concave, with a kink at x. Where x is at an end of the variable's range it is linear after all.
// Otherwise a binary z says which side of the kink y is on, and the saving s has the rows
//
//   s <= (x - lower) z,     s + y + (upper - x) z <= upper
//
// whose relaxation is the chord over the range, the tightest there is.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lp/simplex.hpp"
#include "problems/criteria/kink.hpp"
#include "problems/criteria/regret/problem.hpp"

namespace kugi::regret {

/// What any rival pays against one x. The regret against it is x's cost under `costs`, less that.
struct RivalCosts {
  /// `linear` holds the other variables' costs, and x is `point`.
  RivalCosts(const Problem& problem, std::vector<double> linear, const Solution& point);

  [[nodiscard]] double saving(const Solution& rival) const;
  [[nodiscard]] double of(const Solution& rival) const { return rival.cost(costs, -saving(rival)); }

  std::vector<double> costs;
  std::vector<Kink> kinks;
};

/// Finds the best rival when there are kinks. It remembers the ranges that it derives.
class KinkSolver {
 public:
  /// `feasible` is any solution.
  KinkSolver(const Problem& problem, const Solution& feasible, WorkMeter& meter);

  /// As an oracle would. The query's own costs are ignored, and it must have a start.
  [[nodiscard]] Oracle::Answer solve(const RivalCosts& costs, const Oracle::Query& query, Budget& budget);

 private:
  [[nodiscard]] lp::Column range_of(int variable, Budget& budget);

  const Problem& problem_;
  lp::Simplex simplex_;
  std::map<int, lp::Column> ranges_;
};

/// For a problem whose regret is unbounded: a scenario in which the rival is, and the variable to blame.
struct UnboundedScenario {
  [[nodiscard]] static UnboundedScenario of(const Problem& problem, WorkMeter& meter);

  std::vector<double> costs;
  std::string cause;
};

}  // namespace kugi::regret
