// The simplex method's steps, as a student would write them down. The solver keeps no tableau, so each is
// worked out afresh from its basis, in the user's units and with a slack for each row.
#pragma once

#include "lp/simplex.hpp"
#include "problems/families/family.hpp"

namespace kugi::textbook {

/// `model` is the simplex's program in the user's terms, and `family` has the units.
[[nodiscard]] Step pivot_step(const LinearModel& model, const Family& family, const lp::Simplex& simplex,
                              const lp::Pivot& pivot);
[[nodiscard]] Step optimal_step(const LinearModel& model, const Family& family, const lp::Simplex& simplex);

}  // namespace kugi::textbook
