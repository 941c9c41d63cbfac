#pragma once

#include "problems/model/uncertain_model.hpp"

namespace kugi {

/// A user's model with a list of cost scenarios, under the worst-case or the regret criterion. It is solved
/// as its epigraph: one more column, which stands above every scenario's cost.
class ScenarioModel final : public UncertainModel {
 public:
  ScenarioModel(NamedModel named, CostTable table);

  [[nodiscard]] bool adopt(Criterion criterion) override;
  [[nodiscard]] std::vector<std::string_view> methods() const override;
  void solve(const SolveOptions& options, Budget& budget) const override;
  [[nodiscard]] Evaluation evaluate(const Plan& plan, const SolveOptions& options,
                                    Budget& budget) const override;
  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const override;
  [[nodiscard]] std::vector<std::string_view> models() const override { return {"epigraph", "midpoint"}; }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& budget) const override;

 private:
  /// What each scenario's cost is measured from. If the budget runs out, a regret's are too low.
  struct Origins {
    std::vector<double> values;
    std::vector<mip::Result> optima;  ///< For a regret only.
    bool exact = true;
  };

  void choose_specialist();
  void follow(const mip::Point& point, const Origins& origins, Run& run) const;
  [[nodiscard]] Origins find_origins(const mip::Point* start, const SolveOptions& options,
                                     Budget& budget) const;
  /// The worst scenario, and the point's objective there.
  [[nodiscard]] lp::Entry worst_of(const mip::Point& point, const Origins& origins) const;
  [[nodiscard]] mip::Model epigraph(const Origins& origins) const;
  [[nodiscard]] ObjectiveScale objective_scale() const {
    return {criterion_ == Criterion::regret ? 1 : cost_scale().sign, cost_scale().unit};
  }

  Criterion criterion_ = Criterion::worst_case;
};

}  // namespace kugi
