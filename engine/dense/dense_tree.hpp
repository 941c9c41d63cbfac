// Branch-and-bound for a dense model. The number of items taken is branched on first, which tightens the LP
// a great deal (Vasquez and Hao). A node that has few affordable flips left goes to the flip matcher.
#pragma once

#include <functional>
#include <optional>

#include "engine/dense/dense_model.hpp"
#include "engine/dense/flip_matcher.hpp"
#include "engine/search_problem.hpp"
#include "lp/dense_simplex.hpp"

namespace kugi::dense {

/// Gets solutions and their objectives, and lowers the cutoff as it sees fit.
using OnSolution = std::function<void(const Selection&, Cost)>;

class Tree {
 public:
  /// The references, `relaxation` aside, must outlive the search.
  Tree(const Model& model, const Relaxation& relaxation, const Cutoff& cutoff, const OnSolution& on_solution,
       FlipMatcher& matcher);

  double bound(Budget& budget);
  void peg(Pegs& pegs, Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo() { simplex_.pop(); }

 private:
  [[nodiscard]] int count_column() const { return items_ + 1; }
  /// As the LP counts it.
  [[nodiscard]] double cutoff() const { return std::min(cutoff_.value() - floor_, ceiling_); }
  void list_flips();
  void rank_rows();
  [[nodiscard]] bool allows_count(int count) const;
  void match_flips(Budget& budget);
  [[nodiscard]] Split split_on_count() const;
  [[nodiscard]] Split split_on_item() const;

  const Model& model_;
  int items_;
  double floor_, ceiling_;
  const Cutoff& cutoff_;
  const OnSolution& on_solution_;
  FlipMatcher& matcher_;
  lp::DenseSimplex simplex_;
  const lp::ProvenBound* proof_ = nullptr;
  FlipMatcher::Neighbourhood neighbourhood_;
  std::vector<char> base_;
};

}  // namespace kugi::dense
