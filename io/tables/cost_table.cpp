#include "io/tables/cost_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <utility>

#include "io/models/model_numbers.hpp"
#include "io/tables/interval_columns.hpp"
#include "io/tables/sheet_numbers.hpp"
#include "io/tables/sheet_summaries.hpp"
#include "io/text/code_page.hpp"
#include "kugi/error.hpp"
#include "problems/families/names.hpp"

namespace kugi {
namespace {

CostTable without_summaries(CostTable costs, const CsvTable& table, TableByVariable::Shape shape) {
  using enum TableByVariable::Shape;
  SheetSeries columns{costs.headings, {costs.headings.size(), std::vector<double>()}};
  for (int heading = 0; heading < size_of(costs.headings); ++heading) {
    for (const int variable : costs.listed) {
      columns.values[heading].push_back(costs.costs[heading][variable]);
    }
  }
  // Those that are sure go first: beside a total, any part of it looks like a difference.
  for (int heading = size_of(costs.headings) - 1; heading >= 0; --heading) {
    const std::optional<SheetSummary> summary = as_summary(columns, heading);
    if (!summary || !summary->is_sure() || (shape == long_ && summary->statistic != "sum")) continue;
    const auto drop = [heading](auto&... lists) { (lists.erase(lists.begin() + heading), ...); };
    drop(columns.labels, columns.values, costs.headings, costs.costs);
  }
  // A long table says of each that it is a scenario.
  for (int heading = 0; heading < size_of(costs.headings) && shape != long_; ++heading) {
    const std::optional<SheetSummary> summary = as_summary(columns, heading);
    if (!summary) continue;
    table.fail(table.header_row().line_of(*table.column(lower_case(costs.headings[heading]))),
               fmt::format("{0} {1} {2} the {3} of other {0}s; delete it, or if it is a scenario, start its "
                           "heading with 'scenario'",
                           shape == turned ? "row" : "column", quote(costs.headings[heading]),
                           summary->adds_up ? "is" : "is named like, but is not,", summary->statistic));
  }
  return costs;
}

// They are in the table's order.
std::vector<int> columns_of(const CostTable& costs, const CsvTable& table) {
  std::vector<int> columns;
  const std::vector<std::string>& headings = table.header_row().cells;
  auto next = headings.begin();
  for (const std::string& heading : costs.headings) {
    next = std::find(next, headings.end(), heading);
    columns.push_back(static_cast<int>(next++ - headings.begin()));
  }
  return columns;
}

class CostSheet {
 public:
  CostSheet(const TextFile& file, const NamedModel& model, Uncertainty uncertainty)
      : model_(model),
        names_(model.column_names),
        uncertainty_(uncertainty),
        by_variable_(read_table(file)) {}

  [[nodiscard]] CostTable intervals() const {
    using enum IntervalColumns::Reading;
    const std::optional<IntervalColumns> ends =
        IntervalColumns::find(table_, model_.maximise ? profits : costs);
    if (!ends) {
      for (const char* heading : {"low", "high"}) {
        if (table_.column("low") || table_.column("high")) std::ignore = table_.only_column(heading);
      }
      fail(table_.header_row().line,
           "the header needs columns named 'low' and 'high', or 'min' and 'max', or 'estimate' and '±'");
    }
    CostTable table = read({"low", "high"}, ends->columns(), [&](Rows rows) {
      std::vector<double> own_costs;
      for (const CsvTable::Row& row : rows) own_costs.push_back(own_cost_in(row));
      return ends->read(rows, own_costs);
    });
    std::vector<std::vector<double>> by_row;
    for (int place = 0; place < size_of(table.listed); ++place) {
      const int column = table.listed[place];
      const double low = table.costs.front()[column];
      const double high = table.costs.back()[column];
      by_row.push_back({low, high});
      if (low <= high) continue;
      fail(table_.rows()[place].line_of(ends->columns().front()),
           fmt::format("low {} is above high {}, for {}", low, high, quote(model_.column_names[column])));
    }
    try {
      const std::vector<double> given = ends->read_nominal(Rows(table_.rows()).first(by_row.size()), by_row);
      if (!given.empty()) table.nominal.costs = table.costs.front();
      for (int place = 0; place < size_of(given); ++place) {
        table.nominal.costs[table.listed[place]] = given[place];
      }
    } catch (const InputError& error) {
      table.nominal.fault = error.what();
    }
    return table;
  }

  [[nodiscard]] CostTable scenarios() const {
    std::vector<int> columns(table_.header().size() - 1);
    std::iota(columns.begin(), columns.end(), 1);
    if (by_variable_.shape != TableByVariable::Shape::long_) columns = scenario_columns(table_, {"variable"});
    if (columns.empty()) fail(table_.header_row().line, "there is no scenario beside the 'variable' column");
    std::vector<std::string> headings;
    for (const int column : columns) headings.push_back(table_.header_row().cells[column]);
    const auto numbers_in = [&](Rows rows) { return scenario_costs(rows, columns); };
    CostTable table = settle_scenarios(read(std::move(headings), columns, numbers_in), table_,
                                       by_variable_.probabilities, by_variable_.shape);
    if (!by_variable_.probabilities.line() && !table.probability_fault) {
      table.probability_fault = doubt_about_variable(columns_of(table, table_));
    }
    return table;
  }

