#include <algorithm>
#include <array>
#include <iterator>

#include "problems/minmax_assignment/assignment.hpp"
#include "problems/minmax_assignment/basis_pegging.hpp"
#include "problems/minmax_assignment/core_search.hpp"

namespace kugi {
namespace {

using minmax::Surrogate;

void note_bounds(const Surrogate& surrogate, Run& run) {
  run.note("relaxations", surrogate.solves());
  run.note("root_bound", run.scale().to_user(surrogate.bound()));
  run.note("root_objective", run.scale().to_user(run.cutoff().value()));
  run.note("root_seconds", run.seconds());
}

void bounds_only(const scenario::Problem& problem, const SolveOptions& options, Budget& budget) {
  Surrogate surrogate(problem);
  surrogate.search(options.multipliers, budget);
  note_bounds(surrogate, budget.run());
}

void peg_and_search(const scenario::Problem& problem, const SolveOptions& options, Budget& budget) {
  Run& run = budget.run();
  Surrogate surrogate(problem);
  surrogate.search(options.multipliers, budget);
  note_bounds(surrogate, run);
  if (budget.exhausted()) return;

  const double started = run.seconds();
  const minmax::Pegging pegging =
      minmax::peg_by_basis(surrogate, run.cutoff().value() - surrogate.bound(), options.pegging, budget);
  run.note("pegging_seconds", run.seconds() - started);
  run.note("pegged_at_one", size_of(pegging.ones));
  run.note("unpegged", size_of(pegging.free));
  Selection arcs;
  std::ranges::merge(pegging.ones, pegging.free, std::back_inserter(arcs));
  minmax::search_cores(surrogate, arcs, options, budget);
}

void search_from_few_arcs(const scenario::Problem& problem, const SolveOptions& options, Budget& budget) {
  Surrogate surrogate(problem);
  surrogate.search_on_few_arcs(budget);
  if (budget.exhausted()) return;
  const double gap = budget.run().cutoff().value() - surrogate.bound();
  minmax::search_cores(surrogate, surrogate.arcs_within(gap + surrogate.error()), options, budget);
}

}  // namespace

std::span<const scenario::Method> minmax_assignment_methods() {
  static constexpr auto methods = std::to_array<scenario::Method>(
      {{"auto", search_from_few_arcs}, {"surrogate", bounds_only}, {"peg", peg_and_search}});
  return methods;
}

}  // namespace kugi
