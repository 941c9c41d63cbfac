// The options that several commands take, each declared and read in one place.
#pragma once

#include <span>
#include <string>

#include "cli/arguments.hpp"
#include "cli/memory_limit.hpp"
#include "engine/run.hpp"
#include "problems/result.hpp"

namespace kugi::cli {

/// What the instance is.
[[nodiscard]] std::span<const Option> reading_options();
/// How much of the machine to use.
[[nodiscard]] std::span<const Option> resource_options();
/// How to solve, and when else to stop.
[[nodiscard]] std::span<const Option> solving_options();

/// The first operand, and the cost tables.
[[nodiscard]] InstanceFiles instance_files_from(const Arguments& arguments);
/// Without the cost tables, which are read within a run's limits.
[[nodiscard]] ReadOptions read_options_from(const Arguments& arguments);
/// The operands and cost tables, which no output may replace.
[[nodiscard]] Words input_paths(const Arguments& arguments);
[[nodiscard]] MemoryLimit memory_limit_from(const Arguments& arguments, int jobs = 1);
[[nodiscard]] Limits limits_from(const Arguments& arguments, const Console& console);
/// Starts the clock of a command that is one run, whose time limit is then its output's too.
[[nodiscard]] Run start_run(const Arguments& arguments, const Console& console,
                            std::vector<Listener*> listeners = {});
/// Unless the user says otherwise, the cores are shared equally among `jobs`.
[[nodiscard]] SolveOptions solve_options_from(const Arguments& arguments, int jobs = 1);

}  // namespace kugi::cli
