#include "engine/mip/heuristics/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kugi::mip {

HeuristicSchedule::HeuristicSchedule(const PresolveChain& chain, const Incumbent& incumbent,
                                     const Options& options, Offer offer)
    : chain_(chain),
      model_(chain.last().model),
      incumbent_(incumbent),
      options_(options),
      offer_(std::move(offer)),
      short_turn_(500 * Work{model_.size()}),
      neighbourhoods_(options.seed + 1),
      random_(options.seed + 2) {}

void HeuristicSchedule::start_without_lp(Budget& budget) {
  try_to_start(jump_to_feasibility, Point(model_.columns(), 0), short_turn_, budget);
  if (!has_cutoff()) run_conflict_search({}, short_turn_, budget);
}

void HeuristicSchedule::start_from_lp(const Point& relaxed, Work root_work, Budget& budget) {
  try_to_start(jump_to_feasibility, relaxed, root_work / 4, budget);
  try_to_start(pump, relaxed, work_per_millisecond + root_work, budget);
}

void HeuristicSchedule::try_to_start(const Heuristic& heuristic, const Point& start, Work effort,
                                     Budget& budget) {
  constexpr double time_share = 0.5;  // of what is left, so the tree gets some
  if (has_cutoff() || has_proof_ || budget.exhausted()) return;
  std::optional<Point> point;
  {
    const Budget::Slice slice(budget, effort, time_share);
    Random random(options_.seed);
    point = heuristic(model_, start, random, budget);
  }
  if (point && model_.is_solution(*point) && options_.hooks.allow(*point, budget)) offer_(*point, budget);
}

// Where its nogoods span few levels it may well finish a proof. Elsewhere only its solutions count.
double HeuristicSchedule::share_for_conflicts() const {
  constexpr double few_levels = 12;
  constexpr double least_share = 0.03, share_for_proof = 0.3, share_for_luck = 0.1, share_for_start = 0.5;
  const double promise = conflict_search_ ? std::min(1.0, few_levels / conflict_search_->mean_levels()) : 1;
  if (!has_cutoff()) return share_for_start * std::max(0.5, promise);
  const double luck = conflict_work_ > Work{} ? 1 - fruitless_work_ / conflict_work_ : 1;
  return std::max({least_share, share_for_proof * promise * promise * promise, share_for_luck * luck});
}

// It suits few models, and those very well, so its share falls fast when it fails.
void HeuristicSchedule::search_locally_if_due(Work all_work, Budget& budget) {
  constexpr double most_share = 0.3, decay = 0.25;
  if (!options_.techniques.uses(Technique::local_search) || options_.hooks.lazy_rows || budget.exhausted()) {
    return;
  }
  const Work owed = all_work * (most_share * std::pow(decay, local_failures_)) - local_work_;
  if (owed < 2 * least_turn() || !has_cutoff()) return;
  const Point guide = chain_.in_last_model(incumbent_.point());
  if (guide.empty()) return;
  const double old_cutoff = incumbent_.cutoff().value();
  const Work effort = std::min(owed, 2 * least_turn() + local_work_);
  std::optional<Point> point;
  {
    const Budget::Slice slice(budget, effort, most_share);
    point = jump_below(old_cutoff, model_, guide, random_, budget);
  }
  if (point) offer_(*point, budget);
  local_work_ += effort;
  local_failures_ = incumbent_.cutoff().value() < old_cutoff ? 0 : local_failures_ + 1;
}

void HeuristicSchedule::search_without_lp(const Point& relaxed, Work all_work, Budget& budget) {
  constexpr Work head_start = 30 * work_per_millisecond;  // an oracle's many easy solves need neither
  if (has_cutoff()) all_work = all_work - head_start;
  search_locally_if_due(all_work, budget);
  const Work owed = all_work * share_for_conflicts() - conflict_work_;
  const bool is_first_rounding = !relaxed.empty() && !has_seen_lp_ && all_work > least_turn();
  if (owed >= least_turn() || is_first_rounding) {
    run_conflict_search(relaxed, std::max(owed, least_turn()), budget);
  }
}

