#pragma once

#include <span>
#include <vector>

#include "engine/budget.hpp"
#include "engine/mip/cuts/cliques.hpp"
#include "engine/mip/cuts/variable_bounds.hpp"
#include "engine/mip/relaxation.hpp"

namespace kugi::mip {

/// Runs every separator on a model's LP, and picks the cuts that are worth a row.
class CutFinder {
 public:
  /// `model` must outlive this.
  CutFinder(const Model& model, std::span<const Implication> implications)
      : model_(model), variable_bounds_(model, implications), conflicts_(model, implications) {}

  /// `relaxation` must have just been solved. The cuts hold wherever the bounds of `domain` do.
  [[nodiscard]] std::vector<FoundCut> find(Relaxation& relaxation, const Domain& domain,
                                           Budget& budget) const;

 private:
  void separate_variable_bounds(CutWorkbench& bench) const;

  const Model& model_;
  VariableBounds variable_bounds_;
  ConflictGraph conflicts_;
};

}  // namespace kugi::mip
