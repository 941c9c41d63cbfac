#include "io/tables/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/text/decimal.hpp"
#include "kugi/error.hpp"

namespace kugi {
namespace {

bool needs_apostrophe(std::string_view cell) {
  while (cell.starts_with('\'')) cell.remove_prefix(1);
  return !cell.empty() && std::string_view("=+-@").find(cell.front()) != std::string_view::npos &&
         !Decimal::parse(cell);
}

struct SplitText {
  std::vector<CsvTable::Row> rows;
  std::optional<int> open_quote_line;
};

SplitText split(const TextFile& file, char separator) {
  std::vector<CsvTable::Row> rows;
  CsvTable::Row row{1, {}};
  std::string cell;
  double cells = 0;
  const auto end_cell = [&] {
    check_cell_count(++cells, file.name, row.line);
    const std::string_view content = trimmed(cell);
    row.cells.emplace_back(content.substr(content.starts_with('\'') && needs_apostrophe(content) ? 1 : 0));
    cell.clear();
  };
  const std::string_view text = file.text;
  bool in_quotes = false;
  int line = 1;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char character = at < text.size() ? text[at] : '\n';
    if (character == '\n' && ++line % 10'000 == 0) file.checkpoint();
    if (character == '"' && in_quotes && text.substr(at).starts_with("\"\"")) {
      cell += text[++at];
    } else if (character == '"' && (in_quotes || trimmed(cell).empty())) {
      in_quotes = !in_quotes;
    } else if (in_quotes || (character != separator && character != '\n')) {
      cell += character;
    } else {
      end_cell();
      if (character == separator) continue;
      const std::size_t width = row.cells.size();
      if (!std::ranges::all_of(row.cells, &std::string::empty)) rows.push_back(std::move(row));
      row = {line, {}};
      row.cells.reserve(width);
    }
  }
  return {std::move(rows), in_quotes ? std::optional(row.line) : std::nullopt};
}

// Someone who types x[1,2] does not think of quoting it.
void rejoin_brackets(std::vector<std::string>& cells, char separator) {
  std::vector<std::string> joined;
  std::ptrdiff_t depth = 0;
  for (const std::string& cell : cells) {
    (depth > 0 ? joined.back() += separator : joined.emplace_back()) += cell;
    for (const char character : cell) {
      depth += character == '[' || character == '(' ? 1 : character == ']' || character == ')' ? -1 : 0;
    }
  }
  if (depth == 0) cells = std::move(joined);
}

CsvTable::HeaderFinder finder_of(std::string_view key) {
  return [key](const std::vector<CsvTable::Row>& rows) -> std::optional<int> {
    const auto is_key = [key](const std::string& cell) {
      return cell.size() == key.size() && lower_case(cell) == key;
    };
    for (int row = 0; row < size_of(rows); ++row) {
      if (std::ranges::any_of(rows[row].cells, is_key)) return row;
    }
    return std::nullopt;
  };
}

}  // namespace

void check_cell_count(double cells, const std::string& file_name, int line) {
  if (cells > 1e7) throw InputError(file_name, line, "the table has more than the limit of 10 million cells");
}

CsvTable::CsvTable(const TextFile& file, std::string_view key) : file_name_(file.name) {
  if (!read(file, finder_of(key), false)) fail(1, fmt::format("no row has a column named '{}'", key));
}

std::optional<CsvTable> CsvTable::find(const TextFile& file, std::string_view key) {
  CsvTable table(file.name);
  return table.read(file, finder_of(key), false) ? std::optional(std::move(table)) : std::nullopt;
}

std::optional<CsvTable> CsvTable::find(const TextFile& file, const HeaderFinder& finder) {
  CsvTable table(file.name);
  return table.read(file, finder, true) ? std::optional(std::move(table)) : std::nullopt;
}

CsvTable CsvTable::rearranged(Row header, std::vector<Row> rows) const {
  CsvTable table(file_name_);
  table.separator_ = separator_;
  table.set_header(std::move(header));
  table.rows_ = std::move(rows);
  return table;
}

void CsvTable::fail(int line, const std::string& cause) const { throw InputError(file_name_, line, cause); }

void CsvTable::set_header(Row header) {
  header_row_ = std::move(header);
  header_.clear();
  for (const std::string& cell : header_row_.cells) header_.push_back(lower_case(cell));
}

bool CsvTable::read(const TextFile& file, const HeaderFinder& finder, bool joins_first) {
  if (file.text.starts_with("PK\3\4")) fail(1, "this is a workbook or another zip file; save it as CSV");
  // A header of one cell fits every separator, so the one that gives the most cells wins. Quotes that are
  // left in the cells show a split inside a quoted one.
  std::pair<bool, std::size_t> best_fit;
  std::optional<int> open_quote_line;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (separator != ',' && file.text.find(separator) == std::string::npos) continue;
    auto [rows, open_quote] = split(file, separator);
    if (header_.empty() && open_quote) open_quote_line = open_quote;
    for (Row& row : rows) {
      if (joins_first) rejoin_brackets(row.cells, separator);
    }
    const std::optional<int> place = finder(rows);
    if (!place) continue;
    const auto header = rows.begin() + *place;
    if (header + 1 != rows.end() && header[1].cells.size() < header->cells.size()) {
      rejoin_brackets(header->cells, separator);
    }
    const auto has_quote = [](const std::string& cell) { return cell.find('"') != std::string::npos; };
    const std::pair fit(std::ranges::none_of(header->cells, has_quote), header->cells.size());
    if (fit <= best_fit) continue;
    best_fit = fit;
    open_quote_line = open_quote;
    separator_ = separator;
    set_header(*header);
    titles_.assign(std::make_move_iterator(rows.begin()), std::make_move_iterator(header));
    rows_.assign(std::make_move_iterator(header + 1), std::make_move_iterator(rows.end()));
  }
  if (open_quote_line) fail(*open_quote_line, "a quote is never closed");
  fit_rows_to_header();
  return !header_.empty();
}

