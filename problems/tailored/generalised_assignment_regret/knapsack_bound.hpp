// A mix of regret cuts is linear in x. So it is a cost to minimise over the assignments, and the Lagrangian
// knapsacks of job_pricing.hpp bound it and peg by it. docs/bounds.md has the proof.
#pragma once

#include "problems/criteria/regret/lagrangian.hpp"
#include "problems/families/generalised_assignment/job_pricing.hpp"

namespace kugi {

/// Side rows are left out, which only relaxes the bound.
class KnapsackBound final : public regret::LagrangianBound {
 public:
  KnapsackBound(const GeneralisedAssignment& family, std::span<const Cost> typical_costs)
      : family_(family),
        pricing_(family.jobs(), scale_of(family, typical_costs)),
        corrections_(family.jobs(), 0) {}

  double bound(const Node& node, std::vector<int>& zeros, WorkMeter& meter) override {
    constexpr Subgradient::Schedule at_root{300, 1, 10}, in_tree{20, 0.6, 3};  // the LP gives a good start
    constexpr double memory = 0.9;  // below 1, so that an old correction fades
    meter.spend(6 * Work{family_.variables()});
    state_.reset(family_, [&node](int variable) { return node.costs[variable]; });
    for (const int variable : node.ones) {
      const auto [agent, job] = family_.pair(variable);
      if (family_.loads()[variable] > state_.room[agent] || state_.agent_of[job] >= 0) return infinity;
      state_.assign(agent, {family_.loads()[variable], node.costs[variable], job});
    }
    if (!pricing_.propagate(state_)) return infinity;

    // The best prices differ from the LP's in much the same way at one node as at the last.
    duals_.assign(family_.jobs(), 0);
    for (const auto [row, dual] : node.duals) {
      if (const int job = row - family_.agents(); job >= 0 && job < family_.jobs()) duals_[job] = dual;
    }
    state_.prices = duals_;
    for (const int job : state_.open_jobs) state_.prices[job] += memory * corrections_[job];
    const double bound = pricing_.ascend(state_, node.is_root ? at_root : in_tree, node.goal, meter);
    for (const int job : state_.open_jobs) corrections_[job] = state_.prices[job] - duals_[job];
    if (bound > node.goal) return bound;

    pricing_.peg_arcs(state_, node.goal - bound, meter);
    zeros = state_.pegged_variables(family_);
    return bound;
  }

 private:
  const GeneralisedAssignment& family_;
  JobPricing pricing_;
  PartialAssignment state_;
  std::vector<double> duals_, corrections_;
};

}  // namespace kugi
