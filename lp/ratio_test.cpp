#include "lp/ratio_test.hpp"

#include <algorithm>
#include <cmath>

#include "lp/program.hpp"
#include "lp/vectorised.hpp"

namespace kugi::lp {
namespace {

constexpr auto farther = [](const RatioTest::Breakpoint& a, const RatioTest::Breakpoint& b) {
  return a.ratio > b.ratio;
};

}  // namespace

// No step passes a variable whose flip alone would use up the slope, which rules out most breakpoints.
KUGI_VECTORISED void RatioTest::collect(const Row& row, double infeasibility, double least_pivot) {
  constexpr double never = 1e300;
  constexpr int block = 8;
  const int count = size_of(row.entries);
  ratios_.resize(count + block);
  double* const ratios = ratios_.data();
  const double* const entries = row.entries.data();
  const double* const move = row.move;
  const double* const reduced = row.reduced;
  const double* const range = row.range;
  const double side = row.side;
  const double tolerance = tolerance_;
  double longest = never / 2;
#pragma omp simd reduction(min : longest)
  for (int variable = 0; variable < count; ++variable) {
    const double pivot = side * entries[variable] * move[variable];
    const double reciprocal = 1 / pivot;
    const double quotient = reduced[variable] * move[variable] * reciprocal;
    const double ratio = pivot > least_pivot ? quotient : never;
    const double reach = ratio + tolerance * std::abs(reciprocal);
    const double limit = pivot * range[variable] >= infeasibility ? reach : never;
    longest = limit < longest ? limit : longest;
    ratios[variable] = ratio;
  }
  std::fill_n(ratios + count, block, never);
  for (int first = 0; first < count; first += block) {
    double least = never;
#pragma omp simd reduction(min : least)
    for (int place = 0; place < block; ++place) {
      least = ratios[first + place] < least ? ratios[first + place] : least;
    }
    if (least > longest) continue;
    for (int variable = first; variable < first + block; ++variable) {
      if (ratios[variable] <= longest) {
        waiting_.push_back({variable, std::abs(entries[variable]), ratios[variable], range[variable]});
      }
    }
  }
}

RatioTest::Breakpoint RatioTest::pop_nearest() {
  std::pop_heap(waiting_.begin(), waiting_.end(), farther);
  const Breakpoint nearest = waiting_.back();
  waiting_.pop_back();
  return nearest;
}

int RatioTest::choose(const Row& row, double infeasibility, const Tolerances& tolerances) {
  waiting_.clear();
  passed_.clear();
  tolerance_ = tolerances.dual;
  collect(row, infeasibility, tolerances.pivot);
  double slope = infeasibility;
  std::make_heap(waiting_.begin(), waiting_.end(), farther);
  while (!waiting_.empty()) {
    const Breakpoint point = pop_nearest();
    slope -= point.pivot * point.range;
    if (slope <= tolerances.primal) return step_back_if_unstable(largest_pivot_near(point));
    passed_.push_back(point);
  }
  return -1;
}

// Harris's idea: overshoot by up to the tolerance, if that buys a larger pivot.
RatioTest::Breakpoint RatioTest::largest_pivot_near(Breakpoint blocking) {
  double reach = blocking.ratio + tolerance_ / blocking.pivot;
  for (const Breakpoint& point : waiting_) {
    if (point.ratio < reach) reach = std::min(reach, point.ratio + tolerance_ / point.pivot);
  }
  for (const Breakpoint& point : waiting_) {
    if (point.ratio <= reach && point.pivot > blocking.pivot) blocking = point;
  }
  return blocking;
}

int RatioTest::step_back_if_unstable(const Breakpoint& entering) {
  double largest = 0;
  for (const Breakpoint& point : passed_) largest = std::max(largest, point.pivot);
  const double acceptable = 0.02 * std::min(largest, 1.0);
  if (entering.pivot >= acceptable) return entering.variable;
  while (passed_.back().pivot < acceptable) passed_.pop_back();
  const int variable = passed_.back().variable;
  passed_.pop_back();
  return variable;
}

}  // namespace kugi::lp
