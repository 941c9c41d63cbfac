#include "engine/mip/stage.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "engine/mip/root.hpp"

namespace kugi::mip {
namespace {

// The share of the integers whose pegging earns a restart. It takes more where that throws a tree away.
constexpr double restart_share_at_root = 0.15, restart_share_in_tree = 0.4;
// The tree pauses between turns to consider a restart. They double, since restarts grow rarer.
constexpr Work shortest_turn = 5 * work_per_millisecond, longest_turn = 200 * work_per_millisecond;

class Stage {
 public:
  Stage(PresolveChain& chain, Incumbent& incumbent, const Options& options)
      : chain_(chain), incumbent_(incumbent), options_(options) {}

  [[nodiscard]] StageOutcome run(Budget& budget, Work turn) {
    const Budget origin = budget.fork();
    origin_ = &origin;
    started_at_ = budget.spent() - earlier_work_;
    StageOutcome outcome = root_ ? StageOutcome{.is_paused = true} : start(budget);
    if (outcome.is_paused && !budget.exhausted()) outcome = grow_tree(budget, turn);
    earlier_work_ = budget.spent() - started_at_;
    outcome.bound = std::max(outcome.bound, root_bound_);
    outcome.is_void = is_void_;
    return outcome;
  }

 private:
  [[nodiscard]] const Model& model() const { return chain_.last().model; }
  [[nodiscard]] const Cutoff& cutoff() const { return incumbent_.cutoff(); }

  // It is paused if a tree is to follow.
  [[nodiscard]] StageOutcome start(Budget& budget) {
    Hooks hooks = options_.hooks;
    hooks.on_solution = [this](const Point& point, double objective) {
      Budget own = origin_->fork();  // this may be any thread
      // Beside continuous columns, the node stays open, and a finer solve may yet find a point that survives.
      if (!offer(point, objective, own) && std::ranges::count(model().integer, false) == 0) is_void_ = true;
    };
    BranchAndCut& root = root_.emplace(model(), cutoff(), hooks, options_.techniques);
    if (debug_solution()) root.follow(*debug_solution());
    const bool is_resumed = options_.search.bookmark.has_branched();
    if (is_resumed) recall_learning(root, options_.search);
    const bool has_root_work = options_.techniques.cuts || options_.techniques.heuristics;
    const bool has_integers = std::ranges::count(model().integer, true) > 0;
    if (has_root_work && has_integers && budget.admit_node()) {
      if (options_.techniques.heuristics) {
        heuristics_.emplace(chain_, incumbent_, options_, [this](const Point& point, Budget& own) {
          offer(point, model().objective(point), own);
        });
      }
      const auto [bound, lp_work] = work_at_root(root, heuristics_ && !is_resumed ? &*heuristics_ : nullptr,
                                                 chain_, cutoff(), options_, budget);
      root_work_ = lp_work;
      root_bound_ = std::min(std::max(bound, root_bound_), cutoff().value());
      if (!is_resumed && should_restart(root, restart_share_at_root, budget)) {
        return {.restart = root.tightened_model()};
      }
    }
    if (has_proof()) return proved_by_conflicts(budget);
    if (!budget.run().stopped() || !cutoff().prunes(root_bound_)) return {.is_paused = true};
    return closed_at(root_bound_, "after cuts and heuristics at its root", budget);
  }

  bool offer(Point point, double objective, Budget& budget) {
    if (cutoff().prunes(objective - optimality_tolerance(objective))) return true;
    // Lazy rows are not in the model, so no LP may move the point.
    if (options_.hooks.lazy_rows) {
      if (!options_.hooks.sees_integers_only) incumbent_.offer(point);
      return true;
    }
    return incumbent_.offer_restored(chain_.restore(std::move(point), budget), objective, budget);
  }

  [[nodiscard]] const std::optional<DebugSolution>& debug_solution() const {
    return chain_.last().debug_solution;
  }

  [[nodiscard]] StageOutcome closed_at(double bound, std::string_view how, Budget& budget) const {
    publish_closed_root(bound, cutoff().value(), options_.search.publication, how, budget.run());
    return {.bound = bound};
  }
  [[nodiscard]] StageOutcome proved_by_conflicts(Budget& budget) const {
    return closed_at(cutoff().value(), "closed by conflict search", budget);
  }

  [[nodiscard]] Work work_so_far(const Budget& budget) const { return budget.spent() - started_at_; }
  [[nodiscard]] bool has_proof() const { return heuristics_ && heuristics_->has_proof(); }

  [[nodiscard]] const std::shared_ptr<const Symmetry>& symmetry(Budget& budget) {
    if (std::exchange(has_sought_symmetry_, true) || !options_.techniques.uses(Technique::symmetry)) {
      return symmetry_;
    }
    const Budget::Slice slice(budget, shortest_turn + root_work_, share_for_root);
    symmetry_ = std::make_shared<const Symmetry>(model(), budget);
    if (debug_solution()) symmetry_->check_images(*debug_solution());
    // Its rules would not keep the debug solution, but only an image of it.
    if (symmetry_->size() == 0 || debug_solution()) symmetry_ = nullptr;
    return symmetry_;
  }

