// Nested cores (after Vimont, Boussier and Vasquez). Rank the items by the size of their reduced cost
// in the LP. To flip an item is to move it from the bound that the LP favours, and raises the bound by that
// much. Core k holds the solutions whose dearest flip is item k, so each solution is in one core. The first
// cores are small and hold the best solutions, and the search ends where one flip costs more than the gap.
#pragma once

#include <optional>

#include "engine/dense/dense_tree.hpp"
#include "engine/solution_pool.hpp"

namespace kugi::dense {

struct Options {
  int threads = 1;
  bool proves_run = false;  ///< As in SearchOptions.
  std::optional<DebugSolution> debug_solution;
  Bookmark bookmark{};  ///< Each core is a section of its tree. Not for a model that counts items.
};

/// Passes `on_solution` every solution below the cutoff, as that falls. Returns the bound it reached.
double solve(const Model& model, const Cutoff& cutoff, const OnSolution& on_solution, Budget& budget,
             const Options& options);
double solve(const Model& model, SolutionPool& pool, Budget& budget, int threads = 1);

}  // namespace kugi::dense
