// The nominal solver is dynamic programming over an expanding core (minknap; Pisinger, 1997). Start from the
// greedy packing, and work outwards from the critical item, alternately trying to add the next item and to
// remove the previous one. A state goes if another is no heavier and no less profitable, since the same
// changes suit both; or if its LP bound, in `is_promising`, is short of the profit wanted.
#include "problems/families/knapsack/knapsack.hpp"

#include <algorithm>
#include <numeric>

#include "engine/dense/nested_cores.hpp"
#include "problems/families/knapsack/pareto_list.hpp"

namespace kugi {
namespace {

class ExpandingCore {
 public:
  /// Returns a bound on the cost. That is short of the cutoff if the budget ran out or the list grew too
  /// long.
  double solve(const Knapsack& knapsack, std::span<const Cost> costs, SolutionPool& pool, Budget& budget) {
    constexpr std::size_t most_states = 200'000, most_changes = 4'000'000;  // some tens of megabytes
    capacity_ = knapsack.capacity();
    rank_items(knapsack, costs, budget);
    drop_unusable_room();
    const State greedy = pack_greedily();
    best_ = greedy;
    wanted_ = std::max(greedy.profit + 1, 1 - round_up(pool.cutoff().value()));
    const double dantzig_bound = -real(greedy.profit + most_gain_from(greedy));
    changes_.clear();
    states_.assign(1, greedy);

    while (!states_.empty() && (next_in_ < size_of(items_) || next_out_ >= 0)) {
      if (budget.exhausted() || states_.size() > most_states || changes_.size() > most_changes) break;
      if (next_in_ < size_of(items_)) expand(next_in_++, 1);
      if (next_out_ >= 0) expand(next_out_--, -1);
      budget.spend(Work{40} + 20 * Work{size_of(states_)});
    }
    pool.offer(best_selection(), -best_.profit);
    const bool finished = states_.empty() || (next_in_ == size_of(items_) && next_out_ < 0);
    return finished ? std::max(dantzig_bound, real(1 - wanted_)) : dantzig_bound;
  }

 private:
  struct Item {
    Cost weight, profit;
    int index;
  };
  struct State {
    Cost weight = 0, profit = 0;
    int last_change = -1;
  };
  struct Change {
    int rank, previous;
  };

  void rank_items(const Knapsack& knapsack, std::span<const Cost> costs, Budget& budget) {
    items_.clear();
    for (int item = 0; item < knapsack.variables(); ++item) {
      const Cost weight = knapsack.weights()[item];
      if (costs[item] < 0 && weight <= capacity_) items_.push_back({weight, -costs[item], item});
    }
    std::ranges::sort(items_, [](const Item& a, const Item& b) {
      return Wide{a.profit} * b.weight > Wide{b.profit} * a.weight;
    });
    budget.spend(50 * Work{size_of(items_)});
  }

  // The bounds would count on room that no sum of the weights can fill, as with even ones and an odd
  // capacity.
  void drop_unusable_room() {
    Cost divisor = 0;
    for (auto item = items_.begin(); item != items_.end() && divisor != 1; ++item) {
      divisor = std::gcd(divisor, item->weight);
    }
    if (divisor > 1) capacity_ -= capacity_ % divisor;
  }

  State pack_greedily() {
    State packing;
    for (critical_ = 0; critical_ < size_of(items_) && packing.weight + items_[critical_].weight <= capacity_;
         ++critical_) {
      packing.weight += items_[critical_].weight;
      packing.profit += items_[critical_].profit;
    }
    next_in_ = critical_;
    next_out_ = critical_ - 1;
    return packing;
  }

  // Dantzig's bound: see lp/continuous_knapsack.hpp.
  [[nodiscard]] Cost most_gain_from(const State& state) const {
    if (next_in_ == size_of(items_)) return 0;
    return static_cast<Cost>(Wide{capacity_ - state.weight} * items_[next_in_].profit /
                             items_[next_in_].weight);
  }

