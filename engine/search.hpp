// The one branch-and-bound driver. `DepthFirst` is the algorithm: bound, peg, branch, backtrack. `Search`
// runs one of them on each thread, over a shared frontier.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engine/frontier.hpp"
#include "engine/parallel.hpp"
#include "engine/search_problem.hpp"

namespace kugi {

struct SearchOptions {
  /// The search is over the problem that the user posed, so its bound is the run's.
  bool proves_run = false;
  Publication publication;
  /// After this many nodes in one subtree, move to the open node that is next in `order`. 0 never does.
  std::int64_t jump_after = 0;
  /// In the tree's own variables and objective.
  std::optional<DebugSolution> debug_solution;
  NodeOrder order = NodeOrder::plunging;
  /// Where a checkpoint keeps the open nodes, if it does, and how it numbers their variables.
  Bookmark bookmark{};
  Numbering numbering{};
};

struct SearchOutcome {
  bool complete = false;
  double bound = -infinity;  ///< No solution is below this. If complete, it is the cutoff.
  std::int64_t nodes = 0;
  bool is_paused = false;  ///< Another call would carry on.
};

/// Gives a problem what it had learnt in the saved tree, if that had the same variables.
template <SearchProblem Problem>
void recall_learning(Problem& problem, const SearchOptions& options) {
  if constexpr (Learns<Problem>) {
    const auto noted = options.bookmark.recall<std::pair<std::vector<int>, Numbers>>("learnt");
    if (noted && noted->first == options.numbering.lasting) problem.relearn(noted->second);
  }
}

template <SearchProblem Problem>
class DepthFirst {
 public:
  /// The arguments must outlive this.
  DepthFirst(Problem& problem, const Cutoff& cutoff, Frontier& frontier, int worker,
             const SearchOptions& options)
      : problem_(problem),
        cutoff_(cutoff),
        frontier_(frontier),
        worker_(worker),
        options_(options),
        checker_(options.debug_solution, cutoff) {}

  /// Explores subtrees until none is left, the budget runs out, or it has spent `turn`.
  void work(Budget& budget, Work turn) {
    const Work pause_at = budget.spent() + turn;
    next_bound_report_ = noted_at_ = budget.spent();  // a helper's count starts again at each turn
    has_audience_ = budget.run().wants_details() && !options_.publication.title.empty();
    while (const std::optional<Subtree> subtree = frontier_.take(worker_)) {
      enter(*subtree, budget);
      explore(budget, pause_at);
      if (options_.order != NodeOrder::plunging) {
        std::ranges::reverse(open_);  // the first child has the first turn
      }
      // A run that has stopped will never come back for its open nodes, unless it saves them.
      const bool is_over = budget.run().stopped() && !frontier_.is_tracked();
      for (const OpenNode& node : open_) is_over ? frontier_.write_off(node.bound) : hand_back(node);
      open_.clear();
      back_up_to(0);
      frontier_.release(worker_, cutoff_.value());
    }
    if (frontier_.is_tracked()) note_learning(budget);
  }

  [[nodiscard]] std::int64_t nodes() const { return nodes_; }

 private:
  struct OpenNode {
    Decision decision;
    int depth;  // the root's is 0
    double bound;
    std::int64_t parent;
  };

  void explore(Budget& budget, Work pause_at) {
    const std::int64_t jump_at = options_.jump_after > 0 ? nodes_ + options_.jump_after : -1;
    while (!open_.empty()) {
      if (cutoff_.prunes(open_.back().bound)) {
        report(open_.back(), fate_at(open_.back().bound), std::nullopt, budget);
        open_.pop_back();
        continue;
      }
      if (budget.spent() >= pause_at || frontier_.is_closed() || !budget.admit_node()) {
        return frontier_.close();
      }
      visit_last(budget);
      if (++nodes_ == jump_at && frontier_.has_room()) return;
      if (frontier_.is_hungry() && open_.size() > 1) {
        hand_back(open_.front());
        open_.erase(open_.begin());
      }
      if (budget.spent() >= next_bound_report_ || is_observed()) report_bound(budget);
    }
  }

