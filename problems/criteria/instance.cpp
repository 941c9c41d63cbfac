#include "problems/criteria/instance.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/units.hpp"
#include "problems/criteria/mean.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi {
namespace {

// Pyomo writes its constant as a variable that a row sets to 1.
void fix_by_singleton_rows(mip::Model& model) {
  for (const lp::Row& row : model.program.rows) {
    if (row.entries.size() != 1 || row.lower != row.upper) continue;
    const double value = row.upper / row.entries.front().value;
    lp::Column& column = model.program.columns[row.entries.front().index];
    if ((value == 0 || value == 1) && column.lower <= value && value <= column.upper) {
      column.lower = column.upper = value;
    }
  }
}

// An integer needs no bound of its own to be binary, if a row of terms of one sign keeps it below 2.
void bound_implied_binaries(mip::Model& model) {
  for (const lp::Row& row : model.program.rows) {
    const double sign = !row.entries.empty() && row.entries.front().value < 0 ? -1 : 1;
    const auto only_adds = [&](lp::Entry entry) {
      return sign * entry.value > 0 && model.range(entry.index).lower >= 0;
    };
    if (!std::ranges::all_of(row.entries, only_adds)) continue;
    for (const auto [index, value] : row.entries) {
      lp::Column& column = model.program.columns[index];
      if (model.integer[index] && sign * value >= (sign > 0 ? row.upper : -row.lower) && column.lower <= 1) {
        column.upper = std::min(column.upper, 1.0);
      }
    }
  }
}

}  // namespace

Instance Instance::of_model(NamedModel named, CostTable table) {
  mip::Model& model = named.model;
  const bool is_certain = table.uncertainty == Uncertainty::none;
  const double sign = named.maximise ? -1 : 1;
  std::vector<lp::Column> stated = model.program.columns;
  if (is_certain) {
    table.costs.emplace_back();
    for (const lp::Column& column : model.program.columns) table.costs.back().push_back(sign * column.cost);
  } else {
    fix_by_singleton_rows(model);
    bound_implied_binaries(model);
  }
  // A high profit is a low cost.
  if (table.uncertainty == Uncertainty::intervals && named.maximise) std::ranges::reverse(table.costs);
  std::vector<double> units = mip::column_units(model);
  mip::change_units(model, units);
  for (std::vector<double>& list : table.costs) {
    for (int column = 0; column < model.columns(); ++column) list[column] *= sign * units[column];
  }

  const mip::CostUnit unit = mip::CostUnit::of(model, table.costs, model.offset);
  std::vector<bool> counts_as_integer(model.columns(), false);  // it may be fixed and continuous
  for (std::vector<double>& list : table.costs) {
    for (int column = 0; column < model.columns(); ++column) {
      list[column] = unit.to_engine(list[column]);
      if (unit.is_integral && list[column] != 0) counts_as_integer[column] = true;
    }
  }
  for (int column = 0; column < size_of(table.nominal.costs); ++column) {
    double& cost = table.nominal.costs[column];
    cost *= sign * units[column];
    const double whole = unit.to_engine(cost);
    cost = whole / unit.factor == cost ? whole : cost * unit.factor;  // 0.07 times 100 is not quite 7
  }
  std::vector<double> constants(table.costs.size(), unit.to_engine(model.offset));
  std::optional<Recognition> recognition =
      unit.is_integral && !is_certain ? Recognition::of(model, table.costs) : std::nullopt;
  return {std::make_shared<ModelFamily>(std::move(named), std::move(stated), std::move(units),
                                        selection_from(counts_as_integer), std::move(recognition)),
          table.uncertainty,
          std::move(table.costs),
          {sign, unit.factor},
          unit.is_integral,
          std::move(constants),
          std::move(table.headings),
          std::move(table.listed),
          std::move(table.nominal),
          std::move(table.probabilities),
          std::move(table.probability_fault)};
}

std::vector<double> Instance::summed_costs() const {
  std::vector<double> sums(family->variables(), 0);
  for (const std::vector<double>& list : costs) std::ranges::transform(sums, list, sums.begin(), std::plus{});
  return sums;
}

double Instance::denoised(double difference, double magnitude) const {
  constexpr int last_digit = 11;  // twelve are kept, of the number as the user will see it
  if (is_integral || std::isinf(difference)) return difference;
  const double seen = std::floor(std::log10(std::max(std::abs(magnitude), 1.0) / scale.unit));
  const double per_digit = std::pow(10.0, std::max(0.0, last_digit - seen));
  return std::nearbyint(difference / scale.unit * per_digit) / per_digit * scale.unit;
}

double Instance::value_for_user(const Solution& solution, std::span<const double> scenario) const {
  const double value = solution.cost(scenario, constant(0));
  return scale.to_user(denoised(value, value));
}

Evaluation::WorstCase Instance::worst_case(std::span<const double> scenario, const Solution& own,
                                           const Solution* rival) const {
  Evaluation::WorstCase worst{
      {}, value_for_user(own, scenario), {family->plan_kind()}, scale.to_user(-infinity)};
  if (rival != nullptr) {
    worst.rival = family->describe(*rival);
    worst.rival_value = value_for_user(*rival, scenario);
  }
  Selection shown = headings.empty() ? all_variables(*family) : listed;
  if (shown.empty()) {
    std::ranges::set_union(own.support, (rival != nullptr ? *rival : own).support, std::back_inserter(shown));
  }
  for (const int variable : shown) {
    worst.costs.push_back(scale.to_user(scenario[variable] / family->unit_of(variable)));
    if (!headings.empty()) worst.names.push_back(family->variable_name(variable));
  }
  return worst;
}

DebugSolution Instance::debug_solution(const Solution& solution, std::span<const double> scenario,
                                       double objective) const {
  const mip::Point point = solution.point(family->variables());
  if (family->is_binary()) return {point, objective};
  return mip::debug_solution_at(with_costs(family->model(), scenario), point, objective);
}

NamedModel Instance::mean_model() const {
  Instance mean = mean_of(*this);
  std::vector<double>& means = mean.costs.front();
  for (double& cost : means) cost /= mean.scale.unit;
  NamedModel named = with_names(with_costs(family->formulation(""), means), *family, scale.sign < 0);
  named.model.offset = constant(0) / scale.unit;
  return named;
}

LinearModel Instance::stated() const {
  const NamedModel named = family->in_user_terms(with_names(family->model(), *family, scale.sign < 0));
  LinearModel model{.maximise = named.maximise, .constant = scale.to_user(constant(0))};
  for (int column = 0; column < family->variables(); ++column) {
    std::vector<double> own;
    for (const std::vector<double>& list : costs) {
      own.push_back(scale.to_user(list[column] / family->unit_of(column)));
    }
    if (uncertainty == Uncertainty::intervals) std::ranges::sort(own);
    const lp::Column& range = named.model.program.columns[column];
    model.variables.push_back(
        {named.column_names[column], std::move(own), range.lower, range.upper, named.model.integer[column]});
  }
  for (const lp::Row& row : named.model.program.rows) {
    model.constraints.push_back({named.row_names[model.constraints.size()], {}, row.lower, row.upper});
    for (const auto [column, value] : row.entries) model.constraints.back().terms.emplace_back(column, value);
  }
  for (int list = 0; list < size_of(costs) && uncertainty == Uncertainty::scenarios; ++list) {
    model.scenarios.push_back(headings.empty() ? std::to_string(list) : headings[list]);
  }
  return model;
}

}  // namespace kugi
