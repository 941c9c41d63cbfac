// Branch-and-bound for generalised assignment. Putting a price on each job, in place of the rule that it is
// done once, leaves one knapsack per agent. Solving those as 0-1 knapsacks gives a bound well above the LP's
// when capacities are tight, and their tables say what forcing each job in or out would cost.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/search_problem.hpp"
#include "engine/shortlist.hpp"
#include "problems/generalised_assignment/agent_knapsack.hpp"
#include "problems/generalised_assignment/generalised_assignment.hpp"

namespace kugi {

class AssignmentTree {
 public:
  AssignmentTree(const GeneralisedAssignment& family, std::span<const Cost> costs, Shortlist& shortlist);

  /// Finds good prices, and a first solution if it can. `prices` may hold a guess, and gets the result.
  double tune_root(std::vector<double>& prices, Budget& budget);
  /// No solution costs more.
  [[nodiscard]] double ceiling() const { return ceiling_; }
  /// How much a job's cost usually varies between its better agents.
  [[nodiscard]] double typical_cost() const { return typical_cost_; }

  double bound(Budget& budget);
  int peg(Budget& budget);
  std::optional<Split> branch(Budget& budget);
  bool apply(const Decision& decision);
  void undo() { --depth_; }

 private:
  using Offer = AgentKnapsack::Offer;
  struct Node {
    std::vector<Offer> offers;     // agent by agent
    std::vector<int> first_offer;  // by agent, and one more
    std::vector<int> room;         // by agent
    std::vector<int> agent_of;     // by job; -1 while open
    std::vector<int> open_jobs;
    std::vector<double> prices;
    Cost fixed_cost = 0;
  };
  struct Pace {
    int steps;
    int patience;  // steps without a better bound before the stride halves
    double stride;
  };

  [[nodiscard]] Node& node() { return nodes_[depth_]; }
  [[nodiscard]] std::span<Offer> offers_of(int agent);
  [[nodiscard]] double cutoff() const { return std::min(shortlist_->cutoff().value(), ceiling_ + 1); }
  bool assign(int agent, int job);
  bool tidy_offers();
  double relax(Budget& budget);
  double ascend(Pace pace, Budget& budget);
  [[nodiscard]] std::vector<int> taken_assignment();
  void offer_solution(const std::vector<int>& agent_of);
  void repair(Budget& budget);

  const GeneralisedAssignment* family_;
  std::span<const Cost> costs_;
  Shortlist* shortlist_;
  double ceiling_ = 0, typical_cost_ = 0, magnitude_ = 0, first_fine_ = 0;

  std::vector<Node> nodes_;
  int depth_ = 0;
  double bound_ = 0;
  bool dead_end_ = false;
  Work search_work_ = 0, repair_work_ = 0;

  AgentKnapsack knapsack_;
  std::vector<int> takers_, choices_, last_taker_;  // by job
  std::vector<double> direction_, best_prices_, loss_if_dropped_;
};

}  // namespace kugi
