#include "problems/criteria/regret/rival_costs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "kugi/error.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi::regret {
namespace {

// A scenario's best rival costs no more there than any solution x does, so the sum over the variables of
// min(low (y - x), high (y - x)) is at most 0. From a finite end of its range, each term rises at least as
// fast as a line. Their sum is a row that keeps every best rival, and bounds many a variable that the model
// leaves open.
lp::Program with_cost_row(const Problem& problem, const Solution& feasible) {
  lp::Program program = problem.at_high_costs->program;
  lp::Row row{{}, -infinity, 0};
  double magnitude = 0;
  for (int variable = 0; variable < problem.variables(); ++variable) {
    lp::Column& column = program.columns[variable];
    const bool from_below = column.lower > -lp::distant_bound;
    const double slope = from_below ? problem.low[variable] : problem.high[variable];
    const double x = feasible.value_of(variable);
    const double width = problem.width(variable);
    const double side =
        slope * x + (width == 0 ? 0 : width * (from_below ? x - column.lower : column.upper - x));
    if (slope != 0) row.entries.push_back({variable, slope});
    row.upper += side;
    magnitude += std::abs(side) + std::abs(slope);
    column.cost = 0;
  }
  // The solution may owe something to the rows' tolerance.
  row.upper += mip::polishing_loss * mip::feasibility_tolerance * magnitude;
  if (row.upper < infinity) program.rows.push_back(std::move(row));
  return program;
}

// The least value from which `sign` times a variable helps no row, whatever the others are. If it costs
// nothing to come back to that, some best rival goes no further.
double useful_reach(const lp::Program& program, int variable, double sign) {
  const lp::Column& own = program.columns[variable];
  double reach = sign > 0 ? own.lower : -own.upper;
  for (const lp::Row& row : program.rows) {
    const auto entry = std::ranges::find(row.entries, variable, &lp::Entry::index);
    if (entry == row.entries.end() || entry->value == 0) continue;
    const double way = sign * entry->value > 0 ? 1 : -1;  // in which it moves the row
    lp::SafeSum need;
    need.add(way > 0 ? row.lower : -row.upper);
    if (need.value() == -infinity) continue;
    for (const auto [other, value] : row.entries) {
      const lp::Column& column = program.columns[other];
      if (other != variable && value != 0) {
        need.add(-way * value * (way * value > 0 ? column.lower : column.upper));
      }
    }
    reach = std::max(reach, need.at_most() / std::abs(entry->value));
  }
  return std::ceil(reach) + 1;
}

// The directions in which a model's solutions can go on for ever, within a box.
lp::Program recession_cone(lp::Program program) {
  for (lp::Column& column : program.columns) {
    column = {0, column.lower == -infinity ? -1.0 : 0.0, column.upper == infinity ? 1.0 : 0.0};
  }
  for (lp::Row& row : program.rows) {
    if (row.lower > -infinity) row.lower = 0;
    if (row.upper < infinity) row.upper = 0;
  }
  return program;
}

}  // namespace

RivalCosts::RivalCosts(const Problem& problem, std::vector<double> linear, const Solution& point)
    : costs(std::move(linear)) {
  for (const int variable : problem.wide) {
    const lp::Column range = problem.at_high_costs->range(variable);
    const double x = point.value_of(variable);
    costs[variable] = x >= range.upper ? problem.high[variable] : problem.low[variable];
    if (x > range.lower && x < range.upper) kinks.push_back({variable, x, problem.width(variable)});
  }
}

double RivalCosts::saving(const Solution& rival) const {
  double sum = 0;
  for (const Kink& kink : kinks) sum += kink.width * std::max(0.0, kink.at - rival.value_of(kink.variable));
  return sum;
}

KinkSolver::KinkSolver(const Problem& problem, const Solution& feasible, WorkMeter& meter)
    : problem_(problem), simplex_(with_cost_row(problem, feasible), meter) {}

// Two LPs. Their bounds are proved, so one that is cut short only leaves the range wider.
lp::Column KinkSolver::range_of(int variable, Budget& budget) {
  if (const auto known = ranges_.find(variable); known != ranges_.end()) return known->second;
  const bool is_integer = problem_.at_high_costs->integer[variable];
  const auto least_of = [&](double sign, double stated) {
    simplex_.set_cost(variable, sign);
    simplex_.solve(budget);
    const lp::ProvenBound& proof = simplex_.prove_bound();
    if (!std::isfinite(proof.value)) return stated;
    // A coarse binary fraction keeps the new rows' numbers short.
    const double room = proof.uncertainty + mip::feasibility_tolerance;
    const double grid =
        is_integer ? 1 : std::exp2(std::floor(std::log2(1 + std::abs(proof.value)))) / mip::ordinary_range;
    return std::max(
        stated, is_integer ? std::ceil(proof.value - room) : grid * std::floor((proof.value - room) / grid));
  };
  const lp::Column stated = problem_.at_high_costs->range(variable);
  lp::Column range{0, least_of(1, stated.lower), -least_of(-1, -stated.upper)};
  simplex_.set_cost(variable, 0);
  const lp::Program& program = problem_.at_high_costs->program;
  budget.spend(problem_.family.typical_size());
  if (range.upper == infinity && problem_.low[variable] >= 0) {
    range.upper = std::max(range.lower, useful_reach(program, variable, 1));
  } else if (range.lower == -infinity && problem_.high[variable] <= 0) {
    range.lower = std::min(range.upper, -useful_reach(program, variable, -1));
  }
  if (!budget.exhausted()) ranges_.emplace(variable, range);
  return range;
}

