#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problems/result.hpp"

namespace kugi::cli {

/// One instance of a batch, with whatever its manifest knows about it.
struct Task {
  std::string file;  ///< As the user wrote it.
  std::string path;
  std::string format;
  std::optional<double> best, bound;
  std::string intervals, scenarios;  ///< The paths of its own cost tables, if any.
  std::string costs;                 ///< The name of its cost table, as the user wrote it.
};

/// Each CSV file among `operands` is a manifest; anything else is an instance.
[[nodiscard]] std::vector<Task> list_tasks(const std::vector<std::string>& operands,
                                           const Limits& limits = {});

/// One row of a batch's output: the cells that the summary and resuming need, and the whole line.
struct Record {
  std::string file, format, status;
  /// Against the reference values: "record", "at-best", "worse", "contradiction", or empty if there are none.
  std::string verdict;
  std::optional<double> gap, seconds, seconds_to_best;
  std::string costs, line;

  [[nodiscard]] static std::string header();
  [[nodiscard]] static Record of(const Task& task, const Result& result, const std::string& error = {});
  /// The finished rows of an earlier output. A last line that was cut short is not one.
  [[nodiscard]] static std::vector<Record> load(const std::string& path);
};

/// A table with a row per format.
[[nodiscard]] std::string summarise(const std::vector<Record>& records);

}  // namespace kugi::cli
