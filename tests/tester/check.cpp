#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/text/decimal.hpp"
#include "kugi/kugi.hpp"
#include "lp/tolerances.hpp"
#include "tests/tester/brute_force.hpp"

namespace kugi::tester {
namespace {

using Fault = std::optional<std::string>;

class Checker {
 public:
  explicit Checker(const Case& drawn) : case_(drawn), truth_(drawn), problem_(problem_of(drawn)) {}

  Fault check() {
    constexpr double far_too_long = 10;
    Settings options{.time_limit = far_too_long};
    for (const auto& [name, value] : case_.options) options.set(name, value);
    options.debug_solution = truth_.followed();
    if (truth_.is_meaningless()) return check_refusal(options);
    const Result result = problem_.solve(options);
    if (Fault fault = check_result(result, options)) return fault;
    if (Fault fault = check_ending(result, options)) return fault;

    if (options.node_limit && options.threads == 1) {
      const Result again = problem_.solve(options);
      if (again.objective != result.objective || again.bound != result.bound || again.nodes != result.nodes) {
        return "the same seed and node limit gave another result";
      }
      // What a stopped run found is a start for the next.
      options.start = result.solution;
      if (Fault fault = check_result(problem_.solve(options), options)) return "from a start: " + *fault;
    }
    if (options.node_limit && options.gap == 0 && (options.method == "auto" || options.method == "bc")) {
      if (Fault fault = check_checkpoints(options)) return "with checkpoints, " + *fault;
    }
    if (case_.asks_more && std::isfinite(truth_.optimum())) {
      if (Fault fault = check_best_plans(options)) return "among the best plans, " + *fault;
      if (Fault fault = check_completion(options)) return "completing a plan, " + *fault;
    }
    const bool is_surveyed = options.seed == 2 && options.threads == 1 && std::isfinite(truth_.optimum());
    return is_surveyed ? check_survey(options) : std::nullopt;
  }

 private:
  static Problem problem_of(const Case& drawn) {
    FileSettings files{
        .contents = {{"costs.csv", costs_text(drawn)}, {"rows.csv", coefficients_text(drawn)}}};
    if (!files.contents["costs.csv"].empty()) {
      (drawn.kind == Case::Costs::intervals ? files.intervals : files.scenarios) = "costs.csv";
    }
    if (!files.contents["rows.csv"].empty()) files.coefficients = "rows.csv";
    for (const auto& [name, value] : file_options(drawn)) files.set(name, value);
    return Problem::parse(instance_text(drawn), files);
  }

  // Whole costs must come out exactly. Others have the tolerances of docs/formats.md.
  [[nodiscard]] bool is_exact() const {
    const bool is_scaled = !case_.is_model() || case_.kind != Case::Costs::certain || case_.places == 0;
    return is_scaled && std::ranges::all_of(case_.columns, &Case::Column::integer);
  }
  // A mean, a ratio or a part of a deviation.
  [[nodiscard]] bool has_fractions() const {
    return is_relative() || case_.criterion == "expected" || case_.criterion == "cvar" ||
           case_.budget.find_first_of(".%") != std::string::npos ||
           !std::ranges::all_of(case_.nominal, lp::is_exact);
  }
  [[nodiscard]] bool is_relative() const { return case_.criterion == "relative-regret"; }
  [[nodiscard]] double tolerance(double value) const {
    if (is_relative()) return (is_exact() ? 1e-8 : 1e-4) * (1 + std::abs(value));
    if (is_exact()) return has_fractions() ? 1e-5 + 2e-9 * (std::abs(value) + truth_.magnitude()) : 0;
    return 1e-4 * power_of_ten(case_.places) + 1e-6 * (std::abs(value) + truth_.magnitude());
  }
  [[nodiscard]] bool is_above(double a, double b) const {
    return a > b && (std::isinf(b) || a > b + tolerance(b));
  }
  [[nodiscard]] double as_cost(double value) const {
    if (is_relative()) return value;
    const double cost = (case_.maximise && !case_.is_regret() ? -value : value) * power_of_ten(case_.places);
    return is_exact() && !has_fractions() && std::abs(cost - std::nearbyint(cost)) < 1e-4
               ? std::nearbyint(cost)
               : cost;
  }

  [[nodiscard]] Fault check_refusal(Settings options) const try {
    options.debug_solution.reset();
    const Result result = problem_.solve(options);
    if (result.status == "unbounded" && truth_.optimum() == -infinity) return std::nullopt;
    return result.stopped_by == "node-limit" ? std::nullopt
                                             : Fault("a relative regret with no meaning is " + result.status);
  } catch (const InputError&) {
    return std::nullopt;
  }

  [[nodiscard]] Fault check_value(const Plan& plan, double reported, bool exact) const {
    const std::optional<double> value = truth_.objective_of(plan);
    if (!value) return "the solution is infeasible";
    if (std::isinf(truth_.optimum()) ||
        (!is_above(*value, as_cost(reported)) && !(exact && is_above(as_cost(reported), *value)))) {
      return std::nullopt;
    }
    return fmt::format("the objective is given as {}, but is {}", as_cost(reported), *value);
  }

