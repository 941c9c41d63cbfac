#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/checkpoint/packing.hpp"
#include "lp/work_meter.hpp"

namespace kugi {

class Checkpointer;
class Frontier;

/// A tree's variables, by numbers that mean the same in every run. A later tree may have other variables,
/// since it pegs against another incumbent.
struct Numbering {
  int variables = 0;
  std::vector<int> lasting{};  ///< By variable. Empty if they are their own; -1 if nothing branches on it.
  /// Of a lasting number that the tree lacks: whether it is pegged at 1, and not at 0.
  std::function<bool(int)> is_one{};
  std::optional<int> section{};  ///< If the saved tree is searched as several: which this is.
};

/// A name in the run's checkpoint, for one tree and its notes. If the run keeps no checkpoint, it is empty,
/// and does nothing. Safe to share between threads.
///
/// Two runs may share a tree only if they keep the same solutions. Pegging against the cutoff is safe. A rule
/// that keeps just one of several optima is not, unless it is the same in every run, or is noted.
class Bookmark {
 public:
  Bookmark() = default;
  Bookmark(Checkpointer* keeper, std::string name) : keeper_(keeper), name_(std::move(name)) {}

  explicit operator bool() const { return keeper_ != nullptr; }
  /// For a subproblem, which is forgotten when this starts afresh.
  [[nodiscard]] Bookmark child(int number) const { return {keeper_, name_ + '/' + std::to_string(number)}; }

  template <class Value>
  void note(const std::string& key, const Value& value) const {
    if (keeper_ != nullptr) note_numbers(key, packed(value));
  }
  template <class Value>
  [[nodiscard]] std::optional<Value> recall(const std::string& key) const {
    const std::shared_ptr<const Numbers> numbers = recall_numbers(key);
    return numbers ? std::optional(unpacked<Value>(*numbers)) : std::nullopt;
  }

  /// Whether the run is a part of a split search, which has only some of this tree's nodes.
  [[nodiscard]] bool is_partial() const;
  /// The saved tree's. A search that has a higher one cannot take it up.
  [[nodiscard]] std::optional<double> cutoff() const;
  [[nodiscard]] bool can_take_up(double wanted) const { return cutoff() >= wanted; }
  /// Whether there is a saved tree that is more than its root.
  [[nodiscard]] bool has_branched() const;
  [[nodiscard]] bool has_open_section(int section) const;
  /// What the tree and its children have had, over all runs and parts.
  [[nodiscard]] Work work() const;

  /// Replaces the tree by a root for each of `sections`, which are numbers and bounds, and sets the note
  /// "set-up" in the same step. False in a part, which can replace nothing.
  [[nodiscard]] bool start_afresh(double cutoff, Numbers set_up = {0},
                                  const std::vector<lp::Entry>& sections = {{0, -infinity}}) const;
  /// Drops the tree and its children, but not its own notes.
  void forget() const;

  // For the search driver.

  /// From now on the frontier is saved. Returns whether it was given the saved open nodes, for its root.
  [[nodiscard]] bool take_up(const std::shared_ptr<Frontier>& frontier, const Numbering& numbering,
                             double cutoff) const;
  void add_work(double milliseconds) const;
  /// It changes at each save.
  [[nodiscard]] int saves() const;

 private:
  void note_numbers(const std::string& key, Numbers numbers) const;
  [[nodiscard]] std::shared_ptr<const Numbers> recall_numbers(const std::string& key) const;

  Checkpointer* keeper_ = nullptr;
  std::string name_;
};

}  // namespace kugi
