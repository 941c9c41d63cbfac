// Lists a bound of one's own beside kugi's: no plan's worst profit is above its profit in any one scenario.
#include <algorithm>
#include <iostream>
#include <kugi/kugi.hpp>

namespace {

// Every item is worth at most the best profit per weight, so a full knapsack is too.
kugi::OwnBound::Claim best_ratio(const kugi::LinearModel& model, double /*incumbent*/) {
  const kugi::LinearModel::Constraint& capacity = model.constraints.front();
  std::vector<double> ratios(model.scenarios.size());
  for (const auto& [item, weight] : capacity.terms) {
    for (std::size_t scenario = 0; scenario < ratios.size(); ++scenario) {
      ratios[scenario] = std::max(ratios[scenario], model.variables[item].costs[scenario] / weight);
    }
  }
  return {std::ranges::min(ratios) * capacity.upper};
}

}  // namespace

int main() try {
  const kugi::Problem problem =
      kugi::Problem::parse(kugi::generate_instance("maxmin-kp", {{"size", "40"}}, 1));
  std::cout
      << problem.bounds({}, {.own = {{"best-ratio", "the best profit per weight", best_ratio}}}).to_text();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
