// Checks what a comparison is asked for. problems/questions/ makes it.
#include "problems/questions/comparison.hpp"

#include "kugi/kugi.hpp"
#include "library/settings.hpp"

namespace kugi {

Comparison Problem::compare(const ComparisonSettings& wanted, const Settings& settings) const {
  const Limits limits = library::limits_of(settings);
  for (const UncertaintyBudget& budget : wanted.budgets) library::check({.budget = budget});
  // This throws if a plan is of the wrong kind or shape.
  for (const auto& [name, plan] : wanted.plans) std::ignore = violation(plan);
  return kugi::compare(*loaded_, wanted, settings, limits);
}

}  // namespace kugi
