#include <filesystem>

#include "kugi/kugi.hpp"
#include "tests/support/json.hpp"

namespace kugi::test {
namespace {

// Through its text, as between two processes.
Result run_from(const Problem& problem, Settings settings, std::optional<Checkpoint>& checkpoint) {
  settings.checkpointing = {
      .keep = [&](const Checkpoint& now) { checkpoint = Checkpoint::parse(now.to_json()); },
      .resume = checkpoint};
  return problem.solve(settings);
}

// Returns the most open nodes that it split.
int check_in_rounds(const Problem& problem, const std::string& method) {
  const Result whole = problem.solve({.method = method});
  REQUIRE(whole.status == "optimal");
  const double sign = whole.maximised ? -1 : 1, optimum = sign * whole.objective.value(),
               slack = 1e-6 * std::abs(optimum);
  const auto check_claims = [&](const Result& result) {
    CHECK(sign * result.bound.value_or(-sign * infinity) <= optimum + slack);
    CHECK(result.stopped_by != "numerical");
  };
  std::optional<Checkpoint> checkpoint;
  int most_open = 0;
  for (std::int64_t nodes = 3 + whole.nodes / 100;; nodes += nodes / 2) {
    const Result result = run_from(problem, {.method = method, .node_limit = nodes}, checkpoint);
    check_claims(result);
    if (result.status == "optimal") {
      CHECK(sign * result.objective.value() == doctest::Approx(optimum));
      CHECK(run_from(problem, {.node_limit = 0}, checkpoint).status == "optimal");
      return most_open;
    }
    REQUIRE(result.stopped_by == "node-limit");
    most_open = std::max(most_open, checkpoint->open_nodes());
    std::vector<Checkpoint> parts;
    for (std::optional<Checkpoint> part : checkpoint->split(3)) {
      check_claims(run_from(
          problem, {.method = method, .node_limit = nodes / 3, .threads = size_of(parts) == 1 ? 2 : 1},
          part));
      parts.insert(parts.begin(), *part);
    }
    checkpoint = Checkpoint::merge(parts);
  }
}

TEST_CASE("a search of each format is split and merged in rounds, and ends at the same optimum") {
  using Parameters = std::map<std::string, std::string>;
  for (const auto& [format, parameters] : std::vector<std::pair<std::string, Parameters>>{
           {"mmr-kp", {{"size", "20"}, {"type", "6"}}},
           {"mmr-mkp", {{"size", "25"}, {"rows", "3"}}},
           {"mmr-scp", {{"size", "90"}, {"rows", "35"}, {"type", "k"}}},
           {"mmr-gap", {{"size", "20"}, {"agents", "3"}, {"type", "e"}, {"delta", "0.5"}}},
           {"mmr-tsp", {{"size", "24"}}},
           {"mmr-bip", {{"size", "40"}, {"delta", "0.9"}}},
           {"maxmin-kp", {{"size", "150"}, {"scenarios", "20"}, {"delta", "0.9"}}},
           {"minmax-ap", {{"size", "20"}, {"scenarios", "10"}, {"delta", "0.9"}}},
           {"mps", {{"size", "60"}, {"rows", "12"}}}}) {
    for (const std::string method : {"auto", "bc"}) {
      int most_open = 0;
      for (const std::uint64_t seed : {1, 2}) {
        const std::string name = format;  // Clang 14 cannot capture a structured binding
        INFO(name, " ", method, " ", seed);
        most_open = std::max(
            most_open, check_in_rounds(Problem::parse(generate_instance(format, parameters, seed)), method));
      }
      const std::string name = format + " " + method;
      CHECK_MESSAGE(most_open > 1, name);
    }
  }
}

struct SplitSearch {
  SplitSearch() {
    REQUIRE(solve(whole, "600")["stopped_by"] == "node-limit");
    REQUIRE(kugi({"split", whole, "--parts", "3"}).status == 0);
  }
  [[nodiscard]] std::string part(int number) const {
    return scratch.path("s." + std::to_string(number) + ".json");
  }
  [[nodiscard]] json solve(const std::string& checkpoint, const std::string& nodes = "100000000") const {
    return json_of({"solve", example("assignment.txt"), "--method", "bc", "--threads", "1", "--node-limit",
                    nodes, "--checkpoint", checkpoint, "--resume"});
  }

