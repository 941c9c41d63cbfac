#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/budget.hpp"
#include "engine/solution_pool.hpp"
#include "problems/families/solution.hpp"

namespace kugi {

class Family;

/// The nominal problem: minimise these costs over a family's solutions. An oracle may remember things between
/// calls to go faster, so each thread needs its own.
class Oracle {
 public:
  struct Query {
    /// For a binary family they are integers, whose magnitudes may add up to twice `largest_sum`.
    std::span<const double> costs;
    const Solution* start = nullptr;  ///< Feasible. Unless `below` is set, the answer is then never empty.
    double below = infinity;          ///< Dearer solutions are of no interest.
    double good_enough = -infinity;   ///< One this cheap ends the search.
    int keep = 1;                     ///< How many of the best are wanted, if the oracle can list them.
    int threads = 1;
    /// Good solutions matter more than a proof. The budget must then be finite.
    bool heuristic = false;
    /// The run's variables are the family's, so its debug solution is one under these costs too.
    bool follows_run = false;
    SolutionPool::Observer observer;  ///< For a binary family.
    std::string_view bound{};         ///< If the solver has several, the only one to search with.
  };
  struct Found {
    Solution solution;
    double cost = 0;
  };
  struct Answer {
    std::vector<Found> solutions;  ///< Cheapest first.
    double bound = -infinity;      ///< No solution costs less; infinite if there is none at all.
    bool complete = false;         ///< Nothing that the query asks for was missed.

    [[nodiscard]] bool is_unbounded() const { return complete && bound == -infinity; }
  };

  virtual ~Oracle() = default;
  [[nodiscard]] virtual Answer solve(const Query& query, Budget& budget) = 0;
};

/// The oracle of a binary family, which works in integers.
class BinaryOracle : public Oracle {
 public:
  explicit BinaryOracle(const Family& family) : family_(family) {}

  [[nodiscard]] Answer solve(const Query& query, Budget& budget) final;

 private:
  /// Offers solutions to the pool, and returns a bound on those that it has not ruled out. Unless runners-up
  /// are wanted, that is never above a solution.
  virtual double search(std::span<const Cost> costs, const Query& query, SolutionPool& pool,
                        Budget& budget) = 0;

  const Family& family_;
};

/// The values must be integers, and within `largest_sum`.
[[nodiscard]] inline std::vector<Cost> as_integers(std::span<const double> values) {
  return {values.begin(), values.end()};
}

/// For an exact method that has ended with `part` still open. If the budget is not to blame, rounding is.
void note_left_open(std::string_view part, Budget& budget);

}  // namespace kugi
