// DS, iDS (Wu, Iori, Martello and Yagiura) and core selection (Hasegawa, Wu and Yagiura): solve the DS model,
// evaluate its solution exactly, cut that solution off, and go round again. If each cut takes away only
// solutions that are no better than the one it was made for, then once nothing is left, the least regret seen
// is the optimum.
#include <algorithm>
#include <cmath>
#include <set>

#include "lp/simplex.hpp"
#include "problems/criteria/regret/ds_solver.hpp"
#include "problems/criteria/regret/methods.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi::regret {
namespace {

enum class CutKind : std::uint8_t { none, hamming, best_scenario };

class IteratedDs {
 public:
  IteratedDs(Evaluator& evaluator, const Settings& settings, CutKind kind)
      : evaluator_(evaluator),
        problem_(evaluator.problem()),
        solver_(evaluator, settings),
        kind_(kind),
        radius_(kind == CutKind::hamming ? settings.radius : 1) {
    for (int variable = 0; variable < problem_.variables(); ++variable) {
      if (problem_.family.is_binary() || problem_.width(variable) > 0) binaries_.push_back(variable);
    }
  }

  /// Solves, evaluates and cuts off. Returns whether another round could do anything.
  bool take_round(const std::vector<bool>* core, Budget& budget) {
    last_cuts_.clear();
    DsSolver::Outcome outcome = solver_.solve(budget, core);
    if (outcome.solution) {
      cut_off(*outcome.solution, core, budget);
    } else if (outcome.is_stuck) {
      note_left_open("whether any solution is left", budget);
      return false;
    } else if (!outcome.complete) {
      fall_back_on_midpoint(budget);
    } else if (core == nullptr || std::ranges::count(*core, false) == 0) {
      nothing_is_left(budget);
      return false;
    }
    return !budget.exhausted() && !budget.run().unbounded();
  }

  void nothing_is_left(Budget& budget) const {
    if (radius_ > 1) return;
    problem_.raise_bound(least_regret_, budget.run());
    note_left_open("the regret of a DS solution", budget);  // unless that bound has ended the run
  }

  /// So that a run that is stopped before its first DS solution still has an answer.
  void fall_back_on_midpoint(Budget& budget) {
    const Run& run = budget.run();
    if (!run.best() && run.stop() != Stop::proved && !run.unbounded()) {
      start_from_midpoint(evaluator_, budget);
    }
  }

  /// The variables that cuts and cores speak of.
  [[nodiscard]] const Selection& binaries() const { return binaries_; }
  [[nodiscard]] const std::vector<lp::Row>& last_cuts() const { return last_cuts_; }

 private:
  void cut_off(Solution solution, const std::vector<bool>* core, Budget& budget) {
    const double shortfall = complete(solution, budget);
    const Assessment assessment = evaluator_.evaluate(solution, "ds", budget);
    least_regret_ = std::min(least_regret_, assessment.at_least - shortfall);
    // Unless costs are integers, "less" cannot be a row, and the Hamming cut makes sure of progress.
    if (kind_ == CutKind::hamming || (kind_ != CutKind::none && !problem_.instance.is_integral)) {
      last_cuts_.push_back(hamming_cut(solution));
    }
    if (kind_ == CutKind::best_scenario) last_cuts_.push_back(best_scenario_cut(solution));
    const std::optional<DebugSolution>& followed = budget.run().debug_solution();
    for (const lp::Row& cut : last_cuts_) {
      if (followed && radius_ == 1) {
        followed->check(followed->obeys(cut), least_regret_, "the cut for a DS solution");
      }
      solver_.add_cut(cut);
    }
    budget.run().finish_iteration(
        {assessment.if_exact(), last_cuts_.empty() ? nullptr : &last_cuts_.back(), core,
         [&](Iteration& round) { describe(solution, assessment, budget.run().vocabulary(), round); }});
  }

  void describe(const Solution& solution, const Assessment& assessment, const Vocabulary& words,
                Iteration& round) const {
    round.plan = words.describe(solution.nonzeros());
    if (!assessment.exact() || assessment.at_least == infinity) return;  // no rival is known to be best
    const Solution& rival = assessment.rival;
    round.rival = words.describe(rival.nonzeros());
    const std::vector<double> costs = problem_.worst_scenario(solution, rival);
    std::set<int> used(solution.support.begin(), solution.support.end());
    used.insert(rival.support.begin(), rival.support.end());
    for (const int variable : used) {
      round.worst_scenario.emplace_back(words.name_of(variable),
                                        problem_.instance.scale.to_user(costs[variable]));
    }
  }

