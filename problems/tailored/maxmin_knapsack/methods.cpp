#include <algorithm>
#include <array>
#include <cmath>

#include "engine/dense/nested_cores.hpp"
#include "engine/search.hpp"
#include "problems/criteria/scenarios/methods.hpp"
#include "problems/families/multi_knapsack/multi_knapsack.hpp"
#include "problems/tailored/maxmin_knapsack/fixed_multiplier_tree.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

using maxmin::Lagrangian;

// Nothing if the knapsack is infeasible.
std::optional<Lagrangian> relax(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  Run& run = budget.run();
  if (dynamic_cast<const Knapsack&>(problem.family).capacity() < 0) {
    run.raise_bound(infinity);
    return std::nullopt;
  }
  Lagrangian lagrangian(problem, scenario::multiplier_search_of(options), budget);
  run.note("relaxations", lagrangian.solves);
  run.note("root_bound", run.scale().to_user(lagrangian.bound));
  run.note("root_objective", run.scale().to_user(run.cutoff().value()));
  run.raise_bound(std::ceil(lagrangian.bound));
  return lagrangian;
}

// Pegs against `worst` and searches the rest. Whatever was pegged away is worse than `worst`.
void search_pegged(const Lagrangian& lagrangian, double worst, int threads, Budget& budget) {
  if (budget.exhausted()) return;
  const Lagrangian::Pegging pegging = lagrangian.peg(worst);
  budget.run().note("unpegged", size_of(pegging.free));
  std::vector<maxmin::FixedMultiplierTree> trees;
  while (size_of(trees) < threads && !budget.has_stopped()) trees.emplace_back(lagrangian, pegging, budget);
  if (budget.has_stopped()) return;
  const bool is_whole_problem = worst >= budget.run().cutoff().value();
  SearchOptions options{is_whole_problem,
                        {std::to_string(pegging.free.size()) + " items, with the root's multipliers"}};
  const std::optional<DebugSolution>& followed = budget.run().debug_solution();
  if (after_pegging(followed, pegging.free, pegging.taken, worst + 1, "pegging by the multipliers")) {
    options.debug_solution = followed;
  }
  const SearchOutcome outcome = Search(std::span(trees), budget.run().cutoff(), options).run(budget);
  budget.run().raise_bound(std::min(outcome.bound, worst + 1));
}

template <bool pegs>
void root_and_search(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  if (const auto lagrangian = relax(problem, options, budget)) {
    search_pegged(*lagrangian, pegs ? budget.run().cutoff().value() : infinity, options.threads, budget);
  }
}

// Equation (8), after Lueker. A file has no base profits, so an item's mean over the scenarios stands in.
double guess_as_in_paper(const Lagrangian& lagrangian) {
  std::vector<double> means;
  lagrangian.problem.weigh(equal_multipliers(lagrangian.problem.scenarios()), means);
  const double items = size_of(means);
  return lagrangian.bound +
         std::max(0.0, -std::ranges::min(means)) * std::log(items) * std::log(items) / items;
}

void virtually_pegged_search(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  const std::optional<Lagrangian> lagrangian = relax(problem, options, budget);
  if (!lagrangian) return;
  Run& run = budget.run();
  double guess =
      std::ceil(options.virtual_bound == "paper"
                    ? guess_as_in_paper(*lagrangian)
                    : maxmin::guess_by_counting({problem, MultiplierSearch::cutting_plane, budget}, budget));
  run.note("first_guess", run.scale().to_user(guess));
  for (int retries = 0;; ++retries) {
    run.note("retries", retries);
    // Scenarios that are all but equal can make the count's guess not a number, which `fmin` passes over.
    search_pegged(*lagrangian, std::fmin(guess, run.cutoff().value()), options.threads, budget);
    run.finish_iteration();
    if (run.stopped() || budget.exhausted()) return;
    guess = std::ceil(guess + std::max(1.0, guess - lagrangian->bound));
  }
}

// Every node gets its own multipliers from the dense LP, and small nodes are solved by meeting in the middle.
// False if the run stops during the set-up.
bool search_densely(const scenario::Problem& problem, const DenseRows& rows, int threads, Budget& budget) {
  dense::Model model{
      .objectives = problem.scenarios(), .capacities = as_integers(problem.offsets), .counts_items = false};
  model.capacities.insert(model.capacities.end(), rows.capacities.begin(), rows.capacities.end());
  model.weights.reserve(model.capacities.size() * rows.items);
  for (int item = 0; item < rows.items; ++item) {
    if (!budget.admit_set_up(model.rows())) return false;
    for (const std::vector<double>& costs : problem.costs) {
      model.weights.push_back(static_cast<Cost>(costs[item]));
    }
    for (const std::vector<Cost>& weights : rows.weights) model.weights.push_back(weights[item]);
  }
  Run& run = budget.run();
  const dense::OnSolution offer = [&](const Selection& packing, Cost /*objective*/) {
    problem.offer(packing, "core", run);
  };
  run.raise_bound(dense::solve(model, run.cutoff(), offer, budget,
                               {threads, true, run.debug_solution(), run.bookmark("nested cores")}));
  return true;
}

void automatic(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  const auto& knapsack = dynamic_cast<const Knapsack&>(problem.family);
  const DenseRows row{knapsack.variables(), {knapsack.weights()}, {knapsack.capacity()}};
  // One step of the relaxation still gives a solution and a bound.
  if (!search_densely(problem, row, options.threads, budget)) relax(problem, options, budget);
}

// The dense search has no start of its own unless taking nothing is feasible.
void weigh_and_search_densely(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  scenario::weigh_scenarios(problem, budget);
  if (budget.run().stopped()) return;
  search_densely(problem, DenseRows::of(problem.family.variables(), problem.family.rows()), options.threads,
                 budget);
}

template <MultiplierSearch search>
MeasuredBound measure_lagrangian(const scenario::Problem& problem, Budget& budget) {
  const double incumbent = budget.run().cutoff().value();
  const Lagrangian lagrangian(problem, search, budget);
  return {std::ceil(lagrangian.bound),
          problem.family.variables() - size_of(lagrangian.peg(incumbent - 1).free)};
}

}  // namespace

scenario::Tailoring maxmin_knapsack() {
  static constexpr auto methods = std::to_array<scenario::Method>({{"auto", automatic},
                                                                   {"bb", root_and_search<false>},
                                                                   {"peg", root_and_search<true>},
                                                                   {"virtual-peg", virtually_pegged_search}});
  static constexpr auto procedures = std::to_array<scenario::Procedure>({
      {"equal-weights", "the continuous knapsack of the mean scenario",
       measure_lagrangian<MultiplierSearch::none>, "equal"},
      {"subgradient", "multipliers by the paper's projected subgradient",
       measure_lagrangian<MultiplierSearch::subgradient>, "subgradient"},
      {"cutting-plane", "the best multipliers, which give the LP's bound",
       measure_lagrangian<MultiplierSearch::cutting_plane>, "cutting-plane"},
  });
  return {methods, procedures};
}

scenario::Tailoring dense_scenarios() {
  static constexpr auto methods = std::to_array<scenario::Method>({{"auto", weigh_and_search_densely}});
  return {methods};
}

}  // namespace kugi
