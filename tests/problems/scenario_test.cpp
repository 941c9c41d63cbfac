#include <doctest/doctest.h>

#include <algorithm>

#include "lp/simplex.hpp"
#include "problems/families/assignment/assignment.hpp"
#include "problems/solve.hpp"
#include "problems/tailored/maxmin_knapsack/lagrangian.hpp"
#include "problems/tailored/minmax_assignment/basis_pegging.hpp"
#include "problems/tailored/minmax_assignment/core_search.hpp"
#include "problems/tailored/minmax_assignment/cycle_pegging.hpp"
#include "problems/tailored/tailored.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/files.hpp"

namespace kugi::test {
namespace {

struct Case {
  Case(bool is_knapsack, int seed)
      : random(seed),
        small(is_knapsack ? random_family("kp", random, 1 + random.below(13))
                          : all_assignments(1 + random.below(7))),
        tailoring(is_knapsack ? maxmin_knapsack() : minmax_assignment()),
        criterion(seed % 2 == 0 ? "worst-case" : "regret") {
    const int variables = small.family->variables();
    const int scenarios = 1 + random.below(5);
    const std::vector<Cost> all = random_costs(scenarios * variables, random);
    for (auto first = all.begin(); first != all.end(); first += variables) {
      costs.emplace_back(first, first + variables);
      offsets.push_back(criterion == "regret" && !small.solutions.empty() ? small.optimum(costs.back()) : 0);
    }
    for (const Selection& solution : small.solutions) optimum = std::min(optimum, value(solution));
  }

  [[nodiscard]] Cost value(const Selection& solution) const {
    Cost worst = -no_cost;
    for (int scenario = 0; scenario < size_of(costs); ++scenario) {
      worst = std::max(worst, total(costs[scenario], solution) - offsets[scenario]);
    }
    return worst;
  }

  [[nodiscard]] LoadedInstance posed() const {
    return pose("", instance_of(small.family, Uncertainty::scenarios, costs), criterion);
  }
  /// The worst case of this is the case's objective.
  [[nodiscard]] Instance with_offsets() const {
    Instance instance = instance_of(small.family, Uncertainty::scenarios, costs);
    for (const Cost offset : offsets) instance.constants.push_back(real(-offset));
    return instance;
  }

  [[nodiscard]] Result solve(Settings options, const Limits& limits = {}) const {
    const auto best =
        std::ranges::find(small.solutions, optimum, [this](const Selection& each) { return value(each); });
    if (best != small.solutions.end()) options.debug_solution = small.family->describe(*best);
    const LoadedInstance loaded = posed();
    Run run(limits);
    Result result = kugi::solve(loaded, options, run);
    if (result.bound) REQUIRE(*result.bound <= real(optimum));
    if (result.status == "infeasible") REQUIRE(small.solutions.empty());
    if (!result.solution) return result;
    const Selection solution = small.family->interpret(*result.solution).support;
    REQUIRE(small.holds(solution));
    REQUIRE((result.objective_exact ? result.objective == real(value(solution))
                                    : result.objective >= real(value(solution))));
    return result;
  }

  Random random;
  SmallFamily small;
  scenario::Tailoring tailoring;
  std::string criterion;
  std::vector<std::vector<Cost>> costs;
  std::vector<Cost> offsets;
  Cost optimum = no_cost;
};

TEST_CASE("every scenario method equals brute force, under both criteria, and stops with a valid bound") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const Case instance(seed % 4 < 2, seed);
    for (const scenario::Method& method : instance.tailoring.methods) {
      CAPTURE(method.name);
      const Settings options{.method = std::string(method.name),
                             .threads = seed % 7 == 0 ? 2 : 1,
                             .multipliers = std::array{"paper", "subgradient", "cutting-plane"}[seed % 3],
                             .virtual_bound = seed / 4 % 2 == 0 ? "paper" : "counting"};
      const Result result = instance.solve(options);
      if (method.name != "surrogate") {
        REQUIRE(result.status == (instance.small.solutions.empty() ? "infeasible" : "optimal"));
      }
      CHECK(instance.solve(options, {.nodes = seed % 9}).nodes <= seed % 9);
    }
  }
}

