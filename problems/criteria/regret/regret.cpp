#include "problems/criteria/regret/regret.hpp"

#include <algorithm>
#include <utility>

#include "problems/criteria/regret/ds_model.hpp"
#include "problems/criteria/regret/methods.hpp"
#include "problems/criteria/regret/prover.hpp"

namespace kugi::regret {
namespace {

class MinMaxRegret final : public Criterion {
 public:
  MinMaxRegret(Instance given, Tailoring tailoring)
      : Criterion(std::move(given)), problem_(instance(), tailoring) {
    // Their model and their cuts take the uncertain variables to be binary.
    std::erase_if(methods_, [this](const Method& method) {
      return !problem_.wide.empty() &&
             (method.name.ends_with("ds") || method.name.starts_with("ids") || method.name == "cs");
    });
    for (const Method& own : tailoring.methods) {
      const auto general = std::ranges::find(methods_, own.name, &Method::name);
      (general != methods_.end() ? *general : methods_.emplace_back()) = own;
    }
  }

  [[nodiscard]] std::vector<std::string_view> methods() const override {
    std::vector<std::string_view> names;
    for (const Method& method : methods_) names.push_back(method.name);
    return names;
  }
  [[nodiscard]] bool is_exact(const Settings& settings) const override {
    return settings.method != "fix" && settings.method != "ds" &&
           (settings.method != "ids-h" || settings.radius == 1);
  }

  void solve(const Task& task, Budget& budget) const override {
    constexpr double share_for_given_plan = 0.5;
    Run& run = budget.run();
    run.set_scale({1, instance().scale.unit});
    run.raise_bound(0);
    if (task.debug_solution) {
      const Budget::Slice slice(budget, unlimited_work, share_for_given_plan);
      RivalPool apart;  // its rival would help the search
      Evaluator evaluator(problem_, apart, task.settings.threads);
      const Solution followed = evaluator.polished(*task.debug_solution, budget);
      const double regret = evaluator.assess(followed, budget).at_most;
      if (regret < infinity) run.follow(instance().debug_solution(followed, problem_.high, regret));
    }
    std::optional<Problem> restricted;
    if (task.restriction != nullptr) restricted.emplace(problem_.restricted_to(*task.restriction));
    RivalPool pool;
    Evaluator evaluator(restricted ? *restricted : problem_, pool, task.settings.threads);
    pool.recall_from(run);
    const std::optional<Run::Solution> restored = run.best();
    if (task.start && (!restored || Solution::of(restored->nonzeros) != *task.start)) {
      const Budget::Slice slice(budget, unlimited_work, share_for_given_plan);
      evaluator.evaluate_as_given(*task.start, "start", budget);
    }
    const Method& method = *std::ranges::find(methods_, task.settings.method, &Method::name);
    const bool is_general = restricted || !task.settings.bound.empty();
    if (!run.unbounded()) (is_general ? automatic : method.solve)(evaluator, task.settings, budget);
    pool.note_in(run);
    if (run.unbounded()) return run.explain_unbounded(UnboundedScenario::of(problem_, budget).cause);
    // A solution that was passed on the way may have ended up best, on an upper bound alone.
    if (run.is_exact() || budget.exhausted()) return;
    evaluator.evaluate_as_given(Solution::of(run.best()->nonzeros), "evaluation", budget);
    if (!run.is_exact()) note_left_open("the regret of the best solution", budget);
  }

  [[nodiscard]] Evaluation evaluate(const Solution& solution, int threads, Budget& budget) const override {
    RivalPool pool;
    const Assessment assessment = Evaluator(problem_, pool, threads).assess(solution, budget);
    if (assessment.at_least == infinity) {
      const auto [costs, cause] = UnboundedScenario::of(problem_, budget);
      return {.objective = infinity,
              .worst_case = instance().worst_case(costs, solution, nullptr),
              .message = cause};
    }
    return {.objective = assessment.at_most / instance().scale.unit,
            .exact = assessment.exact(),
            .worst_case = instance().worst_case(problem_.worst_scenario(solution, assessment.rival), solution,
                                                &assessment.rival)};
  }

  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const override {
    return regret::bounding_procedures(problem_, budget);
  }
  [[nodiscard]] std::vector<DrivingBound> driving_bounds() const override {
    std::vector<DrivingBound> bounds;
    for (const NamedProver& prover : named_provers(problem_)) {
      if (prover.branches) bounds.push_back({prover.name});
    }
    return bounds;
  }
  [[nodiscard]] std::vector<std::string_view> models() const override {
    if (problem_.wide.empty()) return {"ds", "midpoint"};
    return {"midpoint"};
  }
  [[nodiscard]] NamedModel to_model(std::string_view name, Budget& /*budget*/) const override {
    if (name == "midpoint") return instance().mean_model();
    NamedModel named = build_ds_model(problem_, "", "");
    for (lp::Column& column : named.model.program.columns) column.cost /= instance().scale.unit;
    return named;
  }

 private:
  Problem problem_;
  std::vector<Method> methods_{{"auto", automatic},
                               {"fix", fixed_scenario},
                               {"ds", dual_substitution},
                               {"ids-h", iterated_ds_hamming},
                               {"ids-b", iterated_ds_best_scenario},
                               {"cs", core_selection},
                               {"bd", benders_decomposition},
                               {"bc", benders_branch_and_cut}};
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance, Tailoring tailoring) {
  return std::make_unique<MinMaxRegret>(std::move(instance), tailoring);
}

}  // namespace kugi::regret
