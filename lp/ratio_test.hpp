// The bound-flipping ratio test (Fourer; Koberstein's thesis has the details). Along a dual step the
// objective is concave and piecewise linear. A boxed variable at a breakpoint can jump to its other bound
// instead of entering, so the step goes on for as long as the slope is positive.
#pragma once

#include <span>
#include <vector>

namespace kugi::lp {

class RatioTest {
 public:
  struct Breakpoint {
    int variable;
    double pivot;  ///< Positive: how fast the step uses up the reduced cost.
    double ratio;  ///< The step at which it is used up.
    double range;  ///< Upper minus lower bound.
  };

  /// The pivot row and the state of its variables, all of one length.
  struct Row {
    std::span<const double> entries;
    double side;  ///< A variable takes part if side * entry * move is positive.
    const double* move;
    const double* reduced;
    const double* range;
  };
  struct Tolerances {
    double primal, dual, pivot;
  };

  /// The entering variable, or -1 if flipping them all would not repair the leaving one's `infeasibility`.
  [[nodiscard]] int choose(const Row& row, double infeasibility, const Tolerances& tolerances);
  /// The variables to move to their other bound.
  [[nodiscard]] std::span<const Breakpoint> flips() const { return passed_; }

 private:
  void collect(const Row& row, double infeasibility, double least_pivot);
  Breakpoint pop_nearest();
  [[nodiscard]] Breakpoint largest_pivot_near(Breakpoint blocking);
  [[nodiscard]] int step_back_if_unstable(const Breakpoint& entering);

  std::vector<Breakpoint> waiting_, passed_;
  std::vector<double> ratios_;
  double tolerance_ = 0;
};

}  // namespace kugi::lp
