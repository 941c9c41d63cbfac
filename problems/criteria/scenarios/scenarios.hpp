// Listed scenarios, under two criteria: the cost in the worst of them, or the most by which a solution misses
// a scenario's own optimum. Any family can be solved by branch-and-cut on the epigraph.
#pragma once

#include <memory>
#include <mutex>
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
  std::string_view multipliers{};  ///< With these, it drives the method "peg". Empty if it drives none.
};

/// A family's own methods, "auto" first, and bounding procedures.
struct Tailoring {
  std::span<const Method> methods;
  std::span<const Procedure> procedures;
};

using ProblemMaker = std::unique_ptr<Problem> (*)(const Instance&);

template <class Kind, auto... arguments>
[[nodiscard]] std::unique_ptr<Problem> make_problem(const Instance& instance) {
  return std::make_unique<Kind>(instance, arguments...);
}

/// Any criterion for listed scenarios, given the kind of problem that says what its objective is.
class Scenarios : public Criterion {
 public:
  Scenarios(Instance instance, ProblemMaker make, Tailoring tailoring = {});

  [[nodiscard]] std::vector<std::string_view> methods() const override;
  [[nodiscard]] bool is_exact(const Settings& settings) const override { return method(settings).is_exact; }
  void solve(const Task& task, Budget& budget) const override;
  [[nodiscard]] Evaluation evaluate(const Solution& solution, int threads, Budget& budget) const override;
  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const override;
  [[nodiscard]] std::vector<DrivingBound> driving_bounds() const override;
  [[nodiscard]] std::vector<std::string_view> models() const override { return {"epigraph", "midpoint"}; }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& budget) const override;

 private:
  [[nodiscard]] const Method& method(const Settings& settings) const;
  [[nodiscard]] std::unique_ptr<Problem> pose(const Solution* start, int threads, Budget& budget,
                                              std::vector<Oracle::Answer> known = {}) const;
  void remember(const Problem& problem) const;
  [[nodiscard]] std::vector<Oracle::Answer> remembered() const;

  ProblemMaker make_;
  std::vector<Method> methods_;
  std::span<const Procedure> procedures_;
  mutable std::mutex mutex_;
  mutable std::vector<Oracle::Answer> optima_;
};

[[nodiscard]] std::unique_ptr<Criterion> pose_worst_case(Instance instance, Tailoring tailoring = {});
[[nodiscard]] std::unique_ptr<Criterion> pose_regret(Instance instance, Tailoring tailoring = {});

}  // namespace kugi::scenario
