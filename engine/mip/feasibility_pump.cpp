#include "engine/mip/feasibility_pump.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/completer.hpp"
#include "engine/mip/domain.hpp"
#include "lp/simplex.hpp"

namespace kugi::mip {
namespace {

// Fixes the integers one by one, the most decided first, each as near its target as those before it allow.
Point round_with_propagation(Point targets, std::vector<int> integers, Domain& domain, WorkMeter& meter) {
  std::ranges::stable_sort(integers, {}, [&](int column) {
    return targets[column] < domain.lower(column) + 1e-6
               ? 1
               : std::abs(targets[column] - std::nearbyint(targets[column]));
  });
  domain.push();
  bool is_consistent = true;
  for (const int column : integers) {
    const double value =
        std::clamp(std::nearbyint(targets[column]), domain.lower(column), domain.upper(column));
    targets[column] = value;
    is_consistent = is_consistent && !meter.exhausted() && domain.tighten(column, value, value) &&
                    domain.propagate(meter);
  }
  domain.pop();
  return targets;
}

}  // namespace

std::optional<Point> pump(const Model& model, Point start, Random& random, Budget& budget) {
  constexpr int most_rounds = 100;
  Domain domain(model);
  if (!domain.propagate(budget)) return std::nullopt;
  const std::vector<int> integers = selection_from(model.integer);
  lp::Simplex simplex(model.program);
  double squared_costs = 1e-12;
  for (const lp::Column& column : model.program.columns) squared_costs += column.cost * column.cost;
  double cost_weight = std::sqrt(size_of(integers) / squared_costs);

  Point point = std::move(start);
  for (int round = 0; round < most_rounds && !budget.exhausted(); ++round) {
    // Noise keeps it from going round in circles.
    for (const int column : integers) {
      const double off_by = std::abs(point[column] - std::nearbyint(point[column]));
      if (off_by > 1e-6) point[column] += random.unit() - 0.5;
    }
    const Point rounded = round_with_propagation(point, integers, domain, budget);
    cost_weight *= 0.7;
    for (int column = 0; column < model.columns(); ++column) {
      const auto [cost, lower, upper] = model.program.columns[column];
      const double pull = rounded[column] <= lower ? 1 : rounded[column] >= upper ? -1 : 0;
      simplex.set_cost(column, cost_weight * cost + (model.integer[column] ? pull : 0));
    }
    if (simplex.solve(budget) != lp::Status::optimal) break;
    point = simplex.values();
    const auto is_settled = [&](int column) {
      return std::abs(point[column] - std::nearbyint(point[column])) < 1e-6;
    };
    if (std::ranges::all_of(integers, is_settled)) {
      return Completer(model, model.integer).complete(point, budget);
    }
  }
  return std::nullopt;
}

}  // namespace kugi::mip
