#include "problems/criteria/uncertain_rows/knapsack_thresholds.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/mip/units.hpp"
#include "problems/families/model/model_family.hpp"

namespace kugi::uncertain_rows {
namespace {

class ThresholdSearch final : public BinaryOracle {
 public:
  ThresholdSearch(const RobustKnapsack& knapsack, const Family& family)
      : BinaryOracle(family), knapsack_(knapsack) {
    // A plan's best threshold is the least of its deviations that the budget reaches.
    const double highest =
        knapsack.deviations[budgeted::worst_shares(knapsack.deviations, knapsack.budget).back().index];
    for (const double deviation : knapsack.deviations) thresholds_.push_back(std::min(deviation, highest));
    std::ranges::sort(thresholds_);
    thresholds_.erase(std::unique(thresholds_.begin(), thresholds_.end()), thresholds_.end());
  }

 private:
  /// Of places in `thresholds_`.
  struct Range {
    int first, last;
  };

  double search(std::span<const Cost> given, const Query& query, SolutionPool& pool,
                Budget& budget) override {
    const std::vector<double> costs(given.begin(), given.begin() + size_of(knapsack_.weights));
    std::multimap<double, Range> open{{-infinity, {0, size_of(thresholds_) - 1}}};  // by bound
    while (!open.empty() && open.begin()->first < pool.true_cutoff()) {
      const auto [earlier_bound, range] = *open.begin();
      pool.note_bound(earlier_bound);
      if (budget.exhausted()) return earlier_bound;
      open.erase(open.begin());
      const Answer answer =
          relaxation(range, budget)
              .make_oracle()
              ->solve({.costs = costs, .below = pool.true_cutoff(), .threads = query.threads}, budget);
      const double bound = std::max(earlier_bound, answer.bound);
      const auto [first, last] = range;
      for (const auto& [solution, cost] : answer.solutions) {
        if (first == last || is_robust(solution.support)) {
          pool.offer(solution.support, static_cast<Cost>(cost));
        }
      }
      if (!answer.complete) return open.empty() ? bound : std::min(bound, open.begin()->first);
      if (first == last) continue;
      // The single threshold comes first, since it gives a plan.
      const int middle = (first + last) / 2;
      for (const Range part : {Range{middle, middle}, {first, middle - 1}, {middle + 1, last}}) {
        if (part.first <= part.last) open.emplace(bound, part);
      }
    }
    return pool.true_cutoff();
  }

  [[nodiscard]] ModelFamily relaxation(Range range, Budget& budget) const {
    constexpr int work_per_item = 200;  // mostly that of recognising it
    const int items = size_of(knapsack_.weights);
    budget.spend(work_per_item * Work{items});
    const double reserved = knapsack_.budget * thresholds_[range.first];
    lp::Row row{
        {},
        -infinity,
        knapsack_.capacity - std::ceil(reserved - lp::decimal_precision * lp::inexact_size(reserved))};
    for (int item = 0; item < items; ++item) {
      const double excess = std::max(0.0, knapsack_.deviations[item] - thresholds_[range.last]);
      if (const double weight = knapsack_.weights[item] + excess; weight != 0) {
        row.entries.push_back({item, weight});
      }
    }
    mip::Model model = mip::Model::binary(items, {std::move(row)});
    model.program.columns = knapsack_.ranges;
    std::optional<Recognition> recognition = Recognition::of(model, {});
    return {{std::move(model)}, {}, {}, {}, std::move(recognition)};
  }

  [[nodiscard]] bool is_robust(const Selection& items) const {
    std::vector<double> deviations;
    double room = knapsack_.capacity;
    for (const int item : items) {
      room -= knapsack_.weights[item];
      deviations.push_back(knapsack_.deviations[item]);
    }
    for (const auto [place, share] : budgeted::worst_shares(deviations, knapsack_.budget)) {
      room -= share * deviations[place];
    }
    return room >= 0;
  }

  const RobustKnapsack& knapsack_;
  std::vector<double> thresholds_{0};
};

}  // namespace

std::optional<RobustKnapsack> RobustKnapsack::of(const mip::Model& model, const Counterpart& counterpart) {
  if (counterpart.stated_row_names.size() != 1 || counterpart.sides.size() != 1) return std::nullopt;
  const ProtectedSide& side = counterpart.sides.front();
  if (!side.threshold) return std::nullopt;
  const int items = counterpart.stated_variables;
  RobustKnapsack knapsack{{},
                          std::vector<double>(items, 0),
                          std::vector<double>(items, 0),
                          side.direction * side.limit,
                          side.budget};
  for (int item = 0; item < items; ++item) {
    const auto [cost, lower, upper] = model.program.columns[item];
    const bool is_fixed = lower == upper && (lower == 0 || lower == 1);
    if (!is_fixed && !model.is_binary(item)) return std::nullopt;
    knapsack.ranges.push_back({0, lower, upper});
  }
  for (const auto [item, weight] : side.stated_entries) knapsack.weights[item] += side.direction * weight;
  for (const budgeted::UncertainTerm& term : side.terms) {
    knapsack.deviations[term.variable] = term.if_positive;
  }

  std::vector<double> numbers = knapsack.weights;
  numbers.insert(numbers.end(), knapsack.deviations.begin(), knapsack.deviations.end());
  numbers.push_back(knapsack.capacity);
  const std::optional<double> unit = mip::integral_unit(numbers);
  if (!unit) return std::nullopt;
  for (double& weight : knapsack.weights) weight = std::nearbyint(weight * *unit);
  for (double& deviation : knapsack.deviations) deviation = std::nearbyint(deviation * *unit);
  knapsack.capacity = std::nearbyint(knapsack.capacity * *unit);
  return knapsack;
}

std::unique_ptr<Oracle> RobustKnapsack::make_oracle(const Family& family) const {
  return std::make_unique<ThresholdSearch>(*this, family);
}

}  // namespace kugi::uncertain_rows
