#include "problems/oracle.hpp"

#include <algorithm>

namespace kugi {

Oracle::Answer Oracle::solve(const Query& query, Budget& budget) {
  Shortlist shortlist(query.wish, query.watcher);
  if (query.start != nullptr) shortlist.offer(*query.start, total(query.costs, *query.start));
  Cost all_savings = 0;
  for (const Cost cost : query.costs) all_savings += std::min<Cost>(cost, 0);
  budget.spend(500 + size_of(query.costs));

  const auto is_satisfied = [&] { return shortlist.true_cutoff() == -infinity; };
  const double reached = is_satisfied() ? -infinity : search(query, shortlist, budget);
  Answer answer{shortlist.solutions(), all_savings, reached >= shortlist.true_cutoff() && !is_satisfied()};
  // A search that was told to stop has pruned nodes that it knows nothing about.
  if (!is_satisfied()) {
    answer.bound = std::max(all_savings, round_up(std::min(reached, shortlist.true_cutoff())));
  }
  if (!answer.solutions.empty()) answer.bound = std::min(answer.bound, answer.solutions.front().cost);
  return answer;
}

}  // namespace kugi
