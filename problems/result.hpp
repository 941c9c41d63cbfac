#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/run.hpp"
#include "problems/format.hpp"

namespace kugi {

/// What a solve found, in the user's terms. docs/command-line.md says what each field promises.
struct Result {
  std::string_view status = "unknown";
  std::optional<double> objective;
  bool objective_exact = false;
  std::optional<double> bound, gap;
  bool maximised = false;
  std::optional<Plan> solution;
  std::string format, method;
  std::optional<std::string_view> stopped_by;
  double seconds = 0;
  std::optional<double> seconds_to_best;
  std::int64_t nodes = 0, iterations = 0;
  std::map<std::string, double> statistics;
};

/// Checks the options against the instance, solves it within `run`, and reads off the result.
[[nodiscard]] Result solve(const LoadedInstance& loaded, const SolveOptions& options, Run& run);

}  // namespace kugi
