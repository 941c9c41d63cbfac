#pragma once

#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace kugi {

/// A linear model, put together in code.
struct LinearModel {
  struct Variable {
    std::string name;
    /// One cost if it is certain. Otherwise its low and high cost, or its cost in each of `scenarios`.
    std::vector<double> costs{};
    double lower = 0;
    double upper = 1;
    bool integer = true;
  };
  struct Constraint {
    std::string name;
    std::vector<std::pair<int, double>> terms{};  ///< A place in `variables`, and its coefficient.
    double lower = -std::numeric_limits<double>::infinity();
    double upper = std::numeric_limits<double>::infinity();
  };

  bool maximise = false;  ///< The costs are then profits.
  std::vector<Variable> variables{};
  std::vector<Constraint> constraints{};
  /// Their names. With none, two costs are an interval, and the criterion is regret.
  std::vector<std::string> scenarios{};
  std::string criterion{};  ///< As --criterion has it.
  double constant = 0;      ///< Of the objective.
};

}  // namespace kugi
