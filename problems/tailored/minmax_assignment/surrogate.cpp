#include "problems/tailored/minmax_assignment/surrogate.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "problems/families/assignment/assignment.hpp"
#include "problems/tailored/minmax_assignment/core.hpp"

namespace kugi::minmax {

Surrogate::Surrogate(const scenario::Problem& problem)
    : problem_(problem),
      graph_(lp::BipartiteGraph::complete(dynamic_cast<const Assignment&>(problem.family).size())),
      hungarian_(graph_.size()),
      error_(problem.rounding_error()) {}

void Surrogate::relax(WeightedBound& weighted, Budget& budget) {
  problem_.weigh(weighted.multipliers, costs_);
  budget.spend(Work{graph_.arcs()} * problem_.scenarios());
  hungarian_.solve(graph_, costs_, budget);
  ++solves_;
  const Selection matching =
      problem_.family.interpret({Plan::Kind::assignment, hungarian_.completed_matching()}).support;
  problem_.offer(matching, "surrogate", budget.run());
  weighted.value = hungarian_.bound() - problem_.weighted_offset(weighted.multipliers) - error_;
  weighted.scenario_costs = problem_.scenario_costs(matching);
  budget.run().raise_bound(std::ceil(weighted.value));
  last_ = weighted;
}

void Surrogate::search(MultiplierSearch method, Budget& budget) {
  const auto on_all_arcs = [&](WeightedBound& weighted) { relax(weighted, budget); };
  WeightedBound best =
      search_multipliers(method, equal_multipliers(problem_.scenarios()), on_all_arcs, budget);
  if (budget.exhausted()) {
    last_ = best;
  } else if (best.multipliers != last_.multipliers) {
    relax(best, budget);
  }
}

void Surrogate::search_on_few_arcs(Budget& budget) {
  constexpr int most_rounds = 10, arcs_per_row = 4;  // a best matching seldom needs an arc of a later rank
  const Bookmark bookmark = budget.run().bookmark("surrogate");
  const auto noted = bookmark.recall<std::vector<double>>("multipliers");
  WeightedBound best{noted.value_or(equal_multipliers(problem_.scenarios()))};
  relax(best, budget);
  if (noted) return;
  Selection arcs;
  for (int round = 0; round < most_rounds && !budget.exhausted(); ++round) {
    Selection more;
    std::ranges::set_union(arcs, arcs_within(limit_for(arcs_per_row * size())), std::back_inserter(more));
    arcs = std::move(more);
    const Core core(problem_, arcs);
    lp::Hungarian hungarian(core.graph.size());
    std::vector<double> costs;
    const auto on_core = [&](WeightedBound& weighted) {
      const double base = core.weigh(weighted.multipliers, costs);
      budget.spend(Work{size_of(core.costs) + 8 * core.graph.arcs()});
      weighted.scenario_costs.assign(core.scenarios(), 0);
      if (hungarian.solve(core.graph, costs, budget) != lp::Status::optimal) return;
      weighted.value = base + hungarian.bound();
      weighted.scenario_costs = core.scenario_costs(hungarian.arc_of_row());
      if (budget.run().cutoff().prunes(std::ranges::max(weighted.scenario_costs))) return;
      problem_.offer(core.solution(hungarian.arc_of_row()), "surrogate", budget.run());
    };
    best = search_multipliers(MultiplierSearch::cutting_plane, best.multipliers, on_core, budget);
    const double promised = best.value;
    if (!budget.exhausted()) relax(best, budget);
    if (best.value >= promised - 2 * lp::idle_ascent - 2 * error_) break;
  }
  if (!budget.exhausted()) bookmark.note("multipliers", best.multipliers);
}

Selection Surrogate::arcs_within(double limit) const {
  Selection arcs;
  for (int row = 0, variable = 0; row < size(); ++row) {
    const int matched = hungarian_.column_of_row()[row];
    for (int column = 0; column < size(); ++column, ++variable) {
      if (column == matched || hungarian_.reduced_cost(row, column, costs_[variable]) <= limit) {
        arcs.push_back(variable);
      }
    }
  }
  return arcs;
}

double Surrogate::limit_for(int count) const {
  constexpr int sample_within = 200;  // arcs below the limit, which places it to about a tenth
  const int stride = 1 + 2 * (count / (2 * sample_within));
  std::vector<double> sample;
  for (int variable = 0; variable < graph_.arcs(); variable += stride) {
    sample.push_back(reduced_cost(variable));
  }
  const auto place = sample.begin() + std::min(count / stride, size_of(sample) - 1);
  std::nth_element(sample.begin(), place, sample.end());
  return *place;
}

}  // namespace kugi::minmax
