// The K best plans, by partitioning, as Murty and Lawler did. Once a part's best plan is taken, the rest
// of that part is split into smaller ones. The next plan is the best of all the parts' best.
//
// One row says that some integer leaves the bound at which the plan has it. That is the first part, and for
// a 0-1 problem the only one. In the others none does, and they go by the first integer that differs.
#include <algorithm>
#include <cmath>
#include <map>

#include "problems/questions/questions.hpp"
#include "problems/questions/restricted_solve.hpp"

namespace kugi {
namespace {

/// The solutions of a restriction that differ from one of them in some integer.
class Partition {
 public:
  Partition(Restriction whole, const Solution& taken) : whole_(std::move(whole)) {
    constexpr double largest_in_row = 1e6;  // so that its sum is exact
    const mip::Model model = whole_.model();
    const mip::Point point = taken.point(model.columns());
    for (int variable = 0; variable < model.columns(); ++variable) {
      const auto [cost, lower, upper] = model.range(variable);
      leaves_amounts_free_ = leaves_amounts_free_ || (!model.integer[variable] && lower < upper);
      if (!model.integer[variable] || lower == upper) continue;
      const double value = point[variable];
      if ((value != lower && value != upper) || std::abs(value) > largest_in_row) {
        inside_.push_back({variable, value});
        continue;
      }
      const double sign = value == lower ? 1 : -1;
      at_bound_.push_back({variable, value});
      one_leaves_.entries.push_back({variable, sign});
      one_leaves_.lower += sign * value;
    }
  }

  [[nodiscard]] bool leaves_amounts_free() const { return leaves_amounts_free_; }
  [[nodiscard]] int parts() const { return 2 * size_of(inside_) + (at_bound_.empty() ? 0 : 1); }

  /// The one with the row is the hardest, and comes last.
  [[nodiscard]] Restriction part(int number) const {
    Restriction part = whole_;
    if (number == 2 * size_of(inside_)) {
      part.add_row(one_leaves_);
      return part;
    }
    for (const lp::Entry same : at_bound_) part.fix(same);
    for (const lp::Entry same : std::span(inside_).first(number / 2)) part.fix(same);
    const auto [variable, value] = inside_[number / 2];
    number % 2 == 0 ? part.narrow(variable, -infinity, value - 1)
                    : part.narrow(variable, value + 1, infinity);
    return part;
  }

 private:
  Restriction whole_;
  std::vector<lp::Entry> at_bound_, inside_;
  lp::Row one_leaves_{{}, 1, infinity};
  bool leaves_amounts_free_ = false;
};

class Ranking {
 public:
  /// `unit` is that of the first plan's objective.
  Ranking(const RestrictedSolver& solver, int wanted, double unit, const Limits& limits)
      : solver_(solver), wanted_(wanted), unit_(unit), clock_(limits) {}

  /// In the order in which they were taken. That is their rank, if every solve ended in a proof.
  std::vector<Run::Solution> plans_from(const Run::Solution& first, double bound) {
    take({first, bound}, Restriction(solver_.family()));
    while (size_of(taken_) < wanted_) {
      const double next = solved_.empty() ? infinity : solved_.begin()->first;
      clock_.poll();
      if (!waiting_.empty() && waiting_.begin()->first < next && !clock_.stopped()) {
        solve_next();
      } else if (!solved_.empty()) {
        const auto [candidate, part] = std::move(solved_.extract(solved_.begin()).mapped());
        take(candidate, part.partition->part(part.number));
      } else {
        break;
      }
    }
    return taken_;
  }

  /// No plan is below this but those that were taken.
  [[nodiscard]] double bound_on_others() const {
    double least = waiting_.empty() ? least_dropped_ : std::min(least_dropped_, waiting_.begin()->first);
    for (const auto& [objective, solved] : solved_) least = std::min(least, solved.first.bound);
    return least;
  }
  [[nodiscard]] std::int64_t nodes() const { return clock_.nodes(); }

 private:
  struct Part {
    std::shared_ptr<const Partition> partition;
    int number;
    bool was_tried = false;
  };
  struct Candidate {
    Run::Solution plan;
    double bound;  // on its part
  };

  void take(const Candidate& candidate, Restriction part) {
    taken_.push_back(candidate.plan);
    const auto partition =
        std::make_shared<const Partition>(std::move(part), Solution::of(candidate.plan.nonzeros));
    for (int number = 0; number < partition->parts(); ++number) {
      waiting_.emplace(candidate.bound, Part{partition, number});
    }
    // No part holds the plan's own integers, which may be worth more than is known.
    if (candidate.bound < candidate.plan.objective &&
        (partition->leaves_amounts_free() || !candidate.plan.exact)) {
      least_dropped_ = std::min(least_dropped_, candidate.bound);
    }
  }

