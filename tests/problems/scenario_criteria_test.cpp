#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kugi/error.hpp"
#include "problems/bound_survey/bound_survey.hpp"
#include "problems/questions/questions.hpp"
#include "problems/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/files.hpp"

namespace kugi::test::weighed {
namespace {

using Values = std::vector<double>;

constexpr int seeds = 24;

constexpr auto criteria = std::to_array<std::string_view>({"expected", "cvar", "relative-regret"});

/// The criteria as they are defined, on each plan's costs by scenario.
struct Definition {
  Definition(std::string_view name, int scenarios, Random& random)
      : criterion(name),
        tail(std::array{0.1, 0.25, 0.5, 0.0, 1.0, 1.0 / 3, 0.7853981633974483}[random.below(7)]) {
    const int kind = random.below(3);  // equal, simple fractions, or irrational
    for (int scenario = 0; scenario < scenarios; ++scenario) {
      const int weight = kind == 0 ? 1 : random.below(6) + (scenario == 0 ? 1 : 0);
      probabilities.push_back(kind == 2 ? std::sqrt(weight) : weight);
    }
    const double sum = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
    for (double& probability : probabilities) probability /= sum;
  }

  void add_plan(const Values& costs) {
    optima.resize(costs.size(), infinity);
    for (int scenario = 0; scenario < size_of(costs); ++scenario) {
      optima[scenario] = std::min(optima[scenario], costs[scenario]);
    }
    plans.push_back(costs);
  }

  [[nodiscard]] bool is_refused() const {
    return criterion == "relative-regret" && !plans.empty() && std::ranges::min(optima) <= 0 &&
           std::ranges::max(optima) >= 0;
  }

  [[nodiscard]] double value(const Values& costs) const {
    std::vector<std::pair<double, double>> outcomes;
    double share = 0;
    for (int scenario = 0; scenario < size_of(costs); ++scenario) {
      if (probabilities[scenario] > 0) outcomes.emplace_back(costs[scenario], probabilities[scenario]);
      share = std::max(share, (costs[scenario] - optima[scenario]) / std::abs(optima[scenario]));
    }
    if (criterion == "relative-regret") return share;
    std::ranges::sort(outcomes, std::greater{});
    const long double whole = criterion == "cvar" ? tail : 1;
    if (whole == 0) return outcomes.front().first;
    long double left = whole;
    long double sum = 0;
    for (const auto& [cost, probability] : outcomes) {
      sum += std::min<long double>(left, probability) * cost;
      left -= std::min<long double>(left, probability);
    }
    return static_cast<double>(sum / whole);
  }

  [[nodiscard]] Values ranked() const {
    Values values;
    for (const Values& plan : plans) values.push_back(value(plan));
    std::ranges::sort(values);
    return values;
  }

  // A mean may cancel, so its noise goes by its terms.
  [[nodiscard]] double noise(double objective) const {
    double largest = 1;
    for (const Values& plan : plans) {
      largest = std::max({largest, std::ranges::max(plan), -std::ranges::min(plan)});
    }
    return 2e-9 * std::abs(objective) +
           (criterion == "relative-regret" ? 1e-6 / largest : 1e-6 + 1e-14 * largest);
  }