void HeuristicSchedule::run_conflict_search(const Point& relaxed, Work effort, Budget& budget) {
  // Every part of a split search would repeat it.
  if (!options_.techniques.uses(Technique::conflict_search) || options_.hooks.lazy_rows ||
      budget.run().is_part() || budget.exhausted()) {
    return;
  }
  const Cutoff& cutoff = incumbent_.cutoff();
  const double old_cutoff = cutoff.value();
  const Work before = budget.spent();
  if (!conflict_search_) conflict_search_.emplace(model_, cutoff, offer_, chain_.last().debug_solution);
  if (!relaxed.empty() && !std::exchange(has_seen_lp_, true)) {
    conflict_search_->guide_by_lp(relaxed);
  } else if (const Point guide = chain_.in_last_model(incumbent_.point()); !guide.empty()) {
    conflict_search_->guide(guide);
  }
  {
    const Budget::Slice slice(budget, effort);
    conflict_search_->search(budget);
  }
  const Work spent = std::max(effort, budget.spent() - before);
  conflict_work_ += spent;
  fruitless_work_ = cutoff.value() < old_cutoff ? Work{} : fruitless_work_ + spent;
  has_proof_ = conflict_search_->has_proof();
}

void HeuristicSchedule::search_root_neighbourhoods(const Point& relaxed, double bound, Work root_work,
                                                   Budget& budget) {
  const auto is_open = [&] {
    return !incumbent_.cutoff().prunes(bound) && !has_proof_ && !budget.exhausted();
  };
  NeighbourhoodSearch search(options_.seed);
  if (is_open()) search_neighbourhood(search, relaxed, {}, root_work, budget);
  const Point guide = chain_.in_last_model(incumbent_.point());
  if (is_open() && !guide.empty()) search_neighbourhood(search, relaxed, guide, root_work, budget);
}

void HeuristicSchedule::search_neighbourhood_if_due(const Point& relaxed, Work root_work, Work all_work,
                                                    Budget& budget) {
  constexpr int tree_head_start = 3;  // in roots' worth of work, as most small trees need no neighbourhoods
  constexpr int growth = 20;          // each may take this part of the work so far
  if (!neighbourhoods_.is_due(all_work - tree_head_start * root_work)) return;
  search_neighbourhood(neighbourhoods_, relaxed, chain_.in_last_model(incumbent_.point()),
                       root_work + all_work / growth, budget);
}

bool HeuristicSchedule::fill_spare_time(const Point& relaxed, Work own_work, Budget& budget) {
  constexpr int threads = 2;
  search_locally_if_due(threads * own_work, budget);
  const Work before = budget.spent();
  if (relaxed.empty() || !has_seen_lp_ || conflict_work_ <= own_work * (threads * share_for_conflicts())) {
    run_conflict_search(relaxed, least_turn(), budget);
  }
  if (budget.spent() > before || relaxed.empty()) return budget.spent() > before;
  if (!std::exchange(has_started_from_lp_, true)) start_from_lp(relaxed, own_work, budget);
  search_neighbourhood(neighbourhoods_, relaxed, chain_.in_last_model(incumbent_.point()), own_work, budget);
  return true;
}

void HeuristicSchedule::search_neighbourhood(NeighbourhoodSearch& search, const Point& relaxed,
                                             const Point& guide, Work effort, Budget& budget) {
  constexpr Work least_effort = 5 * work_per_millisecond;
  const auto solve_part = [this](const Model& restricted, Budget& own) {
    Options options{.cutoff = incumbent_.cutoff().value(), .hooks = options_.hooks};
    options.techniques = options_.techniques.but_not(Technique::symmetry).but_not(Technique::tree_cuts);
    options.techniques.heuristics = false;
    options.is_heuristic = true;
    options.hooks.on_solution = [&](const Point& point, double /*objective*/) { offer_(point, own); };
    return solve(restricted, own, options).status != lp::Status::unfinished;
  };
  search.take_turn(model_, relaxed, guide, incumbent_.cutoff(), least_effort + effort / 2, solve_part,
                   budget);
}

}  // namespace kugi::mip
