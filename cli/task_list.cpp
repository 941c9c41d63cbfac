#include "cli/task_list.hpp"

#include <fmt/format.h>

namespace kugi::cli {
namespace {

// All that makes another problem of the same file, so that --resume and --solutions tell them apart.
std::string costs_with_flags(const BatchTask& task, const FileSettings& files, const Arguments& arguments) {
  std::vector<std::string> parts;
  if (task.intervals.empty() && task.scenarios.empty() && task.graph_options.empty()) {
    parts = {files.intervals, files.scenarios};
  }
  parts.push_back(task.costs);
  for (const char* option : {"criterion", "coefficients", "budget", "row-budget", "tail"}) {
    const std::optional<std::string> given = arguments.text(option);
    // Stored results do not name these two.
    const bool is_unnamed = given == "regret" || given == "worst-case";
    if (!given || is_unnamed || task.uncertainty_options.contains(option)) continue;
    parts.push_back(fmt::format("{}={}", option, *given));
  }
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, " "));
}

}  // namespace

TaskList::TaskList(const Arguments& arguments, const Settings& settings)
    : files(arguments.file_settings()), tasks(list_tasks(arguments.operands(), settings, files)) {
  // A table that the instances share may be a pipe, so it is read once.
  for (const auto& path : arguments.table_paths()) files.contents[path] = read_file(path, settings);
  for (BatchTask& task : tasks) task.costs = costs_with_flags(task, files, arguments);
}

FileSettings TaskList::files_of(const BatchTask& task) const {
  FileSettings own = files;
  if (!task.format.empty()) own.format = task.format;
  if (!task.intervals.empty() || !task.scenarios.empty()) {
    own.intervals = task.intervals;
    own.scenarios = task.scenarios;
  }
  for (const auto& [name, value] : task.graph_options) own.set(name, value);
  for (const auto& [name, value] : task.uncertainty_options) own.set(name, value);
  return own;
}

int status_after(const std::exception& failure) {
  return dynamic_cast<const InputError*>(&failure) != nullptr ? exit_bad_input : exit_failed;
}

}  // namespace kugi::cli
