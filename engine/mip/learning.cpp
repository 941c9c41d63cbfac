// Each node, trial or dive that fails leaves a nogood (conflicts/analysis.hpp), so that the same failure
// needs no LP in another part of the tree.
#include <utility>

#include "engine/mip/branch_and_cut.hpp"

namespace kugi::mip {

void BranchAndCut::learn_from_propagation(Budget& budget) {
  if (learns() && domain_.depth() > 0 && analysis_.analyse_propagation(domain_, budget)) keep_nogood();
}

// Follows `prove_bound`.
void BranchAndCut::learn_from_lp(Budget& budget) {
  if (!learns() || domain_.depth() == 0 || !cutoff_->prunes(rounded(proven_bound()))) return;
  if (analysis_.analyse_lp(domain_, lp_.simplex(), room_below_cutoff(proven_bound()), budget)) keep_nogood();
}

void BranchAndCut::keep_nogood() {
  constexpr int most_kept = 10'000;                  // for a search that no longer comes back to the root
  const int longest = 20 + size_of(integers_) / 20;  // a longer one hardly ever applies again
  if (debug_solution_ != nullptr) check_nogood(*debug_solution_, analysis_.nogood(), cutoff_->value());
  conflict_counts_.bump(analysis_.involved());
  if (size_of(analysis_.nogood()) <= longest && domain_.nogoods().size() < most_kept) {
    domain_.learn(analysis_.nogood(), analysis_.levels());
  }
}

Numbers BranchAndCut::learnt() const {
  return packed(std::pair(pseudocosts_.summary(), lp_.likeliest_cuts(most_learnt_numbers / 2)));
}

void BranchAndCut::relearn(const Numbers& numbers) {
  if (std::exchange(has_relearnt_, true)) return;
  auto [pseudocosts, cuts] = unpacked<std::pair<Pseudocosts::Summary, NodeLp::AgedCuts>>(numbers);
  pseudocosts_.adopt(pseudocosts);
  lp_.add_to_pool(std::move(cuts));
}

}  // namespace kugi::mip
