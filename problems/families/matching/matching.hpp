#pragma once

#include "lp/hungarian.hpp"
#include "problems/families/graph.hpp"

namespace kugi {

/// The pairs that an assignment may use. Each row needs a column of its own, and columns may be left over.
struct AllowedPairs {
  [[nodiscard]] int variable(int arc) const { return variable_of_arc.empty() ? arc : variable_of_arc[arc]; }

  lp::BipartiteGraph arcs;           ///< Each row's columns ascend.
  int columns = 0;                   ///< No fewer than the rows.
  std::vector<int> variable_of_arc;  ///< Empty if the arcs are the variables.
};

/// For a family whose solutions are those assignments. It finds no runners-up.
[[nodiscard]] std::unique_ptr<Oracle> make_hungarian_oracle(const Family& family, AllowedPairs pairs);

/// The matchings of a bipartite graph that take in every node of its smaller side.
class Matchings final : public GraphFamily {
 public:
  /// No node may be both a `from` and a `to`. One with no edge is on neither side.
  explicit Matchings(Graph given);

  /// Why there is no such matching, if there is none.
  [[nodiscard]] static std::optional<std::string> obstacle(const Graph& graph);

  /// Its rows are the smaller side.
  [[nodiscard]] const AllowedPairs& pairs() const { return pairs_; }

  [[nodiscard]] std::vector<lp::Row> rows() const override;
  [[nodiscard]] std::unique_ptr<Oracle> make_oracle() const override;
  [[nodiscard]] std::unique_ptr<LinearRelaxation> make_relaxation() const override;
  [[nodiscard]] std::optional<std::string> violation(const Solution& solution) const override;
  [[nodiscard]] std::string row_name(int row) const override;
  [[nodiscard]] std::vector<Step> worked_steps(std::span<const double> costs,
                                               ObjectiveScale scale) const override;

 private:
  AllowedPairs pairs_;
  std::vector<int> node_of_row_;  // the smaller side, and then the other
};

}  // namespace kugi
