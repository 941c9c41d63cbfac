#include "engine/mip/incumbent.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/completer.hpp"

namespace kugi::mip {

Incumbent::Incumbent(const Model& model, const Options& options)
    : model_(model),
      options_(options),
      step_(model.objective_step()),
      is_whole_(model.has_whole_objective()),
      own_cutoff_(options.cutoff),
      cutoff_(options.shared_cutoff != nullptr ? *options.shared_cutoff : own_cutoff_) {}

// A better solution is a whole step better, if the objective has steps.
double Incumbent::cutoff_below(double objective) const {
  const double margin = std::max(1e-3 * step_, 1e-9 * (std::abs(objective) + std::abs(model_.offset)));
  if (margin < step_ / 2 && !(is_whole_ && step_ == 1)) return objective - step_ + margin;
  return is_whole_ ? objective : objective - optimality_tolerance(objective);
}

void Incumbent::offer(const Point& point) {
  const double objective = model_.objective(point);
  const std::scoped_lock lock(mutex_);
  if (objective >= std::min(objective_, options_.cutoff)) return;
  point_ = point;
  objective_ = objective;
  cutoff_.lower_to(cutoff_below(objective));
  if (options_.hooks.on_solution) options_.hooks.on_solution(point, objective);
}

bool Incumbent::offer_restored(Point point, double promised, Budget& budget) {
  for (int column = 0; column < model_.columns(); ++column) {
    const auto [cost, lower, upper] = model_.program.columns[column];
    point[column] =
        model_.integer[column] ? std::nearbyint(point[column]) : std::clamp(point[column], lower, upper);
  }
  const auto keeps_promise = [&](const Point& candidate) {
    return model_.is_solution(candidate) &&
           model_.objective(candidate) <= promised + 1e-6 + 1e-8 * std::abs(promised);
  };
  if (!keeps_promise(point)) {
    if (model_.is_solution(point)) offer(point);
    point = Completer(model_, model_.integer).complete(point, budget);
  }
  if (model_.is_solution(point)) offer(point);
  return keeps_promise(point);
}

Point Incumbent::point() const {
  const std::scoped_lock lock(mutex_);
  return point_;
}

}  // namespace kugi::mip
