#include "problems/tailored/path_regret/arc_master.hpp"

#include <algorithm>
#include <functional>

namespace kugi::path {

ArcMaster::ArcMaster(Network network, const ArcCosts& costs, regret::Evaluator& evaluator, int threads,
                     const Run& run)
    : network_(std::move(network)), costs_(costs), evaluator_(evaluator), cutoff_(run.cutoff().value()) {
  const regret::Problem& problem = evaluator.problem();
  std::vector<Arc> columns = network_.arcs();
  for (Arc& arc : columns) arc.id = model_.add_column({problem.high[costs.edge_of(arc.id)], 0, 1}, true);
  model_.program.rows = conservation_rows(network_.nodes(), columns, 0, network_.target());
  const Solution incumbent = Solution::of(run.best()->nonzeros);
  model_.add_column({-1, problem.least_cost, incumbent.cost(problem.high)}, false);
  constexpr std::size_t most_first_rivals = 20;  // the rest are found again if they matter
  std::vector<Solution> rivals = evaluator.pool().all();
  rivals.resize(std::min(rivals.size(), most_first_rivals));
  for (const Solution& rival : rivals) model_.add_row(cut_against(rival));

  const auto name_of = [this, &run](int column) {
    return column < arcs() ? run.vocabulary().name_of(costs_.edge_of(network_.arcs()[column].id))
                           : "(scenario's cost)";
  };
  mip::Options options{
      .threads = threads,
      .search = {.proves_run = true, .publication = {"the least regret on the surviving arcs", name_of}},
      .techniques = mip::plain_tree,
      .shared_cutoff = &cutoff_};
  options.search.bookmark = run.bookmark("arc master");
  for (const Arc& arc : network_.arcs()) options.search.numbering.lasting.push_back(arc.id);
  options.hooks.sees_integers_only = true;
  options.hooks.lazy_rows = std::bind_front(&ArcMaster::evaluate_leaf, this);
  solver_.emplace(model_, options);
}

lp::Row ArcMaster::cut_against(const Solution& rival) const {
  lp::Row cut{{}, -infinity, rival.cost(evaluator_.problem().low)};
  for (int column = 0; column < arcs(); ++column) {
    const int id = network_.arcs()[column].id;
    if (costs_.width[id] > 0 && std::ranges::binary_search(rival.support, costs_.edge_of(id))) {
      cut.entries.push_back({column, -costs_.width[id]});
    }
  }
  cut.entries.push_back({arcs(), 1});
  return cut;
}

std::vector<lp::Row> ArcMaster::evaluate_leaf(const mip::Point& point, Budget& budget) {
  std::vector steps(costs_.ids(), infinity);
  for (const int column : selection_from(std::span(point).first(arcs()))) {
    steps[network_.arcs()[column].id] = 1;
  }
  const Selection edges = costs_.edges_of(network_.shortest(steps, budget).ids);
  KUGI_ASSERT(!edges.empty());
  const std::scoped_lock lock(mutex_);
  lp::Row cut = cut_against(evaluator_.evaluate(edges, "tree", budget).rival);
  cutoff_.lower_to(budget.run().cutoff().value());
  return model_.satisfies(cut, point) ? std::vector<lp::Row>{} : std::vector{std::move(cut)};
}

bool ArcMaster::take_turn(Work turn, Budget& budget) {
  cutoff_.lower_to(budget.run().cutoff().value());
  const mip::Result result = solver_->run(budget, turn);
  budget.run().raise_bound_on_improvements(std::ceil(result.bound));
  if (!result.is_paused) note_left_open("a node of the regret's tree", budget);
  return result.is_paused;
}

}  // namespace kugi::path
