// The dual of the protection (protection.hpp) goes into the objective. The LP is weak, since a plan that is
// spread thinly has only small deviations, but it takes any variables. A range of thresholds makes it
// stronger.
#include <cmath>

#include "engine/mip/completer.hpp"
#include "engine/mip/solve.hpp"
#include "problems/criteria/budget/methods.hpp"

namespace kugi::budgeted {

namespace {

// Nothing if an LP cannot fill in the further columns.
std::optional<DebugSolution> completed(const DebugSolution& followed, const mip::Model& model,
                                       Budget& budget) {
  std::vector<bool> is_held(followed.values.size(), true);
  is_held.resize(model.columns(), false);
  const mip::Point point = model.rounded(mip::Completer(model, is_held).complete(followed.values, budget));
  if (!model.is_solution(point)) return std::nullopt;
  return mip::debug_solution_at(model, point, model.objective(point));
}

}  // namespace

mip::Model compact_model(const Problem& problem, mip::Model model, ThresholdRange range) {
  model = with_costs(std::move(model), problem.nominal);
  model.offset = problem.objective(problem.constant + std::floor(problem.budget) * range.least, range.least);
  const bool all_deviate = problem.budget == problem.uncertain_costs;
  std::vector<UncertainTerm> terms = problem.terms;
  for (const auto& [kink, ends] : problem.either_sign) {
    // What the kink saves below zero, the deviation then takes back.
    if (all_deviate) terms[kink.variable].if_negative = 0;
    if (!all_deviate) kink.add_to(model, ends, problem.is_integral);
  }
  // What is above the range always counts, and what is below it is in the offset.
  for (UncertainTerm& term : terms) {
    model.program.columns[term.variable].cost += std::max(0.0, term.if_positive - range.most);
    term.if_positive = std::clamp(term.if_positive, range.least, range.most) - range.least;
    if (problem.has_thresholds) term.if_negative = 0;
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

std::optional<ThresholdRange> saved_range(const Run& run) {
  const Bookmark bookmark = run.bookmark(compact_tree);
  const auto ends = bookmark.cutoff() ? bookmark.recall<std::pair<double, double>>("range") : std::nullopt;
  return ends ? std::optional(ThresholdRange{ends->first, ends->second}) : std::nullopt;
}

void solve_compact(const Problem& problem, const Family& plans, ThresholdRange range,
                   const Settings& settings, Budget& budget) {
  Run& run = budget.run();
  const int variables = plans.variables();
  mip::Model model = compact_model(problem, plans.model(), range);
  // Some best threshold is a deviation, so nothing is lost, and the proof is exact.
  if (problem.is_counted_exactly()) std::fill(model.integer.begin() + variables, model.integer.end(), true);
  const auto name_of = [&](int column) {
    return column < variables ? run.vocabulary().name_of(column) : "(protection)";
  };
  mip::Options tree{
      .cutoff = range.most < infinity ? run.cutoff().value() : infinity,
      .hooks = lazy_row_hooks(plans, all_variables(plans)),
      .threads = settings.threads,
      .search = {.proves_run = true, .publication = {"the compact model, by branch-and-cut", name_of}},
      .techniques = techniques_of(settings),
      .seed = settings.seed};
  const Bookmark& bookmark = tree.search.bookmark = run.bookmark(compact_tree);
  if (const std::pair ends(range.least, range.most);
      bookmark.recall<std::pair<double, double>>("range") != ends) {
    bookmark.forget();
    bookmark.note("incumbent", mip::Point{});
    bookmark.note("range", ends);
  }
  if (const std::optional<Run::Solution> best = run.best()) {
    tree.start = Solution::of(best->nonzeros).point(variables);
  }
  if (run.debug_solution()) tree.search.debug_solution = completed(*run.debug_solution(), model, budget);
  tree.hooks.on_solution = [&](const mip::Point& point, double /*objective*/) {
    problem.offer(Solution::at(point, variables), "tree", run);
  };
  const mip::Result result = mip::solve(model, budget, tree);
  if (result.status == lp::Status::unbounded) run.declare_unbounded();
  run.raise_bound_on_improvements(result.status == lp::Status::optimal ? infinity : result.bound);
}

}  // namespace kugi::budgeted