TEST_CASE("a max-min knapsack that is stopped in its set-up still gets a solution and a bound") {
  for (int seed = 0; seed < 40; seed += 2) {
    CAPTURE(seed);
    const Case instance(true, seed);
    if (instance.small.solutions.empty()) continue;
    for (const scenario::Method& method : instance.tailoring.methods) {
      CAPTURE(method.name);
      const Result result = instance.solve({.method = std::string(method.name)}, {.seconds = 0});
      CHECK((result.solution && result.bound));
    }
  }
}

// Every item has a weighted profit of 5 or 4 at the best multipliers, (1/2, 1/2), so the root's relaxation
// takes one lopsided item whole. Step 4 would stop there, with 0.
TEST_CASE("an integral relaxation does not end a max-min node") {
  for (const char* method : {"bb", "peg", "virtual-peg"}) {
    Run run;
    const Result result =
        solve(parse("3 2 1  1 1 1  10 0 4  0 10 4", {"maxmin-kp"}), {.method = method}, run);
    CHECK(result.statistics.at("root_bound") == doctest::Approx(5).epsilon(0.01));
    CHECK(result.statistics.at("root_objective") == 0);
    CHECK(result.objective == 4);
  }
}

TEST_CASE("knapsack pegging keeps every optimum, and the cutting planes reach the LP's bound") {
  int pegged = 0;
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const Case instance(true, seed);
    if (instance.small.solutions.empty()) continue;
    const Instance offset = instance.with_offsets();
    const scenario::Problem problem(offset);
    Run run;
    Budget budget(run);
    const maxmin::Lagrangian lagrangian(problem, static_cast<MultiplierSearch>(seed % 3), budget);
    REQUIRE(lagrangian.bound <= real(instance.optimum));
    const maxmin::Lagrangian::Pegging pegging = lagrangian.peg(real(instance.optimum));
    pegged += problem.family.variables() - size_of(pegging.free);
    for (Selection solution : instance.small.solutions) {
      if (instance.value(solution) > instance.optimum) continue;
      std::erase_if(solution, [&](int item) { return std::ranges::binary_search(pegging.free, item); });
      REQUIRE(solution == pegging.taken);
    }
    if (lagrangian.error > 1e-6 || std::ranges::max(lagrangian.knapsack.weights()) > 1000) continue;
    lp::Simplex simplex(instance.posed().criterion->to_model("epigraph", budget).model.program);
    REQUIRE(simplex.solve(budget) == lp::Status::optimal);
    CHECK(std::abs(maxmin::Lagrangian(problem, MultiplierSearch::cutting_plane, budget).bound -
                   simplex.objective()) < 0.01);
  }
  CHECK(pegged > 1000);
}

