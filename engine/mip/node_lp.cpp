#include "engine/mip/node_lp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kugi::mip {

lp::Status NodeLp::solve(Domain& domain, WorkMeter& meter, lp::SolveLimits limits) {
  const lp::Status status = solve_for_bound(domain, meter, limits);
  for (int column = 0; column < size_of(values_); ++column) values_[column] = simplex_->value(column);
  clamp_values();
  meter.spend(2 * Work{size_of(values_)});
  return status;
}

lp::Status NodeLp::solve_for_bound(Domain& domain, WorkMeter& meter, lp::SolveLimits limits) {
  if (!simplex_) simplex_.emplace(model_->program, meter);
  domain.drain_changes([&](int column) {
    ranges_[column] = {0, domain.lower(column), domain.upper(column)};
    simplex_->set_bounds(column, domain.lower(column), domain.upper(column));
  });
  limits.cutoff -= model_->offset;
  return simplex_->solve(meter, limits);
}

lp::Status NodeLp::refine(lp::Refinement& refinement, WorkMeter& meter) {
  lp::Refinement::Answer answer = refinement.solve_more_finely(*simplex_, meter);
  values_ = std::move(answer.values);
  clamp_values();
  adopt(answer.objective, answer.proof);
  return answer.status;
}

void NodeLp::read_costs() {
  for (int column = 0; column < model_->columns() && simplex_; ++column) {
    simplex_->set_cost(column, model_->program.columns[column].cost);
  }
}

void NodeLp::clamp_values() {
  for (int column = 0; column < size_of(values_); ++column) {
    values_[column] = std::max(ranges_[column].lower, std::min(values_[column], ranges_[column].upper));
  }
}

void NodeLp::adopt(double objective, const lp::ProvenBound& proof) {
  objective_ = objective + model_->offset;
  proof_ = proof;
  proof_.value = lp::sum_at_least(proof.value, model_->offset);
}

NodeLp::Cut::Cut(lp::Row given)
    : row(std::move(given)), norm(std::sqrt(lp::squared_norm(row.entries, lp::least_square))) {}

void NodeLp::add_cut(lp::Row cut) { activate(Cut(std::move(cut))); }

void NodeLp::add_to_pool(AgedCuts cuts) {
  for (auto& cut : cuts) pooled_.emplace_back(std::move(cut.first)).age = cut.second;
}

NodeLp::AgedCuts NodeLp::likeliest_cuts(int most_entries) const {
  std::vector<const Cut*> cuts;
  for (const Cut& cut : pooled_) cuts.push_back(&cut);
  std::ranges::stable_sort(cuts, std::greater{}, &Cut::age);
  for (const Cut& cut : active_) cuts.push_back(&cut);
  AgedCuts rows;
  for (; !cuts.empty() && most_entries > 0; cuts.pop_back()) {
    most_entries -= size_of(rows.emplace_back(cuts.back()->row, cuts.back()->age).first.entries);
  }
  return rows;
}

void NodeLp::activate(Cut cut) {
  simplex_->add_row(cut.row);
  cut.age = 0;
  active_.push_back(std::move(cut));
}

bool NodeLp::restore_violated_cuts(WorkMeter& meter) {
  constexpr int most_at_once = 10;
  constexpr int forget_after = 2000;  // checks without a violation
  std::vector<lp::Entry> violated;
  for (int index = 0; index < size_of(pooled_); ++index) {
    Cut& cut = pooled_[index];
    const double activity = lp::activity(cut.row, values_);
    const double depth = std::max(cut.row.lower - activity, activity - cut.row.upper) / cut.norm;
    if (depth > least_pooled_violation) violated.push_back({index, depth});
    cut.age = depth > least_pooled_violation ? 0 : cut.age + 1;
    meter.spend(Work{size_of(cut.row.entries)});
  }
  std::ranges::sort(violated, std::greater{}, &lp::Entry::value);
  violated.resize(std::min(size_of(violated), most_at_once));
  for (const lp::Entry entry : violated) {
    activate(std::move(pooled_[entry.index]));
    pooled_[entry.index].age = forget_after;
  }
  std::erase_if(pooled_, [](const Cut& cut) { return cut.age >= forget_after; });
  return !violated.empty();
}

void NodeLp::age_cuts(int retire_after) {
  int old = 0;
  for (int index = 0; index < size_of(active_); ++index) {
    active_[index].age = simplex_->is_slack(model_rows() + index) ? active_[index].age + 1 : 0;
    if (active_[index].age >= retire_after) ++old;
  }
  const int batch = 4 + size_of(active_) / 5;  // since removing rows costs a factorisation
  if (old >= batch) retire(retire_after);
}

void NodeLp::retire_slack_cuts() {
  for (int index = 0; index < size_of(active_); ++index) {
    active_[index].age = simplex_->is_slack(model_rows() + index) ? 1 : 0;
  }
  retire(1);
}

void NodeLp::list_cuts(std::vector<const lp::Row*>& rows) const {
  for (const Cut& cut : active_) rows.push_back(&cut.row);
}

void NodeLp::retire(int least_age) {
  std::vector<bool> marked(model_rows(), false);
  std::vector<Cut> kept;
  for (Cut& cut : active_) {
    marked.push_back(cut.age >= least_age);
    (marked.back() ? pooled_ : kept).push_back(std::move(cut));
  }
  active_ = std::move(kept);
  simplex_->remove_rows(marked);
}

}  // namespace kugi::mip
