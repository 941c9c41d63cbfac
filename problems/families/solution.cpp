#include "problems/families/solution.hpp"

#include <algorithm>

#include "engine/run.hpp"
#include "lp/safe_bound.hpp"

namespace kugi {

Solution Solution::of(std::span<const lp::Entry> nonzeros) {
  Solution solution(selection_of(nonzeros));
  if (std::ranges::count(nonzeros, 1.0, &lp::Entry::value) == size_of(nonzeros)) return solution;
  for (const lp::Entry entry : nonzeros) solution.values.push_back(entry.value);
  return solution;
}

Solution Solution::at(const mip::Point& point, int variables) {
  return of(mip::nonzeros_of({point.begin(), point.begin() + variables}));
}

double Solution::value_of(int variable) const {
  const auto found = std::ranges::lower_bound(support, variable);
  return found != support.end() && *found == variable ? value_at(static_cast<int>(found - support.begin()))
                                                      : 0;
}

std::vector<lp::Entry> Solution::nonzeros() const {
  std::vector<lp::Entry> entries;
  for (int place = 0; place < size_of(support); ++place) entries.push_back({support[place], value_at(place)});
  return entries;
}

mip::Point Solution::point(int variables) const {
  mip::Point point(variables, 0);
  for (int place = 0; place < size_of(support); ++place) point[support[place]] = value_at(place);
  return point;
}

double Solution::cost(std::span<const double> costs, double constant) const {
  lp::SafeSum sum;
  sum.add(constant);
  for (int place = 0; place < size_of(support); ++place) sum.add(costs[support[place]] * value_at(place));
  return sum.value();
}

double Solution::quick_cost(std::span<const double> costs) const {
  if (!values.empty()) return cost(costs);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int place = 0; place < size_of(support); ++place) sum += costs[support[place]];
  return sum;
}

}  // namespace kugi
