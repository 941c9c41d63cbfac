#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "engine/path.hpp"

namespace kugi {

/// Which subtree is next. The last two take turns in the order in which they were put.
enum class NodeOrder : std::uint8_t {
  plunging,  ///< The best bound, and of equal ones the deepest.
  best_bound,
  breadth,
};

/// An unexplored node, given by the decisions that lead to it, so that any thread can go there.
struct Subtree {
  SharedPath path;
  int depth = 0;
  double bound = -infinity;
  std::int64_t parent = -1;
  int new_links = 0;      ///< How many were made for its path.
  std::int64_t turn = 0;  ///< How many were put before it.
};

/// The subtrees that no thread is in. Pausing a search, jumping to a better part of the
/// tree and sharing work are all the same act: put open nodes here, and take one out.
class Frontier {
 public:
  /// Starts with the root.
  explicit Frontier(int workers, NodeOrder order = NodeOrder::plunging);

  void put(Subtree subtree);
  /// The next subtree. If there is none, waits for as long as another worker might still put one.
  [[nodiscard]] std::optional<Subtree> take(int worker);
  /// The least bound among the open nodes that `worker` holds.
  void set_bound(int worker, double bound);
  /// `worker` holds no open node any more. It has closed the others against this cutoff, or a higher one.
  void release(int worker, double cutoff);
  /// A node with this bound will not be explored in this run.
  void write_off(double bound);
  /// Makes `take` return nothing, until `reopen`.
  void close();
  void reopen() { closed_ = false; }

  [[nodiscard]] bool is_closed() const { return closed_.load(std::memory_order_relaxed); }
  /// Whether a worker is waiting for a subtree.
  [[nodiscard]] bool is_hungry() const { return hungry_.load(std::memory_order_relaxed); }
  /// Whether there is memory to spare for open nodes that could also stay where they are.
  [[nodiscard]] bool has_room() const;
  /// The least bound of any open node, here or with a worker; infinite when there is none.
  [[nodiscard]] double bound() const;

  // For a checkpoint.

  /// In place of the root. From then on it keeps track of all the open nodes.
  void start_from(std::vector<Subtree> subtrees, double cutoff);
  [[nodiscard]] bool is_tracked() const { return !held_.empty(); }
  /// All that `worker` has left of the subtree that it took.
  void show(int worker, std::vector<Subtree> held, double cutoff);
  /// A node that has been written off, for a later run to try again.
  void set_aside(Subtree subtree);
  /// With the cutoff against which all others were closed. It may be called at any moment.
  [[nodiscard]] std::pair<std::vector<Subtree>, double> open_nodes() const;

 private:
  [[nodiscard]] bool goes_later(const Subtree& a, const Subtree& b) const;

  NodeOrder order_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Subtree> heap_;
  std::multiset<double> bounds_;  // of the heap, if its front need not have the least
  std::int64_t turns_ = 0;
  std::vector<double> worker_bounds_;
  std::vector<std::vector<Subtree>> held_;  // by worker, and then those set aside
  double cutoff_ = infinity;
  std::size_t bytes_ = 0;
  int busy_ = 0;
  double written_off_ = infinity;
  std::atomic<bool> closed_ = false, hungry_ = false;
};

}  // namespace kugi
