#include "problems/generalised_assignment/assignment_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/pegging.hpp"
#include "lp/safe_bound.hpp"
#include "problems/generalised_assignment/assignment_repair.hpp"

namespace kugi {
namespace {

constexpr int withdrawn = -1;  // the load of an offer that is to be removed

}  // namespace

AssignmentTree::AssignmentTree(const GeneralisedAssignment& family, std::span<const Cost> costs,
                               Shortlist& shortlist)
    : family_(&family), costs_(costs), shortlist_(&shortlist), nodes_(1) {
  const int jobs = family.jobs();
  Node& root = node();
  root.offers.reserve(family.variables());
  double all_loads = 1;
  for (int agent = 0; agent < family.agents(); ++agent) {
    root.first_offer.push_back(size_of(root.offers));
    root.room.push_back(static_cast<int>(family.capacities()[agent]));
    for (int job = 0; job < jobs; ++job) {
      const Cost load = family.loads()[family.variable(agent, job)];
      if (load > root.room.back()) continue;
      root.offers.push_back({job, static_cast<int>(load), real(costs[family.variable(agent, job)])});
      all_loads += real(load);
    }
  }
  root.first_offer.push_back(size_of(root.offers));
  root.agent_of.assign(jobs, -1);
  root.open_jobs.resize(jobs);
  std::iota(root.open_jobs.begin(), root.open_jobs.end(), 0);

  // A job's first price is its second-least cost, at which just its cheapest agent wants it.
  std::vector<double> column(family.agents());
  for (int job = 0; job < jobs; ++job) {
    for (int agent = 0; agent < family.agents(); ++agent)
      column[agent] = real(costs[family.variable(agent, job)]);
    std::ranges::sort(column);
    root.prices.push_back(column[std::min(1, family.agents() - 1)]);
    ceiling_ += column.back();
    typical_cost_ += (column[family.agents() / 2] - column.front()) / jobs;
    magnitude_ += std::abs(column.front()) + std::abs(column.back());
  }
  typical_cost_ = std::max(typical_cost_, 1.0);
  first_fine_ = typical_cost_ * (size_of(root.offers) + 1) / all_loads;
  for (auto* by_job : {&takers_, &choices_, &last_taker_}) by_job->resize(jobs);
}

std::span<AgentKnapsack::Offer> AssignmentTree::offers_of(int agent) {
  const int first = node().first_offer[agent];
  return std::span(node().offers).subspan(first, node().first_offer[agent + 1] - first);
}

bool AssignmentTree::assign(int agent, int job) {
  const int variable = family_->variable(agent, job);
  node().agent_of[job] = agent;
  node().room[agent] -= static_cast<int>(family_->loads()[variable]);
  node().fixed_cost += costs_[variable];
  return node().room[agent] >= 0;
}

// Removes the offers that no longer stand, and assigns each job that has one left. False if one has none.
bool AssignmentTree::tidy_offers() {
  Node& here = node();
  for (bool assigned = true; assigned;) {
    for (const int job : here.open_jobs) choices_[job] = 0;
    int kept = 0;
    for (int agent = 0; agent < family_->agents(); ++agent) {
      const std::span<Offer> offers = offers_of(agent);
      here.first_offer[agent] = kept;
      for (const Offer& offer : offers) {
        if (offer.load == withdrawn || offer.load > here.room[agent] || here.agent_of[offer.job] >= 0)
          continue;
        ++choices_[offer.job];
        last_taker_[offer.job] = agent;
        here.offers[kept++] = offer;
      }
    }
    here.first_offer.back() = kept;
    here.offers.resize(kept);
    std::erase_if(here.open_jobs, [&here](int job) { return here.agent_of[job] >= 0; });
    assigned = false;
    for (const int job : here.open_jobs) {
      if (choices_[job] > 1) continue;
      if (choices_[job] == 0 || !assign(last_taker_[job], job)) return false;
      assigned = true;
    }
  }
  return true;
}

bool AssignmentTree::apply(const Decision& decision) {
  if (++depth_ == size_of(nodes_)) nodes_.emplace_back();
  node() = nodes_[depth_ - 1];
  const int agent = decision.variable / family_->jobs();
  const int job = decision.variable % family_->jobs();
  if (node().agent_of[job] >= 0) return (node().agent_of[job] == agent) == decision.is_up();
  const std::span<Offer> offers = offers_of(agent);
  const auto offer = std::ranges::find(offers, job, &Offer::job);
  if (offer == offers.end() || offer->load == withdrawn) return !decision.is_up();
  if (decision.is_up()) return assign(agent, job);
  offer->load = withdrawn;
  return true;
}

// The bound at the node's prices. Leaves in `takers_` how many agents took each job.
double AssignmentTree::relax(Budget& budget) {
  Node& here = node();
  lp::SafeSum bound;
  bound.add(real(here.fixed_cost));
  for (const int job : here.open_jobs) {
    bound.add(here.prices[job]);
    takers_[job] = 0;
  }
  bound.allow_for(magnitude_);
  Work work = 50 + 5 * size_of(here.open_jobs);
  for (int agent = 0; agent < family_->agents(); ++agent) {
    const std::span<Offer> offers = offers_of(agent);
    bound.add(-knapsack_.solve(offers, here.prices, here.room[agent], work));
    for (Offer& offer : offers) {
      takers_[offer.job] += static_cast<int>(offer.taken);
      offer.usage += 0.1F * (static_cast<float>(offer.taken) - offer.usage);
    }
  }
  budget.spend(work);
  return bound.at_least();
}

// Deflected subgradient steps towards a bound just past the cutoff. Leaves the best prices in the node.
double AssignmentTree::ascend(Pace pace, Budget& budget) {
  Node& here = node();
  constexpr double deflection = 0.75;
  constexpr double overshoot = 0.04;
  direction_.assign(family_->jobs(), 0);
  double best = -infinity;
  for (int step = 0, idle = 0; step < pace.steps; ++step) {
    const double value = relax(budget);
    if (value > best) {
      best = value;
      best_prices_ = here.prices;
      idle = 0;
    } else if (++idle == pace.patience) {
      pace.stride /= 2;
      idle = 0;
    }
    if (std::ceil(best) >= cutoff() || budget.exhausted() || pace.stride < 0.01) break;

    double length = 0;
    int misfits = 0;
    for (const int job : here.open_jobs) {
      misfits += std::abs(1 - takers_[job]);
      direction_[job] = deflection * direction_[job] + (1 - takers_[job]);
      length += direction_[job] * direction_[job];
    }
    if (misfits == 0) {
      offer_solution(taken_assignment());
      break;
    }
    const double target = std::min(cutoff() - 1 + overshoot * typical_cost_, best + 2 * typical_cost_);
    const double stride = pace.stride * (target - value) / std::max(length, 1.0);
    for (const int job : here.open_jobs) here.prices[job] += stride * direction_[job];
  }
  here.prices = best_prices_;
  return best;
}

// Each open job with the agent that has wanted it most, the last solve counting above all others.
std::vector<int> AssignmentTree::taken_assignment() {
  std::vector<int> agent_of = node().agent_of;
  std::vector<double> keenest(family_->jobs(), -infinity);
  for (int agent = 0; agent < family_->agents(); ++agent) {
    for (const Offer& offer : offers_of(agent)) {
      const double keenness = (offer.taken ? 2 : 0) + offer.usage -
                              1e-3 * std::tanh((offer.cost - node().prices[offer.job]) / typical_cost_);
      if (keenness <= keenest[offer.job]) continue;
      keenest[offer.job] = keenness;
      agent_of[offer.job] = agent;
    }
  }
  return agent_of;
}

void AssignmentTree::offer_solution(const std::vector<int>& agent_of) {
  Selection solution = family_->selection(agent_of);
  const Cost cost = total(costs_, solution);
  shortlist_->offer(std::move(solution), cost);
}

void AssignmentTree::repair(Budget& budget) {
  const Work before = budget.spent();
  std::vector<int> agent_of = taken_assignment();
  if (repair_assignment(*family_, costs_, first_fine_, agent_of, budget)) offer_solution(agent_of);
  repair_work_ += budget.spent() - before;
}

double AssignmentTree::tune_root(std::vector<double>& prices, Budget& budget) {
  if (!tidy_offers()) return infinity;
  if (!prices.empty()) {
    const double plain = relax(budget);
    node().prices.swap(prices);
    if (relax(budget) < plain) node().prices.swap(prices);
  }
  double best = ascend({30, 5, 1}, budget);
  if (std::ceil(best) < cutoff()) {
    repair(budget);
    best = ascend({300, 8, 1}, budget);
  }
  prices = node().prices;
  repair_work_ = 0;
  return best > ceiling_ ? infinity : std::ceil(best);
}

double AssignmentTree::bound(Budget& budget) {
  const Work before = budget.spent();
  budget.spend(200 + 10 * Work{size_of(node().offers)});
  if (!tidy_offers()) return infinity;
  bound_ = ascend({16, 4, 0.8}, budget);
  search_work_ += budget.spent() - before;
  if (std::ceil(bound_) < cutoff() && 20 * repair_work_ + work_per_millisecond < search_work_) repair(budget);
  return bound_ > ceiling_ ? infinity : std::ceil(bound_);
}

// Giving a job to one agent forces it into that knapsack and out of all the others.
int AssignmentTree::peg(Budget& budget) {
  Node& here = node();
  Work work = 10 * Work{size_of(here.offers)};
  loss_if_dropped_.assign(family_->jobs(), 0);
  for (int agent = 0; agent < family_->agents(); ++agent)
    knapsack_.measure_losses(offers_of(agent), here.prices, here.room[agent], work);
  for (const Offer& offer : here.offers) loss_if_dropped_[offer.job] += offer.loss_if_out;
  budget.spend(work);

  const double room = allowance(bound_, cutoff());
  const int before = size_of(here.offers);
  for (Offer& offer : here.offers) {
    if (offer.loss_if_in + loss_if_dropped_[offer.job] - offer.loss_if_out > room) offer.load = withdrawn;
  }
  dead_end_ = !tidy_offers();
  return before - size_of(here.offers);
}

std::optional<Split> AssignmentTree::branch(Budget& /*budget*/) {
  if (dead_end_) return std::nullopt;
  if (node().open_jobs.empty()) {
    offer_solution(node().agent_of);
    return std::nullopt;
  }
  int best = -1;
  double best_score = -infinity;
  bool up = true;
  for (int agent = 0; agent < family_->agents(); ++agent) {
    for (const Offer& offer : offers_of(agent)) {
      // An agent that keeps changing its mind about a job that pays well.
      const double score = offer.usage * (1 - offer.usage) * (node().prices[offer.job] - offer.cost);
      if (score <= best_score) continue;
      best_score = score;
      best = family_->variable(agent, offer.job);
      up = offer.usage > 0.3;
    }
  }
  return Split::on(best, up);
}

}  // namespace kugi
