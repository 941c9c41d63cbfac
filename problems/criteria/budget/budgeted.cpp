#include "problems/criteria/budget/budgeted.hpp"

#include "problems/criteria/budget/methods.hpp"

namespace kugi::budgeted {
namespace {

class BudgetedWorstCase final : public Criterion {
 public:
  explicit BudgetedWorstCase(Instance given) : Criterion(std::move(given)), problem_(instance()) {}

  [[nodiscard]] std::vector<std::string_view> methods() const override { return {"auto", "bc"}; }

  void solve(const Task& task, Budget& budget) const override {
    Run& run = budget.run();
    run.set_scale(problem_.scale);
    if (task.debug_solution) run.follow(problem_.debug_solution(*task.debug_solution));
    if (task.start) problem_.offer(*task.start, "start", run);
    const Family& plans = task.restriction != nullptr ? *task.restriction : family();
    task.settings.method == "bc" ? solve_compact(problem_, plans, {}, task.settings, budget)
                                 : automatic(problem_, plans, task.settings, budget);
  }

  [[nodiscard]] Evaluation evaluate(const Solution& solution, int /*threads*/,
                                    Budget& /*budget*/) const override {
    return {.objective = problem_.scale.to_user(problem_.objective_of(solution)),
            .budget_use = problem_.budget_use(solution)};
  }
  void annotate(Result& result) const override {
    result.budget_use = problem_.budget_use(family().interpret(*result.solution));
  }

  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& /*budget*/) const override {
    std::vector<BoundingProcedure> procedures =
        root_procedures(compact_model(problem_, family().formulation("")));
    if (problem_.has_thresholds) {
      procedures.push_back({"thresholds", "short nominal solves on ranges of thresholds",
                            [this](Budget& own) { return threshold_bound(problem_, own); }});
    }
    return procedures;
  }
  [[nodiscard]] std::vector<DrivingBound> driving_bounds() const override {
    std::vector<DrivingBound> bounds = root_driving_bounds();
    if (problem_.has_thresholds) bounds.push_back({"thresholds"});
    return bounds;
  }

  [[nodiscard]] std::vector<std::string_view> models() const override { return {"compact", "midpoint"}; }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& /*budget*/) const override {
    if (name == "midpoint") return instance().mean_model();
    mip::Model model = compact_model(problem_, family().formulation(""));
    for (lp::Column& column : model.program.columns) column.cost /= problem_.scale.unit;
    model.offset /= problem_.scale.unit;
    return with_names(std::move(model), family(), problem_.scale.sign < 0);
  }

 private:
  Problem problem_;
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance) {
  return std::make_unique<BudgetedWorstCase>(std::move(instance));
}

}  // namespace kugi::budgeted
