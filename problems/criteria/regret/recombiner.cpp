#include "problems/criteria/regret/recombiner.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "engine/search.hpp"

namespace kugi::regret {

bool Recombiner::applies() const {
  constexpr int most_variables = 10'000;  // its cuts span them all, whatever the core
  return problem_.family.is_binary() && problem_.variables() <= most_variables;
}

Selection Recombiner::choose_core(std::span<const Solution* const> parents) const {
  const double wanted = size_of(parents.front()->support) + extra_variables_;
  Selection core;
  for (const Solution* parent : parents) {
    Selection joined;
    std::ranges::set_union(core, parent->support, std::back_inserter(joined));
    core = std::move(joined);
    if (size_of(core) >= wanted) break;
  }
  return core;
}

bool Recombiner::search(std::span<const Solution* const> parents, Work effort, Budget& budget) {
  constexpr double growth = 1.1, shrinkage = 0.8;  // so that most searches end
  constexpr double most_unused = 5;
  constexpr double most_cells = 1e5;  // or a search would hardly get past its first dive
  const Run& run = budget.run();
  const Selection core = choose_core(parents);
  const int extra = size_of(core) - size_of(parents.front()->support);
  if (extra == 0 || !CutTree::takes(problem_, core, most_cells)) return false;

  cutoff_.lower_to(run.cutoff().value());
  if (!tree_) tree_.emplace(problem_, core, rivals_, std::make_shared<CutTree::RootCuts>(), run, cutoff_);
  tree_->start_again(core);
  Search among_core(*tree_, cutoff_);
  const Budget::Slice slice(budget, effort);
  extra_variables_ = among_core.run(budget, unlimited_work).complete
                         ? std::min(growth * std::max(extra_variables_, 1.0), extra + most_unused)
                         : shrinkage * extra_variables_;
  return true;
}

double Recombiner::promise() const {
  constexpr double ample_extra_variables = 20, least = 0.02;
  return std::clamp(std::pow(extra_variables_ / ample_extra_variables, 2), least, 1.0);
}

}  // namespace kugi::regret
