// The exact methods of the literature (Montemanni and others). Each rival y bounds the rival's best cost from
// above, whatever x is, so a master problem over the rivals found so far bounds the regret from below:
//
//   minimise   high.x - t    such that   t <= sum over y of (low + (high - low) x),  for each known y
//
// In general the row is t <= c.y + (high - c).x, for a rival y and a scenario c. There are finitely many
// corners c and vertices y, so the cuts come to an end even where x is continuous.
#include <algorithm>
#include <atomic>
#include <mutex>

#include "engine/mip/solve.hpp"
#include "problems/criteria/regret/methods.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/criteria/regret/separator.hpp"

namespace kugi::regret {
namespace {

/// Its columns are some of the variables, and then t.
class Master {
 public:
  /// The run must have a solution. That and the pool's first few are the first rivals, as far as the meter
  /// admits them. `variables` must ascend.
  Master(const Evaluator& evaluator, const Run& run, Selection variables, WorkMeter& meter = unmetered())
      : problem_(evaluator.problem()),
        variables_(std::move(variables)),
        column_of_(problem_.variables(), -1) {
    constexpr int most_first_rivals = 20;  // the rest are found again if they matter
    model_ = with_costs(problem_.plans->model(), problem_.high);
    for (int column = 0; column < size_of(variables_); ++column) {
      column_of_[variables_[column]] = column;
      model_.program.columns[column] = model_.program.columns[variables_[column]];
    }
    model_.program.columns.resize(variables_.size());
    model_.integer.resize(variables_.size());  // only a binary family has fewer
    for (lp::Row& row : model_.program.rows) keep_own_columns(row);
    const Solution incumbent = Solution::of(run.best()->nonzeros);
    // On a binary family t need not be an integer, since each leaf is evaluated exactly.
    const bool is_binary = problem_.family.is_binary();
    model_.add_column({-1, problem_.least_cost, is_binary ? incumbent.cost(problem_.high) : infinity},
                      problem_.instance.is_integral && !is_binary);
    std::vector<Solution> rivals = evaluator.pool().all();
    rivals.resize(std::min(size_of(rivals), most_first_rivals));
    rivals.push_back(incumbent);
    const mip::Point point = incumbent.point(problem_.variables());
    first_cut_ = size_of(model_.program.rows);
    for (const Solution& rival : rivals) {
      if (meter.admit_set_up(size_of(point))) add(Cut::against(problem_, rival, point));
    }
    // No regret is negative. Without that, x could run off where a few cuts promise so.
    if (!problem_.wide.empty()) add({0, std::vector<double>(point.size(), 0)});
  }

  [[nodiscard]] const mip::Model& model() const { return model_; }
  void add(const Cut& cut) { model_.add_row(row_for(cut)); }

  /// The highest of the cuts at a point, whatever its t.
  [[nodiscard]] double value_at(mip::Point point) const {
    point.back() = 0;
    double least = infinity;
    for (const lp::Row& row : std::span(model_.program.rows).subspan(first_cut_)) {
      least = std::min(least, row.upper - lp::activity(row, point));
    }
    return model_.objective(point) - least;
  }

  /// A point's values by variable of the family.
  [[nodiscard]] Solution solution_at(const mip::Point& point) const {
    Solution solution = Solution::at(point, size_of(variables_));
    for (int& column : solution.support) column = variables_[column];
    return solution;
  }

  /// The rival's cut, if the point breaks it by more than `margin`.
  [[nodiscard]] std::vector<lp::Row> cuts_at(const mip::Point& point, const Solution& rival,
                                             double margin = 0) const {
    lp::Row cut = row_for(Cut::against(problem_, rival, point));  // only a full master has wide variables
    if (!problem_.instance.is_integral) margin = std::max(margin, mip::optimality_tolerance(cut.upper));
    const bool is_met =
        margin == 0 ? model_.satisfies(cut, point) : lp::activity(cut, point) <= cut.upper + margin;
    return is_met ? std::vector<lp::Row>{} : std::vector{std::move(cut)};
  }

