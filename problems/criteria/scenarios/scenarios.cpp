#include "problems/criteria/scenarios/scenarios.hpp"

#include <algorithm>

#include "engine/mip/reporting.hpp"
#include "kugi/error.hpp"
#include "problems/criteria/scenarios/methods.hpp"

namespace kugi::scenario {
namespace {

DebugSolution to_follow(const Problem& problem, const Solution& solution) {
  const auto [worst, objective] = problem.worst_of(solution);
  DebugSolution followed = problem.instance.debug_solution(solution, problem.costs[worst], objective);
  followed.tolerance = std::max(followed.tolerance * std::ranges::max(problem.factors),
                                mip::debug_objective_room * problem.tolerance_at(objective));
  return followed;
}

}  // namespace

Scenarios::Scenarios(Instance instance, ProblemMaker make, Tailoring tailoring)
    : Criterion(std::move(instance)),
      make_(make),
      methods_(tailoring.methods.begin(), tailoring.methods.end()),
      procedures_(tailoring.procedures) {
  if (methods_.empty()) methods_.push_back({"auto", automatic});
  methods_.push_back({"bc", solve_epigraph});
}

std::vector<std::string_view> Scenarios::methods() const {
  std::vector<std::string_view> names;
  for (const Method& each : methods_) names.push_back(each.name);
  return names;
}

void Scenarios::solve(const Task& task, Budget& budget) const {
  Run& run = budget.run();
  const std::optional<Solution>& followed = task.debug_solution;
  // Its regret is not known until the scenarios are solved.
  if (followed) run.follow({followed->point(family().variables()), infinity});
  const bool is_restricted = task.restriction != nullptr;
  const std::unique_ptr<Problem> posed =
      pose(task.start ? &*task.start : nullptr, task.settings.threads, budget,
           is_restricted ? remembered() : std::vector<Oracle::Answer>{});
  Problem& problem = *posed;
  run.set_scale(problem.scale);
  remember(problem);
  if (is_restricted) problem.plans = task.restriction;
  for (const Oracle::Answer& optimum : problem.optima) {
    if (optimum.bound == infinity) return run.raise_bound(infinity);
    if (optimum.is_unbounded()) return run.declare_unbounded();
  }
  if (followed) run.follow(to_follow(problem, *followed));
  if (problem.is_regret) run.raise_bound(0);
  if (task.start) problem.offer(*task.start, "start", run);
  for (const Oracle::Answer& optimum : problem.optima) {
    if (optimum.solutions.empty() || is_restricted) continue;
    problem.offer(optimum.solutions.front().solution, "scenario", run);
  }
  if (problem.exact) {
    return (is_restricted ? solve_epigraph : method(task.settings).solve)(problem, task.settings, budget);
  }
  // Nothing can be proved, but the time that is left may give a better solution.
  if (std::ranges::min(problem.offsets) > -infinity && !budget.exhausted()) {
    solve_epigraph(problem, task.settings, budget);
  }
  note_left_open("the optimum of a scenario", budget);
}

Evaluation Scenarios::evaluate(const Solution& solution, int threads, Budget& budget) const {
  const std::unique_ptr<const Problem> problem = pose(&solution, threads, budget, remembered());
  remember(*problem);
  const auto [worst, objective] = problem->worst_of(solution);
  Evaluation evaluation{.objective = problem->scale.to_user(objective),
                        .exact = problem->exact,
                        .scenario_names = instance().headings,
                        .scenario_probabilities = problem->probabilities};
  for (const std::vector<double>& costs : problem->costs) {
    evaluation.scenario_values.push_back(instance().value_for_user(solution, costs));
  }
  if (!problem->is_regret && instance().headings.empty()) return evaluation;
  const Oracle::Answer rival =
      problem->is_regret
          ? problem->optima[worst]
          : family().make_oracle()->solve(
                {.costs = problem->costs[worst], .start = &solution, .threads = threads}, budget);
  evaluation.exact = evaluation.exact || rival.is_unbounded();
  evaluation.worst_case = instance().worst_case(
      problem->costs[worst], solution, rival.is_unbounded() ? nullptr : &rival.solutions[0].solution);
  if (!instance().headings.empty()) evaluation.worst_case->scenario = instance().headings[worst];
  return evaluation;
}

std::vector<BoundingProcedure> Scenarios::bounding_procedures(Budget& budget) const {
  const std::shared_ptr<const Problem> problem = pose(nullptr, 1, budget);
  if (!problem->exact) return {};
  if (procedures_.empty()) {
    mip::Model epigraph = problem->epigraph();
    // A run that did not settle the optima may have chosen another unit by them.
    const double ratio = budget.run().is_exact() ? 1 : budget.run().scale().unit / problem->scale.unit;
    for (lp::Column& column : epigraph.program.columns) column.cost *= ratio;
    return root_procedures(std::move(epigraph));
  }
  std::vector<BoundingProcedure> procedures;
  for (const Procedure& each : procedures_) {
    procedures.push_back(
        {each.name, each.idea, [problem, &each](Budget& own) { return each.measure(*problem, own); }});
  }
  return procedures;
}

std::vector<DrivingBound> Scenarios::driving_bounds() const {
  if (procedures_.empty()) return root_driving_bounds();
  std::vector<DrivingBound> bounds;
  for (const Procedure& each : procedures_) {
    if (each.multipliers.empty()) continue;
    bounds.push_back({each.name, [&each](Settings& settings) {
                        settings.method = "peg";
                        settings.multipliers = each.multipliers;
                      }});
  }
  return bounds;
}

NamedModel Scenarios::to_model(std::string_view name, Budget& budget) const {
  if (name == "midpoint") return instance().mean_model();
  const std::unique_ptr<const Problem> problem = pose(nullptr, 1, budget);
  if (!problem->exact && !budget.exhausted()) {
    throw InputError("a scenario has no optimum to measure regret from");
  }
  return problem->named_epigraph();
}

const Method& Scenarios::method(const Settings& settings) const {
  return *std::ranges::find(methods_, settings.method, &Method::name);
}

std::unique_ptr<Problem> Scenarios::pose(const Solution* start, int threads, Budget& budget,
                                         std::vector<Oracle::Answer> known) const {
  std::unique_ptr<Problem> problem = make_(instance());
  problem->optima = std::move(known);
  if (problem->is_regret) problem->find_optima(start, threads, budget);
  return problem;
}

// Not for a solve of the whole problem, which must repeat whatever came before it.
void Scenarios::remember(const Problem& problem) const {
  const auto is_empty = [](const Oracle::Answer& optimum) { return optimum.solutions.empty(); };
  const std::scoped_lock lock(mutex_);
  if (problem.exact && std::ranges::none_of(problem.optima, is_empty)) optima_ = problem.optima;
}

std::vector<Oracle::Answer> Scenarios::remembered() const {
  const std::scoped_lock lock(mutex_);
  return optima_;
}

std::unique_ptr<Criterion> pose_worst_case(Instance instance, Tailoring tailoring) {
  return std::make_unique<Scenarios>(std::move(instance), make_problem<Problem>, tailoring);
}

std::unique_ptr<Criterion> pose_regret(Instance instance, Tailoring tailoring) {
  return std::make_unique<Scenarios>(std::move(instance), make_problem<Problem, true>, tailoring);
}

}  // namespace kugi::scenario
