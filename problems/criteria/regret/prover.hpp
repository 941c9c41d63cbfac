#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "engine/search.hpp"
#include "problems/criteria/bounding.hpp"
#include "problems/criteria/regret/evaluator.hpp"

namespace kugi::regret {

/// An exact search that can be run a turn at a time. It reports its bound, and any solutions, to the run.
class Prover {
 public:
  virtual ~Prover() = default;
  /// False once further turns would be of no use.
  virtual bool take_turn(Work turn, Budget& budget) = 0;
  /// What it knows before it branches. This takes the place of any turn.
  virtual MeasuredBound bound_root(Budget& budget) = 0;
  /// The variables that a better solution than the incumbent may have at 1, if it can tell.
  [[nodiscard]] virtual std::optional<Selection> survivors(Budget& /*budget*/) { return std::nullopt; }
  /// The bound that it has reached by itself, if it keeps one. Provers that compete are compared by this.
  [[nodiscard]] virtual double own_bound() const { return -infinity; }
};

/// A tree on the shared driver, with a copy of it for each thread.
template <SearchProblem Tree>
class TreeProver final : public Prover {
 public:
  TreeProver(std::vector<Tree> copies, const Cutoff& cutoff, const SearchOptions& options)
      : copies_(std::move(copies)), search_(copies_, cutoff, options) {}

  /// They stand at the root. This is then of no more use.
  [[nodiscard]] std::vector<Tree> release() { return std::move(copies_); }

  MeasuredBound bound_root(Budget& budget) override {
    const double bound = copies_.front().bound(budget);
    if constexpr (CanPeg<Tree>) {
      Pegs pegs;
      if (!budget.run().cutoff().prunes(bound) && !budget.exhausted()) copies_.front().peg(pegs, budget);
      return {bound, size_of(pegs)};
    }
    return {bound};
  }

  // A node that takes more than another turn is broken off, and starts again next time.
  bool take_turn(Work turn, Budget& budget) override {
    const Budget::Slice slice(budget, 2 * turn);
    const SearchOutcome outcome = search_.run(budget, turn);
    if constexpr (requires { Tree::share_cuts(copies_); }) Tree::share_cuts(copies_);
    if (!outcome.complete && !outcome.is_paused) note_left_open("a node of the regret's tree", budget);
    bound_ = outcome.bound;
    return outcome.is_paused;
  }
  [[nodiscard]] double own_bound() const override { return bound_; }

 private:
  std::vector<Tree> copies_;
  Search<Tree> search_;
  double bound_ = -infinity;
};

/// The names under which a checkpoint keeps the general provers' trees.
inline constexpr const char *cut_tree_name = "cut tree", *benders_tree_name = "benders master",
                            *ds_tree_name = "ds model";

/// Beyond this, even a tree on a few of them spends its time going through the rest.
inline constexpr int most_variables_for_a_tree = 50'000;

// These search among `variables`, and take all others to be 0. The run must have a solution.

/// Branch-and-cut on a dense tableau, with the family's separator. Null unless the family is binary, and
/// small enough. If it is not done after `trial`, it goes on under rising guesses.
[[nodiscard]] std::unique_ptr<Prover> make_cut_prover(const Evaluator& evaluator, const Run& run,
                                                      const Selection& variables,
                                                      Work trial = 100 * work_per_millisecond);

/// The same, on the variables of the one that the run's checkpoint has. Null if it has none.
[[nodiscard]] std::unique_ptr<Prover> resume_cut_prover(const Evaluator& evaluator, const Run& run);

enum class BendersUse : std::uint8_t {
  plain,
  eager,    ///< It also looks for rivals against fractional points, and gives up on losing leaves.
  on_core,  ///< A better solution may need other variables, so its bound is not the run's.
};

/// The literature's branch-and-cut, on the sparse simplex. The only one that takes any family.
[[nodiscard]] std::unique_ptr<Prover> make_benders_prover(const Evaluator& evaluator,
                                                          const Settings& settings, const Run& run,
                                                          Selection variables,
                                                          BendersUse use = BendersUse::plain);

/// Branch-and-cut on the DS model. Null unless that is exact, which it is where the family's LP is integral.
[[nodiscard]] std::unique_ptr<Prover> make_ds_prover(const Evaluator& evaluator, const Settings& settings,
                                                     Budget& budget);

/// Provers that take turns. Most of each goes to the one whose bound was highest after equal work.
[[nodiscard]] std::unique_ptr<Prover> make_portfolio(std::vector<std::unique_ptr<Prover>> provers);

/// Never finishes, but gives a bound at any size. Null unless the family is binary.
[[nodiscard]] std::unique_ptr<Prover> make_game_prover(const Evaluator& evaluator, const Run& run);

/// A prover as `kugi bound` and `--bound` know it.
struct NamedProver {
  std::string_view name, idea;
  std::function<std::unique_ptr<Prover>(const Evaluator&, const Settings&, Budget&)> make;
  bool branches = true;
};

/// Those that may apply, from weak to strong. They refer to the problem.
[[nodiscard]] std::vector<NamedProver> named_provers(const Problem& problem);

}  // namespace kugi::regret
