#pragma once

#include <functional>
#include <span>
#include <string>

#include "engine/run.hpp"

namespace kugi {

/// How a search appears to the run's listeners.
struct Publication {
  /// What the tree searches. A search with no title stays silent, as the inner ones do.
  std::string title;
  /// Names the tree's variables, if they are not numbered as the run's are.
  std::function<std::string(int)> name_of;
};

/// A node that has been dealt with, in the engine's terms.
struct FinishedNode {
  std::int64_t parent;
  const Decision* decision;  ///< Null at the root.
  double bound;
  double cutoff_before, cutoff_after;
  bool visited;
  std::span<const Decision> pegs;
  Fate fate;
};

/// Tells the run's listeners of a node, and returns its id.
std::int64_t publish_node(const FinishedNode& node, const Publication& publication, Run& run);

}  // namespace kugi
