// The exact methods of the literature (Montemanni and others). Each rival y bounds the rival's best cost from
// above, whatever x is, so a master problem over the rivals found so far bounds the regret from below:
//
//   minimise   high.x - t    such that   t <= sum over y of (low + (high - low) x),  for each known y
#include <algorithm>
#include <mutex>

#include "engine/mip/solve.hpp"
#include "problems/regret/methods.hpp"

namespace kugi::regret {
namespace {

lp::Row rival_cut(const Problem& problem, const Selection& rival) {
  lp::Row cut{{{problem.variables(), 1}}, -infinity, real(total(problem.low, rival))};
  for (const int variable : rival) {
    if (problem.width(variable) > 0) cut.entries.push_back({variable, -real(problem.width(variable))});
  }
  return cut;
}

// Starts from the midpoint solution and its rival. Nothing if there is no solution.
std::optional<mip::Model> first_master(Evaluator& evaluator, Budget& budget) {
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, unlimited_work, 0.3);
  if (!midpoint) return std::nullopt;
  midpoint->evaluate(evaluator, budget);
  evaluator.pool().add(midpoint->solution);

  const Problem& problem = evaluator.problem();
  mip::Model master = mip::Model::binary(problem.variables(), problem.family->rows());
  master.set_costs(problem.high);
  double least_cost = 0;
  for (const Cost low : problem.low) least_cost += real(std::min<Cost>(low, 0));
  master.add_column({-1, least_cost, real(total(problem.high, midpoint->solution))}, false);
  for (const Selection& rival : evaluator.pool().all()) master.add_row(rival_cut(problem, rival));
  return master;
}

Selection x_of(const mip::Point& point) { return selection_from(std::span(point).first(point.size() - 1)); }

}  // namespace

void benders_decomposition(Evaluator& evaluator, const SolveOptions& options, Budget& budget) {
  const Problem& problem = evaluator.problem();
  std::optional<mip::Model> master = first_master(evaluator, budget);
  std::vector<Selection> rivals = evaluator.pool().all();

  while (master && !budget.exhausted()) {
    // The master's objective is worked out in whole numbers, so that its optimum is an exact bound.
    Shortlist best({.below = round_up(budget.run().cutoff().value())});
    mip::Hooks hooks{.judges_integers = true};
    hooks.lazy_rows = [&](const mip::Point& point, Budget& /*own*/) {
      const Selection solution = x_of(point);
      const std::vector<Cost> costs = problem.worst_scenario(solution);
      Cost least = no_cost;
      for (const Selection& rival : rivals) least = std::min(least, total(costs, rival));
      best.offer(solution, total(costs, solution) - least);
      return std::vector<lp::Row>{};
    };
    budget.run().raise_bound(
        mip::search(*master, best.cutoff(), hooks, budget, {.publishes_nodes = true}, options.threads));
    if (!best.solutions().empty() && !budget.exhausted()) {
      rivals.push_back(evaluator.evaluate(best.solutions().front().selection, "master", budget).rival);
      master->add_row(rival_cut(problem, rivals.back()));
    }
    budget.run().finish_iteration();
  }
}

void benders_branch_and_cut(Evaluator& evaluator, const SolveOptions& options, Budget& budget) {
  const std::optional<mip::Model> master = first_master(evaluator, budget);
  if (!master) return;
  Evaluator judge(evaluator.problem(), evaluator.pool());
  std::mutex judge_mutex;
  mip::Hooks hooks{.judges_integers = true};
  hooks.lazy_rows = [&](const mip::Point& point, Budget& own) {
    const std::scoped_lock lock(judge_mutex);
    const lp::Row cut = rival_cut(judge.problem(), judge.evaluate(x_of(point), "tree", own).rival);
    return master->satisfies(cut, point) ? std::vector<lp::Row>{} : std::vector{cut};
  };
  mip::search(*master, budget.run().cutoff(), hooks, budget, {.proves_run = true, .publishes_nodes = true},
              options.threads);
}

}  // namespace kugi::regret
