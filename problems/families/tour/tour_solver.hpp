// The nominal solver goes from cheap to dear, and stops when the gap closes: the assignment bound and
// patching; a search on that bound, if it is close; local search; and branch-and-cut.
#pragma once

#include <string_view>
#include <vector>

#include "engine/budget.hpp"
#include "lp/hungarian.hpp"
#include "lp/random.hpp"
#include "problems/families/tour/cost_matrix.hpp"

namespace kugi::tour {

inline constexpr std::string_view assignment_bound_name = "assignment", subtour_bound_name = "subtour-lp";

class Solver {
 public:
  explicit Solver(int cities)
      : cities_(cities), graph_(lp::BipartiteGraph::complete(cities)), assignment_(cities) {}

  /// Offers tours to the pool, and returns a bound on those that it has not ruled out.
  /// `only` names one of the two bounds to search with, or is empty.
  double search(const CostMatrix& matrix, int threads, SolutionPool& pool, Budget& budget,
                std::string_view only = {});

 private:
  [[nodiscard]] double reduced_cost(int from, int to) const {
    return assignment_.reduced_cost(from, to, costs_[from * cities_ + to]);
  }
  double search_on_assignments(const CostMatrix& matrix, double bound, SolutionPool& pool,
                               Budget& budget) const;
  [[nodiscard]] std::vector<std::vector<int>> likeliest_successors(Budget& budget) const;

  int cities_;
  lp::BipartiteGraph graph_;
  lp::Hungarian assignment_;
  std::vector<double> costs_;
  Random random_{1};
};

}  // namespace kugi::tour
