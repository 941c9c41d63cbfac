// A solution's threshold z is the last of its deviations d that the budget G reaches. Its objective is Gz
// plus its cost under c + max(d - z, 0), and with any other z that sum is no less. So one nominal solve for
// each deviation finds the optimum (Bertsimas and Sim, 2003), and a search over ranges of them needs only a
// few (Büsing, Gersing and Koster).
//
// Take a solution whose threshold is from l to u. Fewer than G of its deviations are above u, and they all
// count. The rest of the budget goes on deviations of at least l. So its objective is at least Gl plus its
// cost with d - l added wherever d > u, and one nominal solve bounds the whole range.
#pragma once

#include <memory>
#include <vector>

#include "engine/search_problem.hpp"
#include "problems/criteria/budget/problem.hpp"

namespace kugi::budgeted {

/// A node is a range of thresholds. What is proved of each is kept from one search to the next.
class ThresholdTree {
 public:
  /// The problem must have thresholds. `plans` is its family, or a restriction of that.
  ThresholdTree(const Problem& problem, const Family& plans, int threads, Run& run);

  /// A nominal solve that needs more than `effort` leaves its range open. Returns whether any did.
  bool search(Work effort, Budget& budget);
  /// From the first to the last that may have a better solution than the incumbent. There must be one.
  [[nodiscard]] ThresholdRange open_range() const;

  // For the search driver.

  double bound(Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo() { path_.pop_back(); }
  [[nodiscard]] bool gave_up() const { return gave_up_; }

 private:
  /// Places among the thresholds.
  struct Node {
    int first, last;

    [[nodiscard]] int middle() const { return (first + last) / 2; }
  };

  void relax(Budget& budget);
  [[nodiscard]] double objective_at(double cost) const;
  [[nodiscard]] double cost_at_cutoff() const;
  [[nodiscard]] const Solution* cheapest_in_pool(Budget& budget) const;
  [[nodiscard]] bool pool_beats_cutoff(Budget& budget) const;
  [[nodiscard]] double solve_relaxation(Budget& budget);
  [[nodiscard]] double shown(double threshold) const;

  const Problem& problem_;
  std::unique_ptr<Oracle> oracle_;
  int threads_;
  Run& run_;
  std::vector<double> thresholds_, bounds_;  // ascending, and by threshold
  std::vector<Node> path_;
  std::vector<Solution> pool_;  // all that the oracle has found
  std::vector<double> costs_;   // of the node's relaxation
  Work effort_;
  bool gave_up_ = false, was_cut_short_ = false;
  int solves_ = 0;
};

}  // namespace kugi::budgeted
