#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/run.hpp"
#include "problems/format.hpp"

namespace kugi {

/// Calls `method`, which reports to the run, and reads off the result. Running out of memory is a stop like
/// any other. The caller tells the listeners of the end.
[[nodiscard]] Result run_method(std::string_view format, const std::string& name, Run& run,
                                const std::function<void(Budget&)>& method);

/// Checks the options against the instance, solves it within `run`, and reads off the result.
[[nodiscard]] Result solve(const LoadedInstance& loaded, const SolveOptions& options, Run& run);

/// The same from a file, whose reading is within the run's limits too. `prepare` sees the instance, and may
/// change the options, before the solve.
[[nodiscard]] Result solve_file(const std::string& path, const ReadOptions& read_options,
                                SolveOptions options, Run& run,
                                const std::function<void(const Instance&, SolveOptions&)>& prepare = {});

}  // namespace kugi
