// Branch-and-bound on the DS model of an assignment, which is exact since the rival's LP is integral:
//
//   minimise  high.x - sum of u - sum of v,   such that  u_i + v_j <= low_ij + width_ij x_ij.
//
// Few of those rows ever bind. Leaving some out only lowers the objective, so they are added as they are
// broken. The root's reduced costs peg most pairs, and the tree is built on the rest.
#include "problems/tailored/matching_regret/core_ds.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/mip/branch_and_cut.hpp"
#include "engine/pegging.hpp"
#include "lp/simplex.hpp"
#include "problems/families/matching/matching.hpp"

namespace kugi {
namespace {

/// The model on some pairs of x. Its columns are those, and then a multiplier for each row of the family.
class CoreDsModel {
 public:
  // Some best multipliers are sums of costs along alternating paths, so `reach` bounds them without loss.
  CoreDsModel(const regret::Problem& problem, Selection kept, double reach)
      : problem_(&problem),
        kept_(std::move(kept)),
        column_of_(problem.variables(), -1),
        multipliers_of_(problem.variables()) {
    for (const int variable : kept_) {
      column_of_[variable] = model.add_column({problem.high[variable], 0, 1}, true);
    }
    for (const lp::Row& row : problem.family.rows()) {
      const int multiplier = model.add_column({-1, -reach, row.lower == 1 ? reach : 0}, false);
      model.add_row({{}, row.lower, 1});
      for (const lp::Entry entry : row.entries) {
        std::array<int, 2>& ends = multipliers_of_[entry.index];
        ends = {multiplier, ends[0]};
        if (column_of_[entry.index] >= 0) {
          model.program.rows.back().entries.push_back({column_of_[entry.index], 1});
        }
      }
    }
  }

  [[nodiscard]] const Selection& kept() const { return kept_; }
  [[nodiscard]] lp::Row row_for(int pair) const {
    lp::Row row{
        {{multipliers_of_[pair][1], 1}, {multipliers_of_[pair][0], 1}}, -infinity, problem_->low[pair]};
    if (column_of_[pair] >= 0 && problem_->width(pair) > 0) {
      row.entries.insert(row.entries.begin(), {column_of_[pair], -problem_->width(pair)});
    }
    return row;
  }
  [[nodiscard]] double slack(int pair, const mip::Point& point) const {
    const double share = column_of_[pair] >= 0 ? point[column_of_[pair]] : 0;
    return problem_->low[pair] + problem_->width(pair) * share - point[multipliers_of_[pair][0]] -
           point[multipliers_of_[pair][1]];
  }
  /// The most broken row of each multiplier.
  [[nodiscard]] std::vector<lp::Row> broken_rows(const mip::Point& point, WorkMeter& meter) const {
    constexpr double least_breach = 1e-4;  // too little to matter to an integer regret
    std::vector<lp::Entry> worst(model.columns(), {-1, -least_breach});
    for (int pair = 0; pair < problem_->variables(); ++pair) {
      const double left = slack(pair, point);
      if (left >= -least_breach) continue;
      for (const int multiplier : multipliers_of_[pair]) {
        if (left < worst[multiplier].value) worst[multiplier] = {pair, left};
      }
    }
    meter.spend(3 * Work{problem_->variables()});
    Selection pairs = selection_of(worst);
    std::erase(pairs, -1);
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    std::vector<lp::Row> rows;
    for (const int pair : pairs) rows.push_back(row_for(pair));
    return rows;
  }

  mip::Model model;

 private:
  const regret::Problem* problem_;
  Selection kept_;
  std::vector<int> column_of_;
  std::vector<std::array<int, 2>> multipliers_of_;  // by pair
};

class CoreDsProver final : public regret::Prover {
 public:
  CoreDsProver(const regret::Evaluator& shared, double reach)
      : shared_(shared),
        problem_(shared.problem()),
        reach_(reach),
        whole_(problem_, all_variables(problem_.family), reach) {}

  bool take_turn(Work turn, Budget& budget) override {
    if (tree_) return tree_->take_turn(turn, budget);
    const Budget::Slice slice(budget, turn);
    if (solve_root(budget) && !budget.run().stopped()) plant_tree(budget.run());
    return true;
  }
  MeasuredBound bound_root(Budget& budget) override {
    solve_root(budget);
    return {bound_, problem_.variables() - size_of(unpegged(budget.run()))};
  }
  [[nodiscard]] double own_bound() const override {
    return tree_ ? std::max(bound_, tree_->own_bound()) : bound_;
  }

