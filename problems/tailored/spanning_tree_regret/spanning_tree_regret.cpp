#include <algorithm>
#include <array>

#include "problems/criteria/regret/methods.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/tailored/spanning_tree_regret/edge_exchange.hpp"
#include "problems/tailored/spanning_tree_regret/polymatroid_game.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

// The game, edge exchanges and the cut tree take turns. The game bounds a graph of any size, and pegs edges
// until the cut tree can hold the rest.
void solve_tree_regret(regret::Evaluator& evaluator, const Settings& /*settings*/, Budget& budget) {
  constexpr Work longest_turn = 20'000 * work_per_millisecond;  // long enough for any node of the cut tree
  constexpr int turns_per_exchange_turn = 5;  // the first descent usually ends at the optimum
  constexpr int rounds_before_tree = 300;     // by then the game has pegged most of what it can
  Run& run = budget.run();
  if (!regret::start_from_midpoint(evaluator, budget) || run.stopped()) return;
  spanning::PolymatroidSeparator separator(evaluator.problem());
  const spanning::Reduction& reduction = separator.reduction();
  KUGI_ASSERT(reduction.edges() > 0);  // or else the midpoint's tree has no regret
  run.note("undecided_edges", reduction.edges());
  spanning::PolymatroidGame game(separator, run);
  spanning::EdgeExchange descent(evaluator.problem(), reduction);
  std::unique_ptr<regret::Prover> tree = regret::resume_cut_prover(evaluator, run);
  int edges_in_tree =
      size_of(
          run.bookmark(regret::cut_tree_name).recall<Selection>("variables").value_or(reduction.contracted)) -
      size_of(reduction.contracted);
  for (Work turn = work_per_millisecond; !budget.exhausted() && !run.stopped();
       turn = std::min(turn + turn / 3, longest_turn)) {
    // A turn of the game counts as a node, so that a node limit stops a graph that is too large for the tree.
    const bool game_leads =
        !tree || game.rounds() == 0 || (tree->own_bound() < game.bound() && !run.is_part());
    if (game_leads && budget.admit_node()) game.take_turn(turn, budget);
    if (run.stopped() || game.rounds() == 0) return;
    descent.take_turn(game.tree(), tree ? turn / turns_per_exchange_turn : turn, budget);
    if ((!tree && game.rounds() < rounds_before_tree) || run.stopped()) continue;
    if (const Selection survivors = game.survivors(budget);
        !tree ||
        (2 * (size_of(survivors) - size_of(reduction.contracted)) < edges_in_tree && !run.is_part())) {
      tree = regret::make_cut_prover(evaluator, run, survivors);
      edges_in_tree = size_of(survivors) - size_of(reduction.contracted);
    }
    if (tree && !tree->take_turn(turn, budget)) return;
  }
}

std::unique_ptr<regret::Separator> make_polymatroid_separator(const regret::Problem& problem) {
  return std::make_unique<spanning::PolymatroidSeparator>(problem);
}

Selection deleted_edges(const regret::Problem& problem) {
  return spanning::Reduction(problem, unmetered()).deleted;
}

}  // namespace

regret::Tailoring spanning_tree_regret() {
  static constexpr auto methods = std::to_array<regret::Method>({{"auto", solve_tree_regret}});
  return {.methods = methods, .make_separator = make_polymatroid_separator, .dominated = deleted_edges};
}

}  // namespace kugi
