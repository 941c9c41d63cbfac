// Listed scenarios, under two criteria: the cost in the worst of them, or the most by which a solution misses
// a scenario's own optimum. Any family can be solved by branch-and-cut on the epigraph.
#pragma once

#include <memory>
#include <span>

#include "problems/criteria/scenarios/problem.hpp"

namespace kugi::scenario {

inline constexpr CriterionListing worst_case{Uncertainty::scenarios, "worst-case", "worst-case objective"};
inline constexpr CriterionListing worst_regret{Uncertainty::scenarios, "regret", "maximum regret"};

struct Method {
  std::string_view name;
  void (*solve)(const Problem&, const Settings&, Budget&);
  bool is_exact = true;
};

/// The run has a solution.
struct Procedure {
  std::string_view name, idea;
  MeasuredBound (*measure)(const Problem&, Budget&);
};

/// A family's own methods, "auto" first, and bounding procedures.
struct Tailoring {
  std::span<const Method> methods;
  std::span<const Procedure> procedures;
};

[[nodiscard]] std::unique_ptr<Criterion> pose_worst_case(Instance instance, Tailoring tailoring = {});
[[nodiscard]] std::unique_ptr<Criterion> pose_regret(Instance instance, Tailoring tailoring = {});

}  // namespace kugi::scenario
