// Inside `auto` the local search finds a small instance's optimum at once, which would hide a bound that is
// too high. So each bound is checked here by itself, and each prover has to find the optimum from a poor
// start.
#include <algorithm>
#include <array>
#include <iterator>

#include "engine/mip/cuts/cover_cuts.hpp"
#include "engine/mip/model.hpp"
#include "problems/criteria/regret/lagrangian.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/criteria/regret/recombiner.hpp"
#include "problems/criteria/regret/regret.hpp"
#include "problems/criteria/regret/separator.hpp"
#include "problems/tailored/knapsack_regret/answering_rule.hpp"
#include "tests/support/files.hpp"
#include "tests/support/regret_case.hpp"

namespace kugi::test {
namespace {

enum class Kind { own, cuts, guesses, benders, game };

struct Proof {
  double objective, bound;
  std::optional<Selection> survivors;
};

std::optional<Proof> prove(Kind kind, const Instance& instance, const Selection& start, int threads,
                           const std::optional<DebugSolution>& followed = {}) {
  const Posed posed(instance);
  const regret::Problem& problem = posed.problem;
  if (kind == Kind::own && problem.tailoring.make_prover == nullptr) return std::nullopt;
  Run run;
  if (followed) run.follow(*followed);
  Budget budget(run);
  regret::RivalPool pool;
  regret::Evaluator evaluator(problem, pool, threads);
  evaluator.evaluate(start, "", budget);
  const Selection all = all_variables(problem.family);
  const std::unique_ptr<regret::Prover> prover =
      kind == Kind::own       ? problem.tailoring.make_prover(evaluator, budget)
      : kind == Kind::cuts    ? make_cut_prover(evaluator, run, all)
      : kind == Kind::guesses ? make_cut_prover(evaluator, run, all, Work{1})
      : kind == Kind::benders ? make_benders_prover(evaluator, {.threads = threads}, run, all)
                              : make_game_prover(evaluator, run);
  if (!prover) return std::nullopt;
  for (Work turn{20'000}; !run.stopped() && (kind != Kind::game || turn < Work{300'000}); turn += turn / 2) {
    prover->take_turn(turn, budget);
  }
  return Proof{run.cutoff().value(), run.bound(), prover->survivors(budget)};
}

TEST_CASE("each prover finds the optimum from the worst solution, and from the runner-up") {
  int game_beats_half = 0;
  for_each_case(400, 11, [&](const RegretCase& instance, int seed) {
    if (instance.small.solutions.empty()) return;
    const auto start = seed % 2 == 0 ? std::ranges::max_element(instance.regrets)
                                     : std::ranges::min_element(instance.regrets, {}, [&](Cost regret) {
                                         return regret == instance.optimum ? no_cost : regret;
                                       });
    // Dominance spares a debug solution, so some cases go without.
    std::optional<DebugSolution> followed;
    if (seed % 3 > 0) {
      const auto place = seed % 3 == 1 ? std::ranges::min_element(instance.regrets) - instance.regrets.begin()
                                       : seed % size_of(instance.regrets);
      followed = {mip::indicator(instance.small.solutions[place], instance.problem.variables()),
                  real(instance.regrets[place])};
    }
    for (const Kind kind : {Kind::own, Kind::cuts, Kind::guesses, Kind::benders, Kind::game}) {
      CAPTURE(static_cast<int>(kind));
      const auto proof =
          prove(kind, instance.problem.instance(), instance.small.solutions[start - instance.regrets.begin()],
                seed % 5 == 0 ? 2 : 1, followed);
      if (!proof) continue;
      REQUIRE(proof->bound <= real(instance.optimum));
      if (kind != Kind::game) REQUIRE(proof->objective == real(instance.optimum));
      for (int place = 0; proof->survivors && place < size_of(instance.regrets); ++place) {
        if (real(instance.regrets[place]) < proof->objective) {
          REQUIRE(std::ranges::includes(*proof->survivors, instance.small.solutions[place]));
        }
      }
      game_beats_half += kind == Kind::game && proof->bound > real(instance.optimum) / 2 ? 1 : 0;
    }
  });
  CHECK(game_beats_half > 200);
}

// Too large for brute force, but in the published distributions, where the trees are deep.
TEST_CASE("the provers agree on generated instances") {
  std::vector<std::vector<std::string>> recipes;
  for (const char type : std::string("123456789")) {
    recipes.push_back({"mmr-kp", "--size", "20", "--type", {type}});
  }
  for (const char type : std::string("abce")) {
    recipes.push_back({"mmr-gap", "--size", "12", "--agents", "3", "--type", {type}});
  }
  for (const char type : std::string("mk")) {
    recipes.push_back({"mmr-scp", "--size", "50", "--rows", "25", "--density", "0.12", "--type", {type}});
  }
  recipes.push_back({"mmr-tsp", "--size", "14"});
  recipes.push_back({"mmr-mkp", "--size", "22", "--rows", "3"});
  for (std::vector<std::string>& recipe : recipes) {
    recipe.insert(recipe.begin(), "generate");
    recipe.insert(recipe.end(), {"--seed", ""});
    for (int seed = 0; seed < 6; ++seed) {
      recipe.back() = std::to_string(seed);
      const std::string text = kugi(recipe).out;
      CAPTURE(text.substr(0, 120));
      const LoadedInstance loaded = parse(text);
      const Instance& problem = loaded.criterion->instance();
      Run run;
      Budget budget(run);
      const Oracle::Answer poor =
          problem.family->make_oracle()->solve({std::vector<double>(problem.family->variables(), 0)}, budget);
      if (poor.solutions.empty()) continue;
      const Selection& start = poor.solutions.front().solution.support;
      const double optimum = prove(Kind::benders, problem, start, 1)->objective;
      CHECK(prove(Kind::cuts, problem, start, 1)->objective == optimum);
      CHECK(prove(Kind::guesses, problem, start, 1 + seed % 2)->objective == optimum);
      if (const auto own = prove(Kind::own, problem, start, 1)) CHECK(own->objective == optimum);
    }
  }
}

TEST_CASE("the game bound keeps climbing where a short search finds no new rival") {
  const LoadedInstance loaded =
      parse(kugi({"generate", "mmr-gap", "--size", "400", "--agents", "20", "--type", "e"}).out);
  const Posed posed(loaded.criterion->instance());
  Run run;
  Budget budget(run);
  regret::RivalPool pool;
  regret::Evaluator evaluator(posed.problem, pool);
  {
    const Budget::Slice slice(budget, 100 * work_per_millisecond);
    const Oracle::Answer cheap = evaluator.oracle().solve({posed.problem.high}, budget);
    REQUIRE(!cheap.solutions.empty());
    constexpr double above_any_regret = 1e9;
    posed.problem.offer(cheap.solutions.front().solution, above_any_regret, false, "", run);
  }
  const std::unique_ptr<regret::Prover> prover = make_game_prover(evaluator, run);
  for (int turn = 0; turn < 8; ++turn) prover->take_turn(200 * work_per_millisecond, budget);
  CHECK(run.bound() > 7000);
}

TEST_CASE("the recombiner finds the best solution on its parents' variables, and raises no bound") {
  int improved = 0;
  for_each_case(150, 10, [&](RegretCase instance, int /*seed*/) {
    const std::vector<Selection>& solutions = instance.small.solutions;
    if (solutions.empty()) return;
    const Posed posed(instance.problem.instance());
    Run run;
    Budget budget(run);
    regret::RivalPool pool;
    regret::Evaluator evaluator(posed.problem, pool);
    regret::Recombiner recombiner(posed.problem, pool);
    for (int round = 0; round < 3; ++round) {
      const Solution mother =
          evaluator.polished(solutions[instance.random.below(size_of(solutions))], budget);
      const Solution father =
          evaluator.polished(solutions[instance.random.below(size_of(solutions))], budget);
      evaluator.evaluate(mother, "", budget);
      evaluator.evaluate(father, "", budget);
      const double before = run.cutoff().value();
      const double bound = run.bound();
      const std::array parents{&mother, &father};
      if (run.stopped() || !recombiner.search(parents, 1000 * work_per_millisecond, budget)) continue;
      Selection core;
      std::ranges::set_union(mother.support, father.support, std::back_inserter(core));
      double least = before;
      for (int place = 0; place < size_of(solutions); ++place) {
        if (!std::ranges::includes(core, solutions[place])) continue;
        least = std::min(least, real(instance.regrets[place]));
      }
      REQUIRE(run.cutoff().value() == least);
      REQUIRE(run.bound() == bound);
      improved += least < before ? 1 : 0;
    }
  });
  CHECK(improved > 100);
}

TEST_CASE("a separator's cut holds for every solution, and is no lower at its point than the plain cut") {
  int stronger = 0;
  for_each_case(400, 9, [&](RegretCase instance, int /*seed*/) {
    const Posed posed(instance.problem.instance());
    const regret::Tailoring& tailoring = posed.problem.tailoring;
    if (tailoring.make_separator == nullptr || instance.small.solutions.empty()) return;
    const std::unique_ptr<regret::Separator> separator = tailoring.make_separator(posed.problem);
    const auto any_solution = [&] {
      return instance.small.solutions[instance.random.below(size_of(instance.small.solutions))];
    };
    regret::Cut cut = regret::Cut::against(posed.problem, any_solution());
    for (int round = 0; round < 4; ++round) {
      std::vector<double> point(instance.problem.variables(), 0);
      for (const double share : {0.5, 0.25, 0.25}) {
        for (const int variable : any_solution()) point[variable] += share;
      }
      const auto value_of = [&](const regret::Cut& any) {
        double value = any.constant;
        for (int variable = 0; variable < size_of(point); ++variable) {
          value += any.coefficients[variable] * point[variable];
        }
        return value;
      };
      const double before = value_of(cut);
      WorkMeter meter;
      cut = separator->separate(cut.rival, point, meter);
      if (round == 0) REQUIRE(value_of(cut) >= before - 0.01);
      stronger += round == 0 && value_of(cut) > before + 0.01 ? 1 : 0;
      for (int place = 0; place < size_of(instance.regrets); ++place) {
        REQUIRE(round_up(cut.constant) +
                    total(as_integers(cut.coefficients), instance.small.solutions[place]) <=
                instance.regrets[place]);
      }
    }
  });
  CHECK(stronger > 200);
}

TEST_CASE("dominance leaves an optimum, and a Lagrangian bound keeps every solution within its goal") {
  int pegged = 0;
  for_each_case(300, 9, [&](const RegretCase& instance, int seed) {
    const SmallFamily& small = instance.small;
    if (small.solutions.empty()) return;
    const auto avoids = [](const Selection& solution, const Selection& zeros) {
      return std::ranges::find_first_of(solution, zeros) == solution.end();
    };
    const Posed posed(instance.problem.instance());
    const regret::Tailoring& tailoring = posed.problem.tailoring;
    const Selection dominated =
        tailoring.dominated != nullptr ? tailoring.dominated(posed.problem) : Selection{};
    Cost least = no_cost;
    for (int place = 0; place < size_of(small.solutions); ++place) {
      if (avoids(small.solutions[place], dominated)) least = std::min(least, instance.regrets[place]);
    }
    REQUIRE(least == instance.optimum);

    const std::unique_ptr<regret::LagrangianBound> lagrangian =
        tailoring.make_lagrangian != nullptr ? tailoring.make_lagrangian(posed.problem) : nullptr;
    if (!lagrangian) return;
    const std::vector<Cost>& costs = instance.problem.high;
    const Cost goal = small.optimum(costs) + seed % 4;
    Selection zeros;
    WorkMeter meter;
    REQUIRE(lagrangian->bound({std::vector<double>(costs.begin(), costs.end()), {}, {}, real(goal), true},
                              zeros, meter) <= real(small.optimum(costs)));
    for (const Selection& solution : small.solutions) {
      REQUIRE((total(costs, solution) > goal || avoids(solution, zeros)));
    }
    pegged += size_of(zeros);
  });
  CHECK(pegged > 200);
}

TEST_CASE("an answering rule and its window keep every solution, at any price and with any thinning") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    RegretCase instance("kp", seed, 9);
    if (instance.small.solutions.empty() || std::ranges::max(instance.problem.low) >= 0) continue;
    const lp::Row row = instance.small.family->rows().front();
    std::vector<IntervalItem> items;
    for (int index = 0; index < instance.problem.variables(); ++index) {
      items.push_back({index, 0, -instance.problem.high[index], -instance.problem.low[index]});
    }
    for (const auto [index, weight] : row.entries) items[index].weight = static_cast<Cost>(weight);
    const auto capacity = static_cast<Cost>(row.upper);
    WorkMeter meter;
    const double price =
        2 * instance.random.unit() * real(items.front().high) / real(items.front().weight + 1);
    const AnsweringRule rule(items, capacity, price, seed % 2 == 0 ? 2 : 1000, meter);
    for (int place = 0; place < size_of(instance.regrets); ++place) {
      ParetoList rival{{0, 0}};
      AnsweringRule::Decided decided{0, capacity, 0, rival};
      AnsweringRule::Window window;
      Work work;
      for (const IntervalItem& item : items) {
        REQUIRE(rule.bound(decided, window, instance.regrets[place] + 1, work) <= instance.regrets[place]);
        const bool takes = std::ranges::binary_search(instance.small.solutions[place], item.index);
        if (takes && rule.opposes(item.index)) {
          window = {window.least - item.weight, window.most - item.weight};
        }
        extend(ParetoList(rival), {item.weight, takes ? item.low : item.high}, capacity, rival);
        decided = {decided.count + 1, decided.room - (takes ? item.weight : 0),
                   decided.profit + (takes ? item.low : 0), rival};
      }
      REQUIRE(rule.bound(decided, window, no_cost, work) == instance.regrets[place]);
    }
  }
}

TEST_CASE("a lifted cover holds for every packing, and cuts off its point") {
  int cuts = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SmallFamily small = random_family("kp", random, 2 + random.below(8));
    const lp::Row row = small.family->rows().front();
    std::vector<double> point(small.family->variables(), 0);
    std::vector<mip::CoverSeparator::Item> items;
    for (const auto [column, weight] : row.entries) {
      items.push_back({column, weight, point[column] = std::clamp(2 * random.unit() - 0.6, 0.0, 1.0)});
    }
    WorkMeter meter;
    const std::optional<lp::Row> cut = mip::CoverSeparator().separate(items, row.upper, 0.01, meter);
    if (!cut) continue;
    ++cuts;
    REQUIRE(lp::activity(*cut, point) > cut->upper);
    for (const Selection& packing : small.solutions) {
      REQUIRE(lp::activity(*cut, mip::indicator(packing, size_of(point))) <= cut->upper);
    }
  }
  CHECK(cuts > 300);
}

}  // namespace
}  // namespace kugi::test
