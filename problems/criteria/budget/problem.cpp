#include "problems/criteria/budget/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/mip/domain.hpp"
#include "engine/mip/reporting.hpp"
#include "engine/mip/units.hpp"
#include "kugi/error.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi::budgeted {
namespace {

bool spans_zero(const lp::Column& range) { return range.lower < 0 && range.upper > 0; }

// The variables' own bounds, or the rows' where those leave the sign of an uncertain one open.
std::vector<lp::Column> ranges_in(const mip::Model& model, const Instance& instance) {
  constexpr double hair = 100 * mip::feasibility_tolerance;  // propagation allows for the rows' tolerance
  std::vector<lp::Column> ranges;
  std::optional<mip::Domain> domain;
  for (int variable = 0; variable < instance.family->variables(); ++variable) {
    lp::Column& range = ranges.emplace_back(model.range(variable));
    if (!spans_zero(range) || instance.costs.front()[variable] == instance.costs.back()[variable]) continue;
    if (!domain && !domain.emplace(model, mip::Domain::Scope::all_columns).propagate(unmetered())) {
      return {model.program.columns.size(), lp::Column{0, 0, 1}};  // any will do, since there is no solution
    }
    const double lower = domain->lower(variable), upper = domain->upper(variable);
    range.lower = lower > -hair ? 0 : std::max(range.lower, std::floor(lower));
    range.upper = upper < hair ? 0 : std::min(range.upper, std::ceil(upper));
  }
  return ranges;
}

const Family& solver_of(const Family& family) {
  const auto* model = dynamic_cast<const ModelFamily*>(&family);
  return model != nullptr && model->recognition() ? *model->recognition()->families.front() : family;
}

}  // namespace

Problem::Problem(const Instance& given)
    : instance(given), family(*given.family), nominal(given.nominal.costs), is_integral(given.is_integral) {
  const std::optional<mip::Model> model = family.is_binary() ? std::nullopt : std::optional(family.model());
  const std::vector<lp::Column> ranges =
      model ? ranges_in(*model, instance) : std::vector(family.variables(), lp::Column{0, 0, 1});
  for (int variable = 0; variable < family.variables(); ++variable) {
    if (instance.costs.front()[variable] < instance.costs.back()[variable]) ++uncertain_costs;
  }
  budget = count_of(instance.parameters.budget, uncertain_costs);
  if (instance.nominal.fault) throw InputError(*instance.nominal.fault);

  const double refinement = is_integral ? refine_unit(ranges) : 1;
  constant = refinement * instance.constant(0);
  find_terms(ranges, refinement);
  has_thresholds = is_integral == instance.is_integral && std::ranges::all_of(terms, [&](UncertainTerm term) {
                     const auto [cost, lower, upper] = ranges[term.variable];
                     return !model || (term.if_positive == 0 && term.if_negative == 0) ||
                            (model->integer[term.variable] && lower >= 0 && upper <= 1);
                   });
  has_own_solver = !solver_of(family).is_general();

  const double finer = mip::integral_unit({&budget, 1}).value_or(infinity);
  const bool counts_fraction = is_integral && finer * refinement * magnitude_ <= real(largest_sum);
  if (counts_fraction) steps = finer;
  fraction = (counts_fraction ? std::nearbyint(steps * budget) : budget) - steps * std::floor(budget);
  scale = {instance.scale.sign, instance.scale.unit * refinement * steps};
}

// The least power of ten that leaves the nominal costs no fraction worth keeping. If the sums have no room
// for one, the costs count as real numbers.
double Problem::refine_unit(std::span<const lp::Column> ranges) {
  constexpr double noise = 1e-14, negligible = 1e-10;  // shares of a cost
  const std::vector<double>&low = instance.costs.front(), &high = instance.costs.back();
  const auto size_at = [&](int variable) {
    return std::max(std::abs(low[variable]), std::abs(high[variable]));
  };
  magnitude_ = std::abs(instance.constant(0));
  for (int variable = 0; variable < family.variables(); ++variable) {
    magnitude_ += size_at(variable) * mip::reach_of(ranges[variable]);
  }
  const auto rounds_within = [&](double refinement, double share) {
    for (int variable = 0; variable < size_of(nominal); ++variable) {
      const double cost = refinement * nominal[variable];
      if (std::abs(cost - std::nearbyint(cost)) > share * refinement * size_at(variable)) return false;
    }
    return true;
  };
  double refinement = 1;
  while (!rounds_within(refinement, noise) && 10 * refinement * magnitude_ <= real(largest_sum)) {
    refinement *= 10;
  }
  is_integral = rounds_within(refinement, negligible);
  if (!is_integral) return 1;
  for (double& cost : nominal) cost = std::nearbyint(refinement * cost);
  return refinement;
}

