#include "problems/criteria/mean.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "kugi/error.hpp"

namespace kugi {
namespace {

// The least number that makes all the shares whole, to the 15 digits that count. Each share's continued
// fraction lists the denominators that are worth trying.
std::optional<double> common_denominator(std::span<const double> shares) {
  constexpr double largest_denominator = 1e9;
  double common = 1;
  for (const double share : shares) {
    const double scaled = share * common;
    double earlier = 0;
    double denominator = 1;
    double rest = scaled;
    while (mip::fractionality(scaled * denominator) > 2 * lp::decimal_precision * scaled * denominator) {
      rest = 1 / (rest - std::floor(rest));
      earlier = std::exchange(denominator, std::floor(rest) * denominator + earlier);
      if (common * denominator > largest_denominator) return std::nullopt;
    }
    common *= denominator;
  }
  return common;
}

std::vector<double> given_or_equal_probabilities(const Instance& instance) {
  const int lists = size_of(instance.costs);
  return instance.probabilities.empty() ? std::vector<double>(lists, 1.0 / lists) : instance.probabilities;
}

}  // namespace

std::vector<double> probabilities_of(const Instance& instance) {
  if (instance.probability_fault) throw InputError(*instance.probability_fault);
  return given_or_equal_probabilities(instance);
}

double magnitude_of(const Instance& instance, int list) {
  double sum = std::abs(instance.constant(list));
  for (const double cost : instance.costs[list]) sum += std::abs(cost);
  return sum;
}

ListWeights::ListWeights(const Instance& instance, double share)
    : by_list(instance.costs.size(), 1), total(size_of(by_list)) {
  std::vector<double> shares = given_or_equal_probabilities(instance);
  shares.push_back(share);
  if (const std::optional<double> common = instance.is_integral ? common_denominator(shares) : std::nullopt) {
    double magnitude = 0;
    for (int list = 0; list < size_of(by_list); ++list) {
      magnitude += shares[list] * *common * magnitude_of(instance, list);
    }
    are_exact = magnitude <= 2 * real(largest_sum);
    if (are_exact) total = *common;
  }
  if (!are_exact && instance.probabilities.empty()) return;
  for (int list = 0; list < size_of(by_list); ++list) {
    by_list[list] = are_exact ? std::round(shares[list] * total) : shares[list] * total;
  }
}

Instance mean_of(const Instance& instance) {
  const ListWeights weights(instance);
  std::vector<double> costs(instance.family->variables(), 0);
  std::vector<double> magnitudes = costs;
  double constant = 0;
  for (int list = 0; list < size_of(instance.costs); ++list) {
    const double weight = weights.by_list[list];
    constant += weight * instance.constant(list);
    for (int variable = 0; variable < size_of(costs); ++variable) {
      costs[variable] += weight * instance.costs[list][variable];
      magnitudes[variable] += weight * std::abs(instance.costs[list][variable]);
    }
  }
  // Decimals that cancel leave a trace, which on a variable with no bound would look like a gain.
  std::ranges::transform(costs, magnitudes, costs.begin(), lp::sum_or_zero);
  return {.family = instance.family,
          .costs = {std::move(costs)},
          .scale = {instance.scale.sign, instance.scale.unit * weights.total},
          .is_integral = weights.are_exact,
          .constants = {constant}};
}

}  // namespace kugi
