#include "engine/debug_solution.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace kugi {

LostSolution::LostSolution(std::string_view step)
    : std::logic_error(std::string("the debug solution was lost by ").append(step)) {}

bool DebugSolution::obeys(const lp::Row& row) const {
  double room = 1e-5;
  for (const auto [variable, value] : row.entries) room += 1e-12 * std::abs(value * values[variable]);
  const double sum = lp::activity(row, values);
  return sum >= row.lower - room && sum <= row.upper + room;
}

std::optional<DebugSolution> in_part(const std::optional<DebugSolution>& whole, std::span<const int> kept,
                                     std::span<const int> ones) {
  if (!whole) return std::nullopt;
  DebugSolution part{{}, whole->objective, whole->tolerance};
  std::vector<double> allowed(whole->values.size(), 0);
  for (const int variable : ones) allowed[variable] = 1;
  for (const int variable : kept) allowed[variable] = part.values.emplace_back(whole->values[variable]);
  if (allowed != whole->values) return std::nullopt;
  return part;
}

std::optional<DebugSolution> after_pegging(const std::optional<DebugSolution>& whole,
                                           std::span<const int> kept, std::span<const int> ones,
                                           double cutoff, std::string_view step) {
  std::optional<DebugSolution> part = in_part(whole, kept, ones);
  if (whole) whole->check(part.has_value(), cutoff, step);
  return part;
}

bool PathChecker::obeys_all(Decisions path) const {
  return std::ranges::all_of(path, [this](const Decision& step) { return solution_->obeys(step); });
}

void PathChecker::check_children(const std::optional<Split>& split) const {
  if (!split) return solution_->check(false, cutoff_.value(), "the closing of a leaf");
  const Child& child = solution_->obeys(split->first.decision) ? split->first : split->second;
  solution_->check(solution_->obeys(child.decision), cutoff_.value(), "branching");
  solution_->check_bound(child.bound, cutoff_.value(), "the bound that branching gave a child");
}

}  // namespace kugi
