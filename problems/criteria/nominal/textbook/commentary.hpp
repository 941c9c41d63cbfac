// What the textbook method has to say of each node. None of it steers the search.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/mip/domain.hpp"
#include "lp/simplex.hpp"
#include "problems/criteria/criterion.hpp"

namespace kugi::textbook {

class Commentary {
 public:
  /// The arguments must outlive this. It does nothing unless a listener wants details.
  Commentary(const mip::Model& model, const Family& family, const Settings& settings, const Run& run);

  /// Whether the model's tableau fits a page.
  [[nodiscard]] bool is_small() const { return is_small_; }

  void start_node(const mip::Domain& domain);
  /// Follows the next solve, until `note_lp`.
  void watch(lp::Simplex& simplex);
  void note_lp(lp::Simplex& simplex, lp::Status status, const mip::Point& values);
  void note_cut(const lp::Row& cut, std::string_view source);
  void note_branching(int column) { node_.column = column; }
  void note_doubt() { node_.was_in_doubt = true; }

  /// Fills in the event of the node in hand.
  void annotate(NodeEvent& event);

 private:
  struct Node {
    lp::Status status = lp::Status::infeasible;
    mip::Point values;
    std::optional<int> column;
    bool was_in_doubt = false;
    std::vector<Step> steps;
  };

  [[nodiscard]] std::vector<std::pair<std::string, double>> lp_solution() const;
  [[nodiscard]] std::string lp_in_words() const;
  [[nodiscard]] std::string reason_for(const NodeEvent& event) const;

  const mip::Model& model_;
  const Family& family_;
  const Settings& settings_;
  const Run& run_;
  bool is_small_, shows_pivots_;
  LinearModel shown_;  // in the user's terms, with the node's bounds and the cuts
  Node node_;
};

}  // namespace kugi::textbook
