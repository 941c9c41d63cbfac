#pragma once

#include <concepts>
#include <optional>

#include "engine/budget.hpp"
#include "engine/types.hpp"

namespace kugi {

/// What the driver needs from a problem, which stands at one node at a time. The problem keeps any solutions
/// that it meets, and lowers the cutoff for them.
template <class Problem>
concept SearchProblem = requires(Problem problem, const Decision& decision, Budget& budget) {
  /// A lower bound on the node's solutions that are below the cutoff, already rounded; infinite if it has
  /// no solution. It must be valid even if the budget runs out.
  { problem.bound(budget) } -> std::same_as<double>;
  /// Follows `bound`, and any `peg`. No split means that nothing is left to find in the node.
  { problem.branch(budget) } -> std::same_as<std::optional<Split>>;
  /// Moves to a child; false if that is plainly infeasible. To reach a distant node the driver applies a
  /// whole path with no bounding in between, so a decision may contradict a peg.
  { problem.apply(decision) } -> std::same_as<bool>;
  /// Takes back the last `apply`, even a failed one, and whatever was pegged since.
  problem.undo();
};

using Pegs = std::vector<Decision>;

/// After `bound`, a problem may fix what no solution below the cutoff can do otherwise. It lists what it
/// fixed.
template <class Problem>
concept CanPeg = requires(Problem problem, Pegs& pegs, Budget& budget) {
  problem.peg(pegs, budget);
};

/// What is dear to learn again, such as cuts and pseudocosts, may go in a checkpoint.
template <class Problem>
concept Learns = requires(Problem problem, const Numbers& numbers) {
  { problem.learnt() } -> std::same_as<Numbers>;
  problem.relearn(numbers);
};

/// A problem that only ever serves an inner search can say so, and its driver then has no code for events.
template <class Problem>
concept NeverShown = Problem::is_never_shown;

/// A problem that can fail to settle a node, as in numerical trouble, says so after `branch`. The search's
/// bound then never passes that node's.
template <class Problem>
concept MayGiveUp = requires(const Problem problem) {
  { problem.gave_up() } -> std::same_as<bool>;
};

}  // namespace kugi
