#include "problems/bound_survey/own_bound.hpp"

#include <fmt/core.h>

#include <cmath>

#include "kugi/error.hpp"
#include "lp/tolerances.hpp"

namespace kugi {
namespace {

OwnBound::Claim claim_of(const OwnBound& own, const LinearModel& model, double incumbent) {
  OwnBound::Claim claim = own.compute(model, incumbent);
  if (std::isnan(claim.bound)) throw InputError(fmt::format("the bound {} is not a number", quote(own.name)));
  for (const auto& [place, value] : claim.pegged) {
    if (place >= 0 && place < size_of(model.variables) && std::isfinite(value)) continue;
    throw InputError(
        fmt::format("the bound {} pegs variable {} at {}, but needs a place from 0 to {} and a finite value",
                    quote(own.name), place, value, size_of(model.variables) - 1));
  }
  return claim;
}

}  // namespace

BoundingProcedure procedure_of(const OwnBound& own, const LinearModel& model) {
  return {own.name, own.idea, [&own, &model](Budget& budget) {
            const ObjectiveScale scale = budget.run().scale();
            const auto [bound, pegged] = claim_of(own, model, scale.to_user(budget.run().cutoff().value()));
            std::vector<bool> is_pegged(model.variables.size());
            for (const auto& [place, value] : pegged) {
              const LinearModel::Variable& variable = model.variables[place];
              is_pegged[place] = variable.integer && variable.lower < variable.upper;
            }
            return MeasuredBound{scale.sign * scale.unit * bound,
                                 static_cast<int>(std::ranges::count(is_pegged, true))};
          }};
}

std::optional<std::string> contradiction(const OwnBound& own, const LinearModel& model, const Family& family,
                                         ObjectiveScale scale, const KnownSolution& known) {
  constexpr double fine_step = 1e-4;  // as a share of an objective that is not integral
  const auto [sign, unit] = scale;
  const double size = std::abs(known.objective), slack = io::published_precision * std::max(1 / unit, size);
  // A procedure may count on an integral objective to improve by a whole unit.
  const bool is_integral = std::abs(size * unit - std::round(size * unit)) <= io::published_precision;
  const double incumbent = known.objective + sign * (is_integral ? 1 / unit : fine_step * size);
  const auto [bound, pegged] = claim_of(own, model, incumbent);
  const std::string given = fmt::format("given the incumbent {:.12g}, it", incumbent);
  if (sign * (bound - known.objective) > slack) {
    return fmt::format("{} claims {:.12g}, but a solution has {:.12g}", given, bound, known.objective);
  }
  const mip::Point point = family.interpret(known.plan).point(family.variables());
  for (const auto& [place, claimed] : pegged) {
    const double value = point[place] * family.unit_of(place);
    if (std::abs(value - claimed) <= io::published_precision * std::max(1.0, std::abs(value))) continue;
    return fmt::format("{} pegs {} at {:.12g}, but a solution of {:.12g} has it at {:.12g}", given,
                       quote(model.variables[place].name), claimed, known.objective, value);
  }
  return std::nullopt;
}

}  // namespace kugi
