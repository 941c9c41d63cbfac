#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engine/checkpoint/checkpointer.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

/// Calls `method`, which reports to the run, and reads off the result. Running out of memory is a stop like
/// any other. The caller tells the listeners of the end.
[[nodiscard]] Result run_method(std::string_view format, const std::string& name, Run& run,
                                const std::function<void(Budget&)>& method);

/// Runs the settings' method within `run`. Their plans must be feasible.
void apply_method(const LoadedInstance& loaded, const Settings& settings, Budget& budget,
                  const SavedSearch* resumed = nullptr);

/// Checks that the instance has that method, applies it, and reads off the result.
[[nodiscard]] Result solve(const LoadedInstance& loaded, const Settings& given, Run& run,
                           Checkpointer* checkpointer = nullptr);

}  // namespace kugi
