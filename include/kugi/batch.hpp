// The files of `kugi batch`: manifests that list instances, and tables of results.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kugi/settings.hpp"

namespace kugi {

/// One instance of a batch, with whatever its manifest knows about it.
struct BatchTask {
  std::string file;  ///< As the user wrote it.
  std::string path;
  std::string format{};
  std::optional<double> best{}, bound{};
  std::string intervals{}, scenarios{};  ///< The paths of its own cost tables, if any.
  std::string costs{};                   ///< Its tables and options, as the user wrote them.
  /// For a table of edges: those of its `FileSettings` that the manifest gives, by name.
  std::map<std::string, std::string> graph_options{};
  /// The same for the criterion, its parameter, and the uncertain rows. `coefficients` is a path.
  std::map<std::string, std::string> uncertainty_options{};
};

/// Each CSV or .xlsx file among `paths` is a manifest, read as by `read_file`, and so is "-"; anything else
/// is an instance. If `files` ask for a graph, so is a table with no column named `file`.
[[nodiscard]] std::vector<BatchTask> list_tasks(const std::vector<std::string>& paths,
                                                const Settings& settings = {},
                                                const FileSettings& files = {});

/// One row of a batch's output: the cells that summing up and resuming need, and the `line` with all of them.
struct BatchRecord {
  std::string file, format, status;
  /// Against the reference values: "record", "at-best", "worse", "contradiction", or empty if there are none.
  std::string verdict;
  std::optional<double> gap, seconds, seconds_to_best;
  std::string costs, line;

  [[nodiscard]] static std::string header();
  [[nodiscard]] static BatchRecord of(const BatchTask& task, const Result& result,
                                      const std::string& error = {});
  /// The finished rows of an earlier output. A last line that was cut short is not one.
  [[nodiscard]] static std::vector<BatchRecord> read(const std::string& path);
  /// A table for people, with a row per format.
  [[nodiscard]] static std::string summary(const std::vector<BatchRecord>& records);
};

}  // namespace kugi