 private:
  using Rows = std::span<const CsvTable::Row>;
  using NumberSource = std::function<std::vector<std::vector<double>>(Rows)>;

  [[nodiscard]] TableByVariable read_table(const TextFile& file) const {
    const auto reshaped = [this](const TextFile& text) {
      return TableByVariable::read(text, names_, uncertainty_);
    };
    if (file.legacy_bytes.empty()) return reshaped(file);
    return reshaped(in_best_code_page(file, "variable", names_,
                                      [&](const TextFile& text) { return reshaped(text).table; }));
  }

  // The model may have a variable named "probability". Its row holds costs, unless they look too much like
  // these.
  [[nodiscard]] std::optional<std::string> doubt_about_variable(const std::vector<int>& columns) const {
    for (const CsvTable::Row& row : table_.rows()) {
      const std::string& name = row.cells[name_column_];
      if (!names_probability(name)) continue;
      ProbabilityCells cells;
      for (const int column : columns) cells.add(column, row.cells[column], row.line, name);
      if (!cells.fit(table_, columns)) continue;
      return InputError(
                 table_.file_name(), row.line,
                 fmt::format("{} is a variable, but its costs add up to 1; give the scenarios' probabilities "
                             "a line named 'probabilities' or 'prob'",
                             quote(name)))
          .what();
    }
    return std::nullopt;
  }

  [[nodiscard]] double own_cost(int variable) const {
    const double cost = model_.model.program.columns[variable].cost;
    return model_.maximise ? -cost : cost;
  }

  [[nodiscard]] double own_cost_in(const CsvTable::Row& row) const {
    const std::optional<int> variable = names_.find(row.cells[name_column_]);
    return variable ? own_cost(*variable) : 0;
  }

  [[nodiscard]] std::vector<std::vector<double>> scenario_costs(Rows rows,
                                                                const std::vector<int>& columns) const {
    const auto keeps_own = [](const std::string& cell) { return cell == "model" || cell == "Model"; };
    std::vector<SheetCell> cells;
    for (const CsvTable::Row& row : rows) {
      for (const int column : columns) {
        if (!keeps_own(row.cells[column])) cells.push_back({row.cells[column], row.line_of(column), column});
      }
    }
    const std::vector<double> numbers = read_sheet_numbers(table_, cells);
    auto next = numbers.begin();
    std::vector<std::vector<double>> costs;
    for (const CsvTable::Row& row : rows) {
      std::vector<double>& own = costs.emplace_back();
      for (const int column : columns) {
        own.push_back(keeps_own(row.cells[column]) ? own_cost_in(row) : *next++);
      }
    }
    return costs;
  }

  [[nodiscard]] bool is_summary_row(const SheetSeries& rows, int row) const {
    const std::optional<SheetSummary> summary = as_summary(rows, row);
    if (!summary || !summary->is_sure()) return false;
    if (!names_.find(rows.labels[row])) return true;
    if (rows.labels[row].find_first_of("_.([") != std::string::npos) return false;  // such as load_max
    fail(table_.rows()[row].line,
         fmt::format(
             "{} is a variable, but also the {} of the rows above; delete the row, or move it to the top",
             quote(rows.labels[row]), summary->statistic));
  }

  [[noreturn]] void fail(int line, const std::string& cause) const { table_.fail(line, cause); }

  // Such as the total of the estimates, with nothing under their margins.
  [[nodiscard]] bool is_partial_summary(const CsvTable::Row& row, const std::vector<int>& columns) const {
    const std::string& label = row.cells[name_column_];
    return names_statistic(label) && !names_.find(label) && std::ranges::any_of(columns, [&row](int column) {
             const std::string& cell = row.cells[column];
             return cell.empty() || cell.starts_with('=') || cell.ends_with('%');
           });
  }

