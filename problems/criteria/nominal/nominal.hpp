// Certain costs: the cheapest solution is best.
#pragma once

#include <memory>

#include "problems/criteria/criterion.hpp"

namespace kugi::nominal {

inline constexpr CriterionListing listing{Uncertainty::none, "", "objective"};

/// A family's own bounding procedures, in place of branch-and-cut's.
using Tailoring = std::vector<BoundingProcedure> (*)(const Instance&);

[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance, Tailoring tailoring = nullptr);

}  // namespace kugi::nominal
