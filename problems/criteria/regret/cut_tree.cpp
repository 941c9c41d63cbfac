#include "problems/criteria/regret/cut_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"
#include "engine/pegging.hpp"
#include "lp/scaling.hpp"
#include "problems/criteria/regret/interchanging_rival.hpp"
#include "problems/criteria/regret/prover.hpp"

namespace kugi::regret {
namespace {

template <class Part>
Part tailored(Part (*make)(const Problem&), const Problem& problem) {
  return make != nullptr ? make(problem) : Part{};
}

}  // namespace

bool CutTree::takes(const Problem& problem, const Selection& variables, double most_cells) {
  constexpr double rows_for_cuts = 100;
  return problem.family.is_binary() && problem.variables() <= most_variables_for_a_tree &&
         (size_of(problem.plans->rows()) + rows_for_cuts) * size_of(variables) <= most_cells;
}

CutTree::CutTree(const Problem& problem, const Selection& variables, RivalPool& rivals,
                 std::shared_ptr<RootCuts> root_cuts, const Run& run, Cutoff& cutoff)
    : root_cuts_(std::move(root_cuts)),
      problem_(&problem),
      cutoff_(&cutoff),
      debug_solution_(&run.debug_solution()),
      evaluator_(problem, rivals),
      separator_(problem.tailoring.make_separator != nullptr ? problem.tailoring.make_separator(problem)
                                                             : make_interchanging_rival(problem)),
      lagrangian_(tailored(problem.tailoring.make_lagrangian, problem)),
      family_rows_(problem.plans->rows()),
      shared_rows_(size_of(problem.is_restricted() ? problem.family.rows() : family_rows_)),
      point_(mip::indicator(selection_of(run.best()->nonzeros), problem.variables())),
      pool_(problem.variables()),
      pseudocosts_(problem.variables()) {
  double largest = 1;
  for (int variable = 0; variable < problem.variables(); ++variable) {
    largest = std::max({largest, std::abs(problem.low[variable]), std::abs(problem.high[variable])});
  }
  unit_ = 1 / lp::normaliser(largest);
  oracle_scale_ = problem.unit_for(problem.mean_width(selection_from(point_)));
  // Where several rows each span all the variables, a cover of one says little.
  constexpr double spanning_share = 0.8;
  constexpr int several = 3;
  covers_pay_ = std::ranges::count_if(family_rows_, [&](const lp::Row& row) {
                  return size_of(row.entries) > spanning_share * problem.variables();
                }) < several;
  Selection needless = tailored(problem.tailoring.dominated, problem);
  // The debug solution need not be a best one, so dominance spares it.
  std::erase_if(needless, [&run](int variable) {
    return run.debug_solution() && run.debug_solution()->values[variable] == 1;
  });
  for (const int variable : variables) {
    if (!std::ranges::binary_search(needless, variable)) variables_.push_back(variable);
  }
  pool_.add(Cut::against(problem, selection_of(run.best()->nonzeros)));
  for (const Solution& rival : rivals.all()) pool_.add(Cut::against(problem, rival));
  root_point_ = point_;
  start_again();
}

void CutTree::start_again(const Selection& variables) {
  variable_of_ = variables;
  ones_.clear();
  build_lp();
}

void CutTree::build_lp() {
  column_of_.assign(problem_->variables(), -1);
  for (int column = 0; column < regret_column(); ++column) column_of_[variable_of_[column]] = column;
  std::ranges::fill(point_, 0);
  for (const int variable : ones_) point_[variable] = 1;
  lp_rows_.clear();
  for (const lp::Row& row : family_rows_) {
    const double taken = lp::activity(row, point_);
    lp::Row& rest = lp_rows_.emplace_back(lp::Row{{}, row.lower - taken, row.upper - taken});
    for (const auto [variable, value] : row.entries) {
      if (column_of_[variable] >= 0) rest.entries.push_back({column_of_[variable], value});
    }
  }
  lp::Program program{std::vector<lp::Column>(regret_column(), {0, 0, 1}), lp_rows_};
  // The floor is well below zero, so that the LP has duals to go by even where its bound is useless.
  constexpr double floor_in_cutoffs = -8;
  program.columns.push_back(
      {unit_, floor_in_cutoffs * cutoff_->value() / unit_, 2 * cutoff_->value() / unit_});
  simplex_.emplace(program);
  debug_solution_in_lp_ = in_part(*debug_solution_, variable_of_, ones_);
  if (debug_solution_in_lp_) {
    debug_solution_in_lp_->values.push_back(debug_solution_in_lp_->objective / unit_);
  }
  // One cut gives the first solve an objective.
  add_to_lp(pool_.use(pool_.highest_at(root_point_, 1, unmetered()).front().index));
}

// Decisions wait until a node is bounded, so that a whole path to a distant node costs one copy of the
// tableau.
bool CutTree::apply(const Decision& decision) {
  pseudocosts_.note_descent(depth(), decision);
  waiting_.push_back(decision);
  has_level_.push_back(false);
  return column_of_[decision.variable] >= 0 || decision.is_up() == (point_[decision.variable] == 1);
}

void CutTree::undo() {
  if (has_level_.back()) simplex_->pop();
  has_level_.pop_back();
  waiting_.clear();
}

// False if they contradict what has been pegged.
bool CutTree::take_decisions() {
  if (waiting_.empty()) return true;
  simplex_->push();
  has_level_.back() = true;
  return std::ranges::all_of(std::exchange(waiting_, {}), [this](const Decision& decision) {
    const int column = column_of_[decision.variable];
    return column < 0 || simplex_->tighten(column, decision.lower(), decision.upper());
  });
}

double CutTree::bound(Budget& budget) {
  const Work before = budget.spent();
  if (!take_decisions()) return infinity;
  if (depth() == 0) exchange_root_cuts(false);
  add_cuts_until_tight(budget);
  if (depth() == 0 && !budget.exhausted()) exchange_root_cuts(true);
  proof_ = &simplex_->prove_bound(budget);
  pseudocosts_.note_child_bound(std::min(proof_->value, cutoff_->value()));
  if (depth() == 0) {
    root_gap_ = cutoff_->value() - proof_->value;
    root_point_ = point_;
  }
  zeros_.clear();
  bound_ = proof_->value;
  if (lagrangian_ && !cutoff_->prunes(std::ceil(bound_))) bound_ = std::max(bound_, bound_mix(budget));
  all_work_ += budget.spent() - before;
  return std::ceil(bound_);
}

// The duals mix the cuts into one: weight * regret + mix.x >= side. That holds for every solution, so any
// lower bound on its x part over the family is one on the regret.
double CutTree::bound_mix(Budget& budget) {
  const double side = simplex_->combine_rows(regret_cut, mix_);
  const double weight = mix_.back() / unit_;
  if (weight < 0.5) return -infinity;  // it is 1, unless a bound of the regret's column binds
  costs_.assign(point_.size(), infinity);
  Selection ones = ones_;
  for (const int variable : ones_) costs_[variable] = 0;
  double magnitude = std::abs(side);
  for (int column = 0; column < regret_column(); ++column) {
    if (simplex_->upper(column) == 1) costs_[variable_of_[column]] = -mix_[column] / weight;
    if (simplex_->lower(column) == 1) ones.push_back(variable_of_[column]);
    magnitude += std::abs(mix_[column]);
  }
  std::vector<lp::Entry> duals = simplex_->duals();
  std::erase_if(duals, [this](lp::Entry dual) { return dual.index >= shared_rows_; });
  // Dividing by the weight rounds each term once, and so does taking that error off. The last addition cannot
  // round past an integer, and the bound is only ever rounded up to one.
  const double constant = side / weight - lp::rounding_error(2, magnitude / weight);
  const double goal = allowance(constant, cutoff_->value());
  return constant + lagrangian_->bound({costs_, ones, duals, goal, depth() == 0}, zeros_, budget);
}

// A column whose reduced cost is more than the room below the cutoff cannot leave its bound.
void CutTree::peg(Pegs& pegs, Budget& budget) {
  const double room = allowance(proof_->value, cutoff_->value());
  int free = 0;
  for (const int variable : zeros_) {
    if (simplex_->tighten(column_of_[variable], 0, 0)) pegs.push_back(Decision::fix(variable, false));
  }
  for (int column = 0; column < regret_column(); ++column) {
    if (simplex_->is_fixed(column)) continue;
    const double reduced = proof_->reduced_costs[column];
    if (std::abs(reduced) > room) {
      simplex_->tighten(column, reduced > 0 ? 0 : 1, reduced > 0 ? 0 : 1);
      pegs.push_back(Decision::fix(variable_of_[column], reduced <= 0));
    } else {
      ++free;
    }
  }

  constexpr double free_share_to_rebuild = 0.8;
  if (depth() == 0 && free < free_share_to_rebuild * regret_column()) {
    std::vector<int> kept;
    for (int column = 0; column < regret_column(); ++column) {
      if (!simplex_->is_fixed(column)) kept.push_back(variable_of_[column]);
      if (simplex_->lower(column) == 1) ones_.push_back(variable_of_[column]);
    }
    variable_of_ = kept;
    build_lp();
    if (!cutoff_->prunes(bound(budget)) && !budget.exhausted()) return peg(pegs, budget);
  }
  drop_needless_rows();
}

std::optional<Split> CutTree::branch(Budget& budget) {
  constexpr double least_width = 1e-3;  // of the largest cost, so that a certain variable can be chosen too
  gave_up_ = false;
  if (cutoff_->prunes(std::ceil(bound_))) return std::nullopt;
  int best = -1;
  double best_score = 0;
  for (int line = 0; line < size_of(simplex_->basics()); ++line) {
    const auto [column, value, lower, upper] = simplex_->basics()[line];
    if (column >= regret_column() || lower == upper || !mip::is_fractional_binary(value)) continue;
    const int variable = variable_of_[column];
    const double width = problem_->width(variable) + least_width * unit_;
    // Hedging gains most where the interval is wide and the value is far from integral.
    const double hedge = value * (1 - value) * width;
    const double score =
        hedge * std::sqrt(pseudocosts_.score_at(variable, value) / simplex_->squared_norm(line));
    if (score <= best_score) continue;
    best_score = score;
    best = column;
  }
  if (best >= 0) {
    pseudocosts_.note_branching(depth(), variable_of_[best], simplex_->values()[best], proof_->value);
    return Split::on(variable_of_[best], simplex_->values()[best] > 0.5);
  }
  // Rounding kept the LP from closing the node. Any variable will do, and with none left the node is one
  // point.
  for (int column = 0; column < regret_column(); ++column) {
    if (!simplex_->is_fixed(column)) return Split::on(variable_of_[column], simplex_->values()[column] > 0.5);
    point_[variable_of_[column]] = simplex_->lower(column);
  }
  const std::optional<Assessment> assessment = evaluate_point(budget);
  gave_up_ = assessment && !assessment->is_settled(budget.run());
  return std::nullopt;
}

}  // namespace kugi::regret
