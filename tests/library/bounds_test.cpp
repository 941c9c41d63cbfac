#include <doctest/doctest.h>

#include <cmath>

#include "kugi/kugi.hpp"
#include "tests/support/files.hpp"

namespace kugi::test {
namespace {

BoundSurvey::Row row_for(const Problem& problem, const OwnBound::Claim& claim,
                         std::optional<double> best = {}) {
  const auto near_optimum = [&](const LinearModel& /*model*/, double incumbent) {
    return std::abs(incumbent) > 3.9 ? claim : OwnBound::Claim{claim.bound};
  };
  const OwnBound own{"mine", "", near_optimum};
  return problem.bounds({}, {.own = {own}, .repeats = 2, .best = best}).rows.back();
}

TEST_CASE("a problem that is built from another's model has the same optimum") {
  for (const char* name :
       {"knapsack.txt", "cover.txt", "assignment.txt", "binary-program.txt", "multi-knapsack.txt",
        "lesson-knapsack.txt", "enumeration.mps", "workshop.lp", "feed.lp"}) {
    INFO(name);
    const Problem problem = Problem::read(example(name));
    const Result again = Problem::build(problem.model()).solve();
    CHECK(again.status == "optimal");
    CHECK(again.objective.value() == doctest::Approx(problem.solve().objective.value()));
  }
}

TEST_CASE("a bound of one's own is measured in the user's terms, and tried on known solutions") {
  // The optimum takes a and b. The sign makes costs of the profits.
  for (const double sign : {1, -1}) {
    const Problem problem = Problem::build(
        {.maximise = sign > 0,
         .variables = {{"a", {sign * 1.5}}, {"b", {sign * 2.5}}, {"c", {sign * 1.25}}, {"fixed", {0}, 0, 0}},
         .constraints = {{.name = "two", .terms = {{0, 1}, {1, 1}, {2, 1}}, .upper = 2}}});
    const BoundSurvey::Row valid = row_for(problem, {sign * 5, {{1, 1}, {1, 1}, {3, 0}}});
    CHECK(valid.bound == sign * 5);
    CHECK(valid.gap == 0.25);
    CHECK(valid.pegged == 1);
    CHECK(valid.share_pegged.value() == doctest::Approx(1.0 / 3));
    CHECK(!valid.fault);
    CHECK(row_for(problem, {sign * 4}).proves);
    CHECK(!row_for(problem, {sign * 4}).fault);
    CHECK(holds(row_for(problem, {sign * 3.99}).fault.value(), "3.99, but a solution has"));
    CHECK(holds(row_for(problem, {sign * 5, {{2, 1}}}).fault.value(), "pegs 'c' at 1"));
    CHECK(holds(row_for(problem, {sign * 5}, sign * 6).fault.value(), "passes the best known value"));
    CHECK_THROWS_AS(row_for(problem, {sign * 5, {{4, 1}}}), InputError);
  }
}

}  // namespace
}  // namespace kugi::test
