#include "problems/scenario/problem.hpp"

#include <cstdlib>

#include "lp/safe_bound.hpp"

namespace kugi::scenario {

double Problem::rounding_error() const {
  Cost largest = 0;
  for (const std::vector<Cost>& scenario : costs) {
    Cost sum = 0;
    for (const Cost cost : scenario) sum += std::abs(cost);
    largest = std::max(largest, sum);
  }
  return 4 * lp::rounding_share * real(largest);
}

}  // namespace kugi::scenario
