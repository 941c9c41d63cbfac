#pragma once

#include <span>
#include <vector>

#include "engine/types.hpp"

namespace kugi::dense {

/// Minimise cx over binary x under a few dense rows Ax <= b. All numbers are whole, of either sign.
struct Model {
  std::vector<Cost> costs;
  std::vector<Cost> weights;  ///< Item by item: each item's entries in all the rows.
  std::vector<Cost> capacities;

  [[nodiscard]] int items() const { return size_of(costs); }
  [[nodiscard]] int rows() const { return size_of(capacities); }
  [[nodiscard]] std::span<const Cost> weights_of(int item) const {
    return std::span(weights).subspan(static_cast<std::size_t>(item) * rows(), rows());
  }
  /// The rows, for an LP over the items.
  [[nodiscard]] std::vector<lp::Row> linear_rows() const {
    std::vector<lp::Row> linear(rows());
    for (int row = 0; row < rows(); ++row) {
      linear[row].upper = real(capacities[row]);
      linear[row].entries.reserve(items());
      for (int item = 0; item < items(); ++item) {
        if (const Cost weight = weights_of(item)[row]; weight != 0)
          linear[row].entries.push_back({item, real(weight)});
      }
    }
    return linear;
  }
};

}  // namespace kugi::dense
