#include "tests/tester/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kugi::tester {
namespace {

double sum_of(const std::vector<Cost>& coefficients, const std::vector<double>& point) {
  return std::inner_product(point.begin(), point.end(), coefficients.begin(), 0.0);
}

// The most that can go wrong, of these amounts. `uncertain` counts the numbers that could have given one.
double worst_within(const std::string& budget, int uncertain, std::vector<double> amounts) {
  double left = budget.empty() ? uncertain : std::stod(budget);
  if (budget.ends_with('%')) left = left * uncertain / 100;
  std::ranges::sort(amounts, std::greater{});
  double sum = 0;
  for (const double amount : amounts) sum += std::clamp(left--, 0.0, 1.0) * amount;
  return sum;
}

// The row's sides, narrowed by what its coefficients can do at this point.
std::pair<double, double> safe_sides(const Case::Row& row, const std::string& budget,
                                     const std::vector<double>& point) {
  std::vector<double> falls, rises;
  for (int column = 0; column < size_of(row.below); ++column) {
    if (row.below[column] + row.above[column] == 0) continue;
    const double down = -real(row.below[column]) * point[column],
                 up = real(row.above[column]) * point[column];
    falls.push_back(-std::min(down, up));
    rises.push_back(std::max(down, up));
  }
  // Each side is a multiple of 0.05, but for the rounding of its sum.
  const auto narrowed = [&](double side, double sign, const std::vector<double>& amounts) {
    return amounts.empty()
               ? side
               : std::round(20 * (side + sign * worst_within(budget, size_of(amounts), amounts))) / 20;
  };
  return {narrowed(row.lower, 1, falls), narrowed(row.upper, -1, rises)};
}

}  // namespace

BruteForce::BruteForce(const Case& drawn) : case_(drawn) {
  if (drawn.width > 0) {
    list_matrices();
  } else {
    Point point(drawn.variables(), 0);
    list_points(point, 0);
  }
  for (const std::vector<Cost>& costs : drawn.costs) {
    origins_.push_back(drawn.is_regret() ? best_under(costs) : 0);
  }
  for (const Point& point : points_) {
    const double objective = objective_at(point, optimum_);
    if (objective >= optimum_) continue;
    optimum_ = objective;
    best_ = point;
    magnitude_ = std::abs(cost_of(point, drawn.costs.front()));
  }
  if (is_unbounded_) optimum_ = -infinity;
}

void BruteForce::list_points(Point& point, int column) {
  if (column == case_.variables()) {
    if (Point whole = point; complete(whole)) points_.push_back(whole);
    return;
  }
  const Case::Column& range = case_.columns[column];
  if (!range.integer) return list_points(point, column + 1);
  for (point[column] = range.lower; point[column] <= range.upper; ++point[column]) {
    list_points(point, column + 1);
  }
}

void BruteForce::list_matrices() {
  const int height = case_.variables() / case_.width;
  Plan plan{case_.is_tour() ? Plan::Kind::tour : Plan::Kind::assignment, std::vector<int>(case_.width, 0)};
  std::vector<int>& indices = plan.indices;
  if (case_.is_square()) std::iota(indices.begin(), indices.end(), 0);
  const auto advance = [&] {
    if (case_.is_square()) {
      return std::next_permutation(indices.begin() + (case_.is_tour() ? 1 : 0), indices.end());
    }
    return std::ranges::any_of(indices, [height](int& agent) { return (agent = (agent + 1) % height) != 0; });
  };
  do {
    if (const Point point = point_of(plan); is_feasible(point)) points_.push_back(point);
  } while (advance());
}

// Once the integers are set, each continuous column has an interval to itself, and goes to its cheaper end.
bool BruteForce::complete(Point& point) {
  const Point integers = point;
  bool has_ray = false;
  for (int column = 0; column < case_.variables(); ++column) {
    auto [lower, upper, integer, bounded_by_row] = case_.columns[column];
    if (integer) continue;
    for (const Case::Row& row : case_.rows) {
      const double coefficient = real(row.coefficients[column]);
      if (coefficient == 0) continue;
      const double rest = sum_of(row.coefficients, integers);
      const auto [least, most] = safe_sides(row, case_.row_budget, integers);
      lower = std::max(lower, ((coefficient > 0 ? least : most) - rest) / coefficient);
      upper = std::min(upper, ((coefficient > 0 ? most : least) - rest) / coefficient);
    }
    if (lower > upper) return false;
    const Cost cost = (case_.maximise ? -1 : 1) * case_.costs.front()[column];
    const double best = cost > 0 ? lower : upper;
    has_ray = has_ray || (cost != 0 && std::isinf(best));
    point[column] = cost == 0 || std::isinf(best) ? std::clamp(0.0, lower, upper) : best;
  }
  if (!is_feasible(point)) return false;
  is_unbounded_ = is_unbounded_ || has_ray;
  return true;
}

