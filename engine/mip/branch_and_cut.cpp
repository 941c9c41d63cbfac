#include "engine/mip/branch_and_cut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/pegging.hpp"

namespace kugi::mip {

BranchAndCut::BranchAndCut(const Model& model, const Cutoff& cutoff, Hooks hooks)
    : model_(&model),
      cutoff_(&cutoff),
      hooks_(std::move(hooks)),
      whole_objective_(hooks_.judges_integers || model.has_whole_objective()),
      integers_(selection_from(model.integer)),
      domain_(model),
      relaxation_(model),
      pseudocosts_(model.columns()) {}

bool BranchAndCut::apply(const Decision& decision) {
  pseudocosts_.note_descent(domain_.depth(), decision);
  domain_.push();
  return domain_.tighten(decision.variable, decision.lower(), decision.upper());
}

// A little past what prunes, so that the proved bound gets there too.
double BranchAndCut::lp_cutoff() const {
  const double cutoff = cutoff_->value();
  return (whole_objective_ ? std::ceil(cutoff) - 0.999 : cutoff + 1e-7) + 1e-9 * std::abs(cutoff);
}

lp::Status BranchAndCut::solve_lp(Budget& budget, std::int64_t iterations) {
  return relaxation_.solve(domain_, budget, {lp_cutoff(), iterations});
}

double BranchAndCut::bound(Budget& budget) {
  settled_ = false;
  if (!domain_.propagate(budget)) return infinity;
  const Work before = budget.spent();
  double best = -infinity;
  for (int round = 0;; ++round) {
    const std::int64_t iterations = relaxation_.simplex().iterations();
    status_ = solve_lp(budget);
    bound_ = relaxation_.prove_bound();
    if (status_ == lp::Status::cut_off && !cutoff_->prunes(rounded(bound_))) {
      status_ = relaxation_.solve(domain_, budget, {});
      bound_ = relaxation_.prove_bound();
    }
    objective_ = relaxation_.objective();
    pseudocosts_.note_child_bound(status_ == lp::Status::infeasible ? infinity : objective_);
    best = std::max(best, rounded(bound_));
    if (cutoff_->prunes(best) || status_ != lp::Status::optimal) break;
    collect_fractional();
    // New rows that move nothing are violated only within the LP's tolerance.
    const bool stuck = round > 0 && relaxation_.simplex().iterations() == iterations;
    if (stuck || !strengthen(round, budget)) break;
  }
  node_work_ += budget.spent() - before;
  return cutoff_->prunes(best) || is_fractional() ? best : std::max(best, bound_by_domain());
}

// Each column at its cheaper bound. That is weak, but it is exact where the LP's rounding error spans many
// units.
double BranchAndCut::bound_by_domain() const {
  if (!model_->has_whole_objective()) return -infinity;
  double sum = model_->offset;
  double magnitude = std::abs(sum);
  for (const int column : integers_) {
    const double cost = model_->program.columns[column].cost;
    const double term = cost == 0 ? 0 : cost * (cost > 0 ? domain_.lower(column) : domain_.upper(column));
    sum += term;
    magnitude += std::abs(term);
  }
  return magnitude < 8 * real(largest_sum) ? sum : -infinity;
}

void BranchAndCut::collect_fractional() {
  constexpr double integrality_tolerance = 1e-6;
  fractional_.clear();
  for (const int column : integers_) {
    const double value = relaxation_.values()[column];
    if (std::abs(value - std::nearbyint(value)) > integrality_tolerance + 1e-9 * std::abs(value)) {
      fractional_.push_back({column, value, pseudocosts_.score_at(column, value)});
    }
  }
}

bool BranchAndCut::add_rows(std::vector<lp::Row> rows) {
  for (lp::Row& row : rows) relaxation_.add_cut(std::move(row));
  return !rows.empty();
}

// Looks for rows that cut off the LP's solution. Returns whether it added any.
bool BranchAndCut::strengthen(int round, Budget& budget) {
  const bool may_cut = round < (domain_.depth() == 0 ? 200 : 4);
  if ((may_cut || fractional_.empty()) && relaxation_.restore_violated_cuts(budget)) return true;
  if (fractional_.empty()) {
    const Verdict verdict = judge(relaxation_.values(), budget);
    // A whole objective prunes the node by its bound instead, which lets a caller ask for runners-up.
    settled_ = verdict == Verdict::accepted && !whole_objective_ && is_node_optimum(relaxation_.values());
    return verdict == Verdict::cut_off;
  }
  return may_cut && hooks_.cutting_rows &&
         add_rows(hooks_.cutting_rows(relaxation_.values(), domain_.depth(), budget));
}

// The caller must have taken the point, rounding it must cost next to nothing, and the duals must prove the
// LP's value.
bool BranchAndCut::is_node_optimum(Point point) const {
  for (const int column : integers_) point[column] = std::nearbyint(point[column]);
  const bool was_taken = cutoff_->prunes(objective_ + 2e-6 + 2e-8 * std::abs(objective_));
  const bool rounds_freely = model_->objective(point) - objective_ <= optimality_tolerance(objective_);
  const bool is_proved =
      objective_ - bound_ <= 1e-6 + 1e-7 * std::abs(objective_) + relaxation_.rounding_allowance();
  return status_ == lp::Status::optimal && was_taken && rounds_freely && is_proved;
}

BranchAndCut::Verdict BranchAndCut::judge(Point point, Budget& budget) {
  for (const int column : integers_) point[column] = std::nearbyint(point[column]);
  if (model_->broken_row(point)) return Verdict::rejected;
  if (hooks_.lazy_rows) {
    if (add_rows(hooks_.lazy_rows(point, budget))) return Verdict::cut_off;
    if (budget.exhausted()) return Verdict::rejected;  // the check may have been cut short
  }
  if (hooks_.on_solution) hooks_.on_solution(point, model_->objective(point));
  return Verdict::accepted;
}

void BranchAndCut::peg(Pegs& pegs, Budget& budget) {
  if (settled_ || status_ != lp::Status::optimal) return;
  const double room = whole_objective_ ? allowance(bound_, cutoff_->value()) : cutoff_->value() - bound_;
  for (const int column : integers_) {
    const double reduced = relaxation_.reduced_costs()[column];
    if (domain_.is_fixed(column) ||
        std::abs(reduced) * (domain_.upper(column) - domain_.lower(column)) <= room || reduced == 0 ||
        room == infinity) {
      continue;
    }
    const double move = std::max(0.0, affordable_move(reduced, room));
    const Decision limit = reduced > 0 ? at_most(column, domain_.lower(column) + move)
                                       : at_least(column, domain_.upper(column) - move);
    domain_.tighten(column, limit.lower(), limit.upper());
    pegs.push_back(limit);
  }
  settled_ = !domain_.propagate(budget);
  relaxation_.age_cuts(8);
}

}  // namespace kugi::mip
