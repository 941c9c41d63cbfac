#pragma once

#include <span>
#include <vector>

#include "lp/safe_bound.hpp"
#include "lp/work_meter.hpp"

namespace kugi {

/// The LP of a family's rows, solved again and again under changing costs. Belongs to one thread.
class Relaxation {
 public:
  struct Solved {
    std::vector<double> multipliers;  ///< By row; positive where the lower side binds.
    lp::ProvenBound proof;
  };

  virtual ~Relaxation() = default;
  /// If the meter runs out, what it returns is still valid, and the next solve carries on.
  [[nodiscard]] virtual Solved solve(std::span<const double> costs, WorkMeter& meter) = 0;
};

}  // namespace kugi
