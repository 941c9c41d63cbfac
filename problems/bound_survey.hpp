#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problems/result.hpp"

namespace kugi {

/// Every bounding procedure of an instance, each run once from the same solution. In the user's terms.
struct BoundSurvey {
  struct Row {
    std::string name, idea;
    double bound;
    double seconds;
    std::optional<int> pegged;
    bool proves;    ///< The bound reaches the incumbent, so nothing is left to peg.
    bool finished;  ///< If not, a limit cut it short, and the bound is weaker than it could be.
  };

  Result incumbent;
  std::vector<Row> rows;
};

/// Pegging needs a solution to beat: what a short run of the method finds, from any start.
[[nodiscard]] BoundSurvey survey_bounds(const LoadedInstance& loaded, const SolveOptions& options, Run& run);

}  // namespace kugi
