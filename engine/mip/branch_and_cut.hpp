// LP-based branch-and-cut, as a problem for the search driver.
//   branch_and_cut.cpp      bounding a node, lazy constraints, pegging
//   numerical_recovery.cpp  a node that its LP should have closed, and did not
//   learning.cpp            nogoods from the nodes that fail, and what a checkpoint keeps
//   branching.cpp           reliability branching
//   diving.cpp              the diving heuristic
//   root_cuts.cpp           rounds of cuts at the root
//   tree_cuts.cpp           cuts at some nodes below it
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "engine/mip/conflicts/analysis.hpp"
#include "engine/mip/conflicts/column_order.hpp"
#include "engine/mip/cuts/rests.hpp"
#include "engine/mip/domain.hpp"
#include "engine/mip/hooks.hpp"
#include "engine/mip/node_lp.hpp"
#include "engine/mip/presolve/presolve.hpp"
#include "engine/mip/reporting.hpp"
#include "engine/mip/symmetry/symmetry.hpp"
#include "engine/pseudocosts.hpp"
#include "engine/search_problem.hpp"

namespace kugi::mip {

/// Nodes in one subtree before a jump to the best bound. Staying is cheap for the LP, and finds solutions.
inline constexpr int plunge_length = 30;

class CutFinder;

class BranchAndCut {
 public:
  /// `model` and `cutoff` must outlive the search. The costly set-up waits for the first `bound`.
  BranchAndCut(const Model& model, const Cutoff& cutoff, Hooks hooks,
               const Techniques& techniques = plain_tree);

