#pragma once

#include <span>
#include <vector>

#include "engine/mip/presolve/presolve.hpp"

namespace kugi::mip {

/// Bounds that depend on a binary column, such as "the flow is at most 40 if the arc is open, and else 0".
class VariableBounds {
 public:
  /// origin + slope * binary
  struct Bound {
    int binary;
    double origin, slope;

    [[nodiscard]] double at(const Point& point) const { return origin + slope * point[binary]; }
  };

  /// From the rows with two entries, and from what probing found.
  VariableBounds(const Model& model, std::span<const Implication> implications);

  [[nodiscard]] const std::vector<Bound>& lower(int column) const { return lower_[column]; }
  [[nodiscard]] const std::vector<Bound>& upper(int column) const { return upper_[column]; }

 private:
  void add(int column, bool is_upper, const Bound& bound);

  std::vector<std::vector<Bound>> lower_, upper_;
};

}  // namespace kugi::mip
