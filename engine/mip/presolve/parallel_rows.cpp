// Rows that are multiples of each other become one, with the tighter sides. A pair of opposite inequalities
// can turn out to be an equation, which substitution then uses.
#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "engine/mip/presolve/workspace.hpp"
#include "lp/random.hpp"

namespace kugi::mip {
namespace {

// Rounding can give two parallel rows different hashes, which only loses the reduction.
std::uint64_t direction_hash(const lp::Row& row) {
  std::uint64_t hash = 0;
  for (const auto [column, value] : row.entries) {
    const auto ratio = static_cast<float>(std::clamp(value / row.entries.front().value, -1e30, 1e30));
    hash = Random(hash + column).next() + std::hash<float>{}(ratio);
  }
  return hash;
}

bool absorb_if_parallel(lp::Row& kept, const lp::Row& other) {
  const double factor = kept.entries.front().value / other.entries.front().value;
  // Scaling a row changes what its tolerance allows.
  const bool is_parallel =
      std::abs(factor) <= 1e3 && std::abs(factor) >= 1e-3 &&
      std::ranges::equal(kept.entries, other.entries, [factor](lp::Entry a, lp::Entry b) {
        return a.index == b.index && std::abs(a.value - factor * b.value) <= 1e-15 * std::abs(a.value) &&
               std::abs(a.value) < 1e9;
      });
  if (!is_parallel) return false;
  const double lower = std::max(kept.lower, factor * (factor > 0 ? other.lower : other.upper));
  const double upper = std::min(kept.upper, factor * (factor > 0 ? other.upper : other.lower));
  if (lower > upper) return false;  // the LP judges whether that is within its tolerance
  kept.lower = lower;
  kept.upper = upper;
  return true;
}

}  // namespace

void merge_parallel_rows(Workspace& work) {
  std::unordered_map<std::uint64_t, lp::Row*> first_of_direction;
  for (lp::Row& row : work.rows()) {
    if (row.entries.size() < 2 || !work.can_go_on()) continue;
    work.meter.spend(80 + 20 * Work{size_of(row.entries)});
    std::ranges::sort(row.entries, {}, &lp::Entry::index);
    const auto [first, is_new] = first_of_direction.try_emplace(direction_hash(row), &row);
    if (!is_new && absorb_if_parallel(*first->second, row)) work.drop(row);
  }
}

}  // namespace kugi::mip
