#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/text_file.hpp"

namespace kugi {

/// A table as spreadsheets save it: commas, semicolons or tabs; quotes; empty rows; a title above the header.
class CsvTable {
 public:
  struct Row {
    int line = 0;
    std::vector<std::string> cells;  ///< Trimmed, and at least as many as the header has.
    std::vector<int> lines{};        ///< By cell, if the table was rearranged.

    [[nodiscard]] int line_of(int column) const { return lines.empty() ? line : lines[column]; }
  };
  using HeaderFinder = std::function<std::optional<int>(const std::vector<Row>&)>;

  /// The header is the first row with a cell named `key`, in any letter case.
  CsvTable(const TextFile& file, std::string_view key);
  /// The same, but nothing if there is no such row.
  [[nodiscard]] static std::optional<CsvTable> find(const TextFile& file, std::string_view key);
  /// For a table with no heading to go by. Names such as x[1,2] are whole when the finder sees them.
  [[nodiscard]] static std::optional<CsvTable> find(const TextFile& file, const HeaderFinder& finder);

  /// A table from the same file.
  [[nodiscard]] CsvTable rearranged(Row header, std::vector<Row> rows) const;
  void rename(int column, const std::string& heading) {
    header_[column] = header_row_.cells[column] = heading;
  }

  void erase_rows(const std::function<bool(const Row&)>& is_unwanted) { std::erase_if(rows_, is_unwanted); }

  /// In lower case.
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  /// As it was written.
  [[nodiscard]] const Row& header_row() const { return header_row_; }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] std::optional<int> column(std::string_view name) const;
  /// Throws an InputError unless there is exactly one.
  [[nodiscard]] int only_column(std::string_view name) const;
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// The rows above the header, each with as many cells as it was given.
  [[nodiscard]] const std::vector<Row>& titles() const { return titles_; }
  /// Nothing for an empty cell or a missing column. A decimal comma is read where commas don't separate.
  [[nodiscard]] std::optional<double> number(const Row& row, std::string_view name) const;
  [[nodiscard]] std::string text(const Row& row, std::string_view name) const;

  [[nodiscard]] const std::string& file_name() const { return file_name_; }
  [[noreturn]] void fail(int line, const std::string& cause) const;

 private:
  explicit CsvTable(std::string file_name) : file_name_(std::move(file_name)) {}
  /// False if it finds no header.
  bool read(const TextFile& file, const HeaderFinder& finder, bool joins_first);
  void set_header(Row header);
  void fit_rows_to_header();

  std::string file_name_;
  char separator_ = ',';
  Row header_row_;
  std::vector<std::string> header_;
  std::vector<Row> titles_, rows_;
};

/// Throws an InputError if that is past the limit for a table.
void check_cell_count(double cells, const std::string& file_name, int line);

/// One line of CSV, with its line end. A cell that a spreadsheet would run as a formula gets a leading
/// apostrophe, which `CsvTable` takes off again.
[[nodiscard]] std::string csv_line(const std::vector<std::string>& cells);

}  // namespace kugi
