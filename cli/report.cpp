#include "cli/report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "library/wording.hpp"

namespace kugi::cli {
namespace {

constexpr int label_width = 16;

std::string field(std::string_view label, const std::string& value) {
  return fmt::format("{:{}}{}\n", label, label_width, value);
}

std::string wrapped(const std::vector<std::string>& words) {
  constexpr std::size_t width = 100 - label_width;
  std::string text;
  std::size_t column = 0;
  for (const std::string& word : words) {
    if (column > 0 && column + word.size() >= width) {
      text += '\n' + std::string(label_width, ' ');
      column = 0;
    }
    text += (column > 0 ? " " : "") + word;
    column += word.size() + 1;
  }
  return words.empty() ? "(none)" : text;
}

std::string plan_text(const Plan& plan) {
  std::vector<std::string> words;
  for (const int index : plan.indices) words.push_back(std::to_string(index));
  for (const auto& [name, value] : plan.values) {
    words.push_back(fmt::format("{}={:.10g}", library::printable(name), value));
  }
  return wrapped(words);
}

std::string list_text(const std::vector<double>& values, const std::vector<std::string>& names) {
  std::vector<std::string> words;
  for (int place = 0; place < size_of(values); ++place) {
    words.push_back((names.empty() ? "" : library::printable(names[place]) + "=") +
                    number_text(values[place]));
  }
  return wrapped(words);
}

std::string objective_text(std::optional<double> objective, bool exact) {
  if (exact && objective && std::isinf(*objective)) return "unbounded";
  return number_text(objective) +
         (exact ? "" : " (an upper bound: the run stopped before the regret was settled)");
}

std::string worst_case_text(const Evaluation& evaluation) {
  std::string text;
  if (const auto& worst = evaluation.worst_case) {
    text += field("worst scenario",
                  worst->scenario.empty() ? list_text(worst->costs, worst->names) : worst->scenario);
    text += field("value there", number_text(worst->own_value));
    if (std::isinf(worst->rival_value)) {
      text += field("rival", "none is best: this scenario is unbounded");
    } else {
      text += field("rival", plan_text(worst->rival));
      text += field("rival's value",
                    number_text(worst->rival_value) + (evaluation.exact ? "" : " (the best found in time)"));
    }
  }
  if (!evaluation.scenario_values.empty()) {
    text += field("by scenario", list_text(evaluation.scenario_values, evaluation.scenario_names));
  }
  return text;
}

std::string explanation_text(const Explanation& explanation, const Result& result) {
  std::string text = fmt::format("\n{}", worst_case_text(explanation.evaluation));
  if (const auto& midpoint = explanation.midpoint) {
    const auto beside = [](double theirs, std::optional<double> ours, std::string_view caveat) {
      return fmt::format("{}{}, against this plan's {}", number_text(theirs), caveat, number_text(ours));
    };
    text += '\n';
    text += field("midpoint plan", plan_text(midpoint->plan));
    text += field("its objective",
                  beside(midpoint->objective, result.objective, midpoint->exact ? "" : " at worst"));
    text += field("at the midpoint", beside(midpoint->midpoint_value, explanation.midpoint_value,
                                            midpoint->is_optimal ? "" : " (the best found in time)"));
  }
  return text + "\n";
}

}  // namespace

std::string number_text(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{:.15g}", *value) : "-";
}

std::string percent_text(std::optional<double> share) {
  return share && std::isfinite(*share) ? fmt::format("{:.2f}%", 100 * *share) : "-";
}

std::string to_text(const Result& result) {
  std::string text = field(
      "status", fmt::format("{}{}", result.status,
                            result.stopped_by ? fmt::format(" (stopped by {})", *result.stopped_by) : ""));
  if (result.message) text += field("cause", *result.message);
  if (result.objective) text += field("objective", objective_text(result.objective, result.objective_exact));
  if (result.bound) text += field("bound", number_text(result.bound));
  if (result.gap) text += field("gap", percent_text(result.gap));
  if (result.solution) text += field(name_of(result.solution->kind), plan_text(*result.solution));
  if (result.explanation) text += explanation_text(*result.explanation, result);
  text += field("method",
                fmt::format("{}{}{}{}{}", result.method, result.format.empty() ? "" : " on ", result.format,
                            result.recognised_as.empty() ? "" : ", recognised as: ", result.recognised_as));
  text += field("seconds", fmt::format("{:.3f}{}", result.seconds,
                                       result.seconds_to_best
                                           ? fmt::format(" (best found at {:.3f})", *result.seconds_to_best)
                                           : ""));
  text += field("nodes", std::to_string(result.nodes));
  text += field("iterations", std::to_string(result.iterations));
  std::vector<std::string> figures;
  for (const auto& [name, value] : result.statistics) {
    figures.push_back(fmt::format("{}={:.10g}", name, value));
  }
  return figures.empty() ? text : text + field("statistics", wrapped(figures));
}

std::string to_text(const BoundSurvey& survey) {
  const Result& incumbent = survey.incumbent;
  if (!incumbent.objective) {
    return field("status", incumbent.status + ": there is no solution to measure bounds against");
  }
  std::string text = fmt::format("A short search found {}{}. Gaps and pegs are against that.\n\n",
                                 objective_text(incumbent.objective, incumbent.objective_exact),
                                 incumbent.status == "optimal" ? ", which is optimal" : "");
  constexpr std::string_view layout = "{:18} {:>14} {:>8} {:>10} {:>8}  {}{}\n";
  text += fmt::format(layout, "procedure", "bound", "gap", "seconds", "pegged", "idea", "");
  for (const BoundSurvey::Row& row : survey.rows) {
    const std::string pegged = row.proves ? "all" : row.pegged ? std::to_string(*row.pegged) : "-";
    text +=
        fmt::format(layout, row.name, library::short_number(row.bound),
                    percent_text(relative_gap(*incumbent.objective, row.bound)),
                    fmt::format("{:.6f}", row.seconds), pegged, row.idea, row.finished ? "" : " (cut short)");
  }
  return text;
}

std::string to_text(const Evaluation& evaluation, const Plan& plan) {
  std::string text = field("status", "feasible") +
                     field("objective", objective_text(evaluation.objective, evaluation.exact));
  text += field(name_of(plan.kind), plan_text(plan));
  return text + worst_case_text(evaluation);
}

std::string infeasible_text(const std::string& violation) {
  return field("status", "infeasible") + field("because", violation);
}

}  // namespace kugi::cli
