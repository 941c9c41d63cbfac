// Interval costs of which only so many go wrong at once: the plan whose worst case is then best.
#pragma once

#include <memory>

#include "problems/criteria/criterion.hpp"

namespace kugi::budgeted {

inline constexpr CriterionListing listing{Uncertainty::intervals, "worst-case", "worst-case objective",
                                          "budget"};

/// Throws an InputError if the instance's nominal costs are at fault.
[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance);

}  // namespace kugi::budgeted