  // A Hamming cut takes away every solution with these binaries, so the other variables first get their best
  // values. Returns how much better they might still be.
  double complete(Solution& solution, Budget& budget) const {
    constexpr double time_share = 0.3;  // the evaluation needs the rest
    if (size_of(binaries_) == problem_.variables()) return 0;
    mip::Model rest = *problem_.at_high_costs;
    const mip::Point point = solution.point(rest.columns());
    for (const int variable : binaries_) {
      rest.program.columns[variable].lower = rest.program.columns[variable].upper = point[variable];
    }
    const Budget::Slice slice(budget, unlimited_work, time_share);
    Oracle::Answer best = solve_nominal(rest, {problem_.high, &solution}, budget);
    solution = std::move(best.solutions.front().solution);
    return best.solutions.front().cost - best.bound;
  }

  // At least `radius_` binaries differ from the solution's.
  [[nodiscard]] lp::Row hamming_cut(const Solution& solution) const {
    const mip::Point point = solution.point(problem_.variables());
    lp::Row cut{{}, real(radius_), infinity};
    for (const int variable : binaries_) {
      cut.entries.push_back({variable, 1 - 2 * point[variable]});
      cut.lower -= point[variable];
    }
    return cut;
  }

  // An x that is no cheaper than the solution in the solution's own worst scenario is no cheaper in any: each
  // change from there lowers a cost of the solution's, or raises one that is not.
  [[nodiscard]] lp::Row best_scenario_cut(const Solution& solution) const {
    const std::vector<double> costs = problem_.worst_scenario(solution);
    return {mip::nonzeros_of(costs), -infinity,
            solution.cost(costs) - (problem_.instance.is_integral ? 1 : 0)};
  }

  Evaluator& evaluator_;
  const Problem& problem_;
  DsSolver solver_;
  CutKind kind_;
  int radius_;
  Selection binaries_;
  std::vector<lp::Row> last_cuts_;
  double least_regret_ = infinity;  // of all that has been cut off
};

void iterate(Evaluator& evaluator, const Settings& settings, CutKind kind, Budget& budget) {
  IteratedDs ds(evaluator, settings, kind);
  while (ds.take_round(nullptr, budget) && kind != CutKind::none) {
  }
  ds.fall_back_on_midpoint(budget);
}

// Adds the variables that reach `threshold` in the LP's solution. If that is none, it adds those that the LP
// is nearest to using.
void grow_core(std::vector<bool>& core, lp::Simplex& relaxation, double threshold) {
  constexpr int members_per_newcomer = 10;  // slow enough for the core to stay small
  std::vector<int> outside;
  bool has_grown = false;
  for (int variable = 0; variable < size_of(core); ++variable) {
    if (core[variable]) continue;
    core[variable] = relaxation.value(variable) >= threshold;
    has_grown = has_grown || core[variable];
    outside.push_back(variable);
  }
  if (has_grown) return;
  const std::vector<double>& reduced_costs = relaxation.prove_bound().reduced_costs;
  std::ranges::stable_sort(outside, {}, [&](int variable) { return reduced_costs[variable]; });
  outside.resize(std::min(outside.size(), 1 + (core.size() - outside.size()) / members_per_newcomer));
  for (const int variable : outside) core[variable] = true;
}

}  // namespace

void dual_substitution(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  iterate(evaluator, settings, CutKind::none, budget);
}

void iterated_ds_hamming(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  iterate(evaluator, settings, CutKind::hamming, budget);
}

void iterated_ds_best_scenario(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  iterate(evaluator, settings, CutKind::best_scenario, budget);
}

void core_selection(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  const Problem& problem = evaluator.problem();
  IteratedDs ds(evaluator, settings, CutKind::best_scenario);
  lp::Simplex relaxation(with_costs(problem.family.model(), problem.instance.summed_costs()).program, budget);
  std::vector<bool> core(problem.variables(), true);
  for (const int variable : ds.binaries()) core[variable] = false;
  do {
    // The LP carries the cuts. Without them, as the paper prints it, the core would never grow.
    for (const lp::Row& cut : ds.last_cuts()) relaxation.add_row(cut);
    relaxation.solve(budget);
    if (budget.exhausted()) break;
    grow_core(core, relaxation, settings.core_threshold);
    // The last word is left to an exact search.
    if (relaxation.prove_bound().value == infinity) core.assign(core.size(), true);
  } while (ds.take_round(&core, budget));
  ds.fall_back_on_midpoint(budget);
}

}  // namespace kugi::regret
