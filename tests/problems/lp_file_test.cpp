#include <doctest/doctest.h>

#include "problems/io/lp_reader.hpp"
#include "problems/io/model_writer.hpp"
#include "problems/io/mps_reader.hpp"
#include "tests/support/files.hpp"

namespace kugi::test {
namespace {

using Names = std::vector<std::string>;
using Intervals = std::vector<std::pair<double, double>>;

NamedModel lp_from(const std::string& text) { return read_lp(TextFile::decode("in.lp", text)); }

template <class List>
Intervals ranges_of(const List& list) {
  Intervals ranges;
  for (const auto& each : list) ranges.emplace_back(each.lower, each.upper);
  return ranges;
}

TEST_CASE("an LP file reads as documented") {
  const NamedModel named = lp_from(R"(\ a comment
MAXIMISE profit: 3x[1,2] + 2 * y
  - 1e1 z(a,-1) + 7 + y \ wrapped, with a constant and a repeat
such that
 both: -5 <= x[1,2] - -2 y + 1 <= 10
 y + z(a,-1)
   =< 4 turned: 2 >= y
 empty: >= -1
Bounds
 -1e30 <= y <= +INF
 z(a,-1) <= -3
 w free
 4 >= v >= 1
 fixed = 1
Generals
 v
Binaries x[1,2] fixed
semi-continuous
End)");
  CHECK(named.maximise);
  CHECK(named.model.offset == -7);
  CHECK(named.column_names == Names{"x[1,2]", "y", "z(a,-1)", "w", "v", "fixed"});
  CHECK(named.row_names == Names{"both", "R2", "turned", "empty"});
  CHECK(named.model.objective({1, 10, 100, 0, 0, 0}) == -(3 + 30 - 1000 + 7));
  CHECK(lp::activity(named.model.program.rows[0], {1, 10, 0, 0, 0, 0}) == 21);
  CHECK(ranges_of(named.model.program.rows) ==
        Intervals{{-6, 9}, {-infinity, 4}, {-infinity, 2}, {-infinity, 1}});
  CHECK(ranges_of(named.model.program.columns) ==
        Intervals{{0, 1}, {-infinity, infinity}, {0, -3}, {-infinity, infinity}, {1, 4}, {1, 1}});
  CHECK(named.model.integer == std::vector<bool>{true, false, false, false, true, true});
}

TEST_CASE("each modelling tool's way of writing is detected and read") {
  for (const char* text :
       {"\\* Source Pyomo model name=m *\\\n\nmin \nobj:\n+2 x(1)\n+3 y\n\ns.t.\n\nc_l_a_:\n+1 x(1)\n+1 "
        "y\n>= 1\n\nbounds\n   0 <= x(1) <= 1\n   0 <= y <= +inf\nbinary\n  x(1)\nend\n",
        "minimize\nobj: 2.0 x_1_ + 3.0 y\nsubject to\nc1: 1.0 x_1_ + 1.0 y >= 1.0\nBounds\nx_1_ free\ny >= "
        "0\nBinary\nx_1_\nEnd\n",
        "Minimize\nOBJ: 2 bin + 3 end\nSubject To\nst: bin + end >= 1\nBinaries\nbin\nEnd",
        "min 2 x + 3 y\nst x + y > 1\nbin x\nend"}) {
    CAPTURE(text);
    CHECK(parse(text).format == "lp");
    const NamedModel named = lp_from(text);
    CHECK(named.model.objective({1, 10}) == 32);
    CHECK(named.model.is_binary(0));
    CHECK(ranges_of(named.model.program.rows) == Intervals{{1, infinity}});
  }
  CHECK(parse("MIN # a list\n1 1\n1 2 1 1").format == "mmr-bip");
}

TEST_CASE("bad or unsupported LP names the line and the cause") {
  for (const auto& [rest, expected] : std::vector<std::pair<std::string, std::string>>{
           {"c: x + [ x ^ 2 ] <= 1\nEnd", "4: quadratic terms"},
           {"c: x * y <= 1\nEnd", "4: quadratic terms"},
           {"c: y = 1 -> x <= 1\nEnd", "4: indicator constraints"},
           {"c: x <= 1\nSOS\n s: S1:: x:1 y:2\nEnd", "6: SOS constraints"},
           {"c: x <= 1\nSemi-Continuous\n x\nEnd", "6: semi-continuous"},
           {"c: x <= 1\nGeneral Constraints\n g: x = MAX ( y )\nEnd", "6: general constraints"},
           {"c: x <= 2 y\n + x <= 3\nEnd", "4: expected the end of the constraint"},
           {"c: x <= y\nEnd", "4: expected a number, found 'y'"},
           {"c: 1,5 x <= 1\nEnd", "4: expected <=, >= or =, found '1,5'"},
           {"c: 1e16 x <= 1\nEnd", "4: a coefficient is too large"},
           {"c: x + 2024_plan <= 1\nEnd", "4: expected a variable, found '2024_plan'; a name cannot start"},
           {"c: x + at_08:00 <= 1\nEnd", "a name cannot start with a digit or hold ':'"},
           {"c: x <= 1\nGenerals\n x\nBinarys\n y\nEnd", "7: unknown section 'Binarys'"},
           {"c: x <= 1\nGenerals\n x\nScenario s\nSubject To\n c: <= 2\nEnd",
            "7: scenarios inside an LP file"},
           {"c: x >= inf\nEnd", "infinite bound"},
           {"c: x <= 1\n", "4: the file is cut short"}}) {
    const std::string message = parse_error("Minimize\n x + y\nSubject To\n" + rest);
    CHECK_MESSAGE(holds(message, expected), message);
  }
}

TEST_CASE("names that a format cannot hold are mended, and stay distinct") {
  NamedModel named{mip::Model::binary(4, {{{{0, 1}, {3, 1}}, 1, 2}, {{{1, 1}}, 1, 1}}),
                   false,
                   {"a b", "a_b", "end", "2x"},
                   {"r", "r"}};
  named.model.set_costs(std::vector<Cost>{1, 2, 3, 4});
  for (const NamedModel& again :
       {lp_from(to_lp(named)), read_mps(TextFile::decode("in.mps", to_mps(named)))}) {
    CHECK(again.model.objective({1, 10, 100, 1000}) == 4321);
    CHECK(again.column_names[1] == "a_b");
  }
}

}  // namespace
}  // namespace kugi::test
