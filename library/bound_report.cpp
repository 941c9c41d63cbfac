// Surveys of bounds as tables, JSON and a plot.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/json/json.hpp"
#include "io/tables/csv.hpp"
#include "kugi/bounds.hpp"
#include "library/charts.hpp"
#include "library/wording.hpp"
#include "problems/quantile.hpp"

namespace kugi {
namespace {

using library::number_text;
using library::percent_text;
using library::printable;

/// One procedure, over the instances of a format.
struct ProcedureRecord {
  using Figure = std::optional<double> (*)(const BoundSurvey::Row&);

  [[nodiscard]] std::vector<double> sorted(Figure figure) const {
    std::vector<double> values;
    for (const BoundSurvey::Row* row : rows) {
      if (const std::optional<double> value = figure(*row)) values.push_back(*value);
    }
    std::ranges::sort(values);
    return values;
  }
  [[nodiscard]] std::optional<double> mean(Figure figure) const {
    const std::vector<double> values = sorted(figure);
    if (values.empty()) return std::nullopt;
    return std::reduce(values.begin(), values.end()) / size_of(values);
  }
  [[nodiscard]] std::optional<double> median(Figure figure) const {
    const std::vector<double> values = sorted(figure);
    return values.empty() ? std::nullopt : std::optional(quantile(values, 0.5));
  }
  [[nodiscard]] int count(bool (*holds)(const BoundSurvey::Row*)) const {
    return static_cast<int>(std::ranges::count_if(rows, holds));
  }

  [[nodiscard]] auto gap() const {
    return mean([](const auto& row) { return row.gap; });
  }
  [[nodiscard]] auto share_pegged() const {
    return mean([](const auto& row) { return row.share_pegged; });
  }
  [[nodiscard]] auto seconds() const {
    return median([](const auto& row) { return std::optional(row.seconds); });
  }
  [[nodiscard]] int proofs() const {
    return count([](const auto* row) { return row->proves; });
  }
  [[nodiscard]] int faults() const {
    return count([](const auto* row) { return row->fault.has_value(); });
  }
  [[nodiscard]] int search_proofs() const {
    return count([](const auto* row) { return row->search && row->search->status == "optimal"; });
  }
  [[nodiscard]] auto search_nodes() const {
    return median(
        [](const auto& row) { return row.search ? std::optional(real(row.search->nodes)) : std::nullopt; });
  }
  [[nodiscard]] auto search_seconds() const {
    return median(
        [](const auto& row) { return row.search ? std::optional(row.search->seconds) : std::nullopt; });
  }

