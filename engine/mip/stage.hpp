#pragma once

#include <deque>
#include <optional>

#include "engine/mip/incumbent.hpp"
#include "engine/mip/neighbourhoods.hpp"
#include "engine/mip/presolve/presolve.hpp"

namespace kugi::mip {

/// The work on one presolved model: cuts and heuristics at the root, and then the tree. Once many integers
/// are pegged at the root, presolve can do more, so the stage ends with a model to restart from.
class Stage {
 public:
  struct Outcome {
    double bound = -infinity;
    bool saw_unbounded = false;
    bool is_void = false;  ///< A solution did not survive the way back, so the bound means nothing.
    std::optional<Model> restart;
  };

  /// Works on the last of `chain`, in which each model is the one before it, presolved. The arguments must
  /// outlive the stage.
  Stage(const std::deque<Presolved>& chain, Incumbent& incumbent, const Options& options, Budget& budget);

  [[nodiscard]] Outcome run(Budget& budget);

 private:
  [[nodiscard]] const Model& model() const { return chain_.back().model; }
  bool offer(Point point, double objective, Budget& budget);
  [[nodiscard]] Point incumbent_here() const;

  double work_at_root(BranchAndCut& root, Budget& budget);
  void try_pump(const Point& relaxed, Budget& budget);
  void search_neighbourhood(NeighbourhoodSearch& search, const Point& relaxed, Budget& budget);
  [[nodiscard]] bool should_restart(BranchAndCut& root, double least_share, Budget& budget) const;
  Outcome grow_tree(BranchAndCut root, Budget& budget);

  const std::deque<Presolved>& chain_;
  Incumbent& incumbent_;
  const Options& options_;
  const Budget origin_;
  std::vector<int> original_column_;
  Work started_at_;
  Work root_work_ = 0;
  std::atomic<bool> is_void_ = false;
};

}  // namespace kugi::mip
