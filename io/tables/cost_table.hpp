#pragma once

#include "io/tables/table_shapes.hpp"
#include "problems/criteria/instance.hpp"

namespace kugi {

/// The columns that may hold scenarios: all but `others`, remarks and row numbers.
[[nodiscard]] std::vector<int> scenario_columns(const CsvTable& table,
                                                std::initializer_list<std::string_view> others);
/// Drops the totals and the like among the scenarios of a table, and gives the rest their probabilities. A
/// total that is in doubt is an InputError.
[[nodiscard]] CostTable settle_scenarios(CostTable costs, const CsvTable& table,
                                         const ProbabilityCells& probabilities,
                                         TableByVariable::Shape shape = TableByVariable::Shape::wide);

/// A table in any of the shapes of docs/tables.md.
[[nodiscard]] CostTable read_interval_table(const TextFile& file, const NamedModel& model);
[[nodiscard]] CostTable read_scenario_table(const TextFile& file, const NamedModel& model);

}  // namespace kugi
