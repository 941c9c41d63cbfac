#include "problems/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "kugi/error.hpp"
#include "problems/criteria/explanation.hpp"
#include "problems/families/names.hpp"
#include "problems/questions/questions.hpp"

namespace kugi {
namespace {

std::optional<std::string> name_of(Stop stop) {
  switch (stop) {
    case Stop::time_limit:
      return "time-limit";
    case Stop::node_limit:
      return "node-limit";
    case Stop::gap:
      return "gap";
    case Stop::target:
      return "target";
    case Stop::cancelled:
      return "interrupt";
    case Stop::memory_limit:
      return "memory-limit";
    case Stop::numerical:
      return "numerical";
    case Stop::part_finished:
      return "part-finished";
    default:
      return std::nullopt;
  }
}

std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// The run holds solutions of the family that does the solving.
Vocabulary vocabulary_of(const LoadedInstance& loaded) {
  const Family& family = loaded.family();
  const Recognition* recognition = loaded.recognition;
  Vocabulary words{
      [&family, recognition](int variable) {
        if (recognition == nullptr) return family.variable_name(variable);
        return (recognition->is_complemented ? "not " : "") +
               family.variable_name(recognition->columns[variable]);
      },
      [&family, recognition](std::span<const lp::Entry> nonzeros) {
        const Solution solution = Solution::of(nonzeros);
        return family.describe(recognition != nullptr ? recognition->to_model(solution) : solution);
      }};
  if (!loaded.solver().family().is_binary()) {
    words.name_of_row = [&family](int row) { return family.row_name(row); };
  }
  return words;
}

// For an exact method that has ended with a gap and no limit reached.
void blame_rounding(const Family& family, Run& run) {
  family.is_binary() ? run.note_numerical_trouble("rounding errors left a gap open")
                     : mip::report_trouble(family.model(), {}, {}, run);
}

// The settings under which the procedure that they name drives the search.
Settings with_driving_bound(const LoadedInstance& loaded, Settings settings) {
  if (settings.bound.empty()) return settings;
  if (settings.method != "auto") {
    throw InputError("--bound chooses the method, so it cannot go with --method");
  }
  std::vector<std::string> names;
  for (const DrivingBound& each : loaded.solver().driving_bounds()) {
    names.emplace_back(each.name);
    if (each.name != settings.bound) continue;
    if (each.choose) each.choose(settings);
    return settings;
  }
  throw InputError(fmt::format("no bound {} can drive the search of this {} instance: these can: {}{}",
                               quote(settings.bound), loaded.format, fmt::join(names, ", "),
                               hint(settings.bound, names)));
}

}  // namespace

Result run_method(std::string_view format, const std::string& name, Run& run,
                  const std::function<void(Budget&)>& method) {
  for (Listener* listener : run.listeners()) listener->on_start(format, name);
  try {
    Budget budget(run);
    method(budget);
  } catch (const std::bad_alloc&) {
    run.halt(Stop::memory_limit);
  }

  // A method that saves time for a last step can end before the clock does.
  if (run.was_hurried()) run.halt(Stop::time_limit);
  if (run.numerical_trouble() && !run.unbounded()) run.halt(Stop::numerical);

  Result result{.maximised = run.scale().sign < 0, .format = std::string(format), .method = name};
  result.stopped_by = name_of(run.stop());
  if (run.stop() == Stop::numerical) result.message = run.numerical_trouble();
  result.statistics = run.statistics();
  result.nodes = run.nodes();
  result.iterations = run.iterations();
  const bool proved = run.stop() == Stop::proved;
  if (run.unbounded()) {
    result.status = "unbounded";
    result.message = run.unbounded_cause();
  } else if (const std::optional<Run::Solution> best = run.best()) {
    result.status = proved ? "optimal" : "feasible";
    result.objective = run.scale().to_user(best->objective);
    result.objective_exact = best->exact;
    result.gap = if_finite(relative_gap(best->objective, run.bound()));
    result.solution = run.vocabulary().describe(best->nonzeros);
    result.seconds_to_best = best->seconds;
  } else if (proved) {
    result.status = "infeasible";
  }
  if (!run.unbounded()) result.bound = if_finite(run.scale().to_user(run.bound()));
  result.seconds = run.seconds();
  return result;
}

void apply_method(const LoadedInstance& loaded, const Settings& settings, Budget& budget,
                  const SavedSearch* resumed) {
  const auto solution_of = [&loaded](const std::optional<Plan>& plan) -> std::optional<Solution> {
    if (!plan) return std::nullopt;
    const Solution solution = loaded.family().interpret(*plan);
    return loaded.recognition != nullptr ? loaded.recognition->to_family(solution) : solution;
  };
  if (loaded.obstacle) return budget.run().raise_bound(infinity);
  budget.run().set_vocabulary(vocabulary_of(loaded));
  std::optional<Solution> start = solution_of(settings.start);
  if (resumed != nullptr &&
      (resumed->is_proved() || (budget.run().is_part() && resumed->open_nodes() == 0))) {
    budget.run().set_scale(resumed->scale);
    return budget.run().halt(Stop::part_finished);
  }
  if (resumed != nullptr && resumed->incumbent) {
    const double given = start ? resumed->scale.sign * resumed->scale.unit *
                                     loaded.solver().evaluate(*start, settings.threads, budget).objective
                               : infinity;
    if (resumed->incumbent->objective <= given) start = Solution::of(resumed->incumbent->nonzeros);
  }
  loaded.solver().solve({settings, std::move(start), solution_of(settings.debug_solution)}, budget);
}

Result solve(const LoadedInstance& loaded, const Settings& given, Run& run, Checkpointer* checkpointer) {
  const Settings settings = with_driving_bound(loaded, given);
  constexpr double share_before_explaining = 0.9, share_for_first_plan = 0.5;  // of a time limit
  const Criterion& solver = loaded.solver();
  const std::vector<std::string_view> methods = solver.methods();
  if (std::ranges::find(methods, settings.method) == methods.end()) {
    throw InputError(fmt::format("no method {} for this {} instance: its methods are {}{}",
                                 quote(settings.method), loaded.format, fmt::join(methods, ", "),
                                 hint(settings.method, {methods.begin(), methods.end()})));
  }
  const std::optional<SavedSearch> resumed =
      checkpointer != nullptr ? std::optional(checkpointer->snapshot(run)) : std::nullopt;
  run.set_checkpointer(checkpointer);
  const bool explains =
      settings.explanation && !run.is_part() && !loaded.criterion->instance().headings.empty();
  const double share_for_plans = explains ? share_before_explaining : 1;
  Work spent;
  Result result = run_method(loaded.format, settings.method, run, [&](Budget& budget) {
    const Budget::Slice slice(budget, unlimited_work,
                              settings.plans > 1 ? share_for_first_plan : share_for_plans);
    apply_method(loaded, settings, budget, resumed ? &*resumed : nullptr);
    spent = budget.spent();
    if (solver.is_exact(settings) && !budget.exhausted() && !run.stopped() && !run.numerical_trouble()) {
      blame_rounding(solver.family(), run);
    }
  });
  run.set_checkpointer(nullptr);
  try {
    if (checkpointer != nullptr) checkpointer->save(run);
  } catch (const std::bad_alloc&) {
    result.message = "there was no memory for the last checkpoint";
  }
  if (loaded.obstacle) result.message = loaded.obstacle;
  if (loaded.recognition != nullptr) result.recognised_as = loaded.recognition->name;
  result.criterion = loaded.criterion_name;
  if (settings.plans) result.plans_complete = result.status == "infeasible";
  if (settings.plans && result.solution) {
    Limits rest = run.limits();
    rest.seconds = rest.seconds * share_for_plans - run.seconds();
    rest.started.reset();
    if (rest.nodes) *rest.nodes -= run.nodes();
    add_best_plans(loaded, settings, run, rest, result);
  }
  if (result.solution) loaded.criterion->annotate(result);
  if (explains && result.solution) {
    result.explanation = explain(*loaded.criterion, result, settings.threads, run);
  }
  if (settings.explanation && result.status == "infeasible") {
    result.conflict = explain_infeasibility(loaded.family(), {}, spent, run);
  }
  result.seconds = run.seconds();
  for (Listener* listener : run.listeners()) listener->on_finish(result);
  return result;
}

}  // namespace kugi
