#include "engine/mip/incumbent.hpp"

#include <algorithm>

#include "engine/mip/completer.hpp"

namespace kugi::mip {

Incumbent::Incumbent(const Model& model, const Options& options)
    : model_(model),
      options_(options),
      step_(model.objective_step()),
      own_cutoff_(options.cutoff),
      cutoff_(options.shared_cutoff != nullptr ? *options.shared_cutoff : own_cutoff_) {}

// A better solution is a full step better, if the objective has steps and a double can count them.
double Incumbent::cutoff_below(const Point& point, double objective) const {
  if (model_.is_counted_exactly(objective)) return objective - std::max(step_ - 1, 0.0);
  const double tolerance = model_.objective_tolerance(point, options_.tolerance_share);
  const double margin = std::max(step_margin * step_, tolerance);
  return margin < step_ / 2 ? objective - step_ + margin : objective - tolerance;
}

void Incumbent::recall() {
  const Bookmark& bookmark = options_.search.bookmark;
  const std::optional<double> saved_cutoff = bookmark.cutoff();
  if (saved_cutoff && options_.shared_cutoff != nullptr) cutoff_.lower_to(*saved_cutoff);
  const std::optional<Point> point = bookmark.recall<Point>("incumbent");
  if (!point || size_of(*point) != model_.columns()) return;
  if (model_.is_solution(*point)) {
    offer(*point);
  } else if (const double objective = model_.objective(*point); objective >= options_.cutoff) {
    cutoff_.lower_to(cutoff_below(*point, objective));  // the caller has pegged it out, as no improvement
  }
}

void Incumbent::offer(const Point& point) {
  KUGI_ASSERT(model_.is_solution(point));
  const double objective = model_.objective(point);
  const std::scoped_lock lock(mutex_);
  const double cutoff = cutoff_below(point, objective);
  // It is noted first, so that no checkpoint has the cutoff without the solution.
  if (cutoff < cutoff_.value()) options_.search.bookmark.note("incumbent", point);
  // Even a solution that only ties the caller's cutoff must let its node close.
  cutoff_.lower_to(cutoff);
  if (objective >= std::min(objective_, options_.cutoff)) return;
  point_ = point;
  objective_ = objective;
  if (options_.hooks.on_solution) options_.hooks.on_solution(point, objective);
}

bool Incumbent::offer_restored(Point point, double promised, Budget& budget) {
  point = model_.rounded(std::move(point));
  for (int column = 0; column < model_.columns(); ++column) {
    const auto [cost, lower, upper] = model_.program.columns[column];
    if (!model_.integer[column]) point[column] = std::clamp(point[column], lower, upper);
  }
  const auto offer_if_solution = [&] {
    if (!model_.is_solution(point)) return false;
    offer(point);
    const double least_difference = model_.has_integral_objective() ? 1 : model_.objective_tolerance(point);
    return model_.objective(point) <= promised + least_difference / 2;
  };
  if (offer_if_solution()) return true;
  point = Completer(model_, model_.integer).complete(point, budget);
  return offer_if_solution();
}

}  // namespace kugi::mip