  /// Gets each point that is a solution of the family. Returns cuts for it, or else lowers the cutoff to what
  /// its regret is known to be at least.
  using LeafHandler = std::function<std::vector<lp::Row>(const Solution&, const mip::Point&, Budget&)>;

  [[nodiscard]] mip::Options options(std::string title, const Settings& settings, Cutoff& cutoff,
                                     LeafHandler at_leaf, const Run& run) const {
    const auto name_of = [this, &run](int column) {
      return column < size_of(variables_) ? run.vocabulary().name_of(variables_[column])
                                          : "(scenario's cost)";
    };
    const bool is_binary = problem_.family.is_binary();
    mip::Options options{
        .hooks = lazy_row_hooks(*problem_.plans, variables_),
        .threads = settings.threads,
        .search = {.publication = {std::move(title), name_of}, .debug_solution = followed(run)},
        .techniques = is_binary ? mip::plain_tree : techniques_of(settings),
        .seed = settings.seed,
        .shared_cutoff = &cutoff};
    options.search.numbering.lasting = variables_;
    options.search.numbering.lasting.push_back(problem_.variables());
    options.hooks.sees_integers_only = is_binary;
    options.hooks.lazy_rows = [this, at_leaf = std::move(at_leaf)](const mip::Point& point, Budget& budget) {
      std::vector<lp::Row> broken = broken_lazy_rows(*problem_.plans, variables_, point, budget);
      return broken.empty() ? at_leaf(solution_at(point), point, budget) : broken;
    };
    return options;
  }

 private:
  [[nodiscard]] lp::Row row_for(const Cut& cut) const {
    lp::Row row{{}, -infinity, -cut.constant};
    for (int column = 0; column < size_of(variables_); ++column) {
      const double value = cut.coefficients[variables_[column]] - problem_.high[variables_[column]];
      if (value != 0) row.entries.push_back({column, value});
    }
    row.entries.push_back({size_of(variables_), 1});
    return row;
  }

  void keep_own_columns(lp::Row& row) const {
    for (lp::Entry& entry : row.entries) entry.index = column_of_[entry.index];
    std::erase_if(row.entries, [](lp::Entry entry) { return entry.index < 0 || entry.value == 0; });
  }

  // The debug solution's t is the cost of its best rival of all.
  [[nodiscard]] std::optional<DebugSolution> followed(const Run& run) const {
    const std::optional<DebugSolution>& given = run.debug_solution();
    std::optional<DebugSolution> part =
        size_of(variables_) == problem_.variables() ? given : in_part(given, variables_);
    if (!part) return part;
    part->objective += part->tolerance;
    part->values.push_back(Solution::at(given->values, problem_.variables()).cost(problem_.high) -
                           part->objective);
    return part;
  }

  const Problem& problem_;
  Selection variables_;
  std::vector<int> column_of_;
  mip::Model model_;
  int first_cut_ = 0;  // among the rows
};

/// Branch-and-cut on the master, which gets each rival's cut when a leaf calls for it.
class BendersProver final : public Prover {
 public:
  BendersProver(const Evaluator& evaluator, const Settings& settings, const Run& run, Selection variables,
                BendersUse use)
      : shared_(evaluator),
        problem_(evaluator.problem()),
        master_(evaluator, run, std::move(variables)),
        cutoff_(problem_.cutoff(run)),
        options_(master_.options(
            use == BendersUse::on_core ? "the least regret on a core" : "the least regret, with Benders cuts",
            settings, cutoff_, std::bind_front(&BendersProver::evaluate_leaf, this), run)) {
    options_.search.proves_run = use != BendersUse::on_core;
    if (use != BendersUse::on_core) options_.search.bookmark = run.bookmark(benders_tree_name);
    is_eager_ = use == BendersUse::eager;
    if (!is_eager_) return;
    // The local search is the better heuristic, and cuts pay on rows with continuous variables.
    options_.techniques = {false, settings.cuts && !problem_.family.is_binary(), false,
                           techniques_of(settings).without};
    options_.hooks.cutting_rows = [this, of_family = options_.hooks.cutting_rows](const mip::Point& point,
                                                                                  int depth, Budget& budget) {
      std::vector<lp::Row> rows = of_family ? of_family(point, depth, budget) : std::vector<lp::Row>{};
      return rows.empty() ? separate_fraction(point, depth, budget) : rows;
    };
  }

