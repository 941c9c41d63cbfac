// Builds a model in code, finds the plan of least regret, and evaluates another beside it.
#include <iostream>
#include <kugi/kugi.hpp>

int main() try {
  const kugi::LinearModel model{
      .maximise = true,
      .variables = {{"solar", {40, 95}}, {"wind", {55, 70}}, {"storage", {10, 80}}, {"grid", {45}}},
      .constraints = {{.name = "budget", .terms = {{0, 50}, {1, 45}, {2, 30}, {3, 35}}, .upper = 100}}};
  const kugi::Problem problem = kugi::Problem::build(model);

  const kugi::Result result = problem.solve({.time_limit = 10});
  std::cout << result.status << ", with regret " << result.objective.value() << ":";
  for (const auto& [name, value] : result.solution->values) std::cout << ' ' << name;

  const kugi::Plan cautious{kugi::Plan::Kind::values, {}, {{"wind", 1}, {"grid", 1}}};
  std::cout << "\nwind and grid would have regret " << problem.evaluate(cautious).objective << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
