#include "problems/questions/restricted_solve.hpp"

#include <algorithm>

namespace kugi {

RestrictedSolver::RestrictedSolver(const LoadedInstance& loaded, const Settings& settings)
    : recognition_(loaded.recognition != nullptr && !loaded.recognition->trim ? loaded.recognition : nullptr),
      criterion_(recognition_ != nullptr ? loaded.solver() : *loaded.criterion),
      settings_(settings) {
  settings_.method = "auto";
  settings_.bound.clear();
}

Solution RestrictedSolver::to_user(const Solution& solution) const {
  return recognition_ != nullptr ? recognition_->to_model(solution) : solution;
}

Solution RestrictedSolver::from_user(const Solution& solution) const {
  return recognition_ != nullptr ? recognition_->to_family(solution) : solution;
}

std::optional<Restriction> RestrictedSolver::fixed_at(std::span<const lp::Entry> values) const {
  Restriction restriction(family());
  if (recognition_ == nullptr) {
    for (const lp::Entry given : values) restriction.fix(given);
    return restriction;
  }
  std::map<int, int> variable_of;
  for (const int column : recognition_->columns) variable_of.emplace(column, size_of(variable_of));
  for (const auto [column, value] : values) {
    if (const auto found = variable_of.find(column); found != variable_of.end()) {
      restriction.fix({found->second, recognition_->is_complemented ? 1 - value : value});
    } else if (value != recognition_->fixed.value_of(column)) {
      return std::nullopt;
    }
  }
  return restriction;
}

RestrictedSolver::Outcome RestrictedSolver::solve(const Restriction& restriction,
                                                  const Limits& limits) const {
  Run run(limits);
  Work spent;
  try {
    Budget budget(run);
    criterion_.solve({.settings = settings_, .restriction = &restriction}, budget);
    spent = budget.spent();
  } catch (const std::bad_alloc&) {
    run.halt(Stop::memory_limit);
  }
  return {run.best(),
          run.bound(),
          run.stop() == Stop::proved && !run.unbounded(),
          run.unbounded(),
          run.stop() == Stop::time_limit || run.was_hurried(),
          run.nodes(),
          spent,
          run.scale()};
}

}  // namespace kugi