TEST_CASE("both basis tests peg the same arcs, cycle prices are exact, and all keep every optimum") {
  int pegged_at_one = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Case instance(false, seed);
    const Instance offset = instance.with_offsets();
    const scenario::Problem problem(offset);
    Run run;
    Budget budget(run);
    minmax::Surrogate surrogate(problem);
    surrogate.search(MultiplierSearch::paper, budget);
    REQUIRE(surrogate.bound() <= real(instance.optimum));
    if (run.stopped()) continue;
    const double gap = real(instance.optimum) - surrogate.bound();
    const minmax::Pegging improved = peg_by_basis(surrogate, gap, minmax::PeggingTest::improved, budget);
    const minmax::Pegging ordinary = peg_by_basis(surrogate, gap, minmax::PeggingTest::ordinary, budget);
    REQUIRE((improved.ones == ordinary.ones && improved.free == ordinary.free));
    pegged_at_one += size_of(improved.ones);

    std::vector<double> cheapest_with(problem.family.variables(), infinity);
    for (Selection solution : instance.small.solutions) {
      double weighted = 0;
      for (const int arc : surrogate.hungarian().arc_of_row()) weighted -= surrogate.costs()[arc];
      for (const int arc : solution) weighted += surrogate.costs()[arc];
      for (const int arc : solution) cheapest_with[arc] = std::min(cheapest_with[arc], weighted);
      if (instance.value(solution) > instance.optimum) continue;
      std::erase_if(solution, [&](int arc) { return std::ranges::binary_search(improved.free, arc); });
      REQUIRE(solution == improved.ones);
    }
    minmax::CyclePrices cycles;
    for (const int most_rows : {1, 2, 100}) {
      const std::vector<double> prices =
          cycles.compute(lp::BipartiteGraph::complete(surrogate.size()), surrogate.costs(),
                         surrogate.hungarian(), infinity, most_rows, budget);
      for (int arc = 0; arc < size_of(prices); ++arc) {
        REQUIRE(prices[arc] <= cheapest_with[arc] + surrogate.error());
        if (most_rows == 100) REQUIRE(prices[arc] >= cheapest_with[arc] - surrogate.error());
      }
    }
  }
  CHECK(pegged_at_one > 30);
}

TEST_CASE("a core that is too large for a tableau is searched to the same optimum") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Case instance(false, seed);
    const Instance offset = instance.with_offsets();
    const scenario::Problem problem(offset);
    Run run;
    Budget budget(run);
    minmax::Surrogate surrogate(problem);
    surrogate.search_on_few_arcs(budget);
    minmax::search_cores(surrogate, all_variables(problem.family), {}, budget, 0);
    REQUIRE(run.bound() == real(instance.optimum));
  }
}

// Their subgradient is all rounding error, and their covariance is singular.
TEST_CASE("the multiplier search and the counting guess survive scenarios that are all alike") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const bool is_knapsack = seed % 2 == 0;
    Case instance(is_knapsack, 2 * seed);
    if (instance.small.solutions.empty()) continue;
    for (Cost& cost : instance.costs.front()) cost = -instance.random.between(1, 1'000'000'000'000);
    instance.costs.assign(23, std::vector(instance.costs.front()));
    instance.offsets.assign(23, 0);
    instance.optimum = instance.small.optimum(instance.costs.front());
    CHECK(
        instance.solve({.method = is_knapsack ? "virtual-peg" : "peg", .virtual_bound = "counting"}).status ==
        "optimal");
  }
}

TEST_CASE("scenario files are read in the documented order, and checked") {
  const auto objective = [](const std::string& text, const char* criterion) {
    Run run;
    return solve(parse(text, {"", criterion}), {}, run).objective;
  };
  const std::string knapsack = "3 2 4\n4 3 2\n10 7 1\n5 6 20\n";
  CHECK(objective(knapsack, "worst-case") == 6);
  CHECK(objective(knapsack, "regret") == 9);
  const std::string assignment = "2 2\n1 5\n5 1\n20 3\n3 1\n";
  CHECK(objective(assignment, "worst-case") == 10);
  CHECK(objective(assignment, "regret") == 8);
  CHECK(holds(parse_error("2 2\n1 5\n5 1\n20 3\n3\n", {"minmax-ap"}),
              "in.txt:5: the file is cut short: it ends before cost 8 of 8"));
  CHECK(holds(parse_error("3 2 4\n4 -3 2\n10 7 1\n5 6 20\n"), "in.txt:2: weight -3 is negative"));
  CHECK(holds(parse_error("2 5 3 4 4 3 10 9", {"", "cvar"}), "needs listed scenarios"));
  CHECK(parse(assignment).family().violation(Selection{1, 3}) ==
        "constraint column0 comes to 0, but must be at least 1");
}

}  // namespace
}  // namespace kugi::test
