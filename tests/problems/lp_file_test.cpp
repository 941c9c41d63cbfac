#include <doctest/doctest.h>
#include <fmt/core.h>

#include "io/models/lp_reader.hpp"
#include "io/models/mps_reader.hpp"
#include "io/models/portable_model.hpp"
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
        Intervals{{-6, 9}, {-infinity, 4}, {-infinity, 2}, {-1, infinity}});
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
        "min 2 x + 3 y\nst x + y > 1\nbin x\nend", "min 2 x + 3 y\nst x + y > 1\nbin x\nEnd\nEnd\n"}) {
    CAPTURE(text);
    CHECK(parse(text).format == "lp");
    const NamedModel named = lp_from(text);
    CHECK(named.model.objective({1, 10}) == 32);
    CHECK(named.model.is_binary(0));
    CHECK(ranges_of(named.model.program.rows) == Intervals{{1, infinity}});
  }
  CHECK(parse("MIN # a list\n1 1\n1 2 1 1").format == "mmr-bip");
}

TEST_CASE("End may be the last word of a row, a bound or a list") {
  for (const std::string rest : {" end", "\nbounds x <= 3 End\n", "\ngeneral x y end \\ done\n\n"}) {
    const NamedModel named = lp_from("max 5 x + 4 y\nst 6 x + 4 y <= 24" + rest);
    CHECK(named.column_names == Names{"x", "y"});
    CHECK(ranges_of(named.model.program.rows) == Intervals{{-infinity, 24}});
    CHECK(named.model.integer == std::vector<bool>(2, holds(rest, "general")));
  }
  CHECK(lp_from("max x\nst x <= 1\ngeneral x end\nend").column_names == Names{"x", "end"});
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
           {"c: 5 >= x <= 3\nEnd", "4: two sides need <= twice"},
           {"c: x <= 1\nBounds\n 2 = x <= 3\nEnd", "6: two sides need <= twice"},
           {"c: inf + y <= 1\n d: x <= inf\nEnd", "5: the right side must be a number"},
           {"c: x <= 1\nBinaries\n x, y\nEnd", "6: unknown variable 'x,'"},
           {"c: x <= 1\nEnd\nGenerals\n x", "6: section 'Generals' comes after End"},
           {"c: x + bin <= 1\ngeneral\nbin\ny\nend", "6: 'bin' could be a heading or the variable"},
           {"c: x >= inf\nEnd", "infinite bound"},
           {"c: x + end <= 1\ngeneral x end", "or End, on a new line"},
           {"c: x <= 1\ngeneral x end y", "or End, on a new line"},
           {"c: x <= 1\n", "4: the file is cut short"}}) {
    const std::string message = parse_error("Minimize\n x + y\nSubject To\n" + rest);
    CHECK_MESSAGE(holds(message, expected), message);
  }
}

TEST_CASE("a variable or a row may be named like any keyword, however the file is laid out") {
  // As CPLEX, HiGHS, PuLP and Pyomo write, and wrapped wherever it can be.
  for (const char* layout :
       {"Minimize\n {0} + 2 y + 3 z\nSubject To\n {0}: {0} + y >= 1\n {0} - z <= 4\nBounds\n {0} <= 7\n"
        "Generals\n {0} y\nBinaries\n z\nEnd",
        "min\n obj: +1 {0} +2 y +3 z\nst\n {0}: +1 {0} +1 y >= +1\n r: +1 {0} -1 z <= +4\nbounds\n {0} <= 7\n"
        "bin\n z\ngen\n y\n {0}\nsemi\nend",
        "Minimize\nOBJ: {0} + 2 y + 3 z\nSubject To\n{0}: {0} + y >= 1\n_C2: {0} - z <= 4\nBounds\n"
        " 0 <= {0} <= 7\nGenerals\n{0}\ny\nBinaries\nz\nEnd",
        "min\nobj:\n+1 {0}\n+2 y\n+3 z\ns.t.\n{0}:\n+1 {0}\n+1 y\n>= 1\nr:\n+1 {0}\n-1 z\n<= 4\nbounds\n"
        "   0 <= {0} <= 7\nbinary\n  z\ngeneral\n  {0}\n  y\nend",
        "Minimize\n {0}:\n 1\n {0}\n + 2 y + 3 z\nSubject To\n {0}:\n {0}\n + y >= 1\n - z + 1\n {0}\n <= 4\n"
        "Bounds\n {0} free\n {0}\n >= 0\n 7 >=\n {0}\nBinaries\n z\nGenerals\n y\n {0}\nEnd\nNotes may "
        "follow."}) {
    for (const std::string name :
         {"min",    "maximize", "st",   "s.t.",     "subject",  "such",    "lazy", "user",
          "bound",  "bounds",   "gen",  "general",  "generals", "integer", "int",  "bin",
          "binary", "binaries", "semi", "semis",    "sos",      "sos1",    "pwl",  "scenario",
          "end",    "free",     "inf",  "infinity", "multi",    "to"}) {
      const std::string text = fmt::format(fmt::runtime(layout), name);
      CAPTURE(text);
      NamedModel named;
      CHECK_NOTHROW(named = lp_from(text));
      REQUIRE(named.column_names == Names{name, "y", "z"});
      CHECK(named.row_names.front() == name);
      CHECK(named.model.objective({1, 10, 100}) == 321);
      CHECK(lp::activity(named.model.program.rows.back(), {1, 10, 100}) == -99);
      CHECK(ranges_of(named.model.program.rows) == Intervals{{1, infinity}, {-infinity, 4}});
      CHECK(ranges_of(named.model.program.columns) == Intervals{{0, 7}, {0, infinity}, {0, 1}});
      CHECK(named.model.integer == std::vector<bool>(3, true));
    }
  }
}

