// Results as JSON. docs/command-line.md lists the fields, to which others may be added.
#include "io/json/json.hpp"
#include "problems/families/plan.hpp"

namespace kugi {
namespace {

// An object if there are names, and else an array.
Json json_numbers(const std::vector<double>& values, const std::vector<std::string>& names) {
  std::vector<std::pair<std::string, double>> named;
  for (std::size_t place = 0; place < names.size(); ++place) named.emplace_back(names[place], values[place]);
  return names.empty() ? Json(values) : Json(named);
}

Json json_entries(const Plan& plan) {
  if (plan.kind != Plan::Kind::edges) {
    return plan.kind == Plan::Kind::values ? Json(plan.values) : Json(plan.indices);
  }
  std::vector<std::vector<std::string_view>> pairs;
  for (const auto& [from, to] : plan.edges) pairs.push_back({from, to});
  return pairs;
}

Json json_conflict(const Conflict& conflict) {
  std::vector<Json> bounds;
  for (const auto& [variable, is_upper, value] : conflict.bounds) {
    bounds.push_back({{"variable", variable}, {"side", is_upper ? "upper" : "lower"}, {"value", value}});
  }
  return {{"rows", conflict.rows},
          {"bounds", bounds},
          {"needs_integers", conflict.needs_integers},
          {"minimal", conflict.is_minimal}};
}

Json json_deviations(const std::vector<Deviation>& deviations) {
  std::vector<Json> entries;
  for (const auto& [variable, from, to] : deviations) {
    entries.push_back({{"variable", variable}, {"from", from}, {"to", to}});
  }
  return entries;
}

void add_budget_use(const BudgetUse& use, Json& json) {
  json.add("budget", use.budget);
  json.add("nominal_value", use.nominal_value);
  json.add("deviations", json_deviations(use.deviations));
}

void add_worst_case(const Evaluation& evaluation, Json& json) {
  if (evaluation.message) json.add("message", *evaluation.message);
  if (const auto& worst = evaluation.worst_case) {
    if (!worst->scenario.empty()) json.add("worst_scenario_name", worst->scenario);
    json.add("worst_scenario", json_numbers(worst->costs, worst->names));
    json.add("solution_value", worst->own_value);
    json.add("rival", worst->rival);
    json.add("rival_value", worst->rival_value);
  }
  if (!evaluation.scenario_values.empty()) {
    json.add("scenario_values", json_numbers(evaluation.scenario_values, evaluation.scenario_names));
  }
  if (!evaluation.scenario_probabilities.empty()) {
    json.add("scenario_probabilities",
             json_numbers(evaluation.scenario_probabilities, evaluation.scenario_names));
  }
}

}  // namespace

Json::Json(const Plan& plan) : Json{{name_of(plan.kind), json_entries(plan)}} {}

Json::Json(const Result& result)
    : Json{{"status", result.status},
           {"objective", result.objective},
           {"objective_exact", result.objective ? Json(result.objective_exact) : Json()},
           {"bound", result.bound},
           {"gap", real(result.gap)},
           {"solution", result.solution},
           {"format", result.format.empty() ? Json() : Json(result.format)},
           {"method", result.method},
           {"stopped_by", result.stopped_by},
           {"message", result.message},
           {"seconds", seconds(result.seconds)},
           {"seconds_to_best", seconds(result.seconds_to_best)},
           {"nodes", result.nodes},
           {"iterations", result.iterations},
           {"statistics", std::vector<std::pair<std::string, double>>(result.statistics.begin(),
                                                                      result.statistics.end())}} {
  if (!result.recognised_as.empty()) add("recognised_as", result.recognised_as);
  if (result.conflict) add("conflict", json_conflict(*result.conflict));
  if (!result.criterion.empty()) add("criterion", result.criterion);
  if (result.budget_use) add_budget_use(*result.budget_use, *this);
  if (result.plans_complete) {
    std::vector<Json> plans;
    for (const auto& [plan, objective, exact, proved] : result.plans) {
      plans.push_back(
          {{"objective", objective}, {"objective_exact", exact}, {"proved", proved}, {"solution", plan}});
    }
    add("plans", plans);
    add("plans_complete", result.plans_complete);
  }
  if (!result.explanation) return;
  add_worst_case(result.explanation->evaluation, *this);
  add("rival_exact", result.explanation->evaluation.exact);
  add("midpoint_value", result.explanation->midpoint_value);
  if (const auto& midpoint = result.explanation->midpoint) {
    add("midpoint_plan", {{"solution", midpoint->plan},
                          {"objective", midpoint->objective},
                          {"objective_exact", midpoint->exact},
                          {"midpoint_value", midpoint->midpoint_value},
                          {"optimal_at_midpoint", midpoint->is_optimal}});
  }
}

std::string Result::to_json() const { return Json(*this).line(); }

std::string Evaluation::to_json(const Plan& plan, const std::string& format) const {
  const bool is_feasible = !violation && (!completion || completion->plan);
  Json json{{"status", is_feasible  ? "feasible"
                       : completion ? completion->status
                                    : "infeasible"},
            {"feasible", is_feasible || violation ? Json(is_feasible) : Json()},
            {"objective", is_feasible ? Json(objective) : Json()}};
  if (violation) json.add("violation", violation);
  if (broken_row) {
    json.add("broken_row", {{"row", broken_row->name},
                            {"activity", broken_row->activity},
                            {"limit", broken_row->limit},
                            {"deviations", json_deviations(broken_row->deviations)}});
  }
  if (is_feasible) {
    json.add("objective_exact", exact);
    json.add("solution", completion ? *completion->plan : plan);
  }
  if (completion) {
    json.add("completion", completion->status);
    json.add("bound", completion->bound);
    if (completion->conflict) json.add("conflict", json_conflict(*completion->conflict));
  }
  if (!criterion.empty()) json.add("criterion", criterion);
  json.add("format", format);
  if (budget_use) add_budget_use(*budget_use, json);
  add_worst_case(*this, json);
  return json.line();
}

}  // namespace kugi
