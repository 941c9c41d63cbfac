#include "problems/criteria/regret/hedged_plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"

namespace kugi::regret {

HedgedPlan::HedgedPlan(const Problem& problem, const Selection& start, std::vector<double> multipliers)
    : family_(problem.family),
      rows_(family_.rows()),
      own_rows_(size_of(rows_)),
      multipliers_(std::move(multipliers)),
      point_(mip::indicator(start, problem.variables())) {
  const double least_width = std::max(1.0, problem.mean_width(start));  // or a certain variable would leap
  for (int variable = 0; variable < problem.variables(); ++variable) {
    mobility_.push_back(1 / std::max(least_width, problem.width(variable)));
  }
}

void HedgedPlan::step(std::span<const double> costs, double length, WorkMeter& meter) {
  renew_lazy_rows(meter);
  std::vector<double> reduced(costs.begin(), costs.end());
  for (int row = 0; row < size_of(rows_); ++row) {
    if (multipliers_[row] == 0) continue;
    for (const auto [variable, value] : rows_[row].entries) reduced[variable] -= multipliers_[row] * value;
    meter.spend(2 * Work{size_of(rows_[row].entries)});
  }
  for (int variable = 0; variable < size_of(point_); ++variable) {
    point_[variable] -= length * mobility_[variable] * reduced[variable];
  }
  project(length, meter);
  for (double& value : point_) value = std::clamp(value, 0.0, 1.0);
  meter.spend(4 * Work{size_of(point_)});
}

void HedgedPlan::renew_lazy_rows(WorkMeter& meter) {
  if (!family_.has_lazy_rows()) return;
  for (int row = size_of(rows_) - 1; row >= own_rows_; --row) {
    if (multipliers_[row] != 0) continue;
    rows_.erase(rows_.begin() + row);
    multipliers_.erase(multipliers_.begin() + row);
  }
  for (lp::Row& row : broken_lazy_rows(family_, all_variables(family_), point_, meter)) {
    constexpr double least_breach = 0.1;  // the point is too rough for less to mean anything
    const double sum = lp::activity(row, point_);
    if (std::max(row.lower - sum, sum - row.upper) < least_breach) continue;
    rows_.push_back(std::move(row));
    multipliers_.push_back(0);
  }
}

// Ascent on one row's multiplier at a time (Hildreth), among the variables that are near enough to count.
void HedgedPlan::project(double length, WorkMeter& meter) {
  constexpr int sweeps = 15;  // the next step carries on from these multipliers
  const double out_of_reach = -length / 2;
  std::vector<std::vector<lp::Entry>> near(rows_.size());
  std::vector<double> slopes(rows_.size(), 0);
  Work sweep;
  for (int row = 0; row < size_of(rows_); ++row) {
    double steepest = 0;
    for (const auto [variable, value] : rows_[row].entries) {
      const double slope = length * mobility_[variable] * value * value;
      steepest = std::max(steepest, slope);
      if (point_[variable] < out_of_reach) continue;
      near[row].push_back({variable, value});
      slopes[row] += slope;
    }
    if (near[row].empty()) slopes[row] = steepest * sweeps;  // no sweep will see what the others have done
    meter.spend(2 * Work{size_of(rows_[row].entries)});
    sweep += Work{10 + 4 * size_of(near[row])};
  }
  for (int done = 0; done < sweeps; ++done) {
    for (int row = 0; row < size_of(rows_); ++row) {
      if (slopes[row] == 0) continue;
      double sum = 0;
      for (const auto [variable, value] : near[row]) sum += value * std::clamp(point_[variable], 0.0, 1.0);
      // With no multiplier the sum would be about this. The new one brings it to the nearer side.
      const double unpriced = sum - multipliers_[row] * slopes[row];
      const double multiplier =
          (std::clamp(unpriced, rows_[row].lower, rows_[row].upper) - unpriced) / slopes[row];
      const double change = length * (multiplier - std::exchange(multipliers_[row], multiplier));
      for (const auto [variable, value] : near[row]) point_[variable] += change * mobility_[variable] * value;
    }
  }
  meter.spend(sweeps * sweep);
}

}  // namespace kugi::regret
