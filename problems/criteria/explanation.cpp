#include "problems/criteria/explanation.hpp"

#include <cmath>

#include "problems/criteria/mean.hpp"

namespace kugi {
namespace {

// The oracle of an integral instance may take only integers.
std::vector<double> costs_for_oracle(const Instance& instance, const Instance& mean) {
  constexpr double finest_unit = 0x1p24;
  std::vector<double> costs = mean.costs.front();
  if (mean.is_integral || !instance.is_integral) return costs;
  const double unit = std::min(finest_unit, real(largest_sum) / (1 + magnitude_of(mean, 0)));
  for (double& cost : costs) cost = std::round(unit * cost);
  return costs;
}

Explanation explain_within(const Criterion& criterion, const Result& result, int threads, Budget& budget) {
  const auto in_half_the_time = [&budget](auto step) {
    const Budget::Slice slice(budget, unlimited_work, 0.5);
    return step();
  };
  const Instance& instance = criterion.instance();
  const Family& family = criterion.family();
  const Solution own = family.interpret(*result.solution);
  const Instance mean = mean_of(instance);
  const std::vector<double> costs = costs_for_oracle(instance, mean);
  const auto mean_value = [&](const Solution& solution) {
    return mean.value_for_user(solution, mean.costs.front());
  };
  Explanation explanation{in_half_the_time([&] { return criterion.evaluate(own, threads, budget); }),
                          mean_value(own)};
  const Oracle::Answer midpoint = in_half_the_time([&] {
    return family.make_oracle()->solve({.costs = costs, .start = &own, .threads = threads}, budget);
  });
  const Solution& best = midpoint.solutions.front().solution;
  // The run had far longer to settle its own plan's objective.
  const Evaluation evaluation = best != own ? criterion.evaluate(best, threads, budget)
                                : explanation.evaluation.exact
                                    ? explanation.evaluation
                                    : Evaluation{*result.objective, result.objective_exact};
  explanation.midpoint = {family.describe(best), evaluation.objective, evaluation.exact, mean_value(best),
                          midpoint.complete && !midpoint.is_unbounded()};
  return explanation;
}

// The run has stopped, so this gets one of its own.
template <class Step>
auto after_run(const Run& run, Step step) -> decltype(step(std::declval<Budget&>())) {
  constexpr double last_moment = 0.05;  // seconds; enough for a small model, and too short to notice
  const bool is_cancelled = run.stop() == Stop::cancelled;
  Run own(
      {.seconds = is_cancelled ? last_moment : std::max(last_moment, run.limits().seconds - run.seconds()),
       .nodes = run.limits().nodes,
       .cancel = is_cancelled ? nullptr : run.limits().cancel});
  Budget budget(own);
  try {
    return step(budget);
  } catch (const std::bad_alloc&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<Explanation> explain(const Criterion& criterion, const Result& result, int threads,
                                   const Run& run) {
  return after_run(
      run, [&](Budget& budget) { return std::optional(explain_within(criterion, result, threads, budget)); });
}

Evaluation evaluate_after(const Criterion& criterion, const Solution& solution, int threads, const Run& run) {
  const auto evaluate = [&](Budget& budget) {
    return std::optional(criterion.evaluate(solution, threads, budget));
  };
  return after_run(run, evaluate).value_or(Evaluation{.exact = false});
}

std::optional<Conflict> explain_infeasibility(const Family& family, std::span<const lp::Entry> fixings,
                                              Work proof, const Run& run) {
  constexpr int tests = 10;  // of the hardest kind; most take far less
  const Work effort = 25 * work_per_millisecond + proof + 200 * family.typical_size();
  return after_run(run, [&](Budget& budget) {
    const Budget::Slice slice(budget, tests * effort);
    return family.conflict(fixings, effort, budget);
  });
}

}  // namespace kugi
