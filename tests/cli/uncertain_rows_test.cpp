#include <doctest/doctest.h>

#include "kugi/batch.hpp"
#include "tests/support/json.hpp"

namespace kugi::test::row_tables {
namespace {

const char* const three_items =
    "Maximize\n 5 a + 4 b + 3 c\nSubject To\n load: 0.4 a + 0.3 b + 0.2 c <= 1\nBinaries\n a b c\nEnd\n";
const char* const heavier = "row,variable,low,high\nload,a,0.4,0.7\nload,b,0.2,0.4\nload,c,0.2,0.3\n";

TEST_CASE("evaluate names the row that can break, and the coefficients that break it") {
  Scratch scratch;
  const std::string model = scratch.write("m.lp", three_items);
  const std::string rows = scratch.write("r.csv", heavier);
  const std::string all = scratch.write("all.json", R"({"values": {"a": 1, "b": 1, "c": 1}})");
  const json broken = json_of({"evaluate", model, all, "--coefficients", rows, "--row-budget", "1"});
  CHECK(broken["violation"] == "constraint load can come to 1.2, but must be at most 1");
  CHECK(broken["broken_row"]["row"] == "load");
  CHECK(broken["broken_row"]["deviations"].size() == 1);
  CHECK(json_of({"evaluate", model, all, "--coefficients", rows, "--row-budget", "0.3"})["objective"] == 12);
  check_refused({"solve", model, "--coefficients", rows, "--start", all}, "load can come to 1.4");
  check_refused({"evaluate", model, scratch.write("helper.json", R"({"values": {"load_threshold": 1}})"),
                 "--coefficients", rows, "--row-budget", "1"},
                "no variable 'load_threshold'");
}

TEST_CASE("a row of large integers is not broken by one unit unseen") {
  Scratch scratch;
  const json evaluation = json_of(
      {"evaluate",
       scratch.write("m.lp", "Maximize\n a + b\nSubject To\n c: a + b <= 40000000000\nBinaries\n a b\nEnd"),
       scratch.write("p.json", R"({"values": {"a": 1, "b": 1}})"), "--row-budget", "1", "--coefficients",
       scratch.write("r.csv", "row,variable,low,high\nc,a,1,40000000000\nc,b,1,2\n")});
  CHECK(evaluation["broken_row"]["activity"] == 40000000001);
}

TEST_CASE("with no row budget a knapsack is still one, and with one its helpers have readable names") {
  Scratch scratch;
  const std::string model = scratch.write("m.lp", three_items);
  const std::string rows = scratch.write("r.csv", heavier);
  const std::string costs = scratch.write("c.csv", "variable,low,high\na,4,6\n");
  CHECK(json_of({"solve", model, "--coefficients", rows, "--intervals", costs})["recognised_as"] ==
        "knapsack");
  REQUIRE(
      kugi({"convert", model, "--coefficients", rows, "--row-budget", "1", "--output", scratch.path("o.lp")})
          .status == 0);
  const std::string compact = read_text(scratch.path("o.lp"));
  CHECK_MESSAGE(holds(compact, "load_if_a: - 0.3 a + 1 load_threshold + 1 load_excess_a >= 0"), compact);
}

TEST_CASE("a table of coefficients is read however it was typed, and its faults have their lines") {
  Scratch scratch;
  const std::string model = scratch.write("m.lp", three_items);
  const auto with = [&](const std::string& table) {
    return std::vector<std::string>{"solve", model, "--coefficients", scratch.write("r.csv", table)};
  };
  for (const char* table :
       {"Loads\r\n\r\nVariable;Constraint;Max (t);Min (t)\r\nA;LOAD;0,7;0,4\r\n;Total;0,7;0,4\r\n",
        "row,variable,±\nload,a,75%\n"}) {
    CHECK(json_of(with(table))["objective"] == 9);
  }
  const std::string header = "row,variable,low,high\n";
  check_refused(with(header + "laod,a,0,1\n"), "r.csv:2: the model has no row 'laod'; the nearest is 'load'");
  check_refused(with(header + "load,aa,0,1\n"),
                "r.csv:2: the model has no variable 'aa'; the nearest is 'a'");
  check_refused(with(header + "load,a,0,1\nload,A,0,2\n"),
                "r.csv:3: 'a' in 'load' is repeated: it is on line 2");
  check_refused(with(header + "load,a,1,0\n"), "r.csv:2: low 1 is above high 0");
  check_refused(with(header + "load,a,0.5,1\n"), "r.csv:2: the model has 0.4 for 'a' in 'load'");
  check_refused(with(header + ",a,0,1\n"), "r.csv:2: the 'row' cell is empty");
  check_refused(with(header), "no coefficients below the header");
  check_refused(with("variable,low,high\na,0,1\n"), "one column named 'row'");
  check_refused({"solve", model, "--row-budget", "1"}, "--row-budget needs --coefficients");
  check_refused({"solve", example("knapsack.txt"), "--coefficients", scratch.write("r.csv", heavier)},
                "needs an MPS or LP model");
}

TEST_CASE(
    "a batch takes uncertain rows from its flags or its manifest, and resumes each as its own problem") {
  Scratch scratch;
  const std::string model = scratch.write("m.lp", three_items);
  const std::string rows = scratch.write("r.csv", heavier);
  const std::string manifest = scratch.write(
      "all.csv",
      "file;coefficients;Row budget;best\nm.lp;;;12\nm.lp;r.csv;0,3;12\nm.lp;r.csv;1;9\nm.lp;r.csv;;8\n");
  const std::string output = scratch.path("out.csv");
  REQUIRE(kugi({"batch", manifest, "--output", output}).status == 0);
  for (const BatchRecord& record : BatchRecord::read(output)) CHECK(record.verdict == "at-best");
  CHECK(BatchRecord::read(output).at(2).costs == "coefficients=r.csv row-budget=1");
  for (const char* budget : {"1", "2", "1"}) {
    CHECK(
        kugi({"batch", model, "--coefficients", rows, "--row-budget", budget, "--output", output, "--resume"})
            .status == 0);
  }
  CHECK(BatchRecord::read(output).size() == 6);
}

}  // namespace
}  // namespace kugi::test::row_tables
