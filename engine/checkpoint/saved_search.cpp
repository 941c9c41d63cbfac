#include "engine/checkpoint/saved_search.hpp"

#include <algorithm>

namespace kugi {
namespace {

constexpr const char* withdrawal_note = "part:withdrawn";

}  // namespace

void SavedSearch::withdraw_proof() {
  bound = -infinity;
  trees.clear();
  notes.clear();
  if (!lineage.empty()) notes[withdrawal_note] = std::make_shared<const Numbers>(1, 1);
}

std::string SavedSearch::leading_tree() const {
  std::string leader = partial_tree();
  if (!leader.empty()) return leader;
  double most_work = 0;
  for (const auto& [name, tree] : trees) {
    if (tree.open.empty() || tree.is_only_root() || tree.work <= most_work) continue;
    leader = name;
    most_work = tree.work;
  }
  return leader;
}

int SavedSearch::open_nodes() const {
  const std::string leader = leading_tree();
  const auto is_closed = [](const auto& each) { return each.second.open.empty(); };
  if (is_proved()) return 0;
  if (leader.empty()) return std::ranges::any_of(trees, is_closed) ? 0 : 1;  // the root
  return trees.contains(leader) ? size_of(trees.at(leader).open) : 0;
}

std::vector<SavedSearch> split(const SavedSearch& whole, const std::string& checksum, int count) {
  const std::string name = whole.leading_tree();
  // The first part carries the totals, and the other trees' open nodes.
  std::vector<SavedSearch> parts{whole};
  std::vector<SavedNode> open;
  if (whole.trees.contains(name)) open.swap(parts.front().trees[name].open);
  SavedSearch other = parts.front();
  other.nodes = 0;
  other.seconds = 0;
  std::erase_if(other.trees,
                [](const auto& each) { return !each.second.open.empty() && !each.second.is_only_root(); });
  for (auto& [key, tree] : other.trees) tree.work = 0;
  parts.resize(count, other);
  for (int place = 0; place < count; ++place) {
    parts[place].lineage.push_back({checksum, place + 1, count, name.empty() && place > 0 ? "(none)" : name});
    if (place >= std::max(1, size_of(open))) parts[place].notes.clear();
  }
  // The lower its bound, the larger a subtree tends to be. So they are dealt there and back.
  std::ranges::stable_sort(open, {}, &SavedNode::bound);
  for (int place = 0; place < size_of(open); ++place) {
    const int turn = place % (2 * count);
    parts[std::min(turn, 2 * count - 1 - turn)].trees[name].open.push_back(open[place]);
  }
  return parts;
}

SavedSearch merge(const std::vector<const SavedSearch*>& parts) {
  SavedSearch whole = *parts.front();
  const std::string name = whole.partial_tree();
  whole.lineage.pop_back();
  const bool is_withdrawn = std::ranges::any_of(
      parts, [](const SavedSearch* part) { return part->notes.contains(withdrawal_note); });
  const auto rank = [](const Run::Solution& solution) {
    return std::pair(solution.objective, !solution.exact);
  };
  double most_work = 0;
  for (const SavedSearch* part : std::span(parts).subspan(1)) {
    whole.nodes += part->nodes;
    whole.seconds += part->seconds;
    if (part->incumbent && (!whole.incumbent || rank(*part->incumbent) < rank(*whole.incumbent))) {
      whole.incumbent = part->incumbent;
    }
    if (is_withdrawn || !whole.trees.contains(name)) continue;  // with no tree, the first part was the whole
    SavedTree& tree = whole.trees[name];
    const SavedTree& own = part->trees.at(name);
    // What a part has learnt holds only below its own cutoff.
    if (std::pair(own.cutoff, -own.work) < std::pair(tree.cutoff, -most_work)) {
      whole.notes = part->notes;
      most_work = own.work;
    }
    tree.open.insert(tree.open.end(), own.open.begin(), own.open.end());
    tree.cutoff = std::min(tree.cutoff, own.cutoff);
    tree.work += own.work;
  }
  if (is_withdrawn) whole.withdraw_proof();
  if (whole.incumbent) whole.bound = std::min(whole.bound, whole.incumbent->objective);
  return whole;
}

}  // namespace kugi
