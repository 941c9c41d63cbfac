#include "problems/criteria/expected/expected.hpp"

#include <algorithm>
#include <numeric>

#include "problems/criteria/mean.hpp"
#include "problems/criteria/nominal/nominal.hpp"
#include "problems/criteria/scenarios/scenarios.hpp"

namespace kugi::expected {
namespace {

class MeanProblem final : public scenario::Problem {
 public:
  explicit MeanProblem(const Instance& given) : Problem(given), weights_(given) {
    probabilities = probabilities_of(given);
    factors.assign(costs.size(), weights_.total);
    scale.unit *= weights_.total;
    is_integral = weights_.are_exact;
  }

  [[nodiscard]] double objective_of(std::span<const double> by_scenario) const override {
    const double sum =
        std::inner_product(by_scenario.begin(), by_scenario.end(), weights_.by_list.begin(), 0.0);
    return instance.denoised(sum, sum / weights_.total);
  }
  [[nodiscard]] std::vector<double> best_multipliers(const WeightedRelaxation& relax,
                                                     Budget& budget) const override {
    return search_multipliers(MultiplierSearch::none, probabilities, relax, budget).multipliers;
  }
  [[nodiscard]] std::vector<std::string> further_columns() const override { return {}; }
  [[nodiscard]] std::vector<double> further_values(std::span<const double> /*by_scenario*/) const override {
    return {};
  }

 private:
  void add_objective(mip::Model& model) const override {
    const Instance mean = mean_of(instance);
    model = with_costs(std::move(model), mean.costs.front());
    model.offset = mean.constant(0);
  }

  ListWeights weights_;
};

// A binary family's oracle takes only integers. If the mean has none, the methods for scenarios round it
// down for the oracle, and search whatever gap that leaves.
class Expected final : public scenario::Scenarios {
 public:
  explicit Expected(Instance given) : Scenarios(std::move(given), scenario::make_problem<MeanProblem>) {
    Instance mean = mean_of(instance());
    if (mean.is_integral || !family().is_binary()) nominal_ = nominal::pose(std::move(mean));
  }

  void solve(const Task& task, Budget& budget) const override {
    nominal_ ? nominal_->solve(task, budget) : Scenarios::solve(task, budget);
  }
  [[nodiscard]] std::vector<std::string_view> models() const override { return {"midpoint"}; }

 private:
  std::unique_ptr<const Criterion> nominal_;
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance) {
  std::ignore = probabilities_of(instance);  // a fault is refused now
  return std::make_unique<Expected>(std::move(instance));
}

}  // namespace kugi::expected
