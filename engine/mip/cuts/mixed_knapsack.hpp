#pragma once

#include <optional>
#include <vector>

#include "lp/program.hpp"
#include "lp/work_meter.hpp"

namespace kugi::mip {

/// How far a variable is from a bound, which may depend on a binary: sign * (variable - origin - slope *
/// binary).
struct Offset {
  int variable;
  double sign;
  double origin;
  int binary = -1;
  double slope = 0;
};

/// The sum of the terms is at most `capacity`. Every term's offset is from 0 to its range.
struct MixedKnapsack {
  struct Term {
    Offset offset;
    double coefficient;
    double value;
    double range;
    bool integer;
  };

  /// Measures a term from the other end of its range.
  void complement(Term& term) {
    capacity -= term.coefficient * term.range;
    term = {{term.offset.variable, -term.offset.sign, term.offset.origin + term.offset.sign * term.range},
            -term.coefficient,
            term.range - term.value,
            term.range,
            term.integer};
  }

  std::vector<Term> terms;
  double capacity = 0;
};

/// Its entries are indexed by the knapsack's terms.
struct KnapsackCut {
  std::vector<lp::Entry> entries;
  double side = 0;
  double depth = 0;
};

/// The deepest mixed-integer rounding cut that a short search finds. It may complement terms.
[[nodiscard]] std::optional<KnapsackCut> round_knapsack(MixedKnapsack& knapsack, WorkMeter& meter);

}  // namespace kugi::mip
