#include <algorithm>
#include <array>
#include <cstdlib>

#include "problems/criteria/regret/methods.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/families/tour/tour.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

int cities_of(const regret::Problem& problem) { return dynamic_cast<const Tours&>(problem.family).cities(); }

// Branching on arcs (Montemanni, Barta, Mastrolilli and Gambardella, 2007). A tour in the node costs at least
// the node's best tour at high costs. Its worst scenario has the banned arcs low, so its rival costs at most
// any tour does when only those are low. The difference bounds its regret.
class ArcTree {
 public:
  explicit ArcTree(regret::Evaluator& evaluator)
      : evaluator_(evaluator),
        problem_(evaluator.problem()),
        cities_(cities_of(problem_)),
        bans_(problem_.variables(), 0) {
    for (auto row = problem_.high.begin(); row != problem_.high.end(); row += cities_) {
      dearest_tour_ += std::abs(*std::max_element(
          row, row + cities_, [](double a, double b) { return std::abs(a) < std::abs(b); }));
    }
  }

  double bound(Budget& budget) {
    std::vector<double> costs(problem_.high.begin(), problem_.high.end());
    const Selection banned = selection_from(bans_);
    for (const int arc : banned) costs[arc] = 2 * dearest_tour_ + 1;
    Oracle::Answer own =
        evaluator_.oracle().solve({.costs = costs, .below = dearest_tour_ + 1, .follows_run = true}, budget);
    tour_.clear();
    is_tour_settled_ = false;
    if (own.solutions.empty()) return own.complete ? infinity : -infinity;
    tour_ = std::move(own.solutions.front().solution.support);
    const regret::Assessment assessment = evaluator_.challenge(tour_, "tree", budget);
    is_tour_settled_ = assessment.is_settled(budget.run());
    for (const int arc : banned) costs[arc] = problem_.low[arc];
    return own.bound - evaluator_.oracle().solve({costs, &assessment.rival}, budget).solutions.front().cost;
  }

  // The widest undecided arc of the node's tour. With none, that tour is all the node holds.
  std::optional<Split> branch(Budget& /*budget*/) {
    int widest = -1;
    for (const int arc : tour_) {
      if (std::ranges::find(path_, arc, &Decision::variable) == path_.end() &&
          (widest < 0 || problem_.width(arc) > problem_.width(widest))) {
        widest = arc;
      }
    }
    gave_up_ = widest < 0 && !is_tour_settled_;
    if (widest < 0) return std::nullopt;
    return Split::on(widest, true);
  }

  [[nodiscard]] bool gave_up() const { return gave_up_; }

  bool apply(const Decision& decision) {
    count_bans(path_.emplace_back(decision), 1);
    return true;
  }
  void undo() {
    count_bans(path_.back(), -1);
    path_.pop_back();
    KUGI_ASSERT(!path_.empty() || selection_from(bans_).empty());
  }

 private:
  // Taking an arc bans the others that leave its tail or enter its head.
  void count_bans(const Decision& decision, int change) {
    const int from = decision.variable / cities_;
    const int to = decision.variable % cities_;
    if (!decision.is_up()) bans_[decision.variable] += change;
    for (int other = 0; other < cities_ && decision.is_up(); ++other) {
      if (other == from || other == to) continue;
      bans_[from * cities_ + other] += change;
      bans_[other * cities_ + to] += change;
    }
  }

  regret::Evaluator& evaluator_;
  const regret::Problem& problem_;
  int cities_;
  double dearest_tour_ = 0;
  std::vector<int> bans_;  // by arc: how many decisions rule it out
  std::vector<Decision> path_;
  Selection tour_;  // empty if the oracle neither found one nor showed that there is none
  bool is_tour_settled_ = false, gave_up_ = false;
};

void branch_on_arcs(regret::Evaluator& evaluator, const Settings& /*options*/, Budget& budget) {
  regret::start_from_midpoint(evaluator, budget);
  constexpr int jump_after = 50;  // nodes are dear, so moving to the best one costs little
  const SearchOptions options{
      true, {"the least regret, by branching on arcs"}, jump_after, budget.run().debug_solution()};
  regret::TreeProver<ArcTree>({ArcTree(evaluator)}, budget.run().cutoff(), options)
      .take_turn(unlimited_work, budget);
}

// Core selection (Hasegawa, Wu and Yagiura): collect arcs from high-scenario tours, solve exactly on those,
// and collect more. The paper does not say how its tours are made to differ. Here, arcs in the core pay a
// surcharge, which doubles whenever a tour brings nothing new.
void select_cores(regret::Evaluator& evaluator, const Settings& settings, Budget& budget) {
  const regret::Problem& problem = evaluator.problem();
  const int cities = cities_of(problem);
  std::vector<bool> in_core(problem.variables(), false);
  int missing = cities * (cities - 1);
  const double most_surcharge = real(largest_sum / cities);
  double surcharge = 0;
  for (int round = 1; missing > 0 && (round == 1 || !budget.exhausted()); ++round) {
    for (int tours = 0; tours < round && missing > 0 && (round == 1 || !budget.exhausted());) {
      std::vector<double> costs(problem.high.begin(), problem.high.end());
      for (const int arc : selection_from(in_core)) costs[arc] += surcharge;
      const Selection tour = evaluator.oracle().solve({costs}, budget).solutions.front().solution.support;
      const int missing_before = missing;
      for (const int arc : tour) {
        missing -= in_core[arc] ? 0 : 1;
        in_core[arc] = true;
      }
      if (round == 1) evaluator.evaluate(tour, "scenario", budget);
      if (missing < missing_before) {
        ++tours;
      } else if (surcharge == most_surcharge) {
        missing = 0;  // whatever is left is too dear for any surcharge to bring in
      } else {
        surcharge = std::min(2 * surcharge + 1, most_surcharge);
      }
    }
    if (budget.exhausted()) return;
    if (missing == 0) in_core.assign(in_core.size(), true);
    regret::make_benders_prover(evaluator, settings, budget.run(), selection_from(in_core),
                                missing == 0 ? regret::BendersUse::plain : regret::BendersUse::on_core)
        ->take_turn(unlimited_work, budget);
    budget.run().note("core_arcs", cities * (cities - 1) - missing);
    budget.run().finish_iteration({.core = &in_core});
  }
}

Selection loops_of(const regret::Problem& problem) {
  const int cities = cities_of(problem);
  Selection loops;
  for (int city = 0; city < cities; ++city) loops.push_back(city * cities + city);
  return loops;
}

}  // namespace

regret::Tailoring tour_regret() {
  static constexpr auto methods =
      std::to_array<regret::Method>({{"bb", branch_on_arcs}, {"cs", select_cores}});
  return {.methods = methods, .dominated = loops_of};
}

}  // namespace kugi
