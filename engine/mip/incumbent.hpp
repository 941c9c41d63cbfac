#pragma once

#include <mutex>

#include "engine/mip/solve.hpp"

namespace kugi::mip {

/// The best solution of the model as it was given, and the cutoff that follows from it. Safe to share.
class Incumbent {
 public:
  /// The arguments must outlive this.
  Incumbent(const Model& model, const Options& options);

  /// Takes back the solution and the cutoff that a checkpoint has.
  void recall();
  /// `point` must be a solution.
  void offer(const Point& point);

  /// Takes what a solution of a presolved model stands for. Rounding errors may have made that infeasible,
  /// or dearer than was `promised`. False if so, and an LP cannot mend it.
  bool offer_restored(Point point, double promised, Budget& budget);

  [[nodiscard]] const Cutoff& cutoff() const { return cutoff_; }
  /// Empty if there is none.
  [[nodiscard]] Point point() const {
    const std::scoped_lock lock(mutex_);
    return point_;
  }
  [[nodiscard]] double objective() const { return objective_; }

 private:
  [[nodiscard]] double cutoff_below(const Point& point, double objective) const;

  const Model& model_;
  const Options& options_;
  double step_;
  Cutoff own_cutoff_;
  Cutoff& cutoff_;
  mutable std::mutex mutex_;  // guards what follows
  Point point_;
  double objective_ = infinity;
};

}  // namespace kugi::mip
