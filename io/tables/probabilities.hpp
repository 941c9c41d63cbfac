// How likely a table says its scenarios are.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/csv.hpp"

namespace kugi {

/// Whether a heading or a row's label says "probability", perhaps with a percent sign.
[[nodiscard]] bool names_probability(std::string_view label);

/// The cells that hold a table's probabilities, kept apart from its costs.
class ProbabilityCells {
 public:
  /// Takes out of the table the rows that `holds` says are probabilities. One may stand above the header.
  void take_rows(CsvTable& table, const std::function<bool(const CsvTable::Row&)>& holds);
  /// For the scenario in this column. It may be given again. `label` says that it is a probability.
  void add(int column, const std::string& text, int line, std::string_view label);

  /// Of the first. Nothing if there is none.
  [[nodiscard]] std::optional<int> line() const { return line_; }
  /// For the scenarios in these columns. It is an InputError unless they add up to 1.
  [[nodiscard]] std::vector<double> read(const CsvTable& table, const std::vector<int>& columns) const;
  /// Whether that would give each of them a probability above 0.
  [[nodiscard]] bool fit(const CsvTable& table, const std::vector<int>& columns) const;

 private:
  struct Cell {
    std::string text;
    int line;
    bool is_in_percent;
  };

  [[nodiscard]] std::vector<double> values_in(const CsvTable& table, const std::vector<int>& columns) const;

  std::vector<std::vector<Cell>> by_column_;
  std::optional<int> line_;
};

}  // namespace kugi
