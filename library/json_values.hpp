// The pieces that all of kugi's JSON is made of.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kugi/result.hpp"

namespace kugi::library {

using Json = nlohmann::ordered_json;

/// 1691, not 1691.0. Null for nothing or infinity.
[[nodiscard]] Json json_number(std::optional<double> value);
/// To the microsecond.
[[nodiscard]] Json json_seconds(std::optional<double> value);
[[nodiscard]] Json json_object(const std::vector<std::pair<std::string, double>>& named);
[[nodiscard]] Json json_plan(const Plan& plan);
[[nodiscard]] Json json_result(const Result& result);
/// Adds the worst scenario, the rival and the scenarios' values, as far as the evaluation has them.
void add_worst_case(const Evaluation& evaluation, Json& json);
/// One line, with its line end.
[[nodiscard]] std::string json_line(const Json& json);

}  // namespace kugi::library
