#include "problems/model/model_instance.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_map>

#include "engine/enumeration.hpp"
#include "engine/mip/solve.hpp"
#include "problems/io/input_error.hpp"

namespace kugi {

mip::Model ModelInstance::as_pure_binary() const {
  mip::Model model = named_.model;
  for (int index = 0; index < model.columns(); ++index) {
    lp::Column& column = model.program.columns[index];
    if (model.integer[index]) {
      column = {column.cost, std::ceil(column.lower - 1e-9), std::floor(column.upper + 1e-9)};
    }
    if (column.lower > column.upper) {
      model.add_row({{}, 1, infinity});  // which no solution meets
      column.lower = column.upper;
    }
    if (column.lower < column.upper && (!model.integer[index] || column.lower != 0 || column.upper != 1)) {
      throw InputError(
          fmt::format("enumerate needs a pure 0-1 model, and {} is not binary; bc takes any model",
                      quote(named_.column_names[index])));
    }
  }
  return model;
}

void ModelInstance::solve(const SolveOptions& options, Budget& budget) const {
  Run& run = budget.run();
  run.set_scale(scale());
  mip::Options tree{.threads = options.threads,
                    .search = {.proves_run = true, .publishes_nodes = true},
                    .techniques = options.techniques,
                    .seed = options.seed};
  if (options.start) {
    tree.start = interpret(*options.start);
    run.offer(mip::nonzeros_of(*tree.start), named_.model.objective(*tree.start), true, "start");
  }
  if (options.method == "enumerate") return enumerate(as_pure_binary(), options.enumeration, budget);

  tree.hooks.on_solution = [&run](const mip::Point& point, double objective) {
    run.offer(mip::nonzeros_of(point), objective, true, "tree");
  };
  const mip::Result result = mip::solve(named_.model, budget, tree);
  if (result.status == lp::Status::unbounded) run.declare_unbounded();
  run.raise_bound(result.bound);
}

Plan ModelInstance::describe(std::span<const lp::Entry> nonzeros) const {
  Plan plan{Plan::Kind::values};
  for (const auto [column, value] : nonzeros) plan.values.emplace_back(named_.column_names[column], value);
  return plan;
}

std::vector<double> ModelInstance::interpret(const Plan& plan) const {
  std::unordered_map<std::string_view, int> columns;
  for (const std::string& name : named_.column_names) columns.emplace(name, size_of(columns));
  std::vector<double> point(named_.model.columns(), 0);
  for (const auto& [name, value] : plan.values) {
    const auto found = columns.find(name);
    if (found == columns.end()) throw InputError("the model has no variable " + quote(name));
    const bool is_nearly_whole =
        named_.model.integer[found->second] && std::abs(value - std::round(value)) <= 1e-6;
    point[found->second] = is_nearly_whole ? std::round(value) : value;
  }
  return point;
}

std::optional<std::string> ModelInstance::violation(const Plan& plan) const {
  const std::vector<double> point = interpret(plan);
  for (int column = 0; column < size_of(point); ++column) {
    const auto [cost, lower, upper] = named_.model.program.columns[column];
    const double value = point[column];
    const std::string& name = named_.column_names[column];
    if (value < lower - 1e-6 || value > upper + 1e-6) {
      return fmt::format("{} is {}, but must be from {} to {}", name, value, lower, upper);
    }
    if (named_.model.integer[column] && value != std::round(value)) {
      return fmt::format("{} is {}, but must be whole", name, value);
    }
  }
  return named_.broken_row(point);
}

Evaluation ModelInstance::evaluate(const Plan& plan, const SolveOptions& /*options*/,
                                   Budget& /*budget*/) const {
  return {scale().to_user(named_.model.objective(interpret(plan)))};
}

}  // namespace kugi
