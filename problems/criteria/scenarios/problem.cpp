#include "problems/criteria/scenarios/problem.hpp"

#include <algorithm>
#include <cmath>

namespace kugi::scenario {

Problem::Problem(const Instance& given, bool measures_regret)
    : instance(given),
      family(*given.family),
      costs(given.costs),
      is_regret(measures_regret),
      factors(costs.size(), 1),
      scale{is_regret ? 1 : given.scale.sign, given.scale.unit},
      is_integral(given.is_integral) {
  for (int scenario = 0; scenario < scenarios(); ++scenario) offsets.push_back(-given.constant(scenario));
}

// Each scenario gets a share of the time, and a second one if some is left over.
void Problem::find_optima(const Solution* start, int threads, Budget& budget) {
  constexpr double shares_for_the_rest = 0.5;
  const std::unique_ptr<Oracle> oracle = family.make_oracle();
  optima.resize(costs.size());
  const auto count_open = [this] {
    return real(std::ranges::count(optima, false, &Oracle::Answer::complete));
  };
  const auto cheapest_known = [&](int scenario) {
    const Solution* cheapest = start;
    double least = start != nullptr ? start->quick_cost(costs[scenario]) : infinity;
    for (const Oracle::Answer& optimum : optima) {
      if (optimum.solutions.empty()) continue;
      const Solution& solution = optimum.solutions.front().solution;
      budget.spend(Work{size_of(solution.support)});
      const double cost = solution.quick_cost(costs[scenario]);
      if (cost < least) cheapest = &solution;
      least = std::min(least, cost);
    }
    return cheapest;
  };
  for (int pass = 0; pass < 2; ++pass) {
    double open = count_open();
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      Oracle::Answer& best = optima[scenario];
      const Bookmark bookmark = budget.run().bookmark("optima").child(scenario);
      if (auto saved = best.complete ? std::nullopt
                                     : bookmark.recall<std::tuple<Solution, double, double>>("answer")) {
        auto& [solution, cost, bound] = *saved;
        best = {{{std::move(solution), cost}}, bound, true};
      }
      if (best.complete) continue;
      const Budget::Slice slice(budget, unlimited_work, 1 / (shares_for_the_rest + open--));
      Oracle::Answer again = oracle->solve({.costs = costs[scenario],
                                            .start = cheapest_known(scenario),
                                            .threads = threads,
                                            .follows_run = true},
                                           budget);
      if (again.bound >= best.bound) best = std::move(again);
      if (!bookmark || !best.complete || best.solutions.empty()) continue;
      bookmark.note("answer",
                    std::tie(best.solutions.front().solution, best.solutions.front().cost, best.bound));
    }
  }
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    offsets[scenario] = optima[scenario].bound < infinity ? optima[scenario].bound : 0;
  }
  exact = count_open() == 0 && std::ranges::min(offsets) > -infinity;
}

std::vector<double> Problem::scenario_costs(const Solution& solution) const {
  std::vector<double> all;
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    const double cost =
        instance.is_integral ? solution.quick_cost(costs[scenario]) : solution.cost(costs[scenario]);
    all.push_back(instance.denoised(cost - offsets[scenario], cost));
  }
  return all;
}

double Problem::objective_of(std::span<const double> by_scenario) const {
  const double largest = std::ranges::max(by_scenario);
  return is_regret ? std::max(largest, 0.0) : largest;
}

lp::Entry Problem::worst_of(const Solution& solution) const {
  const std::vector<double> all = scenario_costs(solution);
  const auto harm = [&](int scenario) {
    return probabilities.empty() || probabilities[scenario] > 0 ? factors[scenario] * all[scenario]
                                                                : -infinity;
  };
  int worst = 0;
  for (int scenario = 1; scenario < scenarios(); ++scenario) {
    if (harm(scenario) > harm(worst)) worst = scenario;
  }
  return {worst, objective_of(all)};
}

