#include "io/tables/coefficient_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "io/models/model_numbers.hpp"
#include "io/tables/interval_columns.hpp"
#include "io/tables/sheet_summaries.hpp"
#include "io/text/code_page.hpp"
#include "kugi/error.hpp"

namespace kugi {
namespace {

class CoefficientSheet {
 public:
  CoefficientSheet(const TextFile& file, const NamedModel& model)
      : model_(model),
        rows_(model.row_names),
        variables_(model.column_names),
        table_(with_row_heading(in_best_code_page(in_best_code_page(file, "variable", variables_), "row",
                                                  rows_, with_row_heading))) {
    for (const std::string& name : model.row_names) ++rows_named_[name];
  }

  [[nodiscard]] uncertain_rows::Coefficients read() const {
    const int header = table_.header_row().line;
    const std::optional<IntervalColumns> ends =
        IntervalColumns::find(table_, IntervalColumns::Reading::costs);
    if (!ends) {
      table_.fail(header, "the header needs columns named 'low' and 'high', or 'min' and 'max', or '±'");
    }
    std::span<const CsvTable::Row> lines = table_.rows();
    while (!lines.empty() && is_total(lines.back())) lines = lines.first(lines.size() - 1);
    if (lines.empty()) table_.fail(header, "there are no coefficients below the header");

    std::map<Place, int> line_at;  // as a place in `lines`
    for (const CsvTable::Row& line : lines) {
      const auto [earlier, is_new] =
          line_at.emplace(Place{row_in(line), variable_in(line)}, size_of(line_at));
      if (is_new) continue;
      table_.fail(line.line, fmt::format("{} is repeated: it is on line {} too", name_of(earlier->first),
                                         lines[earlier->second].line));
    }
    std::vector<double> values(lines.size(), 0);
    for (int row = 0; row < size_of(model_.row_names); ++row) {
      for (const auto [variable, value] : model_.model.program.rows[row].entries) {
        if (const auto at = line_at.find({row, variable}); at != line_at.end()) values[at->second] += value;
      }
    }
    const std::vector<std::vector<double>> intervals = ends->read(lines, values);
    uncertain_rows::Coefficients coefficients(model_.row_names.size());
    for (const auto& [place, at] : line_at) {
      const uncertain_rows::Coefficient coefficient = checked(
          {place.second, intervals[at].front(), values[at], intervals[at].back()}, place, lines[at].line);
      if (coefficient.low < coefficient.high) coefficients[place.first].push_back(coefficient);
    }
    return coefficients;
  }

 private:
  using Place = std::pair<int, int>;  // a row and a variable

  [[nodiscard]] static CsvTable with_row_heading(const TextFile& file) {
    CsvTable table(file, "variable");
    if (const auto other = table.column("constraint"); other && !table.column("row")) {
      table.rename(*other, "row");
    }
    return table;
  }

  [[nodiscard]] std::string name_of(Place place) const {
    return fmt::format("{} in {}", quote(model_.column_names[place.second]),
                       quote(model_.row_names[place.first]));
  }

  // It has a label such as "Total" in place of the two names.
  [[nodiscard]] bool is_total(const CsvTable::Row& line) const {
    const std::string& row = line.cells[row_column_];
    const std::string& variable = line.cells[variable_column_];
    return (row.empty() || variable.empty()) && names_statistic(row + variable) && !rows_.find(row) &&
           !variables_.find(variable);
  }

  [[nodiscard]] const std::string& name_in(const CsvTable::Row& line, int column) const {
    if (line.cells[column].empty()) {
      table_.fail(line.line, fmt::format("the '{}' cell is empty", table_.header()[column]));
    }
    return line.cells[column];
  }

  [[nodiscard]] int row_in(const CsvTable::Row& line) const {
    const std::string& name = name_in(line, row_column_);
    const std::optional<int> row = rows_.find(name);
    if (!row) {
      const std::vector<std::string>& known = model_.row_names;
      table_.fail(line.line,
                  fmt::format("the model has no row {}{}", quote(name),
                              known.empty() ? "" : "; the nearest is " + quote(nearest_name(known, name))));
    }
    if (rows_named_.at(model_.row_names[*row]) > 1) {
      table_.fail(line.line, "the model has more than one row named " + quote(name));
    }
    return *row;
  }

  [[nodiscard]] int variable_in(const CsvTable::Row& line) const {
    const std::string& name = name_in(line, variable_column_);
    const std::optional<int> variable = variables_.find(name);
    if (!variable) table_.fail(line.line, variables_.complaint(name));
    return *variable;
  }

  [[nodiscard]] uncertain_rows::Coefficient checked(uncertain_rows::Coefficient given, Place place,
                                                    int line) const {
    constexpr double rounding = 1e-11;  // modelling tools write 12 digits
    const auto [variable, low, value, high] = given;
    if (const double largest = std::max(std::abs(low), std::abs(high)); largest > largest_coefficient) {
      table_.fail(line, fmt::format("{} is too large: the limit is 1e15", largest));
    }
    if (low > high) {
      table_.fail(line, fmt::format("low {} is above high {}, for {}", low, high, name_of(place)));
    }
    const double nearest = std::clamp(value, low, high);
    if (nearest == value) return given;
    if (lp::is_integral(value) || std::abs(nearest - value) > rounding * std::abs(value)) {
      table_.fail(line, fmt::format("the model has {} for {}, which is not from {} to {}", value,
                                    name_of(place), low, high));
    }
    return {variable, low == nearest ? value : low, value, high == nearest ? value : high};
  }

  const NamedModel& model_;
  NameIndex rows_, variables_;
  std::unordered_map<std::string_view, int> rows_named_;
  CsvTable table_;
  int row_column_ = table_.only_column("row");
  int variable_column_ = table_.only_column("variable");
};

}  // namespace

uncertain_rows::Coefficients read_coefficient_table(const TextFile& file, const NamedModel& model) {
  return CoefficientSheet(file, model).read();
}

}  // namespace kugi