// A kink with no finite range has no such rows, so both of its sides are tried in turn. Each side's line is
// nowhere below the true cost, and meets it on that side.
Oracle::Answer KinkSolver::solve(const RivalCosts& costs, const Oracle::Query& query, Budget& budget) {
  mip::Model model = with_costs(*problem_.at_high_costs, costs.costs);
  const auto turn_below = [&model](const Kink& kink, double sign) {
    model.program.columns[kink.variable].cost += sign * kink.width;
    model.offset -= sign * kink.width * kink.at;
  };
  std::vector<Kink> endless;
  mip::Point start = query.start->point(problem_.variables());
  for (const Kink& kink : costs.kinks) {
    const lp::Column range = range_of(kink.variable, budget);
    if (kink.at >= range.upper) {
      turn_below(kink, 1);
    } else if (kink.at > range.lower && range.upper - range.lower >= lp::distant_bound) {
      endless.push_back(kink);
    } else if (kink.at > range.lower) {
      kink.add_to(model, range, problem_.instance.is_integral);
      const double saving = std::max(0.0, kink.at - start[kink.variable]);
      start.insert(start.end(), {saving, saving > 0 ? 1.0 : 0.0});
    }
  }

  if (!endless.empty()) budget.run().note("variables_without_range", size_of(endless));
  const Solution first = Solution::at(start, model.columns());
  Oracle::Answer best{{{*query.start, costs.of(*query.start)}}, infinity, true};
  std::vector<bool> is_below(endless.size(), false);
  for (bool has_more = true; has_more;) {
    Oracle::Query side = query;
    side.costs = {};
    side.start = model.is_solution(start) ? &first : nullptr;
    const Oracle::Answer answer = solve_nominal(model, side, budget);
    if (answer.is_unbounded()) return {best.solutions, -infinity, true};
    for (const Oracle::Found& found : answer.solutions) {
      const Solution rival = Solution::at(found.solution.point(model.columns()), problem_.variables());
      if (costs.of(rival) < best.solutions[0].cost) best.solutions[0] = {rival, costs.of(rival)};
    }
    best.bound = std::min({best.bound, answer.bound, best.solutions[0].cost});
    best.complete = best.complete && answer.complete;
    // The next choice of sides, as a binary counter goes.
    has_more = false;
    for (int place = 0; place < size_of(endless) && !has_more; ++place) {
      has_more = is_below[place] = !is_below[place];
      turn_below(endless[place], has_more ? 1 : -1);
    }
    if (has_more && (budget.exhausted() || best.solutions[0].cost <= query.good_enough)) {
      return {best.solutions};
    }
  }
  return best;
}

// A variable that can only go up does best at its low cost, and one that can only go down at its high cost.
// Those that can go both ways are tried all low, all high, and then at random.
UnboundedScenario UnboundedScenario::of(const Problem& problem, WorkMeter& meter) {
  constexpr int most_tries = 64;
  const lp::Program cone = recession_cone(problem.family.model().program);
  Selection two_way;
  UnboundedScenario scenario{{problem.low.begin(), problem.low.end()},
                             "in some scenario a rival gains without limit"};
  for (const int variable : problem.wide) {
    if (cone.columns[variable].upper == 0) scenario.costs[variable] = problem.high[variable];
    if (cone.columns[variable].upper > 0 && cone.columns[variable].lower < 0) two_way.push_back(variable);
  }
  lp::Simplex simplex(cone, meter);
  Random random(1);
  for (int attempt = 0; attempt < (two_way.empty() ? 1 : most_tries); ++attempt) {
    for (const int variable : two_way) {
      scenario.costs[variable] =
          (attempt < 2 ? attempt : random.below(2)) == 0 ? problem.low[variable] : problem.high[variable];
    }
    for (int variable = 0; variable < problem.variables(); ++variable) {
      simplex.set_cost(variable, scenario.costs[variable]);
    }
    if (simplex.solve(meter) != lp::Status::optimal || simplex.objective() > -mip::relative_noise) continue;
    // An uncertain variable is the likelier mistake, and among equals, the one that gains most.
    const int blamed = std::ranges::min(all_variables(problem.family), {}, [&](int variable) {
      const double gain = scenario.costs[variable] * simplex.value(variable);
      return std::pair(gain > -mip::relative_noise || problem.width(variable) == 0, gain);
    });
    const ObjectiveScale& scale = problem.instance.scale;
    scenario.cause = fmt::format(
        "at a {} of {}, a rival gains without limit as {} {}", scale.sign > 0 ? "cost" : "profit",
        scale.to_user(scenario.costs[blamed] / problem.family.unit_of(blamed)),
        quote(problem.family.variable_name(blamed)), simplex.value(blamed) > 0 ? "grows" : "falls");
    break;
  }
  return scenario;
}

}  // namespace kugi::regret
