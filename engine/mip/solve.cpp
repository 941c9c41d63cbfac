#include "engine/mip/solve.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/branch_and_cut.hpp"
#include "engine/mip/components.hpp"
#include "engine/mip/stage.hpp"

namespace kugi::mip {
namespace {

// With rational data and an unbounded relaxation, the model is unbounded if it has any solution at all.
lp::Status classify_unbounded(Model model, Budget& budget, const Options& given) {
  for (lp::Column& column : model.program.columns) column.cost = 0;
  Options options{.techniques = given.techniques};
  options.hooks.lazy_rows = given.hooks.lazy_rows;
  const Result feasibility = solve(model, budget, options);
  return feasibility.solution ? lp::Status::unbounded : feasibility.status;
}

void offer_start(const Model& model, const Options& options, Incumbent& incumbent, Budget& budget) {
  Point start = *options.start;
  if (size_of(start) < model.columns()) {
    std::vector<bool> given(start.size(), true);
    given.resize(model.columns(), false);
    start = Completer(model, given).complete(start, budget);
  }
  if (model.is_solution(start) && options.hooks.allow(start, budget)) incumbent.offer(start);
}

}  // namespace

/// Presolve and a stage, again and again for as long as the stages ask for a restart.
class Solver::Attempt {
 public:
  enum class Turn : std::uint8_t { trial, first, fallback };

  Attempt(const Solver& solver, Techniques techniques, Turn turn, Budget& budget)
      : incumbent_(*solver.incumbent_), options_(solver.options_), followed_(options_.search.debug_solution) {
    options_.techniques = techniques;
    if (turn == Turn::trial) {
      options_.threads = 1;
      options_.search.bookmark = {};
    }
    if (turn != Turn::first || !take_up_models()) forget_tree();
    if (!stage_) outcome_.restart = solver.model_.copy(budget);
  }

  [[nodiscard]] bool is_plain() const { return !options_.techniques.presolve && !options_.techniques.cuts; }
  /// What to try if this cannot finish. Where components' objectives cancel, their tolerances outgrow the
  /// whole's.
  [[nodiscard]] Techniques fallback() const {
    return has_split_ ? options_.techniques.but_not(Technique::components) : plain_tree;
  }

  [[nodiscard]] StageOutcome run(Budget& budget, Work turn) {
    do {
      if (budget.exhausted()) return {.bound = outcome_.bound, .is_paused = true};
      if (outcome_.restart && !restart(budget)) return {.bound = incumbent_.cutoff().value()};
      if (!stage_) return {.bound = outcome_.bound};
      const double earlier_bound = outcome_.bound;
      outcome_ = stage_(budget, turn);
      outcome_.bound = std::max(outcome_.bound, earlier_bound);
    } while (outcome_.restart && !outcome_.is_void);
    return outcome_;
  }

 private:
  // Presolve keeps only some optima, and might keep others next time. So a saved tree comes with its models.
  // False if there is no such tree.
  bool take_up_models() {
    const Bookmark& bookmark = options_.search.bookmark;
    if (!bookmark.can_take_up(incumbent_.cutoff().value())) return false;
    auto links = bookmark.recall<std::vector<Presolved>>("set-up").value_or(std::vector<Presolved>{});
    if (links.empty() && bookmark.has_branched()) options_.techniques.presolve = false;
    for (Presolved& link : links) chain_.push(std::move(link));
    has_presolved_ = !links.empty();
    if (has_presolved_) begin_stage();
    return true;
  }

  void forget_tree() {
    Bookmark& bookmark = options_.search.bookmark;
    if (bookmark && !bookmark.start_afresh(incumbent_.cutoff().value(), packed(chain_.links()))) {
      bookmark = {};
    }
  }

  void begin_stage() {
    if (!options_.search.bookmark.has_branched()) stage_ = make_component_stage(chain_, incumbent_, options_);
    has_split_ = has_split_ || stage_;
    if (!stage_) stage_ = make_stage(chain_, incumbent_, options_);
  }

  // False if presolve shows that nothing beats the incumbent.
  bool restart(Budget& budget) {
    if (std::exchange(stage_, nullptr)) followed_ = chain_.last().debug_solution;
    // A restart's model has lost whatever does not beat the incumbent.
    if (followed_ && !followed_->beats(incumbent_.cutoff().value())) followed_.reset();
    std::optional<Presolved> next = options_.techniques.presolve
                                        ? presolve(*outcome_.restart, budget, followed_, options_.techniques)
                                        : Presolved::unchanged(std::move(*outcome_.restart), followed_);
    outcome_.restart.reset();
    if (!next || budget.has_stopped()) return next.has_value();  // after a stop the model may lack rows
    chain_.push(std::move(*next));
    if (options_.techniques.presolve || has_presolved_) forget_tree();
    begin_stage();
    return true;
  }

