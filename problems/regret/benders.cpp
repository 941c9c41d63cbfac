// The exact methods of the literature (Montemanni and others). Each rival y bounds the rival's best cost from
// above, whatever x is, so a master problem over the rivals found so far bounds the regret from below:
//
//   minimise   high.x - t    such that   t <= sum over y of (low + (high - low) x),  for each known y
#include <algorithm>

#include "engine/mip/solve.hpp"
#include "problems/regret/methods.hpp"
#include "problems/regret/prover.hpp"
#include "problems/regret/responder.hpp"

namespace kugi::regret {
namespace {

/// Its columns are some of the variables, and then t.
class Master {
 public:
  Master(const Problem& problem, Selection variables, const std::vector<Selection>& rivals)
      : problem_(problem), variables_(std::move(variables)), column_of_(problem.variables(), -1) {
    for (const int variable : variables_) {
      column_of_[variable] = model_.add_column({real(problem.high[variable]), 0, 1}, true);
    }
    for (const lp::Row& row : problem.family->rows()) model_.add_row(in_columns(row));
    double least_cost = 0;
    for (const Cost low : problem.low) least_cost += real(std::min<Cost>(low, 0));
    model_.add_column({-1, least_cost, real(total(problem.high, rivals.front()))}, false);
    for (const Selection& rival : rivals) add(rival);
  }

  [[nodiscard]] const mip::Model& model() const { return model_; }
  void add(const Selection& rival) { model_.add_row(cut_for(rival)); }

  [[nodiscard]] Publication publication(std::string title, const Run& run) const {
    return {std::move(title),
            [this, &run](int column) { return run.vocabulary().name_of(variables_[column]); }};
  }

  [[nodiscard]] lp::Row cut_for(const Selection& rival) const {
    lp::Row cut{{}, -infinity, real(total(problem_.low, rival))};
    for (const int variable : rival) cut.entries.push_back({variable, -real(problem_.width(variable))});
    cut = in_columns(cut);
    cut.entries.push_back({size_of(variables_), 1});
    return cut;
  }

  /// `judge` gets each whole point that is a solution, and returns any cuts for it.
  [[nodiscard]] mip::Hooks hooks(
      std::function<std::vector<lp::Row>(const Selection&, const mip::Point&, Budget&)> judge) const {
    mip::Hooks hooks{.judges_integers = true};
    hooks.cutting_rows = [this](const mip::Point& point, int /*depth*/, Budget& budget) {
      return broken_lazy_rows(*problem_.family, variables_, point, budget);
    };
    hooks.lazy_rows = [this, judge = std::move(judge)](const mip::Point& point, Budget& budget) {
      std::vector<lp::Row> broken = broken_lazy_rows(*problem_.family, variables_, point, budget);
      if (!broken.empty()) return broken;
      Selection solution = selection_from(std::span(point).first(variables_.size()));
      for (int& column : solution) column = variables_[column];
      return judge(solution, point, budget);
    };
    return hooks;
  }

 private:
  [[nodiscard]] lp::Row in_columns(const lp::Row& row) const {
    lp::Row restricted{{}, row.lower, row.upper};
    for (const auto [variable, value] : row.entries) {
      if (column_of_[variable] >= 0 && value != 0) {
        restricted.entries.push_back({column_of_[variable], value});
      }
    }
    return restricted;
  }

  const Problem& problem_;
  Selection variables_;
  std::vector<int> column_of_;
  mip::Model model_;
};

// False if there is no solution.
bool start_from_midpoint(Evaluator& evaluator, Budget& budget) {
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, unlimited_work, 0.3);
  if (midpoint) midpoint->evaluate(evaluator, budget);
  return midpoint.has_value();
}

// The incumbent, and the first few of the pool.
std::vector<Selection> first_rivals(const Evaluator& evaluator, const Run& run) {
  std::vector<Selection> rivals = evaluator.pool().all();
  rivals.resize(std::min(size_of(rivals), 20));
  rivals.push_back(selection_of(run.best()->nonzeros));
  return rivals;
}

class BendersProver final : public Prover {
 public:
  BendersProver(const Evaluator& evaluator, const Run& run, Selection variables, bool proves_run)
      : master_(evaluator.problem(), std::move(variables), first_rivals(evaluator, run)),
        tree_(make_copies(evaluator, run), run,
              {proves_run,
               master_.publication(
                   proves_run ? "the least regret, with Benders cuts" : "the least regret on a core", run),
               30}) {}

