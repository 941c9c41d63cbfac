#include "io/tables/table_shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <unordered_map>

#include "io/tables/sheet_summaries.hpp"
#include "kugi/error.hpp"

namespace kugi {
namespace {

using Row = CsvTable::Row;

constexpr std::size_t rows_that_show_shape = 100;

std::span<const Row> first_rows(const std::vector<Row>& rows) {
  return std::span(rows).first(std::min(rows.size(), rows_that_show_shape));
}

bool is_among(const std::string& heading, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(
      words, [&](std::string_view word) { return heading == word || heading == std::string(word) + 's'; });
}

bool looks_like_number(const std::string& cell) {
  return cell.starts_with('=') || (cell.find_first_of("0123456789") != std::string::npos &&
                                   std::isalpha(static_cast<unsigned char>(cell.front())) == 0);
}

// The first row that names a variable is the header if it has no numbers. Otherwise the header tops the
// full rows above it, so that a first name with a slip in it is not taken for one.
std::optional<int> header_by_names(const std::vector<Row>& all, const NameIndex& names) {
  const auto is_name = [&names](const std::string& cell) { return names.find(cell).has_value(); };
  const auto is_number = [&](const std::string& cell) { return looks_like_number(cell) && !is_name(cell); };
  const auto filled = [](const Row& row) { return size_of(row.cells) - std::ranges::count(row.cells, ""); };
  const std::span<const Row> rows = first_rows(all);
  const auto named =
      std::ranges::find_if(rows, [&](const Row& row) { return std::ranges::any_of(row.cells, is_name); });
  if (named == rows.end()) return std::nullopt;
  if (std::ranges::none_of(named->cells, is_number)) return named - rows.begin();
  const auto has_no_corner = [&](const Row& row) {
    return row.cells.front().empty() && !named->cells.front().empty();
  };
  auto top = named;
  while (top != rows.begin() && !has_no_corner(*top) && (top == named || top[-1].line + 1 == top->line) &&
         filled(top[-1]) + (has_no_corner(top[-1]) ? 1 : 0) >= filled(*named)) {
    --top;
  }
  const bool is_header = top != named && (has_no_corner(*top) || std::ranges::none_of(top->cells, is_number));
  return is_header ? std::optional<int>(top - rows.begin()) : std::nullopt;
}

class Reshaper {
 public:
  Reshaper(CsvTable table, const NameIndex& names) : table_(std::move(table)), names_(names) {}

  TableByVariable reshape(Uncertainty uncertainty) && {
    using enum TableByVariable::Shape;
    const std::optional<int> headed = table_.column("variable");
    std::optional<int> scenario = table_.column("scenario");
    int name_column = headed.value_or(0);
    for (int column = 1; column < columns() && !headed; ++column) {
      if (names_in(column) > names_in(name_column)) name_column = column;
    }
    const auto down = names_in(name_column);
    if (headed && scenario && !has_exact_name_in(name_column) && names_in(*scenario) > 0 &&
        (down == 0 || has_exact_name_in(*scenario))) {
      std::swap(name_column, *scenario);
    }
    const auto across = std::ranges::count_if(
        table_.header_row().cells, [this](const std::string& cell) { return names_.find(cell).has_value(); });
    const bool is_across = headed ? across > 0 && names_in(name_column) == 0
                                  : across > down || down == 0 || (across > 0 && scenario == name_column);
    if (is_across) return {turned_round(), turned};
    if (uncertainty == Uncertainty::scenarios && scenario && scenario != name_column) {
      if (const auto value = value_column_if_long(name_column, *scenario)) {
        ProbabilityCells probabilities;
        CsvTable table = pivoted(name_column, *scenario, *value, probabilities);
        return {std::move(table), long_, std::move(probabilities)};
      }
    }
    if (!headed) table_.rename(name_column, "variable");
    return {std::move(table_), wide};
  }

