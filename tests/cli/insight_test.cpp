// The ways to look inside a search: traces, trees, narration and the bound table.
#include <map>
#include <sstream>

#include "tests/support/json.hpp"

namespace kugi::test {
namespace {

using Events = std::map<std::string, std::vector<json>>;

Events trace_of(std::vector<std::string> words) {
  Scratch scratch;
  words.insert(words.begin(), "solve");
  words.insert(words.end(), {"--trace", scratch.path("t.jsonl.gz"), "--node-limit", "3000"});
  const json result = json_of(words);
  Events events;
  std::istringstream lines(read_text(scratch.path("t.jsonl.gz")));
  for (std::string line; std::getline(lines, line);) {
    const json event = json::parse(line);
    events[event["event"]].push_back(event);
  }
  REQUIRE(events["start"].at(0)["version"] == 1);
  REQUIRE(events["finish"].at(0)["result"] == result);
  REQUIRE(events["incumbent"].back()["solution"] == result["solution"]);
  return events;
}

TEST_CASE("every exact method traces a forest, on any number of threads") {
  Scratch scratch;
  const std::string tour = scratch.write("tour.txt", kugi({"generate", "mmr-tsp", "--size", "7"}).out);
  const std::map<std::string, std::vector<std::string>> methods{
      {example("subset-sum.txt"), {"auto", "ids-h", "ids-b", "cs", "bd", "bc"}},
      {example("assignment.txt"), {"auto"}},
      {tour, {"bb", "cs"}},
      {example("maxmin-knapsack.txt"), {"auto", "bb", "peg", "virtual-peg"}},
      {example("minmax-assignment.txt"), {"auto", "peg"}},
      {example("enumeration.mps"), {"auto", "bc", "enumerate"}},
      {example("depots.lp"), {"auto"}},
      {scratch.write("t.tsp",
                     "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                     "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 9 8 1 0 7 9 9 6 0 1 5 9 1 0\nEOF\n"),
       {"bc"}}};
  for (const auto& [file, names] : methods) {
    const std::string path = file;  // Clang 14 cannot capture a structured binding
    for (const std::string& method : names) {
      INFO(method, " on ", path);
      const std::vector<json> nodes =
          trace_of({file, "--method", method, "--threads", method == "bc" ? "2" : "1"})["node"];
      REQUIRE(!nodes.empty());
      for (int id = 0; id < size_of(nodes); ++id) {
        const json& parent = nodes[id]["parent"];
        REQUIRE(nodes[id]["id"] == id);
        REQUIRE(nodes[id]["decision"].is_null() == parent.is_null());
        REQUIRE((parent.is_null() ? nodes[id].contains("search")
                                  : parent < id && nodes[parent.get<int>()]["fate"] == "branched"));
      }
    }
  }
}

TEST_CASE("a trace's decisions and pegs, by name, never rule out the optimum before it is found") {
  Scratch scratch;
  int pegs = 0;
  for (int seed = 1; seed <= 12; ++seed) {
    const std::string file =
        scratch.write("m.mps", kugi({"generate", "mps", "--size", "30", "--seed", std::to_string(seed)}).out);
    Events events = trace_of({file, "--threads", "1", "--heuristics", "off", "--cuts", "off"});
    const json& result = events["finish"][0]["result"];
    const auto agrees = [&](const json& step) {
      return result["solution"]["values"].value(step["variable"].get<std::string>(), 0) == step["value"];
    };
    std::vector<bool> holds_optimum;
    for (const json& node : events["node"]) {
      holds_optimum.push_back(node["parent"].is_null() ||
                              (holds_optimum[node["parent"].get<int>()] && agrees(node["decision"])));
      if (!holds_optimum.back() || node["cutoff"] <= result["objective"]) continue;
      REQUIRE(node["bound"] <= result["objective"]);
      for (const json& peg : node["pegged"]) REQUIRE(agrees(peg));
      pegs += size_of(node["pegged"]);
    }
  }
  CHECK(pegs > 0);
}

TEST_CASE("each round of cs has a growing core, and a cut") {
  const std::vector<json> rounds = trace_of({example("knapsack.txt"), "--method", "cs"})["iteration"];
  REQUIRE(rounds.size() > 1);
  CHECK(rounds.front()["core"].size() < rounds.back()["core"].size());
  for (const json& round : rounds) CHECK((round["cut"]["terms"].size() == 8 && round["objective"] >= 28));
}

TEST_CASE("names from a file stay text in a page and in DOT") {
  Scratch scratch;
  std::string model = kugi({"generate", "mps", "--size", "8"}).out;
  for (std::size_t at = 0; (at = model.find(" x", at)) != std::string::npos;) {
    model.replace(at, 2, R"( </script>"\N&lt;)");
  }
  const std::string file = scratch.write("m.mps", model);
  for (const char* tree : {"t.html", "t.dot"}) {
    REQUIRE(kugi({"solve", file, "--method", "enumerate", "--tree", scratch.path(tree)}).status == 0);
  }
  CHECK(holds(read_text(scratch.path("t.html")), R"(\u003c/script>\"\\N&lt;)"));
  CHECK(!holds(read_text(scratch.path("t.html")), R"(</script>\")"));
  CHECK(holds(read_text(scratch.path("t.dot")), R"(</script>\"\\N&amp;lt;)"));
  check_refused({"solve", file, "--tree", scratch.path("t.png")}, ".html or .dot");
  check_refused({"solve", file, "--trace", scratch.path("t.html"), "--tree", scratch.path("t.html")},
                "would overwrite");
}

TEST_CASE("a narration gives the numbers, and leaves JSON alone") {
  const std::vector<std::string> words{"solve", example("lesson-knapsack.txt"), "--method", "bb",
                                       "--explain"};
  const std::string told = kugi(words).out;
  CHECK(holds(told, "Node 0, the root."));
  CHECK(holds(told, "so it is pruned."));
  CHECK(holds(told, "so " + json_of(words)["objective"].dump() + " is optimal."));
}

TEST_CASE("kugi bound has procedures for every family, and none passes the optimum") {
  for (const std::vector<std::string>& files : std::vector<std::vector<std::string>>{
           {example("knapsack.txt")},
           {example("multi-knapsack.txt")},
           {example("cover.txt")},
           {example("assignment.txt")},
           {example("binary-program.txt")},
           {example("tour.txt")},
           {example("maxmin-knapsack.txt")},
           {example("minmax-assignment.txt")},
           {example("enumeration.mps")},
           {example("towns.tsp")},
           {example("depots.lp"), "--intervals", example("depots-intervals.csv")},
           {example("depots.lp"), "--scenarios", example("depots-scenarios.csv")}}) {
    CAPTURE(files.front());
    std::vector<std::string> words{"solve"};
    words.insert(words.end(), files.begin(), files.end());
    const double optimum = json_of(words)["objective"];
    words.front() = "bound";
    const json table = json_of(words);
    CHECK(table["bounds"].size() >= 2);
    const double sign = table["format"] == "maxmin-kp" ? -1 : 1;
    for (const json& row : table["bounds"]) CHECK(sign * row["bound"].get<double>() <= sign * optimum + 1e-6);
    CHECK(holds(kugi(words).out, "pegged"));
  }
}

}  // namespace
}  // namespace kugi::test
