#include "problems/model/model_instance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/enumeration.hpp"
#include "engine/mip/solve.hpp"
#include "kugi/error.hpp"
#include "problems/io/name_index.hpp"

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
                    .search = {.proves_run = true, .publication = {"the model, by branch-and-cut"}},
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

// A Benders master or an epigraph has one more column than the model.
std::string ModelInstance::column_name(int column) const {
  return column < named_.model.columns() ? named_.column_names[column] : "(scenario's cost)";
}

Plan ModelInstance::plan_at(std::span<const lp::Entry> nonzeros) const {
  Plan plan{Plan::Kind::values};
  for (const auto [column, value] : nonzeros) plan.values.emplace_back(named_.column_names[column], value);
  return plan;
}

std::vector<double> ModelInstance::interpret(const Plan& plan) const {
  // An index is slow to build, and kugi's own plans, which are in the model's order, need none.
  const std::vector<std::string>& names = named_.column_names;
  std::optional<NameIndex> index;
  auto last_found = names.begin();
  const auto column_named = [&](const std::string& name) {
    last_found = std::find(last_found, names.end(), name);
    if (last_found != names.end()) return static_cast<int>(last_found - names.begin());
    if (!index) index.emplace(names);
    const std::optional<int> column = index->find(name);
    if (!column) throw InputError(index->complaint(name));
    return *column;
  };

  std::vector<double> point(named_.model.columns(), 0);
  for (const auto& [name, value] : plan.values) {
    const int column = column_named(name);
    const auto [cost, lower, upper] = named_.model.program.columns[column];
    const double nearest =
        named_.model.integer[column] ? std::round(value) : std::max(lower, std::min(value, upper));
    point[column] = std::abs(value - nearest) <= 1e-6 ? nearest : value;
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