 private:
  [[nodiscard]] int columns() const { return size_of(table_.header()); }
  [[nodiscard]] bool any_in(int column, auto holds) const {
    return std::ranges::any_of(table_.rows(), [&](const Row& row) { return holds(row.cells[column]); });
  }
  [[nodiscard]] bool has_words_in(int column) const {
    return any_in(column, [](const std::string& cell) { return !cell.empty() && !looks_like_number(cell); });
  }
  [[nodiscard]] std::ptrdiff_t names_in(int column) const {
    return std::ranges::count_if(first_rows(table_.rows()),
                                 [&](const Row& row) { return names_.find(row.cells[column]).has_value(); });
  }

  [[nodiscard]] bool has_exact_name_in(int column) const {
    return any_in(column, [this](const std::string& cell) { return names_.has_exactly(cell); });
  }

  // A first column of numbers could also be a variable with a slip in its name, so it needs a known heading.
  [[nodiscard]] bool holds_labels(int column) const {
    const std::string& heading = table_.header()[column];
    return !names_.find(table_.header_row().cells[column]) &&
           (heading.empty() || has_words_in(column) || is_remark_heading(heading) ||
            is_among(heading, {"scenario", "variable", "case", "sample", "run", "no", "period", "year",
                               "month", "week", "day", "date"}));
  }

  [[nodiscard]] CsvTable turned_round() const {
    std::vector<int> kept;
    for (int column = 0; column < columns(); ++column) {
      if (!table_.header()[column].empty() ||
          any_in(column, [](const std::string& cell) { return !cell.empty(); })) {
        kept.push_back(column);
      }
    }
    const int first = kept.front();
    std::optional<int> labels = table_.column("scenario");
    // Row numbers with no heading may come before the labels.
    const bool may_be_second = kept.size() > 1 && table_.header()[first].empty() && !has_words_in(first);
    if (!labels && may_be_second && !is_remark_heading(table_.header()[kept[1]]) && holds_labels(kept[1])) {
      labels = kept[1];
    }
    if (!labels && holds_labels(first)) labels = first;
    std::erase_if(kept, [&](int column) {
      const std::string& heading = table_.header()[column];
      return column == labels || (column == first && heading.empty()) ||
             (is_remark_heading(heading) && !names_.find(table_.header_row().cells[column]));
    });
    const int line = table_.header_row().line;
    Row header{line, {"variable"}};
    std::vector<int> lines{line};
    for (const Row& row : table_.rows()) {
      header.cells.push_back(labels ? row.cells[*labels] : std::to_string(header.cells.size()));
      lines.push_back(row.line);
    }
    std::vector<Row> rows;
    for (const int column : kept) {
      Row& turned = rows.emplace_back(Row{line, {table_.header_row().cells[column]}, lines});
      for (const Row& row : table_.rows()) turned.cells.push_back(row.cells[column]);
    }
    header.lines = std::move(lines);
    return table_.rearranged(std::move(header), std::move(rows));
  }

  [[nodiscard]] std::optional<int> probability_column() const {
    const auto found = std::ranges::find_if(table_.header(), names_probability);
    return found != table_.header().end() ? std::optional<int>(found - table_.header().begin())
                                          : std::nullopt;
  }

  // A wide table may have a scenario that is just called "scenario".
  [[nodiscard]] std::optional<int> value_column_if_long(int name_column, int scenario) const {
    std::vector<int> others;
    std::vector<int> values;
    for (int column = 0; column < columns(); ++column) {
      const std::string& heading = table_.header()[column];
      if (column == name_column || column == scenario || heading.empty() || is_remark_heading(heading)) {
        continue;
      }
      others.push_back(column);
      if (is_among(heading.substr(0, heading.find_first_of(" ([")), {"value", "cost", "profit", "price"})) {
        values.push_back(column);
      }
    }
    std::set<std::string_view> seen;
    const bool names_repeat =
        any_in(name_column, [&seen](const std::string& name) { return !seen.insert(name).second; });
    const bool is_long = names_repeat || has_words_in(scenario) || (others.size() == 1 && values.size() == 1);
    if (!is_long || others.empty()) return std::nullopt;
    if (const auto found = probability_column(); others.size() > 1) std::erase(others, found);
    if (others.size() == 1 || values.size() == 1) return (others.size() == 1 ? others : values).front();
    table_.fail(table_.header_row().line,
                "beside 'variable' and 'scenario', the header needs one column named 'value'");
  }

