// Models on which floating point can go wrong. Each right answer holds in exact decimals.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "lp/random.hpp"
#include "tests/support/json.hpp"

namespace kugi::test {
namespace {

json solved_lp(const std::string& model, const std::string& scenarios = "") {
  Scratch scratch;
  std::vector<std::string> words{"solve", scratch.write("m.lp", model + "\nend\n"), "--threads", "1"};
  if (!scenarios.empty()) words.insert(words.end(), {"--scenarios", scratch.write("c.csv", scenarios)});
  return json_of(words);
}

TEST_CASE("a row of large decimals that is exactly full keeps its solution") {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const double size = std::pow(10.0, 5 + seed % 8);
    const auto first = static_cast<std::int64_t>(size * (1 + random.unit()));
    const auto second = static_cast<std::int64_t>(size * (1 + random.unit()));
    const auto money = [](std::int64_t cents) { return fmt::format("{}.{:02}", cents / 100, cents % 100); };
    const std::string a = money(first);
    const std::string b = money(second);
    const std::string both = money(first + second);
    const std::string more = money(first + 26);
    for (const auto& [model, at_least] : std::vector<std::pair<std::string, double>>{
             {fmt::format("max 5 x + 4 y + z\nst\n{} x + {} y + 0.01 z <= {}\nbin\nx y z", a, b, both), 9},
             {fmt::format("max 5 x + 4 y\nst\n{} x + {} y <= {}\nx >= 1\ny >= 1", a, b, both), 9},
             {fmt::format("max z\nst\nx + y <= {}\nx >= {}\ny >= {}\nbin\nz", both, a, b), 1},
             {fmt::format("max y\nst\nf + 0.01 y <= {}\nbounds\nf = {}\ngen\ny", more, a), 26},
             {fmt::format("max y\nst\nx + y = {}\nx + 1.01 y = {}\ngen\ny", a, more), 26},
             {fmt::format("max y\nst\nx + y = {}\nx + 1.01 y <= {}\ngen\ny", a, more), 26}}) {
      const std::string text = model;  // Clang 14 cannot capture a structured binding
      CAPTURE(text);
      const json result = solved_lp(text);
      // The row's tolerance may allow more, but never less.
      REQUIRE(result["bound"].is_number());
      CHECK(result["bound"].get<double>() >= at_least - 1e-6);
      CHECK(result["status"] == "optimal");
    }
  }
}

TEST_CASE("rounded thirds add up in a recognised knapsack, as they do in any row") {
  const json result = solved_lp(
      "max a + b + c\nst\n0.666666666667 a + 0.666666666667 b + 0.666666666667 c + d <= 2\nbin\na b c d",
      "variable,dry,wet\na,1,2\n");
  CHECK(result["recognised_as"] == "knapsack");
  CHECK(result["objective"] == 3);
}

TEST_CASE("an infeasible model is known as such though its relaxation is unbounded") {
  const std::string model =
      "min - z\nst\n31 a + 35 b + 37 c + 41 d + 43 e + 47 f + 49 g + 33 h + 39 i = 134\n"
      "z - w + a >= 0\nz - 2 w + b <= 0\nbin\na b c d e f g h i";
  CHECK(solved_lp(model)["status"] == "infeasible");
  CHECK(solved_lp(model, "variable,dry,wet\na,1,2\n")["status"] == "infeasible");
}

TEST_CASE("costs of fourteen digits on unbounded integers are solved in floating point") {
  const json result = solved_lp("min x + y\nst\n2 x + 3 y >= 10001\nx - y <= 500\ny - x <= 500\ngen\nx y",
                                "variable,dry,wet\nx,0.33333333333333,0.66666666666667\n"
                                "y,0.71428571428571,0.42857142857143\n");
  double least = 1e9;
  for (int x = 0; x < 5000; ++x) {
    const int y = std::max((10003 - 2 * x) / 3, x - 500);
    if (y - x <= 500) least = std::min(least, std::max(x / 3.0 + 5 * y / 7.0, 2 * x / 3.0 + 3 * y / 7.0));
  }
  CHECK(result["status"] == "optimal");
  CHECK(result["objective"].get<double>() == doctest::Approx(least).epsilon(1e-9));
}

TEST_CASE("a node that floating point cannot settle does not trap the search in an unbounded column") {
  const json result = solved_lp(
      "min - k - a - 3 b - c + 0 v - 2 d - 2 e - 2 f + 0 w - 2 g\nst\n-3 <= 2 k <= 4\n"
      "999989505 <= - 94 k + 1000000000 a + 929 d - 10000 e + 162 f + 694 w - 480 g <= 999989721\n"
      "- 15 c + 7 v + 8 d - 16 f <= 80\n- 1000000000 k - e + w = -2000000002\n"
      "bounds\nk free\nv free\nw free\ngen\nk\nbin\na b c d e f g",
      "variable,dry,wet,mild\nk,-1,-2,-2\na,-1,0,-2\nb,-3,0,-2\nd,-2,0,-2\ne,-2,-3,-1\n");
  constexpr double optimum = -10;
  CHECK(result["nodes"] < 10'000);
  CHECK(result["bound"].get<double>() <= optimum);
  CHECK(result["objective"].get<double>() >= optimum);
}

}  // namespace
}  // namespace kugi::test
