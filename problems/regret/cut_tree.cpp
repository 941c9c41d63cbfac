#include "problems/regret/cut_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"
#include "engine/pegging.hpp"
#include "lp/scaling.hpp"
#include "problems/regret/prover.hpp"

namespace kugi::regret {
namespace {

constexpr int regret_cut = 1;  // a row's tag

}  // namespace

CutTree::CutTree(const Problem& problem, RivalPool& rivals, std::shared_ptr<RootCuts> root_cuts,
                 const Run& run)
    : root_cuts_(std::move(root_cuts)),
      problem_(&problem),
      cutoff_(&run.cutoff()),
      evaluator_(problem, rivals),
      responder_(problem.family->make_responder(problem)),
      tightener_(problem.family->make_tightener(problem)),
      family_rows_(problem.family->rows()),
      point_(mip::indicator(selection_of(run.best()->nonzeros), problem.variables())),
      pool_(problem.variables()),
      pseudocosts_(problem.variables()) {
  Cost largest = 1;
  for (int variable = 0; variable < problem.variables(); ++variable)
    largest = std::max({largest, std::abs(problem.low[variable]), std::abs(problem.high[variable])});
  unit_ = 1 / lp::normaliser(real(largest));
  oracle_scale_ = problem.fine_unit();
  // Where several rows each span all the variables, a cover of one says little.
  covers_pay_ = std::ranges::count_if(family_rows_, [&](const lp::Row& row) {
                  return size_of(row.entries) > 0.8 * problem.variables();
                }) < 3;
  const Selection needless = problem.family->dominated(problem);
  for (int variable = 0; variable < problem.variables(); ++variable) {
    if (!std::ranges::binary_search(needless, variable)) variable_of_.push_back(variable);
  }
  pool_.add(Cut::against(problem, selection_of(run.best()->nonzeros)));
  for (Selection& rival : rivals.all()) pool_.add(Cut::against(problem, std::move(rival)));
  build_lp();
}

void CutTree::build_lp() {
  column_of_.assign(problem_->variables(), -1);
  for (int column = 0; column < regret_column(); ++column) column_of_[variable_of_[column]] = column;
  const std::vector<double> last_point = std::exchange(point_, std::vector<double>(point_.size(), 0));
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
  program.columns.push_back({unit_, -8 * cutoff_->value() / unit_, 2 * cutoff_->value() / unit_});
  simplex_.emplace(program);
  // One cut gives the first solve an objective.
  WorkMeter meter;
  add_to_lp(pool_.use(pool_.highest_at(last_point, 1, meter).front().index));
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

// The thread that solves the root first does the work for all.
void CutTree::exchange_root_cuts(bool has_solved_root) {
  const std::scoped_lock lock(root_cuts_->mutex);
  if (has_solved_root && root_cuts_->cuts.empty()) root_cuts_->cuts = pool_.cuts();
  if (has_solved_root || all_work_ > 0) return;
  for (const Cut& cut : root_cuts_->cuts) pool_.add(cut);
}

void CutTree::read_point() {
  is_whole_ = true;
  for (int column = 0; column < regret_column(); ++column) {
    const double value = point_[variable_of_[column]] = std::clamp(simplex_->values()[column], 0.0, 1.0);
    is_whole_ = is_whole_ && (value < 1e-6 || value > 1 - 1e-6);
  }
}

void CutTree::add_to_lp(const Cut& cut) {
  scratch_row_.entries.resize(regret_column() + 1);
  for (int column = 0; column < regret_column(); ++column)
    scratch_row_.entries[column] = {column, real(cut.coefficients[variable_of_[column]])};
  scratch_row_.entries.back() = {regret_column(), -unit_};
  scratch_row_.upper = -real(cut.constant + total(cut.coefficients, ones_));
  simplex_->add_row(scratch_row_, regret_cut);
}

bool CutTree::adopt_if_violated(Cut cut, double level) {
  double value = real(cut.constant);
  for (int variable = 0; variable < size_of(point_); ++variable)
    value += real(cut.coefficients[variable]) * point_[variable];
  if (value <= level) return false;
  add_to_lp(cut);
  pool_.add(std::move(cut));
  return true;
}

Cut CutTree::cut_from(const Selection& rival, Budget& budget) {
  budget.spend(8 * size_of(point_));
  return responder_ ? responder_->respond(rival, point_, budget) : Cut::against(*problem_, rival);
}

// The rival's best reply to a fractional point, or as near as a short search gets.
bool CutTree::ask_oracle(double level, Budget& budget) {
  std::vector<Cost> costs;
  for (int variable = 0; variable < size_of(point_); ++variable) {
    costs.push_back(std::llround(oracle_scale_ * (real(problem_->low[variable]) +
                                                  real(problem_->width(variable)) * point_[variable])));
  }
  const Work before = budget.spent();
  Oracle::Answer answer;
  {
    const Budget::Slice slice(budget, 300'000 + 200 * Work{size_of(point_)});
    answer = evaluator_.oracle().solve({.costs = costs}, budget);
  }
  oracle_work_ += budget.spent() - before;
  return !answer.solutions.empty() &&
         adopt_if_violated(cut_from(answer.solutions.front().selection, budget), level);
}

// Adds cuts that are above `level` at the point. False if it finds none.
bool CutTree::separate(double level, bool pool_only, Budget& budget) {
  constexpr int most_from_pool = 2;
  const std::vector<lp::Entry>& highest = pool_.highest_at(point_, most_from_pool, budget);
  for (const auto [place, value] : highest) {
    if (value > level) add_to_lp(pool_.use(place));
  }
  if (highest.front().value > level) return true;
  if (pool_only) return false;
  if (responder_ && adopt_if_violated(cut_from(pool_.use(highest.front().index).rival, budget), level))
    return true;
  // The oracle is slow, so it is kept for nodes with a large tree below them.
  const bool is_worth_it =
      depth() == 0 || (6 * oracle_work_ < all_work_ && cutoff_->value() - level > 0.3 * root_gap_);
  return is_worth_it && !is_whole_ && ask_oracle(level, budget);
}

// Brings back the family's rows that the point breaks, and adds covers of those that are knapsacks.
bool CutTree::separate_rows(bool with_covers, Budget& budget) {
  bool found = false;
  const std::vector<double>& values = simplex_->values();
  for (const lp::Row& row : lp_rows_) {
    if (row.lower == row.upper) continue;
    const double sum = lp::activity(row, values);
    budget.spend(size_of(row.entries));
    if (const double excess = std::max(row.lower - sum, sum - row.upper);
        excess > 1e-5 * (1 + std::abs(sum))) {
      simplex_->add_row(row);
      found = true;
    }
    if (!with_covers || row.upper == infinity ||
        std::ranges::any_of(row.entries, [](lp::Entry entry) { return entry.value < 0; }))
      continue;
    double capacity = row.upper;
    cover_items_.clear();
    for (const auto [column, weight] : row.entries) {
      capacity -= weight * simplex_->lower(column);
      if (weight > 0 && !simplex_->is_fixed(column)) cover_items_.push_back({column, weight, values[column]});
    }
    if (const std::optional<lp::Row> cut =
            covers_.separate(cover_items_, capacity, depth() == 0 ? 0.02 : 0.2, budget)) {
      simplex_->add_row(*cut);
      found = true;
    }
  }
  return found;
}

void CutTree::add_cuts_until_tight(Budget& budget) {
  const bool is_root = depth() == 0;
  const int most_rounds = is_root ? 300 : 4;
  const int cover_rounds = is_root ? most_rounds : 2;
  const double least_share = is_root ? 0.005 : 0.2;  // of the gap, that a cut must be violated by
  constexpr int rounds_per_check = 8;
  double at_last_check = -infinity;
  for (int round = 0; round < most_rounds + 20; ++round) {
    if (simplex_->solve(budget, cutoff_->value() - 0.999) != lp::Status::optimal) return;
    read_point();
    const double objective = simplex_->objective();
    const double gap = cutoff_->value() - 1 - objective;
    if (is_root && round % rounds_per_check == rounds_per_check - 1) {
      if (objective - 0.01 * gap < std::exchange(at_last_check, objective)) return;
      drop_needless_rows();
    }
    const double level = objective + least_share * gap + 1e-3 + 1e-5 * unit_;
    const bool added_rows = separate_rows(covers_pay_ && round < cover_rounds, budget);
    if (((round < most_rounds || is_whole_) && separate(level, added_rows, budget)) || added_rows) continue;
    const std::optional<Selection> rival = is_whole_ ? evaluate_point(budget) : std::nullopt;
    if (!rival || !adopt_if_violated(cut_from(*rival, budget), level)) return;
  }
}

double CutTree::bound(Budget& budget) {
  const Work before = budget.spent();
  if (!take_decisions()) return infinity;
  if (depth() == 0) exchange_root_cuts(false);
  add_cuts_until_tight(budget);
  if (depth() == 0 && !budget.exhausted()) exchange_root_cuts(true);
  proof_ = &simplex_->prove_bound(budget);
  pseudocosts_.note_child_bound(std::min(proof_->value, cutoff_->value()));
  if (depth() == 0) root_gap_ = cutoff_->value() - proof_->value;
  zeros_.clear();
  bound_ = proof_->value;
  if (tightener_ && !cutoff_->prunes(std::ceil(bound_))) bound_ = std::max(bound_, tighten(budget));
  all_work_ += budget.spent() - before;
  return std::ceil(bound_);
}

// The duals mix the cuts into one: weight * regret + mix.x >= side.
double CutTree::tighten(Budget& budget) {
  const double side = simplex_->combine_rows(regret_cut, mix_);
  const double weight = mix_.back() / unit_;
  if (weight < 0.5) return -infinity;
  costs_.assign(point_.size(), infinity);
  Selection ones = ones_;
  for (const int variable : ones_) costs_[variable] = 0;
  for (int column = 0; column < regret_column(); ++column) {
    if (simplex_->upper(column) == 1) costs_[variable_of_[column]] = -mix_[column] / weight;
    if (simplex_->lower(column) == 1) ones.push_back(variable_of_[column]);
  }
  std::vector<lp::Entry> duals = simplex_->duals();
  std::erase_if(duals, [this](lp::Entry dual) { return dual.index >= size_of(lp_rows_); });
  const double constant = side / weight;
  return constant + tightener_->bound({costs_, ones, duals, cutoff_->value() - 1 - constant, depth() == 0},
                                      zeros_, budget);
}

// Returns the rival, unless the point is infeasible once rounded.
std::optional<Selection> CutTree::evaluate_point(Budget& budget) {
  const Selection solution = selection_from(point_);
  const std::vector<double> exact = mip::indicator(solution, size_of(point_));
  const auto is_met = [&exact](const lp::Row& row) {
    const double sum = lp::activity(row, exact);
    return row.lower <= sum && sum <= row.upper;
  };
  if (!std::ranges::all_of(family_rows_, is_met)) return std::nullopt;
  return evaluator_.challenge(solution, "tree", budget).rival;
}

// Rows that are far from binding leave the LP. They are found again if they are needed.
void CutTree::drop_needless_rows() {
  const double far = 0.1 * (cutoff_->value() - simplex_->objective());
  simplex_->drop_slack_rows([&](const lp::DenseSimplex::SlackRow& row) {
    return row.tag == regret_cut ? row.slack > far : row.scaled_slack > 0.3;
  });
}

int CutTree::peg(Budget& budget) {
  const double room = allowance(proof_->value, cutoff_->value());
  int pegged = 0;
  int free = 0;
  for (const int variable : zeros_) pegged += simplex_->tighten(column_of_[variable], 0, 0) ? 1 : 0;
  for (int column = 0; column < regret_column(); ++column) {
    if (simplex_->is_fixed(column)) continue;
    const double reduced = proof_->reduced_costs[column];
    if (std::abs(reduced) > room) simplex_->tighten(column, reduced > 0 ? 0 : 1, reduced > 0 ? 0 : 1);
    ++(simplex_->is_fixed(column) ? pegged : free);
  }
  if (depth() == 0 && 5 * free < 4 * regret_column()) {
    std::vector<int> kept;
    for (int column = 0; column < regret_column(); ++column) {
      if (!simplex_->is_fixed(column)) kept.push_back(variable_of_[column]);
      if (simplex_->lower(column) == 1) ones_.push_back(variable_of_[column]);
    }
    variable_of_ = kept;
    build_lp();
    if (!cutoff_->prunes(bound(budget)) && !budget.exhausted()) return pegged + peg(budget);
  }
  drop_needless_rows();
  return pegged;
}

std::optional<Split> CutTree::branch(Budget& budget) {
  if (cutoff_->prunes(std::ceil(bound_))) return std::nullopt;
  int best = -1;
  double best_score = 0;
  for (int line = 0; line < size_of(simplex_->basics()); ++line) {
    const auto [column, value, lower, upper] = simplex_->basics()[line];
    if (column >= regret_column() || lower == upper || value < 1e-6 || value > 1 - 1e-6) continue;
    const int variable = variable_of_[column];
    const double width = real(problem_->width(variable)) + 1e-3 * unit_;
    // Hedging gains most where the interval is wide and the value is far from whole.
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
  evaluate_point(budget);
  return std::nullopt;
}

std::unique_ptr<Prover> make_cut_prover(const Evaluator& evaluator, const Run& run) {
  constexpr double most_cells = 7e5;
  const Problem& problem = evaluator.problem();
  if ((size_of(problem.family->rows()) + 100.0) * problem.variables() > most_cells) return nullptr;
  const auto root_cuts = std::make_shared<CutTree::RootCuts>();
  std::vector<CutTree> copies;
  for (int thread = 0; thread < evaluator.threads(); ++thread)
    copies.emplace_back(problem, evaluator.pool(), root_cuts, run);
  return std::make_unique<TreeProver<CutTree>>(std::move(copies), run, 500);
}

}  // namespace kugi::regret