  [[nodiscard]] CsvTable pivoted(int name_column, int scenario_column, int value_column,
                                 ProbabilityCells& probabilities) const {
    const int likelihood = probability_column().value_or(value_column);
    Row header{table_.header_row().line, {"variable"}, {table_.header_row().line}};
    std::vector<Row> rows;
    std::unordered_map<std::string, int> column_of;
    std::unordered_map<std::string_view, int> row_of;
    for (const Row& given : table_.rows()) {
      const std::string& name = given.cells[name_column];
      const std::string& scenario = given.cells[scenario_column];
      if (name.empty() || scenario.empty()) {
        if (std::ranges::any_of(given.cells, names_statistic) && !names_.find(name)) continue;
        table_.fail(given.line,
                    fmt::format("the '{}' cell is empty", name.empty() ? "variable" : "scenario"));
      }
      const int column = column_of.try_emplace(lower_case(scenario), size_of(header.cells)).first->second;
      if (column == size_of(header.cells)) {
        header.cells.push_back(scenario), header.lines.push_back(given.line);
      }
      if (row_of.try_emplace(name, size_of(rows)).second) rows.push_back({given.line, {name}, {given.line}});
      check_cell_count(1.0 * size_of(rows) * size_of(header.cells), table_.file_name(), given.line);
      Row& row = rows[row_of[name]];
      row.cells.resize(std::max(size_of(row.cells), column + 1));
      row.lines.resize(row.cells.size());
      if (const int earlier = std::exchange(row.lines[column], given.line); earlier > 0) {
        table_.fail(given.line, fmt::format("{} in the scenario {} is on line {} too", quote(name),
                                            quote(scenario), earlier));
      }
      row.cells[column] = given.cells[value_column];
      if (likelihood == value_column) continue;
      probabilities.add(column, given.cells[likelihood], given.line, table_.header()[likelihood]);
    }
    for (Row& row : rows) {
      row.lines.resize(header.cells.size());
      const auto missing = std::ranges::find(row.lines, 0);
      if (missing == row.lines.end()) continue;
      const std::string& name = row.cells.front();
      table_.fail(
          row.line,
          !names_.find(name)
              ? names_.complaint(name)
              : fmt::format(
                    "{} has no cost in the scenario {}; give it one, or the word 'model' for the model's",
                    quote(name), quote(header.cells[missing - row.lines.begin()])));
    }
    return table_.rearranged(std::move(header), std::move(rows));
  }

  CsvTable table_;
  const NameIndex& names_;
};

}  // namespace

bool is_remark_heading(const std::string& heading) {
  // The last two are what pandas makes of an index.
  return is_among(heading, {"id", "index", "note", "remark", "comment", "description", "#", "no.", "nr.",
                            "row", "unnamed: 0", "level_0"});
}

TableByVariable TableByVariable::read(const TextFile& file, const NameIndex& names, Uncertainty uncertainty) {
  std::optional<CsvTable> table = CsvTable::find(file, "variable");
  if (!table) {
    table =
        CsvTable::find(file, [&names](const std::vector<Row>& rows) { return header_by_names(rows, names); });
  }
  if (!table) table = CsvTable::find(file, "scenario");
  if (!table) throw InputError(file.name, 1, "no row has a column named 'variable'");
  TableByVariable shaped = Reshaper(std::move(*table), names).reshape(uncertainty);
  if (uncertainty != Uncertainty::scenarios) return shaped;
  shaped.probabilities.take_rows(
      shaped.table, [&, column = shaped.table.only_column("variable")](const Row& row) {
        return names_probability(row.cells[column]) && !names.find(row.cells[column]);
      });
  return shaped;
}

}  // namespace kugi
