// The regret bounds, from weak to strong, as `kugi bound` lists them.
#include "problems/criteria/regret/prover.hpp"
#include "problems/criteria/regret/regret.hpp"

namespace kugi::regret {
namespace {

MeasuredBound half_midpoint_regret(const Problem& problem, Budget& budget) {
  constexpr Work effort = 2000 * work_per_millisecond;  // for each of the two solves, which may be endless
  RivalPool pool;
  Evaluator evaluator(problem, pool);
  if (const auto midpoint = Midpoint::find(evaluator, budget, effort, 0.5)) {
    const Budget::Slice slice(budget, effort);
    midpoint->evaluate(evaluator, budget);
  }
  return {budget.run().bound()};
}

// Every prover starts from the same rival: the incumbent's.
MeasuredBound root_of(const NamedProver& named, const Problem& problem, const Solution& rival,
                      Budget& budget) {
  RivalPool pool;
  pool.add(rival);
  const Evaluator evaluator(problem, pool);
  const Settings defaults;
  const std::unique_ptr<Prover> prover = named.make(evaluator, defaults, budget);
  if (!prover) return {};
  const MeasuredBound measured = prover->bound_root(budget);
  return {std::max(measured.bound, 0.0), measured.pegged};
}

}  // namespace

std::vector<NamedProver> named_provers(const Problem& problem) {
  const Family& family = *problem.plans;
  std::vector<NamedProver> provers{
      {"benders-lp", "the LP with the cuts of a few fixed rivals",
       [&family](const Evaluator& evaluator, const Settings& settings, Budget& budget) {
         return family.is_binary() && family.variables() > most_variables_for_a_tree
                    ? nullptr
                    : make_benders_prover(evaluator, settings, budget.run(), all_variables(family));
       }}};
  if (!family.is_binary()) return provers;
  provers.push_back({"game", "repeated play against a rival who mixes",
                     [](const Evaluator& evaluator, const Settings& /*settings*/, Budget& budget) {
                       return make_game_prover(evaluator, budget.run());
                     },
                     false});
  provers.push_back({"cut-lp", "the LP with cuts at fractional points",
                     [&family](const Evaluator& evaluator, const Settings& /*settings*/, Budget& budget) {
                       return make_cut_prover(evaluator, budget.run(), all_variables(family));
                     }});
  if (const Tailoring& own = problem.tailoring; own.make_prover != nullptr) {
    provers.push_back({own.prover_name, own.prover_idea,
                       [&own](const Evaluator& evaluator, const Settings& /*settings*/, Budget& budget) {
                         return own.make_prover(evaluator, budget);
                       }});
  }
  return provers;
}

std::vector<BoundingProcedure> bounding_procedures(const Problem& problem, Budget& budget) {
  RivalPool pool;
  const Solution rival =
      Evaluator(problem, pool).assess(Solution::of(budget.run().best()->nonzeros), budget).rival;
  const auto dominance = [&problem](Budget& /*own*/) {
    // A matrix of cities has loops, which are not variables at all.
    const bool applies =
        problem.tailoring.dominated != nullptr && problem.family.plan_kind() != Plan::Kind::tour;
    const int pegged = applies ? size_of(problem.tailoring.dominated(problem)) : 0;
    return pegged > 0 ? MeasuredBound{0, pegged} : MeasuredBound{};
  };
  std::vector<BoundingProcedure> procedures{
      {"dominance", "pegs what others can always stand in for", dominance},
      {"half-midpoint", "half the regret of the midpoint's optimum",
       [&problem](Budget& own) { return half_midpoint_regret(problem, own); }}};
  for (const NamedProver& prover : named_provers(problem)) {
    procedures.push_back({prover.name, prover.idea, [&problem, rival, prover](Budget& own) {
                            return root_of(prover, problem, rival, own);
                          }});
  }
  return procedures;
}

}  // namespace kugi::regret