TEST_CASE("a heading stays one beside a continuous variable of its name") {
  for (const std::string name : {"st", "bounds", "bin", "gen", "semi", "end"}) {
    CAPTURE(name);
    const std::string start = "min\n " + name + "\nst\n c: x + y + " + name + " >= 1\nbounds\n -1 <= x\n";
    const NamedModel named = lp_from(start + "bin\n x\ngen\n y\nsemi\nend");
    CHECK(named.model.objective({1, 10, 100}) == 1);
    CHECK(named.model.integer == std::vector<bool>{false, true, true});
    CHECK(lp_from(start + "bin\ngen\nsemi\nend").model.integer == std::vector<bool>(3, false));
  }
}

TEST_CASE("headings may end in a colon, and prose may follow the end") {
  const NamedModel named = lp_from(
      "Minimize:\n x + Bin\nSubject To:\n c: x <= 1\nBounds:\n x >= -2\nGenerals:\n x\nEnd\nEnd of model 7.");
  CHECK(ranges_of(named.model.program.columns) == Intervals{{-2, infinity}, {0, infinity}});
  CHECK(named.model.integer == std::vector<bool>{true, false});
  CHECK(lp_from("Minimize\nBin + x\nGenerals\nBin\nx\nEnd").model.integer == std::vector<bool>{true, true});
}

TEST_CASE("an empty row or objective takes nothing from what follows it") {
  for (const std::string objective : {"", " obj:", " obj: 0", " 0 x"}) {
    for (const std::string row : {" e: >= -1", " e: 0 >= -1", " 0 >= -1", " e: 0 x >= -1", " e:\n >= -1"}) {
      const NamedModel named =
          lp_from("min\n" + objective + "\nst\n" + row + "\n - x <= -2\n" + row + "\nend");
      CAPTURE(row);
      CHECK(ranges_of(named.model.program.rows) ==
            Intervals{{-1, infinity}, {-infinity, -2}, {-1, infinity}});
      CHECK(named.model.program.rows[0].entries.empty());
    }
  }
  CHECK(lp_from("min\nst\n - x <= -2\nend").model.objective({1}) == 0);
  CHECK(ranges_of(lp_from("min\nst\n -inf <= x <= 2\n 1 <= 2\n   x <= 5\nend").model.program.rows) ==
        Intervals{{-infinity, 2}, {1, 5}});
}

TEST_CASE("no unknown or unsupported section passes for a part of the one before it") {
  for (const std::string before :
       {"", "Bounds\n x <= 4\n", "Binaries\n y\n", "Generals\ny\n", "Binaries\n"}) {
    for (const auto& [heading, cause] :
         std::vector<std::pair<std::string, std::string>>{{"Semicontinuous", "semi-continuous"},
                                                          {"semi continuous", "semi-continuous"},
                                                          {"Semi-Integers", "semi-integer"},
                                                          {"SOS2", "SOS"},
                                                          {"PWLObj", "piecewise"},
                                                          {"GenCons", "general constraints"},
                                                          {"Partial Integers", "partial"},
                                                          {"Maximize", "several objectives"},
                                                          {"Priorities", "unknown section 'Priorities'"},
                                                          {"sec", "unknown section 'sec'"}}) {
      const std::string message =
          parse_error("Minimize\n x + y\nSubject To\n c: x <= 1\n" + before + heading + "\n x\nEnd");
      CHECK_MESSAGE(holds(message, cause), before, message);
    }
  }
  CHECK(
      holds(parse_error("Minimize\n x\nSubject To\n c: x <= 1\nCuts\n - x <= 2\nEnd"), "5: unknown section"));
  CHECK(holds(parse_error("Minimize\nx + y\nGenerals\ny\nFree\nx\nEnd"), "5: unknown section 'Free'"));
  CHECK(lp_from("Minimize\nx\nGenerals\nspare\nx\nBinaries\n generator\nEnd").model.columns() == 3);
  CHECK(lp_from("min\nst\nLazy Constraints 2\n x <= 1\nUser Cuts\n x >= 0\nend")
            .model.program.rows[0]
            .entries[0]
            .value == 1);
}

TEST_CASE("a portable file keeps the model, and says what it restates") {
  NamedModel named{mip::Model::binary(4, {{{{0, 1}, {3, 1}}, 2, 1}, {{{1, 1}}, 1, 1}}),
                   true,
                   {"a b", "a_b", "end", "$x"},
                   {"r", "r_lower"}};
  named.model.set_costs(std::vector<Cost>{1, 2, 3, 4});
  named.model.offset = 50'000;
  for (const ModelSyntax syntax : {ModelSyntax::lp, ModelSyntax::mps}) {
    const PortableFile file = to_portable_file(named, syntax);
    const NamedModel again =
        (syntax == ModelSyntax::lp ? read_lp : read_mps)(TextFile::decode("in", file.text));
    CHECK(again.maximise);
    CHECK(again.model.objective({1, 10, 100, 1000, 1}) == 54'321);
    CHECK(ranges_of(again.model.program.rows) == Intervals{{-infinity, 1}, {1, 1}, {2, infinity}});
    CHECK(again.column_names[1] == "a_b");
    CHECK(again.row_names == Names{"r", "r_lower", "r_lower_2"});
    CHECK(file.notes.size() == (syntax == ModelSyntax::lp ? 3 : 4));
  }
}

}  // namespace
}  // namespace kugi::test
