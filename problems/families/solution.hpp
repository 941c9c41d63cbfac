#pragma once

#include <span>
#include <utility>
#include <vector>

#include "engine/checkpoint/packing.hpp"
#include "engine/mip/model.hpp"

namespace kugi {

/// A solution of any family, by its non-zero variables.
struct Solution {
  Solution() = default;
  Solution(Selection chosen) : support(std::move(chosen)) {}
  [[nodiscard]] static Solution of(std::span<const lp::Entry> nonzeros);
  /// The first `variables` columns of a point.
  [[nodiscard]] static Solution at(const mip::Point& point, int variables);

  [[nodiscard]] double value_at(int place) const { return values.empty() ? 1 : values[place]; }
  [[nodiscard]] double value_of(int variable) const;
  [[nodiscard]] std::vector<lp::Entry> nonzeros() const;
  [[nodiscard]] mip::Point point(int variables) const;
  /// Exact if the costs and the values are integers.
  [[nodiscard]] double cost(std::span<const double> costs, double constant = 0) const;
  /// Exact in the same case. Otherwise large terms that cancel may swallow small ones.
  [[nodiscard]] double quick_cost(std::span<const double> costs) const;
  bool operator==(const Solution&) const = default;

  Selection support;
  std::vector<double> values;  ///< By place in `support`. Empty if all are 1.
};

template <>
struct Layout<Solution> {
  static auto of(auto& solution) { return std::tie(solution.support, solution.values); }
};

}  // namespace kugi
