// The dual of the protection (protection.hpp) goes into the objective. The LP is weak, since a plan that is
// spread thinly has only small deviations, but it takes any variables.
#include <cmath>

#include "engine/mip/solve.hpp"
#include "problems/criteria/budget/methods.hpp"

namespace kugi::budgeted {

mip::Model compact_model(const Problem& problem, mip::Model model) {
  model = with_costs(std::move(model), problem.nominal);
  model.offset = problem.steps * problem.constant;
  const bool all_deviate = problem.budget == problem.uncertain_costs;
  std::vector<UncertainTerm> terms = problem.terms;
  for (const auto& [kink, range] : problem.either_sign) {
    // What the kink saves below zero, the deviation then takes back.
    if (all_deviate) terms[kink.variable].if_negative = 0;
    if (!all_deviate) kink.add_to(model, range, problem.is_integral);
  }
  std::erase_if(terms, [](UncertainTerm term) { return term.if_positive == 0 && term.if_negative == 0; });
  for (const auto [column, weight] : add_protection(model, terms, problem.budget)) {
    model.program.columns[column].cost += weight;
  }
  for (lp::Column& column : model.program.columns) {
    column.cost *= problem.steps;
    if (problem.is_counted_exactly()) column.cost = std::nearbyint(column.cost);
  }
  return model;
}

void solve_compact(const Problem& problem, const Family& plans, const Settings& settings, Budget& budget) {
  Run& run = budget.run();
  const int variables = plans.variables();
  mip::Model model = compact_model(problem, plans.model());
  // Some best threshold is a deviation, so nothing is lost, and the proof is exact.
  if (problem.is_counted_exactly() && !getenv("CONT"))
    std::fill(model.integer.begin() + variables, model.integer.end(), true);
  const auto name_of = [&](int column) {
    return column < variables ? run.vocabulary().name_of(column) : "(protection)";
  };
  mip::Options tree{
      .hooks = lazy_row_hooks(plans, all_variables(plans)),
      .threads = settings.threads,
      .search = {.proves_run = true, .publication = {"the compact model, by branch-and-cut", name_of}},
      .techniques = techniques_of(settings),
      .seed = settings.seed};
  if (const std::optional<Run::Solution> best = run.best())
    tree.start = Solution::of(best->nonzeros).point(variables);
  tree.hooks.on_solution = [&](const mip::Point& point, double /*objective*/) {
    problem.offer(Solution::at(point, variables), "tree", run);
  };
  const mip::Result result = mip::solve(model, budget, tree);
  if (result.status == lp::Status::unbounded) run.declare_unbounded();
  run.raise_bound(result.status == lp::Status::optimal ? run.cutoff().value() : result.bound);
}

}  // namespace kugi::budgeted
