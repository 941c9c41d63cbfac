// Listed scenarios, judged by the worst regret as a share of that scenario's optimum, or of its magnitude if
// the optima are negative.
#pragma once

#include <memory>

#include "problems/criteria/criterion.hpp"

namespace kugi::relative_regret {

inline constexpr CriterionListing listing{Uncertainty::scenarios, "relative-regret",
                                          "maximum relative regret"};

/// Whatever first finds the optima throws an InputError if one is zero, or if they differ in sign.
[[nodiscard]] std::unique_ptr<Criterion> pose(Instance instance);

}  // namespace kugi::relative_regret
