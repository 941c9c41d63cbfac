#pragma once

#include "kugi/bounds.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

/// Times each bounding procedure. Pegging needs a solution to beat: what a short run of the method finds.
[[nodiscard]] BoundSurvey survey_bounds(const LoadedInstance& loaded, const BoundSettings& wanted,
                                        const Settings& settings, Run& run);

}  // namespace kugi
