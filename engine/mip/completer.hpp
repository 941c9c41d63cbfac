#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/mip/model.hpp"
#include "lp/simplex.hpp"

namespace kugi::mip {

/// Holds some of a model's columns at given values, and solves the LP for the rest.
class Completer {
 public:
  /// `model` must outlive this.
  Completer(const Model& model, std::vector<bool> held)
      : model_(model), held_(std::move(held)), simplex_(model.program) {}

  /// Held integers are rounded. The caller checks whether the result is a solution.
  [[nodiscard]] Point complete(Point point, WorkMeter& meter) {
    point.resize(model_.columns());
    for (const int column : selection_from(held_)) {
      if (model_.integer[column]) point[column] = std::nearbyint(point[column]);
      simplex_.set_bounds(column, point[column], point[column]);
    }
    simplex_.solve(meter);
    for (int column = 0; column < model_.columns(); ++column) {
      const auto [cost, lower, upper] = model_.program.columns[column];
      if (!held_[column]) point[column] = std::max(lower, std::min(simplex_.value(column), upper));
    }
    return point;
  }

 private:
  const Model& model_;
  std::vector<bool> held_;
  lp::Simplex simplex_;
};

}  // namespace kugi::mip
