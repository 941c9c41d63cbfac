#include <algorithm>
#include <array>
#include <iterator>

#include "engine/pegging.hpp"
#include "problems/families/assignment/assignment.hpp"
#include "problems/tailored/minmax_assignment/basis_pegging.hpp"
#include "problems/tailored/minmax_assignment/core_search.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

using minmax::PeggingTest;
using minmax::Surrogate;

void note_bounds(const Surrogate& surrogate, Run& run) {
  run.note("relaxations", surrogate.solves());
  run.note("root_bound", run.scale().to_user(surrogate.bound()));
  run.note("root_objective", run.scale().to_user(run.cutoff().value()));
  run.note("root_seconds", run.seconds());
}

void bounds_only(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  Surrogate surrogate(problem);
  surrogate.search(scenario::multiplier_search_of(options), budget);
  note_bounds(surrogate, budget.run());
}

void peg_and_search(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  Run& run = budget.run();
  Surrogate surrogate(problem);
  surrogate.search(scenario::multiplier_search_of(options), budget);
  note_bounds(surrogate, run);
  if (budget.exhausted()) return;

  const double started = run.seconds();
  const minmax::Pegging pegging =
      minmax::peg_by_basis(surrogate, run.cutoff().value() - surrogate.bound(),
                           choice_of<PeggingTest>(options.pegging, {"improved", "ordinary"}), budget);
  run.note("pegging_seconds", run.seconds() - started);
  run.note("pegged_at_one", size_of(pegging.ones));
  run.note("unpegged", size_of(pegging.free));
  after_pegging(run.debug_solution(), pegging.free, pegging.ones, run.cutoff().value(),
                "pegging by the basis");
  Selection arcs;
  std::ranges::merge(pegging.ones, pegging.free, std::back_inserter(arcs));
  minmax::search_cores(surrogate, arcs, options, budget);
}

void search_from_few_arcs(const scenario::Problem& problem, const Settings& options, Budget& budget) {
  Surrogate surrogate(problem);
  surrogate.search_on_few_arcs(budget);
  if (budget.exhausted()) return;
  const double gap = allowance(surrogate.bound(), budget.run().cutoff().value());
  minmax::search_cores(surrogate, surrogate.arcs_within(gap), options, budget);
}

template <MultiplierSearch search, bool pegs_basis>
MeasuredBound measure_surrogate(const scenario::Problem& problem, Budget& budget) {
  const double incumbent = budget.run().cutoff().value();
  Surrogate surrogate(problem);
  surrogate.search(search, budget);
  const double gap = allowance(surrogate.bound(), incumbent);
  if (gap < 0 || budget.exhausted()) return {std::ceil(surrogate.bound()), 0};
  const Selection kept = pegs_basis ? minmax::peg_by_basis(surrogate, gap, PeggingTest::improved, budget).free
                                    : surrogate.arcs_within(gap);
  return {std::ceil(surrogate.bound()), problem.family.variables() - size_of(kept)};
}

}  // namespace

scenario::Tailoring minmax_assignment() {
  static constexpr auto methods = std::to_array<scenario::Method>(
      {{"auto", search_from_few_arcs}, {"surrogate", bounds_only, false}, {"peg", peg_and_search}});
  static constexpr auto procedures = std::to_array<scenario::Procedure>({
      {"equal-weights", "the assignment problem of the mean scenario",
       measure_surrogate<MultiplierSearch::none, false>, "equal"},
      {"subgradient", "the paper's surrogate; pegs by reduced cost",
       measure_surrogate<MultiplierSearch::paper, false>},
      {"basis-pegging", "the same; pegs basic arcs too", measure_surrogate<MultiplierSearch::paper, true>,
       "paper"},
      {"cutting-plane", "the best multipliers; pegs basic arcs too",
       measure_surrogate<MultiplierSearch::cutting_plane, true>, "cutting-plane"},
  });
  return {methods, procedures};
}

}  // namespace kugi
