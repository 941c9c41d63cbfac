// The exact methods of the literature (Montemanni and others). Each rival y bounds the rival's best cost from
// above, whatever x is, so a master problem over the rivals found so far bounds the regret from below:
//
//   minimise   high.x - t    such that   t <= sum over y of (low + (high - low) x),  for each known y
#include <algorithm>

#include "engine/mip/solve.hpp"
#include "problems/regret/methods.hpp"
#include "problems/regret/prover.hpp"

namespace kugi::regret {
namespace {

lp::Row rival_cut(const Problem& problem, const Selection& rival) {
  lp::Row cut{{{problem.variables(), 1}}, -infinity, real(total(problem.low, rival))};
  for (const int variable : rival) {
    if (problem.width(variable) > 0) cut.entries.push_back({variable, -real(problem.width(variable))});
  }
  return cut;
}

// False if there is no solution.
bool start_from_midpoint(Evaluator& evaluator, Budget& budget) {
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, unlimited_work, 0.3);
  if (midpoint) midpoint->evaluate(evaluator, budget);
  return midpoint.has_value();
}

mip::Model master_over(const Problem& problem, const std::vector<Selection>& rivals) {
  mip::Model master = mip::Model::binary(problem.variables(), problem.family->rows());
  master.set_costs(problem.high);
  double least_cost = 0;
  for (const Cost low : problem.low) least_cost += real(std::min<Cost>(low, 0));
  master.add_column({-1, least_cost, real(total(problem.high, rivals.front()))}, false);
  for (const Selection& rival : rivals) master.add_row(rival_cut(problem, rival));
  return master;
}

// The incumbent, and the first few of the pool.
std::vector<Selection> first_rivals(const Evaluator& evaluator, const Run& run) {
  std::vector<Selection> rivals = evaluator.pool().all();
  rivals.resize(std::min(size_of(rivals), 20));
  rivals.push_back(selection_of(run.best()->nonzeros));
  return rivals;
}

Selection x_of(const mip::Point& point) { return selection_from(std::span(point).first(point.size() - 1)); }

class BendersProver final : public Prover {
 public:
  BendersProver(const Evaluator& evaluator, const Run& run)
      : master_(master_over(evaluator.problem(), first_rivals(evaluator, run))),
        tree_(make_copies(evaluator, run), run, 30) {}

  void take_turn(Work turn, Budget& budget) override { tree_.take_turn(turn, budget); }

 private:
  [[nodiscard]] std::vector<mip::BranchAndCut> make_copies(const Evaluator& evaluator, const Run& run) const {
    std::vector<mip::BranchAndCut> copies;
    for (int thread = 0; thread < evaluator.threads(); ++thread) {
      mip::Hooks hooks{.judges_integers = true};
      hooks.lazy_rows = [this, judge = std::make_shared<Evaluator>(evaluator.problem(), evaluator.pool())](
                            const mip::Point& point, Budget& budget) {
        const lp::Row cut = rival_cut(judge->problem(), judge->evaluate(x_of(point), "tree", budget).rival);
        return master_.satisfies(cut, point) ? std::vector<lp::Row>{} : std::vector{cut};
      };
      copies.emplace_back(master_, run.cutoff(), std::move(hooks));
    }
    return copies;
  }

  mip::Model master_;
  TreeProver<mip::BranchAndCut> tree_;
};

}  // namespace

std::unique_ptr<Prover> make_benders_prover(const Evaluator& evaluator, const Run& run) {
  return std::make_unique<BendersProver>(evaluator, run);
}

void benders_decomposition(Evaluator& evaluator, const SolveOptions& options, Budget& budget) {
  const Problem& problem = evaluator.problem();
  if (!start_from_midpoint(evaluator, budget)) return;
  std::vector<Selection> rivals = first_rivals(evaluator, budget.run());
  mip::Model master = master_over(problem, rivals);

  while (!budget.exhausted()) {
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
        mip::search(master, best.cutoff(), hooks, budget, {.publishes_nodes = true}, options.threads));
    if (!best.solutions().empty() && !budget.exhausted()) {
      rivals.push_back(evaluator.evaluate(best.solutions().front().selection, "master", budget).rival);
      master.add_row(rival_cut(problem, rivals.back()));
    }
    budget.run().finish_iteration();
  }
}

void benders_branch_and_cut(Evaluator& evaluator, const SolveOptions& /*options*/, Budget& budget) {
  if (start_from_midpoint(evaluator, budget))
    BendersProver(evaluator, budget.run()).take_turn(unlimited_work, budget);
}

}  // namespace kugi::regret
