// Checks a model that was put together in code, as the readers check a file.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "io/models/model_numbers.hpp"
#include "kugi/kugi.hpp"
#include "library/reading.hpp"
#include "lp/sparse_sum.hpp"
#include "problems/catalogue.hpp"
#include "problems/families/names.hpp"

namespace kugi {
namespace {

void require(bool holds, const std::string& name, std::string_view cause) {
  if (!holds) throw InputError(fmt::format("{} {}", quote(name), cause));
}

bool is_coefficient(double value) { return std::abs(value) <= largest_coefficient; }

NamedModel named_model_of(const LinearModel& given) {
  NamedModel named{.maximise = given.maximise};
  require(is_coefficient(given.constant), "constant", "is not a number within 1e15");
  named.model.offset = given.maximise ? -given.constant : given.constant;
  std::unordered_set<std::string_view> names;
  for (const auto& [name, costs, lower, upper, integer] : given.variables) {
    require(names.insert(name).second, name, "is the name of two variables");
    require(std::ranges::all_of(costs, is_coefficient), name, "has a cost that is not a number within 1e15");
    require(as_bound(lower) < infinity && as_bound(upper) > -infinity, name,
            "has a bound that no value can reach");
    const double cost = costs.size() == 1 ? costs.front() : 0;
    named.model.add_column({given.maximise ? -cost : cost, as_bound(lower), as_bound(upper)}, integer);
    named.column_names.push_back(name);
  }
  lp::SparseSum sum(named.model.columns());
  for (const auto& [name, terms, lower, upper] : given.constraints) {
    require(as_bound(lower) < infinity && as_bound(upper) > -infinity, name,
            "has a side that no sum can reach");
    for (const auto& [column, coefficient] : terms) {
      require(column >= 0 && column < named.model.columns(), name,
              "has a term whose variable is out of range");
      require(is_coefficient(coefficient), name, "has a coefficient that is not a number within 1e15");
      sum.add(column, coefficient);
    }
    lp::Row row{{}, as_bound(lower), as_bound(upper)};
    sum.drain_into(row.entries);
    named.model.add_row(std::move(row));
    named.row_names.push_back(name);
  }
  return named;
}

CostTable cost_table_of(const LinearModel& given) {
  const bool has_intervals = given.scenarios.empty();
  CostTable table{has_intervals ? Uncertainty::intervals : Uncertainty::scenarios,
                  has_intervals ? std::vector<std::string>{"low", "high"} : given.scenarios};
  table.costs.resize(table.headings.size());
  for (int column = 0; column < size_of(given.variables); ++column) {
    const auto& [name, costs, lower, upper, integer] = given.variables[column];
    if (costs.size() > 1) {
      require(costs.size() == table.headings.size(), name,
              fmt::format("must have one cost, or {}", table.headings.size()));
      table.listed.push_back(column);
    }
    if (costs.size() > 1 && has_intervals) {
      require(costs.front() <= costs.back(), name, "has its low cost above its high cost");
    }
    for (std::size_t heading = 0; heading < table.costs.size(); ++heading) {
      table.costs[heading].push_back(costs.empty() ? 0 : costs[std::min(heading, costs.size() - 1)]);
    }
  }
  return table;
}

}  // namespace

Problem Problem::build(const LinearModel& model) {
  NamedModel named = named_model_of(model);
  CostTable table = cost_table_of(model);
  if (model.scenarios.empty() && table.listed.empty()) table = {};
  LoadedInstance loaded =
      pose("model", Instance::of_model(std::move(named), std::move(table)), model.criterion);
  return Problem(std::make_shared<LoadedInstance>(std::move(loaded)));
}

Problem Problem::build(const LinearModel& model, const FileSettings& files) {
  for (const LinearModel::Variable& variable : model.variables) {
    require(variable.costs.size() <= 1, variable.name,
            "must have one cost, since the estimates are in a table");
  }
  library::Reading reading({});
  LoadedInstance loaded = with_estimates("model", named_model_of(model), reading.options_of(files));
  return Problem(std::make_shared<LoadedInstance>(std::move(loaded)));
}

}  // namespace kugi