  // Replaces the last open node by its children, if any. If the budget runs out, the node stays open.
  void visit_last(Budget& budget) {
    OpenNode node = open_.back();
    const double cutoff = cutoff_.value();
    if (node.depth == 0) root_cutoff_ = cutoff;
    pegs_.clear();
    back_up_to(node.depth - 1);
    const bool feasible = node.depth == 0 || descend(node.decision);
    node.bound = feasible ? std::max(node.bound, bound(budget)) : infinity;
    if (cutoff_.prunes(node.bound)) {
      report(node, fate_at(node.bound), cutoff, budget);
      return open_.pop_back();
    }
    open_.back().bound = node.bound;
    if (budget.exhausted()) return;
    peg(budget);
    const std::optional<Split> split = problem_.branch(budget);
    if (budget.exhausted()) return;

    gave_up() ? write_off(node) : checker_.check_split(path_.decisions(), split);
    open_.pop_back();
    const std::int64_t id = report(node, split ? Fate::branched : Fate::settled, cutoff, budget);
    if (!split) return;
    for (const Child& child : {split->second, split->first}) {
      open_.push_back({child.decision, node.depth + 1, std::max(node.bound, child.bound), id});
    }
  }

  // Walks from the root to the subtree's parent, and opens the subtree.
  void enter(const Subtree& subtree, Budget& budget) {
    const int depth = subtree.depth;
    OpenNode node{depth > 0 ? subtree.path->decision : Decision{}, depth, subtree.bound, subtree.parent};
    if (options_.order == NodeOrder::plunging && depth > 0 && !cutoff_.prunes(node.bound) &&
        root_cutoff_ != cutoff_.value()) {
      // What is pegged at the root stays pegged, and a better incumbent pegs more.
      root_cutoff_ = cutoff_.value();
      node.bound = std::max(node.bound, bound(budget));
      if (!cutoff_.prunes(node.bound) && !budget.exhausted()) peg(budget);
      if (budget.exhausted()) root_cutoff_.reset();
    }
    for (const SharedPath& step : beginnings_of(depth > 0 ? subtree.path->before : nullptr)) {
      if (cutoff_.prunes(node.bound)) break;
      if (!descend(step->decision)) node.bound = infinity;
      path_.adopt(step);
    }
    open_.push_back(node);
  }

  double bound(Budget& budget) {
    const double value = problem_.bound(budget);
    KUGI_ASSERT(!std::isnan(value));
    checker_.check_bound(path_.decisions(), value);
    return value;
  }

  void peg(Budget& budget) {
    pegs_.clear();
    if constexpr (CanPeg<Problem>) problem_.peg(pegs_, budget);
    checker_.check_pegs(path_.decisions(), pegs_);
  }

  [[nodiscard]] bool gave_up() const {
    if constexpr (MayGiveUp<Problem>) return problem_.gave_up();
    return false;
  }

  bool descend(const Decision& decision) {
    path_.push(decision);
    const bool is_feasible = problem_.apply(decision);
    if (!is_feasible) checker_.check_bound(path_.decisions(), infinity);
    return is_feasible;
  }

  void back_up_to(int depth) {
    for (; path_.length() > std::max(depth, 0); path_.pop()) problem_.undo();
  }

  [[nodiscard]] Subtree subtree_at(const OpenNode& node) {
    KUGI_ASSERT(node.depth - 1 <= path_.length());
    const int old_links = path_.links();
    SharedPath path = node.depth > 0 ? path_.share(node.depth - 1, node.decision) : nullptr;
    return {std::move(path), node.depth, node.bound, node.parent, path_.links() - old_links + 1};
  }

  void hand_back(const OpenNode& node) { frontier_.put(subtree_at(node)); }

  void write_off(const OpenNode& node) {
    frontier_.write_off(node.bound);
    if (frontier_.is_tracked()) frontier_.set_aside(subtree_at(node));
  }

  void show_open_nodes(Budget& budget) {
    std::vector<Subtree> held;
    for (const OpenNode& node : open_) held.push_back(subtree_at(node));
    frontier_.show(worker_, std::move(held), cutoff_.value());
    const int saves = options_.bookmark.saves();
    if (std::exchange(saves_seen_, saves) != saves) note_learning(budget);
  }

  // One thread speaks for all.
  void note_learning(Budget& budget) {
    if (worker_ > 0) return;
    options_.bookmark.add_work((budget.spent() - std::exchange(noted_at_, budget.spent())) /
                               work_per_millisecond);
    if constexpr (Learns<Problem>) {
      if (nodes_ > 0) {
        options_.bookmark.note("learnt", std::pair(options_.numbering.lasting, problem_.learnt()));
      }
    }
  }