  Incumbent& incumbent_;
  Options options_;
  std::optional<DebugSolution> followed_;
  PresolveChain chain_;
  StageRunner stage_;
  StageOutcome outcome_;
  bool has_split_ = false, has_presolved_ = false;
};

Solver::Solver(const Model& model, const Options& options) : model_(model), options_(options) {
  if (options.hooks.lazy_rows || options.hooks.cutting_rows) options_.techniques.presolve = false;
  incumbent_ = std::make_unique<Incumbent>(model, options_);
}

Solver::~Solver() = default;

// The plain tree may get a moment first, and is the last resort: what presolve has made too delicate to
// settle may well be easy in its own terms.
StageOutcome Solver::run_attempts(Budget& budget, Work turn) {
  constexpr int small_model = 5000;                  // a larger one would not get far in the moment
  constexpr Work moment = 3 * work_per_millisecond;  // about what presolve and cuts would take
  const auto is_settled = [this](const StageOutcome& outcome) {
    return incumbent_->cutoff().prunes(outcome.bound);
  };
  if (!attempt_) {
    incumbent_->recall();
    if (options_.start) offer_start(model_, options_, *incumbent_, budget);
    if (options_.tries_plain_first && model_.size() < small_model) {
      const Budget::Slice slice(budget, moment);
      StageOutcome quick =
          Attempt(*this, plain_tree, Attempt::Turn::trial, budget).run(budget, unlimited_work);
      if (is_settled(quick) && !quick.is_void) return quick;
    }
    attempt_ = std::make_unique<Attempt>(*this, options_.techniques, Attempt::Turn::first, budget);
  }
  for (bool is_last_resort = false;;) {
    StageOutcome outcome = attempt_->run(budget, turn);
    const bool is_stuck =
        !is_settled(outcome) && !outcome.saw_unbounded && !outcome.is_paused && !budget.exhausted();
    if (options_.is_heuristic) return outcome.is_void ? StageOutcome{} : outcome;
    if (is_last_resort || (!outcome.is_void && (!is_stuck || attempt_->is_plain()))) return outcome;
    const Techniques fallback = attempt_->fallback();
    attempt_.reset();
    attempt_ = std::make_unique<Attempt>(*this, fallback, Attempt::Turn::fallback, budget);
    is_last_resort = attempt_->is_plain();
  }
}

Result Solver::run(Budget& budget, Work turn) {
  if (!attempt_ && model_.has_empty_range()) {
    return {.status = lp::Status::infeasible, .bound = options_.cutoff};
  }
  const StageOutcome outcome = run_attempts(budget, turn);
  Result result{.objective = incumbent_->objective(), .bound = outcome.bound};
  if (result.objective < infinity) result.solution = incumbent_->point();
  if (outcome.saw_unbounded) {
    result.status = classify_unbounded(model_, budget, options_);
    if (result.status == lp::Status::infeasible) result.bound = options_.cutoff;
  } else if (incumbent_->cutoff().prunes(outcome.bound)) {
    result.status = result.solution ? lp::Status::optimal : lp::Status::infeasible;
    if (options_.shared_cutoff == nullptr) result.bound = std::min(result.objective, options_.cutoff);
  } else if (outcome.is_paused) {
    result.is_paused = true;
  } else if (!budget.exhausted() && !options_.is_heuristic) {
    report_trouble(model_, outcome.trouble.value_or(Trouble{}), options_.search.publication, budget.run());
  }
  return result;
}

double search(const Model& model, const Cutoff& cutoff, const Hooks& hooks, Budget& budget,
              SearchOptions options, int threads) {
  if (model.has_empty_range()) return cutoff.value();
  if (budget.exhausted()) return -infinity;
  std::vector<BranchAndCut> copies;
  copies.reserve(threads);
  while (copies.empty() || (size_of(copies) < threads && budget.admit_set_up(model.columns()))) {
    copies.emplace_back(model, cutoff, hooks);
    if (options.debug_solution) copies.back().follow(*options.debug_solution);
  }
  options.jump_after = plunge_length;
  const SearchOutcome outcome = Search(std::span(copies), cutoff, options).run(budget);
  for (const BranchAndCut& copy : copies) {
    if (copy.trouble() && !outcome.complete) {
      report_trouble(model, *copy.trouble(), options.publication, budget.run());
    }
  }
  return outcome.bound;
}

double search(const Model& model, SolutionPool& pool, Budget& budget, Hooks hooks) {
  hooks.on_solution = [&](const Point& point, double objective) {
    pool.offer(selection_from(point), std::llround(objective));
  };
  return search(model, pool.cutoff(), hooks, budget, {.debug_solution = pool.debug_solution()});
}

}  // namespace kugi::mip
