#include "problems/criteria/regret/local_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "engine/mip/model.hpp"

namespace kugi::regret {
namespace {

constexpr double strongest_kick = 0.3;       // the share of variables that it turns round
constexpr double temperature = 0.001;        // the share by which the walk may typically go uphill
constexpr double share_of_restarts = 0.3;    // the DS objective has distant valleys
constexpr double weight_of_lower_bound = 4;  // a short search comes nearer the regret than the DS objective
constexpr double share_for_candidate = 0.8;  // of the time that is left
// Older and poorer entries are rarely reached, so these only bound the memory.
constexpr int longest_list = 500, most_fresh = 3000, most_screened = 1000, most_visited = 200;
constexpr int elite_size = 12;  // few enough that a blend of two is still good
// In steps. A step is a short call of the oracle, and allows for this many passes over the variables.
constexpr int passes_per_step = 4000, steps_per_lp = 10, steps_per_screening = 20;
constexpr int steps_per_recombination = 60, steps_before_recombining = 10;  // easy instances end sooner
constexpr double longest_stride = 30, stride_growth = 1.06, stride_shrinkage = 0.85;

Solution incumbent_of(const Run& run) { return Solution::of(run.best()->nonzeros); }

}  // namespace

bool SeenSolutions::insert(const Solution& solution) {
  constexpr std::size_t most_hashes = 500'000;
  std::uint64_t hash = 0;
  for (const auto [variable, value] : solution.nonzeros()) {
    hash += Random(variable).next() * std::bit_cast<std::uint32_t>(static_cast<float>(value));
  }
  const std::scoped_lock lock(mutex_);
  if (hashes_.size() == most_hashes) hashes_.clear();
  return hashes_.insert(hash).second;
}

LocalSearch::LocalSearch(const Problem& problem, RivalPool& pool, SeenSolutions& seen, std::uint64_t seed,
                         int evaluating_threads)
    : evaluator_(problem, pool),
      pricing_(problem),
      recombiner_(problem, pool),
      seen_(seen),
      random_(seed),
      evaluating_threads_(evaluating_threads),
      step_(work_per_millisecond + passes_per_step * problem.family.typical_size()),
      for_recombining_(-steps_before_recombining * step_),
      fresh_(most_fresh),
      screened_(most_screened),
      finalists_(most_screened),
      elite_(elite_size) {}

void LocalSearch::take_turn(Work turn, Budget& budget) {
  if (Solution incumbent = incumbent_of(budget.run()); seen_.insert(incumbent)) {
    const double objective = relax(incumbent, budget).regret_at_most;
    enlist(std::move(incumbent), objective);
  }
  // A round spends about six efforts: one on a list, two on the walk, and the rest on the candidates.
  // Recombination adds up to four.
  const Work effort = std::max(turn / 8, std::min(turn / 2, step_ / 2));
  for (const Work until = budget.spent() + turn; budget.spent() < until && !budget.exhausted(); ++rounds_) {
    list_candidates(effort, budget);
    for (const Work walk_until = budget.spent() + 2 * effort;
         rounds_ > 0 && budget.spent() < walk_until && !budget.exhausted();) {
      walk(budget);
    }
    if (!elite_.empty() && recombiner_.applies()) recombine(4 * effort, budget);
    clock_ += 6 * effort * evaluating_threads_;
    examine_candidates(2 * effort, budget);
    evaluate_finalists(2 * effort, budget);
    budget.run().finish_iteration();
  }
}

void LocalSearch::hand_finalists_to(LocalSearch& leader) { leader.finalists_.take_all_of(finalists_); }

// An LP that is cut short still gives multipliers and an upper bound, and the next one carries on from it.
Pricing::Relaxed LocalSearch::relax(const Solution& solution, Budget& budget) {
  const Budget::Slice slice(budget, steps_per_lp * step_);
  return pricing_.relax(solution, budget);
}

// A share says where in its interval a cost lies.
std::vector<double> LocalSearch::multipliers_at(std::vector<double> shares, Budget& budget) {
  for (int variable = 0; variable < problem().variables(); ++variable) {
    shares[variable] = problem().low[variable] + shares[variable] * problem().width(variable);
  }
  const Budget::Slice slice(budget, steps_per_lp * step_);
  return pricing_.multipliers_at(shares, budget);
}

Oracle::Answer LocalSearch::solve_priced(const std::vector<double>& multipliers, int keep,
                                         const Solution* start, Work effort, Budget& budget) {
  ++attempts_;
  budget.spend(Work{5000} + 40 * Work{problem().variables()});
  const Budget::Slice slice(budget, effort);
  return evaluator_.oracle().solve(
      {.costs = pricing_.priced_costs(multipliers), .start = start, .keep = keep, .heuristic = true}, budget);
}

void LocalSearch::enlist(Solution solution, double ds_objective) {
  elite_.add(ds_objective, solution);
  if (size_of(visited_) < most_visited) {
    visited_.push_back(solution);
  } else {
    visited_[random_.below(most_visited)] = solution;
  }
  fresh_.add(ds_objective, {std::move(solution), ds_objective});
}

// Alternates between a solution and its multipliers, for as long as the DS objective falls.
LocalSearch::Descent LocalSearch::descend(std::vector<double> shares, Budget& budget) {
  Descent descent;
  std::vector<double> multipliers = multipliers_at(std::move(shares), budget);
  while (!budget.exhausted()) {
    Oracle::Answer answer =
        solve_priced(multipliers, 1, descent.end ? &*descent.end : nullptr, step_ * stride_, budget);
    descent.was_cut_short = descent.was_cut_short || !answer.complete;
    if (answer.solutions.empty()) break;
    Solution& next = answer.solutions.front().solution;
    if (next == descent.end || next == walker_) break;
    Pricing::Relaxed there = relax(next, budget);
    if (seen_.insert(next)) {
      enlist(next, there.regret_at_most);
      descent.is_new = true;
    }
    if (there.regret_at_most >= descent.ds_objective) break;
    multipliers = std::move(there.multipliers);
    descent.ds_objective = there.regret_at_most;
    descent.end = std::move(next);
  }
  return descent;
}

// One kick and one descent. The kick pretends that some variables are the other way round.
void LocalSearch::walk(Budget& budget) {
  constexpr int steps_between_returns = 50;
  if (walker_objective_ == infinity || random_.below(steps_between_returns) == 0) {
    walker_ = incumbent_of(budget.run());
    walker_objective_ = relax(walker_, budget).regret_at_most;
  }
  const bool restarts = random_.unit() < share_of_restarts;
  const double kick = restarts ? 0.5 : strongest_kick * random_.unit();
  std::vector<double> shares = mip::indicator(walker_.support, problem().variables());
  for (double& share : shares) share = random_.unit() < kick ? 1 - share : share;

  Descent descent = descend(std::move(shares), budget);
  // If short calls keep finding the same solutions, better ones may need longer.
  if (descent.was_cut_short) {
    stride_ = std::clamp(stride_ * (descent.is_new ? stride_shrinkage : stride_growth), 1.0, longest_stride);
  }
  const double tolerated = walker_objective_ * (1 - temperature * std::log(1 - random_.unit()));
  if (descent.end && (restarts || descent.ds_objective < tolerated)) {
    walker_ = std::move(*descent.end);
    walker_objective_ = descent.ds_objective;
  }
}

// The incumbent, and then good solutions among others, which bring in variables that the elite has lost.
void LocalSearch::recombine(Work effort, Budget& budget) {
  constexpr int most_parents = 100;
  constexpr double share_from_elite = 0.3;
  for (for_recombining_ += effort * recombiner_.promise();
       for_recombining_ > Work{} && !budget.exhausted();) {
    const Solution incumbent = incumbent_of(budget.run());
    std::vector<const Solution*> parents{&incumbent};
    while (size_of(parents) < most_parents) {
      const bool is_elite = random_.unit() < share_from_elite;
      parents.push_back(is_elite ? &any_elite() : &visited_[random_.below(size_of(visited_))]);
    }
    const Work before = budget.spent();
    attempts_ += recombiner_.search(parents, steps_per_recombination * step_, budget) ? 1 : 0;
    for_recombining_ = for_recombining_ - std::max(budget.spent() - before, step_);
  }
}

const Solution& LocalSearch::any_elite() { return elite_.at_rank(random_.below(elite_.size())); }

// In turn: the worst scenario of the DS leader, that of the incumbent, and two that blend good solutions'.
std::vector<double> LocalSearch::choose_scenario(const Run& run) {
  const int variables = problem().variables();
  if (rounds_ % 4 < 2 || elite_.empty()) {
    const bool is_leader = rounds_ % 4 == 0 && !elite_.empty();
    return mip::indicator((is_leader ? elite_.at_rank(0) : incumbent_of(run)).support, variables);
  }
  std::vector<double> shares(variables, 0);
  for (int parent = 0; parent < 2; ++parent) {
    for (const int variable : any_elite().support) shares[variable] += 0.5;
  }
  const double noise = strongest_kick * random_.unit();
  for (double& share : shares) share += noise * (random_.unit() - share);
  return shares;
}

void LocalSearch::list_candidates(Work effort, Budget& budget) {
  Oracle::Answer answer = solve_priced(multipliers_at(choose_scenario(budget.run()), budget), list_length_,
                                       nullptr, effort, budget);
  const Work until = budget.spent() + effort;
  for (Oracle::Found& listed : answer.solutions) {
    if (budget.exhausted() || budget.spent() > until) return;
    budget.spend(Work{5 * size_of(listed.solution.support)});
    if (!seen_.insert(listed.solution)) continue;
    const bool is_hopeless =
        budget.run().cutoff().prunes(evaluator_.assess_by_pool(listed.solution, budget).at_least);
    if (is_hopeless && &listed != answer.solutions.data()) continue;
    const double objective = relax(listed.solution, budget).regret_at_most;
    enlist(std::move(listed.solution), objective);
  }
  // Longer lists, for as long as they are got through.
  if (fresh_.size() < 2 * list_length_) {
    list_length_ = std::min(longest_list, list_length_ + list_length_ / 2);
  }
}

// Takes the first of `queue`. If the effort does not settle it, it joins `next_queue`.
bool LocalSearch::examine(Queue& queue, Queue& next_queue, Work effort, Budget& budget) {
  Candidate candidate = queue.take_first();
  Run& run = budget.run();
  problem().offer(candidate.solution, candidate.ds_objective, false, "priced", run);
  const Work before = budget.spent();
  const Budget::Slice slice(budget, effort, share_for_candidate);
  const Assessment assessment = evaluator_.challenge(candidate.solution, "priced", budget);
  attempts_ += budget.spent() - before > step_ / 10 ? 1 : 0;
  if (assessment.exact() || assessment.at_least >= problem().losing_regret(run)) return true;
  // A short search understates the regret and the DS objective overstates it, so both have a say.
  const double promise =
      weight_of_lower_bound * assessment.at_least + std::min(candidate.ds_objective, assessment.at_most);
  next_queue.add(promise, std::move(candidate));
  return false;
}

void LocalSearch::examine_candidates(Work effort, Budget& budget) {
  const auto work_through = [&](Queue& queue, Queue& next_queue, Work each) {
    for (const Work until = budget.spent() + effort;
         !queue.empty() && budget.spent() < until && !budget.exhausted();) {
      examine(queue, next_queue, each, budget);
    }
  };
  work_through(fresh_, screened_, step_);
  work_through(screened_, finalists_, steps_per_screening * step_);
}

// A full evaluation may take seconds, so it waits until the choice is a considered one. If it fails, the next
// waits for as long again, and then tries harder.
void LocalSearch::evaluate_finalists(Work effort, Budget& budget) {
  while (!finalists_.empty() && clock_ > next_full_evaluation_ && !budget.exhausted()) {
    const Work before = budget.spent();
    evaluator_.set_threads(evaluating_threads_);
    const bool settled = examine(finalists_, finalists_, full_effort_, budget);
    evaluator_.set_threads(1);
    const Work spent = (budget.spent() - before) * evaluating_threads_;
    next_full_evaluation_ = std::max(next_full_evaluation_, clock_ - effort) + (settled ? spent / 3 : spent);
    if (!settled) full_effort_ = 3 * full_effort_;
  }
}

}  // namespace kugi::regret
