#include "lp/continuous_knapsack.hpp"

#include <algorithm>

#include "lp/invariant.hpp"
#include "lp/safe_bound.hpp"

namespace kugi::lp {

ContinuousKnapsack::Solution ContinuousKnapsack::solve(std::span<const double> profits,
                                                       std::span<const std::int64_t> weights,
                                                       std::int64_t capacity) {
  KUGI_ASSERT(capacity >= 0);
  Solution solution;
  SafeSum value;
  whole_.clear();
  undecided_.clear();
  for (int item = 0; item < size_of(profits); ++item) {
    if (profits[item] > 0) undecided_.push_back({profits[item] / static_cast<double>(weights[item]), item});
  }
  auto first = undecided_.begin();
  auto last = undecided_.end();
  while (first != last) {
    const auto middle = first + (last - first - 1) / 2;
    std::nth_element(first, middle, last, [](Item a, Item b) { return a.efficiency > b.efficiency; });
    std::int64_t weight = 0;
    for (auto item = first; item <= middle; ++item) weight += weights[item->index];
    if (weight <= capacity) {
      capacity -= weight;
      for (; first <= middle; ++first) {
        whole_.push_back(first->index);
        value.add(profits[first->index]);
      }
    } else if (middle != first) {
      last = middle + 1;
    } else {
      solution.critical = first->index;
      solution.price = first->efficiency;
      solution.fraction = static_cast<double>(capacity) / static_cast<double>(weight);
      value.add(solution.fraction * profits[first->index]);
      break;
    }
  }
  value.allow(rounding_error(2, value.value()));
  solution.value = value.at_most();
  return solution;
}

}  // namespace kugi::lp
