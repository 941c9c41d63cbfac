#include "problems/questions/contrast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "lp/random.hpp"

namespace kugi::contrast {
namespace {

using Variable = Comparison::Variable;

// By the names that the user knows, each with a rank by which to list it. A model's come from the plan, which
// hides any helper columns.
void for_each_nonzero(const Family& family, const Plan& plan, auto visit) {
  const Selection support = family.interpret(plan).support;
  for (int place = 0; place < size_of(plan.values); ++place) {
    visit(support[place], plan.values[place].first, plan.is_integer[place], plan.values[place].second);
  }
  for (int place = 0; place < size_of(plan.indices); ++place) {
    const int index = plan.indices[place];
    if (plan.kind == Plan::Kind::items) {
      visit(index, fmt::format("item {}", index), true, 1);
    } else if (plan.kind == Plan::Kind::tour) {
      visit(index, fmt::format("{}->{}", index, plan.indices[(place + 1) % plan.indices.size()]), true, 1);
    } else {
      visit(place, fmt::format("job {} to agent {}", place, index), true, 1);
    }
  }
  if (plan.kind != Plan::Kind::edges) return;
  // An undirected edge has one name, whichever way a plan takes it.
  for (const int edge : support) visit(edge, family.variable_name(edge), true, 1);
}

bool is_shared(const Variable& variable) {
  constexpr double rounding = 1e-9;  // as a share of an amount
  const auto [least, most] = std::ranges::minmax(variable.values);
  return most - least <= (variable.is_integer ? 0 : rounding * std::max(-least, most));
}

// Each variable has its own stream of draws, so all plans meet the same scenarios, whichever are compared.
std::vector<double> sampled_values(const Instance& instance, const Solution& solution, int samples,
                                   std::uint64_t seed) {
  const std::vector<double>& low = instance.costs.front();
  const std::vector<double>& high = instance.costs.back();
  std::vector<double> values(samples, solution.cost(low, instance.constant(0)));
  for (const auto [variable, amount] : solution.nonzeros()) {
    const double width = amount * (high[variable] - low[variable]);
    if (width == 0) continue;
    Random random(Random(seed).next() + variable);
    // Fused by hand, since some compilers would do it and others not.
    for (double& value : values) value = std::fma(width, random.unit(), value);
  }
  for (double& value : values) value = instance.scale.to_user(value);
  return values;
}

}  // namespace

bool differ_by_rounding(const Plan& one, const Plan& other) {
  if (one.kind != Plan::Kind::values || one.values.size() != other.values.size()) return false;
  for (int place = 0; place < size_of(one.values); ++place) {
    const auto& [name, value] = other.values[place];
    if (name != one.values[place].first) return false;
    if (!is_shared({"", one.is_integer[place], {one.values[place].second, value}})) return false;
  }
  return true;
}

void add_variables(const Family& family, Comparison& comparison) {
  const int plans = size_of(comparison.plans);
  std::map<std::tuple<bool, int, std::string>, std::vector<double>> values_of;
  for (int plan = 0; plan < plans; ++plan) {
    const auto note = [&](int rank, std::string name, bool is_integer, double value) {
      values_of.try_emplace({!is_integer, rank, std::move(name)}, plans, 0.0).first->second[plan] = value;
    };
    for_each_nonzero(family, comparison.plans[plan].plan, note);
  }
  for (auto& [key, values] : values_of) {
    const auto& [is_amount, rank, name] = key;
    Variable variable{name, !is_amount, std::move(values)};
    (is_shared(variable) ? comparison.shared : comparison.differing).push_back(std::move(variable));
  }
}

void add_outcomes(const Instance& instance, std::uint64_t seed, Comparison& comparison) {
  constexpr int most_samples = 1000, least_samples = 100;
  constexpr int draws_in_a_moment = 10'000'000;
  const bool is_sampled = instance.uncertainty == Uncertainty::intervals;
  std::vector<Solution> solutions;
  int nonzeros = 1;
  for (const Comparison::Candidate& candidate : comparison.plans) {
    nonzeros += size_of(solutions.emplace_back(instance.family->interpret(candidate.plan)).support);
  }
  const int samples =
      std::clamp(draws_in_a_moment / nonzeros / least_samples * least_samples, least_samples, most_samples);
  if (is_sampled) {
    comparison.sample_seed = seed;
    for (int plan = 0; plan < size_of(solutions); ++plan) {
      comparison.plans[plan].outcomes = sampled_values(instance, solutions[plan], samples, seed);
    }
    return;
  }
  comparison.scenario_probabilities = instance.probabilities;
  for (int list = 0; list < size_of(instance.costs); ++list) {
    comparison.scenario_names.push_back(instance.headings.empty() ? fmt::format("scenario {}", list)
                                                                  : instance.headings[list]);
    for (int plan = 0; plan < size_of(solutions); ++plan) {
      comparison.plans[plan].outcomes.push_back(
          instance.value_for_user(solutions[plan], instance.costs[list]));
    }
  }
}

}  // namespace kugi::contrast
