#include "io/tables/interval_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/tables/cost_heading.hpp"
#include "io/tables/table_shapes.hpp"
#include "kugi/error.hpp"
#include "lp/tolerances.hpp"

namespace kugi {
namespace {

using HeadingWords = CostHeading::Words;

std::optional<int> the_only(const CsvTable& table, const std::vector<int>& columns, std::string_view role) {
  if (columns.size() > 1) {
    const std::vector<std::string>& headings = table.header_row().cells;
    table.fail(table.header_row().line,
               fmt::format("{} and {} could both be the column '{}'; give one of them that name",
                           quote(headings[columns[0]]), quote(headings[columns[1]]), role));
  }
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

std::vector<int> columns_where(const CsvTable& table, auto holds) {
  std::vector<int> columns;
  for (int column = 0; column < size_of(table.header()); ++column) {
    const std::string& heading = table.header()[column];
    const bool is_label = heading == "variable" || heading == "from" || heading == "to";
    if (!is_label && !is_remark_heading(heading) && holds(column)) columns.push_back(column);
  }
  return columns;
}

std::vector<int> columns_headed(const CsvTable& table, bool (CostHeading::*fits)(HeadingWords) const,
                                HeadingWords words) {
  return columns_where(table, [&](int column) { return (CostHeading(table.header()[column]).*fits)(words); });
}

std::vector<int> columns_of_numbers(const CsvTable& table) {
  return columns_where(table, [&](int column) {
    return !table.header()[column].empty() && !table.rows().empty() &&
           table.rows().front().cells[column].find_first_of("0123456789") != std::string::npos;
  });
}

// Without the error of its last operation, which would make 0.9999999999999998 of 5 less 80%.
double shifted(double estimate, double change) {
  constexpr int digits = 14;
  const double size = std::max(std::abs(estimate), std::abs(change));
  double sum = estimate + change;
  if (size == 0 || !std::isfinite(sum)) return sum;
  const std::string text =
      fmt::format("{:.{}f}", sum, std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size)))));
  std::from_chars(text.data(), text.data() + text.size(), sum);
  return sum + 0.0;
}

std::string_view without_percent(std::string_view cell) {
  return cell.ends_with('%') ? trimmed(cell.substr(0, cell.size() - 1)) : cell;
}

}  // namespace

IntervalColumns::IntervalColumns(const CsvTable& table) : table_(&table) {
  for (const std::string& heading : table.header()) {
    is_in_percent_.push_back(CostHeading(heading).is_in_percent());
  }
}

std::optional<IntervalColumns> IntervalColumns::find(const CsvTable& table, Reading reading) {
  IntervalColumns found(table);
  found.find_ends(reading);
  if (!found.low_) found.find_margin(reading);
  if (!found.low_ && !found.margin_) return std::nullopt;
  found.find_estimate();
  found.check_units(found.columns());
  return found;
}

void IntervalColumns::find_ends(Reading reading) {
  const CsvTable& table = *table_;
  if (table.column("low") && table.column("high")) {
    low_ = table.only_column("low");
    high_ = table.only_column("high");
    return;
  }
  // With no other numbers in the table, "min freight" can be nothing else.
  const auto fits = reading == Reading::if_sure             ? &CostHeading::is_just
                    : columns_of_numbers(table).size() == 2 ? &CostHeading::has_any
                                                            : &CostHeading::means;
  std::vector<int> lows;
  std::vector<int> highs;
  const auto add = [&](HeadingWords for_low, HeadingWords for_high) {
    const std::vector<int> more_lows = columns_headed(table, fits, for_low);
    const std::vector<int> more_highs = columns_headed(table, fits, for_high);
    if (more_lows.empty() || more_highs.empty() || more_lows == more_highs) return;
    lows.insert(lows.end(), more_lows.begin(), more_lows.end());
    highs.insert(highs.end(), more_highs.begin(), more_highs.end());
  };
  add({"low", "lo", "lower", "lb", "min", "minimum"}, {"high", "hi", "upper", "ub", "max", "maximum"});
  if (reading != Reading::if_sure) add({"lowest"}, {"highest"});
  if (reading == Reading::costs) add({"best", "optimistic"}, {"worst", "pessimistic"});
  if (reading == Reading::profits) add({"worst", "pessimistic"}, {"best", "optimistic"});
  low_ = the_only(table, lows, "low");
  high_ = the_only(table, highs, "high");
}

