#include "engine/dense/core_ladder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/pegging.hpp"
#include "engine/search.hpp"

namespace kugi::dense {
namespace {

class Ladder {
 public:
  Ladder(const Model& model, const Cutoff& cutoff, const Tree::OnSolution& on_solution, int threads)
      : model_(model), cutoff_(cutoff), on_solution_(on_solution), matchers_(threads) {}

  double climb(Budget& budget) {
    if (!solve_root(budget)) return cutoff_.value();
    fill_greedily();
    const int first_rung = std::min(model_.items(), std::min(model_.rows(), 12) + 10);
    for (int rung = first_rung - 1; rung < model_.items(); ++rung) {
      const bool is_first = rung < first_rung;
      const double floor = std::ceil(root_.value + (is_first ? 0 : price(rung)));
      if (cutoff_.prunes(floor)) break;
      const double reached = search_rung(is_first ? first_rung : rung, !is_first, budget);
      if (cutoff_.prunes(reached)) continue;
      const double next_floor =
          rung + 1 < model_.items() ? std::ceil(root_.value + price(rung + 1)) : infinity;
      return std::min(std::max(floor, reached), next_floor);
    }
    return cutoff_.value();
  }

  [[nodiscard]] double root_bound() const { return std::ceil(root_.value); }

 private:
  [[nodiscard]] double price(int rank) const { return std::abs(root_.reduced_costs[ranking_[rank]]); }
  [[nodiscard]] bool is_favoured(int item) const { return root_.reduced_costs[item] < 0; }

  // False if the LP is infeasible.
  bool solve_root(Budget& budget) {
    lp::Program program{{}, model_.linear_rows()};
    Cost ceiling = 0;
    for (const Cost cost : model_.costs) {
      program.columns.push_back({real(cost), 0, 1});
      ceiling += std::max<Cost>(cost, 0);
    }
    lp::DenseSimplex simplex(program);
    simplex.solve(budget, infinity);
    root_ = simplex.prove_bound(budget);
    ranking_.resize(model_.items());
    std::iota(ranking_.begin(), ranking_.end(), 0);
    std::ranges::sort(ranking_, {}, [this](int item) { return std::abs(root_.reduced_costs[item]); });
    base_room_ = model_.capacities;
    for (int item = 0; item < model_.items(); ++item) {
      if (!is_favoured(item)) continue;
      base_cost_ += model_.costs[item];
      add_weights(base_room_, item, -1);
    }
    budget.spend(Work{model_.items()} * (60 + 10 * model_.rows()));
    return root_.value <= real(ceiling);
  }

  void add_weights(std::vector<Cost>& room, int item, Cost sign) const {
    for (int row = 0; row < model_.rows(); ++row) room[row] += sign * model_.weights_of(item)[row];
  }

  // A first solution, for models in which taking nothing is feasible.
  void fill_greedily() {
    std::vector<int> order = ranking_;
    std::ranges::sort(order, {}, [this](int item) { return root_.reduced_costs[item]; });
    std::vector<Cost> room = model_.capacities;
    const auto fits = [&room] { return std::ranges::all_of(room, [](Cost left) { return left >= 0; }); };
    if (!fits()) return;
    Selection taken;
    for (const int item : order) {
      if (model_.costs[item] >= 0) continue;
      add_weights(room, item, -1);
      if (fits()) {
        taken.push_back(item);
      } else {
        add_weights(room, item, 1);
      }
    }
    on_solution_(taken, total(model_.costs, taken));
  }

  // Searches over the items ranked below `rank`, with the item at `rank` flipped if so asked.
  double search_rung(int rank, bool flip, Budget& budget) {
    Model core{{}, {}, base_room_};
    Cost offset = base_cost_;
    const auto set_aside = [&](int item, Cost sign) {
      offset += sign * model_.costs[item];
      add_weights(core.capacities, item, -sign);
    };
    if (flip) set_aside(ranking_[rank], is_favoured(ranking_[rank]) ? -1 : 1);
    const double room = allowance(root_.value + (flip ? price(rank) : 0), cutoff_.value());
    while (core.items() < rank && price(core.items()) <= room) {
      const int item = ranking_[core.items()];
      if (is_favoured(item)) set_aside(item, -1);
      core.costs.push_back(model_.costs[item]);
      core.weights.insert(core.weights.end(), model_.weights_of(item).begin(), model_.weights_of(item).end());
    }
    budget.spend(3000 + 15 * Work{size_of(core.weights)});

    const Tree::OnSolution on_core_solution = [&](const Selection& in_core, Cost cost) {
      Selection solution;
      for (const int place : in_core) solution.push_back(ranking_[place]);
      for (int place = core.items(); place < model_.items(); ++place) {
        if (is_favoured(ranking_[place]) != (flip && place == rank)) solution.push_back(ranking_[place]);
      }
      on_solution_(solution, cost);
    };
    // Threads only pay on a rung that takes a while, and the last rung tells how long that is.
    const int threads = last_rung_work_ > work_per_millisecond / 2 ? size_of(matchers_) : 1;
    std::vector<Tree> trees;
    trees.reserve(threads);
    for (int thread = 0; thread < threads; ++thread)
      trees.emplace_back(core, offset, cutoff_, on_core_solution, matchers_[thread]);
    const Work before = budget.spent();
    const double reached = Search(std::span(trees), cutoff_).run(budget).bound;
    last_rung_work_ = budget.spent() - before;
    return reached;
  }

  const Model& model_;
  const Cutoff& cutoff_;
  const Tree::OnSolution& on_solution_;
  std::vector<FlipMatcher> matchers_;
  lp::ProvenBound root_;
  std::vector<int> ranking_;
  std::vector<Cost> base_room_;  // with every item at the bound that the LP favours
  Cost base_cost_ = 0;
  Work last_rung_work_ = 0;
};

}  // namespace

double solve(const Model& model, const Cutoff& cutoff, const Tree::OnSolution& on_solution, Budget& budget,
             int threads) {
  Ladder ladder(model, cutoff, on_solution, threads);
  const double bound = ladder.climb(budget);
  return std::max(bound, ladder.root_bound());
}

double solve(const Model& model, Shortlist& shortlist, Budget& budget, int threads) {
  const Tree::OnSolution offer = [&shortlist](const Selection& solution, Cost cost) {
    shortlist.offer(solution, cost);
  };
  return solve(model, shortlist.cutoff(), offer, budget, threads);
}

}  // namespace kugi::dense