  [[nodiscard]] static Fate fate_at(double bound) {
    return bound == infinity ? Fate::infeasible : Fate::pruned;
  }
  [[nodiscard]] bool is_observed() const { return !NeverShown<Problem> && has_audience_; }

  // A node that was not visited has no cutoff at its visit.
  std::int64_t report(const OpenNode& node, Fate fate, std::optional<double> cutoff_at_visit,
                      Budget& budget) {
    if (!is_observed()) return -1;
    if (!cutoff_at_visit) pegs_.clear();
    // A node from a checkpoint has no parent to show, and so appears as a root.
    return budget.run().publish({node.parent, node.parent >= 0 ? &node.decision : nullptr, node.bound,
                                 cutoff_at_visit.value_or(cutoff_.value()), cutoff_.value(),
                                 cutoff_at_visit.has_value(), pegs_, fate},
                                options_.publication);
  }

  void report_bound(Budget& budget) {
    constexpr Work interval = 5 * work_per_millisecond;  // since a report takes the frontier's lock
    next_bound_report_ = budget.spent() + interval;
    if (frontier_.is_tracked()) show_open_nodes(budget);
    if (!options_.proves_run) return;
    double least = infinity;
    for (const OpenNode& node : open_) least = std::min(least, node.bound);
    frontier_.set_bound(worker_, least);
    const double open_bound = frontier_.bound();
    budget.run().raise_bound(std::min(open_bound, cutoff_.value()));
  }

  Problem& problem_;
  const Cutoff& cutoff_;
  Frontier& frontier_;
  int worker_;
  const SearchOptions& options_;
  PathChecker checker_;

  Path path_;                          // applied to the problem
  std::vector<OpenNode> open_;         // children of nodes on the path, shallowest first
  std::optional<double> root_cutoff_;  // when this worker last bounded the root
  Pegs pegs_;                          // at the node in hand
  bool has_audience_ = false;
  std::int64_t nodes_ = 0;
  Work next_bound_report_, noted_at_;
  int saves_seen_ = -1;
};

template <SearchProblem Problem>
class Search {
 public:
  /// One thread works on each of `copies`, which must all stand at the root of the same problem.
  Search(std::span<Problem> copies, const Cutoff& cutoff, SearchOptions options = {})
      : cutoff_(cutoff),
        options_(std::move(options)),
        frontier_(std::make_shared<Frontier>(size_of(copies), options_.order)) {
    workers_.reserve(copies.size());
    for (Problem& copy : copies) workers_.emplace_back(copy, cutoff, *frontier_, size_of(workers_), options_);
    if (options_.bookmark && options_.bookmark.take_up(frontier_, options_.numbering, cutoff.value())) {
      for (Problem& copy : copies) recall_learning(copy, options_);
    }
  }
  Search(Problem& problem, const Cutoff& cutoff, SearchOptions options = {})
      : Search(std::span(&problem, 1), cutoff, std::move(options)) {}

  /// Pauses, between two nodes, once it has spent `turn`. The next call carries on.
  SearchOutcome run(Budget& budget, Work turn = unlimited_work) {
    frontier_->reopen();
    // The first worker may be in a long heuristic when the turn is up, so the others leave it to end the
    // turn.
    const Work longer_turn = 4 * std::min(turn, unlimited_work / 4);
    in_parallel(
        size_of(workers_), budget,
        [&](int worker, Budget& own) { workers_[worker].work(own, worker == 0 ? turn : longer_turn); },
        [&] { frontier_->close(); });
    SearchOutcome outcome{cutoff_.prunes(frontier_->bound()), std::min(frontier_->bound(), cutoff_.value()),
                          0};
    outcome.is_paused = !outcome.complete && frontier_->is_closed();
    for (const DepthFirst<Problem>& worker : workers_) outcome.nodes += worker.nodes();
    if (options_.proves_run) budget.run().raise_bound(outcome.bound);
    if (outcome.complete && options_.bookmark.is_partial() && !options_.numbering.section) {
      budget.run().halt(Stop::part_finished);
    }
    return outcome;
  }

  /// Ends the turn in hand after each worker's present node.
  void pause() { frontier_->close(); }

 private:
  const Cutoff& cutoff_;
  SearchOptions options_;
  std::shared_ptr<Frontier> frontier_;  // a checkpoint may need it after the search
  std::vector<DepthFirst<Problem>> workers_;
};

}  // namespace kugi
