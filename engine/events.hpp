// The one event stream. Objectives and bounds in it are in the user's terms.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "engine/types.hpp"

namespace kugi {

enum class Fate : std::uint8_t {
  branched,
  pruned,      ///< Its bound reached the cutoff.
  infeasible,  ///< It holds no solution.
  settled,     ///< The problem dealt with all of it on the spot.
};

struct NodeEvent {
  std::int64_t id;
  std::int64_t parent;  ///< -1 at a root, which has no decision.
  Decision decision;
  double bound;
  int pegged;
  Fate fate;
};

struct Progress {
  double seconds;
  std::int64_t nodes;
  std::int64_t iterations;
  double objective;  ///< Infinite until there is a solution.
  bool objective_exact;
  double bound;  ///< Infinite until there is one.
};

/// Calls come from any thread of a run, but one at a time, and must not call back into the run.
class Listener {
 public:
  virtual ~Listener() = default;

  /// Node events are only built for a listener that asks for them.
  [[nodiscard]] virtual bool wants_nodes() const { return false; }
  virtual void on_node(const NodeEvent& /*node*/) {}
  virtual void on_solution(const Progress& /*progress*/, std::span<const lp::Entry> /*nonzeros*/,
                           std::string_view /*source*/) {}
  /// An outer loop, such as iDS, finished a round.
  virtual void on_iteration(const Progress& /*progress*/) {}
  /// Comes about ten times a second.
  virtual void on_tick(const Progress& /*progress*/) {}
};

}  // namespace kugi
