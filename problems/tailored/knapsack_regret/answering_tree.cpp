// Exact min-max regret for the knapsack. Items are decided in a fixed order. The rival packs the decided ones
// as well as it can, from a list that grows by one item a level, and answers the others by each of a few
// rules. docs/bounds.md has the proofs.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "problems/criteria/regret/pricing.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/families/knapsack/knapsack.hpp"
#include "problems/tailored/knapsack_regret/answering_rule.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

constexpr const char* answering_tree_name = "answering tree";

/// What all threads share.
struct Tables {
  Tables(const Knapsack& knapsack, const regret::Problem& problem, Budget& budget)
      : capacity(knapsack.capacity()),
        incumbent(selection_of(budget.run().best()->nonzeros)),
        debug_solution(budget.run().debug_solution()) {
    // An item that cannot profit is never worth taking, for x or the rival.
    for (int index = 0; index < problem.variables(); ++index) {
      const IntervalItem item{index, knapsack.weights()[index], static_cast<Cost>(-problem.high[index]),
                              static_cast<Cost>(-problem.low[index])};
      if (item.weight > capacity || item.high <= 0) continue;
      items.push_back(item);
      heaviest = std::max(heaviest, item.weight);
    }
    const double price = -regret::Pricing(problem).relax(incumbent, budget).multipliers.front();
    // First come the items that the rival is least sure about, which it needs for a tight packing, and the
    // heavy ones, which let it make up for whatever the rule leaves.
    constexpr double weight_power = 5;                             // so weight counts for far more than doubt
    constexpr double least_certainty = 0.01, least_weight = 1e-3;  // a zero in either would hide the other
    const double typical_profit = price * real(capacity) / problem.variables();
    std::ranges::sort(items, {}, [&](const IntervalItem& item) {
      const double cost = price * real(item.weight);
      const double certainty = std::abs(std::min(real(item.high) - cost, cost - real(item.low)));
      return (certainty + least_certainty * typical_profit) /
             std::pow(real(item.weight) + least_weight, weight_power);
    });
    keep_saved_order(budget.run().bookmark(answering_tree_name));
    constexpr int most_packings = 2'500'000;                // over all depths: 40 MB for each kind of list
    constexpr int least_length = 16, most_length = 20'000;  // every node passes over its lists
    longest_list = std::clamp(most_packings / (size_of(items) + 1), least_length, most_length);
    // Different parts of the tree have different best prices. Long lists leave memory for one rule only.
    constexpr int most_items_for_three_rules = 150;
    constexpr double price_spread = 0.03;
    std::vector factors{1.0, 1 + price_spread, 1 - price_spread};
    if (size_of(items) > most_items_for_three_rules) factors.resize(1);
    for (const double factor : factors) {
      rules.emplace_back(items, capacity, price * factor, longest_list * 2 / (1 + size_of(factors)), budget);
    }
  }

  // The order follows the incumbent, and a saved tree has decided its items in an earlier one.
  void keep_saved_order(const Bookmark& bookmark) {
    std::vector<int> order;
    for (const IntervalItem& item : items) order.push_back(item.index);
    order = bookmark.recall<std::vector<int>>("order").value_or(order);
    bookmark.note("order", order);
    std::map<int, int> place_of;
    for (const int index : order) place_of.emplace(index, size_of(place_of));
    std::ranges::sort(items, {}, [&](const IntervalItem& item) { return place_of.at(item.index); });
  }

  // `a` is no heavier than `b`, and more profitable in every scenario. Then no best solution has b without a.
  // The debug solution need not be a best one, so it is spared.
  [[nodiscard]] bool dominates(const IntervalItem& a, const IntervalItem& b) const {
    return a.weight <= b.weight && a.low > b.high &&
           !(debug_solution && debug_solution->values[b.index] > debug_solution->values[a.index]);
  }

  Cost capacity;
  Selection incumbent;
  const std::optional<DebugSolution>& debug_solution;
  std::vector<IntervalItem> items;
  Cost heaviest = 0;
  int longest_list = 0;
  std::vector<AnsweringRule> rules;
};

class AnsweringTree {
 public:
  AnsweringTree(std::shared_ptr<const Tables> tables, const regret::Evaluator& evaluator)
      : tables_(std::move(tables)),
        evaluator_(evaluator.problem(), evaluator.pool()),
        nodes_(tables_->items.size() + 1) {
    nodes_[0] = {{{0, 0}}, std::vector<AnsweringRule::Window>(tables_->rules.size()), tables_->capacity};
  }

  double bound(Budget& budget) {
    Node& node = nodes_[depth_];
    const Cost cutoff = round_up(budget.run().cutoff().value());
    const int rules = size_of(tables_->rules);
    Cost best = -no_cost;
    for (int step = 0, first = node.best_rule; step < rules && best < cutoff; ++step) {
      const int rule = (first + step) % rules;
      const Cost regret = tables_->rules[rule].bound({depth_, node.room, node.profit, node.rival},
                                                     node.windows[rule], cutoff, work_);
      if (regret > best) node.best_rule = rule;
      best = std::max(best, regret);
    }
    budget.spend(std::exchange(work_, {}));
    if (best < cutoff) trim_rival(node);
    return real(best);
  }