bool BruteForce::is_feasible(const Point& point) const {
  for (int column = 0; column < case_.variables(); ++column) {
    const Case::Column& range = case_.columns[column];
    const double value = point[column];
    if (value < range.lower || value > range.upper || (range.integer && value != std::floor(value))) {
      return false;
    }
  }
  return std::ranges::all_of(case_.rows, [&](const Case::Row& row) {
    double tolerance = 0;
    for (int column = 0; column < case_.variables(); ++column) {
      const double coefficient = real(row.coefficients[column]);
      if (!case_.columns[column].integer && coefficient != 0) {
        tolerance = 2e-6 * std::pow(10, case_.row_places) + 2e-9 * std::abs(coefficient * point[column]);
      }
    }
    const double sum = sum_of(row.coefficients, point);
    const auto [least, most] = safe_sides(row, case_.row_budget, point);
    return sum >= least - tolerance && sum <= most + tolerance;
  });
}

double BruteForce::cost_of(const Point& point, const std::vector<Cost>& costs) const {
  return (case_.maximise ? -1 : 1) * (sum_of(costs, point) + real(case_.constant));
}

double BruteForce::best_under(const std::vector<Cost>& costs, double good_enough) const {
  double best = infinity;
  for (auto point = points_.begin(); point != points_.end() && best > good_enough; ++point) {
    best = std::min(best, cost_of(*point, costs));
  }
  return best;
}

double BruteForce::interval_regret(const Point& point, double give_up_at) const {
  double regret = 0;
  std::vector<Cost> worst(case_.variables());
  for (auto rival = points_.begin(); rival != points_.end() && regret < give_up_at; ++rival) {
    for (int column = 0; column < case_.variables(); ++column) {
      worst[column] = case_.costs[(point[column] > (*rival)[column]) != case_.maximise ? 1 : 0][column];
    }
    regret = std::max(regret, cost_of(point, worst) - cost_of(*rival, worst));
  }
  return regret;
}

double BruteForce::cost_under_budget(const Point& point) const {
  const double sign = case_.maximise ? -1 : 1;
  double cost = sign * real(case_.constant);
  std::vector<double> deviations;
  for (int column = 0; column < case_.variables(); ++column) {
    const double amount = sign * point[column];
    const auto [best, worst] =
        std::minmax({amount * real(case_.costs[0][column]), amount * real(case_.costs[1][column])});
    const double usual = case_.nominal.empty() ? best : amount * case_.nominal[column];
    cost += usual;
    if (case_.costs[0][column] < case_.costs[1][column]) deviations.push_back(worst - usual);
  }
  return cost + worst_within(case_.budget, size_of(deviations), deviations);
}

double BruteForce::mean_of_tail(const Point& point, double tail) const {
  const std::vector<int> odds = case_.odds.empty() ? std::vector(case_.costs.size(), 1) : case_.odds;
  std::vector<std::pair<double, int>> outcomes;
  for (int list = 0; list < size_of(odds); ++list) {
    outcomes.emplace_back(cost_of(point, case_.costs[list]), odds[list]);
  }
  std::ranges::sort(outcomes, std::greater{});
  const double whole = tail * std::accumulate(odds.begin(), odds.end(), 0);
  double left = whole, sum = 0;
  for (const auto& [cost, weight] : outcomes) {
    sum += cost * std::clamp<double>(left, 0, weight);
    left -= weight;
  }
  return sum / whole;
}

