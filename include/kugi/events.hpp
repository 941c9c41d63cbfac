// The one event stream. Objectives and bounds in it are in the user's terms, and infinite where there is
// none.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kugi/decision.hpp"
#include "kugi/linear_model.hpp"
#include "kugi/result.hpp"

namespace kugi {

/// A decision, with the name of its variable. Its own `variable` is numbered as its search sees fit.
struct NamedDecision {
  std::string name;
  Decision decision;
};

enum class Fate : std::uint8_t {
  branched,
  pruned,      ///< Its bound reached the cutoff.
  infeasible,  ///< It holds no solution, or none that needs looking at.
  settled,     ///< The problem dealt with all of it on the spot.
};

/// A step of an algorithm within a node, for a student to follow. Its wording may change.
struct Step {
  std::string text;
  std::vector<std::vector<std::string>> table{};  ///< By row, the headings first.
};

/// Comes when a node has been dealt with, and before its children. A method may grow several trees.
struct NodeEvent {
  std::int64_t id = 0;
  std::int64_t parent = -1;               ///< -1 at a root.
  std::string search;                     ///< At a root: what its tree searches.
  std::optional<NamedDecision> decision;  ///< Except at a root.
  double bound = 0;
  double cutoff = 0;      ///< What a solution had to beat, once the node was done.
  bool improved = false;  ///< The cutoff got better at this node.
  bool visited = true;    ///< If not, the bound is what the node got from its parent, and that was enough.
  std::vector<NamedDecision> pegged;
  Fate fate = Fate::branched;
  /// Why it ended so, if the method has words of its own for that. Only the teaching methods give the rest.
  std::string reason{};
  std::vector<std::pair<std::string, double>> lp_solution{};  ///< Zeros too, in a small model.
  std::vector<Step> steps{};
  /// At the root of a model with two variables: that model, and the cuts on it, so that they can be drawn.
  std::optional<LinearModel> plane{};
  std::vector<LinearModel::Constraint> cuts{};
};

struct Progress {
  double seconds = 0;
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  double objective = 0;
  bool objective_exact = true;
  double bound = 0;

  /// As a result's gap, but infinite where that is absent.
  [[nodiscard]] double gap() const;
};

/// A round of an outer loop, such as iDS or core selection.
struct Iteration {
  /// lower <= sum of the terms <= upper
  struct Cut {
    std::vector<std::pair<std::string, double>> terms;
    double lower = 0, upper = 0;
  };

  std::optional<double> objective;               ///< Of the round's solution, if it was settled.
  std::optional<Cut> cut;                        ///< That the round added.
  std::optional<std::vector<std::string>> core;  ///< The variables that the round could use.
  /// Of a regret: the round's solution, and the rival that is best in its worst scenario.
  std::optional<Plan> plan{}, rival{};
  /// That scenario's costs, for the variables of those two.
  std::vector<std::pair<std::string, double>> worst_scenario{};
};

/// Calls come from any thread of a solve, but one at a time. One that throws ends the solve, and the
/// exception reaches the caller.
class Listener {
 public:
  virtual ~Listener() = default;

  /// Nodes, cuts and cores cost time to describe, so they come only if some listener asks for them.
  [[nodiscard]] virtual bool wants_details() const { return false; }

  virtual void on_start(std::string_view /*format*/, std::string_view /*method*/) {}
  virtual void on_node(const NodeEvent& /*node*/) {}
  /// A new incumbent, or the same one with its value better known.
  virtual void on_solution(const Progress& /*progress*/, const Plan& /*plan*/, std::string_view /*source*/) {}
  /// The bound on the whole problem got better.
  virtual void on_bound(const Progress& /*progress*/) {}
  virtual void on_iteration(const Progress& /*progress*/, const Iteration& /*iteration*/) {}
  /// Comes about ten times a second, and before `on_start` too if a file is being read.
  virtual void on_tick(const Progress& /*progress*/) {}
  virtual void on_finish(const Result& /*result*/) {}
};

}  // namespace kugi
