#include "problems/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problems/io/input_error.hpp"

namespace kugi {
namespace {

std::optional<std::string_view> name_of(Stop stop) {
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
    default:
      return std::nullopt;
  }
}

std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

Result solve(const LoadedInstance& loaded, const SolveOptions& options, Run& run) {
  const std::vector<std::string_view> methods = loaded.instance->methods();
  if (std::ranges::find(methods, options.method) == methods.end()) {
    throw InputError(fmt::format("no method {} for {}: its methods are {}", quote(options.method),
                                 loaded.format, fmt::join(methods, ", ")));
  }
  {
    Budget budget(run);
    loaded.instance->solve(options, budget);
  }
  Result result{
      .maximised = run.scale().sign < 0, .format = std::string(loaded.format), .method = options.method};
  result.stopped_by = name_of(run.stop());
  // A method that saves time for a last step can end before the clock does.
  if (run.stop() == Stop::none && run.was_hurried()) result.stopped_by = name_of(Stop::time_limit);
  result.statistics = run.statistics();
  result.nodes = run.nodes();
  result.iterations = run.iterations();
  const bool proved = run.stop() == Stop::proved;
  if (run.unbounded()) {
    result.status = "unbounded";
  } else if (const std::optional<Run::Solution> best = run.best()) {
    result.status = proved ? "optimal" : "feasible";
    result.objective = run.scale().to_user(best->objective);
    result.objective_exact = best->exact;
    result.gap = if_finite(relative_gap(best->objective, run.bound()));
    result.solution = loaded.instance->describe(best->nonzeros);
    result.seconds_to_best = best->seconds;
  } else if (proved) {
    result.status = "infeasible";
  }
  if (!run.unbounded()) result.bound = if_finite(run.scale().to_user(run.bound()));
  result.seconds = run.seconds();
  return result;
}

}  // namespace kugi