double BruteForce::objective_at(const Point& point, double give_up_at) const {
  if (case_.kind == Case::Costs::intervals) {
    return case_.is_regret() ? interval_regret(point, give_up_at) : cost_under_budget(point);
  }
  if (case_.criterion == "expected") return mean_of_tail(point, 1);
  if (case_.criterion == "cvar") return mean_of_tail(point, case_.tail.empty() ? 0.1 : std::stod(case_.tail));
  double worst = -infinity;
  for (int list = 0; list < size_of(case_.costs); ++list) {
    const double measure = case_.criterion == "relative-regret" ? std::abs(origins_[list]) : 1;
    worst = std::max(worst, (cost_of(point, case_.costs[list]) - origins_[list]) / measure);
  }
  return worst;
}

bool BruteForce::is_meaningless() const {
  constexpr double noise = 1e-9;
  const auto [least, most] = std::ranges::minmax(origins_);
  return case_.criterion == "relative-regret" && (is_unbounded_ || (least < noise && most > -noise));
}

BruteForce::Point BruteForce::point_of(const Plan& plan) const {
  Point point(case_.variables(), 0);
  for (const auto& [name, value] : plan.values) point.at(std::stoi(name.substr(1))) = value;
  const int count = size_of(plan.indices);
  for (int place = 0; place < count; ++place) {
    const int index = plan.indices[place];
    point.at(plan.kind == Plan::Kind::items  ? index
             : plan.kind == Plan::Kind::tour ? index * case_.width + plan.indices[(place + 1) % count]
             : case_.is_square()             ? place * case_.width + index
                                             : index * case_.width + place) += 1;
  }
  return point;
}

Plan BruteForce::plan_of(const Point& point) const {
  if (case_.is_model()) {
    Plan plan{Plan::Kind::values};
    for (int column = 0; column < case_.variables(); ++column) {
      plan.values.emplace_back("x" + std::to_string(column), point[column]);
    }
    return plan;
  }
  const Selection chosen = selection_from(point);
  const int width = case_.width;
  if (width == 0) return {Plan::Kind::items, chosen};
  Plan plan{case_.is_tour() ? Plan::Kind::tour : Plan::Kind::assignment, std::vector<int>(width, 0)};
  for (int place = 0; place < width; ++place) {
    if (!case_.is_square()) {
      plan.indices[chosen[place] % width] = chosen[place] / width;
    } else if (!case_.is_tour()) {
      plan.indices[place] = chosen[place] % width;
    } else if (place > 0) {
      plan.indices[place] = chosen[plan.indices[place - 1]] % width;
    }
  }
  return plan;
}

std::optional<Plan> BruteForce::followed() const {
  if (!case_.followed || std::isinf(optimum_)) return std::nullopt;
  return plan_of(*case_.followed == 0 ? best_ : points_[*case_.followed % size_of(points_)]);
}

std::vector<double> BruteForce::least_objectives(int count) const {
  std::vector<double> least;
  for (const Point& point : points_) {
    least.push_back(objective_at(point, size_of(least) == count ? least.back() : infinity));
    std::ranges::sort(least);
    least.resize(std::min(count, size_of(least)));
  }
  return least;
}

std::pair<Plan, double> BruteForce::partial_plan() const {
  const Point& chosen = points_[points_.size() / 2];
  Plan partial = plan_of(chosen);
  partial.indices.resize(partial.indices.size() / 2);
  Selection given;
  for (int column = 0; column < size_of(partial.values) / 2; ++column) {
    if (case_.columns[column].integer) {
      partial.values[given.size()] = partial.values[column], given.push_back(column);
    }
  }
  partial.values.resize(given.size());
  double least = infinity;
  for (const Point& point : points_) {
    const std::vector<int> indices = plan_of(point).indices;
    const bool agrees =
        std::ranges::all_of(given, [&](int column) { return point[column] == chosen[column]; }) &&
        (partial.kind == Plan::Kind::items
             ? std::ranges::includes(indices, partial.indices)
             : std::equal(partial.indices.begin(), partial.indices.end(), indices.begin()));
    if (agrees) least = std::min(least, objective_at(point, least));
  }
  return {partial, least};
}

std::optional<double> BruteForce::objective_of(const Plan& plan) const {
  const Point point = point_of(plan);
  const bool is_solution =
      case_.width > 0 ? std::ranges::find(points_, point) != points_.end() : is_feasible(point);
  return is_solution ? std::optional(objective_at(point)) : std::nullopt;
}

}  // namespace kugi::tester
