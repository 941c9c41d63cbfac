// Exact search on the pegged problem, which the paper leaves as future work. Two solvers share each node. A
// dense LP finds the node's best multipliers and an arc to branch on; it need not be trusted, so it drops
// every column and row that has been settled, and shrinks on the way down. The Hungarian method then solves
// the surrogate at those multipliers, which gives the bound, the pegging and a solution.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/pseudocosts.hpp"
#include "engine/search_problem.hpp"
#include "lp/tableau.hpp"
#include "problems/tailored/minmax_assignment/core.hpp"
#include "problems/tailored/minmax_assignment/cycle_pegging.hpp"
#include "problems/tailored/minmax_assignment/surrogate.hpp"

namespace kugi::minmax {

class CoreTree {
 public:
  /// Looks for solutions below both `guess` and the run's incumbent, and lowers `guess` for them. The
  /// references must outlive the search.
  CoreTree(const Surrogate& surrogate, const Core& core, Cutoff& guess, Budget& budget);

  double bound(Budget& budget);
  void peg(Pegs& pegs, Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo() { --depth_; }
  /// Laid out as by branch-and-cut, which takes over the saved tree if the core is too large.
  [[nodiscard]] Numbers learnt() const {
    return packed(std::pair(pseudocosts_.summary(), std::vector<lp::Row>{}));
  }
  void relearn(const Numbers& numbers) { pseudocosts_.adopt(unpacked<Pseudocosts::Summary>(numbers)); }

 private:
  struct Node {
    lp::Tableau tableau;
    lp::Hungarian hungarian{0};
    std::vector<double> costs;  // weighted; infinite for an arc that is out
    std::vector<int> degree;    // by end
  };

  [[nodiscard]] Node& node() { return nodes_[depth_]; }
  void build_tableau(Budget& budget);
  [[nodiscard]] std::vector<double> multipliers_from_tableau();
  /// Columns are numbered after the rows.
  [[nodiscard]] std::array<int, 2> ends_of(int arc) const {
    return {row_of_arc_[arc], core_->graph.size() + core_->graph.column[arc]};
  }
  [[nodiscard]] bool is_alive(int arc) { return node().costs[arc] < infinity; }
  [[nodiscard]] bool is_matched(int arc) { return node().hungarian.arc_of_row()[row_of_arc_[arc]] == arc; }
  bool propagate();
  void force(int arc);
  void drop_repeated_rows();
  void offer(const std::vector<int>& arcs, Run& run);

  const Surrogate* surrogate_;
  const Core* core_;
  Cutoff* guess_;
  std::vector<int> row_of_arc_, to_remove_;
  std::vector<std::vector<int>> arcs_at_;  // by end
  std::vector<char> is_represented_;
  double origin_ = 0, unit_ = 1;  // the tableau's objective is (bound - origin) / unit
  int first_scenario_id_ = 0;

  std::vector<Node> nodes_;
  int depth_ = 0;
  double bound_ = -infinity;
  lp::RatioTest<double> ratio_test_;
  CyclePrices cycles_;
  Pseudocosts pseudocosts_;
};

}  // namespace kugi::minmax
