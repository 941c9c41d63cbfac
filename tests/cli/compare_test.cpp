#include <doctest/doctest.h>

#include <algorithm>

#include "kugi/kugi.hpp"
#include "tests/support/json.hpp"

namespace kugi::test {
namespace compare_command {
namespace {

// One of three profits, with 10 more that is certain.
const char* const one_of_three =
    "max a + b + c + 5 z\nst\n one: a + b + c = 1\nbounds\n z <= 2\nbinary\n a b c\nend";
const char* const three_profits = "variable,low,high\na,0,20\nb,8,9\nc,6,13";

std::vector<double> figures_of(const json& comparison, const std::string& criterion) {
  std::vector<double> values;
  for (const json& plan : comparison["plans"]) values.push_back(plan["figures"][criterion]["value"]);
  return values;
}

std::vector<std::string> names_in(const json& list) {
  std::vector<std::string> names;
  for (const json& each : list) names.push_back(each["name"]);
  return names;
}

TEST_CASE("compare measures each criterion's plan, and the user's, when maximising") {
  Scratch scratch;
  const std::string same = scratch.write("same.csv", "variable,value\nz,2\nb,1");
  const std::string both = scratch.write("both.json", R"({"values": {"a": 1, "b": 1}})");
  const std::string idle = scratch.write("idle.json", R"({"values": {"a": 1}})");
  const json found =
      json_of({"compare", scratch.write("m.lp", one_of_three), same, both, idle, "--intervals",
               scratch.write("c.csv", three_profits), "--budgets", "0.5, 100%", "--budget", "0.25"});
  CHECK(found["status"] == "optimal");
  CHECK(names_in(found["criteria"]) == std::vector<std::string>{"midpoint", "budget 0", "budget 0.25",
                                                                "budget 0.5", "worst-case", "regret"});
  // The plans take a, b, and a with no z.
  CHECK(figures_of(found, "midpoint") == std::vector<double>{20, 18.5, 10});
  CHECK(figures_of(found, "budget 0.25") == std::vector<double>{25, 18.75, 15});
  CHECK(figures_of(found, "worst-case") == std::vector<double>{10, 18, 0});
  CHECK(figures_of(found, "regret") == std::vector<double>{13, 12, 23});
  CHECK(found["criteria"][4]["plan"] == "B");
  CHECK(found["plans"][1]["given_as"] == json{same});
  CHECK(names_in(found["rejected"]) == std::vector{both});
  CHECK(holds(found["rejected"][0]["violation"], "one"));
  CHECK(found["differing"][2] == json{{"variable", "z"}, {"integer", false}, {"values", {2, 2, 0}}});
}

TEST_CASE("sampled scenarios are even, are shared by the plans, and follow the seed") {
  const Problem problem =
      Problem::parse(one_of_three, {.format = "lp", .intervals = "c", .contents = {{"c", three_profits}}});
  const Plan idle{Plan::Kind::values, {}, {{"a", 1}}};
  const Comparison comparison = problem.compare({.plans = {{"idle", idle}}});
  std::vector<double> outcomes = comparison.plans.front().outcomes;
  REQUIRE(outcomes.size() == 1000);
  CHECK(comparison.plans.back().outcomes[7] == doctest::Approx(outcomes[7] - 10));
  CHECK(problem.compare().plans.front().outcomes == outcomes);
  CHECK(problem.compare({}, {.seed = 2}).plans.front().outcomes != outcomes);
  std::ranges::sort(outcomes);
  for (const int place : {0, 250, 500, 750, 999}) CHECK(std::abs(outcomes[place] - (10 + place / 50.0)) < 1);
  CHECK(comparison.shared.empty());
  CHECK(problem.compare().shared.front().name == "z");
}

TEST_CASE("compare leaves out a criterion that refuses the instance, and says why") {
  Scratch scratch;
  const std::string edges = scratch.write("e.csv", "from,to,dry,wet\ns,t,0,9\ns,m,2,2\nm,t,3,3");
  const json found = json_of({"compare", edges, "--graph", "path", "--from", "s", "--to", "t"});
  REQUIRE(names_in(found["criteria"]) ==
          std::vector<std::string>{"worst-case", "regret", "expected", "cvar"});
  CHECK(holds(found["notes"][0], "relative-regret is left out"));
  CHECK(figures_of(found, "expected") == std::vector<double>{5, 4.5});
  CHECK(found["plans"][1]["outcomes"] == json{0, 9});
  CHECK(found["scenario_names"] == json{"dry", "wet"});
  CHECK(found["sample_seed"].is_null());

  const json blocked = json_of({"compare", edges, "--graph", "path", "--from", "t", "--to", "s"});
  CHECK(blocked["status"] == "infeasible");
  CHECK(blocked["notes"].size() == 1);
}

TEST_CASE("a comparison that is cancelled keeps what it has, and claims no more") {
  std::atomic<bool> cancel = false;
  const auto at_regret = [&cancel](const std::string& name) { cancel = name == "regret"; };
  const Comparison comparison =
      Problem::read(example("assignment.txt")).compare({.on_search = at_regret}, {.cancel = &cancel});
  CHECK(comparison.status == "feasible");
  CHECK(comparison.criteria.front().status == "optimal");
  CHECK(comparison.criteria.back().stopped_by == "interrupt");
  CHECK(comparison.criteria.back().plan.has_value());
  CHECK(holds(comparison.to_text(), "regret: not proved (stopped by interrupt)"));
  CHECK(holds(comparison.to_html(), R"(class="unproved")"));
}

TEST_CASE("compare refuses what it cannot compare") {
  Scratch scratch;
  const std::string knapsack = example("knapsack.txt");
  check_refused({"compare", example("depots.lp")}, "the costs are certain");
  check_refused({"compare", example("maxmin-knapsack.txt"), "--budgets", "1"}, "needs interval costs");
  for (const char* list : {"", "1,", "1;2", "-1", "101%"}) {
    check_refused({"compare", knapsack, "--budgets", list}, "budgets");
  }
  check_refused({"compare", knapsack, "--output", scratch.path("plans.csv")}, "ends in .html");
  check_refused({"compare", knapsack, scratch.write("p.txt", "0 99")}, "p.txt:1: item 99 is out of range");
  CHECK_THROWS_AS(std::ignore = Problem::read(knapsack).compare({.budgets = {-1}}), InputError);
}

}  // namespace
}  // namespace compare_command
}  // namespace kugi::test