 private:
  // False if it was cut short, and another call would carry on.
  bool solve_root(Budget& budget) {
    if (!root_) {
      root_.emplace(whole_.model.program, budget);
      for (const int pair : selection_of(budget.run().best()->nonzeros)) root_->add_row(whole_.row_for(pair));
    }
    while (root_->solve(budget) == lp::Status::optimal && !budget.exhausted()) {
      const std::vector<lp::Row> broken = whole_.broken_rows(root_->values(), budget);
      if (broken.empty()) break;
      for (const lp::Row& row : broken) root_->add_row(row);
    }
    bound_ = std::max(bound_, std::ceil(root_->prove_bound().value));
    budget.run().raise_bound(std::min(bound_, budget.run().cutoff().value()));
    return !budget.exhausted();
  }

  [[nodiscard]] Selection unpegged(const Run& run) {
    const lp::ProvenBound& proof = root_->prove_bound();
    const double room = std::max(0.0, allowance(proof.value, run.cutoff().value()));
    Selection kept = all_variables(problem_.family);
    std::erase_if(kept, [&](int pair) { return proof.reduced_costs[pair] > room; });
    return kept;
  }

  void plant_tree(const Run& run) {
    core_.emplace(problem_, unpegged(run), reach_);
    constexpr double near_binding = 1;  // a unit of cost; other rows come back if they are broken
    const mip::Point point = root_->values();
    for (int pair = 0; pair < problem_.variables(); ++pair) {
      if (whole_.slack(pair, point) < near_binding) core_->model.add_row(core_->row_for(pair));
    }
    mip::Hooks hooks{.sees_integers_only = true};
    hooks.cutting_rows = [this](const mip::Point& at, int /*depth*/, Budget& own) {
      return core_->broken_rows(at, own);
    };
    hooks.lazy_rows = [this](const mip::Point& at, Budget& own) {
      Selection matching = selection_from(std::span(at).first(core_->kept().size()));
      for (int& pair : matching) pair = core_->kept()[pair];
      regret::Evaluator(problem_, shared_.pool()).challenge(matching, "tree", own);
      return core_->broken_rows(at, own);
    };
    std::vector<mip::BranchAndCut> copies;
    while (size_of(copies) < shared_.threads()) copies.emplace_back(core_->model, run.cutoff(), hooks);
    const auto name_of = [this, &run](int column) { return run.vocabulary().name_of(core_->kept()[column]); };
    SearchOptions options{true, {"the least regret, by the DS model on a core", name_of}, mip::plunge_length};
    options.debug_solution = after_pegging(run.debug_solution(), core_->kept(), {}, run.cutoff().value(),
                                           "pegging by the DS model");
    options.bookmark = run.bookmark("ds model on a core");
    options.numbering.lasting = core_->kept();
    tree_.emplace(std::move(copies), run.cutoff(), options);
  }

  const regret::Evaluator& shared_;
  const regret::Problem& problem_;
  double reach_;
  CoreDsModel whole_;
  std::optional<lp::Simplex> root_;
  std::optional<CoreDsModel> core_;
  std::optional<regret::TreeProver<mip::BranchAndCut>> tree_;
  double bound_ = -infinity;
};

}  // namespace

std::unique_ptr<regret::Prover> make_core_ds_prover(const regret::Evaluator& evaluator, Budget& /*budget*/) {
  constexpr double largest_reach = 1e8;  // beyond it, an LP's tolerances would blur a unit of regret
  const regret::Problem& problem = evaluator.problem();
  const auto* const family = dynamic_cast<const Matchings*>(&problem.family);
  if (family == nullptr || problem.variables() > regret::most_variables_for_a_tree) return nullptr;
  const double largest = std::max(std::ranges::max(problem.high), -std::ranges::min(problem.low));
  const double reach = 4 * largest * (family->pairs().arcs.size() + 1);
  return reach <= largest_reach ? std::make_unique<CoreDsProver>(evaluator, reach) : nullptr;
}

}  // namespace kugi