void IntervalColumns::find_margin(Reading reading) {
  const auto is_margin = [&](int column) {
    const CostHeading heading(table_->header()[column]);
    return around_plus_minus(table_->header()[column]) ||
           (heading.has_any({"plus"}) && heading.has_any({"minus"})) || heading.has_any({"plusminus"}) ||
           (reading != Reading::if_sure && heading.means({"tolerance", "uncertainty"})) ||
           std::ranges::any_of(table_->rows(), [column](const CsvTable::Row& row) {
             return around_plus_minus(row.cells[column]).has_value();
           });
  };
  margin_ = the_only(*table_, columns_where(*table_, is_margin), "±");
}

void IntervalColumns::find_estimate() {
  const CsvTable& table = *table_;
  const auto has_both = [this](const CsvTable::Row& row) {
    const auto parts = around_plus_minus(row.cells[*margin_]);
    return parts && !parts->first.empty();
  };
  if (margin_ && std::ranges::any_of(table.rows(), has_both)) {
    estimate_ = margin_;
    return;
  }
  const auto others = [this](std::vector<int> columns) {
    std::erase_if(columns,
                  [&](int column) { return column == low_ || column == high_ || column == margin_; });
    return columns;
  };
  std::vector<int> estimates = others(columns_headed(table, &CostHeading::means, {"estimate"}));
  if (estimates.empty()) {
    estimates = others(columns_headed(table, &CostHeading::means,
                                      {"nominal", "base", "expected", "mean", "mid", "midpoint", "forecast",
                                       "likely", "cost", "profit", "price", "value"}));
  }
  if (estimates.empty() && margin_) estimates = others(columns_of_numbers(table));
  if (margin_ || has_shares()) {
    estimate_ = the_only(table, estimates, "estimate");
  } else if (!estimates.empty()) {
    refuse_signed_amounts();
  }
}

std::vector<int> IntervalColumns::columns() const {
  std::vector<int> all;
  for (const std::optional<int> column : {low_, high_, margin_, estimate_}) {
    if (column) all.push_back(*column);
  }
  return all;
}

bool IntervalColumns::is_share(const CsvTable::Row& row, int column) const {
  return row.cells[column].ends_with('%') || is_in_percent_[column];
}

bool IntervalColumns::has_shares() const {
  return std::ranges::any_of(table_->rows(), [this](const CsvTable::Row& row) {
    return is_share(row, *low_) || is_share(row, *high_);
  });
}

// Beside an estimate, -2 and +2 may be the ends or the changes.
void IntervalColumns::refuse_signed_amounts() const {
  const auto has_plus = [this](const CsvTable::Row& row) { return row.cells[*high_].starts_with('+'); };
  const auto is_change = [&](const CsvTable::Row& row) {
    return (has_plus(row) || row.cells[*high_] == "0") &&
           (row.cells[*low_].starts_with('-') || row.cells[*low_] == "0");
  };
  if (std::ranges::none_of(table_->rows(), has_plus) || !std::ranges::all_of(table_->rows(), is_change)) {
    return;
  }
  table_->fail(table_->rows().front().line,
               "if these are changes in the estimate, write them as percentages or under '±'; if they are "
               "the ends, leave out the plus");
}

// Units are not converted, so they had better be the same.
void IntervalColumns::check_units(const std::vector<int>& compared) const {
  std::optional<int> first;
  for (const int column : compared) {
    const std::string unit = CostHeading(table_->header()[column]).unit();
    if (unit.empty()) continue;
    if (!first) first = column;
    if (unit == CostHeading(table_->header()[*first]).unit()) continue;
    const std::vector<std::string>& headings = table_->header_row().cells;
    table_->fail(table_->header_row().line,
                 fmt::format("{} and {} seem to be in different units; both must be in the model's",
                             quote(headings[*first]), quote(headings[column])));
  }
}

// The numbers are low, high and the estimate. 80% could be a share of that or a change in it, so a sign must
// tell.
std::vector<double> IntervalColumns::between_ends(const CsvTable::Row& row,
                                                  std::span<const double> numbers) const {
  const std::string& low_cell = row.cells[*low_];
  const bool low_is_change = is_share(row, *low_) && (numbers[0] <= 0 || low_cell.starts_with('+'));
  std::vector<double> ends{numbers[0], numbers[1]};
  for (const int end : {0, 1}) {
    const int column = *(end == 0 ? low_ : high_);
    if (!is_share(row, column)) continue;
    if (!low_is_change && numbers[end] > 0 && !row.cells[column].starts_with('+')) {
      table_->fail(row.line_of(column), fmt::format("{} could be a share of the estimate, or a change in it; "
                                                    "write changes with their signs, as in -20% and +20%",
                                                    quote(row.cells[column])));
    }
    ends[end] = shifted(numbers[2], std::abs(numbers[2]) * numbers[end] / 100);
  }
  return ends;
}

