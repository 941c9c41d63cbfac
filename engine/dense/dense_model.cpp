#include "engine/dense/dense_model.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "lp/scaling.hpp"

namespace kugi::dense {

Model Model::from_rows(int objectives, const std::vector<std::span<const Cost>>& rows,
                       std::vector<Cost> capacities) {
  Model model{objectives, std::move(capacities)};
  model.weights.reserve(rows.size() * rows.front().size());
  for (int item = 0; item < size_of(rows.front()); ++item) {
    for (const std::span<const Cost> row : rows) model.weights.push_back(row[item]);
  }
  return model;
}

Model Model::core(std::span<const int> core_items, const std::vector<bool>& is_taken,
                  std::vector<Cost> room) const {
  Model part{objectives, std::move(room), {}, counts_items};
  for (const int item : core_items) {
    if (is_taken[item]) pack(item, -1, part.capacities);
    part.weights.insert(part.weights.end(), weights_of(item).begin(), weights_of(item).end());
  }
  return part;
}

Selection with_core_solution(std::vector<bool> is_taken, std::span<const int> core_items,
                             const Selection& in_core) {
  for (const int item : core_items) is_taken[item] = false;
  for (const int place : in_core) is_taken[core_items[place]] = true;
  return selection_from(is_taken);
}

Relaxation::Relaxation(const Model& model, bool with_count)
    : program{std::vector<lp::Column>(model.items(), {0, 0, 1}), {}} {
  const int items = model.items();
  Cost least = -no_cost;
  Cost most = -no_cost;
  Cost largest_entry = 1;
  for (int row = 0; row < model.rows(); ++row) {
    lp::Row& linear = program.rows.emplace_back(lp::Row{{}, -infinity, real(model.capacities[row])});
    linear.entries.reserve(items + 1);
    Cost gains = 0;
    Cost losses = 0;
    for (int item = 0; item < items; ++item) {
      const Cost weight = model.weights[item * model.rows() + row];
      linear.entries.push_back({item, real(weight)});
      (weight < 0 ? gains : losses) += weight;
      if (row < model.objectives) largest_entry = std::max(largest_entry, std::abs(weight));
    }
    if (row >= model.objectives) continue;
    least = std::max(least, gains - model.capacities[row]);
    most = std::max(most, losses - model.capacities[row]);
  }
  // Starting just below every objective keeps the objective's column off its bound.
  floor = real(least - 1);
  ceiling = real(most + 1) - floor;
  KUGI_ASSERT(std::abs(floor) + ceiling <= 0x1p53);  // so the rows' sides are exact
  const double unit = 1 / lp::normaliser(real(largest_entry));
  program.columns.push_back({unit, 0, ceiling / unit});
  for (int row = 0; row < model.objectives; ++row) {
    program.rows[row].entries.push_back({items, -unit});
    program.rows[row].upper += floor;
  }
  if (!with_count) return;
  program.columns.push_back({0, 0, real(items)});
  lp::Row& count = program.rows.emplace_back(lp::Row{{{items + 1, -1}}, 0, 0});
  for (int item = 0; item < items; ++item) count.entries.push_back({item, 1});
}

lp::Row linear_row(std::span<const Cost> weights, Cost capacity) {
  lp::Row row{{}, -infinity, real(capacity)};
  for (int item = 0; item < size_of(weights); ++item) {
    if (weights[item] != 0) row.entries.push_back({item, real(weights[item])});
  }
  return row;
}

}  // namespace kugi::dense
