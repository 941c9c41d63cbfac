#include "problems/regret/evaluator.hpp"

namespace kugi::regret {

Assessment Evaluator::assess(const Selection& solution, Budget& budget, Cost give_up_at) {
  const std::vector<Cost> costs = problem_.worst_scenario(solution);
  const Cost own = total(costs, solution);
  Scored rival{solution, own};
  if (std::optional<Scored> known = pool_.cheapest(costs, budget); known && known->cost < own)
    rival = std::move(*known);
  if (own - rival.cost >= give_up_at) return {own - rival.cost, no_cost, std::move(rival.selection)};

  Oracle::Answer answer =
      oracle_->solve({costs, {.good_enough = own - give_up_at}, &rival.selection, threads_}, budget);
  Scored& best = answer.solutions.front();
  pool_.add(best.selection);
  return {own - best.cost, own - answer.bound, std::move(best.selection)};
}

Assessment Evaluator::evaluate(const Selection& solution, std::string_view source, Budget& budget) {
  Assessment assessment = assess(solution, budget);
  budget.run().offer(solution, assessment.at_most, assessment.exact(), source);
  return assessment;
}

Assessment Evaluator::challenge(const Selection& solution, std::string_view source, Budget& budget) {
  const Cost incumbent = round_up(budget.run().cutoff().value());
  Assessment assessment = assess(solution, budget, incumbent);
  if (assessment.at_most < no_cost)
    budget.run().offer(solution, assessment.at_most, assessment.exact(), source);
  return assessment;
}

}  // namespace kugi::regret
