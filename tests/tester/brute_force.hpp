#pragma once

#include <optional>
#include <vector>

#include "kugi/result.hpp"
#include "tests/tester/case.hpp"

namespace kugi::tester {

/// Lists every solution of a case from its definition, with none of the solver's code. Objectives are
/// minimised, and counted in the case's whole costs.
class BruteForce {
 public:
  explicit BruteForce(const Case& drawn);

  /// Infinite if there is no solution, and minus that if the case is unbounded.
  [[nodiscard]] double optimum() const { return optimum_; }
  /// The size of the costs that were summed, for judging rounding errors.
  [[nodiscard]] double magnitude() const { return magnitude_; }
  /// Whether the criterion is relative regret, and the scenarios' optima leave that no meaning.
  [[nodiscard]] bool is_meaningless() const;
  /// Nothing if the plan is not a solution.
  [[nodiscard]] std::optional<double> objective_of(const Plan& plan) const;
  /// The debug solution that the case asks for, if it has a finite optimum.
  [[nodiscard]] std::optional<Plan> followed() const;
  /// The objectives of the best solutions that differ in their integers, in order.
  [[nodiscard]] std::vector<double> least_objectives(int count) const;
  /// The first half of some solution's plan, and the least objective of those that agree with it.
  [[nodiscard]] std::pair<Plan, double> partial_plan() const;

 private:
  using Point = std::vector<double>;

  void list_points(Point& point, int column);
  void list_matrices();
  [[nodiscard]] Point point_of(const Plan& plan) const;
  [[nodiscard]] Plan plan_of(const Point& point) const;
  [[nodiscard]] bool complete(Point& point);
  [[nodiscard]] bool is_feasible(const Point& point) const;
  [[nodiscard]] double cost_of(const Point& point, const std::vector<Cost>& costs) const;
  [[nodiscard]] double best_under(const std::vector<Cost>& costs, double good_enough = -infinity) const;
  [[nodiscard]] double interval_regret(const Point& point, double give_up_at) const;
  [[nodiscard]] double cost_under_budget(const Point& point) const;
  [[nodiscard]] double mean_of_tail(const Point& point, double tail) const;
  [[nodiscard]] double objective_at(const Point& point, double give_up_at = infinity) const;

  const Case& case_;
  std::vector<Point> points_;
  Point best_;
  std::vector<double> origins_;  // by scenario
  bool is_unbounded_ = false;
  double optimum_ = infinity, magnitude_ = 0;
};

}  // namespace kugi::tester
