// The search driver, on a problem of your own. It minimises.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kugi/decision.hpp"
#include "kugi/result.hpp"
#include "kugi/settings.hpp"

namespace kugi {

/// The best solution so far.
class Incumbent {
 public:
  /// Infinite until there is a solution.
  [[nodiscard]] virtual double objective() const = 0;
  /// Keeps a solution if it is better. It comes back as the result's `indices`, just as it is given.
  virtual void offer(const std::vector<int>& solution, double objective) = 0;

 protected:
  ~Incumbent() = default;
};

/// A problem that stands at one node of its tree at a time, and starts at the root. At a node the driver
/// calls `bound`, and unless that prunes it, `peg` and then `branch`. Any of them may offer solutions.
class SearchTree {
 public:
  virtual ~SearchTree() = default;

  /// No solution in the node that beats the incumbent costs less. Infinite if there is no such solution.
  virtual double bound(Incumbent& incumbent) = 0;
  /// Fixes what no better solution in the node can do otherwise, and returns what it fixed.
  virtual std::vector<Decision> peg(Incumbent& /*incumbent*/) { return {}; }
  /// No split means that nothing is left to find in the node.
  virtual std::optional<Split> branch(Incumbent& incumbent) = 0;
  /// Moves to a child; false if that is plainly infeasible.
  virtual bool apply(const Decision& decision) = 0;
  /// Takes back the last `apply`, even a failed one, and whatever was pegged since.
  virtual void undo() = 0;

  /// For traces and trees.
  [[nodiscard]] virtual std::string variable_name(int variable) const {
    return std::string("x").append(std::to_string(variable));
  }
};

/// Searches depth first, on one thread. Of the settings, it uses the limits, the listeners and `cancel`.
[[nodiscard]] Result search(SearchTree& tree, const Settings& settings = {});

}  // namespace kugi
