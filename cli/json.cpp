#include "cli/json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "problems/io/input_error.hpp"

namespace kugi::cli {
namespace {

using Json = nlohmann::ordered_json;

bool is_whole(double value) { return value == std::floor(value) && std::abs(value) < 9e15; }

// 1691, not 1691.0.
Json number(std::optional<double> value) {
  if (!value) return nullptr;
  return is_whole(*value) ? Json(static_cast<std::int64_t>(*value)) : Json(*value);
}

Json numbers(const std::vector<double>& values) {
  Json array = Json::array();
  for (const double value : values) array.push_back(number(value));
  return array;
}

Json seconds(std::optional<double> value) { return value ? Json(std::round(*value * 1e6) / 1e6) : Json(); }

Json plan_json(const Plan& plan) {
  if (plan.kind != Plan::Kind::values) return {{name_of(plan.kind), plan.indices}};
  // Built in one go: inserting into an ordered object searches it each time.
  std::vector<std::pair<std::string, Json>> values;
  for (const auto& [name, value] : plan.values) values.emplace_back(name, number(value));
  return {{"values", Json::object_t(values.begin(), values.end())}};
}

std::string line_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

nlohmann::json parse(const TextFile& file) {
  try {
    return nlohmann::json::parse(file.text, nullptr, true, true);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string message = error.what();
    throw InputError(file.name, file.line_at(error.byte - 1),
                     "not valid JSON: " + message.substr(message.find(": ") + 2));
  } catch (const nlohmann::json::exception& error) {
    throw InputError(file.name, 1, fmt::format("not valid JSON: {}", error.what()));
  }
}

}  // namespace

std::string to_json(const Result& result) {
  Json statistics = Json::object();
  for (const auto& [name, value] : result.statistics) statistics[name] = number(value);
  return line_of({{"status", result.status},
                  {"objective", number(result.objective)},
                  {"objective_exact", result.objective ? Json(result.objective_exact) : Json()},
                  {"bound", number(result.bound)},
                  {"gap", result.gap ? Json(*result.gap) : Json()},
                  {"solution", result.solution ? plan_json(*result.solution) : Json()},
                  {"format", result.format},
                  {"method", result.method},
                  {"stopped_by", result.stopped_by ? Json(*result.stopped_by) : Json()},
                  {"seconds", seconds(result.seconds)},
                  {"seconds_to_best", seconds(result.seconds_to_best)},
                  {"nodes", result.nodes},
                  {"iterations", result.iterations},
                  {"statistics", statistics}});
}

std::string to_json(const Evaluation& evaluation, const Plan& plan, std::string_view format) {
  Json json{{"status", "feasible"},
            {"feasible", true},
            {"objective", number(evaluation.objective)},
            {"objective_exact", evaluation.exact},
            {"solution", plan_json(plan)},
            {"format", format}};
  if (const auto& worst = evaluation.worst_case) {
    json["worst_scenario"] = numbers(worst->costs);
    json["solution_value"] = number(worst->own_value);
    json["rival"] = plan_json(worst->rival);
    json["rival_value"] = number(worst->rival_value);
  }
  if (!evaluation.scenario_values.empty()) json["scenario_values"] = numbers(evaluation.scenario_values);
  return line_of(json);
}

std::string infeasible_json(const std::string& violation, std::string_view format) {
  return line_of({{"status", "infeasible"},
                  {"feasible", false},
                  {"objective", nullptr},
                  {"violation", violation},
                  {"format", format}});
}

Plan plan_from_json(const TextFile& file, Plan::Kind kind) {
  const nlohmann::json document = parse(file);
  const std::string key(name_of(kind));
  const auto fault = [&](const std::string& cause) {
    const std::size_t at = file.text.find('"' + key + '"');
    return InputError(file.name, at == std::string::npos ? 1 : file.line_at(at), cause);
  };
  const nlohmann::json& solution = document.contains("solution") ? document["solution"] : document;
  if (!solution.is_array() && !solution.contains(key)) {
    throw fault(fmt::format("holds no \"{}\", which this instance's solutions have", key));
  }
  const nlohmann::json& list = solution.is_array() ? solution : solution[key];
  if (kind == Plan::Kind::values ? !list.is_object() : !list.is_array()) {
    throw fault(fmt::format("\"{}\" must be {}", key,
                            kind == Plan::Kind::values ? "an object of names and numbers" : "an array"));
  }
  Plan plan{kind};
  for (const auto& entry : list.items()) {
    if (!entry.value().is_number()) {
      throw fault(fmt::format("entry {} of \"{}\" is not a number", quote(entry.key()), key));
    }
    const auto value = entry.value().get<double>();
    if (kind == Plan::Kind::values) {
      plan.values.emplace_back(entry.key(), value);
    } else if (is_whole(value) && std::abs(value) < 1e9) {
      plan.indices.push_back(static_cast<int>(value));
    } else {
      throw fault(fmt::format("{} in \"{}\" is not an index", value, key));
    }
  }
  return plan;
}

}  // namespace kugi::cli
