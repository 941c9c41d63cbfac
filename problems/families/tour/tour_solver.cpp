#include "problems/families/tour/tour_solver.hpp"

#include <algorithm>
#include <cmath>

#include "engine/pegging.hpp"
#include "engine/search.hpp"
#include "engine/virtual_pegging.hpp"
#include "problems/families/tour/heuristics.hpp"
#include "problems/families/tour/subtour_lp.hpp"
#include "problems/families/tour/subtour_tree.hpp"

namespace kugi::tour {

double Solver::search(const CostMatrix& matrix, int threads, SolutionPool& pool, Budget& budget,
                      std::string_view only) {
  costs_.assign(matrix.costs.begin(), matrix.costs.end());
  if (matrix.absent) std::ranges::replace(costs_, real(*matrix.absent), infinity);
  for (int city = 0; city < cities_; ++city) costs_[city * cities_ + city] = infinity;
  budget.spend(Work{graph_.arcs()});
  if (assignment_.solve(graph_, costs_, budget) == lp::Status::infeasible) return infinity;
  double bound = std::ceil(assignment_.bound());
  pool.check_bound(bound, "the assignment bound on a tour");
  Successors tour = patch(matrix, assignment_.completed_matching(), budget);
  matrix.offer(tour, pool);
  const auto is_over = [&] { return pool.cutoff().prunes(bound) || budget.exhausted(); };
  if (is_over()) return bound;

  // Random directed costs give about log n cycles. Far more, as with symmetric costs, mean a poor bound.
  const double few_cycles = 3 + 2 * std::log(cities_);
  const Work short_search = 2 * work_per_millisecond + 400 * Work{graph_.arcs()};
  if (only.empty() && size_of(cycles_of(assignment_.column_of_row())) <= few_cycles) {
    const Budget::Slice slice(budget, short_search);
    bound = search_on_assignments(matrix, bound, pool, budget);
  }
  if (is_over()) return bound;

  constexpr int kicks_per_city = 20;  // each kick is local, so every part of the tour needs several
  const std::vector<std::vector<int>> candidates = likeliest_successors(budget);
  improve_tour(matrix, tour, candidates, kicks_per_city * cities_, random_, pool, budget);
  if (is_over()) return bound;
  if (only == assignment_bound_name) return search_on_assignments(matrix, bound, pool, budget);
  if (!pool.solutions().empty()) {
    for (const int arc : pool.solutions().front().selection) tour[arc / cities_] = arc % cities_;
  }
  return std::max(bound, search_with_subtour_cuts(matrix, tour, candidates, pool, budget, threads));
}

double Solver::search_on_assignments(const CostMatrix& matrix, double bound, SolutionPool& pool,
                                     Budget& budget) const {
  constexpr double first_share = 1.0 / 16;  // of the gap, most of which is the patched tour's fault
  const double first_step = first_share * std::min(pool.true_cutoff() - bound, std::abs(bound));
  return search_with_rising_guess(pool, bound, first_step, real(4 * largest_sum), budget, [&] {
    const double room = allowance(assignment_.bound(), pool.cutoff().value());
    Selection arcs;
    for (int from = 0; from < cities_; ++from) {
      for (int to = 0; to < cities_; ++to) {
        if (reduced_cost(from, to) <= room && from != to) arcs.push_back(from * cities_ + to);
      }
    }
    budget.spend(Work{graph_.arcs()});
    SubtourTree tree(matrix, arcs, assignment_, pool);
    SearchOptions options{.publication = {matrix.is_shown_by(pool)
                                              ? "tours, on the assignment bound, under a guessed cutoff"
                                              : ""}};
    if (after_pegging(pool.debug_solution(), arcs, {}, pool.cutoff().value(),
                      "pegging by the assignment bound")) {
      options.debug_solution = pool.debug_solution();
    }
    return Search(tree, pool.cutoff(), options).run(budget).bound;
  });
}

std::vector<std::vector<int>> Solver::likeliest_successors(Budget& budget) const {
  constexpr int wanted = 7;  // a good tour seldom uses an arc of a later rank
  std::vector<std::vector<int>> candidates;
  std::vector<int> others(cities_);
  for (int from = 0; from < cities_; ++from) {
    // Starting after the city itself spreads the ties around.
    for (int step = 0; step < cities_; ++step) others[step] = (from + step) % cities_;
    const auto end = others.begin() + std::min(wanted, cities_ - 1);
    std::ranges::partial_sort(others, end, {}, [&](int to) { return reduced_cost(from, to); });
    std::erase_if(candidates.emplace_back(others.begin(), end),
                  [&](int to) { return reduced_cost(from, to) == infinity; });
  }
  budget.spend(5 * Work{graph_.arcs()});
  return candidates;
}

}  // namespace kugi::tour
