// Uncertain rows against brute force: every plan of a small model, under every way to spend a row's budget.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <kugi/kugi.hpp>
#include <numeric>
#include <random>

namespace kugi::test::rows {
namespace {

using Values = std::vector<double>;

constexpr double no_limit = std::numeric_limits<double>::infinity();

struct Interval {
  double low, value, high;
};

struct DrawnRow {
  std::vector<Interval> coefficients;  // by variable
  double lower = -no_limit, upper = no_limit;
  double budget = 0;
};

// Each coefficient goes to either end, or a fraction of the way, or stays.
bool always_holds(const DrawnRow& row, const Values& plan, double budget, std::size_t from = 0,
                  double sum = 0) {
  constexpr double noise = 1e-9;
  if (from == plan.size()) return row.lower - noise <= sum && sum <= row.upper + noise;
  const auto [low, value, high] = row.coefficients[from];
  for (const double share : {0.0, budget - std::floor(budget), std::min(1.0, budget)}) {
    for (const double end : {low, high}) {
      const double term = (value + share * (end - value)) * plan[from];
      if (!always_holds(row, plan, budget - share, from + 1, sum + term)) return false;
      if (share == 0) break;
    }
  }
  return true;
}

double dot(const Values& costs, const Values& plan) {
  return std::inner_product(costs.begin(), costs.end(), plan.begin(), 0.0);
}

class Drawn {
 public:
  static constexpr int size = 4;

  explicit Drawn(unsigned seed) : random_(seed) {
    model.maximise = seed % 2 == 1;
    const bool is_binary = seed % 3 == 0;
    for (int variable = 0; variable < size; ++variable) {
      const double lower = is_binary ? 0 : between(-2, 0);
      model.variables.push_back(
          {fmt::format("x{}", variable), {between(-9, 9)}, lower, lower + (is_binary ? 1 : 2)});
      low.push_back(model.variables.back().costs.front());
      high.push_back(low.back() + between(0, 6));
    }
    const std::array<std::optional<UncertaintyBudget>, 7> budgets{std::nullopt, 0, 0.5,         1,
                                                                  1.5,          2, {{50, true}}};
    files.row_budget = budgets[seed % budgets.size()];
    files.coefficients = "rows";
    files.contents["rows"] = "row,variable,low,high\n";
    for (int count = 1 + static_cast<int>(between(0, 1)); count > 0; --count) add_row(seed % 5 == 0 ? 10 : 1);
    list_plans({});
    for (const Values& each : plans) {
      const auto holds = [&](const DrawnRow& row) { return always_holds(row, each, row.budget); };
      if (std::ranges::all_of(rows_, holds)) robust.push_back(each);
    }
  }

  /// With `low` and `high` as intervals, or as two scenarios.
  [[nodiscard]] Problem with_costs(std::string FileSettings::*table, const std::string& criterion,
                                   std::optional<UncertaintyBudget> budget = {}) const {
    FileSettings own = files;
    own.*table = "costs";
    own.criterion = criterion;
    own.budget = budget;
    own.contents["costs"] = table == &FileSettings::intervals ? "variable,low,high\n" : "variable,dry,wet\n";
    for (int at = 0; at < size; ++at) {
      own.contents["costs"] += fmt::format("x{},{},{}\n", at, low[at], high[at]);
    }
    return Problem::build(model, own);
  }

  [[nodiscard]] double sign() const { return model.maximise ? -1 : 1; }
  [[nodiscard]] double regret(const Values& plan, const Values& costs) const {
    double most = 0;
    for (const Values& rival : robust) most = std::max(most, sign() * (dot(costs, plan) - dot(costs, rival)));
    return most;
  }

  LinearModel model;
  FileSettings files;
  Values low, high;
  std::vector<Values> plans, robust;

 private:
  double between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  void add_row(double divisor) {
    DrawnRow row;
    LinearModel::Constraint stated{fmt::format("r{}", rows_.size())};
    for (int variable = 0; variable < size; ++variable) {
      const double value = between(0, 3) == 0 ? 0 : between(-3, 6);
      const double reach = between(0, 3) == 0 ? 0 : 1;
      const Interval drawn{(value - reach * between(0, 2)) / divisor, value / divisor,
                           (value + reach * between(0, 3)) / divisor};
      row.coefficients.push_back(drawn);
      if (value != 0) stated.terms.emplace_back(variable, drawn.value);
      files.contents["rows"] += fmt::format("{},x{},{},{}\n", stated.name, variable, drawn.low, drawn.high);
      row.budget += drawn.low < drawn.high ? 1 : 0;
    }
    if (const auto& given = files.row_budget) {
      row.budget = given->is_percentage ? row.budget / 2 : given->amount;
    }
    const double kind = between(0, 6);  // two each of at most, at least and a range; and an equation
    if (kind != 2 && kind != 3) row.upper = kind == 6 ? 0 : between(0, 9) / divisor;
    if (kind >= 2) row.lower = kind == 6 ? 0 : between(-7, 1) / divisor;
    stated.lower = row.lower = std::min(row.lower, row.upper);
    stated.upper = row.upper;
    rows_.push_back(row);
    model.constraints.push_back(stated);
  }

