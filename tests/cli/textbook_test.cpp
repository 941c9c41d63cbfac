// The textbook method, the steps that it shows, and the instances that are drawn for a class.
#include <doctest/doctest.h>

#include <set>

#include "kugi/kugi.hpp"
#include "problems/families/fractions.hpp"
#include "tests/support/files.hpp"

namespace kugi::test {
namespace {

struct NodeLog final : Listener {
  [[nodiscard]] bool wants_details() const override { return true; }
  void on_node(const NodeEvent& node) override { nodes.push_back(node); }

  [[nodiscard]] std::string outline() const {
    std::string text;
    for (const NodeEvent& node : nodes) {
      text += std::to_string(node.parent) + "bpis"[static_cast<int>(node.fate)];
      for (const auto& [name, value] : node.lp_solution) text += " " + fraction_text(value);
      text += "; ";
    }
    return text;
  }

  std::vector<NodeEvent> nodes;
};

NodeLog textbook_tree(const Problem& problem, Settings settings = {}) {
  NodeLog log;
  settings.method = "textbook";
  settings.listeners = {&log};
  CHECK(problem.solve(settings).status == "optimal");
  return log;
}

TEST_CASE("the textbook tree is the one that is drawn by hand, in each order") {
  const Problem problem = Problem::read(example("workshop.lp"));
  const NodeLog depth = textbook_tree(problem);
  CHECK(depth.outline() == "-1b 15/4 9/4; 0s 3 3; 0b 4 9/5; 2b 40/9 1; 3p 4 1; 3s 5 0; 2i; ");
  CHECK(depth.nodes.front().plane->constraints.size() == 2);
  for (const char* order : {"best", "breadth"}) {
    CHECK(textbook_tree(problem, {.node_order = order}).outline() ==
          "-1b 15/4 9/4; 0s 3 3; 0b 4 9/5; 2b 40/9 1; 2i; 3p 4 1; 3s 5 0; ");
  }
}

TEST_CASE("a tie with the incumbent is pruned, and the branching rule is heeded") {
  const Problem apart = Problem::parse("max x + y \n st 10 x <= 11 \n 2 y <= 3 \n general x y \n end");
  CHECK(textbook_tree(apart).nodes.at(1).decision->name == "x");
  CHECK(textbook_tree(apart, {.branch_on = "most-fractional"}).nodes.at(1).decision->name == "y");
  const Problem level =
      Problem::parse("max x + y \n st x + y <= 3 \n 2 x - 2 y <= 1 \n 2 y - 2 x <= 5 \n general x y \n end");
  CHECK(textbook_tree(level).nodes.size() <= 3);
}

TEST_CASE("a cut of the textbook method has whole coefficients, and can close the root") {
  const NodeLog log = textbook_tree(Problem::read(example("workshop.lp")), {.root_cuts = 3});
  CHECK(log.outline() == "-1s 5 0; ");
  CHECK(holds(log.nodes.front().reason, "accepted"));
  const LinearModel::Constraint& cut = log.nodes.front().cuts.at(0);
  CHECK(cut.terms == std::vector<std::pair<int, double>>{{0, 3}, {1, 2}});
  CHECK(cut.upper == doctest::Approx(15));
}

TEST_CASE("an LP shows each pivot of the dual simplex method") {
  using Table = std::vector<std::vector<std::string>>;
  const std::vector<Step> steps = textbook_tree(Problem::read(example("feed.lp"))).nodes.at(0).steps;
  REQUIRE(steps.size() == 3);
  CHECK(steps.front().table.back() == std::vector<std::string>{"ratio", "", "1", "2"});
  CHECK(steps.back().table == Table{{"", "value", "slack_protein=0", "slack_energy=0"},
                                    {"objective", "12", "4/5", "3/5"},
                                    {"oats", "2", "2/5", "-1/5"},
                                    {"maize", "3", "-1/5", "3/5"}});
}

TEST_CASE("a small assignment shows the Hungarian method, whose prices end at the optimum") {
  NodeLog log;
  const Result result =
      Problem::read(example("crews.csv"), {.graph = "assignment"}).solve({.listeners = {&log}});
  CHECK(result.objective == 22);
  const std::vector<Step>& steps = log.nodes.at(0).steps;
  REQUIRE(steps.size() == 6);
  CHECK(steps.front().table.at(1) == std::vector<std::string>{"red", "4", "7", "6", "9", "0"});
  CHECK(holds(steps.back().text, "it takes floor, red moves to roof, green moves to drains"));
  CHECK(holds(steps.back().text, "add up to 22"));
}

TEST_CASE("each seed gives another exercise, whose tree has the size that was asked for") {
  std::set<std::string> models;
  for (const int nodes : {1, 5, 9, 17}) {
    for (const int seed : {1, 2, 3}) {
      const std::string text = generate_instance("lp", {{"nodes", std::to_string(nodes)}}, seed);
      CHECK(textbook_tree(Problem::parse(text)).nodes.size() == static_cast<std::size_t>(nodes));
      CHECK(models.insert(text.substr(text.find("Maximize"))).second);
    }
  }
  CHECK(holds(generate_instance("lp", {}, 3), " 9 x1 + 4 x2\n"));
  CHECK(holds(kugi({"generate", "lp", "--nodes", "4"}).err, "must be odd"));
}

TEST_CASE("the paper's rounding makes an assignment's costs about one lower than the default's") {
  const auto optimum = [](const std::string& rounding) {
    const std::string text = generate_instance(
        "minmax-ap", {{"size", "200"}, {"scenarios", "1"}, {"delta", "0.3"}, {"rounding", rounding}}, 1);
    return *Problem::parse(text).solve().objective;
  };
  CHECK(optimum("nearest") - optimum("paper") == doctest::Approx(200).epsilon(0.3));
}

}  // namespace
}  // namespace kugi::test