  // Adds the rows' variables to `listed`. The last few rows may be totals and the like, which only their
  // numbers can tell.
  SheetSeries read_rows(const std::vector<int>& columns, const NumberSource& numbers_in,
                        std::vector<int>& listed) const {
    Rows given = table_.rows();
    while (given.size() > 1 && is_partial_summary(given.back(), columns)) {
      given = given.first(given.size() - 1);
    }
    SheetSeries rows;
    for (const CsvTable::Row& row : given) rows.labels.push_back(row.cells[name_column_]);
    std::vector<int> line_of(model_.model.columns(), 0);
    const auto list_variable = [&](int row) {
      const std::string& name = rows.labels[row];
      const int line = table_.rows()[row].line;
      if (name.empty()) fail(line, "the 'variable' cell is empty");
      const std::optional<int> variable = names_.find(name);
      if (!variable) fail(line, names_.complaint(name));
      if (const int earlier = std::exchange(line_of[*variable], line); earlier > 0) {
        fail(line, fmt::format("{} is repeated: it is on line {} too", quote(name), earlier));
      }
      if (size_of(listed) < row) fail(line, quote(name) + " is below a row of totals; delete that row");
      listed.push_back(*variable);
    };
    const int count = size_of(rows.labels);
    int foot = count;
    while (foot > std::max(2, count - most_summaries) && names_statistic(rows.labels[foot - 1])) --foot;
    for (int row = 0; row < foot; ++row) list_variable(row);
    rows.values = numbers_in(given);
    for (int row = foot; row < count; ++row) {
      if (!is_summary_row(rows, row)) list_variable(row);
    }
    return rows;
  }

  [[nodiscard]] CostTable read(std::vector<std::string> headings, const std::vector<int>& columns,
                               const NumberSource& numbers_in) const {
    constexpr double most_costs = 4e7;
    if (table_.rows().empty()) fail(table_.header_row().line, "there are no costs below the header");
    if (1.0 * size_of(headings) * model_.model.columns() > most_costs) {
      fail(table_.header_row().line, "scenarios times variables is above the limit of 40 million");
    }
    std::vector<double> own_costs;
    for (int variable = 0; variable < model_.model.columns(); ++variable) {
      own_costs.push_back(own_cost(variable));
    }
    CostTable costs{uncertainty_, std::move(headings)};
    costs.costs.assign(costs.headings.size(), own_costs);

    const SheetSeries rows = read_rows(columns, numbers_in, costs.listed);
    for (int place = 0; place < size_of(costs.listed); ++place) {
      for (int heading = 0; heading < size_of(costs.headings); ++heading) {
        const double cost = costs.costs[heading][costs.listed[place]] = rows.values[place][heading];
        if (std::abs(cost) > largest_coefficient) {
          fail(table_.rows()[place].line, fmt::format("{} is too large: the limit is 1e15", cost));
        }
      }
    }
    return costs;
  }

  const NamedModel& model_;
  NameIndex names_;
  Uncertainty uncertainty_;
  TableByVariable by_variable_;
  const CsvTable& table_ = by_variable_.table;
  int name_column_ = table_.only_column("variable");
};

}  // namespace

std::vector<int> scenario_columns(const CsvTable& table, std::initializer_list<std::string_view> others) {
  std::vector<int> columns;
  std::set<std::string> headings;
  for (int column = 0; column < size_of(table.header()); ++column) {
    const std::string& heading = table.header()[column];
    const auto is_empty = [column](const CsvTable::Row& row) { return row.cells[column].empty(); };
    // Such a column is there for the sum of the probabilities.
    if (!table.rows().empty() && std::ranges::all_of(table.rows(), is_empty) && names_statistic(heading)) {
      continue;
    }
    if (std::ranges::count(others, heading) == 0 && !heading.empty() && !is_remark_heading(heading)) {
      if (!headings.insert(heading).second) {
        table.fail(table.header_row().line_of(column), "two scenarios are named " + quote(heading));
      }
      columns.push_back(column);
    }
    if (column == 0) continue;  // pandas and R put their row numbers there, with no heading
    for (const CsvTable::Row& row : table.rows()) {
      if (heading.empty() && !row.cells[column].empty()) {
        table.fail(row.line_of(column), fmt::format("{} is in a column with no heading; name the scenario",
                                                    quote(row.cells[column])));
      }
    }
  }
  return columns;
}

CostTable settle_scenarios(CostTable costs, const CsvTable& table, const ProbabilityCells& probabilities,
                           TableByVariable::Shape shape) {
  // Probabilities that add up show that each is a scenario, whatever it looks like.
  if (!probabilities.fit(table, columns_of(costs, table))) {
    costs = without_summaries(std::move(costs), table, shape);
  }
  try {
    if (probabilities.line()) {
      costs.probabilities = probabilities.read(table, columns_of(costs, table));
    } else if (const auto found = std::ranges::find_if(costs.headings, names_probability);
               found != costs.headings.end()) {
      table.fail(table.header_row().line,
                 fmt::format("{} stands where a scenario does; the probabilities need a line of their own, "
                             "with one for each scenario",
                             quote(*found)));
    }
  } catch (const InputError& error) {
    costs.probability_fault = error.what();
  }
  return costs;
}

CostTable read_interval_table(const TextFile& file, const NamedModel& model) {
  return CostSheet(file, model, Uncertainty::intervals).intervals();
}

CostTable read_scenario_table(const TextFile& file, const NamedModel& model) {
  return CostSheet(file, model, Uncertainty::scenarios).scenarios();
}

}  // namespace kugi
