// Every figure of a comparison, and every claim that one is best, against all the solutions there are.
#include "problems/questions/comparison.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <set>

#include "tests/support/brute_force.hpp"

namespace kugi::test {
namespace comparison_checks {
namespace {

using Worth = std::function<double(const Comparison::Criterion&, const Selection&)>;

double sum_over(const Selection& chosen, const std::vector<Cost>& costs) {
  double sum = 0;
  for (const int variable : chosen) sum += real(costs[variable]);
  return sum;
}

// The sum of the `count` largest numbers. A fraction takes that part of one more.
double largest(std::vector<double> numbers, double count) {
  std::ranges::sort(numbers, std::greater{});
  double sum = 0;
  for (const double number : numbers) sum += std::clamp(count--, 0.0, 1.0) * number;
  return sum;
}

void check_decisions(const SmallFamily& small, const Comparison& comparison) {
  std::multiset<int> taken;
  std::set<Selection> distinct;
  for (const Comparison::Candidate& plan : comparison.plans) {
    const Selection chosen = small.family->interpret(plan.plan).support;
    taken.insert(chosen.begin(), chosen.end());
    CHECK(distinct.insert(chosen).second);
  }
  std::size_t shared = 0, differing = 0;
  for (const int variable : std::set(taken.begin(), taken.end())) {
    ++(taken.count(variable) == distinct.size() ? shared : differing);
  }
  CHECK(comparison.shared.size() == shared);
  CHECK(comparison.differing.size() == differing);
}

void check_comparison(const SmallFamily& small, const Comparison& comparison, const Worth& worth) {
  const auto about = [](double value) { return doctest::Approx(value).epsilon(1e-11); };
  for (int place = 0; place < size_of(comparison.criteria); ++place) {
    const Comparison::Criterion& criterion = comparison.criteria[place];
    INFO(criterion.name);
    double optimum = infinity;
    for (const Selection& each : small.solutions) optimum = std::min(optimum, worth(criterion, each));
    if (criterion.bound) CHECK((*criterion.bound <= optimum || *criterion.bound == about(optimum)));
    for (const Comparison::Candidate& plan : comparison.plans) {
      const Selection chosen = small.family->interpret(plan.plan).support;
      REQUIRE(small.holds(chosen));
      const auto [value, exact, is_best] = plan.figures[place];
      CHECK((value == about(worth(criterion, chosen)) || (!exact && value > worth(criterion, chosen))));
      if (is_best && criterion.status == "optimal") CHECK(value == about(optimum));
      if (criterion.plan) CHECK(comparison.plans[*criterion.plan].figures[place].value <= value);
    }
  }
  check_decisions(small, comparison);
}

// In full, and then with searches that are cut short.
void check_comparisons(const SmallFamily& small, const Instance& instance, ComparisonSettings wanted,
                       const Worth& worth, Random& random) {
  const LoadedInstance loaded = pose("test", instance);
  if (small.solutions.empty()) {
    CHECK(compare(loaded, wanted, {}, {}).status == "infeasible");
    return;
  }
  const Selection& own = small.solutions[random.below(size_of(small.solutions))];
  wanted.plans.emplace_back("own", small.family->describe(own));
  for (const Limits& limits : {Limits{}, Limits{.nodes = 1}, Limits{.seconds = 0}}) {
    const Comparison comparison = compare(loaded, wanted, {}, limits);
    if (!limits.nodes && limits.seconds > 0) CHECK(comparison.status == "optimal");
    CHECK(std::ranges::count_if(comparison.plans, [&](const Comparison::Candidate& plan) {
            return !plan.given_as.empty() && small.family->interpret(plan.plan).support == own;
          }) == 1);
    check_comparison(small, comparison, worth);
  }
}

void for_each_family(const std::function<void(const SmallFamily&, Random&)>& check) {
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    INFO("seed ", seed);
    for (const std::string_view kind : regret_families) check(random_family(kind, random, 6), random);
    for (const std::string_view kind : tree_and_tour_families) {
      check(random_graph_family(kind, random, 5), random);
    }
  }
}

TEST_CASE("a comparison under intervals agrees with brute force") {
  for_each_family([](const SmallFamily& small, Random& random) {
    const IntervalCosts costs = random_intervals(small, random);
    const auto worth = [&](const Comparison::Criterion& criterion, const Selection& chosen) {
      if (criterion.name == "regret") return real(small.regret(costs, chosen));
      const double low = sum_over(chosen, costs.low), high = sum_over(chosen, costs.high);
      if (criterion.name == "midpoint") return (low + high) / 2;
      if (criterion.name == "worst-case") return high;
      std::vector<double> widths;
      for (const int variable : chosen) widths.push_back(real(costs.high[variable] - costs.low[variable]));
      return low + largest(widths, criterion.budget.value());
    };
    const auto budgets = random.below(2) == 0 ? std::vector<UncertaintyBudget>{1.5, {50, true}}
                                              : std::vector<UncertaintyBudget>{};
    check_comparisons(small, costs.instance(), {.budgets = budgets}, worth, random);
  });
}

TEST_CASE("a comparison under scenarios agrees with brute force") {
  for_each_family([](const SmallFamily& small, Random& random) {
    const IntervalCosts ends = random_intervals(small, random);
    std::vector<std::vector<Cost>> lists{ends.low, ends.low, ends.low};
    for (std::vector<Cost>& list : lists) {
      for (int variable = 0; variable < size_of(list); ++variable) {
        if (random.below(2) == 0) list[variable] = ends.high[variable];
      }
    }
    const auto worth = [&](const Comparison::Criterion& criterion, const Selection& chosen) {
      std::vector<double> losses;
      for (const std::vector<Cost>& list : lists) {
        const double optimum = criterion.name.ends_with("regret") ? real(small.optimum(list)) : 0;
        losses.push_back((sum_over(chosen, list) - optimum) /
                         (criterion.name == "relative-regret" ? std::abs(optimum) : 1));
      }
      const double count = criterion.name == "expected" ? 3 : criterion.name == "cvar" ? 1.5 : 1;
      return largest(losses, count) / count;
    };
    Instance instance = instance_of(small.family, Uncertainty::scenarios, lists);
    instance.parameters.tail = 0.5;
    check_comparisons(small, instance, {}, worth, random);
  });
}

}  // namespace
}  // namespace comparison_checks
}  // namespace kugi::test