  std::optional<Split> branch(Budget& budget) {
    gave_up_ = false;
    if (depth_ < size_of(tables_->items)) {
      const int index = tables_->items[depth_].index;
      return Split::on(index, std::ranges::binary_search(tables_->incumbent, index));
    }
    Selection solution;
    for (int place = 0; place < depth_; ++place) {
      if (nodes_[place + 1].took_last) solution.push_back(tables_->items[place].index);
    }
    std::ranges::sort(solution);
    gave_up_ = !evaluator_.challenge(solution, "tree", budget).is_settled(budget.run());
    return std::nullopt;
  }

  [[nodiscard]] bool gave_up() const { return gave_up_; }

  bool apply(const Decision& decision) {
    const int place = depth_++;
    const IntervalItem& item = tables_->items[place];
    KUGI_ASSERT(decision.variable == item.index);
    const Node& parent = nodes_[place];
    Node& node = nodes_[depth_];
    const bool takes = node.took_last = decision.is_up();
    node.room = parent.room - (takes ? item.weight : 0);
    if (node.room < 0 || is_dominated(place, takes)) return false;
    node.profit = parent.profit + (takes ? item.low : 0);
    node.best_rule = parent.best_rule;
    node.windows = parent.windows;
    for (int rule = 0; rule < size_of(node.windows); ++rule) {
      if (!takes || !tables_->rules[rule].opposes(place)) continue;
      node.windows[rule].least -= item.weight;
      node.windows[rule].most -= item.weight;
    }
    extend(parent.rival, {item.weight, takes ? item.low : item.high}, tables_->capacity, node.rival);
    work_ += Work{100 + 6 * size_of(node.rival)};
    thin(node.rival, tables_->longest_list, Thinning::keep_achievable);
    return true;
  }

  void undo() { --depth_; }

 private:
  struct Node {
    ParetoList rival;
    std::vector<AnsweringRule::Window> windows;  // by rule
    Cost room = 0, profit = 0;
    int best_rule = 0;
    bool took_last = false;
  };

  [[nodiscard]] bool is_dominated(int place, bool takes) const {
    const IntervalItem& item = tables_->items[place];
    for (int earlier = 0; earlier < place; ++earlier) {
      const IntervalItem& other = tables_->items[earlier];
      if (nodes_[earlier + 1].took_last != takes &&
          (takes ? tables_->dominates(other, item) : tables_->dominates(item, other))) {
        return true;
      }
    }
    return false;
  }

  // Packings far from any room that the rival may come to have are rarely of use further down. The empty one
  // stays.
  void trim_rival(Node& node) const {
    if (depth_ == 0) return;
    Cost least = no_cost;
    Cost most = -no_cost;
    for (int rule = 0; rule < size_of(node.windows); ++rule) {
      const Cost room = tables_->rules[rule].rival_room(depth_);
      least = std::min(least, room + node.windows[rule].least);
      most = std::max(most, room + std::min(node.windows[rule].most, node.room));
    }
    const Cost margin = 2 * tables_->heaviest;
    node.rival.resize(1 + std::max(0, last_within(node.rival, most + margin)));
    node.rival.erase(node.rival.begin() + 1,
                     node.rival.begin() + std::max(1, last_within(node.rival, least - margin)));
  }

  std::shared_ptr<const Tables> tables_;
  regret::Evaluator evaluator_;
  std::vector<Node> nodes_;  // by depth
  int depth_ = 0;
  Work work_;
  bool gave_up_ = false;
};

std::unique_ptr<regret::Prover> make_answering_prover(const regret::Evaluator& evaluator, Budget& budget) {
  constexpr int most_items = 5000;  // beyond this, the lists are too short to bound well
  constexpr int jump_after = 300;   // a jump rebuilds a list at every level
  const auto& knapsack = dynamic_cast<const Knapsack&>(evaluator.problem().family);
  if (knapsack.variables() > most_items) return nullptr;
  const auto tables = std::make_shared<const Tables>(knapsack, evaluator.problem(), budget);
  std::vector<AnsweringTree> copies;
  for (int thread = 0; thread < evaluator.threads(); ++thread) copies.emplace_back(tables, evaluator);
  return std::make_unique<regret::TreeProver<AnsweringTree>>(
      std::move(copies), budget.run().cutoff(),
      SearchOptions{true,
                    {"the least regret, bounded by a rival that answers"},
                    jump_after,
                    budget.run().debug_solution(),
                    NodeOrder::plunging,
                    budget.run().bookmark(answering_tree_name),
                    {knapsack.variables()}});
}

}  // namespace

regret::Tailoring knapsack_regret() {
  return {.make_prover = make_answering_prover,
          .prover_name = "answering-rival",
          .prover_idea = "a rival that answers each undecided item"};
}

}  // namespace kugi
