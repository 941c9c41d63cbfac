// The regret methods for a model that has more than binary columns, or costs that cannot be made whole. They
// follow those in problems/regret/, but a solution is a point, and sums are in floating point.
//   mixed_judge.cpp     regrets, rivals and the midpoint
//   mixed_ds.cpp        ds, ids-h, ids-b and cs
//   mixed_benders.cpp   bd, bc and auto
#pragma once

#include <mutex>
#include <optional>

#include "problems/model/interval_model.hpp"

namespace kugi::mixed {

/// Evaluates solutions for the run, and remembers their rivals. Safe to share between threads.
class Judge {
 public:
  Judge(const IntervalModel& model, const SolveOptions& options) : model_(model), options_(options) {}

  [[nodiscard]] const IntervalModel& model() const { return model_; }
  [[nodiscard]] const SolveOptions& options() const { return options_; }
  /// For a tree that is to be seen.
  [[nodiscard]] mip::Options tree_options(std::string title) const;

  /// First sets the continuous columns to their best. `point` may have further columns after the model's.
  IntervalModel::Assessment evaluate(mip::Point point, std::string_view source, Budget& budget);
  IntervalModel::Assessment evaluate_as_given(const mip::Point& point, std::string_view source,
                                              Budget& budget);
  /// Solves one scenario, and evaluates its solution. False if there is none; the run is told if that is
  /// because the model is infeasible or unbounded.
  bool try_scenario(FixedScenario scenario, double time_share, Budget& budget);

  void add_rival(const mip::Point& rival);
  [[nodiscard]] std::vector<mip::Point> rivals() const;

  /// What a regret must be below, to be better than the run's.
  [[nodiscard]] double cutoff(const Run& run) const;
  /// Reports a bound. One that reaches the cutoff proves the run's solution optimal.
  void prove(double bound, Run& run) const;

 private:
  const IntervalModel& model_;
  const SolveOptions& options_;
  std::atomic<double> magnitude_ = 0;           // of the incumbent's cost or its rival's; sets the tolerance
  std::atomic<double> least_cost_ = -infinity;  // in any scenario
  mutable std::mutex mutex_;
  std::vector<mip::Point> rivals_;
};

void solve(const IntervalModel& model, const std::optional<mip::Point>& start, const SolveOptions& options,
           Budget& budget);

// These expect the midpoint to have been tried.

/// Runs `ds`, `ids-h`, `ids-b` or `cs`.
void substitute_duals(std::string_view method, Judge& judge, Budget& budget);
/// The master problem over the judge's rivals. Its last column is the cost of the best of them.
[[nodiscard]] mip::Model master_model(const Judge& judge);
void decompose(Judge& judge, Budget& budget);
/// `is_eager` also looks for rivals against the root's fractional points.
void branch_and_cut(Judge& judge, bool is_eager, Budget& budget);

}  // namespace kugi::mixed