void Problem::offer(Solution solution, std::string_view source, Run& run) const {
  const auto [worst, objective] = worst_of(solution);
  if (run.cutoff().prunes(objective)) return;
  if (const auto lean = family.without_surplus(solution)) return offer(*lean, source, run);
  std::ranges::sort(solution.support);
  KUGI_ASSERT(family.holds(solution));
  if (!family.is_binary()) {
    std::vector<double> counted = costs[worst];
    for (double& cost : counted) cost *= factors[worst];
    mip::tolerate(with_costs(family.model(), counted), solution.point(family.variables()), run);
  }
  if (!is_integral || std::abs(objective) >= lp::largest_countable) {
    run.tolerate(mip::bound_excess * mip::optimality_tolerance(objective) + rounding_error());
  }
  run.offer(solution.nonzeros(), objective, exact, source);
}

double Problem::tolerance_at(double objective) const {
  return is_integral || std::isinf(objective) ? 0 : mip::optimality_tolerance(objective);
}

void Problem::raise_bound(double bound, Run& run) const {
  const double incumbent = run.cutoff().value();
  if (is_integral) return run.raise_bound(std::ceil(bound));
  run.raise_bound(bound >= incumbent - tolerance_at(incumbent) ? std::max(bound, incumbent) : bound);
}

mip::Model Problem::epigraph(std::string_view formulation) const {
  mip::Model model = plans->formulation(formulation);
  add_objective(model);
  return model;
}

void Problem::add_objective(mip::Model& model) const {
  const int worst = model.add_column({1, -infinity, infinity}, is_integral);
  for (int scenario = 0; scenario < scenarios(); ++scenario) model.add_row(row_for(scenario, {{worst, -1}}));
}

lp::Row Problem::row_for(int scenario, std::initializer_list<lp::Entry> terms) const {
  lp::Row row{mip::nonzeros_of(costs[scenario]), -infinity, offsets[scenario]};
  row.entries.insert(row.entries.end(), terms);
  return row;
}

std::string Problem::suffix_of(int scenario) const {
  return instance.headings.empty() ? std::to_string(scenario) : "_" + instance.headings[scenario];
}

// A reader that maximises must see the worst profit, which is minus the column that we minimise.
NamedModel Problem::named_epigraph() const {
  NamedModel named = with_names(epigraph(), family, scale.sign < 0);
  lp::Program& program = named.model.program;
  const std::vector<std::string> names = further_columns();
  const int first = named.model.columns() - size_of(names);
  std::ranges::copy(names, named.column_names.begin() + first);
  for (lp::Column& column : std::span(program.columns).subspan(first)) column.cost /= scale.unit;
  program.columns[first].cost *= scale.sign;
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    const int row = size_of(program.rows) - scenarios() + scenario;
    std::ranges::find(program.rows[row].entries, first, &lp::Entry::index)->value *= scale.sign;
    named.row_names[row] = "scenario" + suffix_of(scenario);
  }
  return named;
}

std::vector<double> Problem::best_multipliers(const WeightedRelaxation& relax, Budget& budget) const {
  return search_multipliers(MultiplierSearch::cutting_plane, equal_multipliers(scenarios()), relax, budget)
      .multipliers;
}

void Problem::weigh(const std::vector<double>& multipliers, std::vector<double>& weighted) const {
  weighted.assign(family.variables(), 0);
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    const double multiplier = multipliers[scenario] * factors[scenario];
    if (multiplier == 0) continue;
    for (int variable = 0; variable < size_of(weighted); ++variable) {
      weighted[variable] += multiplier * costs[scenario][variable];
    }
  }
}

double Problem::weighted_offset(const std::vector<double>& multipliers) const {
  double sum = 0;
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    sum += multipliers[scenario] * factors[scenario] * offsets[scenario];
  }
  return sum;
}

// Each error is a share of the largest magnitude that a scenario's terms can add up to. With k scenarios,
// weighing takes k roundings. The multipliers miss a sum of 1 by k more, or by 2k + 3 if they are a blend of
// two such lists. Five are for the steps that put a bound together, and four for the factors and their use.
double Problem::rounding_error() const {
  double largest = 0;
  for (int scenario = 0; scenario < scenarios(); ++scenario) {
    double sum = std::abs(offsets[scenario]);
    for (const double cost : costs[scenario]) sum += std::abs(cost);
    largest = std::max(largest, factors[scenario] * sum);
  }
  return lp::rounding_error(3 * scenarios() + 12, largest);
}

}  // namespace kugi::scenario
