#include "engine/checkpoint/checkpointer.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "engine/frontier.hpp"

namespace kugi {
namespace {

/// Gives paths other numbers for their variables. Those that shared a beginning still do.
class Renumberer {
 public:
  struct Image {
    SharedPath path;
    int depth = 0;
    bool is_empty = false;
  };
  /// Takes an image one decision further.
  using Step = std::function<Image(const Image&, Decision)>;

  explicit Renumberer(Step step) : step_(std::move(step)) {}

  [[nodiscard]] static Image extended(const Image& image, const Decision& decision) {
    return {std::make_shared<const PathLink>(decision, image.path), image.depth + 1};
  }

  /// The paths must outlive this.
  [[nodiscard]] Image image_of(const SharedPath& path) {
    std::vector<const PathLink*> unseen;
    const PathLink* link = path.get();
    for (; !images_.contains(link); link = link->before.get()) unseen.push_back(link);
    Image image = images_[link];
    for (; !unseen.empty(); unseen.pop_back()) {
      if (!image.is_empty) image = step_(image, unseen.back()->decision);
      images_[unseen.back()] = image;
    }
    return image;
  }
  [[nodiscard]] int links() const { return size_of(images_); }

 private:
  Step step_;
  std::unordered_map<const PathLink*, Image> images_{{nullptr, {}}};
};

std::vector<Subtree> subtrees_of(const std::vector<SavedNode>& nodes, const Numbering& numbering) {
  std::unordered_map<int, int> variable_of;
  for (int variable = 0; variable < size_of(numbering.lasting); ++variable) {
    variable_of[numbering.lasting[variable]] = variable;
  }
  Renumberer renumberer([&](const Renumberer::Image& image, Decision decision) {
    const int lasting = decision.variable;
    if (numbering.lasting.empty() ? lasting < numbering.variables : variable_of.contains(lasting)) {
      if (!numbering.lasting.empty()) decision.variable = variable_of[lasting];
      return Renumberer::extended(image, decision);
    }
    const double value = numbering.is_one && numbering.is_one(lasting) ? 1 : 0;
    return decision.lower() <= value && value <= decision.upper() ? image
                                                                  : Renumberer::Image{.is_empty = true};
  });
  std::vector<Subtree> subtrees;
  for (const SavedNode& node : nodes) {
    const int old_links = renumberer.links();
    const auto [path, depth, is_empty] = renumberer.image_of(node.path);
    if (!is_empty) subtrees.push_back({path, depth, node.bound, -1, renumberer.links() - old_links});
  }
  return subtrees;
}

}  // namespace

Checkpointer::Checkpointer(SavedSearch earlier, double interval, std::function<void(SavedSearch)> keep)
    : partial_tree_(earlier.partial_tree()),
      interval_(interval),
      keep_(std::move(keep)),
      due_at_(interval),
      saved_(std::move(earlier)) {}

void Checkpointer::restore(Run& run) {
  std::unique_lock lock(mutex_);
  // A relative regret's unit follows from the scenarios' optima, which an earlier run may not have settled.
  if (saved_.scale != run.scale()) {
    saved_.scale = run.scale();
    saved_.incumbent.reset();
    saved_.bound = -infinity;
  }
  const std::optional<Run::Solution> incumbent = saved_.incumbent;
  const double bound = saved_.bound;
  lock.unlock();
  run.restore(incumbent, bound);
  has_scale_ = true;
}

void Checkpointer::save_if_due(const Run& run, double now) {
  if (now < due_at_ || due_at_.exchange(infinity) == infinity) return;
  save(run);
  // However short the interval, most of the time goes to the search.
  const double after = run.seconds();
  due_at_ = std::max(now + interval_, after + 2 * (after - now));
}

void Checkpointer::save(const Run& run) {
  keep_(snapshot(run));
  ++saves_;
}

void Checkpointer::LiveTree::add_to(SavedTree& tree) const {
  const auto [subtrees, cutoff] = frontier->open_nodes();
  tree.cutoff = std::min(tree.cutoff, cutoff);
  Renumberer renumberer([this](const Renumberer::Image& image, Decision decision) {
    decision.variable = lasting[decision.variable];
    KUGI_ASSERT(decision.variable >= 0);
    return Renumberer::extended(image, decision);
  });
  for (const Subtree& subtree : subtrees) {
    tree.open.push_back(
        {lasting.empty() ? subtree.path : renumberer.image_of(subtree.path).path, subtree.bound, section});
  }
  std::erase_if(tree.open, [&tree](const SavedNode& node) { return node.bound >= tree.cutoff; });
}

std::optional<SavedTree> Checkpointer::tree_now(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  if (!saved_.trees.contains(name)) return std::nullopt;
  SavedTree tree = saved_.trees[name];
  if (live_.contains(name)) live_[name].add_to(tree);
  return tree;
}

// The incumbent is read last, so it is as good as any that has closed a node.
SavedSearch Checkpointer::snapshot(const Run& run) {
  std::unique_lock lock(mutex_);
  SavedSearch now = saved_;
  for (const auto& [name, live] : live_) live.add_to(now.trees[name]);
  lock.unlock();
  now.nodes += run.nodes();
  now.seconds += run.seconds();
  if (!has_scale_ && run.stop() != Stop::proved) return now;
  const Stop stop = run.stop();
  now.bound = run.bound();
  now.incumbent = run.best();
  if (is_part() && (stop == Stop::part_finished || stop == Stop::proved) &&
      now.trees.contains(partial_tree_)) {
    now.trees[partial_tree_].open.clear();
  } else if (stop == Stop::proved) {
    now.trees.clear();
    now.notes.clear();
  } else if (stop == Stop::numerical && now.bound == -infinity) {
    now.withdraw_proof();
  }
  return now;
}

void Bookmark::note_numbers(const std::string& key, Numbers numbers) const {
  auto shared = std::make_shared<const Numbers>(std::move(numbers));
  const std::scoped_lock lock(keeper_->mutex_);
  if (keeper_->may_change(name_)) keeper_->saved_.notes[name_ + ':' + key] = std::move(shared);
}

std::shared_ptr<const Numbers> Bookmark::recall_numbers(const std::string& key) const {
  if (keeper_ == nullptr) return nullptr;
  const std::scoped_lock lock(keeper_->mutex_);
  const auto found = keeper_->saved_.notes.find(name_ + ':' + key);
  return found != keeper_->saved_.notes.end() ? found->second : nullptr;
}

bool Bookmark::is_partial() const { return keeper_ != nullptr && name_ == keeper_->partial_tree_; }

std::optional<double> Bookmark::cutoff() const {
  if (keeper_ == nullptr) return std::nullopt;
  const std::optional<SavedTree> tree = keeper_->tree_now(name_);
  return tree ? std::optional(tree->cutoff) : std::nullopt;
}

bool Bookmark::has_branched() const {
  if (keeper_ == nullptr) return false;
  const std::optional<SavedTree> tree = keeper_->tree_now(name_);
  return tree && !tree->is_only_root();
}

bool Bookmark::has_open_section(int section) const {
  if (keeper_ == nullptr) return true;
  const std::optional<SavedTree> tree = keeper_->tree_now(name_);
  return !tree || std::ranges::count(tree->open, section, &SavedNode::section) > 0;
}

void Checkpointer::erase(const std::string& name) {
  const auto is_below = [&, prefix = name + '/'](const auto& each) {
    return each.first == name || each.first.starts_with(prefix);
  };
  std::erase_if(live_, is_below);
  std::erase_if(saved_.trees, is_below);
  std::erase_if(saved_.notes, is_below);
  saved_.notes.erase(name + ":learnt");
  saved_.notes.erase(name + ":set-up");
}

void Bookmark::forget() const {
  if (keeper_ == nullptr || keeper_->is_part()) return;
  const std::scoped_lock lock(keeper_->mutex_);
  keeper_->erase(name_);
}

bool Bookmark::start_afresh(double cutoff, Numbers set_up, const std::vector<lp::Entry>& sections) const {
  if (keeper_ == nullptr || keeper_->is_part()) return false;
  SavedTree tree{{}, cutoff};
  for (const auto [section, bound] : sections) tree.open.push_back({nullptr, bound, section});
  // The tree comes last, so that it is never there without the rest, even if memory runs out.
  const std::scoped_lock lock(keeper_->mutex_);
  keeper_->erase(name_);
  keeper_->saved_.notes[name_ + ":set-up"] = std::make_shared<const Numbers>(std::move(set_up));
  keeper_->saved_.trees[name_] = std::move(tree);
  return true;
}

bool Bookmark::take_up(const std::shared_ptr<Frontier>& frontier, const Numbering& numbering,
                       double cutoff) const {
  const int section = numbering.section.value_or(0);
  std::optional<SavedTree> tree = keeper_->tree_now(name_);
  const bool is_usable = tree && tree->cutoff >= cutoff;
  if (!is_usable && keeper_->is_part()) return false;
  if (!is_usable) tree = {{{nullptr, -infinity, section}}, cutoff, tree ? tree->work : 0};
  std::vector<SavedNode> own;
  for (const SavedNode& node : std::exchange(tree->open, {})) {
    (node.section == section ? own : tree->open).push_back(node);
  }
  frontier->start_from(subtrees_of(own, numbering), cutoff);
  if (!keeper_->may_change(name_)) return is_usable;
  const std::scoped_lock lock(keeper_->mutex_);
  if (!is_usable) keeper_->saved_.notes.erase(name_ + ":learnt");
  keeper_->live_[name_] = {frontier, numbering.lasting, section};
  keeper_->saved_.trees[name_] = std::move(*tree);
  return is_usable;
}

void Bookmark::add_work(double milliseconds) const {
  const std::scoped_lock lock(keeper_->mutex_);
  if (keeper_->live_.contains(name_)) keeper_->saved_.trees[name_].work += milliseconds;
}

Work Bookmark::work() const {
  if (keeper_ == nullptr) return {};
  const std::scoped_lock lock(keeper_->mutex_);
  double milliseconds = 0;
  for (const auto& [name, tree] : keeper_->saved_.trees) {
    if (name == name_ || name.starts_with(name_ + '/')) milliseconds += tree.work;
  }
  return work_per_millisecond * std::min(milliseconds, unlimited_work / work_per_millisecond / 2);
}

int Bookmark::saves() const { return keeper_->saves_; }

}  // namespace kugi
