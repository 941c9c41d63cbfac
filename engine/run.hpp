#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/checkpoint/bookmark.hpp"
#include "engine/debug_solution.hpp"
#include "engine/types.hpp"
#include "kugi/events.hpp"

namespace kugi {

struct Limits {
  double seconds = infinity;
  std::optional<std::int64_t> nodes;  ///< Over every tree of the run, inner solves included.
  double gap = 0;
  std::optional<double> target;  ///< In the user's terms.
  const std::atomic<bool>* cancel = nullptr;
  std::optional<std::chrono::steady_clock::time_point> started;  ///< If the clock started before the run.
};

enum class Stop : std::uint8_t {
  none,
  proved,
  time_limit,
  node_limit,
  gap,
  target,
  cancelled,
  memory_limit,
  numerical,
  part_finished
};

/// The user's objective is `sign` times the engine's, over `unit`.
struct ObjectiveScale {
  double sign = 1;
  double unit = 1;

  [[nodiscard]] double to_user(double value) const { return value == 0 ? 0 : sign * value / unit; }
  bool operator==(const ObjectiveScale&) const = default;
};

/// |objective - bound| over |objective|; infinite if that has no meaning.
[[nodiscard]] double relative_gap(double objective, double bound);

/// How listeners are to hear of a run's variables and solutions.
struct Vocabulary {
  std::function<std::string(int)> name_of = [](int variable) {
    return std::string("x").append(std::to_string(variable));
  };
  std::function<Plan(std::span<const lp::Entry>)> describe = [](std::span<const lp::Entry>) {
    return Plan{};
  };
  std::function<std::string(int)> name_of_row = [](int row) { return std::to_string(row); };
};

/// How a search appears to the run's listeners.
struct Publication {
  /// What the tree searches. A search with no title stays silent, as the inner ones do.
  std::string title;
  /// Names the tree's variables, if they are not numbered as the run's are.
  std::function<std::string(int)> name_of;
  /// Adds to the event of the node that was just visited.
  std::function<void(NodeEvent&)> annotate{};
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

/// What a round of an outer loop did, in the engine's terms. Each part is optional.
struct Round {
  static constexpr int objective_variable = -1;  ///< May be among the cut's entries.

  double objective = infinity;
  const lp::Row* cut = nullptr;
  const std::vector<bool>* core = nullptr;
  /// Adds to its event, if a listener wants details.
  std::function<void(Iteration&)> annotate{};
};

/// One solve: its clock, its limits, and the best solution and bound for the problem the user posed. Methods
/// report here and return nothing, so a stop at any moment loses nothing. Safe to share between threads.
class Run {
 public:
  struct Solution {
    std::vector<lp::Entry> nonzeros;
    double objective = infinity;
    bool exact = true;  ///< If not, `objective` is an upper bound on the solution's value.
    double seconds = 0;
  };

  explicit Run(const Limits& limits = {}, std::vector<Listener*> listeners = {});

  /// Call before the method starts, and with null once it has ended.
  void set_checkpointer(Checkpointer* checkpointer) { checkpointer_ = checkpointer; }
  /// Call before anything is reported. A run that resumes then gets back its incumbent and its bound.
  void set_scale(ObjectiveScale scale);
  /// From a checkpoint.
  void restore(const std::optional<Solution>& incumbent, double bound);
  void set_vocabulary(Vocabulary vocabulary) { vocabulary_ = std::move(vocabulary); }
  /// In the run's own variables and objective. Each bound that is reported is checked against it.
  void follow(DebugSolution solution) { debug_solution_ = std::move(solution); }