  void take_turn(Work turn, Budget& budget) override { tree_.take_turn(turn, budget); }
  MeasuredBound bound_root(Budget& budget) override { return tree_.bound_root(budget); }

 private:
  [[nodiscard]] std::vector<mip::BranchAndCut> make_copies(const Evaluator& evaluator, const Run& run) const {
    std::vector<mip::BranchAndCut> copies;
    for (int thread = 0; thread < evaluator.threads(); ++thread) {
      const auto own = std::make_shared<Evaluator>(evaluator.problem(), evaluator.pool());
      const auto judge = [this, own](const Selection& solution, const mip::Point& point, Budget& budget) {
        const lp::Row cut = master_.cut_for(own->evaluate(solution, "tree", budget).rival);
        return master_.model().satisfies(cut, point) ? std::vector<lp::Row>{} : std::vector{cut};
      };
      copies.emplace_back(master_.model(), run.cutoff(), master_.hooks(judge));
    }
    return copies;
  }

  Master master_;
  TreeProver<mip::BranchAndCut> tree_;
};

}  // namespace

bool has_time_for_master(const Evaluator& evaluator, Budget& budget) {
  return budget.has_time_for(1400 * Work{evaluator.problem().variables()} * evaluator.threads());
}

std::unique_ptr<Prover> make_benders_prover(const Evaluator& evaluator, const Run& run, Selection variables,
                                            bool proves_run) {
  return std::make_unique<BendersProver>(evaluator, run, std::move(variables), proves_run);
}

void benders_decomposition(Evaluator& evaluator, const SolveOptions& options, Budget& budget) {
  const Problem& problem = evaluator.problem();
  if (!start_from_midpoint(evaluator, budget) || !has_time_for_master(evaluator, budget)) return;
  std::vector<Selection> rivals = first_rivals(evaluator, budget.run());
  Master master(problem, all_variables(*problem.family), rivals);

  while (!budget.exhausted()) {
    // The master's objective is worked out in whole numbers, so that its optimum is an exact bound.
    Shortlist best({.below = round_up(budget.run().cutoff().value())});
    const mip::Hooks hooks =
        master.hooks([&](const Selection& solution, const mip::Point& /*point*/, Budget& /*own*/) {
          const std::vector<Cost> costs = problem.worst_scenario(solution);
          Cost least = no_cost;
          for (const Selection& rival : rivals) least = std::min(least, total(costs, rival));
          best.offer(solution, total(costs, solution) - least);
          return std::vector<lp::Row>{};
        });
    budget.run().raise_bound(mip::search(
        master.model(), best.cutoff(), hooks, budget,
        {.publication = master.publication("the master problem", budget.run())}, options.threads));
    if (best.solutions().empty() || budget.exhausted()) {
      budget.run().finish_iteration();
      continue;
    }
    const Assessment assessment = evaluator.evaluate(best.solutions().front().selection, "master", budget);
    master.add(rivals.emplace_back(assessment.rival));
    const lp::Row cut = Cut::against(problem, assessment.rival).as_row();
    budget.run().finish_iteration({assessment.if_exact(), &cut});
  }
}

void benders_branch_and_cut(Evaluator& evaluator, const SolveOptions& /*options*/, Budget& budget) {
  if (start_from_midpoint(evaluator, budget) && has_time_for_master(evaluator, budget)) {
    BendersProver(evaluator, budget.run(), all_variables(*evaluator.problem().family), true)
        .take_turn(unlimited_work, budget);
  }
}

}  // namespace kugi::regret
