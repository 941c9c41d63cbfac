// Rounds of cuts at the root, for as long as they lift the bound.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/branch_and_cut.hpp"
#include "engine/mip/cuts/cut_finder.hpp"

namespace kugi::mip {

double BranchAndCut::cut_root(const CutFinder& finder, Budget& budget) {
  constexpr int most_rounds = 100;
  constexpr int patience = 3;  // rounds in a row that gain next to nothing
  double best = bound(budget);
  const double first_objective = objective_;
  Relaxation uncut = relaxation_;
  double last_objective = objective_;
  for (int round = 0, idle = 0; round < most_rounds && idle < patience; ++round) {
    if (cutoff_->prunes(best) || !is_fractional() || budget.exhausted()) break;
    std::vector<FoundCut> cuts = finder.find(relaxation_, domain_, budget);
    if (cuts.empty()) break;
    relaxation_.age_cuts(2);
    for (FoundCut& cut : cuts) add_row(std::move(cut.row), cut.source);
    best = std::max(best, bound(budget));
    const double gain = objective_ - std::exchange(last_objective, objective_);
    idle = gain > 0.005 * (objective_ - first_objective) + 1e-9 * (1 + std::abs(objective_)) ? 0 : idle + 1;
  }
  // Cuts that have not moved the bound would only slow the LP down.
  if (is_fractional() && !cutoff_->prunes(best) &&
      objective_ - first_objective <= 1e-7 * (1 + std::abs(objective_))) {
    relaxation_ = std::move(uncut);
    bound(budget);
  }
  if (status_ == lp::Status::optimal) relaxation_.retire_slack_cuts();
  return best;
}

double BranchAndCut::fixed_share() const {
  const auto fixed =
      std::ranges::count_if(integers_, [this](int column) { return domain_.is_fixed(column); });
  return real(fixed) / std::max(1, size_of(integers_));
}

Model BranchAndCut::tightened_model() const {
  Model model = *model_;
  for (int column = 0; column < model.columns(); ++column) {
    lp::Column& range = model.program.columns[column];
    range = {range.cost, domain_.lower(column), domain_.upper(column)};
  }
  std::vector<const lp::Row*> cuts;
  relaxation_.list_cuts(cuts);
  for (const lp::Row* cut : cuts) model.add_row(*cut);
  return model;
}

}  // namespace kugi::mip
