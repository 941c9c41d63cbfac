// Clique cuts. A literal is a binary column or its complement. Among literals that conflict in pairs, at most
// one is true. The pairs come from single rows and from probing, and a clique can span many rows.
#pragma once

#include <span>
#include <vector>

#include "engine/mip/cuts/cut_workbench.hpp"

namespace kugi::mip {

class ConflictGraph {
 public:
  ConflictGraph(const Model& model, std::span<const Implication> implications);

  void separate(CutWorkbench& bench) const;

 private:
  [[nodiscard]] static int literal(int column, bool value) { return 2 * column + (value ? 1 : 0); }
  void add_clique(std::vector<int> literals);
  void add_from_side(const Model& model, const lp::Row& row, double sign);
  /// Keeps the candidates that conflict with `chosen`. `marks` is all false, before and after.
  void keep_neighbours(int chosen, const std::vector<std::vector<int>>& cliques, std::vector<int>& candidates,
                       std::vector<char>& marks, WorkMeter& meter) const;
  void extend(std::vector<int>& clique, std::vector<char>& marks, WorkMeter& meter) const;

  std::vector<std::vector<int>> cliques_, cliques_of_;  // the second by literal
};

}  // namespace kugi::mip
