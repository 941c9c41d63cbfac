#pragma once

#include <memory>

#include "problems/criteria/regret/problem.hpp"

namespace kugi::regret {

inline constexpr CriterionListing listing{Uncertainty::intervals, "regret", "maximum regret"};

/// Any family with interval costs, under the min-max regret criterion.
[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance, Tailoring tailoring = {});

/// The bounds, from weak to strong. The budget's run has a solution.
[[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(const Problem& problem, Budget& budget);

}  // namespace kugi::regret
