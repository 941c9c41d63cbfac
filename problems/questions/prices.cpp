#include "kugi/error.hpp"
#include "lp/simplex.hpp"
#include "problems/criteria/uncertain_rows/robust_plans.hpp"
#include "problems/questions/questions.hpp"

namespace kugi {

std::optional<Prices> prices_at(const LoadedInstance& loaded, const Solution& solution, Budget& budget) {
  const Instance& instance = loaded.criterion->instance();
  const Family& family = loaded.family();
  if (instance.uncertainty != Uncertainty::none || family.is_binary()) {
    throw InputError("prices need a model with certain costs");
  }
  mip::Model model = with_costs(family.model(), instance.costs.front());
  Prices prices;
  for (int variable = 0; variable < model.columns(); ++variable) {
    lp::Column& column = model.program.columns[variable];
    if (model.integer[variable]) column.lower = column.upper = solution.value_of(variable);
    prices.reduced_costs.push_back(column.cost);
  }
  lp::Simplex simplex(model.program, budget);
  if (simplex.solve(budget) != lp::Status::optimal) return std::nullopt;
  for (int row = 0; row < simplex.rows(); ++row) {
    const double dual = simplex.dual(row);
    prices.duals.push_back(instance.scale.to_user(dual));
    for (const auto [variable, value] : model.program.rows[row].entries) {
      prices.reduced_costs[variable] -= dual * value;
    }
  }
  for (int variable = 0; variable < model.columns(); ++variable) {
    double& reduced = prices.reduced_costs[variable];
    reduced = simplex.is_basic(variable) ? 0 : instance.scale.to_user(reduced / family.unit_of(variable));
  }
  return uncertain_rows::stated_prices(family, std::move(prices));
}

}  // namespace kugi
