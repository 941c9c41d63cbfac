// Listed scenarios, judged by the conditional value at risk: the mean cost in the worst share T of the
// probability. A scenario that straddles the edge of that tail counts in part.
//
// Pick any threshold. Each cost is at most the threshold plus its excess over it, so the tail's mean is at
// most the threshold plus the mean excess over T. At the tail's edge the two are equal. So a model that
// chooses the threshold too minimises the tail's mean.
#pragma once

#include <memory>

#include "problems/criteria/criterion.hpp"

namespace kugi::cvar {

inline constexpr CriterionListing listing{Uncertainty::scenarios, "cvar", "conditional value at risk",
                                          "tail"};
inline constexpr double default_tail = 0.1;

/// A tail of 0 gives the worst scenario that has any probability.
[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance);

}  // namespace kugi::cvar
