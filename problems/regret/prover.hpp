#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "engine/search.hpp"
#include "problems/regret/evaluator.hpp"

namespace kugi::regret {

/// An exact search that can be run a turn at a time. It reports its bound, and any solutions, to the run.
class Prover {
 public:
  virtual ~Prover() = default;
  virtual void take_turn(Work turn, Budget& budget) = 0;
};

/// A tree on the shared driver, with a copy of it for each thread.
template <SearchProblem Tree>
class TreeProver final : public Prover {
 public:
  TreeProver(std::vector<Tree> copies, const Run& run, std::int64_t jump_after)
      : copies_(std::move(copies)),
        search_(copies_, run.cutoff(),
                {.proves_run = true, .publishes_nodes = true, .jump_after = jump_after}) {}

  // A node that takes more than another turn is broken off, and starts again next time.
  void take_turn(Work turn, Budget& budget) override {
    const Budget::Slice slice(budget, 2 * turn);
    search_.run(budget, turn);
  }

 private:
  std::vector<Tree> copies_;
  Search<Tree> search_;
};

/// Branch-and-cut on a dense tableau, with the family's responder. Null if the problem is too large for that.
[[nodiscard]] std::unique_ptr<Prover> make_cut_prover(const Evaluator& evaluator, const Run& run);

/// The literature's branch-and-cut, on the sparse simplex. The run must have a solution.
[[nodiscard]] std::unique_ptr<Prover> make_benders_prover(const Evaluator& evaluator, const Run& run);

/// Never finishes, but gives a bound at any size.
[[nodiscard]] std::unique_ptr<Prover> make_game_prover(const Evaluator& evaluator, const Run& run);

}  // namespace kugi::regret
