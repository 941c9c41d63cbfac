// Branch-and-cut over regret cuts. A node's LP minimises the highest of its cuts. With every rival's cut,
// that would be the value of the game between a fractional x and a rival who mixes; cuts from rivals who
// respond go beyond it. New cuts come from the cheapest source that has one: the pool, the separator, the
// oracle.
//   cut_prover.cpp           one tree after another, under rising guesses
//   cut_tree.cpp             the tree: bounding, pegging, branching
//   cut_tree_separation.cpp  which rows the LP holds
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/mip/cuts/cover_cuts.hpp"
#include "engine/pseudocosts.hpp"
#include "engine/search_problem.hpp"
#include "lp/dense_simplex.hpp"
#include "problems/criteria/regret/cut_pool.hpp"
#include "problems/criteria/regret/evaluator.hpp"
#include "problems/criteria/regret/lagrangian.hpp"

namespace kugi::regret {

class CutTree {
 public:
  /// What the threads of one search share.
  struct RootCuts {
    std::mutex mutex;
    std::vector<Cut> cuts;
  };

  /// Whether the family is binary, and small enough on those variables. A tableau of more than the default
  /// is slower than a sparse LP.
  [[nodiscard]] static bool takes(const Problem& problem, const Selection& variables,
                                  double most_cells = 7e5);

  /// The run must have a solution. `cutoff` may be a guess below its regret, and is kept from rising above
  /// that.
  CutTree(const Problem& problem, const Selection& variables, RivalPool& rivals,
          std::shared_ptr<RootCuts> root_cuts, const Run& run, Cutoff& cutoff);

  /// At the root: takes back all pegs, for a search under a higher cutoff. It keeps its cuts and pseudocosts.
  void start_again() { start_again(variables_); }
  /// The same, but until the next start it searches among `variables`.
  void start_again(const Selection& variables);

  double bound(Budget& budget);
  void peg(Pegs& pegs, Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo();
  [[nodiscard]] bool gave_up() const { return gave_up_; }

  /// Its pseudocosts and cuts.
  [[nodiscard]] Numbers learnt() const;
  void relearn(const Numbers& numbers);

  /// Between turns, each thread's tree gets what the others have learnt.
  static void share_cuts(std::span<CutTree> trees);

 private:
  static constexpr int regret_cut = 1;  // a row's tag

  [[nodiscard]] int regret_column() const { return size_of(variable_of_); }
  [[nodiscard]] int depth() const { return size_of(has_level_); }
  void build_lp();
  bool take_decisions();
  void exchange_root_cuts(bool has_solved_root);
  void add_cuts_until_tight(Budget& budget);
  void read_point();
  void add_row(const lp::Row& row, std::string_view step, int tag = 0);
  void add_to_lp(const Cut& cut);
  bool adopt_if_violated(Cut cut, double level);
  [[nodiscard]] Cut cut_from(const Selection& rival, Budget& budget);
  [[nodiscard]] std::vector<lp::Row> lazy_rows(Budget& budget) const;
  bool separate_rows(bool with_covers, Budget& budget);
  bool separate(double level, bool pool_only, Budget& budget);
  bool ask_oracle(double level, Budget& budget);
  std::optional<Assessment> evaluate_point(Budget& budget);
  double bound_mix(Budget& budget);
  void drop_needless_rows();

  std::shared_ptr<RootCuts> root_cuts_;
  const Problem* problem_;
  Cutoff* cutoff_;
  const std::optional<DebugSolution>* debug_solution_;
  Evaluator evaluator_;
  std::unique_ptr<Separator> separator_;
  std::unique_ptr<LagrangianBound> lagrangian_;
  std::vector<lp::Row> family_rows_;
  int shared_rows_;  // the first of them, which the rivals meet too
  double unit_ = 1;  // of the regret's column
  double oracle_scale_ = 1;

  // The LP has a column only for the variables that are not pegged at the root.
  std::vector<int> variables_, variable_of_, column_of_;
  Selection ones_;
  std::optional<lp::DenseSimplex> simplex_;
  std::vector<lp::Row> lp_rows_;
  std::optional<DebugSolution> debug_solution_in_lp_;
  std::vector<Decision> waiting_;
  std::vector<bool> has_level_;  // by depth: whether the simplex was pushed there

  std::vector<double> point_, root_point_;  // by variable
  bool is_integral_ = false, gave_up_ = false;
  const lp::ProvenBound* proof_ = nullptr;
  double bound_ = 0;
  std::vector<double> mix_, costs_;
  std::vector<int> zeros_;  // that the Lagrangian bound has pegged
  CutPool pool_;
  std::vector<Cut> news_;  // the oracle's cuts, since the trees last shared theirs
  Pseudocosts pseudocosts_;
  bool covers_pay_ = true;
  mip::CoverSeparator covers_;
  std::vector<mip::CoverSeparator::Item> cover_items_;
  lp::Row scratch_row_;
  Work all_work_, oracle_work_;
  double root_gap_ = 0;
};

}  // namespace kugi::regret
