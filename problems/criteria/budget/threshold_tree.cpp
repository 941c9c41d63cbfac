#include "problems/criteria/budget/threshold_tree.hpp"

#include <algorithm>
#include <cmath>

#include "engine/search.hpp"

namespace kugi::budgeted {
namespace {

// None is above the last deviation that the budget reaches when every variable is chosen.
std::vector<double> possible_thresholds(const Problem& problem) {
  if (problem.budget == problem.uncertain_costs) return {0};
  std::vector<double> deviations{0};
  for (const UncertainTerm term : problem.terms) deviations.push_back(term.if_positive);
  std::ranges::sort(deviations);
  if (problem.budget == 0) return {deviations.back()};
  deviations.resize(deviations.size() + 1 - static_cast<std::size_t>(std::ceil(problem.budget)));
  deviations.erase(std::unique(deviations.begin(), deviations.end()), deviations.end());
  return deviations;
}

}  // namespace

ThresholdTree::ThresholdTree(const Problem& problem, const Family& plans, int threads, Run& run)
    : problem_(problem),
      oracle_(plans.make_oracle()),
      threads_(threads),
      run_(run),
      thresholds_(possible_thresholds(problem)),
      bounds_(run.bookmark("thresholds")
                  .recall<std::vector<double>>("bounds")
                  .value_or(std::vector(thresholds_.size(), -infinity))),
      path_{{0, size_of(thresholds_) - 1}} {
  run.raise_bound_on_improvements(std::ranges::min(bounds_));
  if (const auto best = run.best()) pool_.push_back(Solution::of(best->nonzeros));
}

bool ThresholdTree::search(Work effort, Budget& budget) {
  effort_ = effort;
  was_cut_short_ = false;
  SearchOptions options{.publication = {"the threshold, by nominal solves", [](int) { return "threshold"; }},
                        .jump_after = 1};
  if ((options.debug_solution = run_.debug_solution())) {
    std::vector<double>& values = options.debug_solution->values;
    const double threshold = problem_.threshold_of(Solution::at(values, size_of(values)));
    values = {shown(std::min(threshold, thresholds_.back()))};
  }
  Search(*this, run_.cutoff(), std::move(options)).run(budget);
  return was_cut_short_;
}

ThresholdRange ThresholdTree::open_range() const {
  const auto is_open = [this](double bound) { return !run_.cutoff().prunes(bound); };
  const auto first = std::ranges::find_if(bounds_, is_open) - bounds_.begin();
  const auto from_end = std::find_if(bounds_.rbegin(), bounds_.rend(), is_open) - bounds_.rbegin();
  return {thresholds_[first], thresholds_.rbegin()[from_end]};
}

double ThresholdTree::bound(Budget& budget) {
  const auto [first, last] = path_.back();
  const std::span<double> known = std::span(bounds_).subspan(first, last - first + 1);
  gave_up_ = false;
  if (run_.cutoff().prunes(std::ranges::min(known))) return std::ranges::min(known);
  relax(budget);
  // Where a known solution shows that the solve could not prune, the range is split without one.
  if (first == last || solves_ == 0 || !pool_beats_cutoff(budget)) {
    const double proved = solve_relaxation(budget);
    for (double& each : known) each = std::max(each, proved);
    run_.bookmark("thresholds").note("bounds", bounds_);
    run_.raise_bound_on_improvements(std::ranges::min(bounds_));
  }
  return std::ranges::min(known);
}

std::optional<Split> ThresholdTree::branch(Budget& budget) {
  const Node node = path_.back();
  gave_up_ = node.first == node.last || run_.unbounded() || pool_.empty() ||
             (gave_up_ && !pool_beats_cutoff(budget));
  if (gave_up_) return std::nullopt;
  const Child below{Decision::at_most(0, shown(thresholds_[node.middle()]))};
  const Child above{Decision::at_least(0, shown(thresholds_[node.middle() + 1]))};
  const double of_incumbent = problem_.threshold_of(Solution::of(run_.best()->nonzeros));
  return of_incumbent <= thresholds_[node.middle()] ? Split{below, above} : Split{above, below};
}

bool ThresholdTree::apply(const Decision& decision) {
  const Node node = path_.back();
  path_.push_back(decision.is_up() ? Node{node.middle() + 1, node.last} : Node{node.first, node.middle()});
  return true;
}

void ThresholdTree::relax(Budget& budget) {
  const double least = thresholds_[path_.back().first], most = thresholds_[path_.back().last];
  costs_ = problem_.nominal;
  for (const UncertainTerm term : problem_.terms) {
    if (term.if_positive > most) costs_[term.variable] += term.if_positive - least;
  }
  budget.spend(Work{size_of(costs_)});
}

double ThresholdTree::objective_at(double cost) const {
  const double least = thresholds_[path_.back().first];
  return problem_.objective(cost + problem_.constant + std::floor(problem_.budget) * least, least);
}

// The least cost in the relaxation that the cutoff prunes.
double ThresholdTree::cost_at_cutoff() const {
  const double cutoff = run_.cutoff().value();
  if (cutoff == infinity) return infinity;
  const double cost = (cutoff - objective_at(0)) / problem_.steps;
  // The oracle has a tolerance of its own, so this is only to pass over ties.
  if (!problem_.is_integral) return cost - mip::optimality_tolerance(cutoff) / 4;
  for (const double near : {std::floor(cost) - 1, std::floor(cost), std::floor(cost) + 1}) {
    if (objective_at(near) >= cutoff) return near;
  }
  return std::floor(cost) + 2;
}

const Solution* ThresholdTree::cheapest_in_pool(Budget& budget) const {
  const Solution* cheapest = nullptr;
  double least = infinity;
  for (const Solution& solution : pool_) {
    budget.spend(Work{size_of(solution.support)});
    const double cost = solution.quick_cost(costs_);
    if (cost < least) cheapest = &solution;
    least = std::min(least, cost);
  }
  return cheapest;
}

bool ThresholdTree::pool_beats_cutoff(Budget& budget) const {
  return !pool_.empty() && cheapest_in_pool(budget)->cost(costs_) < cost_at_cutoff();
}

double ThresholdTree::solve_relaxation(Budget& budget) {
  const Budget::Slice slice(budget, effort_);
  Oracle::Query query{.costs = costs_,
                      .start = cheapest_in_pool(budget),
                      .below = cost_at_cutoff(),
                      .threads = threads_,
                      .follows_run = true};
  query.observer.on_best = [this](const Scored& best) {
    if (effort_ == unlimited_work) problem_.offer(best.selection, "threshold", run_);
  };
  Oracle::Answer answer = oracle_->solve(query, budget);
  run_.note("nominal_solves", ++solves_);
  for (Oracle::Found& found : answer.solutions) {
    problem_.offer(found.solution, "threshold", run_);
    pool_.push_back(std::move(found.solution));
  }
  if (answer.is_unbounded()) run_.declare_unbounded();
  gave_up_ = !answer.complete;
  was_cut_short_ = was_cut_short_ || (gave_up_ && budget.exhausted());
  if (std::isinf(answer.bound)) return answer.bound;
  // At a single threshold, no solution's objective is above its cost in the relaxation.
  const bool is_solved = answer.complete && path_.back().first == path_.back().last;
  return is_solved || answer.bound >= cost_at_cutoff() ? run_.cutoff().value() : objective_at(answer.bound);
}

// In the user's unit.
double ThresholdTree::shown(double threshold) const {
  return threshold * problem_.steps / problem_.scale.unit;
}

}  // namespace kugi::budgeted
