// Certain profits on a knapsack whose weights have a budget: `auto` asks the family's search on thresholds.
#pragma once

#include "problems/criteria/criterion.hpp"

namespace kugi {

[[nodiscard]] std::unique_ptr<Criterion> pose_robust_knapsack(Instance instance);

}  // namespace kugi
