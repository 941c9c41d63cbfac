#include "engine/mip/units.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/scaling.hpp"

namespace kugi::mip {
namespace {

// How large a row's terms are meant to be, by its sides and by the columns whose size is known. The smallest
// of them counts, since a large one may be a big M. Infinite if nothing tells.
double size_of_terms(const lp::Row& row, const std::vector<double>& sizes) {
  lp::Extremes terms;
  for (const auto [column, value] : row.entries) terms.include(value * sizes[column]);
  terms.include(row.lower);
  terms.include(row.upper);
  return terms.smallest;
}

}  // namespace

// Each bound and each row suggests a size for a column, and the median decides. A column that nothing speaks
// of yet waits for its neighbours.
std::vector<double> column_units(const Model& model) {
  constexpr int most_rounds = 20;
  std::vector<double> sizes(model.integer.begin(), model.integer.end());  // 0 while unknown
  std::vector<std::vector<double>> suggestions(model.columns());
  for (int column = 0; column < model.columns(); ++column) {
    const auto [cost, lower, upper] = model.program.columns[column];
    const double reach = std::max(std::abs(lower) < lp::distant_bound ? std::abs(lower) : 0,
                                  std::abs(upper) < lp::distant_bound ? std::abs(upper) : 0);
    if (sizes[column] == 0 && reach > 0) suggestions[column].push_back(reach);
  }
  bool has_learned = std::ranges::count(sizes, 0) > 0;
  for (int round = 0; round < most_rounds && std::exchange(has_learned, false); ++round) {
    for (const lp::Row& row : model.program.rows) {
      const double size = size_of_terms(row, sizes);
      for (const auto [column, value] : row.entries) {
        if (sizes[column] == 0 && value != 0 && size < infinity) {
          suggestions[column].push_back(size / std::abs(value));
        }
      }
    }
    for (int column = 0; column < model.columns(); ++column) {
      std::vector<double>& suggested = suggestions[column];
      if (sizes[column] != 0 || suggested.empty()) continue;
      const auto median = suggested.begin() + (size_of(suggested) - 1) / 2;
      std::ranges::nth_element(suggested, median);
      sizes[column] = *median;
      has_learned = true;
    }
  }
  for (double& size : sizes) size = size > 0 && size < 1 / ordinary_range ? 1 / lp::normaliser(size) : 1;
  return sizes;
}

void change_units(Model& model, std::span<const double> units) {
  if (std::ranges::count(units, 1) == size_of(units)) return;
  for (int column = 0; column < size_of(units); ++column) {
    lp::Column& range = model.program.columns[column];
    range = {range.cost * units[column], range.lower / units[column], range.upper / units[column]};
  }
  for (lp::Row& row : model.program.rows) {
    for (auto& [column, value] : row.entries) value *= column < size_of(units) ? units[column] : 1;
  }
}

std::optional<double> integral_unit(std::span<const double> values) {
  constexpr double largest_exact_power = 1e22;
  double unit = 1;
  double magnitude = 0;
  for (const double value : values) {
    magnitude += std::abs(value);
    while (std::nearbyint(value * unit) / unit != value) {
      unit *= 10;
      if (unit > largest_exact_power) return std::nullopt;
    }
  }
  if (magnitude * unit > real(largest_sum)) return std::nullopt;
  return unit;
}

double reach_of(const lp::Column& column) {
  constexpr double assumed_reach = 1'000'000;  // of a column with no bound
  const auto farthest = [](double bound) {
    return std::abs(bound) >= lp::distant_bound ? assumed_reach : std::abs(bound);
  };
  return column.lower == column.upper ? std::abs(column.lower)
                                      : std::max(farthest(column.lower), farthest(column.upper));
}

CostUnit CostUnit::of(const Model& model, std::span<const std::vector<double>> costs, double constant) {
  std::vector<double> numbers{constant};
  double reach = 0;
  lp::Extremes sizes;
  bool is_on_integers = true;
  for (const std::vector<double>& each : costs) {
    for (int column = 0; column < model.columns(); ++column) {
      const auto [cost, lower, upper] = model.program.columns[column];
      if (each[column] == 0) continue;
      is_on_integers = is_on_integers && (model.integer[column] || (lower == upper && lp::is_exact(lower)));
      numbers.push_back(each[column]);
      reach += std::abs(each[column]) * reach_of({cost, lower, upper});
      sizes.include(each[column]);
    }
  }
  const double unit = is_on_integers ? integral_unit(numbers).value_or(0) : 0;
  if (unit > 0 && reach * unit <= real(largest_sum)) return {unit, true};
  const double smallest = sizes.smallest;
  const double least_counted = std::max(smallest, sizes.largest / widest_cost_spread);
  if (smallest < 1) return {2 * lp::normaliser(std::min(1.0, least_counted))};
  const bool is_large = smallest > ordinary_range && smallest < infinity && unit != 1;
  return {is_large ? ordinary_range / 2 * lp::normaliser(smallest) : 1};
}

}  // namespace kugi::mip