// Row by row, in the order of `columns`.
std::vector<SheetCell> IntervalColumns::cells_of(std::span<const CsvTable::Row> rows) const {
  const bool is_in_one_cell = margin_ && margin_ == estimate_;
  std::vector<SheetCell> cells;
  for (const CsvTable::Row& row : rows) {
    const auto add = [&](int column, std::string_view text) {
      cells.push_back({text, row.line_of(column), column});
    };
    if (margin_) {
      const auto parts = around_plus_minus(row.cells[*margin_]);
      add(*margin_, without_percent(parts            ? parts->second
                                    : is_in_one_cell ? "0"
                                                     : std::string_view(row.cells[*margin_])));
      if (estimate_) add(*estimate_, is_in_one_cell && parts ? parts->first : row.cells[*estimate_]);
      continue;
    }
    for (const int column : {*low_, *high_}) add(column, without_percent(row.cells[column]));
    if (estimate_) add(*estimate_, row.cells[*estimate_]);
  }
  return cells;
}

std::vector<std::vector<double>> IntervalColumns::read(std::span<const CsvTable::Row> rows,
                                                       std::span<const double> own_costs) const {
  if (!estimate_ && (margin_ ? own_costs.empty() : has_shares())) {
    table_->fail(table_->header_row().line, fmt::format("a column named 'estimate' must say what the {} of",
                                                        margin_ ? "± is a change" : "percentages are"));
  }
  const std::vector<double> all = read_sheet_numbers(*table_, cells_of(rows));
  const std::size_t width = columns().size();
  std::vector<std::vector<double>> intervals;
  for (int place = 0; place < size_of(rows); ++place) {
    const std::span<const double> numbers = std::span(all).subspan(place * width, width);
    const CsvTable::Row& row = rows[place];
    if (!margin_) {
      intervals.push_back(between_ends(row, numbers));
      continue;
    }
    if (numbers[0] < 0) {
      table_->fail(row.line_of(*margin_), fmt::format("the ± {} is negative", quote(row.cells[*margin_])));
    }
    const double estimate = estimate_ ? numbers[1] : own_costs[place];
    const double margin = is_share(row, *margin_) ? std::abs(estimate) * numbers[0] / 100 : numbers[0];
    intervals.push_back({shifted(estimate, -margin), shifted(estimate, margin)});
  }
  return intervals;
}

std::vector<int> IntervalColumns::nominal_columns() const {
  std::vector<int> found = columns_headed(*table_, &CostHeading::means, {"nominal"});
  std::erase_if(found, [this](int column) {
    return column == low_ || column == high_ || (column == margin_ && column != estimate_);
  });
  return found;
}

std::vector<double> IntervalColumns::read_nominal(std::span<const CsvTable::Row> rows,
                                                  std::span<const std::vector<double>> intervals) const {
  const std::optional<int> column = the_only(*table_, nominal_columns(), "nominal");
  if (!column) return {};
  std::vector<int> compared = columns();
  compared.push_back(*column);
  check_units(compared);
  std::vector<SheetCell> cells = cells_of(rows);  // they show which mark is the decimal one
  for (const CsvTable::Row& row : rows) {
    const std::string_view cell = row.cells[*column];
    const auto parts = column == margin_ ? around_plus_minus(cell) : std::nullopt;
    cells.push_back({parts ? parts->first : cell, row.line_of(*column), *column});
  }
  std::vector<double> costs = read_sheet_numbers(*table_, cells);
  costs.erase(costs.begin(), costs.end() - size_of(rows));
  for (int place = 0; place < size_of(rows); ++place) {
    const double low = intervals[place].front();
    const double high = intervals[place].back();
    const double nearest = std::max(low, std::min(costs[place], high));
    if (std::abs(nearest - costs[place]) > io::sheet_noise * std::abs(nearest)) {
      table_->fail(rows[place].line_of(*column),
                   fmt::format("nominal {} is not between low {} and high {}", costs[place], low, high));
    }
    costs[place] = nearest;
  }
  return costs;
}

}  // namespace kugi
