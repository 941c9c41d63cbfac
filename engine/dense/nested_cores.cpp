#include "engine/dense/nested_cores.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "engine/dense/core_sampler.hpp"
#include "engine/pegging.hpp"
#include "lp/dense_simplex.hpp"

namespace kugi::dense {
namespace {

// The smallest cores are searched as one. It holds the LP's fractional items, one a row, and a few more.
constexpr int most_fractional_items = 12, spare_items = 10;
constexpr Work work_worth_sharing = work_per_millisecond / 2;  // among threads, going by the last core
// Random cores get a quarter of the work, while the nested ones are slow and hold a sliver of the items.
constexpr Work slow_core = work_per_millisecond;
constexpr int sliver = 50, work_per_sampling = 3;

class NestedCores {
 public:
  NestedCores(const Model& model, const Cutoff& cutoff, const OnSolution& on_solution, const Options& options)
      : model_(model),
        cutoff_(cutoff),
        on_solution_(on_solution),
        options_(options),
        matchers_(options.threads) {}

  double search(Budget& budget) {
    if (!solve_root(budget)) return infinity;
    fill_greedily();
    find_debug_rank();
    if (options_.proves_run) budget.run().raise_bound(std::min(root_bound(), cutoff_.value()));
    const int first_size =
        std::min(model_.items(), std::min(model_.rows(), most_fractional_items) + spare_items);
    if (options_.bookmark && !is_resumed_ && !budget.exhausted()) list_cores(first_size);
    for (int rank = first_size - 1; rank < model_.items(); ++rank) {
      const bool is_first = rank < first_size;
      if (!budget.run().is_part()) sample_cores(rank, budget);
      const double floor = is_first ? root_bound() : std::ceil(bound_with_flip(rank));
      if (options_.debug_solution && (is_first || debug_rank_ >= rank)) {
        options_.debug_solution->check_bound(floor, cutoff_.value(), "the bound of a core");
      }
      if (cutoff_.prunes(floor)) break;
      if (is_resumed_ && !bookmark_.has_open_section(rank)) continue;
      if (options_.proves_run) budget.run().raise_bound(floor);
      const double reached = search_below(is_first ? first_size : rank, !is_first, budget);
      if (cutoff_.prunes(reached)) continue;
      const double next_floor = rank + 1 < model_.items() ? std::ceil(bound_with_flip(rank + 1)) : infinity;
      return std::min(std::max(floor, reached), next_floor);
    }
    return cutoff_.value();
  }

  [[nodiscard]] double root_bound() const { return std::ceil(root_.value); }

 private:
  [[nodiscard]] double price(int rank) const { return std::abs(root_.reduced_costs[ranking_[rank]]); }
  [[nodiscard]] double bound_with_flip(int rank) const { return lp::sum_at_least(root_.value, price(rank)); }

  // A saved core means nothing without the ranking, which another machine might round otherwise.
  using Root = std::tuple<double, std::vector<double>, std::vector<int>>;

  void list_cores(int first_size) {
    std::vector<lp::Entry> cores{{first_size - 1, root_bound()}};
    for (int rank = first_size; rank < model_.items() && !cutoff_.prunes(cores.back().value); ++rank) {
      cores.push_back({rank, std::ceil(bound_with_flip(rank))});
    }
    const Root root{root_.value, root_.reduced_costs, ranking_};
    if (options_.bookmark.start_afresh(cutoff_.value(), packed(root), cores)) bookmark_ = options_.bookmark;
  }

  void recall_root() {
    is_resumed_ = options_.bookmark.can_take_up(cutoff_.value());
    if (!is_resumed_) return;
    bookmark_ = options_.bookmark;
    std::tie(root_.value, root_.reduced_costs, ranking_) = bookmark_.recall<Root>("set-up").value();
  }

  // False if the LP is infeasible.
  bool solve_root(Budget& budget) {
    const EpigraphLp relaxation(model_, false, budget);
    lp::DenseSimplex simplex(relaxation.program, budget);
    simplex.solve(budget, infinity);
    root_ = simplex.prove_bound(budget);
    root_values_ = simplex.values();
    if (root_.value >= relaxation.ceiling) return false;
    root_.value = lp::sum_at_least(root_.value, relaxation.floor);
    ranking_.resize(model_.items());
    std::iota(ranking_.begin(), ranking_.end(), 0);
    std::ranges::sort(ranking_, {}, [this](int item) { return std::abs(root_.reduced_costs[item]); });
    recall_root();
    base_room_ = model_.capacities;
    for (int item = 0; item < model_.items(); ++item) {
      is_favoured_.push_back(root_.reduced_costs[item] < 0);
      if (is_favoured_[item]) model_.pack(item, 1, base_room_);
    }
    budget.spend(Work{model_.items()} * (60 + 10 * model_.rows()));
    return true;
  }

  void find_debug_rank() {
    if (!options_.debug_solution) return;
    for (int rank = 0; rank < model_.items(); ++rank) {
      const int item = ranking_[rank];
      if ((options_.debug_solution->values[item] == 1) != is_favoured_[item]) debug_rank_ = rank;
    }
  }

