// Through the installed headers alone.
#include <doctest/doctest.h>

#include <kugi/kugi.hpp>
#include <sstream>
#include <thread>

namespace {

const char* const either_item = "2 5  3 4  4 3  10 9";

TEST_CASE("a problem is parsed, solved from several threads, and evaluated") {
  const kugi::Problem problem = kugi::Problem::parse(either_item);
  CHECK(problem.format() == "mmr-kp");
  kugi::Result other;
  std::thread helper([&] { other = problem.solve({.method = "bd"}); });
  const kugi::Result result = problem.solve();
  helper.join();
  CHECK((result.status == "optimal" && result.objective == 5 && other.objective == 5));
  CHECK(problem.evaluate({kugi::Plan::Kind::items, {1}}).objective == 7);
  CHECK(problem.evaluate({kugi::Plan::Kind::items, {0, 1}}).violation);
}

TEST_CASE("a model is built with certain costs, intervals or scenarios") {
  kugi::LinearModel model{
      true, {{"a", {4}}, {"b", {3}}}, {{.name = "one", .terms = {{0, 1}, {1, 0.5}, {1, 0.5}}, .upper = 1}}};
  CHECK(kugi::Problem::build(model).solve().objective == 4);
  model.variables = {{"a", {4, 10}}, {"b", {3, 9}}};
  CHECK(kugi::Problem::build(model).solve().objective == 5);
  model.scenarios = {"dry", "wet"};
  CHECK(kugi::Problem::build(model).solve().objective == 4);
  model.criterion = "regret";
  CHECK(kugi::Problem::build(model).solve().objective == 0);
}

TEST_CASE("bad input throws, and says why") {
  const kugi::Problem problem = kugi::Problem::parse(either_item);
  const auto refuses = [](auto call, const char* cause) {
    CHECK_THROWS_WITH_AS(call(), doctest::Contains(cause), kugi::InputError);
  };
  refuses([] { return kugi::Problem::read("missing.txt"); }, "missing.txt: cannot open");
  refuses([] { return kugi::Problem::build({false, {{"a", {2, 1}}}}); }, "'a' has its low cost above");
  refuses([] { return kugi::Problem::build({false, {{"a"}}, {{"row", {{1, 1}}}}}); }, "out of range");
  refuses([&] { return problem.solve({.method = "magic"}); }, "no method 'magic'");
  refuses([&] { return problem.solve({.threads = 0}); }, "threads");
  refuses(
      [&] {
        return problem.solve({.start = kugi::Plan{kugi::Plan::Kind::items, {0, 1}}});
      },
      "the start is infeasible");
  refuses([&] { return problem.evaluate({kugi::Plan::Kind::tour, {0, 1}}); }, "of the kind 'tour'");
}

// Every leaf of a complete tree is a little better than the last.
struct Endless : kugi::SearchTree {
  double bound(kugi::Incumbent& /*incumbent*/) override { return -1e9; }
  std::vector<kugi::Decision> peg(kugi::Incumbent& /*incumbent*/) override {
    return {kugi::Decision::at_most(7, 2)};
  }
  std::optional<kugi::Split> branch(kugi::Incumbent& incumbent) override {
    if (depth < 60) return kugi::Split::on(depth, true);
    incumbent.offer({3, 1, 2}, --objective);
    return std::nullopt;
  }
  bool apply(const kugi::Decision& /*decision*/) override { return ++depth > 0; }
  void undo() override { --depth; }

  int depth = 0;
  double objective = 0;
};

TEST_CASE("a problem of one's own gets limits, traces and cancellation") {
  Endless tree;
  std::ostringstream text;
  const auto trace = kugi::trace_to(text);
  const kugi::Result limited = kugi::search(tree, {.node_limit = 100, .listeners = {trace.get()}});
  CHECK((limited.stopped_by == "node-limit" && limited.nodes == 100 && limited.bound == -1e9 &&
         tree.depth == 0));
  CHECK(limited.solution->indices == std::vector{3, 1, 2});
  CHECK(text.str().find(R"("pegged":[{"variable":"x7","relation":"<=","value":2}])") != std::string::npos);
  CHECK(kugi::search(tree, {.time_limit = 0.01}).stopped_by == "time-limit");

  struct Canceller : kugi::Listener {
    void on_solution(const kugi::Progress& /*progress*/, const kugi::Plan& /*plan*/,
                     std::string_view /*source*/) override {
      flag = true;
    }
    std::atomic<bool> flag = false;
  } canceller;
  const kugi::Result cancelled = kugi::search(tree, {.listeners = {&canceller}, .cancel = &canceller.flag});
  CHECK((cancelled.status == "feasible" && cancelled.stopped_by == "interrupt"));
}

}  // namespace