  double bound(Budget& budget);
  void peg(Pegs& pegs, Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo();

  /// Its pseudocosts and cuts.
  [[nodiscard]] Numbers learnt() const;
  /// Only the first call counts, even in a copy.
  void relearn(const Numbers& numbers);

  /// Takes a plain tree back to the root, for a new search under the model's present costs. The LP keeps its
  /// basis.
  void start_again(const Cutoff& cutoff, Hooks hooks);

  /// Checks cuts and propagation against this solution, which must outlive the search.
  void follow(const DebugSolution& solution) { debug_solution_ = &solution; }

  /// Whether some node's LP was unbounded. The search then goes no further below it.
  [[nodiscard]] bool saw_unbounded() const { return saw_unbounded_; }
  [[nodiscard]] bool gave_up() const { return gave_up_; }
  /// At the last node that was given up.
  [[nodiscard]] const std::optional<Trouble>& trouble() const { return trouble_; }
  /// Whether some node had an integral LP solution, and even the finest solve did not close it.
  [[nodiscard]] bool was_stuck() const { return was_stuck_; }

  // Before a search, at the root.

  /// Whether the gap has become so small that further rounds of cuts would matter.
  [[nodiscard]] bool may_gain_by_cuts() const;
  /// Bounds the root, with rounds of cuts. Before each, `goes_on`, if any, gets the LP's solution.
  double cut_root(std::span<const Implication> implications,
                  const std::function<bool(const Point&, Budget&)>& goes_on, Budget& budget);
  /// Follows `bound`. Tries each rounding rule once.
  void dive_at_root(Budget& budget);
  /// The model with the root's bounds, and with its cuts as rows.
  [[nodiscard]] Model tightened_model() const;

  /// `heuristic` is then offered a turn at each node that is about to branch.
  void set_heuristic(std::function<void(const Point&, Budget&)> heuristic) {
    heuristic_ = std::move(heuristic);
  }

  /// From then on the tree keeps only one of the solutions that these map to each other.
  void set_symmetry(std::shared_ptr<const Symmetry> symmetry) { symmetry_ = std::move(symmetry); }

  void pool_pseudocosts(BranchAndCut& other) { pseudocosts_.pool_with(other.pseudocosts_); }

  /// Whether the last LP was solved, and left an integer at a fraction.
  [[nodiscard]] bool is_fractional() const { return status_ == lp::Status::optimal && !fractional_.empty(); }
  [[nodiscard]] const Point& relaxed_point() const { return lp_.values(); }
  /// Of the integers, at the node in hand.
  [[nodiscard]] double fixed_share() const;

 private:
  enum class Verdict { accepted, rejected, cut_off };
  struct Candidate {
    int column;
    double value;
    double score;
    double down_bound = -infinity;
    double up_bound = -infinity;
  };

  [[nodiscard]] double rounded(double bound) const { return integral_objective_ ? std::ceil(bound) : bound; }
  [[nodiscard]] double lp_cutoff() const;
  [[nodiscard]] Decision at_most(int column, double value) const {
    return model_->is_binary(column) ? Decision::fix(column, false) : Decision::at_most(column, value);
  }
  [[nodiscard]] Decision at_least(int column, double value) const {
    return model_->is_binary(column) ? Decision::fix(column, true) : Decision::at_least(column, value);
  }
  lp::Status solve_lp(Budget& budget, std::int64_t iterations = no_cost);
  [[nodiscard]] bool holds_debug_solution() const;
  bool propagate(Budget& budget);
  bool propagate_node(Budget& budget);
  void solve_node_lp(Budget& budget);
  [[nodiscard]] double proven_bound() const;
  [[nodiscard]] double bound_by_domain() const;
  void collect_fractional();
  void add_row(lp::Row row, std::string_view source);
  bool add_rows(std::vector<lp::Row> rows, std::string_view source);
  bool cut_node(Budget& budget);
  void judge_tree_cuts();
  bool strengthen(int round, Budget& budget);
  Verdict check_candidate(const Point& values, Budget& budget);

  [[nodiscard]] bool integers_decide_point() const {
    return hooks_.sees_integers_only || size_of(integers_) == model_->columns();
  }
  [[nodiscard]] bool is_in_doubt(int refinements) const;
  void collect_tiny_fractions();
  std::optional<Split> split_integral_node(Budget& budget);
  [[nodiscard]] bool breaks_decided_row(const Point& point) const;

  [[nodiscard]] bool learns() const { return techniques_.uses(Technique::conflicts); }
  [[nodiscard]] double room_below_cutoff(double bound) const;
  bool descend(const Decision& decision, Budget& budget);
  void learn_from_propagation(Budget& budget);
  void learn_from_lp(Budget& budget);
  void keep_nogood();

  [[nodiscard]] double with_tie_break(double score, int column) const;
  void branch_strongly(Budget& budget);
  double solve_child(const Decision& decision, double value, double& proved, Budget& budget);

  [[nodiscard]] bool needs_solution() const;
  void dive_if_due(Budget& budget);
  void dive_and_return(Budget& budget);
  void dive(Budget& budget);
  void round_further(int count, Budget& budget);
  [[nodiscard]] Decision choose_rounding() const;

  const Model* model_;
  const Cutoff* cutoff_;
  Hooks hooks_;
  Techniques techniques_;
  std::function<void(const Point&, Budget&)> heuristic_;
  const DebugSolution* debug_solution_ = nullptr;
  bool integral_objective_;
  std::vector<int> integers_;
  Domain domain_;
  NodeLp lp_;
  Pseudocosts pseudocosts_;
  ConflictAnalysis analysis_;
  ColumnOrder conflict_counts_;
  std::shared_ptr<const CutFinder> cut_finder_;
  SeparatorRests rests_;
  std::shared_ptr<const Symmetry> symmetry_;
  std::vector<Decision> path_;

  // The node in hand.
  lp::Status status_ = lp::Status::unfinished;
  double bound_ = -infinity, objective_ = 0;
  Verdict verdict_ = Verdict::accepted;  // on the LP's solution, if that is integral
  bool is_empty_ = false, gave_up_ = false;
  std::vector<Candidate> fractional_;
  lp::Simplex::State node_state_;

  Work node_work_, strong_work_, dive_work_, cut_work_;
  std::int64_t nodes_since_jump_ = 0;
  int dives_ = 0;
  std::optional<double> objective_before_cuts_;     // at the node in hand
  double tree_cut_luck_ = 0.5;                      // the share of late rounds that lifted their node well
  double uncut_objective_ = 0, cut_yardstick_ = 0;  // at the root; a round's gain is judged by the second
  bool saw_unbounded_ = false, was_stuck_ = false, has_found_solution_ = false, has_relearnt_ = false;
  std::optional<Trouble> trouble_;
};

}  // namespace kugi::mip
