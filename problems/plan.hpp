#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace kugi {

/// A solution in the user's terms.
struct Plan {
  enum class Kind : std::uint8_t { items, assignment, tour, values };

  Kind kind = Kind::items;
  std::vector<int> indices;                            ///< For every kind but `values`.
  std::vector<std::pair<std::string, double>> values;  ///< The non-zero variables, by name.
};

/// The key under which a solution file holds this kind of plan.
[[nodiscard]] constexpr std::string_view name_of(Plan::Kind kind) {
  constexpr std::array<std::string_view, 4> names{"items", "assignment", "tour", "values"};
  return names[static_cast<std::size_t>(kind)];
}

}  // namespace kugi