  bool take_turn(Work turn, Budget& budget) override {
    cutoff_.lower_to(problem_.cutoff(budget.run()));
    if (!solver_) solver_.emplace(master_.model(), options_);
    const mip::Result result = solver_->run(budget, turn);
    bound_ = result.bound;
    if (!options_.search.proves_run) return result.is_paused;
    problem_.raise_bound(result.bound, budget.run());
    if (!result.is_paused) note_left_open("a node of the regret's tree", budget);
    return result.is_paused;
  }
  [[nodiscard]] double own_bound() const override { return bound_; }

  MeasuredBound bound_root(Budget& budget) override {
    return measure_root(master_.model(), {false, options_.techniques.cuts, false}, options_.hooks, budget);
  }

 private:
  struct Eagerness {
    double least_share_of_gap;  ///< By which a cut must be violated.
    double share_for_oracle;    ///< Of all the work.
  };
  static constexpr Eagerness at_root{0.005, 0.5}, in_tree{0.1, 0.15};

  // Any thread of the tree may ask, so each question borrows an evaluator that is idle.
  auto with_evaluator(auto ask) {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) idle_.push_back(std::make_unique<Evaluator>(problem_, shared_.pool()));
    std::unique_ptr<Evaluator> evaluator = std::move(idle_.back());
    idle_.pop_back();
    lock.unlock();
    auto answer = ask(*evaluator);
    lock.lock();
    idle_.push_back(std::move(evaluator));
    return answer;
  }

  [[nodiscard]] double gap_at(const mip::Point& point) const {
    return cutoff_.value() - master_.model().objective(point);
  }

  // A known rival's cut costs next to nothing.
  std::vector<lp::Row> cuts_from_pool(const RivalCosts& costs, const mip::Point& point, double share_of_gap,
                                      Budget& budget) {
    const std::optional<Oracle::Found> known = shared_.pool().cheapest(costs, budget);
    const double margin = std::max(share_of_gap * gap_at(point), mip::step_margin);
    return known ? master_.cuts_at(point, known->solution, margin) : std::vector<lp::Row>{};
  }

  std::vector<lp::Row> evaluate_leaf(const Solution& solution, const mip::Point& point, Budget& budget) {
    // With wide variables a leaf is no single point, and most of those on the way need no evaluation.
    if (!problem_.wide.empty()) {
      const RivalCosts costs(problem_, problem_.worst_scenario(solution), solution);
      if (auto cuts = cuts_from_pool(costs, point, in_tree.least_share_of_gap, budget); !cuts.empty()) {
        return cuts;
      }
    }
    const Assessment assessment = with_evaluator([&](Evaluator& own) {
      return is_eager_ ? own.challenge(solution, "tree", budget) : own.evaluate(solution, "tree", budget);
    });
    std::vector<lp::Row> cuts = master_.cuts_at(point, assessment.rival);
    cutoff_.lower_to(problem_.cutoff(budget.run()));
    // If the oracle gave up, no bound from here on may pass what is known of this leaf.
    if (cuts.empty() && !budget.exhausted()) cutoff_.lower_to(assessment.at_least);
    return cuts;
  }

