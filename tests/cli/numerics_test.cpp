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
  CHECK(result["nodes"] < 10'000);
  CHECK(result["status"] == "optimal");
  CHECK(result["objective"] == -10);
}

void check_optimum(const std::string& model, double optimum) {
  CAPTURE(model.substr(0, 400));
  for (const char* presolve : {"on", "off"}) {
    Scratch scratch;
    const json result = json_of(
        {"solve", scratch.write("m.lp", model + "\nend\n"), "--threads", "1", "--presolve", presolve});
    REQUIRE(result["status"] == "optimal");
    CHECK(result["objective"].get<double>() == doctest::Approx(optimum).epsilon(1e-9).scale(0));
  }
}

TEST_CASE("a sum of thirty thousand terms does not round a bound past the optimum") {
  // The first three items are each worth a seventh of their weight, and only the last two fill the room.
  constexpr int items = 30'000;
  std::string profits = "max 6 a + 4 b + 3 c";
  std::string weights = "42 a + 28 b + 21 c";
  std::string names = "a b c";
  for (int item = 0; item < items; ++item) {
    profits += fmt::format("\n+ 5 x{}", item);
    weights += fmt::format("\n+ x{}", item);
    names += fmt::format("\nx{}", item);
  }
  check_optimum(fmt::format("{}\nst\n{} <= {}\nbin\n{}", profits, weights, items + 49, names), 5 * items + 7);
}

TEST_CASE("the unit of the costs, of a row or of a column does not change the answer") {
  for (const int exponent : {-18, -9, -4, 0, 6, 12}) {
    const double unit = std::pow(10.0, exponent);
    check_optimum(
        fmt::format("max 5e{0} a + 4e{0} b + 7e{0} c\nst\n2 a + 2 b + 3 c <= 4\nbin\na b c", exponent),
        9 * unit);
    check_optimum(fmt::format("max 3e{0} x + 2e{0} y\nst\nx + y <= 4\nx + 3 y <= 6\nx <= 3", exponent),
                  11 * unit);
    check_optimum(
        fmt::format("max 5 a + 4 b + 7 c\nst\n2e{0} a + 2e{0} b + 3e{0} c <= 4e{0}\nbin\na b c", exponent),
        9);
    check_optimum(fmt::format("min x + 2 y\nst\nx + y >= 4e{0}\nx - y <= 1e{0}", exponent), 5.5 * unit);
  }
}

TEST_CASE("a huge bound counts when it binds, and does no harm when it does not") {
  for (const char* bound : {"2147483647", "1e11", "1e15", "9223372036854775807"}) {
    check_optimum(
        fmt::format("min 3 x + 5 y + z\nst\n7 x + 2 y - z >= 24\nx - y <= 1.5\nbounds\n-{0} <= x <= {0}\n"
                    "y <= {0}\nz <= {0}\ngen\nx z",
                    bound),
        16.5);
    check_optimum(fmt::format("max x - y\nst\nx - 2 y <= 0\nbounds\nx <= {}", bound), std::stod(bound) / 2);
  }
}

TEST_CASE("rows that agree to fifteen digits, or to twelve, are consistent at any scale") {
  constexpr double value = 731.415926535897;
  for (const int digits : {15, 12}) {
    for (const double scale : {1e-6, 7e3, 3e7, 1.1e12}) {
      check_optimum(fmt::format("min x\nst\n1.7 x = {:.{}}\n{} x = {:.{}}", 1.7 * value, digits, scale,
                                scale * value, digits),
                    value);
    }
  }
}

TEST_CASE(
    "rows that differ only in a sixteenth digit, which was never written, do not contradict each other") {
  check_optimum("min x\nst\nx = 100000000000.004\n1.1 x = 110000000000.004", 1e11);
}

TEST_CASE("tiny costs beside a continuous column still decide the plan") {
  check_optimum("max 5e-9 a + 4e-9 b + 7e-9 c + 1e-9 s\nst\n2 a + 2 b + 3 c + s <= 4.5\nbin\na b c", 9.5e-9);
}

TEST_CASE("rounded thirds still add up once their columns are known to be equal") {
  check_optimum(
      "max w\nst\nw - 0.333333333 a - 0.333333333 b - 0.333333333 c <= 0\na - w = 0\nb - w = 0\n"
      "c - w = 0\nbin\nw a b c",
      1);
}

TEST_CASE("amounts of money balance to the cent, and not beyond") {
  const std::string transport =
      "min 2 a + 3 b + 4 c + 5 d\nst\na + b = 912345678.91\nc + d = 823456789.17\n"
      "a + c = 734567891.23\nb + d = ";
  check_optimum(transport + "1001234576.85", 2 * 912345678.91 + 4 * 823456789.17 + 1001234576.85);
  CHECK(solved_lp(transport + "1001234576.86")["status"] == "infeasible");
}

