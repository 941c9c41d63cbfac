#include "io/tables/probabilities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/tables/cost_heading.hpp"
#include "io/tables/sheet_numbers.hpp"
#include "kugi/error.hpp"
#include "lp/safe_bound.hpp"
#include "lp/tolerances.hpp"

namespace kugi {
namespace {

bool has_any_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

// Such as 0.333 three times, which can mean nothing else.
bool are_rounded_equal_shares(const std::vector<double>& values) {
  if (std::ranges::count(values, values.front()) != size_of(values)) return false;
  return std::ranges::any_of(std::initializer_list<double>{1e3, 1e4, 1e5}, [&](double unit) {
    return std::abs(std::round(unit / size_of(values)) / unit - values.front()) < io::sheet_noise;
  });
}

}  // namespace

bool names_probability(std::string_view label) {
  constexpr std::size_t longest = 30;
  if (label.size() > longest || has_any_digit(label)) return false;
  const std::string folded = lower_case(label);
  return folded.starts_with("prob") && CostHeading(folded).is_just({"probability", "probabilities", "prob"});
}

void ProbabilityCells::take_rows(CsvTable& table, const std::function<bool(const CsvTable::Row&)>& holds) {
  const auto take = [&](const CsvTable::Row& row) {
    if (!holds(row)) return false;
    const std::string& label = *std::ranges::find_if(row.cells, names_probability);
    for (int column = 0; column < size_of(row.cells); ++column) {
      add(column, row.cells[column], row.line_of(column), label);
    }
    return true;
  };
  for (CsvTable::Row title : table.titles()) {
    title.cells.resize(table.header().size());
    if (std::ranges::any_of(title.cells, has_any_digit)) take(title);
  }
  table.erase_rows(take);
}

void ProbabilityCells::add(int column, const std::string& text, int line, std::string_view label) {
  line_ = line_.value_or(line);
  by_column_.resize(std::max(size_of(by_column_), column + 1));
  std::vector<Cell>& cells = by_column_[column];
  if (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  if (!cells.empty() && (text.empty() || text == cells.back().text)) return;
  cells.push_back({text, line, text.ends_with('%') || CostHeading(lower_case(label)).is_in_percent()});
}

// Each cell is read as a fraction, whose denominator is 1 unless it shows one.
std::vector<double> ProbabilityCells::values_in(const CsvTable& table,
                                                const std::vector<int>& columns) const {
  const auto name_of = [&table](int column) { return quote(table.header_row().cells[column]); };
  std::vector<SheetCell> parts;
  for (const int column : columns) {
    for (const Cell& cell : by_column_[column]) {
      if (cell.text.empty()) {
        table.fail(cell.line, fmt::format("the scenario {} has no probability", name_of(column)));
      }
      std::string_view text = cell.text;
      if (text.ends_with('%')) text.remove_suffix(1);
      const std::size_t slash = text.starts_with('=') || !has_any_digit(text) ? text.npos : text.find('/');
      parts.push_back({trimmed(text.substr(0, slash)), cell.line, column});
      parts.push_back({slash == text.npos ? "1" : trimmed(text.substr(slash + 1)), cell.line, column});
    }
  }
  const std::vector<double> numbers = read_sheet_numbers(table, parts);
  auto next = numbers.begin();
  std::vector<double> values;
  for (const int column : columns) {
    const Cell& first = by_column_[column].front();
    for (const Cell& cell : by_column_[column]) {
      const double value = next[0] / (next[1] * (cell.is_in_percent ? 100 : 1));
      next += 2;
      const auto refuse = [&](std::string_view cause) {
        table.fail(cell.line,
                   fmt::format("the probability {} of {} {}", quote(cell.text), name_of(column), cause));
      };
      if (!std::isfinite(value)) refuse("is no number");
      if (value < 0) refuse("is negative");
      if (&cell == &first) values.push_back(value + 0.0);
      if (std::abs(value - values.back()) > io::sheet_noise) {
        refuse(fmt::format("differs from the {} on line {}", quote(first.text), first.line));
      }
    }
  }
  return values;
}

std::vector<double> ProbabilityCells::read(const CsvTable& table, const std::vector<int>& columns) const {
  constexpr double near_miss = 0.05;
  std::vector<double> values = values_in(table, columns);
  lp::SafeSum total;
  for (const double value : values) total.add(value);
  const double sum = total.value();
  const double miss = std::abs(sum - 1);
  if (miss <= io::published_precision * size_of(values) / 2 ||
      (sum > 0 && are_rounded_equal_shares(values))) {
    for (double& value : values) value /= sum;
    return values;
  }
  table.fail(*line_, fmt::format("the probabilities add up to {:.10g}, not 1{}", sum,
                                 miss < near_miss
                                     ? "; if they are rounded, give six decimals, or fractions such as 1/3"
                                 : std::abs(sum / 100 - 1) < near_miss ? "; percentages need their % sign"
                                                                       : ""));
}

bool ProbabilityCells::fit(const CsvTable& table, const std::vector<int>& columns) const try {
  return line_ && std::ranges::min(read(table, columns)) > 0;
} catch (const InputError&) {
  return false;
}

}  // namespace kugi
