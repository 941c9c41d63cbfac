// Bounding procedures, taken one at a time so that they can be compared.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/mip/branch_and_cut.hpp"
#include "engine/mip/techniques.hpp"
#include "kugi/settings.hpp"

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

/// A procedure that can drive a search. `choose` sets the method and the options under which it does, unless
/// the criterion reads `Settings::bound` itself.
struct DrivingBound {
  std::string_view name;
  std::function<void(Settings&)> choose{};
};

/// The root of branch-and-cut on a model whose objective is the run's.
[[nodiscard]] MeasuredBound measure_root(const mip::Model& given, mip::Techniques techniques,
                                         const mip::Hooks& hooks, Budget& budget);
/// That root with and without presolve and cuts.
[[nodiscard]] std::vector<BoundingProcedure> root_procedures(mip::Model model);
/// The same four, which drive the method "bc".
[[nodiscard]] std::vector<DrivingBound> root_driving_bounds();

}  // namespace kugi
