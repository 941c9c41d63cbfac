// No mean is above the largest. So under any weights on the scenarios, one nominal solve bounds every
// solution, and the reduced costs of its LP peg variables (engine/multiplier_search.hpp, engine/pegging.hpp).
#include "problems/criteria/scenarios/methods.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/solve.hpp"
#include "engine/pegging.hpp"

namespace kugi::scenario {
namespace {

constexpr std::string_view with_lazy_rows = "dfj";  // far tighter than the compact formulations

// The epigraph must hold every solution below the cutoff. With no cutoff, the search starts from the
// incumbent.
void search_epigraph(const Problem& problem, const mip::Model& epigraph, double cutoff,
                     const Settings& settings, Budget& budget) {
  Run& run = budget.run();
  const int variables = problem.family.variables();
  const auto name_of = [&](int column) {
    return column < variables ? run.vocabulary().name_of(column) : "(scenario's cost)";
  };
  mip::Options tree{.cutoff = cutoff - problem.tolerance_at(cutoff),
                    .threads = settings.threads,
                    .search = {.proves_run = problem.exact,
                               .publication = {"the worst scenario, by branch-and-cut", name_of}},
                    .techniques = techniques_of(settings),
                    .seed = settings.seed};
  if (problem.exact) tree.search.bookmark = run.bookmark("epigraph");
  // A solution does not give the further columns of a compact formulation.
  const bool is_plain = epigraph.columns() == variables + size_of(problem.further_columns());
  if (is_plain) tree.hooks = lazy_row_hooks(*problem.plans, all_variables(problem.family));
  const auto extend = [&](mip::Point& point) {
    const std::vector<double> further =
        problem.further_values(problem.scenario_costs(Solution::at(point, variables)));
    point.insert(point.end(), further.begin(), further.end());
  };
  if (run.debug_solution() && problem.exact && is_plain && run.debug_solution()->beats(cutoff)) {
    DebugSolution& followed = tree.search.debug_solution.emplace(*run.debug_solution());
    extend(followed.values);
    followed.objective += followed.tolerance;
    if (epigraph.columns() > variables) {
      followed.values[variables] += followed.tolerance / epigraph.program.columns[variables].cost;
    }
  }
  if (const std::optional<Run::Solution> best = run.best(); best && cutoff == infinity) {
    tree.start = Solution::of(best->nonzeros).point(variables);
    if (is_plain) extend(*tree.start);
  }
  tree.hooks.on_solution = [&](const mip::Point& point, double /*objective*/) {
    problem.offer(Solution::at(point, variables), "tree", run);
  };
  const mip::Result result = mip::solve(epigraph, budget, tree);
  if (result.status == lp::Status::unbounded) run.declare_unbounded();
  if (!problem.exact) return;
  const bool is_settled =
      result.status == lp::Status::optimal || (result.status == lp::Status::infeasible && cutoff < infinity);
  run.raise_bound(is_settled ? run.cutoff().value() : std::min(result.bound, cutoff));
}

}  // namespace

void solve_epigraph(const Problem& problem, const Settings& settings, Budget& budget) {
  search_epigraph(problem, problem.epigraph(with_lazy_rows), infinity, settings, budget);
}

std::vector<double> weigh_scenarios(const Problem& problem, Budget& budget) {
  // Weighted costs are rounded down to such a part of the integers. A bound that is rounded up needs less.
  const double finest_unit = problem.is_integral ? 0x1p10 : 0x1p40;
  constexpr int passes = 3000, passes_per_scenario = 1000;  // over the family, for one solve and for them all
  constexpr double time_share = 0.3;
  double magnitude = 0;
  for (int scenario = 0; scenario < problem.scenarios(); ++scenario) {
    double sum = problem.family.variables();
    for (const double cost : problem.costs[scenario]) sum += problem.factors[scenario] * std::abs(cost);
    magnitude = std::max(magnitude, sum);
  }
  double unit = finest_unit;
  while (unit * magnitude > real(largest_sum)) unit /= 2;
  const double error = problem.rounding_error();
  const std::unique_ptr<Oracle> oracle = problem.family.make_oracle();
  std::vector<double> costs;
  std::optional<Solution> last;
  const auto relax = [&](WeightedBound& weighted) {
    problem.weigh(weighted.multipliers, costs);
    for (double& cost : costs) cost = std::floor(unit * cost);
    budget.spend(Work{problem.family.variables()} * problem.scenarios());
    Oracle::Answer answer =
        oracle->solve({.costs = costs, .start = last ? &*last : nullptr, .follows_run = true}, budget);
    if (answer.solutions.empty()) return;  // so the value stays infinite, which ends the search
    last = std::move(answer.solutions.front().solution);
    problem.offer(*last, "weighted", budget.run());
    weighted.scenario_costs = problem.scenario_costs(*last);
    std::ranges::transform(weighted.scenario_costs, problem.factors, weighted.scenario_costs.begin(),
                           std::multiplies{});
    weighted.value = answer.bound / unit - problem.weighted_offset(weighted.multipliers) - error;
    problem.raise_bound(weighted.value, budget.run());
  };
  const Budget::Slice slice(budget,
                            work_per_millisecond + (passes + passes_per_scenario * problem.scenarios()) *
                                                       problem.family.typical_size(),
                            time_share);
  return problem.best_multipliers(relax, budget);
}

void automatic(const Problem& problem, const Settings& settings, Budget& budget) {
  const Family& family = problem.family;
  Run& run = budget.run();
  if (!family.is_binary() || family.is_general()) return solve_epigraph(problem, settings, budget);
  std::vector<double> costs;
  const std::vector<double> weights = weigh_scenarios(problem, budget);
  if (run.stopped()) return;
  if (!run.best()) return solve_epigraph(problem, settings, budget);
  problem.weigh(weights, costs);
  const lp::ProvenBound proof = family.make_relaxation()->solve(costs, budget).proof;
  const double floor = proof.value - problem.weighted_offset(weights) - problem.rounding_error();
  problem.raise_bound(floor, run);
  if (run.stopped()) return;
  const double cutoff = run.cutoff().value();
  const double room = std::max(0.0, problem.is_integral ? allowance(floor, cutoff) : cutoff - floor);
  mip::Model epigraph = problem.epigraph(with_lazy_rows);
  Selection kept;
  for (int variable = 0; variable < family.variables(); ++variable) {
    if (proof.reduced_costs[variable] <= room) {
      kept.push_back(variable);
    } else {
      epigraph.program.columns[variable].upper = 0;
    }
  }
  after_pegging(run.debug_solution(), kept, {}, cutoff, "pegging by weighted scenarios");
  search_epigraph(problem, epigraph, cutoff, settings, budget);
}

}  // namespace kugi::scenario
