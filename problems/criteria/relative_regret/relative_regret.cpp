#include "problems/criteria/relative_regret/relative_regret.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/mip/units.hpp"
#include "kugi/error.hpp"
#include "problems/criteria/scenarios/scenarios.hpp"

namespace kugi::relative_regret {
namespace {

/// Shares are small numbers, and tolerances suit costs. So the objective is the share times a power of two
/// that is above every optimum, and one unit of any scenario's cost moves it by 1 or more.
class ShareProblem final : public scenario::Problem {
 public:
  explicit ShareProblem(const Instance& given) : Problem(given, true), sizes_(costs.size(), 1) {}

  // An optimum that is still open counts as small as it may be, so a share is never understated.
  void find_optima(const Solution* start, int threads, Budget& budget) override {
    Problem::find_optima(start, threads, budget);
    const double noise = instance.is_integral ? 0 : mip::optimality_tolerance(0);
    std::optional<int> positive;
    std::optional<int> negative;
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      const auto [least, most] = range_of_optimum(scenario);
      if (least >= -noise && most <= noise) refuse(fmt::format("is 0 in {}", name_of(scenario)));
      if (least == infinity) continue;
      if (least > noise) {
        positive = positive.value_or(scenario);
        sizes_[scenario] = least;
      } else if (most < -noise && least > -infinity) {
        negative = negative.value_or(scenario);
        sizes_[scenario] = -most;
      } else {
        offsets[scenario] = -infinity;
        exact = false;
      }
    }
    if (positive && negative) {
      refuse(fmt::format("changes sign: it is {} and {}", optimum_in_words(*positive),
                         optimum_in_words(*negative)));
    }
    scale.unit = std::exp2(std::ceil(std::log2(std::max(1.0, std::ranges::max(sizes_)))));
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      factors[scenario] = scale.unit / sizes_[scenario];
    }
    is_integral = false;
  }

  [[nodiscard]] double objective_of(std::span<const double> by_scenario) const override {
    double share = 0;
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      share = std::max(share, by_scenario[scenario] / sizes_[scenario]);
    }
    return share * scale.unit;
  }

  // Its last column is the share itself.
  [[nodiscard]] NamedModel named_epigraph() const override {
    NamedModel named = Problem::named_epigraph();
    std::vector<double> units(named.model.columns(), 1);
    units.back() = scale.unit;
    mip::change_units(named.model, units);
    return named;
  }

 private:
  void add_objective(mip::Model& model) const override {
    const int worst = model.add_column({1, 0, infinity}, false);
    for (int scenario = 0; scenario < scenarios(); ++scenario) {
      model.add_row(row_for(scenario, {{worst, -sizes_[scenario] / scale.unit}}));
    }
  }

  // With the objective's constant.
  [[nodiscard]] std::pair<double, double> range_of_optimum(int scenario) const {
    const Oracle::Answer& optimum = optima[scenario];
    const double found = optimum.solutions.empty() ? infinity : optimum.solutions.front().cost;
    return {optimum.bound + instance.constant(scenario), found + instance.constant(scenario)};
  }

  [[nodiscard]] std::string name_of(int scenario) const {
    return "scenario " +
           (instance.headings.empty() ? std::to_string(scenario) : quote(instance.headings[scenario]));
  }

  [[nodiscard]] std::string optimum_in_words(int scenario) const {
    const auto [least, most] = range_of_optimum(scenario);
    const double value = instance.scale.to_user(least > 0 ? least : most);
    return fmt::format("{:.10g}{} in {}", value, least == most ? "" : " or further from 0",
                       name_of(scenario));
  }

  [[noreturn]] static void refuse(const std::string& cause) {
    throw InputError(fmt::format(
        "a relative regret has no meaning here, since the optimum {}; --criterion regret takes any optimum",
        cause));
  }

  std::vector<double> sizes_;  // of the optima
};

}  // namespace

std::unique_ptr<Criterion> pose(Instance instance) {
  return std::make_unique<scenario::Scenarios>(std::move(instance), scenario::make_problem<ShareProblem>);
}

}  // namespace kugi::relative_regret
