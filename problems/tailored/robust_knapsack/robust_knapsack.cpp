#include "problems/tailored/robust_knapsack/robust_knapsack.hpp"

#include "problems/criteria/nominal/nominal.hpp"

namespace kugi {
namespace {

class NominalRobustKnapsack final : public Criterion {
 public:
  explicit NominalRobustKnapsack(Instance given)
      : Criterion(std::move(given)), general_(nominal::pose(instance())) {}

  void solve(const Task& task, Budget& budget) const override {
    if (task.settings.method != "auto" || task.restriction != nullptr || !instance().is_integral) {
      return general_->solve(task, budget);
    }
    Run& run = budget.run();
    run.set_scale(instance().scale);
    const std::vector<double>& costs = instance().costs.front();
    const double constant = instance().constant(0);
    if (const auto& followed = task.debug_solution) {
      run.follow(instance().debug_solution(*followed, costs, followed->cost(costs, constant)));
    }
    Oracle::Query query{
        .costs = costs, .start = task.start ? &*task.start : nullptr, .threads = task.settings.threads};
    query.observer.on_best = [&](const Scored& best) {
      const Solution with_helpers = family().interpret(family().describe(best.selection));
      run.offer(with_helpers.nonzeros(), real(best.cost) + constant, true, "thresholds");
    };
    query.observer.on_bound = [&](double bound) { run.raise_bound(bound + constant); };
    run.raise_bound(family().make_oracle()->solve(query, budget).bound + constant);
  }

  [[nodiscard]] std::vector<std::string_view> methods() const override { return general_->methods(); }
  [[nodiscard]] Evaluation evaluate(const Solution& solution, int threads, Budget& budget) const override {
    return general_->evaluate(solution, threads, budget);
  }
  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const override {
    return general_->bounding_procedures(budget);
  }
  [[nodiscard]] std::vector<std::string_view> models() const override { return general_->models(); }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& budget) const override {
    return general_->to_model(name, budget);
  }

 private:
  std::unique_ptr<Criterion> general_;
};

}  // namespace

std::unique_ptr<Criterion> pose_robust_knapsack(Instance instance) {
  return std::make_unique<NominalRobustKnapsack>(std::move(instance));
}

}  // namespace kugi
