// A solution's threshold z is the last of its deviations d that the budget G reaches. Its objective is Gz
// plus its cost under c + max(d - z, 0), and under any other z that sum is no less. So one nominal solve for
// each deviation finds the optimum (Bertsimas and Sim, 2003), and a search over ranges of them needs only a
// few (Büsing, Gersing and Koster).
//
// One nominal solve bounds all the solutions whose thresholds lie from l to u: docs/bounds.md has the proof.
#include <algorithm>
#include <cmath>

#include "engine/search.hpp"
#include "problems/criteria/budget/methods.hpp"

namespace kugi::budgeted {
namespace {

// Ascending. None is above the deviation that the budget reaches last when every variable is chosen.
std::vector<double> possible_thresholds(const Problem& problem) {
  if (problem.budget == problem.uncertain_costs) return {0};
  std::vector<double> deviations{0};
  for (const UncertainTerm term : problem.terms) deviations.push_back(term.if_positive);
  std::ranges::sort(deviations);
  if (problem.budget == 0) return {deviations.back()};
  deviations.resize(deviations.size() + 1 - static_cast<std::size_t>(std::ceil(problem.budget)));
  deviations.erase(std::ranges::unique(deviations).begin(), deviations.end());
  return deviations;
}

/// A node is a range of thresholds. What is proved of each is kept from one search to the next.
class ThresholdTree {
 public:
  ThresholdTree(const Problem& problem, const Family& plans, int threads, Run& run)
      : problem_(problem), oracle_(plans.make_oracle()), threads_(threads), run_(run) {
    if (const auto best = run.best()) pool_.push_back(Solution::of(best->nonzeros));
  }

  /// A nominal solve that needs more work leaves its range open.
  void set_effort(Work effort) { effort_ = effort; }
  [[nodiscard]] double least_bound() const {
    return std::min(std::ranges::min(bounds_), run_.cutoff().value());
  }
  /// A threshold as the tree shows it.
  [[nodiscard]] double for_user(double threshold) const {
    return std::clamp(threshold, thresholds_.front(), thresholds_.back()) * problem_.steps /
           problem_.scale.unit;
  }

  double bound(Budget& budget) {
    const auto [first, last] = path_.back();
    const std::span<double> known = std::span(bounds_).subspan(first, last - first + 1);
    is_unsettled_ = false;
    if (!run_.cutoff().prunes(std::ranges::min(known))) {
      relax(path_.back(), budget);
      // A solution that is known to be below the cutoff here spares the solve, which could not prune.
      if (first == last || run_.cutoff().prunes(least_in_pool(budget).value) ||
          !(known.front() > -infinity)) {
        const double proved = solve_relaxation(budget);
        for (double& each : known) each = std::max(each, proved);
        run_.raise_bound(least_bound());
      }
    }
    return std::ranges::min(known);
  }

  std::optional<Split> branch(Budget& budget) {
    const auto [first, last] = path_.back();
    is_unsettled_ = first == last || run_.unbounded() ||
                    (is_unsettled_ && run_.cutoff().prunes(least_in_pool(budget).value));
    if (is_unsettled_) return std::nullopt;
    const int middle = (first + last) / 2;
    const Child below{Decision::at_most(0, for_user(thresholds_[middle]))};
    const Child above{Decision::at_least(0, for_user(thresholds_[middle + 1]))};
    const Solution best = Solution::of(run_.best()->nonzeros);
    return problem_.threshold_of(best) <= thresholds_[middle] ? Split{below, above} : Split{above, below};
  }

  bool apply(const Decision& decision) {
    const auto [first, last] = path_.back();
    const int middle = (first + last) / 2;
    path_.push_back(decision.is_up() ? Range{middle + 1, last} : Range{first, middle});
    return true;
  }
  void undo() { path_.pop_back(); }
  [[nodiscard]] bool gave_up() const { return is_unsettled_; }

 private:
  struct Range {
    int first, last;
  };

  void relax(Range range, Budget& budget) {
    const double least = thresholds_[range.first], most = thresholds_[range.last];
    pivot_ = least;
    static const double share = getenv("SHARE") ? atof(getenv("SHARE")) : 0;
    if (least > 0) pivot_ = least + std::floor(share * (most - least));
    costs_ = problem_.nominal;
    for (const auto [variable, deviation, if_negative] : problem_.terms) {
      if (deviation > most || (deviation >= least && deviation < pivot_))
        costs_[variable] += deviation - pivot_;
    }
    budget.spend(Work{size_of(costs_)});
  }