  [[nodiscard]] bool should_restart(BranchAndCut& root, double least_share, Budget& budget) {
    constexpr double much_symmetry = 0.3;  // a restart would lose it, since cuts become rows
    if (budget.run().is_part()) return false;
    if (chain_.last().is_unchanged || cutoff().prunes(root_bound_) || budget.exhausted()) return false;
    if (cutoff().prunes(root.bound(budget)) || !root.is_fractional()) return false;
    Pegs pegs;
    root.peg(pegs, budget);
    PathChecker(debug_solution(), cutoff()).check_pegs({}, pegs);
    return root.fixed_share() >= least_share &&
           (!symmetry(budget) || symmetry_->moved_share() < much_symmetry) && !budget.exhausted();
  }

  void plant_tree(Budget& budget) {
    BranchAndCut& root = *root_;
    root.set_symmetry(symmetry(budget));
    copies_.reserve(options_.threads);
    while (size_of(copies_) < options_.threads - 1 && budget.admit_set_up(model().size())) {
      copies_.push_back(root);
    }
    // The root is kept as it is only if it may be needed for a restart.
    copies_.push_back(chain_.last().is_unchanged ? std::move(root) : BranchAndCut(root));
    if (heuristics_) {
      copies_.front().set_heuristic([this](const Point& relaxed, Budget& own) {
        const Work all_work = root_work_ + (work_so_far(own) - root_work_) * size_of(copies_);
        heuristics_->search_neighbourhood_if_due(relaxed, root_work_, all_work, own);
        heuristics_->search_without_lp(relaxed, all_work, own);
        if (has_proof()) search_->pause();
      });
    }
    SearchOptions search_options = options_.search;
    search_options.jump_after = plunge_length;
    search_options.numbering.variables = model().columns();
    search_options.debug_solution = debug_solution();
    search_options.publication.name_of = [this, &run = budget.run()](int column) {
      return run.name_in(options_.search.publication, chain_.given_columns()[column]);
    };
    search_.emplace(copies_, cutoff(), search_options);
  }

  StageOutcome grow_tree(Budget& budget, Work allowed) {
    if (!search_) plant_tree(budget);
    // A node that takes more than another turn is broken off, and starts again next time.
    const Budget::Slice slice(budget, 2 * allowed);
    const Work pause_at = budget.spent() + allowed;
    StageOutcome outcome;
    double last_cutoff = cutoff().value();
    for (Work turn = shortest_turn + root_work_;; turn = std::min(2 * turn, longest_turn)) {
      const SearchOutcome reached = search_->run(budget, std::min(turn, pause_at - budget.spent()));
      if (has_proof()) return proved_by_conflicts(budget);
      outcome.bound = reached.bound;
      // The plain tree may do better in the model's own terms, so this one need not be finished first.
      const bool has_fallback = options_.techniques.presolve || options_.techniques.cuts;
      if (has_fallback && !reached.complete && std::ranges::any_of(copies_, &BranchAndCut::was_stuck)) {
        is_void_ = true;
      }
      outcome.is_paused = reached.is_paused && !is_void_;
      if (!outcome.is_paused || budget.exhausted() || budget.spent() >= pause_at) break;
      for (BranchAndCut& copy : std::span(copies_).subspan(1)) copies_.front().pool_pseudocosts(copy);
      const bool has_improved = cutoff().value() < std::exchange(last_cutoff, cutoff().value());
      if (has_improved && should_restart(*root_, restart_share_in_tree, budget)) {
        outcome.is_paused = false;
        outcome.restart = root_->tightened_model();
        break;
      }
    }
    outcome.saw_unbounded = std::ranges::any_of(copies_, &BranchAndCut::saw_unbounded);
    for (const BranchAndCut& copy : copies_) {
      if (copy.trouble()) outcome.trouble = copy.trouble();
    }
    return outcome;
  }

  PresolveChain& chain_;
  Incumbent& incumbent_;
  const Options& options_;
  const Budget* origin_ = nullptr;  // of the turn in hand
  Work started_at_, earlier_work_, root_work_;
  std::optional<BranchAndCut> root_;
  double root_bound_ = -infinity;
  std::optional<HeuristicSchedule> heuristics_;
  std::shared_ptr<const Symmetry> symmetry_;
  bool has_sought_symmetry_ = false;
  std::vector<BranchAndCut> copies_;
  std::optional<Search<BranchAndCut>> search_;
  std::atomic<bool> is_void_ = false;
};

}  // namespace

StageRunner make_stage(PresolveChain& chain, Incumbent& incumbent, const Options& options) {
  return std::bind_front(&Stage::run, std::make_shared<Stage>(chain, incumbent, options));
}

}  // namespace kugi::mip
