#include "engine/mip/cuts/variable_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace kugi::mip {

VariableBounds::VariableBounds(const Model& model, std::span<const Implication> implications)
    : lower_(model.columns()), upper_(model.columns()) {
  for (const lp::Row& row : model.program.rows) {
    for (int place = 0; place < 2 && row.entries.size() == 2; ++place) {
      const auto [column, value] = row.entries[place];
      const auto [binary, slope] = row.entries[1 - place];
      if (model.is_binary(column) || !model.is_binary(binary)) continue;
      add(column, value > 0, {binary, row.upper / value, -slope / value});
      add(column, value < 0, {binary, row.lower / value, -slope / value});
    }
  }
  for (const auto& [binary, value, consequence] : implications) {
    if (model.is_binary(consequence.variable)) continue;
    const lp::Column& range = model.program.columns[consequence.variable];
    const double usual = consequence.is_up() ? range.lower : range.upper;
    if (consequence.is_up() != (consequence.value > usual)) continue;
    const double at_zero = value ? usual : consequence.value;
    add(consequence.variable, !consequence.is_up(),
        {binary, at_zero, (value ? consequence.value : usual) - at_zero});
  }
}

// Probing finds a row's bound again, looser by its tolerance, so a later one must be clearly better.
void VariableBounds::add(int column, bool is_upper, const Bound& bound) {
  constexpr int most_per_column = 30;
  if (!(std::abs(bound.origin) < 1e7 && std::abs(bound.slope) < 1e7 && std::abs(bound.slope) > 1e-4)) return;
  std::vector<Bound>& known = (is_upper ? upper_ : lower_)[column];
  const auto is_as_good = [&, sign = is_upper ? 1 : -1](const Bound& other) {
    return other.binary == bound.binary && sign * (other.origin - bound.origin) < 1e-4 &&
           sign * (other.origin + other.slope - bound.origin - bound.slope) < 1e-4;
  };
  if (size_of(known) < most_per_column && std::ranges::none_of(known, is_as_good)) known.push_back(bound);
}

}  // namespace kugi::mip
