#include "problems/criteria/budget/protection.hpp"

#include <algorithm>
#include <cmath>

namespace kugi::budgeted {

double count_of(const std::optional<UncertaintyBudget>& budget, int uncertain) {
  constexpr double steps = 1e9;  // so that 70% of 30 is 21, and no hair more
  if (!budget) return uncertain;
  if (!budget->is_percentage) return std::min<double>(budget->amount, uncertain);
  return std::round(budget->amount * uncertain / 100 * steps) / steps;
}

std::vector<lp::Entry> worst_shares(std::span<const double> deviations, double budget) {
  std::vector<lp::Entry> worst;
  for (int place = 0; place < size_of(deviations); ++place) {
    if (deviations[place] > 0) worst.push_back({place, deviations[place]});
  }
  const int count = std::min(size_of(worst), static_cast<int>(std::ceil(budget)));
  const auto is_worse = [](lp::Entry a, lp::Entry b) {
    return a.value > b.value || (a.value == b.value && a.index < b.index);
  };
  std::ranges::nth_element(worst, worst.begin() + count, is_worse);
  worst.resize(count);
  std::ranges::sort(worst, is_worse);
  for (int rank = 0; rank < count; ++rank) worst[rank].value = std::min(1.0, budget - rank);
  return worst;
}

double threshold_among(std::span<const double> deviations, double budget) {
  if (budget == 0) return infinity;
  const std::vector<lp::Entry> worst = worst_shares(deviations, budget);
  return size_of(worst) < budget ? 0 : deviations[worst.back().index];
}

std::vector<lp::Entry> add_protection(mip::Model& model, std::span<const UncertainTerm> terms,
                                      double budget) {
  std::vector<lp::Entry> sum;
  if (budget == 0) return sum;
  // If all terms deviate, the threshold is 0, and a variable of one sign needs no column.
  const bool has_threshold = budget < size_of(terms);
  const int threshold = has_threshold ? model.add_column({0, 0, infinity}, false) : -1;
  if (has_threshold) sum.push_back({threshold, budget});
  for (const auto [variable, if_positive, if_negative] : terms) {
    const auto [cost, lower, upper] = model.program.columns[variable];
    const double up = upper > 0 ? if_positive : 0;
    const double down = lower < 0 ? -if_negative : 0;
    if (up == 0 && down == 0) continue;
    if (!has_threshold && (lower >= 0 || upper <= 0)) {
      sum.push_back({variable, up + down});
      continue;
    }
    const int excess = model.add_column({0, 0, infinity}, false);
    sum.push_back({excess, 1});
    for (const double slope : {up, down}) {
      if (slope == 0) continue;
      lp::Row row{{{variable, -slope}}, 0, infinity};
      if (has_threshold) row.entries.push_back({threshold, 1});
      row.entries.push_back({excess, 1});
      model.add_row(std::move(row));
    }
  }
  return sum;
}

}  // namespace kugi::budgeted
