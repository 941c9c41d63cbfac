// Solve one scenario, and hope. At the midpoint there is a guarantee (Kasperski and Zielinski, 2006): no
// solution x has less than half the regret of that scenario's optimum m.
//
// Proof. With mid the midpoint costs, and d(x, y) the sum of half the widths times |x - y|, the regret of x
// against y is mid.(x - y) + d(x, y). By the triangle inequality, m's regret is at most its regret against x,
// plus x's own. The first is x's regret against m, plus 2 mid.(m - x). So R(m) <= 2 R(x) + 2 mid.(m - x), and
// the last term is at most m's distance from optimal, in doubled costs.
#include <algorithm>

#include "problems/criteria/regret/methods.hpp"

namespace kugi::regret {
namespace {

std::optional<Midpoint> solve_scenario(Evaluator& evaluator, std::span<const double> costs, Budget& budget,
                                       Work work, double time_share) {
  Oracle::Query query{.costs = costs, .threads = evaluator.threads(), .follows_run = true};
  const Problem& problem = evaluator.problem();
  const std::unique_ptr<Oracle> restricted = problem.is_restricted() ? problem.plans->make_oracle() : nullptr;
  Oracle& oracle = restricted ? *restricted : evaluator.oracle();
  Oracle::Answer answer;
  {
    const Budget::Slice slice(budget, work, time_share);
    answer = oracle.solve(query, budget);
  }
  if (answer.solutions.empty() && !answer.complete) {
    query.good_enough = infinity;
    answer = oracle.solve(query, budget);
  }
  if (answer.is_unbounded()) {
    budget.run().declare_unbounded();
  } else if (!answer.solutions.empty()) {
    return {{std::move(answer.solutions.front().solution), answer.solutions.front().cost, answer.bound}};
  } else if (answer.complete) {
    budget.run().raise_bound(infinity);
  } else {
    note_left_open("whether there is a solution", budget);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Midpoint> Midpoint::find(Evaluator& evaluator, Budget& budget, Work work, double time_share) {
  return solve_scenario(evaluator, evaluator.problem().instance.summed_costs(), budget, work, time_share);
}

void Midpoint::evaluate(Evaluator& evaluator, Budget& budget) const {
  const Problem& problem = evaluator.problem();
  const Assessment assessment = evaluator.evaluate(solution, "midpoint", budget);
  if (budget.run().unbounded()) return;
  if (assessment.at_most == infinity && problem.wide.empty() && !problem.is_restricted()) {
    // Time ran out before any bound on the rival. No cost falls by more than half its width from here.
    const double widths = problem.mean_width(all_variables(problem.family)) * problem.variables();
    const double least_cost = (doubled_bound - widths - 1) / 2;
    problem.offer(solution, solution.cost(problem.high) - least_cost, false, "midpoint", budget.run());
  }
  problem.raise_bound((assessment.at_least - (doubled_cost - doubled_bound)) / 2, budget.run());
  if (!budget.run().stopped()) budget.run().bookmark("midpoint").note("is evaluated", true);
}

bool is_past_midpoint(const Run& run) {
  return run.bookmark("midpoint").recall<bool>("is evaluated") && run.best();
}

bool start_from_midpoint(Evaluator& evaluator, Budget& budget, double time_share) {
  if (is_past_midpoint(budget.run())) return true;
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, unlimited_work, time_share);
  if (midpoint) midpoint->evaluate(evaluator, budget);
  return midpoint && budget.run().best() && !budget.run().unbounded();
}

void fixed_scenario(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  if (settings.scenario == "mid") {
    start_from_midpoint(evaluator, budget, share_for_solving);
    return;
  }
  const Problem& problem = evaluator.problem();
  const bool is_low = (settings.scenario == "low") == (problem.instance.scale.sign > 0);  // or a high profit
  const auto found = solve_scenario(evaluator, is_low ? problem.low : problem.high, budget, unlimited_work,
                                    share_for_solving);
  if (found) evaluator.evaluate(found->solution, "scenario", budget);
}

}  // namespace kugi::regret