  /// Keeps the solution if it is the best so far, or as good and known more exactly.
  void offer(std::vector<lp::Entry> nonzeros, double objective, bool exact, std::string_view source);
  void offer(const Selection& selection, Cost objective, bool exact, std::string_view source);
  /// No solution at all is below `bound`. One that is, now or later, shows a fault, and the bound is
  /// withdrawn.
  void raise_bound(double bound);
  /// No solution that beats the incumbent is below `bound`. Infinity means that none beats it.
  void raise_bound_on_improvements(double bound);
  /// The objective is not integral, and a solution may be this far below a bound without contradicting it.
  void tolerate(double shortfall);
  /// Rounding has left some part of the problem open. If the run ends unproved, this is why.
  void note_numerical_trouble(std::string message);
  void declare_unbounded() { unbounded_ = true; }
  /// Why it is. Call this from one thread, once the search is over.
  void explain_unbounded(std::string cause) { unbounded_cause_ = std::move(cause); }
  void finish_iteration(const Round& round = {});
  /// Records a figure of the method's own, such as how many variables it pegged.
  void note(const std::string& name, double value);
  /// Some step was cut short to save time for the next.
  void note_hurry() { hurried_ = true; }

  /// Adds to the node count, or refuses and stops the run if that would pass the limit.
  bool count_nodes(std::int64_t nodes);
  /// Looks at the clock and the cancel flag, and returns the seconds used.
  double poll();
  /// Stops the run, unless it has stopped already.
  void halt(Stop reason);

  [[nodiscard]] bool wants_details() const { return wants_details_; }
  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] const std::vector<Listener*>& listeners() const { return listeners_; }
  /// What a search calls one of its variables.
  [[nodiscard]] std::string name_in(const Publication& search, int variable) const {
    return (search.name_of ? search.name_of : vocabulary_.name_of)(variable);
  }
  /// Tells the listeners of a node, and returns its id.
  std::int64_t publish(const FinishedNode& node, const Publication& search);

  [[nodiscard]] Bookmark bookmark(std::string name) const { return {checkpointer_, std::move(name)}; }
  /// Whether it searches one part of a split checkpoint. Its bounds then hold for that part alone, and count
  /// only to tell when it is finished.
  [[nodiscard]] bool is_part() const;

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const ObjectiveScale& scale() const { return scale_; }
  [[nodiscard]] double seconds() const;
  [[nodiscard]] Stop stop() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool stopped() const { return stop() != Stop::none; }
  [[nodiscard]] bool was_hurried() const { return hurried_; }
  [[nodiscard]] bool unbounded() const { return unbounded_; }
  [[nodiscard]] const std::optional<std::string>& unbounded_cause() const { return unbounded_cause_; }
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  [[nodiscard]] const std::optional<DebugSolution>& debug_solution() const { return debug_solution_; }
  [[nodiscard]] std::optional<std::string> numerical_trouble() const;
  /// The incumbent's objective.
  [[nodiscard]] const Cutoff& cutoff() const { return cutoff_; }
  /// False while the incumbent's objective is only an upper bound.
  [[nodiscard]] bool is_exact() const;
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::optional<Solution> best() const;
  [[nodiscard]] std::map<std::string, double> statistics() const;

 private:
  [[nodiscard]] Iteration describe(const Round& round) const;
  void raise_locked_bound(double bound);
  void check_goals();
  [[nodiscard]] Progress progress() const;

  Limits limits_;
  std::vector<Listener*> listeners_;
  bool wants_details_ = false;
  Checkpointer* checkpointer_ = nullptr;
  Vocabulary vocabulary_;
  ObjectiveScale scale_;
  std::optional<DebugSolution> debug_solution_;
  std::chrono::steady_clock::time_point start_ = limits_.started.value_or(std::chrono::steady_clock::now());

  std::atomic<Stop> stop_ = Stop::none;
  std::atomic<std::int64_t> nodes_ = 0, iterations_ = 0;
  std::atomic<double> next_tick_ = 0;
  std::atomic<bool> unbounded_ = false, hurried_ = false;
  Cutoff cutoff_;

  mutable std::mutex mutex_;  // guards what follows, and the listeners
  Solution best_;
  std::map<std::string, double> statistics_;
  double bound_ = -infinity, tolerance_ = 0;
  std::optional<std::string> numerical_trouble_, unbounded_cause_;
  std::int64_t published_nodes_ = 0;
};

[[nodiscard]] Selection selection_of(std::span<const lp::Entry> nonzeros);

}  // namespace kugi