  std::string criterion;
  double tail;
  Values probabilities, optima;
  std::vector<Values> plans;
};

Result solved(const LoadedInstance& loaded, const Settings& settings = {}, const Limits& limits = {}) {
  Run run(limits);
  return solve(loaded, settings, run);
}

Evaluation evaluated(const LoadedInstance& loaded, const Solution& solution) {
  Run run;
  Budget budget(run);
  return loaded.criterion->evaluate(solution, 1, budget);
}

// `sign` is -1 if the user sees profits. `best` is an optimum, and `other` any plan.
void check_against(const Definition& truth, const LoadedInstance& loaded, const Plan& best, const Plan& other,
                   double sign, int seed) {
  const Values ranked = truth.ranked();
  const auto is_near = [&](double found, double value) {
    return std::abs(sign * found - value) <= truth.noise(value);
  };
  const Result result = solved(loaded, {.method = seed % 5 == 0 ? "bc" : "auto",
                                        .start = seed % 3 == 0 ? std::optional(other) : std::nullopt,
                                        .debug_solution = best});
  REQUIRE(result.status == "optimal");
  CAPTURE(*result.objective);
  CAPTURE(ranked.front());
  REQUIRE(is_near(*result.objective, ranked.front()));
  REQUIRE(is_near(evaluated(loaded, loaded.family().interpret(*result.solution)).objective, ranked.front()));

  const Result stopped = solved(loaded, {}, {.nodes = seed % 4});
  if (stopped.bound) CHECK(sign * *stopped.bound <= ranked.front() + truth.noise(ranked.front()));
  if (stopped.objective) CHECK(sign * *stopped.objective >= ranked.front() - truth.noise(ranked.front()));
  if (seed % 4 != 0) return;
  Settings three;
  three.plans = 3;
  const Result listed = solved(loaded, three);
  REQUIRE(size_of(listed.plans) == std::min(3, size_of(ranked)));
  for (int rank = 0; rank < size_of(listed.plans); ++rank) {
    CHECK(is_near(listed.plans[rank].objective, ranked[rank]));
  }
  Run run;
  for (const auto& row : survey_bounds(loaded, {.repeats = 1}, {}, run).rows) {
    CHECK(sign * row.bound <= ranked.front() + truth.noise(ranked.front()));
  }
}

int best_of(const Definition& truth) {
  const auto value = [&](const Values& plan) { return truth.value(plan); };
  return static_cast<int>(std::ranges::min_element(truth.plans, {}, value) - truth.plans.begin());
}

void check_family(std::string_view kind, std::string_view criterion, int seed) {
  Random random(seed);
  const SmallFamily small = kind == "assignment" ? all_assignments(2 + seed % 4)
                            : std::ranges::count(tree_and_tour_families, kind) > 0
                                ? random_graph_family(kind, random, 3 + seed % 3)
                                : random_family(kind, random, 3 + seed % 6);
  Definition truth(criterion, 1 + random.below(6), random);
  std::vector<std::vector<Cost>> lists;
  const Cost sign = seed % 2 == 0 ? 1 : -1;
  while (lists.size() < truth.probabilities.size()) {
    lists.push_back(random_costs(small, random));
    if (criterion != "relative-regret" || seed % 7 == 0) continue;
    for (Cost& cost : lists.back()) cost = sign * std::abs(cost);
  }
  for (const Selection& solution : small.solutions) {
    Values costs;
    for (const std::vector<Cost>& list : lists) costs.push_back(real(total(list, solution)));
    truth.add_plan(costs);
  }
  Instance instance = instance_of(small.family, Uncertainty::scenarios, lists);
  instance.probabilities = truth.probabilities;
  if (criterion == "cvar") instance.parameters.tail = truth.tail;
  const LoadedInstance loaded = pose("", instance, criterion);
  if (truth.is_refused()) {
    CHECK_THROWS_AS(solved(loaded), InputError);
  } else if (small.solutions.empty()) {
    CHECK(solved(loaded).status == "infeasible");
  } else {
    check_against(truth, loaded, small.family->describe(small.solutions[best_of(truth)]),
                  small.family->describe(small.solutions.back()), 1, seed);
  }
}

TEST_CASE("the mean, the tail and the relative regret equal brute force on every family") {
  for (const std::string_view kind :
       {"kp", "mkp", "scp", "gap", "bip", "tsp", "assignment", "tree", "directed tour"}) {
    for (const std::string_view criterion : criteria) {
      for (int seed = 0; seed < seeds; ++seed) {
        CAPTURE(fmt::format("{} {} {}", kind, criterion, seed));
        check_family(kind, criterion, seed);
      }
    }
  }
}

LoadedInstance model_with(const std::string& model, const std::string& table, std::string_view criterion,
                          std::optional<double> tail = {}) {
  ReadOptions options{
      .format = "lp", .criterion = std::string(criterion), .scenarios = TextFile::decode("c.csv", table)};
  options.parameters.tail = tail;
  return parse(model, options);
}

// Four integers under a row, with a constant. In some, a continuous variable is half their sum.
void check_model(std::string_view criterion, int seed) {
  Random random(seed);
  const bool maximises = seed % 2 == 0;
  const bool is_mixed = seed % 3 == 1;
  const int choices = seed % 3 == 2 ? 3 : 2;
  const int constant = std::array{0, 50, -70, 1'000'000'000}[random.below(4)];
  const double unit = std::array{1.0, 0.25, 1000.0}[random.below(3)];
  const bool is_cover = random.below(2) == 0;
  const std::string model = fmt::format(
      "{0}\n a + b + c + d + y {1:+}\nst\n 2 a + 3 b + 4 c + 5 d {2} 8\n {3}\nbounds\n a <= {4}\n b <= {4}\n "
      "c "
      "<= {4}\n"
      " d <= {4}\n {5}\ngeneral\n a b c d\nend",
      maximises ? "max" : "min", constant, is_cover ? ">=" : "<=", is_mixed ? "a + b + c + d - 2 y = 0" : "",
      choices - 1, is_mixed ? "" : "y = 1");
  Definition truth(criterion, 2 + random.below(4), random);
  std::vector<Values> lists(truth.probabilities.size());
  std::string table = "scenario,probability,a,b,c,d,y\n";
  for (int scenario = 0; scenario < size_of(lists); ++scenario) {
    table += fmt::format("s{},{:.15g}", scenario, truth.probabilities[scenario]);
    while (lists[scenario].size() < 5) {
      table += fmt::format(",{}", lists[scenario].emplace_back(unit * (random.below(30) - 8)));
    }
    table += '\n';
  }
  std::vector<Plan> plans;
  for (int code = 0; code < choices * choices * choices * choices; ++code) {
    Values x;
    for (int rest = code; x.size() < 4; rest /= choices) x.push_back(rest % choices);
    const double weight = 2 * x[0] + 3 * x[1] + 4 * x[2] + 5 * x[3];
    if (is_cover ? weight < 8 : weight > 8) continue;
    x.push_back(is_mixed ? (x[0] + x[1] + x[2] + x[3]) / 2 : 1);
    Values costs;
    for (const Values& list : lists) {
      costs.push_back((maximises ? -1 : 1) *
                      std::inner_product(x.begin(), x.end(), list.begin(), 1.0 * constant));
    }
    truth.add_plan(costs);
    plans.emplace_back(Plan{Plan::Kind::values}).values = {
        {"a", x[0]}, {"b", x[1]}, {"c", x[2]}, {"d", x[3]}, {"y", x[4]}};
  }
  const LoadedInstance loaded =
      model_with(model, table, criterion, criterion == "cvar" ? std::optional(truth.tail) : std::nullopt);
  if (truth.is_refused()) {
    CHECK_THROWS_AS(solved(loaded), InputError);
    return;
  }
  const double sign = maximises && criterion != "relative-regret" ? -1 : 1;
  check_against(truth, loaded, plans[best_of(truth)], plans.back(), sign, seed / 6);
  const double last = truth.value(truth.plans.back());
  CHECK(std::abs(sign * complete(loaded, plans.back(), {}, {}).objective - last) <= truth.noise(last));
}

TEST_CASE("the mean, the tail and the relative regret equal brute force on users' models") {
  for (const std::string_view criterion : criteria) {
    for (int seed = 0; seed < 3 * seeds; ++seed) {
      CAPTURE(fmt::format("{} {}", criterion, seed));
      check_model(criterion, seed);
    }
  }
}

constexpr const char* one_of_two = "min\n a + b\nst\n a + b = 1\nbinary\n a b\nend";

TEST_CASE("a tail splits the scenario at its edge, and the midpoint is the weighted mean") {
  const std::string table = "variable,calm,wind,storm\na,1,2,30\nb,8,9,10\nprobability,70%,25%,5%";
  const LoadedInstance loaded = model_with(one_of_two, table, "cvar");
  const Result result = solved(loaded, {.explanation = true});
  CHECK(result.objective == 9.5);
  CHECK(result.explanation->evaluation.scenario_probabilities == Values{0.7, 0.25, 0.05});
  CHECK(result.explanation->midpoint->objective == 16);
  CHECK(result.explanation->midpoint->midpoint_value == 2.7);
  CHECK(loaded.criterion->instance().mean_model().model.program.columns[0].cost == 2.7);
  CHECK(solved(model_with(one_of_two, table, "expected")).objective == 2.7);
  CHECK(solved(model_with(one_of_two, table, "worst-case")).objective == 10);
}

TEST_CASE("a relative regret is refused with the scenario that spoils it") {
  CHECK_THROWS_WITH_AS(solved(model_with(one_of_two, "variable,calm,storm\na,1,0\nb,2,3", "relative-regret")),
                       doctest::Contains("is 0 in scenario 'storm'"), InputError);
  CHECK_THROWS_WITH_AS(
      solved(model_with(one_of_two, "variable,calm,storm\na,1,-4\nb,2,3", "relative-regret")),
      doctest::Contains("1 in scenario 'calm' and -4 in scenario 'storm'"), InputError);
}

TEST_CASE("a ray that gains in one scenario may or may not gain under the criterion") {
  const char* const model = "min\n x + y\nst\n x + y >= 1\nend";
  const char* const table = "variable,boom,bust\nx,-3,1\ny,2,2";
  CHECK(solved(model_with(model, table, "expected")).status == "unbounded");
  CHECK(solved(model_with(model, table, "cvar", 0.9)).status == "unbounded");
  CHECK(solved(model_with(model, table, "cvar", 0.5)).objective == 1);
  CHECK(solved(model_with(model, table, "relative-regret")).status == "unbounded");
  for (const std::string_view criterion : criteria) {
    CHECK(solved(model_with("min\n x + y\nst\n x + y <= -1\nend", table, criterion)).status == "infeasible");
  }
}

}  // namespace
}  // namespace kugi::test::weighed