void Problem::find_terms(std::span<const lp::Column> ranges, double refinement) {
  const bool has_nominal = !nominal.empty();
  nominal.resize(family.variables());
  for (int variable = 0; variable < family.variables(); ++variable) {
    const double low = refinement * instance.costs.front()[variable];
    const double high = refinement * instance.costs.back()[variable];
    const lp::Column& range = ranges[variable];
    double& cost = nominal[variable];
    cost = has_nominal ? std::clamp(cost, low, high) : range.lower < 0 && range.upper <= 0 ? high : low;
    terms.push_back({variable, high - cost, cost - low});
    if (has_nominal || low == high || !spans_zero(range)) continue;
    terms.back().if_negative = high - low;
    either_sign.push_back({{variable, 0, high - low}, range});
    if (budget < uncertain_costs && std::max(-range.lower, range.upper) >= lp::distant_bound) {
      throw InputError(
          fmt::format("{} may have either sign, so its cost has no one favourable end: give it "
                      "bounds, or give the table a 'nominal' column",
                      quote(family.variable_name(variable))));
    }
  }
}

std::vector<double> Problem::deviations_of(const Solution& solution) const {
  std::vector<double> deviations(solution.support.size());
  for (int place = 0; place < size_of(deviations); ++place) {
    deviations[place] = terms[solution.support[place]].at(solution.value_at(place));
  }
  return deviations;
}

double Problem::nominal_cost(int variable, double value) const {
  const auto variable_of = [](const EitherSign& each) { return each.kink.variable; };
  const bool is_past_kink = value < 0 && std::ranges::binary_search(either_sign, variable, {}, variable_of);
  return nominal[variable] + (is_past_kink ? terms[variable].if_negative : 0);
}

double Problem::nominal_cost(const Solution& solution) const {
  lp::SafeSum sum;
  sum.add(constant);
  for (const auto [variable, value] : solution.nonzeros()) sum.add(nominal_cost(variable, value) * value);
  return sum.value();
}

double Problem::objective_of(const Solution& solution) const {
  const std::vector<double> deviations = deviations_of(solution);
  lp::SafeSum cost;
  cost.add(nominal_cost(solution));
  double partial = 0;
  for (const auto [place, share] : worst_shares(deviations, budget)) {
    if (share == 1) cost.add(deviations[place]);
    if (share < 1) partial = deviations[place];
  }
  return objective(cost.value(), partial);
}

double Problem::threshold_of(const Solution& solution) const {
  return threshold_among(deviations_of(solution), budget);
}

std::vector<double> Problem::worst_scenario(const Solution& solution) const {
  std::vector<double> costs = nominal;
  for (const auto [variable, value] : solution.nonzeros()) costs[variable] = nominal_cost(variable, value);
  for (const auto [place, share] : worst_shares(deviations_of(solution), budget)) {
    const double sign = solution.value_at(place) < 0 ? -1 : 1;
    const int variable = solution.support[place];
    costs[variable] += sign * share * terms[variable].at(sign);
  }
  return costs;
}

BudgetUse Problem::budget_use(const Solution& solution) const {
  const auto to_user = [this](double cost) {
    const double value = scale.to_user(steps * cost);
    return is_integral && lp::is_exact(cost) ? value : std::stod(fmt::format("{:.14g}", value));
  };
  const std::vector<double> worst = worst_scenario(solution);
  BudgetUse use{budget, to_user(nominal_cost(solution))};
  for (const auto [place, share] : worst_shares(deviations_of(solution), budget)) {
    const int variable = solution.support[place];
    const double unit = family.unit_of(variable);
    use.deviations.push_back({family.variable_name(variable),
                              to_user(nominal_cost(variable, solution.value_at(place)) / unit),
                              to_user(worst[variable] / unit)});
  }
  return use;
}

void Problem::offer(const Solution& solution, std::string_view source, Run& run) const {
  const double value = objective_of(solution);
  if (run.cutoff().prunes(value)) return;
  if (const auto lean = family.without_surplus(solution)) return offer(*lean, source, run);
  KUGI_ASSERT(family.holds(solution));
  if (!is_counted_exactly()) {
    run.tolerate(mip::bound_excess * mip::optimality_tolerance(value));
  }
  if (!family.is_binary()) {
    mip::tolerate(with_costs(family.model(), worst_scenario(solution)), solution.point(family.variables()),
                  run);
  }
  run.offer(solution.nonzeros(), value, true, source);
}

DebugSolution Problem::debug_solution(const Solution& solution) const {
  const double value = objective_of(solution);
  DebugSolution followed = instance.debug_solution(solution, worst_scenario(solution), value);
  if (!is_counted_exactly()) {
    followed.tolerance =
        std::max(followed.tolerance, mip::debug_objective_room * mip::optimality_tolerance(value));
  } else {
    followed.tolerance = 0;
  }
  return followed;
}

}  // namespace kugi::budgeted
