// The columns' bounds give each row a least and a greatest activity. A side beyond that range is redundant,
// and a side at its end forces every column. In between, the room that is left limits each column.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/mip/presolve/rounding_error.hpp"
#include "engine/mip/presolve/workspace.hpp"

namespace kugi::mip {
namespace {

/// A sum of bounds, some of which may be infinite.
struct Extreme {
  long double finite = 0;
  int infinite = 0;

  void add(double coefficient, double bound) {
    if (std::isinf(bound)) {
      ++infinite;
    } else {
      finite += static_cast<long double>(coefficient) * bound;
    }
  }
  [[nodiscard]] double above(double side) const { return static_cast<double>(finite - side); }
};

/// Works on the row's upper side. The lower side gets its turn when the row is negated.
class RowReducer {
 public:
  RowReducer(Workspace& work, lp::Row& row) : work_(work), row_(row) {}

  void reduce(bool bounds_continuous) {
    remove_fixed_columns(work_, row_);
    if (row_.entries.size() == 1) return turn_into_bound();
    // Rounding errors in such a row could pass the tolerances, so the search gets it as it is.
    measure();
    if (magnitude_ > 1e11) return;
    round_sides();
    for (int side = 0; side < 2; ++side) {
      if (row_.upper < infinity) reduce_upper_side(bounds_continuous);
      negate();
    }
    if (row_.lower == -infinity && row_.upper == infinity) return work_.drop(row_);
    for (int side = 0; side < 2; ++side) {
      if (row_.lower == -infinity) shrink_coefficients();
      negate();
    }
  }

 private:
  [[nodiscard]] double tolerance() const {
    return 1e-6 * (largest_ > 0 ? std::min(largest_, 1.0) : 1) + 1e-15 * magnitude_;
  }

  void turn_into_bound() {
    if (row_.entries.front().value < 0) negate();
    const auto [column, value] = row_.entries.front();
    largest_ = value;
    const double rounding = 1e-15 * std::min(std::abs(row_.lower), std::abs(row_.upper));
    work_.tighten(column, row_.lower / value, row_.upper / value,
                  (tolerance() + std::min(rounding, 0.1)) / value);
    work_.drop(row_);
  }

  void measure() {
    least_ = most_ = {};
    for (const auto [column, value] : row_.entries) {
      const auto [cost, lower, upper] = work_.column(column);
      least_.add(value, value > 0 ? lower : upper);
      most_.add(value, value > 0 ? upper : lower);
      largest_ = std::max(largest_, std::abs(value));
      smallest_ = std::min(smallest_, std::abs(value));
      const double reach =
          std::max(std::isinf(lower) ? 1 : std::abs(lower), std::isinf(upper) ? 1 : std::abs(upper));
      magnitude_ = std::max(magnitude_, std::abs(value) * reach);
    }
  }

  void negate() {
    for (lp::Entry& entry : row_.entries) entry.value = -entry.value;
    row_.lower = -std::exchange(row_.upper, -row_.lower);
    std::swap(least_, most_);
    least_.finite = -least_.finite;
    most_.finite = -most_.finite;
  }

  // A row of whole terms takes only multiples of their greatest common divisor.
  void round_sides() {
    Cost divisor = 0;
    for (const auto [column, value] : row_.entries) {
      if (!work_.model.integer[column] || value != std::floor(value)) return;
      if (divisor != 1) divisor = std::gcd(divisor, static_cast<Cost>(value));
    }
    if (divisor == 0) return;
    row_.lower = real(divisor) * std::ceil((row_.lower - tolerance()) / real(divisor));
    row_.upper = real(divisor) * std::floor((row_.upper + tolerance()) / real(divisor));
    if (row_.lower > row_.upper) work_.infeasible = true;
  }

