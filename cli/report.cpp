#include "cli/report.hpp"

#include <fmt/format.h>

#include <cmath>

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
  for (const auto& [name, value] : plan.values) words.push_back(fmt::format("{}={:.10g}", name, value));
  return wrapped(words);
}

std::string list_text(const std::vector<double>& values) {
  std::vector<std::string> words;
  words.reserve(values.size());
  for (const double value : values) words.push_back(number_text(value));
  return wrapped(words);
}

std::string objective_text(std::optional<double> objective, bool exact) {
  return number_text(objective) +
         (exact ? "" : " (an upper bound: the run stopped before the regret was settled)");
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
  if (result.objective) text += field("objective", objective_text(result.objective, result.objective_exact));
  if (result.bound) text += field("bound", number_text(result.bound));
  if (result.gap) text += field("gap", percent_text(result.gap));
  if (result.solution) text += field(name_of(result.solution->kind), plan_text(*result.solution));
  text += field("method", fmt::format("{} on {}", result.method, result.format));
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

std::string to_text(const Evaluation& evaluation, const Plan& plan) {
  std::string text = field("status", "feasible") +
                     field("objective", objective_text(evaluation.objective, evaluation.exact));
  text += field(name_of(plan.kind), plan_text(plan));
  if (const auto& worst = evaluation.worst_case) {
    text += field("worst scenario", list_text(worst->costs));
    text += field("value there", number_text(worst->own_value));
    text += field("rival", plan_text(worst->rival));
    text += field("rival's value", number_text(worst->rival_value));
  }
  if (!evaluation.scenario_values.empty()) {
    text += field("by scenario", list_text(evaluation.scenario_values));
  }
  return text;
}

std::string infeasible_text(const std::string& violation) {
  return field("status", "infeasible") + field("because", violation);
}

}  // namespace kugi::cli
