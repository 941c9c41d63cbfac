// A cost that is concave in one variable, as a MILP holds it: with a binary for the side of the kink.
#pragma once

#include "engine/mip/model.hpp"

namespace kugi {

/// Saves `width` for each unit by which the variable is below `at`.
struct Kink {
  int variable;
  double at, width;

  /// The variable's range must be finite.
  void add_to(mip::Model& model, const lp::Column& range, bool is_integral) const {
    const int saving = model.add_column({-width, 0, at - range.lower}, is_integral);
    const int is_below = model.add_column({0, 0, 1}, true);
    model.add_row({{{saving, 1}, {is_below, range.lower - at}}, -infinity, 0});
    model.add_row({{{variable, 1}, {saving, 1}, {is_below, range.upper - at}}, -infinity, range.upper});
  }
};

}  // namespace kugi
