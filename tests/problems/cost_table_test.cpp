#include "problems/model/cost_table.hpp"

#include <doctest/doctest.h>

#include "kugi/error.hpp"
#include "problems/io/lp_reader.hpp"
#include "tests/support/files.hpp"

namespace kugi::test {
namespace {

NamedModel sheet_model() {
  return read_lp(TextFile::decode(
      "in.lp", "Maximize\n 1 x[1,2] + 2 café + 3 東京 + 4 flow\nBinaries\n x[1,2] café 東京\nEnd"));
}

CostTable intervals_from(const std::string& text) {
  return CostTable::read_intervals(TextFile::decode("c.csv", text), sheet_model());
}

TEST_CASE("a cost table reads the same from any spreadsheet") {
  const std::string clean = "variable,low,high\n\"x[1,2]\",-1.5,1200.25\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : clean) utf16 += {letter, '\0'};
  for (const std::string& text : std::vector<std::string>{
           clean, "\xEF\xBB\xBF" + clean, utf16, "variable,low,high\r\nx[1,2],-1.50,1.20025e3",
           "Estimates 2027;;\n;;\nHIGH;Variable;Low;Note\n1200,25;X[1,2];-1,5;\"a; b\"\n;;\n",
           "sep=;\nvariable;low;high\nx[1,2];−1,50 €;1.200,25 €\n",
           "variable\tlow\thigh\nx[1,2]\t(1.5)\t1 200.25\n",
           "variable,low,high\n\"x[1,2]\",-$1.50,\"$1,200.25\"\n"}) {
    CAPTURE(text);
    CHECK(intervals_from(text).costs ==
          std::vector<std::vector<double>>{{-1.5, 2, 3, 4}, {1200.25, 2, 3, 4}});
  }
}

TEST_CASE("the model's names tell which code page a table is in") {
  CHECK(intervals_from("variable,low,high\ncaf\xE9,1,5\n").listed == std::vector{1});
  CHECK(intervals_from("variable,low,high\ncaf\x8E,1,5\n").listed == std::vector{1});
  CHECK(intervals_from("variable,low,high\n\x93\x8C\x8B\x9E,1,5\n").listed == std::vector{2});
}

TEST_CASE("other numbers settle what a point or a comma means") {
  CHECK(intervals_from("variable;low;high\ncafé;0,5;1.234\n").costs[1][1] == 1234);
  CHECK(intervals_from("variable;low;high\ncafé;0.5;1.234\n").costs[1][1] == 1.234);
  CHECK(intervals_from("variable;low;high\ncafé;1;1,234\n").costs[1][1] == 1.234);
  CHECK(intervals_from("variable,low,high\ncafé,1,1.234\n").costs[1][1] == 1.234);
}

TEST_CASE("a bad cost table names the line and the cause") {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"variable,low,high\nx_1_2_,1,2",
            "c.csv:2: the model has no variable 'x_1_2_'; the nearest is 'x[1,2]'"},
           {"variable,low,high\ncafé,1,2\n\ncafé,1,2", "c.csv:4: 'café' is repeated: it is on line 2 too"},
           {"variable,low,high\ncafé,3,2", "c.csv:2: low 3 is above high 2, for 'café'"},
           {"variable,low,high\nflow,1,2", "c.csv:2: 'flow' is not binary"},
           {"variable,low,high\ncafé,1,", "c.csv:2: expected a number for 'high', found an empty cell"},
           {"variable,low,high\ncafé,1,5%", "c.csv:2: expected a number for 'high', found '5%'"},
           {"variable,low,high\ncafé,1,5,2,5", "c.csv:2: 5 cells, but the header has 3"},
           {"variable;low;high\ncafé;1;1.234", "c.csv:2: '1.234' could be 1.234 or 1234"},
           {"variable,low,high\ncafé,1,\"1,234\"", "c.csv:2: '1,234' could be 1234 or 1.234"},
           {"variable;low;high\ncafé;1,5;2.5",
            "has a decimal point, but '1,5' on line 2 has a decimal comma"},
           {"title\nvariable,low,low\ncafé,1,2",
            "c.csv:2: the header needs one column named 'low', and has 2"},
           {"PK\3\4", "c.csv:1: this is a workbook"},
           {"variable,low,high\ncafé,-,2", "c.csv:2: expected a number for 'low'"},
           {"name,low,high\ncafé,1,2", "c.csv:1: no row has a column named 'variable'"}}) {
    CHECK_THROWS_WITH_AS(intervals_from(text), doctest::Contains(expected.c_str()), InputError);
  }
}

TEST_CASE("row numbers are no scenario, a dash in accounts is zero, and no two scenarios share a name") {
  const auto scenarios_from = [](const std::string& text) {
    return CostTable::read_scenarios(TextFile::decode("c.csv", text), sheet_model());
  };
  CHECK(scenarios_from(",ID,variable,dry,wet\n0,7,flow, $-  ,12 zł\n").costs ==
        std::vector<std::vector<double>>{{1, 2, 3, 0}, {1, 2, 3, 12}});
  CHECK_THROWS_WITH(scenarios_from("variable,dry,Dry\nflow,1,2"), "c.csv:1: two scenarios are named 'dry'");
}

TEST_CASE("scenarios keep their headings, and may be on any variable") {
  const CostTable table = CostTable::read_scenarios(
      TextFile::decode("c.csv", "Boom,variable,Bust,Notes,\n９,flow,-9,checked,\n"), sheet_model());
  CHECK(table.headings == std::vector<std::string>{"Boom", "Bust"});
  CHECK(table.costs == std::vector<std::vector<double>>{{1, 2, 3, 9}, {1, 2, 3, -9}});
}

}  // namespace
}  // namespace kugi::test