  Scratch scratch;
  std::string whole = scratch.path("s.json");
};

TEST_CASE("a part that is lost, doubled or stale yields no proof") {
  SplitSearch search;
  const std::string merged = search.scratch.path("merged.json"), &whole = search.whole;
  const std::string untouched = search.scratch.write("untouched.json", read_text(search.part(1)));
  for (const int number : {1, 2}) {
    const json result = search.solve(search.part(number));
    CHECK(result["status"] == "feasible");
    CHECK(result["stopped_by"] == "part-finished");
    CHECK(result["bound"] < 123);
  }
  check_refused({"merge", search.part(1), search.part(2), search.part(2), "--output", merged},
                "part 3 of 3 is missing");
  check_refused({"merge", whole, "--output", merged}, "not a part");
  check_refused({"solve", example("assignment.txt"), "--checkpoint", search.part(3), "--resume"},
                "--method bc");

  const Outcome outcome = kugi({"merge", untouched, search.part(1), search.part(2), "--output", whole});
  CHECK(holds(outcome.err, "stay open"));
  CHECK(std::filesystem::exists(whole + ".bak"));
  CHECK(search.solve(whole, "0")["status"] == "feasible");

  const std::string stale = search.scratch.write("stale.json", read_text(search.part(2)));
  REQUIRE(kugi({"split", whole, "--parts", "3"}).status == 0);
  check_refused({"merge", search.part(1), stale, search.part(3), "--output", whole}, "one of them is stale");
  for (const int number : {1, 2, 3}) {
    CHECK(search.solve(search.part(number))["stopped_by"] == "part-finished");
  }
  CHECK(holds(kugi({"merge", search.part(3), search.part(1), search.part(2), "--output", whole}).out,
              "open nodes 0"));
  const json result = search.solve(whole, "0");
  CHECK(result["status"] == "optimal");
  CHECK(result["objective"] == 123);
}

TEST_CASE("a second split keeps the old parts, out of the next merge's way") {
  SplitSearch search;
  CHECK(search.solve(search.part(3))["stopped_by"] == "part-finished");
  const std::string worked = read_text(search.part(3));
  REQUIRE(kugi({"split", search.whole, "--parts", "2"}).status == 0);
  CHECK(read_text(search.part(3) + ".bak") == worked);
  CHECK(!std::filesystem::exists(search.part(3)));

  const std::string other = search.scratch.write("other.json", "no checkpoint");
  check_refused({"merge", search.part(1), "--output", other}, "part 2 of 2 is missing");
  REQUIRE(kugi({"split", search.part(2), "--parts", "2"}).status == 0);
  check_refused({"merge", search.part(1), search.scratch.path("s.2.1.json"), "--output", other},
                "a part of a part");
}

TEST_CASE("a checkpoint that is damaged or foreign is refused, and left as it is") {
  SplitSearch search;
  const std::string text = read_text(search.whole);
  const auto check_resumed = [&](const std::string& content, const std::string& reason,
                                 const char* instance = "assignment.txt") {
    const std::string path = search.scratch.write("bad.json", content);
    check_refused({"solve", example(instance), "--checkpoint", path, "--resume"}, reason);
    CHECK(read_text(path) == content);
  };
  const auto replaced = [&text](const std::string& old, const std::string& other) {
    return std::string(text).replace(text.find(old), old.size(), other);
  };
  check_resumed(text.substr(0, text.size() / 2), "damaged");
  check_resumed("", "bad.json");
  check_resumed("[1]", "not a checkpoint");
  check_resumed(replaced(R"("work":")", R"("work":"1)"), "checksum");
  check_resumed(replaced("\"version\":1", "\"version\":2"), "version '2'");
  check_resumed(text, "another instance", "cover.txt");
  check_refused({"solve", example("assignment.txt"), "--criterion", "worst-case", "--checkpoint",
                 search.whole, "--resume"},
                "another instance");
  check_refused({"solve", example("cover.txt"), "--method", "cs", "--checkpoint", search.whole},
                "auto and bc");
  check_refused({"solve", example("cover.txt"), "--resume"}, "needs --checkpoint");
  const std::string laid_out = "\xEF\xBB\xBF" + json::parse(text).dump(1) + "\r\n";
  CHECK(search.solve(search.scratch.write("laid-out.json", laid_out))["objective"] == 123);

  CHECK(kugi({"solve", example("cover.txt"), "--checkpoint", search.whole}).status == 0);
  CHECK(read_text(search.whole + ".bak") == text);
}

}  // namespace
}  // namespace kugi::test
