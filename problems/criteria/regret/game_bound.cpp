// The game bound. Against a rival drawn at random from a fixed mix, the expected regret is linear in x, so
// one nominal solve, or just its bound, is a lower bound on every solution's regret. A fractional plan learns
// from each rival, the next rival is the best reply to it, and the bound of their mix climbs towards the
// value of the game. It needs no tableau, so it works at any size.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"
#include "engine/pegging.hpp"
#include "lp/safe_bound.hpp"
#include "problems/criteria/regret/hedged_plan.hpp"
#include "problems/criteria/regret/prover.hpp"

namespace kugi::regret {
namespace {

class GameProver final : public Prover {
 public:
  GameProver(const Problem& problem, const Selection& start)
      : problem_(problem),
        unit_(problem.unit_for(0)),
        // With less than this, an oracle would not get past its first bound.
        least_effort_(2000 * problem.family.typical_size() + 100 * Work{problem.variables()}),
        own_{problem.family.make_oracle(), start},
        rival_{problem.family.make_oracle(), start},
        relaxation_(problem.family.make_relaxation()),
        mix_(mip::indicator(start, problem.variables())) {}

  bool take_turn(Work turn, Budget& budget) override {
    constexpr int least_rounds_per_turn = 300;
    constexpr int rounds_per_new_round = 5;  // the mix has then changed enough for another bound
    const Work effort = std::max(turn / least_rounds_per_turn, least_effort_ / 2);
    for (const Work until = budget.spent() + turn; budget.spent() < until && !budget.exhausted();) {
      const Work before = budget.spent();
      play_round(effort, budget);
      work_since_bound_ += budget.spent() - before;
      if (rounds_ < next_bound_) continue;
      next_bound_ = rounds_ + 1 + rounds_ / rounds_per_new_round;
      take_bound(std::max(least_effort_, std::exchange(work_since_bound_, {}) / 2), budget);
    }
    return true;
  }

  MeasuredBound bound_root(Budget& budget) override {
    constexpr int rounds = 200;
    constexpr Work effort = 1000 * work_per_millisecond;  // and as much again for the pegging test
    const Budget::Slice slice(budget, 2 * effort);
    while (rounds_ < rounds && budget.spent() < effort && !budget.exhausted()) {
      take_turn(Work{1}, budget);
    }
    const std::optional<Selection> kept = survivors(budget);
    return {std::ceil(best_bound_), kept ? problem_.variables() - size_of(*kept) : 0};
  }

  // The pegging test, on the LP against the best mix.
  std::optional<Selection> survivors(Budget& budget) override {
    if (best_mix_.empty()) return std::nullopt;
    const lp::ProvenBound proof = relaxation_->solve(costs_against(best_mix_), budget).proof;
    const double room = allowance(least_less_rival(proof.value, best_mix_), budget.run().cutoff().value());
    Selection kept;
    for (int variable = 0; variable < problem_.variables(); ++variable) {
      if (proof.reduced_costs[variable] <= std::max(room, 0.0)) kept.push_back(variable);
    }
    after_pegging(budget.run().debug_solution(), kept, {}, budget.run().cutoff().value(),
                  "pegging by the game bound");
    return kept;
  }

 private:
  struct Player {
    std::unique_ptr<Oracle> oracle;
    Solution last;
  };

  [[nodiscard]] std::vector<double> costs_against(const std::vector<double>& mix) const {
    std::vector<double> costs(mix.size());
    for (int variable = 0; variable < problem_.variables(); ++variable) {
      costs[variable] = problem_.high[variable] - problem_.width(variable) * mix[variable];
    }
    return costs;
  }

