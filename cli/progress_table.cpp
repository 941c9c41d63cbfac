#include "cli/progress_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/report.hpp"
#include "engine/run.hpp"

namespace kugi::cli {

void ProgressTable::on_solution(const Progress& progress, const Plan& /*plan*/, std::string_view source) {
  // A search can improve thousands of times in its first moments.
  if (rows_ < 20 || progress.seconds > last_row_seconds_ + 0.05) print(progress, source);
}

void ProgressTable::on_tick(const Progress& progress) {
  if (progress.seconds > last_row_seconds_ + std::clamp(progress.seconds / 5, 1.0, 60.0)) print(progress, "");
}

void ProgressTable::print(const Progress& progress, std::string_view source) {
  constexpr std::string_view layout = "{:>9} {:>12} {:>6} {:>16} {:>16} {:>8}  {}\n";
  if (rows_++ == 0) {
    out_ << fmt::format(layout, "seconds", "nodes", "round", "objective", "bound", "gap", "found by");
  }
  const auto shown = [](double value) { return std::isfinite(value) ? fmt::format("{:.12g}", value) : "-"; };
  out_ << fmt::format(layout, fmt::format("{:.2f}", progress.seconds), progress.nodes, progress.iterations,
                      (progress.objective_exact ? "" : "<=") + shown(progress.objective),
                      shown(progress.bound), percent_text(relative_gap(progress.objective, progress.bound)),
                      source)
       << std::flush;
  last_row_seconds_ = progress.seconds;
}

}  // namespace kugi::cli
