// Two relaxations of the travelling salesman problem. Each drops constraints, so its optimum is a bound, and
// its reduced costs peg as any LP's do.
#include "engine/pegging.hpp"
#include "problems/families/tour/subtour_lp.hpp"
#include "problems/families/tour/tour.hpp"
#include "problems/families/tour/tour_solver.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

// An arc with an infinite reduced cost is a loop, and not a variable at all.
MeasuredBound count_pegged(const lp::ProvenBound& proof, const Run& run) {
  const double room = allowance(proof.value, run.cutoff().value());
  const auto is_pegged = [room](double reduced) { return std::abs(reduced) > room && reduced < infinity; };
  return {std::ceil(proof.value), static_cast<int>(std::ranges::count_if(proof.reduced_costs, is_pegged))};
}

std::vector<BoundingProcedure> tour_bounds(const Instance& instance) {
  const auto by_assignment = [&instance](Budget& budget) {
    return count_pegged(instance.family->make_relaxation()->solve(instance.costs[0], budget).proof,
                        budget.run());
  };
  const auto by_subtours = [&instance](Budget& budget) {
    const int cities = dynamic_cast<const Tours&>(*instance.family).cities();
    const std::vector<Cost> costs = as_integers(instance.costs[0]);
    const Selection tour = selection_of(budget.run().best()->nonzeros);
    return count_pegged(tour::subtour_bound({cities, costs}, tour, budget), budget.run());
  };
  return {{tour::assignment_bound_name, "the Hungarian method, with subtours allowed", by_assignment},
          {tour::subtour_bound_name, "the LP with every subtour cut", by_subtours}};
}

}  // namespace

nominal::Tailoring shortest_tour() { return tour_bounds; }

}  // namespace kugi
