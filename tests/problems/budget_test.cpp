#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "kugi/kugi.hpp"
#include "lp/random.hpp"

namespace kugi {
namespace {

FileSettings with_budget(const std::string& table, const std::string& budget) {
  FileSettings files{.intervals = "costs.csv", .criterion = "worst-case", .contents = {{"costs.csv", table}}};
  if (!budget.empty()) files.set("budget", budget);
  return files;
}

const std::string two_of_three = "min a + b + c \n st a + b + c = 2 \n binary a b c \n end";

TEST_CASE("a budget's result says which costs go wrong, and how far") {
  const std::string table = "variable,low,high\na,1,9\nb,2,6\nc,7,8\n";
  const Result result = Problem::parse(two_of_three, with_budget(table, "1.5")).solve();
  CHECK(result.status == "optimal");
  CHECK(result.objective == 13);
  REQUIRE(result.budget_use);
  CHECK(result.budget_use->nominal_value == 3);
  CHECK(result.to_json().find(
            R"("deviations":[{"variable":"a","from":1,"to":9},{"variable":"b","from":2,"to":4}])") !=
        std::string::npos);
  CHECK(Problem::parse(two_of_three, with_budget(table, "50%")).solve().objective == 13);
  CHECK(Problem::parse(two_of_three, with_budget(table, "0")).solve().objective == 3);
  CHECK(Problem::parse(two_of_three, with_budget(table, "")).solve().objective == 14);
}

TEST_CASE("a budget's deviations start from the nominal column, which may be finer than the ends") {
  const std::string table = "variable,low,nominal,high\na,1,2.25,9\nb,2,5.5,6\nc,7,7.125,8\n";
  CHECK(Problem::parse(two_of_three, with_budget(table, "1")).solve().objective == 13.5);
  const std::string thirds = "variable,low,nominal,high\na,1,2.3333333333333335,9\nb,2,5,6\nc,7,7,8\n";
  CHECK(*Problem::parse(two_of_three, with_budget(thirds, "0")).solve().objective ==
        doctest::Approx(22.0 / 3).epsilon(1e-12));
  const std::string outside = "variable,low,nominal,high\na,1,10,9\n";
  CHECK_THROWS_WITH_AS(std::ignore = Problem::parse(two_of_three, with_budget(outside, "1")),
                       doctest::Contains("costs.csv:2"), InputError);
}

TEST_CASE("a budget that does not fit the problem is refused with the cause") {
  const auto refusal = [](const std::string& model, const FileSettings& files) -> std::string {
    try {
      std::ignore = Problem::parse(model, files);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  CHECK(refusal(two_of_three, {.budget = 1})
            .ends_with("--budget needs interval costs, which this lp instance does not have"));
  FileSettings regret = with_budget("variable,low,high\na,1,9\n", "1");
  regret.criterion = "regret";
  CHECK(refusal(two_of_three, regret).ends_with("--budget goes with --criterion worst-case, not regret"));
  CHECK(refusal("min a + b \n st a + b = 2 \n bounds a free \n b free \n end",
                with_budget("variable,low,high\na,1,9\nb,2,6\n", "1"))
            .find("'a' may have either sign") != std::string::npos);
  for (const char* text : {"-1", "101%", "nan", "three", "1,5"}) {
    CHECK_THROWS_AS(FileSettings().set("budget", text), InputError);
  }
}

// The worst case is at a vertex of the budget's set, so listing those as scenarios is the same problem.
TEST_CASE("a budget on continuous variables of either sign agrees with its listed scenarios") {
  constexpr int variables = 4;
  for (int seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    LinearModel model{.maximise = seed % 2 == 0, .constraints = {{"sum", {}, 1, 3}, {"mix", {}, -4, 6}}};

    std::string table = "variable,low,nominal,high\n";
    std::vector<std::array<double, 3>> costs;
    for (int variable = 0; variable < variables; ++variable) {
      const double nominal = random.between(-20, 20) / 4.0;
      costs.push_back({nominal, nominal - random.below(6), nominal + random.below(6)});
      const std::string name = fmt::format("x{}", variable);
      table += fmt::format("{},{},{},{}\n", name, costs.back()[1], nominal, costs.back()[2]);
      model.variables.push_back({name, {}, -1.0 * random.below(4), 5, random.below(3) == 0});
      model.constraints[0].terms.emplace_back(variable, 1);
      model.constraints[1].terms.emplace_back(variable, random.between(-3, 3));
    }
    const int budget = 1 + seed % 3;
    LinearModel listed = model;
    for (int ends = 0; ends < 3 * 3 * 3 * 3; ++ends) {
      const std::array end{ends % 3, ends / 3 % 3, ends / 9 % 3, ends / 27};
      if (variables - std::ranges::count(end, 0) > budget) continue;
      listed.scenarios.push_back(std::to_string(ends));
      for (int variable = 0; variable < variables; ++variable) {
        listed.variables[variable].costs.push_back(costs[variable][end[variable]]);
      }
    }
    CAPTURE(seed);
    const Result result = Problem::build(model, with_budget(table, std::to_string(budget))).solve();
    REQUIRE(result.status == "optimal");
    CHECK(*result.objective == doctest::Approx(*Problem::build(listed).solve().objective));
  }
}

TEST_CASE("on each kind of graph, the threshold search and the written model agree") {
  for (int seed = 1; seed <= 24; ++seed) {
    Random random(seed);
    const std::string kind = std::array{"path", "tree", "tour", "assignment"}[seed % 4];
    const bool is_undirected = kind == "tree" || (kind != "assignment" && seed % 8 < 4);
    std::string edges = "from,to,low,high\n";
    for (int from = 0; from < 6; ++from) {
      for (int to = is_undirected ? from + 1 : 0; to < 6; ++to) {
        const int low = random.below(30) + 8 * (from - to) * (from - to);
        if (from != to) edges += fmt::format("n{},n{},{},{}\n", from, to, low, low + random.below(60));
      }
    }
    FileSettings files{.graph = kind, .undirected = is_undirected, .budget = 0.5 * (1 + seed % 7)};
    if (kind == "path") files.from = "n0", files.to = "n5";
    CAPTURE(seed);
    const Problem problem = Problem::parse(edges, files);
    const Result result = problem.solve();
    REQUIRE(result.status == "optimal");
    CHECK(problem.solve({.method = "bc"}).objective == result.objective);
    CHECK(*Problem::parse(problem.convert("lp").text).solve().objective ==
          doctest::Approx(*result.objective));
    CHECK(problem.evaluate(*result.solution).objective == result.objective);
  }
}

TEST_CASE("on a large selection, a few nominal solves find what trying every threshold finds") {
  constexpr int items = 1500, chosen = 400, budget = 90;
  Random random(7);
  LinearModel model{.constraints = {{"count", {}, chosen, chosen}}};
  std::vector<std::pair<double, double>> ends;
  std::string table = "variable,low,high\n";
  for (int item = 0; item < items; ++item) {
    const double low = random.below(1'000'000);
    ends.emplace_back(low, low + random.below(1'000'000));
    model.variables.push_back({fmt::format("x{}", item)});
    model.constraints[0].terms.emplace_back(item, 1);
    table += fmt::format("x{},{},{}\n", item, low, ends.back().second);
  }
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [own_low, own_high] : ends) {
    const double threshold = own_high - own_low;
    std::vector<double> costs;
    for (const auto& [low, high] : ends) costs.push_back(std::max(low, high - threshold));
    std::ranges::nth_element(costs, costs.begin() + chosen);
    least = std::min(least, std::accumulate(costs.begin(), costs.begin() + chosen, budget * threshold));
  }
  const Result result = Problem::build(model, with_budget(table, std::to_string(budget))).solve();
  CHECK(result.status == "optimal");
  CHECK(result.objective == least);
  CHECK(result.statistics.at("nominal_solves") < 60);
}

}  // namespace
}  // namespace kugi
