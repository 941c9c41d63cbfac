// What a checkpoint holds. A run may grow several trees, each of which could finish a proof by itself. Each
// is saved under a name, with one claim: whatever is below its cutoff lies under one of its open nodes.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/checkpoint/packing.hpp"
#include "engine/path.hpp"
#include "engine/run.hpp"

namespace kugi {

struct SavedNode {
  SharedPath path;  ///< By the variables' lasting numbers.
  double bound = -infinity;
  int section = 0;  ///< Of a tree that is searched as several, one after the other.
};

struct SavedTree {
  std::vector<SavedNode> open;
  double cutoff = infinity;
  double work = 0;  ///< In milliseconds.

  [[nodiscard]] bool is_only_root() const { return open.size() == 1 && !open.front().path; }
};

/// One of the parts into which a checkpoint was split.
struct Part {
  std::string whole;  ///< That checkpoint's checksum.
  int number = 1, count = 1;
  /// It has only some nodes of this tree. Empty if it has all that the whole had, as there was no tree to
  /// split.
  std::string tree;
};

struct SavedSearch {
  [[nodiscard]] bool is_proved() const { return bound >= (incumbent ? incumbent->objective : infinity); }
  /// A bound that proved wrong may have closed nodes. A part also tells its merge so.
  void withdraw_proof();
  /// The tree of which it has only some nodes, if any.
  [[nodiscard]] std::string partial_tree() const { return lineage.empty() ? "" : lineage.back().tree; }
  /// The one that has had most work, among those that have branched and are open. Empty if none has had any.
  [[nodiscard]] std::string leading_tree() const;
  /// Of that tree.
  [[nodiscard]] int open_nodes() const;

  std::string instance, method;
  ObjectiveScale scale;
  std::optional<Run::Solution> incumbent;
  double bound = -infinity;  ///< On the whole problem, even in a part.
  std::int64_t nodes = 0;    ///< Over all the runs so far.
  double seconds = 0;
  std::map<std::string, SavedTree> trees;
  /// By "tree:name". Many checkpoints may share one.
  std::map<std::string, std::shared_ptr<const Numbers>> notes;
  std::vector<Part> lineage;  ///< A part may be split again. The last split is last.
};

/// Deals out the leading tree's open nodes. The same checkpoint always gives the same parts.
[[nodiscard]] std::vector<SavedSearch> split(const SavedSearch& whole, const std::string& checksum,
                                             int count);
/// Takes every part of one split, in order.
[[nodiscard]] SavedSearch merge(const std::vector<const SavedSearch*>& parts);

}  // namespace kugi