  [[nodiscard]] double objective_at(double cost) const {
    return problem_.objective(cost + problem_.constant + std::floor(problem_.budget) * pivot_, pivot_);
  }

  // The least cost whose objective reaches the cutoff.
  [[nodiscard]] double cost_at_cutoff() const {
    const double cutoff = run_.cutoff().value();
    if (cutoff == infinity) return infinity;
    const double cost = (cutoff - objective_at(0)) / problem_.steps;
    if (!problem_.is_integral) return cost - mip::optimality_tolerance(cutoff) / 4;
    // The quotient is off by less than 1.
    for (const double near : {std::floor(cost) - 1, std::floor(cost), std::floor(cost) + 1}) {
      if (objective_at(near) >= cutoff) return near;
    }
    return std::floor(cost) + 2;
  }

  // A place in the pool, and that solution's objective in the relaxation.
  [[nodiscard]] lp::Entry least_in_pool(Budget& budget) const {
    lp::Entry least{-1, infinity};
    for (int place = 0; place < size_of(pool_); ++place) {
      budget.spend(Work{size_of(pool_[place].support)});
      const double value = objective_at(pool_[place].quick_cost(costs_));
      if (value < least.value) least = {place, value};
    }
    return least;
  }

  double solve_relaxation(Budget& budget) {
    const double below = cost_at_cutoff();
    const Budget::Slice slice(budget, effort_);
    const int nearest = least_in_pool(budget).index;
    const bool is_single = path_.back().first == path_.back().last;
    static const bool early = getenv("EARLY");
    const Work before = budget.spent();
    Oracle::Answer answer =
        oracle_->solve({.costs = costs_,
                        .start = nearest >= 0 ? &pool_[nearest] : nullptr,
                        .below = below,
                        .good_enough = early && !is_single && below < infinity ? below - 1 : -infinity,
                        .threads = threads_,
                        .follows_run = true},
                       budget);
    if (getenv("SHOW"))
      fprintf(stderr, "[%g %g] %s bound %g cutoff %g work %.2f\n", thresholds_[path_.back().first],
              thresholds_[path_.back().last], answer.complete ? "done" : "open", objective_at(answer.bound),
              run_.cutoff().value(), (budget.spent() - before) / work_per_millisecond);
    run_.note("nominal_solves", ++solves_);
    for (Oracle::Found& found : answer.solutions) {
      problem_.offer(found.solution, "threshold", run_);
      pool_.push_back(std::move(found.solution));
    }
    if (answer.is_unbounded()) run_.declare_unbounded();
    is_unsettled_ = !answer.complete;
    if (std::isinf(answer.bound)) return answer.bound;
    const bool is_closed = answer.bound >= cost_at_cutoff() || (is_single && answer.complete);
    return is_closed ? run_.cutoff().value() : objective_at(answer.bound);
  }

  const Problem& problem_;
  std::unique_ptr<Oracle> oracle_;
  int threads_;
  Run& run_;
  Work effort_ = unlimited_work;
  std::vector<double> thresholds_ = possible_thresholds(problem_);
  std::vector<double> bounds_ = std::vector(thresholds_.size(), -infinity);  // by threshold
  std::vector<Range> path_{{0, size_of(thresholds_) - 1}};
  std::vector<Solution> pool_;  // all that the oracle has found
  std::vector<double> costs_;   // of the node in hand
  double pivot_ = 0;
  bool is_unsettled_ = false;
  int solves_ = 0;
};

}  // namespace

void search_thresholds(const Problem& problem, const Family& plans, const Settings& settings,
                       Budget& budget) {
  Run& run = budget.run();
  ThresholdTree tree(problem, plans, settings.threads, run);
  SearchOptions options{.publication = {"the threshold, by nominal solves", [](int) { return "threshold"; }},
                        .jump_after = getenv("JUMP") ? 1 : 0};
  Search(tree, run.cutoff(), options).run(budget);
  run.raise_bound(tree.least_bound());
}

}  // namespace kugi::budgeted