  // The root is worth a nearly exact separation. Below it, a node is cheaper than a weak cut, and the oracle
  // is kept to a part of the work.
  std::vector<lp::Row> separate_fraction(const mip::Point& point, int depth, Budget& budget) {
    constexpr int parts_for_one_reply = 20;  // of all the work so far
    const auto [share_of_gap, share_for_oracle] = depth == 0 ? at_root : in_tree;
    const Solution fraction = master_.solution_at(point);
    const mip::Point shares = fraction.point(problem_.variables());
    const RivalCosts costs(problem_, problem_.scenario_at(shares, 1, false), fraction);
    if (auto cuts = cuts_from_pool(costs, point, share_of_gap, budget); !cuts.empty()) return cuts;
    const Work before = budget.spent();
    if (oracle_work_.load() > before * share_for_oracle) return {};
    Oracle::Answer reply;
    {
      const Budget::Slice slice(budget, work_per_millisecond + before / parts_for_one_reply);
      const std::vector<double> rounded = problem_.scenario_at(shares, problem_.unit_for(0));
      reply = with_evaluator(
          [&](Evaluator& own) { return own.oracle().solve({.costs = rounded, .heuristic = true}, budget); });
    }
    oracle_work_ = oracle_work_.load() + (budget.spent() - before);
    if (reply.solutions.empty() || reply.is_unbounded()) return {};
    shared_.pool().add(reply.solutions[0].solution);
    return master_.cuts_at(point, reply.solutions[0].solution,
                           std::max(share_of_gap * gap_at(point), mip::step_margin));
  }

  const Evaluator& shared_;
  const Problem& problem_;
  Master master_;
  Cutoff cutoff_;
  mip::Options options_;
  std::optional<mip::Solver> solver_;
  bool is_eager_ = false;
  double bound_ = -infinity;
  std::atomic<Work> oracle_work_{};  // at fractional points; an update that is lost only allows a little more
  std::mutex mutex_;                 // guards what follows
  std::vector<std::unique_ptr<Evaluator>> idle_;
};

}  // namespace

std::unique_ptr<Prover> make_benders_prover(const Evaluator& evaluator, const Settings& settings,
                                            const Run& run, Selection variables, BendersUse use) {
  return std::make_unique<BendersProver>(evaluator, settings, run, std::move(variables), use);
}

void benders_decomposition(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  if (!start_from_midpoint(evaluator, budget) || budget.exhausted()) return;
  const Problem& problem = evaluator.problem();
  Run& run = budget.run();
  Master master(evaluator, run, all_variables(problem.family), budget);

  while (!budget.exhausted() && !run.unbounded()) {
    // Each leaf's value in the master is worked out afresh, so that the optimum is an exact bound.
    Cutoff cutoff(problem.cutoff(run));
    std::mutex mutex;
    Oracle::Found best{{}, cutoff.value()};
    const auto keep_best = [&](const Solution& solution, const mip::Point& point, Budget& /*own*/) {
      const double value = master.value_at(point);
      const std::scoped_lock lock(mutex);
      if (value < best.cost) best = {solution, value};
      cutoff.lower_to(best.cost);
      return std::vector<lp::Row>{};
    };
    const mip::Options options = master.options("the master problem", settings, cutoff, keep_best, run);
    problem.raise_bound(mip::solve(master.model(), budget, options).bound, run);
    if (best.cost >= problem.cutoff(run) || budget.exhausted()) {
      run.finish_iteration();
      return note_left_open("the master problem", budget);
    }
    const Assessment assessment = evaluator.evaluate(best.solution, "master", budget);
    const Cut cut = Cut::against(problem, assessment.rival, best.solution.point(problem.variables()));
    const lp::Row shown = cut.as_row();
    run.finish_iteration({assessment.if_exact(), &shown});
    const bool would_come_again = assessment.at_least <= best.cost && best.cost < problem.cutoff(run);
    if (would_come_again) return note_left_open("the regret of the master's solution", budget);
    master.add(cut);
  }
}

void benders_branch_and_cut(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  if (!start_from_midpoint(evaluator, budget) || budget.exhausted()) return;
  BendersProver(evaluator, settings, budget.run(), all_variables(evaluator.problem().family),
                BendersUse::plain)
      .take_turn(unlimited_work, budget);
}

}  // namespace kugi::regret