  // In the columns of the core's LP.
  [[nodiscard]] std::optional<DebugSolution> debug_solution_in(std::span<const int> core_items,
                                                               const std::vector<bool>& is_taken) const {
    std::optional<DebugSolution> part = after_pegging(
        options_.debug_solution, core_items, selection_from(is_taken), cutoff_.value(), "pegging for a core");
    if (!part) return part;
    const double count = size_of(selection_from(part->values));
    part->values.insert(part->values.end(), {0, count});  // nothing branches on the objective's column
    return part;
  }

  // A first solution, for models in which taking nothing is feasible.
  void fill_greedily() {
    std::vector<int> order = ranking_;
    std::ranges::sort(order, {}, [this](int item) { return root_.reduced_costs[item]; });
    std::vector<Cost> room = model_.capacities;
    if (!model_.fits(room)) return;
    Selection taken;
    for (const int item : order) {
      const Cost before = model_.objective(room);
      model_.pack(item, 1, room);
      if (model_.fits(room) && (is_favoured_[item] || model_.objective(room) < before)) {
        taken.push_back(item);
      } else {
        model_.pack(item, -1, room);
      }
    }
    on_solution_(taken, model_.objective(room));
  }

  void sample_cores(int rank, Budget& budget) {
    if (last_core_work_ < slow_core || model_.items() < sliver * rank) return;
    if (!sampler_) sampler_.emplace(model_, root_values_);
    sampling_credit_ += last_core_work_ / work_per_sampling;
    while (sampling_credit_ > Work{} && !budget.exhausted() && !cutoff_.prunes(root_bound())) {
      const double room = allowance(root_.value, cutoff_.value());
      const auto too_dear = std::ranges::partition_point(
          ranking_, [&](int item) { return std::abs(root_.reduced_costs[item]) <= room; });
      const Work before = budget.spent();
      sampler_->search_one({ranking_.begin(), too_dear}, cutoff_, on_solution_, budget);
      sampling_credit_ += before - budget.spent();
    }
  }

  [[nodiscard]] Publication publication(int core_items, int flipped_rank, const Run& run) const {
    if (!options_.proves_run || !run.wants_details()) return {};
    const auto name_at = [this, &run](int rank) { return run.vocabulary().name_of(ranking_[rank]); };
    return {"a core of " + std::to_string(core_items) + " items" +
                (flipped_rank < 0 ? "" : ", with " + name_at(flipped_rank) + " flipped"),
            [=](int rank) { return rank < core_items ? name_at(rank) : "item count"; }};
  }

  // Searches over the items ranked below `rank`, with the item at `rank` flipped if so asked.
  double search_below(int rank, bool flip, Budget& budget) {
    std::vector<bool> is_taken = is_favoured_;
    std::vector<Cost> room = base_room_;
    if (flip) {
      is_taken[ranking_[rank]].flip();
      model_.pack(ranking_[rank], is_taken[ranking_[rank]] ? 1 : -1, room);
    }
    const double affordable = allowance(flip ? bound_with_flip(rank) : root_.value, cutoff_.value());
    int size = 0;
    while (size < rank && price(size) <= affordable) ++size;
    const std::span<const int> items = std::span(ranking_).first(size);
    budget.spend(Work{3000} + 15 * Work{size} * model_.rows());
    const int threads = last_core_work_ > work_worth_sharing ? size_of(matchers_) : 1;
    SearchOptions options{.publication = publication(size, flip ? rank : -1, budget.run())};
    options.bookmark = bookmark_;
    options.numbering = {.variables = size,
                         .is_one = [this](int place) -> bool { return is_favoured_[ranking_.at(place)]; },
                         .section = flip ? rank : rank - 1};
    if (options_.debug_solution && (flip ? debug_rank_ == rank : debug_rank_ < rank)) {
      options.debug_solution = debug_solution_in(items, is_taken);
    }
    const Work before = budget.spent();
    const double reached =
        search_core(model_, {items, std::move(is_taken), std::move(room)}, cutoff_, on_solution_,
                    std::span(matchers_).first(threads), std::move(options), budget);
    last_core_work_ = budget.spent() - before;
    return reached;
  }

  const Model& model_;
  const Cutoff& cutoff_;
  const OnSolution& on_solution_;
  Options options_;
  Bookmark bookmark_;  // once the cores are listed in it
  bool is_resumed_ = false;
  std::vector<MeetInTheMiddle> matchers_;
  lp::ProvenBound root_;
  std::vector<double> root_values_;
  std::vector<int> ranking_;
  std::vector<bool> is_favoured_;
  std::vector<Cost> base_room_;  // with every item at the bound that the LP favours
  Work last_core_work_;
  std::optional<CoreSampler> sampler_;
  Work sampling_credit_;
  int debug_rank_ = -1;  // the rank of the debug solution's dearest flip
};

}  // namespace

double solve(const Model& model, const Cutoff& cutoff, const OnSolution& on_solution, Budget& budget,
             const Options& options) {
  NestedCores cores(model, cutoff, on_solution, options);
  const double bound = cores.search(budget);
  return std::max(bound, cores.root_bound());
}

double solve(const Model& model, SolutionPool& pool, Budget& budget, int threads) {
  const OnSolution offer = [&pool](const Selection& solution, Cost cost) { pool.offer(solution, cost); };
  return solve(model, pool.cutoff(), offer, budget,
               {.threads = threads, .debug_solution = pool.debug_solution()});
}

}  // namespace kugi::dense
