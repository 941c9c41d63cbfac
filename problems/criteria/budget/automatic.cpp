// No one nominal solve may take all the time, so the threshold search is repeated with more and more effort
// for each. Where they are hard for general branch-and-cut, the compact model may cost little more than one
// of them, and it gets a turn between the searches.
#include <cmath>

#include "problems/criteria/budget/methods.hpp"
#include "problems/criteria/budget/threshold_tree.hpp"

namespace kugi::budgeted {

namespace {

// Most nominal solves are done in this.
Work first_effort(const Family& plans) {
  constexpr int passes = 2000;
  return 20 * work_per_millisecond + passes * plans.typical_size();
}

}  // namespace

MeasuredBound threshold_bound(const Problem& problem, Budget& budget) {
  ThresholdTree(problem, problem.family, 1, budget.run()).search(first_effort(problem.family), budget);
  return {budget.run().bound()};
}

void automatic(const Problem& problem, const Family& plans, const Settings& settings, Budget& budget) {
  constexpr int growth = 8, compact_efforts = 4;
  if (!problem.has_thresholds) return solve_compact(problem, plans, {}, settings, budget);
  const bool is_general = &plans != &problem.family || !problem.has_own_solver;
  Run& run = budget.run();
  ThresholdTree tree(problem, plans, settings.threads, run);
  if (run.stop() == Stop::proved || run.stop() == Stop::part_finished) return;
  const Bookmark bookmark = run.bookmark("thresholds");
  // A run that was stopped in the compact model carries on there.
  std::optional<ThresholdRange> resumed = saved_range(run);
  for (int round = bookmark.recall<int>("round").value_or(0);; ++round) {
    bookmark.note("round", round);
    const Work effort = first_effort(plans) *
                        std::min(std::pow(growth, round), unlimited_work / first_effort(plans) / growth);
    const ThresholdRange open = resumed ? *resumed : tree.open_range();
    const bool is_single = open.least == open.most;
    if ((is_single && is_general) || run.is_part()) {
      return solve_compact(problem, plans, open, settings, budget);
    }
    if (!resumed) {
      const bool was_cut_short = tree.search(is_single ? unlimited_work : effort, budget);
      if (run.stopped() || run.unbounded() || budget.exhausted()) return;
      if (!was_cut_short) return note_left_open("a range of thresholds", budget);
    }
    if (is_general) {
      // The parts of a split may have taken its tree much further than this round would.
      const Budget::Slice slice(budget,
                                std::max(compact_efforts * effort, run.bookmark(compact_tree).work()));
      solve_compact(problem, plans, resumed ? *resumed : tree.open_range(), settings, budget);
      if (run.stopped() || run.unbounded()) return;
    }
    resumed.reset();
    run.bookmark(compact_tree).forget();
  }
}

}  // namespace kugi::budgeted
