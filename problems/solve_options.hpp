#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "problems/plan.hpp"

namespace kugi {

enum class FixedScenario : std::uint8_t { mid, low, high };

struct SolveOptions {
  std::string method = "auto";
  int threads = 1;
  std::uint64_t seed = 1;
  std::optional<Plan> start;  ///< Must be feasible.

  FixedScenario scenario = FixedScenario::mid;  ///< For fix.
  int radius = 1;                               ///< For ids-h.
  double core_threshold = 1e-4;                 ///< For cs.
};

}  // namespace kugi
