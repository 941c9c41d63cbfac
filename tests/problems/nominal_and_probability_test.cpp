#include <doctest/doctest.h>

#include "kugi/error.hpp"
#include "tests/support/files.hpp"

namespace kugi::test::table_extras {
namespace {

using Numbers = std::vector<double>;

constexpr const char* two_columns = "min\n 5 a + 6 b\nst\n a + b = 1\nbinary\n a b\nend";

Instance with_intervals(const std::string& table) {
  return parse(two_columns, {.format = "lp", .intervals = TextFile::decode("c.csv", table)})
      .criterion->instance();
}

Instance with_scenarios(const std::string& table, const std::string& model = two_columns) {
  return parse(model, {.format = "lp", .scenarios = TextFile::decode("c.csv", table)}).criterion->instance();
}

Instance tree_of(const std::string& table) { return parse(table, {.graph = {"tree"}}).criterion->instance(); }

TEST_CASE("only a column headed nominal gives nominal costs") {
  for (const char* table :
       {"variable,low,nominal,high\na,1,4,9", "variable,Nominal cost (EUR),min,max\na,4,1,9",
        "variable,nominal,±\na,4,50%", "variable,nominal\na,4 ± 2",
        "variable,nominal,low,high\na,4,-50%,+75%", "variable,a\nlow,1\nnominal,4\nhigh,9",
        "variable,low,high,nominal\na,1,9,4\nb,6,6,6\nTotal,7,15,"}) {
    CAPTURE(std::string(table));
    CHECK(with_intervals(table).nominal.costs == Numbers{4, 6});
  }
  CHECK(with_intervals("variable,estimate,±\na,4,2").nominal.costs.empty());
  CHECK(tree_of("from,to,low,Nominal cost,high\nu,v,0.01,0.07,0.5\nv,v,1,1,1\nv,w,1,1.125,2").nominal.costs ==
        Numbers{7, 112.5});
}

TEST_CASE("a fault among the nominal costs is kept") {
  CHECK(with_intervals("variable,low,high,nominal\na,1,9,4\nb,1,2,3").nominal.fault ==
        "c.csv:3: nominal 3 is not between low 1 and high 2");
  CHECK(holds(with_intervals("variable,low,high,nominal\na,1,9,").nominal.fault.value(),
              "c.csv:2: expected a number"));
  CHECK(holds(with_intervals("variable,low (€),high (€),nominal (k€)\na,1,9,4").nominal.fault.value(),
              "different units"));
  CHECK(holds(tree_of("from,to,low,high,nominal\nu,v,1,5,2\nv,u,1,5,3").nominal.fault.value(),
              "other way round"));
}

TEST_CASE("probabilities are read from every shape of table") {
  for (const char* table :
       {"variable,calm,storm\na,1,9\nProbability,0.75,0.25\nb,6,5",
        "variable;calm;storm\na;1;9\nb;6;5\nprobability;75 %;25,0%",
        "probability (%),75,25\nvariable,calm,storm\na,1,9\nb,6,5",
        "variable,calm,storm,Total\na,1,9,10\nb,6,5,11\nTotal,7,14,21\nprobability,3/4,1/4,1",
        "variable,calm,storm,Total\na,1,9,\nb,6,5,\nprobability,3/4,1/4,1",
        "scenario,probability,a,b\ncalm,0.75,1,6\nstorm,0.25,9,5\nTotal,1,,", "prob,a,b\n0.75,1,6\n0.25,9,5",
        "variable,scenario,probability,amount\na,calm,75%,1\na,storm,,9\nb,calm,0.75,6\nb,storm,.25,5",
        "variable,scenario,value\na,calm,1\na,storm,9\nprobability,calm,.75\nprobability,storm,.25"}) {
    CAPTURE(std::string(table));
    const Instance instance = with_scenarios(table);
    CHECK(instance.probabilities == Numbers{0.75, 0.25});
    CHECK(instance.costs[0] == Numbers{1, 6});
  }
  for (const char* table :
       {"from,to,dry,wet\nu,v,1,2\nprobability,,0.75,0.25", "from to dry wet\nprobability 3/4 1/4\nu v 1 2",
        "name,from,to,dry,wet\nProbability,,,75%,25%\nroad,u,v,1,2"}) {
    CHECK(tree_of(table).probabilities == Numbers{0.75, 0.25});
  }
  CHECK(holds(parse_error("from,to,low,high\nu,v,1,2\nprobability,,.5,.5", {.graph = {"tree"}}),
              "need scenarios"));
  // With a probability of its own, a mean is a scenario.
  CHECK(with_scenarios("variable,dry,wet,average\na,1,9,5\nb,6,4,5\nprobability,.25,.25,.5").costs.size() ==
        3);
}

TEST_CASE("probabilities must add up, as far as their digits can") {
  const auto table = [](const std::string& line) {
    return "variable,s1,s2,s3\na,1,2,4\nprobability," + line;
  };
  for (const char* line :
       {"1/3,1/3,1/3", "0.333,0.333,0.333", "33.33%,33.33%,33.33%",
        "0.333333333333333,0.333333333333333,0.333333333333333", "0.333333,0.333333,0.333334"}) {
    CHECK(with_scenarios(table(line)).probabilities.at(0) == doctest::Approx(1.0 / 3).epsilon(1e-6));
  }
  for (const auto& [line, cause] : {std::pair("0.3,0.3,0.3", "add up to 0.9, not 1"),
                                    {"0.5,0.3,0.199", "add up to 0.999"},
                                    {"0,0,0", "add up to 0,"},
                                    {"50,30,20", "% sign"},
                                    {"0.7,0.5,-0.2", "'-0.2' of 's3' is negative"},
                                    {"0.5,0.5,", "'s3' has no probability"},
                                    {"0.5,0.5,1/0", "is no number"},
                                    {"0.5,0.5,rare", "expected a number"}}) {
    const Instance instance = with_scenarios(table(line));
    CHECK(instance.probability_fault.value().starts_with("c.csv:3: "));
    CHECK_THROWS_WITH_AS(std::ignore = pose("", instance, "expected"), doctest::Contains(cause), InputError);
    CHECK_THROWS_WITH_AS(std::ignore = pose("", instance, "cvar"), doctest::Contains(cause), InputError);
  }
  CHECK(with_scenarios("variable,scenario,value,probability\na,x,1,1\nb,x,2,0.5").probability_fault ==
        "c.csv:3: the probability '0.5' of 'x' differs from the '1' on line 2");
  CHECK(with_scenarios("variable,s1,probability\na,1,0.5").probability_fault);
}

TEST_CASE("a variable may be named probability") {
  const std::string model = "min\n probability + a\nend";
  const Instance costs = with_scenarios("variable,s1,s2\nprobability,3,4\nprobabilities,0.75,0.25", model);
  CHECK(costs.costs[1][0] == 4);
  CHECK(costs.probabilities == Numbers{0.75, 0.25});
  CHECK_FALSE(with_scenarios("variable,s1,s2\nprobability,3,4", model).probability_fault);
  CHECK(holds(with_scenarios("variable,s1,s2\nprobability,0.5,0.5", model).probability_fault.value(),
              "is a variable"));
}

}  // namespace
}  // namespace kugi::test::table_extras
