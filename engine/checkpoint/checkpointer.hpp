// Keeps a run's checkpoint up to date. No tree has to pause for it: each thread shows its open nodes to its
// frontier every few milliseconds, and a stale list only covers more than it need.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "engine/checkpoint/bookmark.hpp"
#include "engine/checkpoint/saved_search.hpp"

namespace kugi {

class Checkpointer {
 public:
  /// `keep` gets a checkpoint every `interval` seconds, from any thread of the run, but one at a time.
  Checkpointer(SavedSearch earlier, double interval, std::function<void(SavedSearch)> keep);

  /// Once the run knows its scale: gives it the saved incumbent and bound.
  void restore(Run& run);
  void save_if_due(const Run& run, double now);
  void save(const Run& run);
  [[nodiscard]] SavedSearch snapshot(const Run& run);

  /// A part of a split search proves nothing about the whole, and keeps only its own tree up to date.
  [[nodiscard]] bool is_part() const { return !partial_tree_.empty(); }

 private:
  friend class Bookmark;

  struct LiveTree {
    std::shared_ptr<const Frontier> frontier;
    std::vector<int> lasting;
    int section;

    void add_to(SavedTree& tree) const;
  };

  [[nodiscard]] bool may_change(const std::string& name) const { return !is_part() || name == partial_tree_; }
  /// With the nodes of any frontier that has taken it up.
  [[nodiscard]] std::optional<SavedTree> tree_now(const std::string& name);
  /// Under the lock.
  void erase(const std::string& name);

  std::string partial_tree_;
  double interval_;
  std::function<void(SavedSearch)> keep_;
  std::atomic<double> due_at_;
  std::atomic<int> saves_ = 0;
  std::atomic<bool> has_scale_ = false;

  std::mutex mutex_;  // guards what follows
  SavedSearch saved_;
  std::map<std::string, LiveTree> live_;
};

}  // namespace kugi
