#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"
#include "problems/criteria/regret/cut_tree.hpp"

namespace kugi::regret {
namespace {

/// The root is worth a nearly exact separation. Below it, a node is cheaper than a weak cut.
struct SeparationEffort {
  int cut_rounds, cover_rounds;
  double least_share_of_gap, least_cover_violation;
};
constexpr SeparationEffort at_root{300, 300, 0.005, 0.02}, in_tree{8, 2, 0.2, 0.2};
constexpr int rounds_for_rows = 20;  // past those, for the family's rows and for integral points
constexpr int rounds_per_check = 8;  // at the root, which stops once so many gain this share of the gap:
constexpr double least_progress = 0.01;
// The oracle is slow, so it is kept to a part of the work, and to nodes with a large tree below them.
constexpr int work_per_oracle_work = 3;
constexpr double large_share_of_root_gap = 0.3;
constexpr Work short_search{300'000}, short_search_per_variable{200};
// A row that is this far from binding leaves the LP: a cut as a share of the gap, any other once scaled.
constexpr double idle_cut_slack = 0.1, idle_row_slack = 0.3;

}  // namespace

// The thread that solves the root first does the work for all.
void CutTree::exchange_root_cuts(bool has_solved_root) {
  const std::scoped_lock lock(root_cuts_->mutex);
  if (has_solved_root && root_cuts_->cuts.empty()) root_cuts_->cuts = pool_.cuts();
  if (has_solved_root || all_work_ > Work{}) return;
  for (const Cut& cut : root_cuts_->cuts) pool_.add(cut);
}

void CutTree::share_cuts(std::span<CutTree> trees) {
  constexpr std::size_t most_news = 200;
  for (CutTree& tree : trees) {
    const std::vector<Cut> news = std::exchange(tree.news_, {});
    const auto latest = std::span(news).last(std::min(news.size(), most_news / trees.size()));
    for (CutTree& other : trees) {
      if (&other == &tree) continue;
      tree.pseudocosts_.pool_with(other.pseudocosts_);
      for (const Cut& cut : latest) other.pool_.add(cut);
    }
  }
}

// A cut is kept as its constant, its coefficients that are not the high costs, and its rival.
using SavedCuts = std::vector<std::tuple<double, std::vector<lp::Entry>, Selection>>;

Numbers CutTree::learnt() const {
  SavedCuts cuts;
  int numbers = 0;
  for (const int place : pool_.latest_first()) {
    const Cut& cut = pool_.cuts()[place];
    std::vector<lp::Entry> others;
    for (int variable = 0; variable < problem_->variables(); ++variable) {
      if (cut.coefficients[variable] != problem_->high[variable]) {
        others.push_back({variable, cut.coefficients[variable]});
      }
    }
    numbers += 2 * size_of(others) + size_of(cut.rival);
    if (numbers > most_learnt_numbers) break;
    cuts.emplace_back(cut.constant, std::move(others), cut.rival);
  }
  std::ranges::reverse(cuts);
  return packed(std::pair(pseudocosts_.summary(), std::move(cuts)));
}

void CutTree::relearn(const Numbers& numbers) {
  const auto [pseudocosts, cuts] = unpacked<std::pair<Pseudocosts::Summary, SavedCuts>>(numbers);
  pseudocosts_.adopt(pseudocosts);
  for (const auto& [constant, others, rival] : cuts) {
    Cut cut{constant, {problem_->high.begin(), problem_->high.end()}, rival};
    for (const auto [variable, value] : others) cut.coefficients.at(variable) = value;
    pool_.add(std::move(cut));
  }
}

void CutTree::read_point() {
  is_integral_ = true;
  for (int column = 0; column < regret_column(); ++column) {
    const double value = point_[variable_of_[column]] = std::clamp(simplex_->values()[column], 0.0, 1.0);
    is_integral_ = is_integral_ && !mip::is_fractional_binary(value);
  }
}

// A row need only hold in the node in hand.
void CutTree::add_row(const lp::Row& row, std::string_view step, int tag) {
  if (debug_solution_in_lp_) {
    bool is_in_node = true;
    for (int column = 0; column < regret_column(); ++column) {
      const double value = debug_solution_in_lp_->values[column];
      is_in_node = is_in_node && simplex_->lower(column) <= value && value <= simplex_->upper(column);
    }
    debug_solution_in_lp_->check(!is_in_node || debug_solution_in_lp_->obeys(row), cutoff_->value(), step);
  }
  simplex_->add_row(row, tag);
}

void CutTree::add_to_lp(const Cut& cut) {
  scratch_row_.entries.resize(regret_column() + 1);
  for (int column = 0; column < regret_column(); ++column) {
    scratch_row_.entries[column] = {column, cut.coefficients[variable_of_[column]]};
  }
  scratch_row_.entries.back() = {regret_column(), -unit_};
  scratch_row_.upper = -cut.constant;
  for (const int variable : ones_) scratch_row_.upper -= cut.coefficients[variable];
  KUGI_ASSERT(std::abs(scratch_row_.upper) < lp::largest_exact);  // so it is exact
  add_row(scratch_row_, "a cut from a rival", regret_cut);
}

bool CutTree::adopt_if_violated(Cut cut, double level) {
  double value = cut.constant;
  for (int variable = 0; variable < size_of(point_); ++variable) {
    value += cut.coefficients[variable] * point_[variable];
  }
  if (value <= level) return false;
  add_to_lp(cut);
  pool_.add(std::move(cut));
  return true;
}

Cut CutTree::cut_from(const Selection& rival, Budget& budget) {
  budget.spend(Work{8 * size_of(point_)});
  return separator_ ? separator_->separate(rival, point_, budget) : Cut::against(*problem_, rival);
}

// The rival's best reply to a fractional point, or as near as a short search gets.
bool CutTree::ask_oracle(double level, Budget& budget) {
  const std::vector<double> costs = problem_->scenario_at(point_, oracle_scale_);
  const Work before = budget.spent();
  Oracle::Answer answer;
  {
    const Budget::Slice slice(budget, short_search + short_search_per_variable * size_of(point_));
    answer = evaluator_.oracle().solve({.costs = costs}, budget);
  }
  oracle_work_ += budget.spent() - before;
  if (answer.solutions.empty()) return false;
  Cut cut = cut_from(answer.solutions.front().solution.support, budget);
  if (!adopt_if_violated(cut, level)) return false;
  if (depth() > 0) news_.push_back(std::move(cut));
  return true;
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
  if (separator_ && adopt_if_violated(cut_from(pool_.use(highest.front().index).rival, budget), level)) {
    return true;
  }
  const bool is_worth_it = depth() == 0 || (work_per_oracle_work * oracle_work_ < all_work_ &&
                                            cutoff_->value() - level > large_share_of_root_gap * root_gap_);
  return is_worth_it && !is_integral_ && ask_oracle(level, budget);
}

// The family sees the variables that are pegged at 1 as further columns, which then come off the rows' sides.
std::vector<lp::Row> CutTree::lazy_rows(Budget& budget) const {
  if (!problem_->plans->has_lazy_rows()) return {};
  std::vector<int> columns = variable_of_;
  columns.insert(columns.end(), ones_.begin(), ones_.end());
  std::vector<double> values;
  for (const int variable : columns) values.push_back(point_[variable]);
  std::vector<lp::Row> rows = broken_lazy_rows(*problem_->plans, columns, values, budget);
  for (lp::Row& row : rows) {
    for (; !row.entries.empty() && row.entries.back().index >= regret_column(); row.entries.pop_back()) {
      row.lower -= row.entries.back().value;
      row.upper -= row.entries.back().value;
    }
  }
  return rows;
}

// Brings back the family's rows that the point breaks, and adds covers of those that are knapsacks.
bool CutTree::separate_rows(bool with_covers, Budget& budget) {
  bool found = false;
  for (const lp::Row& row : lazy_rows(budget)) {
    add_row(row, "a lazy row");
    found = true;
  }
  const std::vector<double>& values = simplex_->values();
  for (const lp::Row& row : lp_rows_) {
    if (row.lower == row.upper) continue;
    const double sum = lp::activity(row, values);
    budget.spend(Work{size_of(row.entries)});
    if (const double excess = std::max(row.lower - sum, sum - row.upper);
        excess > mip::least_rounding_violation * (1 + std::abs(sum))) {
      add_row(row, "a row of the problem");
      found = true;
    }
    if (!with_covers || row.upper == infinity ||
        std::ranges::any_of(row.entries, [](lp::Entry entry) { return entry.value < 0; })) {
      continue;
    }
    double capacity = row.upper;
    cover_items_.clear();
    for (const auto [column, weight] : row.entries) {
      capacity -= weight * simplex_->lower(column);
      if (weight > 0 && !simplex_->is_fixed(column)) cover_items_.push_back({column, weight, values[column]});
    }
    if (const std::optional<lp::Row> cut = covers_.separate(
            cover_items_, capacity, (depth() == 0 ? at_root : in_tree).least_cover_violation, budget)) {
      add_row(*cut, "a lifted cover");
      found = true;
    }
  }
  return found;
}

void CutTree::add_cuts_until_tight(Budget& budget) {
  const bool is_root = depth() == 0;
  const auto [most_rounds, cover_rounds, least_share, cover_violation] = is_root ? at_root : in_tree;
  double at_last_check = -infinity;
  for (int round = 0; round < most_rounds + rounds_for_rows; ++round) {
    if (simplex_->solve(budget, cutoff_->value() - mip::below_integral_cutoff) != lp::Status::optimal) return;
    read_point();
    const double objective = simplex_->objective();
    const double gap = cutoff_->value() - 1 - objective;
    if (is_root && round % rounds_per_check == rounds_per_check - 1) {
      if (objective - least_progress * gap < std::exchange(at_last_check, objective)) return;
      drop_needless_rows();
    }
    const double level =
        objective + least_share * gap + mip::step_margin + mip::least_rounding_violation * unit_;
    const bool added_rows = separate_rows(covers_pay_ && round < cover_rounds, budget);
    if (((round < most_rounds || is_integral_) && separate(level, added_rows, budget)) || added_rows) {
      continue;
    }
    const std::optional<Assessment> assessment = is_integral_ ? evaluate_point(budget) : std::nullopt;
    if (!assessment || !adopt_if_violated(cut_from(assessment->rival.support, budget), level)) return;
  }
}

// Nothing if the point is infeasible once rounded.
std::optional<Assessment> CutTree::evaluate_point(Budget& budget) {
  const Selection solution = selection_from(point_);
  const std::vector<double> exact = mip::indicator(solution, size_of(point_));
  const auto is_met = [&exact](const lp::Row& row) {
    const double sum = lp::activity(row, exact);
    return row.lower <= sum && sum <= row.upper;
  };
  if (!std::ranges::all_of(family_rows_, is_met) || !lazy_rows(budget).empty()) return std::nullopt;
  Assessment assessment = evaluator_.challenge(solution, "tree", budget);
  cutoff_->lower_to(budget.run().cutoff().value());
  return assessment;
}

// Rows that are far from binding leave the LP. They are found again if they are needed.
void CutTree::drop_needless_rows() {
  const double far = idle_cut_slack * (cutoff_->value() - simplex_->objective());
  simplex_->drop_slack_rows([&](const lp::DenseSimplex::SlackRow& row) {
    return row.tag == regret_cut ? row.slack > far : row.scaled_slack > idle_row_slack;
  });
}

}  // namespace kugi::regret
