#include "engine/mip/solve.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace kugi::mip {
namespace {

struct TreeOutcome {
  double bound;
  bool saw_unbounded = false;
};

bool has_empty_range(const Model& model) {
  const Domain domain(model);
  for (int column = 0; column < model.columns(); ++column) {
    if (domain.lower(column) > domain.upper(column)) return true;
  }
  return std::ranges::any_of(model.program.rows, [](const lp::Row& row) { return row.lower > row.upper; });
}

TreeOutcome run_tree(const Model& model, const Cutoff& cutoff, const Hooks& hooks, Budget& budget,
                     SearchOptions options, int threads) {
  if (has_empty_range(model)) return {cutoff.value()};
  std::vector<BranchAndCut> copies;
  copies.reserve(threads);
  for (int thread = 0; thread < threads; ++thread) copies.emplace_back(model, cutoff, hooks);
  options.jump_after = 30;
  TreeOutcome outcome{Search(std::span(copies), cutoff, options).run(budget).bound};
  outcome.saw_unbounded = std::ranges::any_of(copies, &BranchAndCut::saw_unbounded);
  return outcome;
}

// With rational data and an unbounded relaxation, the model is unbounded if it has any solution at all.
lp::Status classify_unbounded(Model model, Budget& budget, const Hooks& hooks) {
  for (lp::Column& column : model.program.columns) column.cost = 0;
  Options options;
  options.hooks.lazy_rows = hooks.lazy_rows;
  const Result feasibility = solve(model, budget, options);
  return feasibility.solution ? lp::Status::unbounded : feasibility.status;
}

bool is_solution(const Model& model, const Point& point, const Hooks& hooks, Budget& budget) {
  for (int column = 0; column < model.columns(); ++column) {
    const auto [cost, lower, upper] = model.program.columns[column];
    const double value = point[column];
    if (value < lower - 1e-9 || value > upper + 1e-9 ||
        (model.integer[column] && value != std::floor(value))) {
      return false;
    }
  }
  return !model.broken_row(point) &&
         (!hooks.lazy_rows || (hooks.lazy_rows(point, budget).empty() && !budget.exhausted()));
}

Point complete_by_lp(const Model& model, const Point& first_columns, Budget& budget) {
  lp::Simplex simplex(model.program);
  for (int column = 0; column < size_of(first_columns); ++column) {
    simplex.set_bounds(column, first_columns[column], first_columns[column]);
  }
  simplex.solve(budget);
  Point point = simplex.values();
  for (int column = 0; column < model.columns(); ++column) {
    const lp::Column& range = model.program.columns[column];
    point[column] = column < size_of(first_columns)
                        ? first_columns[column]
                        : std::max(range.lower, std::min(point[column], range.upper));
  }
  return point;
}

}  // namespace

Result solve(const Model& model, Budget& budget, const Options& options) {
  Result result;
  Cutoff cutoff(options.cutoff);
  std::mutex mutex;
  const bool whole = model.has_whole_objective();
  Hooks hooks = options.hooks;
  hooks.on_solution = [&](const Point& point, double objective) {
    const std::scoped_lock lock(mutex);
    if (objective >= std::min(result.objective, options.cutoff)) return;
    result.solution = point;
    result.objective = objective;
    cutoff.set(whole ? objective : objective - optimality_tolerance(objective));
    if (options.hooks.on_solution) options.hooks.on_solution(point, objective);
  };
  if (options.start) {
    const Point start = size_of(*options.start) < model.columns()
                            ? complete_by_lp(model, *options.start, budget)
                            : *options.start;
    if (is_solution(model, start, hooks, budget)) hooks.on_solution(start, model.objective(start));
  }

  const TreeOutcome tree = run_tree(model, cutoff, hooks, budget, options.search, options.threads);
  result.bound = tree.bound;
  if (tree.saw_unbounded) {
    result.status = classify_unbounded(model, budget, hooks);
  } else if (cutoff.prunes(tree.bound)) {
    result.status = result.solution ? lp::Status::optimal : lp::Status::infeasible;
    result.bound = std::min(result.objective, options.cutoff);
  }
  return result;
}

double search(const Model& model, const Cutoff& cutoff, const Hooks& hooks, Budget& budget,
              SearchOptions options, int threads) {
  return run_tree(model, cutoff, hooks, budget, options, threads).bound;
}

double search(const Model& model, Shortlist& shortlist, Budget& budget, Hooks hooks) {
  hooks.on_solution = [&](const Point& point, double objective) {
    shortlist.offer(selection_from(point), std::llround(objective));
  };
  return search(model, shortlist.cutoff(), hooks, budget);
}

}  // namespace kugi::mip
