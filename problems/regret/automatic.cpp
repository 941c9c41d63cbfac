// Good solutions from priced costs first, then branch-and-cut for the bound.
#include <set>

#include "problems/regret/methods.hpp"
#include "problems/regret/pricing.hpp"

namespace kugi::regret {

void automatic(Evaluator& evaluator, const SolveOptions& options, Budget& budget) {
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, 200 * work_per_millisecond, 0.2);
  if (!midpoint) return;
  Pricing pricing(evaluator.problem());
  {
    const Budget::Slice slice(budget, unlimited_work, 0.7);
    const std::vector<Selection> descent = pricing.descend(midpoint->solution, evaluator.oracle(), budget);
    evaluator.evaluate(descent.back(), "priced", budget);
    const Pricing::Costs priced = pricing.priced_costs(pricing.relax(descent.back(), budget).multipliers);
    for (const Scored& candidate :
         evaluator.oracle().solve({priced.costs, {.keep = 100}}, budget).solutions) {
      evaluator.challenge(candidate.selection, "priced", budget);
    }
  }
  benders_branch_and_cut(evaluator, options, budget);
}

}  // namespace kugi::regret
