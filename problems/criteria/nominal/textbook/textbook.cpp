// Branch-and-bound as a first course has it (Land and Doig; Dakin). Solve the node's LP. If that is
// infeasible, or cannot beat the incumbent, prune the node. If its solution is integral, accept that.
// Otherwise some integer has a fraction, and no solution lies between the whole numbers on either side of it:
// branch there.
#include "problems/criteria/nominal/textbook/textbook.hpp"

#include <algorithm>
#include <cmath>

#include "engine/mip/cuts/cut_finder.hpp"
#include "engine/mip/solve.hpp"
#include "problems/criteria/nominal/textbook/commentary.hpp"

namespace kugi::textbook {
namespace {

class TextbookTree {
 public:
  TextbookTree(const mip::Model& model, const std::function<void(const mip::Point&)>& offer,
               const Settings& settings, Commentary& commentary, Run& run)
      : model_(model),
        offer_(offer),
        settings_(settings),
        commentary_(commentary),
        run_(run),
        domain_(model),
        lp_(model) {}

  double bound(Budget& budget) {
    path_.empty() ? set_up_lp(budget) : return_to_parent(budget);
    commentary_.start_node(domain_);
    solve_lp(budget);
    for (int cuts = 0; path_.empty() && cuts < settings_.root_cuts && add_cut(budget); ++cuts) {
      solve_lp(budget);
    }
    return proven_bound();
  }

  std::optional<Split> branch(Budget& budget) {
    gave_up_ = false;
    if (const std::optional<int> column = fractional_column()) {
      const double below = std::floor(lp_.values()[*column]);
      commentary_.note_branching(*column);
      if (model_.is_binary(*column)) return Split::on(*column, false);
      return Split{{Decision::at_most(*column, below)}, {Decision::at_least(*column, below + 1)}};
    }
    const mip::Point point = model_.rounded(lp_.values());
    if (status_ == lp::Status::optimal && model_.is_solution(point)) offer_(point);
    if (!run_.cutoff().prunes(proven_bound())) settle_doubt(budget);
    return std::nullopt;
  }

  bool apply(const Decision& decision) {
    path_.push_back(decision);
    domain_.push();
    return domain_.tighten(decision.variable, decision.lower(), decision.upper());
  }
  void undo() {
    path_.pop_back();
    domain_.pop();
  }
  [[nodiscard]] bool gave_up() const { return gave_up_; }

 private:
  void set_up_lp(Budget& budget) { lp_.solve(domain_, budget, {.iterations = 0}); }

  // By hand, a child's pivots start from its parent's last tableau.
  void return_to_parent(Budget& budget) {
    if (!commentary_.is_small()) return;
    const Decision decision = path_.back();
    undo();
    lp_.solve(domain_, budget, {});
    apply(decision);
  }

  void solve_lp(Budget& budget) {
    commentary_.watch(lp_.simplex());
    status_ = lp_.solve(domain_, budget, {});
    commentary_.note_lp(lp_.simplex(), status_, lp_.values());
    lp_.prove_bound();
  }

  // A proof falls a hair short of the LP's value, and a tie with the incumbent must prune all the same.
  [[nodiscard]] double proven_bound() const {
    const lp::ProvenBound& proof = lp_.proof();
    if (std::isinf(proof.value)) return proof.value;
    if (model_.is_counted_exactly(proof.value)) {
      const double bound =
          proof.value - std::min(mip::uncertainty_factor * proof.uncertainty, mip::most_uncertainty);
      const bool is_whole = std::ceil(bound) - bound < mip::optimality_tolerance(bound) ||
                            (status_ == lp::Status::optimal && !fractional_column());
      return is_whole ? std::ceil(bound) : bound;
    }
    const double bound = proof.value + proof.uncertainty, cutoff = run_.cutoff().value();
    return bound >= cutoff - model_.objective_tolerance(lp_.values()) ? std::max(bound, cutoff) : bound;
  }

  // Of two that are equally fractional, the first.
  [[nodiscard]] std::optional<int> fractional_column() const {
    std::optional<int> chosen;
    double most = 0;
    for (int column = 0; column < model_.columns() && status_ == lp::Status::optimal; ++column) {
      const double value = lp_.values()[column];
      const double noise = mip::integrality_tolerance + mip::relative_noise * std::abs(value);
      if (!model_.integer[column] || mip::fractionality(value) <= most + noise) continue;
      if (settings_.branch_on == "first") return column;
      chosen = column;
      most = mip::fractionality(value);
    }
    return chosen;
  }

  // The deepest that branch-and-cut's separators find.
  bool add_cut(Budget& budget) {
    if (!fractional_column() || budget.exhausted()) return false;
    mip::SeparatorRests rests;
    const std::vector<mip::FoundCut> cuts =
        mip::CutFinder(model_, {}, {}, budget).find(domain_, lp_, rests, budget);
    if (cuts.empty()) return false;
    const mip::FoundCut& cut = *std::ranges::max_element(cuts, {}, &mip::FoundCut::depth);
    if (const auto& followed = run_.debug_solution()) {
      followed->check(followed->obeys(cut.row), run_.cutoff().value(), cut.source);
    }
    lp_.add_cut(cut.row);
    commentary_.note_cut(cut.row, cut.source);
    return true;
  }

  // The LP is unbounded, or rounding has spoilt its answer. Branch-and-cut knows what to do about either.
  void settle_doubt(Budget& budget) {
    commentary_.note_doubt();
    mip::Model node = model_;
    for (const int column : selection_from(node.integer)) {
      node.program.columns[column].lower = domain_.lower(column);
      node.program.columns[column].upper = domain_.upper(column);
    }
    mip::Options options{.cutoff = run_.cutoff().value()};
    options.hooks.on_solution = [this](const mip::Point& point, double /*objective*/) { offer_(point); };
    const lp::Status status = mip::solve(node, budget, options).status;
    if (status == lp::Status::unbounded) run_.declare_unbounded();
    gave_up_ = status == lp::Status::unfinished || status == lp::Status::unbounded;
  }

  const mip::Model& model_;
  const std::function<void(const mip::Point&)>& offer_;
  const Settings& settings_;
  Commentary& commentary_;
  Run& run_;
  mip::Domain domain_;
  mip::NodeLp lp_;
  std::vector<Decision> path_;
  lp::Status status_ = lp::Status::unfinished;
  bool gave_up_ = false;
};

}  // namespace

void solve(const mip::Model& model, const Family& family, const std::function<void(const mip::Point&)>& offer,
           const Settings& settings, Budget& budget) {
  Run& run = budget.run();
  if (model.has_empty_range()) return run.raise_bound(infinity);
  Commentary commentary(model, family, settings, run);
  TextbookTree tree(model, offer, settings, commentary, run);
  SearchOptions options{
      .proves_run = true,
      .publication = {"the model, by plain branch-and-bound",
                      {},
                      [&](NodeEvent& node) { commentary.annotate(node); }},
      .jump_after = settings.node_order == "depth" ? 0 : 1,
      .debug_solution = run.debug_solution(),
      .order = settings.node_order == "breadth" ? NodeOrder::breadth : NodeOrder::best_bound};
  Search(tree, run.cutoff(), std::move(options)).run(budget);
}

}  // namespace kugi::textbook
