// Bounding procedures, taken one at a time so that they can be compared.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "engine/budget.hpp"
#include "engine/pegging.hpp"
#include "lp/safe_bound.hpp"

namespace kugi {

/// In the engine's terms.
struct MeasuredBound {
  double bound = -infinity;
  /// How many variables it shows to have one value in every better solution. Nothing if it has no such test.
  std::optional<int> pegged;
};

struct BoundingProcedure {
  std::string_view name, idea;
  /// The budget's run is a fresh one that holds a solution.
  std::function<MeasuredBound(Budget&)> measure;
};

/// For 0-1 variables with whole costs. One with an infinite reduced cost is not a variable at all.
[[nodiscard]] inline MeasuredBound pegging_test(const lp::ProvenBound& proof, const Run& run) {
  const double room = allowance(proof.value, run.cutoff().value());
  const auto is_pegged = [room](double reduced) { return std::abs(reduced) > room && reduced < infinity; };
  return {std::ceil(proof.value), static_cast<int>(std::ranges::count_if(proof.reduced_costs, is_pegged))};
}

}  // namespace kugi
