#include "io/tables/batch_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "io/tables/csv.hpp"
#include "kugi/error.hpp"
#include "lp/tolerances.hpp"

namespace kugi {
namespace {

// Stored results are read by column name, so columns may be added but never renamed.
constexpr auto batch_columns =
    std::to_array<const char*>({"file", "format", "method", "status", "objective", "objective_exact", "bound",
                                "gap", "stopped_by", "seconds", "seconds_to_best", "nodes", "iterations",
                                "reference_best", "reference_bound", "verdict", "error", "costs"});

std::string verdict_on(const BatchTask& task, const Result& result) {
  const double sign = result.maximised ? -1 : 1;
  const auto is_better = [sign](std::optional<double> a, std::optional<double> b) {
    if (!a || !b) return false;
    const bool are_integral = *a == std::floor(*a) && *b == std::floor(*b);
    return sign * (*b - *a) > (are_integral ? 0 : io::published_precision * std::max(1.0, std::abs(*b)));
  };
  const bool denies_any_optimum = result.status == "infeasible" || result.status == "unbounded";
  if (is_better(result.objective, task.bound) || is_better(task.best, result.bound) ||
      (task.best && denies_any_optimum)) {
    return "contradiction";
  }
  if (!task.best) return "";
  if (!result.objective || is_better(task.best, result.objective)) return "worse";
  return is_better(result.objective, task.best) ? "record" : "at-best";
}

std::string number_cell(std::optional<double> value, int digits = 16) {
  return value ? fmt::format("{:.{}g}", *value, digits) : "";
}

}  // namespace

std::vector<BatchTask> read_manifest(const TextFile& file) {
  CsvTable manifest(file, "file");
  for (const char* spelling : {"row_budget", "row budget"}) {
    if (const std::optional<int> column = manifest.column(spelling)) manifest.rename(*column, "row-budget");
  }
  std::vector<BatchTask> tasks;
  for (const CsvTable::Row& row : manifest.rows()) {
    const auto text = [&](const char* column) { return manifest.text(row, column); };
    const auto path = [&](const char* column) {
      return text(column).empty() ? ""
                                  : (std::filesystem::path(file.name).parent_path() / text(column)).string();
    };
    if (text("file").empty()) throw InputError(file.name, row.line, "the 'file' cell is empty");
    tasks.push_back({text("file"), path("file"), lower_case(text("format")), manifest.number(row, "best"),
                     manifest.number(row, "bound"), path("intervals"), path("scenarios"),
                     text("intervals") + text("scenarios")});
    BatchTask& task = tasks.back();
    const auto add = [&](auto& options, const char* option, const std::string& value) {
      if (value.empty()) return;
      options[option] = value;
      task.costs += fmt::format("{}{}={}", task.costs.empty() ? "" : " ", option, text(option));
    };
    for (const char* option : {"graph", "from", "to", "undirected"}) {
      add(task.graph_options, option, text(option));
    }
    add(task.uncertainty_options, "criterion", lower_case(text("criterion")));
    add(task.uncertainty_options, "coefficients", path("coefficients"));
    for (const char* option : {"budget", "row-budget", "tail"}) {
      std::string amount = text(option);
      if (manifest.separator() != ',') std::ranges::replace(amount, ',', '.');
      add(task.uncertainty_options, option, amount);
    }
  }
  return tasks;
}

bool has_manifest_header(const TextFile& file) try {
  constexpr std::size_t head = 10'000;  // bytes: room for a title, and quick in a table of a million edges
  const TextFile first_lines{file.name, file.text.substr(0, file.text.find('\n', head))};
  return CsvTable(first_lines, "file").column("file").has_value();
} catch (const InputError&) {
  return false;
}

std::string BatchRecord::header() { return csv_line({batch_columns.begin(), batch_columns.end()}); }

BatchRecord BatchRecord::of(const BatchTask& task, const Result& result, const std::string& error) {
  BatchRecord record{
      task.file,  result.format,  result.status,          error.empty() ? verdict_on(task, result) : "",
      result.gap, result.seconds, result.seconds_to_best, task.costs};
  std::string one_line_error = error;
  std::ranges::replace(one_line_error, '\n', ' ');
  constexpr int few_digits = 6;  // for what is measured, and not compared
  const std::string exact = result.objective_exact ? "true" : "false";
  record.line =
      csv_line({record.file, record.format, result.method, record.status, number_cell(result.objective),
                result.objective ? exact : "", number_cell(result.bound), number_cell(result.gap, few_digits),
                result.stopped_by.value_or(""), number_cell(result.seconds, few_digits),
                number_cell(result.seconds_to_best, few_digits), std::to_string(result.nodes),
                std::to_string(result.iterations), number_cell(task.best), number_cell(task.bound),
                record.verdict, one_line_error, task.costs});
  return record;
}

std::vector<BatchRecord> BatchRecord::read(const std::string& path) {
  TextFile file = TextFile::load(path);
  file.text.resize(file.text.rfind('\n') + 1);
  if (file.text.empty()) return {};
  const CsvTable table(file, "file");
  if (!table.column("status")) {
    throw InputError(path, 1, "this is not a batch's output: it has no 'status' column");
  }
  std::vector<BatchRecord> records;
  for (const CsvTable::Row& row : table.rows()) {
    std::vector<std::string> cells;
    cells.reserve(batch_columns.size());
    for (const char* column : batch_columns) cells.push_back(table.text(row, column));
    if (table.text(row, "status") == "status") continue;  // where outputs were joined end to end
    records.push_back({table.text(row, "file"), table.text(row, "format"), table.text(row, "status"),
                       table.text(row, "verdict"), table.number(row, "gap"), table.number(row, "seconds"),
                       table.number(row, "seconds_to_best"), table.text(row, "costs"), csv_line(cells)});
  }
  return records;
}

}  // namespace kugi