  // A solve leaves time for the others, so that a hard problem has its plans too. If that gives it none, it
  // gets all that is left.
  void solve_next() {
    constexpr int most_shares = 4;  // most solves end long before theirs is up
    const double earlier_bound = waiting_.begin()->first;
    const Part part = std::move(waiting_.extract(waiting_.begin()).mapped());
    Limits limits = clock_.limits();
    const int still_wanted = wanted_ - size_of(taken_) + (waiting_.empty() ? 0 : 1);
    const int shares = part.was_tried ? 1 : std::min(most_shares, still_wanted);
    limits.seconds = (limits.seconds - clock_.seconds()) / shares;
    if (limits.nodes) *limits.nodes -= clock_.nodes();
    RestrictedSolver::Outcome outcome = solver_.solve(part.partition->part(part.number), limits);
    // A relative regret takes its unit from the optima, which one solve may know better than another.
    outcome.bound *= unit_ / outcome.scale.unit;
    if (outcome.best) outcome.best->objective *= unit_ / outcome.scale.unit;
    clock_.count_nodes(outcome.nodes);
    if (limits.nodes == outcome.nodes && !outcome.is_proved) clock_.halt(Stop::node_limit);
    const double bound = std::max(earlier_bound, outcome.bound);
    if (outcome.best) {
      solved_.emplace(outcome.best->objective, std::pair(Candidate{*outcome.best, bound}, part));
    } else if (outcome.is_out_of_time && shares > 1) {
      waiting_.emplace(bound, Part{part.partition, part.number, true});
    } else {
      least_dropped_ = std::min(least_dropped_, bound);
    }
  }

  const RestrictedSolver& solver_;
  int wanted_;
  double unit_;
  Run clock_;
  std::vector<Run::Solution> taken_;
  std::multimap<double, Part> waiting_;                       // by bound
  std::multimap<double, std::pair<Candidate, Part>> solved_;  // by objective
  double least_dropped_ = infinity;
};

// The first solve had no proof, and the others may have found a better plan, or the proof.
void adopt_first_plan(const Run& run, double objective, Result& result) {
  const Result::Ranked& best = result.plans.front();
  if (objective < run.cutoff().value()) {
    result.solution = best.plan;
    result.objective = best.objective;
    result.objective_exact = best.exact;
    result.seconds_to_best = run.seconds();
  }
  if (best.proved) {
    result.status = "optimal";
    result.bound = best.objective;
    result.stopped_by = result.message = std::nullopt;
  }
  const double gap = best.proved ? 0 : relative_gap(objective, run.bound());
  result.gap = std::isfinite(gap) ? std::optional(gap) : std::nullopt;
}

}  // namespace

void add_best_plans(const LoadedInstance& loaded, const Settings& settings, const Run& run, Limits limits,
                    Result& result) {
  const RestrictedSolver solver(loaded, settings);
  const int wanted = *settings.plans;
  const bool is_optimal = run.stop() == Stop::proved;
  Run::Solution first = *run.best();
  first.nonzeros = solver.from_user(loaded.family().interpret(*result.solution)).nonzeros();
  limits.target.reset();
  // A heuristic's plan need not be among the best at all.
  Ranking ranking(solver, wanted > 1 && !run.stopped() ? wanted + 1 : wanted, run.scale().unit, limits);
  std::vector<Run::Solution> plans = ranking.plans_from(first, run.bound());
  result.nodes += ranking.nodes();

  // An optimum keeps its place, even if another plan is better by less than the tolerance.
  std::stable_sort(plans.begin() + (is_optimal ? 1 : 0), plans.end(),
                   [](const auto& a, const auto& b) { return a.objective < b.objective; });
  plans.resize(std::min(wanted, size_of(plans)));
  const double bound = ranking.bound_on_others();
  for (const Run::Solution& plan : plans) {
    result.plans.push_back({loaded.family().describe(solver.to_user(Solution::of(plan.nonzeros))),
                            run.scale().to_user(plan.objective), plan.exact,
                            plan.exact && plan.objective <= bound});
  }
  result.plans_complete = std::ranges::all_of(result.plans, &Result::Ranked::proved) &&
                          (size_of(plans) == wanted || bound == infinity);
  if (!is_optimal) adopt_first_plan(run, plans.front().objective, result);
  result.plans.front().plan = *result.solution;
}

}  // namespace kugi
