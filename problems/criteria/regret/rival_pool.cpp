#include "problems/criteria/regret/rival_pool.hpp"

#include <algorithm>

namespace kugi::regret {

void RivalPool::add(const Solution& rival) {
  constexpr int most_members = 2000;
  const std::scoped_lock lock(mutex_);
  if (std::ranges::find(members_, rival, &Member::solution) != members_.end()) return;
  if (size_of(members_) < most_members) return members_.push_back({rival, ++clock_});
  *std::ranges::min_element(members_, {}, &Member::last_used) = {rival, ++clock_};
}

std::optional<Oracle::Found> RivalPool::cheapest(const RivalCosts& costs, WorkMeter& meter) {
  const std::scoped_lock lock(mutex_);
  Member* best = nullptr;
  double least = infinity;
  for (Member& member : members_) {
    if (const double cost = member.solution.quick_cost(costs.costs) - costs.saving(member.solution);
        cost < least) {
      least = cost;
      best = &member;
    }
  }
  if (best == nullptr) return std::nullopt;
  meter.spend(Work{size_of(members_)} *
              (4 + size_of(best->solution.support) / 2 + 10 * size_of(costs.kinks)));
  best->last_used = ++clock_;
  return Oracle::Found{best->solution, costs.of(best->solution)};
}

std::vector<Solution> RivalPool::all() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Solution> solutions;
  for (const Member& member : members_) solutions.push_back(member.solution);
  return solutions;
}

void RivalPool::note_in(const Run& run) const {
  const Bookmark bookmark = run.bookmark("rivals");
  if (!bookmark || run.is_part()) return;
  std::unique_lock lock(mutex_);
  std::vector<Member> members = members_;
  lock.unlock();
  std::ranges::sort(members, std::greater{}, &Member::last_used);
  std::vector<Solution> kept;
  for (int numbers = 0; Member & member : members) {
    numbers += size_of(member.solution.support) + size_of(member.solution.values);
    if (numbers <= most_learnt_numbers / 4) kept.push_back(std::move(member.solution));
  }
  bookmark.note("solutions", kept);
}

void RivalPool::recall_from(const Run& run) {
  const auto rivals = run.bookmark("rivals").recall<std::vector<Solution>>("solutions");
  const std::scoped_lock lock(mutex_);
  for (int place = 0; rivals && place < size_of(*rivals); ++place) {
    members_.push_back({(*rivals)[place], -place});
  }
}

}  // namespace kugi::regret