TEST_CASE("a big M keeps two jobs apart, however big it is") {
  for (const std::int64_t big :
       {1'000'000LL, 2'147'483'647LL, 1'000'000'000'000LL, 1'000'000'000'000'000LL}) {
    check_optimum(
        fmt::format("min 3 s + 2 t\nst\ns - t + {0} y <= {1}\nt - s - {0} y <= -4\ns >= 1\nt >= 2\nbin\ny",
                    big, big - 7),
        19);
  }
}

TEST_CASE("a cost that is tiny beside the others still takes its column to a distant bound") {
  check_optimum("min - 9e14 z - 20 w + y\nst\n5 y + 7 z <= 7e9\nbounds\nw <= 1e15\ny <= 2\ngen\ny",
                -9e23 - 2e16);
}

TEST_CASE("a bound that a row implies leaves no trace in the solution's digits") {
  for (const double flour : {20.5, 20'000.5, 3.1e7 + 0.5}) {
    const json result = solved_lp(
        fmt::format("max 2.5 x + 4 y + z\nst\n0.3 x + 0.7 y - 1e8 z <= 0\nx + 3 y <= {}\nbin\ny z", flour));
    CHECK(result["solution"]["values"]["x"] == flour);
  }
}

TEST_CASE("integers are exact as far as a double counts, and past that the run says why it stops") {
  CHECK(solved_lp("max x + y\nst\n2 x + 2 y <= 9007199254740991\ngen\nx y")["objective"] == 4503599627370495);
  // The least x is 33,666,666,666,666,667.
  const json result = solved_lp("min x\nst\nthirds: 3 x - 1e15 y = 1\ny >= 100\ngen\nx y");
  CHECK(result["status"] == "unknown");
  CHECK(result["stopped_by"] == "numerical");
  CHECK(holds(result["message"], "row thirds"));
  CHECK(result["bound"].get<double>() < 3.36667e16);
}

TEST_CASE("a lazy row that doubles keep overlooking is solved for in higher precision") {
  Scratch scratch;
  const std::string model =
      "max - 13055187166615 b + 13303791872596 c\nst\n-3 <= 2 c <= 6\nb - c = -1\n"
      "4 <= a + 3 c <= 6\n10 c - 1000000 d >= -3\nbounds\nb <= 2\nc free\nbin\na d\ngen\nb c\nend\n";
  const json result =
      json_of({"solve", scratch.write("m.lp", model), "--threads", "1", "--intervals",
               scratch.write("c.csv", "variable,low,high\na,-6890245528671,10500997499147\n")});
  CHECK(result["status"] == "optimal");
  CHECK(result["objective"] == 7138850234652);
}

TEST_CASE("a decimal row that its fixed columns meet does not keep a gap open under nine-digit costs") {
  Scratch scratch;
  const std::string model = scratch.write(
      "m.lp",
      "min a + b + c + d + e + f\nst\n0.1 c + 0.1 e = 0.1\n0.1 a + 0.1 f = 0.1\nbin\na b c d e f\nend\n");
  const std::string costs = scratch.write("c.csv",
                                          "variable,low,high,nominal\n"
                                          "a,401879744,780143104,569731926.5\n"
                                          "b,682275246,746356722,698206648.5\n"
                                          "c,566462024,652250633,582825983.5\n"
                                          "d,6118051,364757163,288178093.5\n"
                                          "e,161491785,982031446,555609582.5\n"
                                          "f,260381500,650449378,361398430.5\n");
  const json result = json_of({"solve", model, "--intervals", costs, "--criterion", "worst-case", "--budget",
                               "30%", "--bound", "lp", "--node-limit", "1000", "--threads", "1"});
  CHECK(result["status"] == "optimal");
  // The plan is c and f. The budget of 1.8 raises all of f's cost, and 0.8 of c's.
  CHECK(result["objective"].get<double>() ==
        doctest::Approx(650449378 + 582825983.5 + 0.8 * (652250633 - 582825983.5)).epsilon(1e-12));
}

TEST_CASE("a ray that gains very little is unbounded, and decimals that cancel are not") {
  CHECK(solved_lp("min 1000 x - 1000.00000001 y\nst\nx - y >= 1")["status"] == "unbounded");
  check_optimum("min 0.3 x - 0.1 y - 0.2 z + w\nst\nx - y >= 0\nx - z >= 0\nw >= 2", 2);
}

}  // namespace
}  // namespace kugi::test
