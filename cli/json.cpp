#include "cli/json.hpp"

#include <fmt/core.h>

#include <cmath>

#include "kugi/error.hpp"
#include "library/json_values.hpp"

namespace kugi::cli {
namespace {

using library::Json;
using library::json_line;
using library::json_number;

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

std::string to_json(const Result& result) { return json_line(library::json_result(result)); }

std::string to_json(const BoundSurvey& survey) {
  Json rows = Json::array();
  for (const BoundSurvey::Row& row : survey.rows) {
    rows.push_back({{"name", row.name},
                    {"idea", row.idea},
                    {"bound", json_number(row.bound)},
                    {"seconds", library::json_seconds(row.seconds)},
                    {"pegged", row.pegged ? Json(*row.pegged) : Json()},
                    {"proves_optimal", row.proves},
                    {"finished", row.finished}});
  }
  const Result& incumbent = survey.incumbent;
  return json_line({{"status", incumbent.status},
                    {"objective", json_number(incumbent.objective)},
                    {"objective_exact", incumbent.objective ? Json(incumbent.objective_exact) : Json()},
                    {"format", incumbent.format},
                    {"bounds", rows}});
}

std::string to_json(const Evaluation& evaluation, const Plan& plan, std::string_view format) {
  Json json{{"status", "feasible"},
            {"feasible", true},
            {"objective", json_number(evaluation.objective)},
            {"objective_exact", evaluation.exact},
            {"solution", library::json_plan(plan)},
            {"format", format}};
  library::add_worst_case(evaluation, json);
  return json_line(json);
}

std::string infeasible_json(const std::string& violation, std::string_view format) {
  return json_line({{"status", "infeasible"},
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
    } else if (value == std::floor(value) && std::abs(value) < 1e9) {
      plan.indices.push_back(static_cast<int>(value));
    } else {
      throw fault(fmt::format("{} in \"{}\" is not an index", value, key));
    }
  }
  return plan;
}

}  // namespace kugi::cli
