// A user's own bounding procedure: measured as the built-in ones are, and tried on known solutions.
#pragma once

#include "kugi/bounds.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

/// In the user's terms.
struct KnownSolution {
  Plan plan;
  double objective;  ///< Its own is no worse.
};

/// It refers to both arguments.
[[nodiscard]] BoundingProcedure procedure_of(const OwnBound& own, const LinearModel& model);

/// Asks for a claim from an incumbent that the solution only just beats, which is when a claim is boldest.
/// Returns how the solution contradicts it, if it does.
[[nodiscard]] std::optional<std::string> contradiction(const OwnBound& own, const LinearModel& model,
                                                       const Family& family, ObjectiveScale scale,
                                                       const KnownSolution& known);

}  // namespace kugi