  void play_round(Work effort, Budget& budget) {
    constexpr double first_length = 0.3;
    if (!plan_) {
      const std::vector<double> midpoint = costs_against(std::vector(mix_.size(), 0.5));
      plan_.emplace(problem_, own_.last.support, relax(midpoint, budget).multipliers);
    }
    find_rival(effort, budget);
    const double weight = 2 / (rounds_ + 2.0);  // later rivals count for more
    for (double& share : mix_) share *= 1 - weight;
    for (const int variable : rival_.last.support) mix_[variable] += weight;
    plan_->step(costs_against(mip::indicator(rival_.last.support, problem_.variables())),
                first_length / std::sqrt(++rounds_), budget);
  }

  // An oracle that is cut short may hand back the last rival, who has nothing more to teach the plan.
  void find_rival(Work effort, Budget& budget) {
    constexpr double growth = 2, shrinkage = 0.95, most_stretch = 64;
    const Solution before = rival_.last;
    const Work allowed = effort * stretch_, until = budget.spent() + allowed;
    reply(rival_, problem_.scenario_at(plan_->point(), unit_), allowed, budget);
    const bool is_stale = budget.spent() >= until && rival_.last == before;
    stretch_ = std::clamp(stretch_ * (is_stale ? growth : shrinkage), 1.0, most_stretch);
  }

  void take_bound(Work effort, Budget& budget) {
    std::vector<double> costs = costs_against(mix_);
    // An oracle that is cut short may not have got as far as the LP.
    adopt_bound(relax(costs, budget).proof.value, budget.run());
    for (double& cost : costs) cost = std::floor(unit_ * cost);  // so that the bound holds for the true ones
    adopt_bound(reply(own_, costs, effort, budget) / unit_, budget.run());
  }

  [[nodiscard]] LinearRelaxation::Solved relax(const std::vector<double>& costs, Budget& budget) const {
    constexpr int efforts = 10;
    const Budget::Slice slice(budget, efforts * least_effort_);
    return relaxation_->solve(costs, budget);
  }

  void adopt_bound(double own_cost, Run& run) {
    const double bound = least_less_rival(own_cost, mix_);
    run.raise_bound(std::ceil(bound));
    if (bound <= best_bound_) return;
    best_bound_ = bound;
    best_mix_ = mix_;
  }

  // A true mix of rivals is within three roundings a round of `mix`. The costs behind `own_cost` have two
  // more in their share of the width, and one in the high cost.
  [[nodiscard]] double least_less_rival(double own_cost, const std::vector<double>& mix) const {
    lp::SafeSum bound;
    bound.add(own_cost);
    for (int variable = 0; variable < problem_.variables(); ++variable) {
      bound.add(-problem_.low[variable] * mix[variable]);
      const double mixed = mix[variable] * (std::abs(problem_.low[variable]) + problem_.width(variable));
      bound.allow(lp::rounding_error(3 * (rounds_ + 1) + 2, mixed) +
                  lp::rounding_error(1, std::abs(problem_.high[variable])));
    }
    return bound.at_least();
  }

  // Returns a bound on the best reply's cost.
  double reply(Player& player, const std::vector<double>& costs, Work effort, Budget& budget) const {
    budget.spend(10 * Work{problem_.variables()});
    const Budget::Slice slice(budget, effort);
    Oracle::Answer answer =
        player.oracle->solve({.costs = costs, .start = &player.last, .follows_run = true}, budget);
    player.last = std::move(answer.solutions.front().solution);
    return answer.bound;
  }

  const Problem& problem_;
  double unit_;
  Work least_effort_, work_since_bound_;
  Player own_, rival_;
  std::unique_ptr<LinearRelaxation> relaxation_;
  std::optional<HedgedPlan> plan_;
  std::vector<double> mix_, best_mix_;
  int rounds_ = 0, next_bound_ = 0;
  double stretch_ = 1;  // of the effort for a rival
  double best_bound_ = -infinity;
};

}  // namespace

std::unique_ptr<Prover> make_game_prover(const Evaluator& evaluator, const Run& run) {
  if (!evaluator.problem().family.is_binary()) return nullptr;
  return std::make_unique<GameProver>(evaluator.problem(), selection_of(run.best()->nonzeros));
}

}  // namespace kugi::regret