  void list_plans(Values start) {
    if (start.size() == size) return plans.push_back(start);
    const LinearModel::Variable& next = model.variables[start.size()];
    for (start.push_back(next.lower); start.back() <= next.upper; ++start.back()) list_plans(start);
  }

  std::mt19937 random_;
  std::vector<DrawnRow> rows_;
};

Plan plan_of(const Values& values) {
  Plan plan{Plan::Kind::values};
  for (const double value : values) plan.values.emplace_back(fmt::format("x{}", plan.values.size()), value);
  return plan;
}

Values values_of(const Plan& plan) {
  Values values(Drawn::size, 0);
  for (const auto& [name, value] : plan.values) values.at(std::stoi(name.substr(1))) = value;
  return values;
}

// `loss` is what is minimised, and `sign` turns it into the objective.
void check_best(const Drawn& drawn, const Problem& problem, double sign, auto loss) {
  REQUIRE(problem.variable_names().size() == Drawn::size);
  if (drawn.robust.empty()) {
    const Result result = problem.solve();
    REQUIRE((result.status == "infeasible" && result.conflict));
    for (const std::string& row : result.conflict->rows) CHECK((row == "r0" || row == "r1"));
    for (const Conflict::Bound& bound : result.conflict->bounds) CHECK(bound.variable.size() == 2);
    return;
  }
  std::vector<Values> ranked = drawn.robust;
  std::ranges::sort(ranked, {}, loss);
  const Result result =
      problem.solve({.start = plan_of(ranked.back()), .debug_solution = plan_of(ranked.front())});
  REQUIRE(result.status == "optimal");
  CHECK(*result.objective == doctest::Approx(sign * loss(ranked.front())));
  CHECK(std::ranges::count(ranked, values_of(*result.solution)) == 1);

  const Result listed = problem.solve({.plans = 3});
  REQUIRE(listed.plans.size() == std::min<std::size_t>(3, ranked.size()));
  for (std::size_t rank = 0; rank < listed.plans.size(); ++rank) {
    CHECK(listed.plans[rank].objective == doctest::Approx(sign * loss(ranked[rank])));
  }
  const Values& kept =
      *std::ranges::find(ranked, ranked.back().front(), [](const Values& plan) { return plan.front(); });
  CHECK(problem.complete(plan_of({kept.front()})).objective == doctest::Approx(sign * loss(kept)));
  for (const BoundSurvey::Row& row : problem.bounds().rows) {
    CHECK(sign * row.bound <= loss(ranked.front()) + 1e-6);
  }
}

TEST_CASE("a plan is feasible just when no use of a row's budget breaks it, and evaluate says what does") {
  int explained = 0;
  for (unsigned seed = 0; seed < 105; ++seed) {
    CAPTURE(seed);
    const Drawn drawn(seed);
    const Problem problem = Problem::build(drawn.model, drawn.files);
    for (const Values& plan : drawn.plans) {
      const Evaluation evaluation = problem.evaluate(plan_of(plan));
      REQUIRE(!evaluation.violation == (std::ranges::count(drawn.robust, plan) == 1));
      if (!evaluation.broken_row) continue;
      ++explained;
      const auto& [name, activity, limit, deviations] = *evaluation.broken_row;
      const LinearModel::Constraint& row = drawn.model.constraints.at(std::stoi(name.substr(1)));
      double sum = 0;
      for (const auto& [variable, value] : row.terms) sum += value * plan[variable];
      for (const auto& [variable, from, to] : deviations) {
        sum += (to - from) * plan[std::stoi(variable.substr(1))];
      }
      REQUIRE(sum == doctest::Approx(activity));
      REQUIRE((limit == row.upper ? sum > limit || sum < row.lower : limit == row.lower && sum < limit));
    }
  }
  CHECK(explained > 100);
}

TEST_CASE(
    "with uncertain rows and certain costs, the best plan is found, and the compact MILP has its value") {
  for (unsigned seed = 0; seed < 105; ++seed) {
    CAPTURE(seed);
    const Drawn drawn(seed);
    const Problem problem = Problem::build(drawn.model, drawn.files);
    check_best(drawn, problem, drawn.sign(),
               [&](const Values& plan) { return drawn.sign() * dot(drawn.low, plan); });
    const Result compact = Problem::parse(problem.convert("lp").text, {.format = "lp"}).solve();
    CHECK(compact.objective.value_or(0.5) == doctest::Approx(problem.solve().objective.value_or(0.5)));
  }
}

TEST_CASE("under each criterion, plans and their rivals are those that uncertain rows leave") {
  for (unsigned seed = 0; seed < 14; ++seed) {
    CAPTURE(seed);
    const Drawn drawn(seed);
    const double sign = drawn.sign();
    check_best(drawn, drawn.with_costs(&FileSettings::scenarios, "worst-case"), sign,
               [&](const Values& plan) {
                 return std::max(sign * dot(drawn.low, plan), sign * dot(drawn.high, plan));
               });
    check_best(drawn, drawn.with_costs(&FileSettings::scenarios, "expected"), sign,
               [&](const Values& plan) { return sign * (dot(drawn.low, plan) + dot(drawn.high, plan)) / 2; });
    check_best(drawn, drawn.with_costs(&FileSettings::scenarios, "cvar"), sign, [&](const Values& plan) {
      return std::max(sign * dot(drawn.low, plan), sign * dot(drawn.high, plan));  // the tail lies in one
    });
    check_best(drawn, drawn.with_costs(&FileSettings::scenarios, "regret"), 1, [&](const Values& plan) {
      return std::max(drawn.regret(plan, drawn.low), drawn.regret(plan, drawn.high));
    });
    check_best(drawn, drawn.with_costs(&FileSettings::intervals, "worst-case", 1), sign,
               [&](const Values& plan) {
                 Values favourable(Drawn::size);
                 double most = 0;
                 for (int at = 0; at < Drawn::size; ++at) {
                   most = std::max(most, (drawn.high[at] - drawn.low[at]) * std::abs(plan[at]));
                 }
                 for (int at = 0; at < Drawn::size; ++at) {
                   favourable[at] = sign * plan[at] > 0 ? drawn.low[at] : drawn.high[at];
                 }
                 return sign * dot(favourable, plan) + most;
               });
    check_best(drawn, drawn.with_costs(&FileSettings::intervals, "regret"), 1, [&](const Values& plan) {
      double most = 0;
      for (int corner = 0; corner < 1 << Drawn::size; ++corner) {
        Values costs;
        for (int at = 0; at < Drawn::size; ++at) {
          costs.push_back((corner >> at & 1) == 1 ? drawn.high[at] : drawn.low[at]);
        }
        most = std::max(most, drawn.regret(plan, costs));
      }
      return most;
    });
  }
}

TEST_CASE("a knapsack with a row budget has the optimum of its compact MILP, as a packing or as a cover") {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const bool is_packing = seed % 2 == 0;
    LinearModel model{.maximise = is_packing, .constraints = {{"load"}}, .constant = 7};
    (is_packing ? model.constraints[0].upper : model.constraints[0].lower) = 25.5;
    FileSettings files{.coefficients = "rows", .row_budget = 0.7 + seed % 4 * 1.1};
    files.contents["rows"] = "row,variable,±\n";
    for (int item = 0; item < 14; ++item) {
      const auto tenths = [&random](int least) { return (least + static_cast<int>(random() % 70)) / 10.0; };
      model.variables.push_back({fmt::format("x{}", item), {tenths(-5)}});
      model.constraints[0].terms.emplace_back(item, tenths(seed % 3 == 0 ? -9 : 20));
      files.contents["rows"] += fmt::format("load,x{},{}\n", item, tenths(0) / 2);
    }
    const Problem problem = Problem::build(model, files);
    const Result compact = problem.solve({.method = "bc"});
    const Result result = problem.solve({.debug_solution = compact.solution});
    REQUIRE(result.status == compact.status);
    CHECK(result.objective == compact.objective);
    if (result.solution) CHECK(problem.evaluate(*result.solution).objective == result.objective);
  }
}

TEST_CASE("an LP's prices are for the user's rows, in any units") {
  for (const double unit : {1.0, 1e-6, 1e6}) {
    // With one of the two off, 2x + 2y + max(x, y) <= 10, so x = y = 2; and each unit of room is worth 0.4.
    const LinearModel model{true,
                            {{"x", {1 / unit}, 0, no_limit, false}, {"y", {1 / unit}, 0, no_limit, false}},
                            {{"room", {{0, 2}, {1, 2}}, -5 * unit, 10 * unit}}};
    const Problem problem =
        Problem::build(model, {.contents = {{"rows", "row,variable,low,high\nroom,x,1,3\nroom,y,1,3"}},
                               .coefficients = "rows",
                               .row_budget = 1});
    const Result result = problem.solve();
    CHECK(*result.objective == doctest::Approx(4));
    CHECK(!problem.violation(*result.solution));
    CHECK(problem.evaluate({Plan::Kind::values, {}, {{"x", 4 * unit}}}).broken_row->activity / unit ==
          doctest::Approx(12));
    const Prices prices = *problem.prices(*result.solution);
    REQUIRE((prices.duals.size() == 1 && prices.reduced_costs.size() == 2));
    CHECK(prices.duals.front() * unit == doctest::Approx(0.4));
  }
}

}  // namespace
}  // namespace kugi::test::rows
