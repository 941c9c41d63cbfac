#include "problems/criteria/nominal/nominal.hpp"

#include <fmt/core.h>

#include "engine/enumeration.hpp"
#include "engine/mip/completer.hpp"
#include "engine/mip/solve.hpp"
#include "kugi/error.hpp"
#include "problems/criteria/nominal/textbook/textbook.hpp"
#include "problems/families/names.hpp"

namespace kugi::nominal {
namespace {

EnumerationOptions enumeration_of(const Settings& settings) {
  return {choice_of<EnumerationOptions::Surrogates>(settings.surrogates, {"prune", "none", "test"}),
          choice_of<EnumerationOptions::Rule>(settings.branching,
                                              {"combined", "feasibility", "infeasibility", "cost"}),
          settings.alpha_ratio, settings.surrogate_interval};
}

class Nominal final : public Criterion {
 public:
  Nominal(Instance instance, Tailoring tailoring) : Criterion(std::move(instance)), tailoring_(tailoring) {}

  [[nodiscard]] std::vector<std::string_view> methods() const override {
    if (family().is_binary()) return {"auto", "bc"};
    return {"auto", "bc", "textbook", "enumerate"};
  }
  void solve(const Task& task, Budget& budget) const override {
    budget.run().set_scale(instance().scale);
    // Of the oracles, only the tours' can save its tree.
    const bool wants_saved_tree = budget.run().bookmark(oracle_tree) && !family().has_lazy_rows() &&
                                  (task.settings.method == "bc" || family().is_general());
    const bool wants_lp = wants_saved_tree || (!task.settings.bound.empty() && tailoring_ == nullptr);
    family().is_binary() && task.restriction == nullptr && !wants_lp ? solve_by_oracle(task, budget)
                                                                     : solve_model(task, budget);
  }
  [[nodiscard]] Evaluation evaluate(const Solution& solution, int /*threads*/,
                                    Budget& /*budget*/) const override {
    return {instance().scale.to_user(solution.cost(costs(), instance().constant(0)))};
  }
  [[nodiscard]] std::vector<BoundingProcedure> bounding_procedures(Budget& /*budget*/) const override {
    return tailoring_ != nullptr ? tailoring_(instance()) : root_procedures(model_of(family()));
  }
  [[nodiscard]] std::vector<DrivingBound> driving_bounds() const override {
    if (tailoring_ == nullptr) return root_driving_bounds();
    std::vector<DrivingBound> bounds;
    for (const BoundingProcedure& each : tailoring_(instance())) bounds.push_back({each.name});
    return bounds;
  }
  [[nodiscard]] std::vector<std::string_view> models() const override { return {"plain"}; }
  [[nodiscard]] NamedModel to_model(std::string_view /*name*/, Budget& /*budget*/) const override {
    return instance().mean_model();
  }

 private:
  static constexpr const char* oracle_tree = "nominal tree";

  [[nodiscard]] const std::vector<double>& costs() const { return instance().costs.front(); }
  [[nodiscard]] mip::Model model_of(const Family& plans) const {
    mip::Model model = with_costs(plans.model(), costs());
    model.offset = instance().constant(0);
    return model;
  }

  void solve_by_oracle(const Task& task, Budget& budget) const {
    Run& run = budget.run();
    const double constant = instance().constant(0);
    if (const auto& followed = task.debug_solution) {
      run.follow(instance().debug_solution(*followed, costs(), followed->cost(costs(), constant)));
    }
    Oracle::Query query{.costs = costs(),
                        .start = task.start ? &*task.start : nullptr,
                        .threads = task.settings.threads,
                        .follows_run = true,
                        .bound = task.settings.bound};
    query.observer.on_best = [&](const Scored& best) {
      run.offer(best.selection, best.cost + round_up(constant), true, "search");
    };
    query.observer.on_bound = [&](double bound) { run.raise_bound(bound + constant); };
    query.observer.bookmark = run.bookmark(oracle_tree);
    const Oracle::Answer answer = family().make_oracle()->solve(query, budget);
    run.raise_bound(answer.bound + constant);
    if (answer.complete && run.wants_details()) publish_worked_steps(run, run.cutoff().value());
    if (!answer.complete) note_left_open("a node of the tree", budget);
  }

  // The steps end in the optimum, so they are a tree of one node.
  void publish_worked_steps(Run& run, double optimum) const {
    std::vector<Step> steps = family().worked_steps(costs(), instance().scale);
    if (steps.empty()) return;
    const Fate fate = optimum == infinity ? Fate::infeasible : Fate::settled;
    run.publish({-1, nullptr, optimum, infinity, optimum, true, {}, fate},
                {"the whole problem, by its own solver", {}, [&](NodeEvent& node) {
                   node.steps = std::move(steps);
                 }});
  }

  void solve_model(const Task& task, Budget& budget) const {
    Run& run = budget.run();
    const Family& plans = task.restriction != nullptr ? *task.restriction : family();
    const mip::Model posed = model_of(plans);
    if (task.debug_solution) {
      const mip::Point point =
          mip::Completer(posed, posed.integer).polish(task.debug_solution->point(posed.columns()), budget);
      run.follow(mip::debug_solution_at(posed, point, posed.objective(point)));
    }
    const auto offer = [&](const mip::Point& point, std::string_view source) {
      mip::tolerate(posed, point, run);
      run.offer(mip::nonzeros_of(point), posed.objective(point), true, source);
    };
    mip::Options tree{.hooks = lazy_row_hooks(plans, all_variables(plans)),
                      .threads = task.settings.threads,
                      .search = {.proves_run = true,
                                 .publication = {"the model, by branch-and-cut"},
                                 .debug_solution = run.debug_solution(),
                                 .bookmark = run.bookmark("model")},
                      .techniques = techniques_of(task.settings),
                      .seed = task.settings.seed};
    if (task.start) offer(tree.start.emplace(task.start->point(posed.columns())), "start");
    if (task.settings.method == "enumerate") {
      return enumerate(as_pure_binary(posed), enumeration_of(task.settings), budget);
    }
    if (task.settings.method == "textbook") {
      const auto accept = [&](const mip::Point& point) { offer(point, "tree"); };
      return textbook::solve(posed, family(), accept, task.settings, budget);
    }
    tree.hooks.on_solution = [&](const mip::Point& point, double /*objective*/) { offer(point, "tree"); };
    const mip::Result result = mip::solve(posed, budget, tree);
    if (result.status == lp::Status::unbounded) run.declare_unbounded();
    run.raise_bound(result.bound);
  }

  [[nodiscard]] mip::Model as_pure_binary(mip::Model posed) const {
    for (int index = 0; index < posed.columns(); ++index) {
      lp::Column& column = posed.program.columns[index] = posed.range(index);
      if (column.lower > column.upper) {
        posed.add_row({{}, 1, infinity});  // which no solution meets
        column.lower = column.upper;
      }
      if (column.lower < column.upper && !posed.is_binary(index)) {
        throw InputError(
            fmt::format("enumerate needs a pure 0-1 model, and {} is not binary; bc takes any model",
                        quote(family().variable_name(index))));
      }
    }
    return posed;
  }

  Tailoring tailoring_;
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance, Tailoring tailoring) {
  return std::make_unique<Nominal>(std::move(instance), tailoring);
}

}  // namespace kugi::nominal