  [[nodiscard]] Fault check_result(const Result& result, const Settings& options) const {
    const double optimum = truth_.optimum();
    if ((result.status == "infeasible" && optimum < infinity) ||
        (result.status == "unbounded" && optimum > -infinity)) {
      return fmt::format("the status is {}, but the optimum is {}", result.status, optimum);
    }
    const bool has_no_regret = optimum == -infinity && case_.is_regret() && result.status != "optimal";
    if (result.bound && is_above(as_cost(*result.bound), optimum) && !has_no_regret) {
      return fmt::format("the bound {} is past the optimum {}", as_cost(*result.bound), optimum);
    }
    if (result.nodes > options.node_limit.value_or(no_cost)) return "it passed the node limit";
    if (!result.solution) return std::nullopt;
    if (result.status == "optimal" && (result.bound != result.objective || !result.objective_exact)) {
      return "optimal, with a gap";
    }
    if (Fault fault = check_value(*result.solution, *result.objective, result.objective_exact)) return fault;
    if (!result.explanation || !result.explanation->midpoint) return std::nullopt;
    const Explanation::Midpoint& midpoint = *result.explanation->midpoint;
    const Fault fault = check_value(midpoint.plan, midpoint.objective, midpoint.exact);
    return fault ? "for the midpoint plan, " + *fault : fault;
  }

  [[nodiscard]] Fault check_ending(const Result& result, const Settings& options) const {
    if (result.stopped_by == "time-limit") return "it did not finish";
    if (result.stopped_by == "numerical") return "it gave up: " + *result.message;
    const bool may_leave_gap = options.method == "fix" || options.method == "ds" ||
                               options.method == "surrogate" || options.radius > 1;
    if (result.stopped_by || (may_leave_gap && result.solution) ||
        (result.status != "feasible" && result.status != "unknown")) {
      return std::nullopt;
    }
    return fmt::format("it ended {}, with no limit reached; the optimum is {}", result.status,
                       truth_.optimum());
  }

  // Runs of the whole and of two parts take turns, with more nodes each time.
  [[nodiscard]] Fault check_checkpoints(Settings options) const {
    options.start.reset();
    std::optional<Checkpoint> last;
    options.checkpointing.keep = [&last](const Checkpoint& now) { last = Checkpoint::parse(now.to_json()); };
    for (options.node_limit = 1;; *options.node_limit += 1 + *options.node_limit / 2) {
      options.checkpointing.resume = last;
      const Result result = problem_.solve(options);
      if (Fault fault = check_result(result, options)) return fault;
      if (result.stopped_by != "node-limit") return check_ending(result, options);
      std::vector<Checkpoint> parts = last->split(2);
      for (Checkpoint& part : parts) {
        options.checkpointing.resume = part;
        const Result partial = problem_.solve(options);
        Fault fault = check_result(partial, options);
        if (!fault) fault = check_ending(partial, options);
        if (fault) return "in a part, " + *fault;
        part = *last;
      }
      last = Checkpoint::merge(parts);
    }
  }

  [[nodiscard]] Fault check_best_plans(Settings options) const {
    options.plans = 4;
    const Result result = problem_.solve(options);
    if (Fault fault = check_result(result, options)) return fault;
    const bool is_unlimited = !options.node_limit && options.gap == 0;
    if (is_unlimited && options.method == "auto" && result.plans_complete != true) {
      return "not all are proved";
    }
    const std::vector<double> least = truth_.least_objectives(*options.plans);
    if (result.plans_complete == true ? result.plans.size() != least.size()
                                      : is_unlimited && result.plans.size() < least.size()) {
      return fmt::format("it lists {} of {}, and says that it is {}complete", result.plans.size(),
                         least.size(), *result.plans_complete ? "" : "in");
    }
    for (int place = 0; place < size_of(result.plans); ++place) {
      const auto& [plan, objective, exact, proved] = result.plans[place];
      if (Fault fault = check_value(plan, objective, exact)) return fault;
      if (is_above(least.at(place), as_cost(objective)) ||
          (proved && is_above(as_cost(objective), least[place]))) {
        return fmt::format("number {} has the objective {}, for {}", place + 1, as_cost(objective),
                           least[place]);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Fault check_completion(const Settings& options) const {
    const auto [partial, least] = truth_.partial_plan();
    const Evaluation evaluation = problem_.complete(partial, options);
    const auto& [status, plan, bound, conflict] = *evaluation.completion;
    if (status != "optimal" && (!options.node_limit || (status != "feasible" && status != "unknown")) &&
        options.gap == 0) {
      return "it ended " + status;
    }
    if (bound && is_above(as_cost(*bound), least)) {
      return fmt::format("the bound {} is past {}", as_cost(*bound), least);
    }
    if (!plan) return std::nullopt;
    if (is_above(least, as_cost(evaluation.objective))) return "it did not keep to the partial plan";
    return check_value(*plan, evaluation.objective, evaluation.exact);
  }

  [[nodiscard]] Fault check_survey(const Settings& options) const {
    for (const BoundSurvey::Row& row : problem_.bounds(options, {.repeats = 1, .search_seconds = 0}).rows) {
      if (is_above(as_cost(row.bound), truth_.optimum())) {
        return fmt::format("kugi bound gives {} for {}, past the optimum {}", as_cost(row.bound), row.name,
                           truth_.optimum());
      }
      if (!row.search) continue;
      Settings driven{.time_limit = options.time_limit, .debug_solution = options.debug_solution};
      driven.bound = row.name;
      const Result result = problem_.solve(driven);
      Fault fault = check_result(result, driven);
      if (!fault) fault = check_ending(result, driven);
      if (fault) return fmt::format("with --bound {}, {}", row.name, *fault);
    }
    return std::nullopt;
  }

  const Case& case_;
  BruteForce truth_;
  Problem problem_;
};

}  // namespace

std::optional<std::string> find_fault(const Case& drawn) try {
  return Checker(drawn).check();
} catch (const std::exception& error) {
  return fmt::format("it threw: {}", error.what());
}

}  // namespace kugi::tester
