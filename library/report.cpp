// Tables for people: of progress, and of a batch.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "engine/run.hpp"
#include "kugi/batch.hpp"
#include "kugi/recorders.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace {

using library::number_text;
using library::percent_text;

// The mean of a cell, over the records that have it.
std::optional<double> mean_of(const std::vector<BatchRecord>& records,
                              std::optional<double> BatchRecord::*cell) {
  double sum = 0;
  int count = 0;
  for (const BatchRecord& record : records) {
    sum += (record.*cell).value_or(0);
    count += record.*cell ? 1 : 0;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

class ProgressTable final : public Listener {
 public:
  explicit ProgressTable(std::ostream& out) : out_(out) {}

  void on_solution(const Progress& progress, const Plan& /*plan*/, std::string_view source) override {
    // A search can improve thousands of times in its first moments, so only a screenful come unspaced.
    constexpr int screenful = 20;
    constexpr double least_pause = 0.05;
    if (rows_ < screenful || progress.seconds > last_row_seconds_ + least_pause) print(progress, source);
  }

  void on_tick(const Progress& progress) override {
    // Signs of life thin out as the run gets long, from one a second to one a minute.
    constexpr double share_of_run = 0.2;
    const double pause = std::clamp(share_of_run * progress.seconds, 1.0, 60.0);
    if (progress.seconds > last_row_seconds_ + pause) print(progress, "");
  }

 private:
  void print(const Progress& progress, std::string_view source) {
    constexpr std::string_view layout = "{:>9} {:>12} {:>6} {:>16} {:>16} {:>8}  {}\n";
    constexpr int digits = 12;  // as many as a column has room for
    if (rows_++ == 0) {
      out_ << fmt::format(layout, "seconds", "nodes", "round", "objective", "bound", "gap", "found by");
    }
    out_ << fmt::format(layout, fmt::format("{:.2f}", progress.seconds), progress.nodes, progress.iterations,
                        (progress.objective_exact ? "" : "<=") + number_text(progress.objective, digits),
                        number_text(progress.bound, digits), percent_text(progress.gap()), source)
         << std::flush;
    last_row_seconds_ = progress.seconds;
  }

  std::ostream& out_;
  int rows_ = 0;
  double last_row_seconds_ = 0;
};

}  // namespace

double Progress::gap() const { return relative_gap(objective, bound); }

std::unique_ptr<Listener> progress_to(std::ostream& out) { return std::make_unique<ProgressTable>(out); }

std::string BatchRecord::summary(const std::vector<BatchRecord>& records) {
  constexpr std::string_view layout = "{:10} {:>9} {:>8} {:>8} {:>7} {:>14} {:>7} {:>9} {:>8} {:>10}\n";
  std::string table = fmt::format(layout, "family", "instances", "at best", "records", "proved",
                                  "contradictions", "errors", "mean gap", "mean s", "to best s");
  const auto add_row = [&](const std::string& name, const std::vector<BatchRecord>& group) {
    std::map<std::string, int> counts;
    for (const BatchRecord& record : group) {
      ++counts[record.status];
      ++counts[record.verdict];
    }
    const auto mean_time = [&](auto cell) { return fmt::format("{:.3f}", mean_of(group, cell).value_or(0)); };
    table += fmt::format(layout, name, group.size(), counts["at-best"] + counts["record"], counts["record"],
                         counts["optimal"], counts["contradiction"], counts["error"],
                         percent_text(mean_of(group, &BatchRecord::gap)), mean_time(&BatchRecord::seconds),
                         mean_time(&BatchRecord::seconds_to_best));
  };
  std::map<std::string, std::vector<BatchRecord>> families;
  for (const BatchRecord& record : records) {
    families[record.format.empty() ? "(unread)" : record.format].push_back(record);
  }
  for (const auto& [name, group] : families) add_row(name, group);
  add_row("all", records);
  return table;
}

}  // namespace kugi
