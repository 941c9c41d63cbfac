#include "problems/criteria/cvar/cvar.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lp/simplex.hpp"
#include "problems/criteria/expected/expected.hpp"
#include "problems/criteria/mean.hpp"
#include "problems/criteria/scenarios/scenarios.hpp"

namespace kugi::cvar {
namespace {

// Any tail within the least likely scenario holds just the worst one.
double tail_of(const Instance& instance) {
  double least = 1;
  for (const double probability : probabilities_of(instance)) {
    if (probability > 0) least = std::min(least, probability);
  }
  return std::max(least, instance.parameters.tail.value_or(default_tail));
}

/// The objective is the tail's weight times its mean.
class TailProblem final : public scenario::Problem {
 public:
  explicit TailProblem(const Instance& given) : Problem(given) {
    probabilities = probabilities_of(given);
    const double tail = tail_of(given);
    const ListWeights weights(given, tail);
    is_integral = weights.are_exact;
    for (int scenario = 0; scenario < scenarios() && is_integral; ++scenario) {
      is_integral = weights.total * magnitude_of(given, scenario) <= real(largest_sum);
    }
    tail_ = is_integral ? std::round(tail * weights.total) : 1;
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      const double weight = is_integral ? weights.by_list[scenario] : probabilities[scenario] / tail;
      weights_.push_back(std::min(weight, tail_));
    }
    factors.assign(costs.size(), tail_);
    scale.unit *= tail_;
  }

  [[nodiscard]] double objective_of(std::span<const double> by_scenario) const override {
    double sum = 0;
    for (const auto [scenario, weight] : tail_in(by_scenario)) sum += weight * by_scenario[scenario];
    return instance.denoised(sum, sum);
  }

  // Multipliers give a bound if none is above its scenario's share of the tail. The LP's are the best for its
  // bound, and those around them give further solutions.
  [[nodiscard]] std::vector<double> best_multipliers(const WeightedRelaxation& relax,
                                                     Budget& budget) const override {
    constexpr int most_steps = 30;
    constexpr double first_step = 0.2;  // of the way to the last solution's own tail
    WeightedBound at_mean{within_shares(probabilities)};
    relax(at_mean);
    if (at_mean.scenario_costs.empty() || budget.exhausted() || budget.run().stopped()) {
      return at_mean.multipliers;
    }
    std::vector<double> duals = within_shares(lp_duals(budget));
    std::vector<double> multipliers = duals;
    for (int step = 1; step <= most_steps && !budget.exhausted() && !budget.run().stopped(); ++step) {
      WeightedBound here{within_shares(multipliers)};
      relax(here);
      if (here.scenario_costs.empty()) break;
      const double length = first_step / step;
      for (double& multiplier : multipliers) multiplier *= 1 - length;
      for (const auto [scenario, weight] : tail_in(here.scenario_costs)) {
        multipliers[scenario] += length * weight / tail_;
      }
    }
    return duals;
  }

  [[nodiscard]] std::vector<std::string> further_columns() const override {
    std::vector<std::string> names{"threshold"};
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      names.push_back("excess" + suffix_of(scenario));
    }
    return names;
  }
  [[nodiscard]] std::vector<double> further_values(std::span<const double> by_scenario) const override {
    const double threshold = by_scenario[tail_in(by_scenario).back().index];
    std::vector<double> values{threshold};
    for (const double cost : by_scenario) values.push_back(std::max(0.0, cost - threshold));
    return values;
  }

 private:
  void add_objective(mip::Model& model) const override {
    const int threshold = model.add_column({tail_, -infinity, infinity}, is_integral);
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      const int excess = model.add_column({weights_[scenario], 0, infinity}, is_integral);
      model.add_row(row_for(scenario, {{threshold, -1}, {excess, -1}}));
    }
  }

  // The tail's scenarios, the dearest first, each with the weight that it has there.
  [[nodiscard]] std::vector<lp::Entry> tail_in(std::span<const double> by_scenario) const {
    std::vector<int> order(by_scenario.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](int scenario) { return by_scenario[scenario]; });
    std::vector<lp::Entry> tail;
    double left = tail_;
    for (const int scenario : order) {
      const double weight = std::min(left, weights_[scenario]);
      if (weight > 0) tail.push_back({scenario, weight});
      left -= weight;
    }
    return tail;
  }

  [[nodiscard]] std::vector<double> lp_duals(Budget& budget) const {
    mip::Model model = family.model();
    const int first_row = size_of(model.program.rows);
    add_objective(model);
    lp::Simplex simplex(model.program, budget);
    if (simplex.solve(budget) != lp::Status::optimal) return probabilities;
    std::vector<double> duals(scenarios());
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      duals[scenario] = -simplex.dual(first_row + scenario) / tail_;
    }
    return duals;
  }

  // Makes them add up to 1, with none negative or above its scenario's share of the tail.
  [[nodiscard]] std::vector<double> within_shares(std::vector<double> multipliers) const {
    double sum = 0;
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      sum += multipliers[scenario] = std::clamp(multipliers[scenario], 0.0, weights_[scenario] / tail_);
    }
    double missing = std::max(0.0, 1 - sum);
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      const double added = std::min(missing, weights_[scenario] / tail_ - multipliers[scenario]);
      missing -= added;
      multipliers[scenario] = (multipliers[scenario] + added) / std::max(sum, 1.0);
    }
    return multipliers;
  }

  std::vector<double> weights_;  // by scenario: the most that it can have in the tail
  double tail_ = 1;
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance) {
  if (tail_of(instance) >= 1 - lp::cancelled_share) return expected::pose(std::move(instance));
  return std::make_unique<scenario::Scenarios>(std::move(instance), scenario::make_problem<TailProblem>);
}

}  // namespace kugi::cvar
