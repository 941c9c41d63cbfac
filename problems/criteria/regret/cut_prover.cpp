// Where a proof is far off, a tree under the incumbent's regret pegs nothing, and spends its time deep below
// nodes whose bounds never move. So unless it is done in a moment, trees under rising guesses take its place
// (engine/virtual_pegging.hpp). Each proves its guess, and leaves its cuts and pseudocosts to the next.
#include <algorithm>

#include "engine/virtual_pegging.hpp"
#include "problems/criteria/regret/cut_tree.hpp"
#include "problems/criteria/regret/prover.hpp"

namespace kugi::regret {
namespace {

class CutProver final : public Prover {
 public:
  CutProver(const Evaluator& evaluator, const Run& run, const Selection& variables, Work trial)
      : bookmark_(run.bookmark(cut_tree_name)),
        trial_(std::max(trial, bookmark_.work())),  // the parts of a split may have taken the first tree far
        guess_(std::min(run.cutoff().value(), bookmark_.cutoff().value_or(infinity))),
        options_{.proves_run = true,
                 .jump_after = nodes_between_jumps,
                 .bookmark = bookmark_,
                 .numbering = {evaluator.problem().variables()}} {
    if (in_part(run.debug_solution(), variables)) options_.debug_solution = run.debug_solution();
    bookmark_.note("variables", variables);
    if (const auto gap = bookmark_.recall<double>("first gap")) start_guessing(*gap);
    const auto root_cuts = std::make_shared<CutTree::RootCuts>();
    std::vector<CutTree> copies;
    for (int thread = 0; thread < evaluator.threads(); ++thread) {
      copies.emplace_back(evaluator.problem(), variables, evaluator.pool(), root_cuts, run, guess_);
    }
    plant(std::move(copies), run);
  }

  bool take_turn(Work turn, Budget& budget) override {
    const Run& run = budget.run();
    for (const Work until = budget.spent() + turn; budget.spent() < until && !budget.exhausted();) {
      guess_.lower_to(run.cutoff().value());
      const Work before = budget.spent();
      const bool is_on_trial = !guesses_ && !run.is_part();
      const bool is_paused =
          tree_->take_turn(is_on_trial ? std::min(trial_, until - before) : until - before, budget);
      bound_ = std::max(bound_, tree_->own_bound());
      if (run.stopped() || (!is_paused && bound_ < guess_.value())) return is_paused;
      spent_ += budget.spent() - before;
      all_spent_ += budget.spent() - before;
      if (is_paused && (!is_on_trial || spent_ < trial_)) continue;
      if (bound_ >= run.cutoff().value()) return false;
      guess_again(run);
    }
    return true;
  }
  MeasuredBound bound_root(Budget& budget) override { return tree_->bound_root(budget); }
  [[nodiscard]] double own_bound() const override { return bound_; }

 private:
  static constexpr int nodes_between_jumps = 500;  // a jump copies the tableau

  void start_guessing(double gap) {
    // Early rounds cost the same whatever their guess, so without a limit the steps would grow too fast.
    constexpr double first_share = 0.1, most_share = 0.12, longest_leap = 100;
    guesses_.emplace(RisingGuess::Pace{first_share * gap, most_share * gap, longest_leap}, bookmark_);
    bookmark_.note("first gap", gap);
  }

  // Going by its share of the run so far, which tends to grow. A run with checkpoints may well be resumed.
  [[nodiscard]] Work work_left(const Run& run) const {
    constexpr double growth_of_share = 1.5, as_good_as_endless = 1e4;
    const double times_as_long = growth_of_share * (run.limits().seconds / run.seconds() - 1);
    return bookmark_ || times_as_long > as_good_as_endless ? unlimited_work : all_spent_ * times_as_long;
  }

  void guess_again(const Run& run) {
    const double proved = std::max({0.0, bound_, run.bound()});
    if (guesses_) {
      guesses_->record_effort(spent_);
    } else {
      bookmark_.forget();
      start_guessing(run.cutoff().value() - proved);
    }
    spent_ = {};
    guess_.set(guesses_->next(proved, run.cutoff().value(), work_left(run)));
    std::vector<CutTree> copies = tree_->release();
    for (CutTree& copy : copies) copy.start_again();
    plant(std::move(copies), run);
  }

  void plant(std::vector<CutTree> copies, const Run& run) {
    options_.publication.title = "the least regret, bounded by cuts from rivals";
    if (guess_.value() < run.cutoff().value()) options_.publication.title += ", under a guessed cutoff";
    tree_.emplace(std::move(copies), guess_, options_);
  }

  Bookmark bookmark_;
  Work trial_;
  Cutoff guess_;
  SearchOptions options_;
  std::optional<RisingGuess> guesses_;
  std::optional<TreeProver<CutTree>> tree_;
  Work spent_, all_spent_;  // on that tree, and on all
  double bound_ = -infinity;
};

}  // namespace

std::unique_ptr<Prover> make_cut_prover(const Evaluator& evaluator, const Run& run,
                                        const Selection& variables, Work trial) {
  if (!CutTree::takes(evaluator.problem(), variables)) return nullptr;
  return std::make_unique<CutProver>(evaluator, run, variables, trial);
}

std::unique_ptr<Prover> resume_cut_prover(const Evaluator& evaluator, const Run& run) {
  const auto variables = run.bookmark(cut_tree_name).recall<Selection>("variables");
  return variables ? make_cut_prover(evaluator, run, *variables) : nullptr;
}

}  // namespace kugi::regret
