// Listed scenarios, judged by the mean cost. A plan's mean cost is its cost under the mean costs, so this is
// one nominal problem.
#pragma once

#include <memory>

#include "problems/criteria/criterion.hpp"

namespace kugi::expected {

inline constexpr CriterionListing listing{Uncertainty::scenarios, "expected", "expected objective"};

[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance);

}  // namespace kugi::expected
