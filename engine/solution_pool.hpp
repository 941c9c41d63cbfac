#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "engine/checkpoint/bookmark.hpp"
#include "engine/debug_solution.hpp"
#include "engine/types.hpp"

namespace kugi {

struct Scored {
  Selection selection;
  Cost cost = 0;
};

/// The incumbent of a 0-1 search with integer costs: the best few solutions, and the cutoff that follows from
/// them. `offer` is safe to call from several threads.
class SolutionPool {
 public:
  struct Goal {
    Cost below = no_cost;         ///< Dearer solutions are of no interest.
    Cost good_enough = -no_cost;  ///< One this cheap ends the search, by dropping the cutoff to -infinity.
    int keep = 1;
  };

  /// For a caller who wants to know before the search ends.
  struct Observer {
    std::function<void(const Scored&)> on_best;
    std::function<void(double)> on_bound;
    Bookmark bookmark;  ///< Where a solver that has a long search may save it.
  };

  explicit SolutionPool(const Goal& goal, Observer observer = {});

  /// `selection` must be feasible, but need not be sorted.
  void offer(Selection selection, Cost cost);
  /// No solution below the true cutoff costs less.
  void note_bound(double bound) const {
    if (observer_.on_bound) observer_.on_bound(std::min(bound, true_cutoff()));
  }
  /// Searches as if a solution of this cost were known. Infinity withdraws the guess.
  void guess_cutoff(double guess);
  /// For the searches to check. With runners-up it could be listed and yet beat the cutoff, so it is ignored.
  void follow(DebugSolution solution) {
    if (goal_.keep == 1) debug_solution_ = std::move(solution);
  }
  /// For a bound that `step` puts on every solution below the cutoff.
  void check_bound(double bound, std::string_view step) const {
    if (debug_solution_) debug_solution_->check_bound(bound, cutoff_.value(), step);
  }

  [[nodiscard]] const Cutoff& cutoff() const { return cutoff_; }
  /// The cutoff without any guess.
  [[nodiscard]] double true_cutoff() const { return true_cutoff_.value(); }
  [[nodiscard]] bool wants(Cost cost) const { return !true_cutoff_.prunes(real(cost)); }
  /// Whether the search is the user's own problem, and so worth showing.
  [[nodiscard]] bool is_observed() const { return static_cast<bool>(observer_.on_best); }
  [[nodiscard]] const Bookmark& bookmark() const { return observer_.bookmark; }
  [[nodiscard]] const Goal& goal() const { return goal_; }
  [[nodiscard]] const std::optional<DebugSolution>& debug_solution() const { return debug_solution_; }
  /// Cheapest first.
  [[nodiscard]] const std::vector<Scored>& solutions() const { return solutions_; }

 private:
  Goal goal_;
  Observer observer_;
  std::mutex mutex_;
  std::vector<Scored> solutions_;
  std::optional<DebugSolution> debug_solution_;
  double guess_ = infinity;
  Cutoff cutoff_, true_cutoff_;
};

}  // namespace kugi
