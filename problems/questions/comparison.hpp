// "Which plan should I take?": the plan of each criterion in the catalogue, measured under all of them.
#pragma once

#include "kugi/comparison.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

/// The time limit is for everything, and any other limit for each search. The given plans are of the
/// family's kind.
[[nodiscard]] Comparison compare(const LoadedInstance& loaded, const ComparisonSettings& wanted,
                                 const Settings& settings, const Limits& limits);

}  // namespace kugi
