// The min-max regret methods. Each reports its solutions and bounds to the budget's run.
//   fixed_scenario.cpp     fix
//   dual_substitution.cpp  ds, ids-h, ids-b and cs
//   benders.cpp            bd and bc
//   automatic.cpp          auto
#pragma once

#include <optional>

#include "problems/criteria/regret/evaluator.hpp"

namespace kugi::regret {

void fixed_scenario(Evaluator& evaluator, const Settings& settings, Budget& budget);
void dual_substitution(Evaluator& evaluator, const Settings& settings, Budget& budget);
void iterated_ds_hamming(Evaluator& evaluator, const Settings& settings, Budget& budget);
void iterated_ds_best_scenario(Evaluator& evaluator, const Settings& settings, Budget& budget);
void core_selection(Evaluator& evaluator, const Settings& settings, Budget& budget);
void benders_decomposition(Evaluator& evaluator, const Settings& settings, Budget& budget);
void benders_branch_and_cut(Evaluator& evaluator, const Settings& settings, Budget& budget);
void automatic(Evaluator& evaluator, const Settings& settings, Budget& budget);

/// Of a time limit, for a scenario that is to be evaluated too, which is as hard.
inline constexpr double share_for_solving = 0.5;

/// The midpoint scenario's solution, which most methods start from.
struct Midpoint {
  Solution solution;
  double doubled_cost = 0, doubled_bound = 0;

  /// Works for at most `work` and `time_share`, or as long as it takes to find any solution. If there is
  /// none, or no best one, tells the run so.
  [[nodiscard]] static std::optional<Midpoint> find(Evaluator& evaluator, Budget& budget, Work work,
                                                    double time_share);
  /// Evaluates the solution, and reports the bound that follows.
  void evaluate(Evaluator& evaluator, Budget& budget) const;
};

/// Finds and evaluates the midpoint's solution. False if the run is left with no solution.
bool start_from_midpoint(Evaluator& evaluator, Budget& budget, double time_share = 0.3);

/// Whether the run resumes one that had already started from the midpoint.
[[nodiscard]] bool is_past_midpoint(const Run& run);

}  // namespace kugi::regret
