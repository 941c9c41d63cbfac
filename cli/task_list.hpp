// The instances that a command's operands list, in manifests or directly.
#pragma once

#include "cli/commands.hpp"

namespace kugi::cli {

struct TaskList {
  TaskList(const Arguments& arguments, const Settings& settings);

  /// A manifest's cells go before the flags. One that is malformed is an InputError.
  [[nodiscard]] FileSettings files_of(const BatchTask& task) const;

  FileSettings files;  ///< From the flags.
  std::vector<BatchTask> tasks;
};

/// The exit status for a task that has failed.
[[nodiscard]] int status_after(const std::exception& failure);

}  // namespace kugi::cli
