// `kugi bound` over many instances, and `--bound`.
#include <algorithm>

#include "tests/support/json.hpp"

namespace kugi::test {
namespace {

TEST_CASE("each procedure that drives a search proves the reference value") {
  Scratch scratch;
  std::string manifest = "file,best\n";
  for (const char* row : {"assignment.txt,123", "binary-program.txt,6", "cover.txt,389", "knapsack.txt,28",
                          "maxmin-knapsack.txt,1358", "minmax-assignment.txt,1238", "enumeration.mps,169",
                          "tour.txt,47", "towns.tsp,362"}) {
    manifest += example(row) + "\n";
  }
  const json study =
      json_of({"bound", scratch.write("list.csv", manifest), "--search", "60", "--repeats", "3"});
  REQUIRE(study["instances"].size() == 9);
  for (const json& instance : study["instances"]) {
    int drivers = 0;
    for (const json& row : instance["bounds"]) {
      INFO(instance["file"], " ", row["name"]);
      const double best = instance["best"], bound = row["bound"];
      CHECK(row["gap"].get<double>() == doctest::Approx(std::abs(best - bound) / best));
      CHECK(row["fault"].is_null());
      CHECK(row["repeats"] <= 3);
      if (!row.contains("search")) continue;
      ++drivers;
      CHECK(row["search"]["status"] == "optimal");
      const json result = json_of({"solve", instance["file"], "--bound", row["name"]});
      CHECK(result["status"] == "optimal");
      CHECK(result["objective"] == best);
    }
    CHECK(drivers >= 2);
  }
  check_refused({"solve", example("cover.txt"), "--bound", "cutlp"}, "these can: benders-lp, cut-lp");
  check_refused({"solve", example("cover.txt"), "--bound", "cut-lp", "--method", "cs"},
                "cannot go with --method");
}

TEST_CASE("a study carries on past a bad instance, and writes a table and a plot") {
  Scratch scratch;
  scratch.write("two.txt", two_items);
  const std::string manifest = scratch.write("list.csv", "file,best\nmissing.txt,\ntwo.txt,4\n");
  const Outcome outcome = kugi({"bound", manifest, example("lesson-knapsack.txt"), "--output",
                                scratch.path("b.csv"), "--plot", scratch.path("b.svg")});
  CHECK(outcome.status == 2);
  CHECK(holds(outcome.err, "missing.txt"));
  CHECK(holds(outcome.out, "maxmin-kp  cutting-plane              1     3.07%"));
  CHECK(holds(outcome.out, "1 of 3 instances"));
  const std::string table = read_text(scratch.path("b.csv"));
  CHECK(holds(table, ",optimal,261,261,cutting-plane,269,0.0306513,5,"));
  CHECK(holds(table, "it passes the best known value, 4"));  // the optimum is 5
  CHECK(holds(read_text(scratch.path("b.svg")), ">cutting-plane</text>"));

  check_refused({"bound", manifest, "--output", manifest}, "list.csv");
  check_refused({"bound", manifest, "--plot", "b.png"}, ".svg");
  check_refused({"bound", manifest, "--search", "soon"}, "--search");
  check_refused({"bound", manifest, "--start", "plan.json"}, "one instance");
}

}  // namespace
}  // namespace kugi::test
