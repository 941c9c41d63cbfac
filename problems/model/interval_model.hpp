#pragma once

#include "problems/model/uncertain_model.hpp"

namespace kugi {

/// A user's model with interval costs on binary columns, under the min-max regret criterion.
class IntervalModel final : public UncertainModel {
 public:
  /// What is known of one solution's maximum regret.
  struct Assessment {
    double at_least, at_most;
    mip::Point rival;
    bool is_unbounded = false;  ///< There is no best rival.

    /// Infinite unless the regret is settled.
    [[nodiscard]] double if_exact() const { return at_least == at_most ? at_most : infinity; }
  };

  IntervalModel(NamedModel named, CostTable table);

  /// In the engine's terms, in which a high profit is a low cost.
  [[nodiscard]] const Costs& low() const { return named().maximise ? costs().back() : costs().front(); }
  [[nodiscard]] const Costs& high() const { return named().maximise ? costs().front() : costs().back(); }
  /// The columns whose interval has some width.
  [[nodiscard]] const Selection& uncertain() const { return uncertain_; }
  /// The cost of a column at a fraction lies that far up its interval.
  [[nodiscard]] Costs worst_scenario(const mip::Point& point) const;
  [[nodiscard]] Assessment assess(const mip::Point& point, const SolveOptions& options, Budget& budget) const;
  /// Its first columns are the model's.
  [[nodiscard]] NamedModel ds_model() const;

  [[nodiscard]] bool adopt(Criterion criterion) override { return criterion == Criterion::regret; }
  [[nodiscard]] std::vector<std::string_view> methods() const override;
  void solve(const SolveOptions& options, Budget& budget) const override;
  [[nodiscard]] Evaluation evaluate(const Plan& plan, const SolveOptions& options,
                                    Budget& budget) const override;
  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const override;
  [[nodiscard]] std::vector<std::string_view> models() const override { return {"ds", "midpoint"}; }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& budget) const override;

 private:
  Selection uncertain_;
};

}  // namespace kugi
