// Good solutions agree on most variables, so the cut tree on just those that a few of them use is small. It
// finds their best blend by the regret itself, which the DS objective of the local search only estimates.
#pragma once

#include <optional>
#include <span>

#include "problems/criteria/regret/cut_tree.hpp"

namespace kugi::regret {

/// Belongs to one thread.
class Recombiner {
 public:
  Recombiner(const Problem& problem, RivalPool& rivals) : problem_(problem), rivals_(rivals) {}

  /// Whether a search can be of use on this problem, whatever its parents.
  [[nodiscard]] bool applies() const;
  /// Searches the variables of the first parents, and offers what it finds to the run, which must have a
  /// solution. It takes as many parents as its last searches suggest that `effort` allows. False if
  /// they are all alike, or too much for the tree.
  bool search(std::span<const Solution* const> parents, Work effort, Budget& budget);
  /// From 0 to 1. It is low where the tree is so weak that it can take hardly more than one solution.
  [[nodiscard]] double promise() const;

 private:
  [[nodiscard]] Selection choose_core(std::span<const Solution* const> parents) const;

  const Problem& problem_;
  RivalPool& rivals_;
  Cutoff cutoff_;
  std::optional<CutTree> tree_;  // kept, for its cuts and pseudocosts
  double extra_variables_ = 15;  // beyond the first parent's
};

}  // namespace kugi::regret