  void reduce_upper_side(bool bounds_continuous) {
    const double negligible = 1e-9 * std::min(smallest_, 1.0);
    if (most_.infinite == 0 && most_.above(row_.upper) <= negligible) {
      row_.upper = infinity;
      return;
    }
    if (least_.infinite > 1) return;
    const double room = -least_.above(row_.upper);
    if (least_.infinite == 0 && room < -tolerance()) {
      work_.infeasible = true;
      return;
    }
    const bool is_forcing = least_.infinite == 0 && room <= negligible;
    for (const auto [column, value] : row_.entries) {
      const auto [cost, lower, upper] = work_.column(column);
      const double helpful = value > 0 ? lower : upper;
      if (is_forcing) {
        work_.fix(column, helpful);
      } else if (std::isinf(helpful) == (least_.infinite == 1) &&
                 (bounds_continuous || work_.model.integer[column])) {
        limit_column(column, value, (std::isinf(helpful) ? 0 : helpful) + room / value);
      }
    }
    if (is_forcing) row_ = {};
    measure();
  }

  void limit_column(int column, double value, double limit) {
    if (std::abs(limit) > 1e8) return;
    const auto [cost, lower, upper] = work_.column(column);
    if (!work_.model.integer[column]) {
      // Two rows can nibble at a continuous bound for ever, so only a real step counts.
      const double gain = value > 0 ? upper - limit : limit - lower;
      const double range = upper - lower < infinity ? upper - lower : 1 + std::abs(limit);
      if (gain < 0.1 * range + 1e-3 || std::abs(value) < 1e-6 * largest_) return;
    }
    work_.tighten(column, value > 0 ? -infinity : limit, value > 0 ? limit : infinity,
                  tolerance() / std::abs(value));
  }

  // If one step of an integer makes the row redundant, a smaller coefficient does that too, and allows fewer
  // fractional points. This is what brings a big M down to size.
  void shrink_coefficients() {
    if (most_.infinite > 0) return;
    double surplus = most_.above(row_.upper);
    const auto shrinks = [&](lp::Entry entry) {
      return work_.model.integer[entry.index] && std::abs(entry.value) > surplus * (1 + 1e-6);
    };
    const auto harmful = [&](lp::Entry entry) {
      return entry.value > 0 ? work_.column(entry.index).upper : work_.column(entry.index).lower;
    };
    if (surplus < 1e-4 * std::min(largest_, 1.0) || std::ranges::none_of(row_.entries, shrinks)) return;
    RoundingError error(row_);
    for (const lp::Entry entry : row_.entries) error.add(entry.value, harmful(entry));
    error.widen(row_, std::min(surplus, 1.0));
    surplus = most_.above(row_.upper);
    if (surplus <= 0) return;

    long double side = row_.upper;
    for (lp::Entry& entry : row_.entries) {
      if (!shrinks(entry)) continue;
      const double shrunk = std::copysign(surplus, entry.value);
      side -= (static_cast<long double>(entry.value) - shrunk) * harmful(entry);
      entry.value = shrunk;
      ++work_.changes;
    }
    row_.upper = static_cast<double>(side);
  }

  Workspace& work_;
  lp::Row& row_;
  Extreme least_, most_;
  double largest_ = 0, smallest_ = infinity;  // of the coefficients
  double magnitude_ = 0;                      // of the largest term
};

}  // namespace

void remove_fixed_columns(Workspace& work, lp::Row& row) {
  Extreme taken;
  RoundingError error(row);
  const auto removed = std::erase_if(row.entries, [&](lp::Entry entry) {
    if (!work.is_fixed(entry.index)) return entry.value == 0;
    taken.add(entry.value, work.column(entry.index).lower);
    error.add(entry.value, work.column(entry.index).lower);
    return true;
  });
  if (removed == 0) return;
  for (double* side : {&row.lower, &row.upper}) {
    // What is left of a side that cancels is rounding error.
    if (std::isfinite(*side)) {
      *side = std::abs(taken.above(*side)) < 1e-15 * std::abs(*side) ? 0 : -taken.above(*side);
    }
  }
  error.widen(row);
}

void reduce_rows(Workspace& work, bool bounds_continuous) {
  for (lp::Row& row : work.rows()) {
    if (!work.can_go_on()) return;
    if (row.entries.empty() && row.lower == -infinity && row.upper == infinity) continue;
    work.meter.spend(40 + 30 * Work{size_of(row.entries)});
    RowReducer(work, row).reduce(bounds_continuous);
  }
}

}  // namespace kugi::mip
