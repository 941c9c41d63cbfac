// Results as people read them.
#pragma once

#include <optional>
#include <string>

#include "problems/bound_survey.hpp"
#include "problems/result.hpp"

namespace kugi::cli {

/// Up to 15 digits, or "-" for nothing or infinity.
[[nodiscard]] std::string number_text(std::optional<double> value);
[[nodiscard]] std::string percent_text(std::optional<double> share);

[[nodiscard]] std::string to_text(const Result& result);
[[nodiscard]] std::string to_text(const BoundSurvey& survey);
[[nodiscard]] std::string to_text(const Evaluation& evaluation, const Plan& plan);
[[nodiscard]] std::string infeasible_text(const std::string& violation);

}  // namespace kugi::cli