  // Room fills at best at the next item's rate, and excess is shed at best at the previous item's.
  [[nodiscard]] bool is_promising(const State& state) const {
    const int rank = state.weight <= capacity_ ? next_in_ : next_out_;
    if (rank < 0 || rank == size_of(items_)) return false;
    return Wide{capacity_ - state.weight} * items_[rank].profit >=
           Wide{wanted_ - state.profit} * items_[rank].weight;
  }

  // Merges the states with their changed copies. Both lists rise in weight and in profit.
  void expand(int rank, Cost sign) {
    const Cost weight = sign * items_[rank].weight;
    const Cost profit = sign * items_[rank].profit;
    merged_.clear();
    Cost profit_to_beat = -no_cost;
    for (std::size_t kept = 0, changed = 0; kept < states_.size() || changed < states_.size();) {
      const bool takes_change =
          kept == states_.size() ||
          (changed < states_.size() && states_[changed].weight + weight < states_[kept].weight);
      State state = states_[takes_change ? changed++ : kept++];
      if (takes_change) state = {state.weight + weight, state.profit + profit, state.last_change};
      if (state.profit <= profit_to_beat) continue;
      profit_to_beat = state.profit;
      const bool is_best = state.weight <= capacity_ && state.profit >= wanted_;
      if (!is_best && !is_promising(state)) continue;
      if (takes_change) {
        changes_.push_back({rank, state.last_change});
        state.last_change = size_of(changes_) - 1;
      }
      if (is_best) {
        best_ = state;
        wanted_ = state.profit + 1;
      }
      if (!merged_.empty() && merged_.back().weight == state.weight) merged_.pop_back();
      merged_.push_back(state);
    }
    KUGI_ASSERT(is_undominated(merged_));
    states_.swap(merged_);
  }

  [[nodiscard]] Selection best_selection() const {
    std::vector<bool> changed(items_.size(), false);
    for (int change = best_.last_change; change >= 0; change = changes_[change].previous) {
      changed[changes_[change].rank] = true;
    }
    Selection selection;
    for (int rank = 0; rank < size_of(items_); ++rank) {
      if ((rank < critical_) != changed[rank]) selection.push_back(items_[rank].index);
    }
    return selection;
  }

  Cost capacity_ = 0;
  Cost wanted_ = 0;          // the least profit that is of interest
  std::vector<Item> items_;  // by falling profit per weight
  int critical_ = 0, next_in_ = 0, next_out_ = 0;
  std::vector<State> states_, merged_;
  std::vector<Change> changes_;
  State best_;
};

class KnapsackOracle final : public BinaryOracle {
 public:
  explicit KnapsackOracle(const Knapsack& knapsack) : BinaryOracle(knapsack), knapsack_(knapsack) {}

 private:
  double search(std::span<const Cost> costs, const Query& query, SolutionPool& pool,
                Budget& budget) override {
    if (knapsack_.capacity() < 0) return infinity;
    // Dominance throws runners-up away, and a list takes memory. The dense search has neither fault.
    const double bound = query.keep == 1 ? core_.solve(knapsack_, costs, pool, budget) : -infinity;
    pool.check_bound(bound, "dynamic programming on a knapsack");
    if (pool.cutoff().prunes(bound)) return bound;
    const dense::Model model =
        dense::Model::from_rows(1, {costs, knapsack_.weights()}, {0, knapsack_.capacity()});
    return std::max(bound, dense::solve(model, pool, budget, query.threads));
  }

  const Knapsack& knapsack_;
  ExpandingCore core_;
};

}  // namespace

std::vector<lp::Row> Knapsack::rows() const { return {dense::linear_row(weights_, capacity_)}; }

std::unique_ptr<Oracle> Knapsack::make_oracle() const { return std::make_unique<KnapsackOracle>(*this); }

}  // namespace kugi