  std::string name;
  std::vector<const BoundSurvey::Row*> rows;
};

std::map<std::string, std::vector<ProcedureRecord>> records_by_format(const BoundStudy& study) {
  std::map<std::string, std::vector<ProcedureRecord>> formats;
  for (const BoundStudy::Instance& instance : study.instances) {
    for (const BoundSurvey::Row& row : instance.survey.rows) {
      std::vector<ProcedureRecord>& records = formats[instance.survey.incumbent.format];
      auto record = std::ranges::find(records, row.name, &ProcedureRecord::name);
      if (record == records.end()) record = records.insert(record, {row.name, {}});
      record->rows.push_back(&row);
    }
  }
  return formats;
}

std::string timing_text(std::optional<double> seconds) {
  return seconds ? fmt::format("{:.6f}", *seconds) : "-";
}

std::string searches_text(const std::vector<BoundSurvey::Row>& rows) {
  constexpr std::string_view layout = "{:18} {:>14} {:>8} {:>10}  {}\n";
  std::string text;
  for (const BoundSurvey::Row& row : rows) {
    if (!row.search) continue;
    const auto& [status, gap, nodes, seconds] = *row.search;
    text += fmt::format(layout, row.name, nodes, percent_text(gap), timing_text(seconds), status);
  }
  return text.empty() ? text
                      : "\n" + fmt::format(layout, "search by", "nodes", "gap", "seconds", "status") + text;
}

Json with_survey(Json json, const BoundSurvey& survey) {
  std::vector<Json> bounds;
  for (const BoundSurvey::Row& row : survey.rows) {
    bounds.push_back({{"name", row.name},
                      {"idea", row.idea},
                      {"bound", row.bound},
                      {"seconds", Json::seconds(row.seconds)},
                      {"pegged", row.pegged},
                      {"proves_optimal", row.proves},
                      {"finished", row.finished},
                      {"gap", row.gap},
                      {"share_pegged", row.share_pegged},
                      {"repeats", row.repeats},
                      {"spread", Json::seconds(row.spread)},
                      {"fault", row.fault}});
    if (!row.search) continue;
    const auto& [status, gap, nodes, seconds] = *row.search;
    bounds.back().add(
        "search", {{"status", status}, {"gap", gap}, {"nodes", nodes}, {"seconds", Json::seconds(seconds)}});
  }
  const Result& incumbent = survey.incumbent;
  json.add("objective", incumbent.objective);
  json.add("objective_exact", incumbent.objective ? Json(incumbent.objective_exact) : Json());
  json.add("format", incumbent.format);
  json.add("bounds", bounds);
  json.add("best", survey.best);
  if (incumbent.message) json.add("message", incumbent.message);
  return json;
}

}  // namespace

std::string BoundSurvey::to_json() const { return with_survey({{"status", incumbent.status}}, *this).line(); }

std::string BoundSurvey::to_text() const {
  if (!incumbent.objective) {
    return fmt::format("The status is {}, so there is no solution to measure bounds against{}.\n",
                       incumbent.status, incumbent.message ? ": " + *incumbent.message : "");
  }
  std::string text = fmt::format(
      "A short search found {}{}{}. {} against that.\n\n", incumbent.objective_exact ? "" : "at most ",
      number_text(incumbent.objective), incumbent.status == "optimal" ? ", which is optimal" : "",
      best == incumbent.objective ? "Gaps and pegs are"
                                  : fmt::format("Gaps are against {}, and pegs", number_text(best)));
  constexpr std::string_view layout = "{:18} {:>14} {:>8} {:>10} {:>10} {:>8} {:>8}  {}{}\n";
  text +=
      fmt::format(layout, "procedure", "bound", "gap", "seconds", "spread", "share", "pegged", "idea", "");
  std::string faults;
  for (const Row& row : rows) {
    const std::string pegged = row.proves ? "all" : row.pegged ? std::to_string(*row.pegged) : "-";
    text += fmt::format(layout, printable(row.name), library::short_number(row.bound), percent_text(row.gap),
                        timing_text(row.seconds), row.repeats > 1 ? timing_text(row.spread) : "-",
                        percent_text(row.share_pegged), pegged, printable(row.idea),
                        row.finished ? "" : " (cut short)");
    if (row.fault) faults += fmt::format("\n{} is invalid: {}.\n", printable(row.name), *row.fault);
  }
  return text + searches_text(rows) + faults;
}

std::string BoundStudy::to_csv() const {
  const std::vector<std::string> columns{
      "file",           "costs",      "format",       "error",         "status",  "incumbent",
      "best",           "procedure",  "bound",        "gap",           "pegged",  "share_pegged",
      "proves_optimal", "finished",   "seconds",      "spread",        "repeats", "fault",
      "search_status",  "search_gap", "search_nodes", "search_seconds"};
  constexpr int rough = 6;  // digits
  const auto number = [](std::optional<double> value, int digits = 16) {
    return value && std::isfinite(*value) ? number_text(value, digits) : "";
  };
  const auto truth = [](bool value) { return value ? "true" : "false"; };
  std::string text = csv_line(columns);
  const auto add = [&](std::vector<std::string> cells) {
    cells.resize(columns.size());
    text += csv_line(cells);
  };
  for (const auto& [file, survey, costs, error] : instances) {
    const std::vector<std::string> shared{file,
                                          costs,
                                          survey.incumbent.format,
                                          error,
                                          error.empty() ? survey.incumbent.status : "error",
                                          number(survey.incumbent.objective),
                                          number(survey.best)};
    if (survey.rows.empty()) add(shared);
    for (const BoundSurvey::Row& row : survey.rows) {
      std::vector<std::string> cells = shared;
      cells.insert(cells.end(), {row.name, number(row.bound), number(row.gap, rough), number(row.pegged),
                                 number(row.share_pegged, rough), truth(row.proves), truth(row.finished),
                                 number(row.seconds, rough), number(row.spread, rough), number(row.repeats),
                                 row.fault.value_or("")});
      if (row.search) {
        const auto& [status, gap, nodes, seconds] = *row.search;
        cells.insert(cells.end(),
                     {status, number(gap, rough), std::to_string(nodes), number(seconds, rough)});
      }
      add(std::move(cells));
    }
  }
  return text;
}

std::string BoundStudy::to_json() const {
  std::vector<Json> surveys, summary;
  for (const auto& [file, survey, costs, error] : instances) {
    const Json head{
        {"file", file}, {"costs", costs}, {"status", error.empty() ? survey.incumbent.status : "error"}};
    surveys.push_back(with_survey(head, survey));
    if (!error.empty()) surveys.back().add("error", error);
  }
  for (const auto& [format, records] : records_by_format(*this)) {
    for (const ProcedureRecord& record : records) {
      summary.push_back({{"format", format},
                         {"name", record.name},
                         {"instances", record.rows.size()},
                         {"mean_gap", record.gap()},
                         {"mean_share_pegged", record.share_pegged()},
                         {"proofs", record.proofs()},
                         {"median_seconds", Json::seconds(record.seconds())},
                         {"faults", record.faults()}});
      if (!record.search_nodes()) continue;
      summary.back().add("search", {{"proofs", record.search_proofs()},
                                    {"median_nodes", record.search_nodes()},
                                    {"median_seconds", Json::seconds(record.search_seconds())}});
    }
  }
  return Json{{"instances", surveys}, {"summary", summary}}.line();
}

std::string BoundStudy::to_text() const {
  constexpr std::string_view layout = "{:10} {:18} {:>9} {:>9} {:>12} {:>7} {:>10} {:>7}\n";
  constexpr std::string_view search_layout = "{:10} {:18} {:>9} {:>22} {:>18}\n";
  std::string text = fmt::format(layout, "family", "procedure", "instances", "mean gap", "mean pegged",
                                 "proofs", "median s", "faults");
  std::string searches;
  for (const auto& [format, records] : records_by_format(*this)) {
    for (const ProcedureRecord& record : records) {
      text += fmt::format(layout, format, printable(record.name), record.rows.size(),
                          percent_text(record.gap()), percent_text(record.share_pegged()), record.proofs(),
                          timing_text(record.seconds()), record.faults());
      if (!record.search_nodes()) continue;
      searches += fmt::format(search_layout, format, record.name, record.search_proofs(),
                              number_text(record.search_nodes()), timing_text(record.search_seconds()));
    }
  }
  if (!searches.empty()) {
    text += "\n" + fmt::format(search_layout, "family", "search by", "proofs", "median nodes", "median s") +
            searches;
  }
  const auto unmeasured =
      std::ranges::count_if(instances, [](const Instance& each) { return each.survey.rows.empty(); });
  if (unmeasured > 0) {
    text += fmt::format("\nLeft out, for an error or for want of a solution: {} of {} instances.\n",
                        unmeasured, instances.size());
  }
  return text;
}

std::string BoundStudy::to_svg() const {
  constexpr double percent = 100;
  std::vector<library::Panel> panels;
  for (const auto& [format, records] : records_by_format(*this)) {
    library::Panel panel{format};
    for (const ProcedureRecord& record : records) {
      library::Cloud cloud{record.name + (record.faults() > 0 ? " (invalid)" : "")};
      for (const BoundSurvey::Row* row : record.rows) {
        if (!row->gap) continue;
        cloud.seconds.push_back(row->seconds);
        cloud.values.push_back(percent * *row->gap);
      }
      if (cloud.values.empty()) continue;
      cloud.centre = {*record.seconds(), percent * *record.gap()};
      panel.clouds.push_back(std::move(cloud));
    }
    if (!panel.clouds.empty()) panels.push_back(std::move(panel));
  }
  return library::timing_chart(
      panels, "gap to the best value, %",
      "seconds. Small dots are instances; a large one is the median time and the mean gap.");
}

}  // namespace kugi
