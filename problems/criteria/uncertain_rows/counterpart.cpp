#include "problems/criteria/uncertain_rows/counterpart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "engine/mip/units.hpp"

namespace kugi::uncertain_rows {
namespace {

// Of decimals, as a person would write it: 0.3 less 0.1 is not 0.19999999999999998.
double distance(double from, double to) {
  const std::optional<double> unit = mip::integral_unit(std::array{from, to});
  return std::abs(unit ? (std::nearbyint(to * *unit) - std::nearbyint(from * *unit)) / *unit : to - from);
}

// A coefficient that its variable's sign makes harmless uses none of the budget.
void list_terms(const mip::Model& model, std::span<const Coefficient> coefficients, double budget,
                ProtectedSide& side) {
  for (const Coefficient& each : coefficients) {
    const auto [cost, lower, upper] = model.program.columns[each.variable];
    const budgeted::UncertainTerm term{each.variable,
                                       upper > 0 ? distance(each.value, side.bad_end(each, 1)) : 0,
                                       lower < 0 ? distance(each.value, side.bad_end(each, -1)) : 0};
    if (term.if_positive == 0 && term.if_negative == 0) continue;
    side.coefficients.push_back(each);
    side.terms.push_back(term);
  }
  side.budget = std::min<double>(budget, size_of(side.terms));
}

// Adds the side's helper columns and rows, and returns its own row.
lp::Row protected_row(NamedModel& named, const std::string& name, ProtectedSide& side) {
  mip::Model& model = named.model;
  const int first_helper = model.columns();
  const std::vector<lp::Entry> protection = budgeted::add_protection(model, side.terms, side.budget);
  std::map<int, int> term_of;
  for (const Coefficient& each : side.coefficients) term_of.emplace(each.variable, size_of(term_of));

  named.column_names.resize(model.columns(), name + "_threshold");
  side.excesses.resize(side.terms.size());
  for (const lp::Row& row : std::span(model.program.rows).subspan(named.row_names.size())) {
    const auto [variable, slope] = row.entries.front();
    const std::string& of_variable = named.column_names[variable];
    named.row_names.push_back(fmt::format("{}_{}_{}", name, slope < 0 ? "if" : "if_minus", of_variable));
    named.column_names[row.entries.back().index] = fmt::format("{}_excess_{}", name, of_variable);
    side.excesses[term_of.at(variable)] = row.entries.back().index;
  }
  if (0 < side.budget && side.budget < size_of(side.terms)) side.threshold = first_helper;

  std::map<int, double> sum;
  for (const auto [column, value] : side.stated_entries) sum[column] += value;
  for (const auto [column, value] : protection) {
    // A term with no helper is always at its bad end, which is the user's own number.
    sum[column] = column >= first_helper ? side.direction * value
                                         : side.bad_end(side.coefficients[term_of.at(column)], value);
  }
  lp::Row row;
  (side.direction > 0 ? row.upper : row.lower) = side.limit;
  for (const auto& [column, value] : sum) {
    if (value != 0) row.entries.push_back({column, value});
  }
  return row;
}

}  // namespace

std::vector<double> ProtectedSide::deviations_at(const mip::Point& point) const {
  std::vector<double> deviations;
  deviations.reserve(terms.size());
  for (const budgeted::UncertainTerm& term : terms) deviations.push_back(term.at(point[term.variable]));
  return deviations;
}

void ProtectedSide::fill_in(mip::Point& point) const {
  const std::vector<double> deviations = deviations_at(point);
  const double level = threshold ? point[*threshold] = budgeted::threshold_among(deviations, budget) : 0;
  for (int term = 0; term < size_of(terms); ++term) {
    if (const std::optional<int> excess = excesses[term]) {
      point[*excess] = std::max(0.0, deviations[term] - level);
    }
  }
}

Counterpart protect(NamedModel& named, const Coefficients& coefficients,
                    const std::optional<UncertaintyBudget>& budget) {
  std::vector<lp::Row>& rows = named.model.program.rows;
  Counterpart counterpart{named.model.columns(), named.row_names, std::vector<int>(rows.size())};
  std::iota(counterpart.stated_row_of.begin(), counterpart.stated_row_of.end(), 0);
  for (int row = 0; row < size_of(coefficients); ++row) {
    const double count = budgeted::count_of(budget, size_of(coefficients[row]));
    if (count == 0) continue;
    const lp::Row stated = rows[row];
    const bool has_two_sides = stated.lower > -infinity && stated.upper < infinity;
    for (const auto& [direction, limit] : {std::pair(1.0, stated.upper), {-1.0, stated.lower}}) {
      if (std::isinf(limit)) continue;
      ProtectedSide side{row, direction, limit, stated.entries};
      list_terms(named.model, coefficients[row], count, side);
      const std::string name = counterpart.stated_row_names[row] + (!has_two_sides  ? ""
                                                                    : direction > 0 ? "_upper"
                                                                                    : "_lower");
      lp::Row protected_side = protected_row(named, name, side);
      side.row = has_two_sides && direction < 0 ? size_of(rows) : row;
      rows.resize(std::max(size_of(rows), side.row + 1));
      named.row_names.resize(rows.size());
      counterpart.stated_row_of.resize(rows.size(), row);
      rows[side.row] = std::move(protected_side);
      named.row_names[side.row] = name;
      counterpart.sides.push_back(std::move(side));
    }
  }
  return counterpart;
}

}  // namespace kugi::uncertain_rows