void CsvTable::fit_rows_to_header() {
  check_cell_count(1.0 * size_of(header_) * size_of(rows_), file_name_, header_row_.line);
  for (Row& row : rows_) {
    if (row.cells.size() > header_.size()) rejoin_brackets(row.cells, separator_);
    while (row.cells.size() > header_.size() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.size() > header_.size()) {
      fail(row.line, fmt::format("{} cells, but the header has {}; a cell that holds '{}' needs quotes",
                                 row.cells.size(), header_.size(), separator_));
    }
    row.cells.resize(header_.size());
  }
}

std::optional<int> CsvTable::column(std::string_view name) const {
  const auto found = std::ranges::find(header_, name);
  if (found == header_.end()) return std::nullopt;
  return static_cast<int>(found - header_.begin());
}

int CsvTable::only_column(std::string_view name) const {
  const auto count = std::ranges::count(header_, name);
  if (count == 1) return *column(name);
  throw InputError(file_name_, header_row_.line,
                   fmt::format("the header needs one column named '{}', and has {}", name, count));
}

std::string CsvTable::text(const Row& row, std::string_view name) const {
  const std::optional<int> index = column(name);
  return index ? row.cells[*index] : std::string();
}

std::optional<double> CsvTable::number(const Row& row, std::string_view name) const {
  std::string cell = text(row, name);
  if (cell.empty()) return std::nullopt;
  if (separator_ != ',') std::ranges::replace(cell, ',', '.');
  double value = 0;
  const char* const end = cell.data() + cell.size();
  const std::from_chars_result parsed =
      std::from_chars(cell.data() + (cell.front() == '+' ? 1 : 0), end, value);
  if (parsed.ec != std::errc{} || parsed.ptr != end || !std::isfinite(value)) {
    throw InputError(file_name_, row.line,
                     fmt::format("expected a number for '{}', found {}", name, quote(text(row, name))));
  }
  return value;
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    const bool in_quotes = cell.find_first_of(",;\"\n") != std::string::npos;
    if (&cell != cells.data()) line += ',';
    if (in_quotes) line += '"';
    if (needs_apostrophe(cell)) line += '\'';
    for (const char character : cell) line.append(character == '"' ? 2 : 1, character);
    if (in_quotes) line += '"';
  }
  return line + '\n';
}

}  // namespace kugi
