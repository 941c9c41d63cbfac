// Virtual pegging (Taniguchi, Kataoka and Yamada). A search under a guessed cutoff just above the bound pegs
// nearly everything. If it finds a solution, that is optimal; if not, the guess is a proved bound, and the
// next guess goes higher. Effort grows so fast with the guess that the failed rounds cost little.
#pragma once

#include <functional>
#include <optional>

#include "engine/budget.hpp"
#include "engine/solution_pool.hpp"

namespace kugi {

/// Spaces the guesses so that each round takes a few times the effort of the last.
class RisingGuess {
 public:
  struct Pace {
    double first_step;
    double longest_step = infinity;
    /// It goes straight to the cutoff once that looks to be at most so many times the last round's effort.
    /// That suits a cutoff which is probably the optimum.
    double longest_leap = 1;
  };

  /// If the bookmark has a tree, that tree's guess comes first.
  explicit RisingGuess(Pace pace, Bookmark bookmark = {});

  /// An integer above `bound`, and at most `cutoff`. A round that is not finished proves little, so it aims
  /// at one that is `affordable`.
  [[nodiscard]] double next(double bound, double cutoff, Work affordable = unlimited_work);
  void record_effort(Work work);

 private:
  Pace pace_;
  Bookmark bookmark_;
  std::optional<double> saved_guess_;
  bool is_resumed_ = saved_guess_.has_value();
  double step_;
  double last_step_ = 0, last_effort_ = 0, least_effort_ = infinity;
  double doubling_ = 0;  // the distance over which effort doubles; 0 until a round has outgrown its set-up
};

/// `attempt` searches from scratch under the solution pool's cutoff, and returns the bound it reached.
/// Guesses start `first_step` above `bound`, and no solution costs more than `ceiling`. Returns the bound
/// proved.
double search_with_rising_guess(SolutionPool& pool, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt,
                                const Bookmark& bookmark = {});

}  // namespace kugi
