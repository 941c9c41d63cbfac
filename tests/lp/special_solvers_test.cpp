#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "lp/continuous_knapsack.hpp"
#include "lp/hungarian.hpp"
#include "lp/simplex.hpp"

namespace kugi::lp {
namespace {

double cheapest_permutation(const std::vector<double>& costs, int size) {
  std::vector<int> columns(size);
  std::iota(columns.begin(), columns.end(), 0);
  double least = infinity;
  do {
    double sum = 0;
    for (int row = 0; row < size; ++row) sum += costs[row * size + columns[row]];
    least = std::min(least, sum);
  } while (std::next_permutation(columns.begin(), columns.end()));
  return least;
}

TEST_CASE("the Hungarian method matches brute force, cold and warm, with feasible duals") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = 1 + random.below(6);
    const BipartiteGraph graph = BipartiteGraph::complete(size);
    std::vector<double> costs(graph.arcs(), 0);
    Hungarian hungarian(size);
    WorkMeter meter;
    for (int round = 0; round < 6; ++round) {
      for (double& cost : costs) {
        if (round == 0 || random.below(3) == 0) {
          cost = random.below(5) == 0 ? infinity : (random.below(seed % 2 == 0 ? 5 : 999) - 2) / 7.0;
        }
      }
      const double optimum = cheapest_permutation(costs, size);
      REQUIRE(hungarian.solve(graph, costs, meter) ==
              (optimum < infinity ? Status::optimal : Status::infeasible));
      if (optimum == infinity) continue;
      double sum = 0;
      for (const int arc : hungarian.arc_of_row()) sum += costs[arc];
      CHECK(sum == doctest::Approx(optimum));
      CHECK(hungarian.bound() == doctest::Approx(optimum));
      for (int arc = 0; arc < graph.arcs(); ++arc) {
        CHECK(hungarian.row_duals()[arc / size] + hungarian.column_duals()[arc % size] <= costs[arc] + 1e-9);
      }
    }
  }
}

TEST_CASE("the continuous knapsack matches the simplex") {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    std::vector<double> profits;
    std::vector<std::int64_t> weights;
    const std::int64_t capacity = random.below(100);
    Program program{{}, {{{}, -infinity, static_cast<double>(capacity)}}};
    for (int item = random.below(30); item >= 0; --item) {
      profits.push_back(random.below(12) - 2);
      weights.push_back(random.below(12));
      program.rows.front().entries.push_back({size_of(program.columns), static_cast<double>(weights.back())});
      program.columns.push_back({-profits.back(), 0, 1});
    }
    WorkMeter meter;
    Simplex simplex(program);
    simplex.solve(meter);
    ContinuousKnapsack knapsack;
    const ContinuousKnapsack::Solution solution = knapsack.solve(profits, weights, capacity);
    CHECK(solution.value == doctest::Approx(-simplex.objective()));
    double dual_value = solution.price * static_cast<double>(capacity);
    for (int item = 0; item < size_of(profits); ++item) {
      dual_value += std::max(0.0, profits[item] - solution.price * static_cast<double>(weights[item]));
    }
    CHECK(dual_value == doctest::Approx(solution.value));
  }
}

}  // namespace
}  // namespace kugi::lp
