// tests/released/1 holds files as version 1 of each format wrote them. They are never written again.
#include <doctest/doctest.h>

#include <sstream>

#include "tests/support/json.hpp"

namespace kugi::test {
namespace {

std::string released(const std::string& name) { return example("../tests/released/1/" + name); }

TEST_CASE("released instances and solutions open, and mean what they meant") {
  for (const std::string name : {"knapsack.txt", "tour.txt", "assignment.txt", "model.lp", "model.mps"}) {
    CAPTURE(name);
    const std::string solution = released(name.substr(0, name.find('.')) + ".json");
    const json objective = json::parse(read_text(solution))["objective"];
    CHECK(json_of({"solve", released(name)})["objective"] == objective);
    CHECK(json_of({"solve", released(name), "--start", solution})["objective"] == objective);
    CHECK(json_of({"evaluate", released(name), solution})["objective"] == objective);
  }
}

TEST_CASE("released checkpoints resume, and their parts merge") {
  Scratch scratch;
  for (const auto& [name, optimum] :
       {std::pair("assignment.txt", 123), {"enumeration.mps", 169}, {"knapsack.txt", 28}}) {
    const std::string kept = std::string("checkpoint-of-") + name + ".json.gz";
    const std::string copy = scratch.write("copy.json", read_text(released(kept)));
    const json result = json_of({"solve", example(name), "--checkpoint", copy, "--resume"});
    CHECK(result["status"] == "optimal");
    CHECK(result["objective"] == optimum);
  }
  const std::string merged = scratch.path("merged.json");
  CHECK(kugi({"merge", released("part.1.json.gz"), released("part.2.json.gz"), "--output", merged}).status ==
        0);
  CHECK(json_of({"solve", example("assignment.txt"), "--checkpoint", merged, "--resume"})["objective"] ==
        123);
}

TEST_CASE("released batch results are summarised, and kept intact by a resumed batch") {
  const Outcome summary = kugi({"batch", "--summary", released("batch.csv")});
  CHECK(summary.status == 0);
  CHECK(holds(summary.out, "mmr-tsp"));

  Scratch scratch;
  const std::string rows = read_text(released("batch.csv"));
  const std::string output = scratch.write("batch.csv", rows);
  CHECK(kugi({"batch", released("model.lp"), "--resume", "--output", output}).status == 0);
  CHECK(read_text(output).starts_with(rows));
  CHECK(holds(read_text(output), "model.lp,lp,auto,optimal,47.25,"));
}

TEST_CASE("a trace still has every field that a released one has") {
  const auto fields_of = [](const std::string& path) {
    json fields;
    std::istringstream lines(read_text(path));
    for (std::string line; std::getline(lines, line);) {
      const json event = json::parse(line);
      for (const auto& field : event.items()) {
        fields[event["event"].get<std::string>() + "." + field.key()] = true;
      }
    }
    return fields;
  };
  Scratch scratch;
  json_of({"solve", released("tour.txt"), "--method", "bc", "--threads", "1", "--trace",
           scratch.path("t.jsonl")});
  const json now = fields_of(scratch.path("t.jsonl"));
  const json then = fields_of(released("trace.jsonl"));
  CHECK(then.contains("node.fate"));
  for (const auto& field : then.items()) CHECK_MESSAGE(now.contains(field.key()), field.key());
}

}  // namespace
}  // namespace kugi::test
