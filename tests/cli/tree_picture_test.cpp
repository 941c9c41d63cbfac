// The still pictures of a search, read back from their text.
#include <regex>
#include <sstream>

#include "kugi/recorders.hpp"
#include "tests/support/json.hpp"

namespace kugi::test {
namespace pictures {
namespace {

// A root whose upper child is visited first, and then as many more roots as make up `nodes`.
std::string drawn_by(std::unique_ptr<Listener> (*make)(std::ostream&), const std::string& name,
                     int nodes = 3) {
  std::ostringstream out;
  const std::unique_ptr<Listener> listener = make(out);
  listener->on_node({.bound = 41.25, .reason = "It branches.", .lp_solution = {{name, 3.75}}});
  for (const int id : {1, 2}) {
    const Decision decision = id == 1 ? Decision::at_least(0, 4) : Decision::at_most(0, 3);
    listener->on_node({.id = id,
                       .parent = 0,
                       .decision = NamedDecision{name, decision},
                       .bound = 28.999999,
                       .fate = Fate::pruned});
  }
  for (int id = 3; id < nodes; ++id) listener->on_node({.id = id, .fate = Fate::infeasible});
  listener->on_finish({});
  return out.str();
}

std::vector<std::vector<double>> numbers_in(const std::string& text, const std::string& pattern) {
  const std::regex wanted(pattern);
  std::vector<std::vector<double>> found;
  for (std::sregex_iterator match(text.begin(), text.end(), wanted), end; match != end; ++match) {
    found.emplace_back();
    for (std::size_t part = 1; part < match->size(); ++part) {
      found.back().push_back(std::stod(match->str(part)));
    }
  }
  return found;
}

std::vector<std::vector<double>> boxes_in(const std::string& svg) {
  return numbers_in(svg, R"re(<rect x="(\S+)" y="(\S+)" width="(\S+)" height="(\S+)")re");
}

TEST_CASE("a picture has fractions, no noise, and the lower child on the left") {
  const std::string svg = drawn_by(tree_svg_to, "x"), tex = drawn_by(tree_tikz_to, "x");
  for (const char* label : {"0: branched", "x = 15/4", "bound 165/4", "2: pruned", "bound 29"}) {
    CHECK_MESSAGE((holds(svg, label) && holds(tex, label)), label);
  }
  CHECK((holds(svg, "x ≤ 3") && holds(tex, R"(x${} \le 3$)") && !holds(svg, "28.99")));
  for (const auto& places : {boxes_in(svg), numbers_in(tex, R"(\) at \((\S+), )")}) {
    REQUIRE(places.size() == 3);
    CHECK((places[2][0] < places[0][0] && places[0][0] < places[1][0]));
  }
}

TEST_CASE("a picture keeps names as text, and says what it left out") {
  CHECK(holds(drawn_by(tree_svg_to, "<a>&"), "&#60;a&#62;&#38; = 15/4"));
  CHECK(holds(drawn_by(tree_tikz_to, R"([\a_%}$)"), R"({[}\textbackslash{}a\_\%\}\$ = 15/4)"));
  CHECK(holds(drawn_by(tree_svg_to, "x", 501), "the first 500 of 501 nodes"));
  CHECK(holds(drawn_by(tree_tikz_to, "x", 101), "the first 100 of 101 nodes"));
}

TEST_CASE("no two boxes of a real tree overlap") {
  Scratch scratch;
  const std::string path = scratch.path("t.svg");
  REQUIRE(kugi({"solve", example("lesson-knapsack.txt"), "--method", "bb", "--threads", "1", "--tree", path})
              .status == 0);
  const auto boxes = boxes_in(read_text(path));
  REQUIRE(boxes.size() == 15);
  for (const auto& one : boxes) {
    CHECK(std::ranges::count_if(boxes, [&one](const auto& other) {
            return one[0] < other[0] + other[2] && other[0] < one[0] + one[2] &&
                   one[1] < other[1] + other[3] && other[1] < one[1] + one[3];
          }) == 1);
  }
}

TEST_CASE("a round's plan falls short of its rival, in its worst scenario, by its regret") {
  Scratch scratch;
  const std::string path = scratch.path("t.jsonl");
  REQUIRE(kugi({"solve", scratch.write("k.txt", two_items), "--method", "ids-h", "--trace", path}).status ==
          0);
  std::istringstream lines(read_text(path));
  int rounds = 0;
  for (std::string line; std::getline(lines, line);) {
    const json round = json::parse(line);
    if (round["event"] != "iteration") continue;
    const auto profit_of = [&round](const char* plan) {
      double sum = 0;
      for (const json& item : round[plan]["items"]) {
        sum += round["worst_scenario"].at("x" + item.dump()).get<double>();
      }
      return sum;
    };
    CHECK(profit_of("rival") - profit_of("plan") == round["objective"].get<double>());
    ++rounds;
  }
  CHECK(rounds >= 2);
}

}  // namespace
}  // namespace pictures
}  // namespace kugi::test
