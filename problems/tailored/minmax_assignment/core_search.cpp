#include "problems/tailored/minmax_assignment/core_search.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "engine/mip/solve.hpp"
#include "engine/pegging.hpp"
#include "engine/search.hpp"
#include "engine/virtual_pegging.hpp"
#include "lp/random.hpp"
#include "problems/tailored/minmax_assignment/core_tree.hpp"

namespace kugi::minmax {
namespace {

class CoreSearch {
 public:
  CoreSearch(const Surrogate& surrogate, const Selection& arcs, const Settings& options, double most_cells)
      : most_cells_(most_cells),
        surrogate_(surrogate),
        arcs_(arcs),
        threads_(options.threads),
        random_(options.seed) {}

  void run(Budget& budget) {
    Run& run = budget.run();
    const Bookmark bookmark = run.bookmark("core tree");
    RisingGuess guesses({1}, bookmark);
    for (double bound = std::ceil(surrogate_.bound()); !budget.exhausted() && !run.stopped();
         run.finish_iteration()) {
      const Work before = budget.spent();
      Cutoff guess(guesses.next(bound, run.cutoff().value()));
      const Core core = core_below(guess.value(), budget);
      const SearchOptions options{
          .publication = publication(core, run),
          .debug_solution = after_pegging(run.debug_solution(), core.variable, core.set_aside, guess.value(),
                                          "pegging for a core"),
          .bookmark = bookmark,
          .numbering = {.lasting = core.variable,
                        .is_one = [&core](int arc) { return std::ranges::count(core.set_aside, arc) > 0; }}};
      if (2.0 * core.graph.size() * core.graph.arcs() > most_cells_) {
        bound = search_sparsely(core, guess, options, budget);
      } else {
        bound = search_exactly(core, guess, options, budget);
      }
      run.raise_bound(bound);
      if (!guess.prunes(bound) && !budget.exhausted()) {
        return note_left_open("a core of the assignment", budget);
      }
      guesses.record_effort(budget.spent() - before);
    }
  }

 private:
  // The arcs whose cheapest cycle keeps the bound below `guess`. Their prices are kept for `improve`.
  Core core_below(double guess, Budget& budget) {
    double limit = allowance(surrogate_.bound(), guess);
    Selection near;
    const auto is_matched = [this](int arc) {
      return surrogate_.hungarian().column_of_row()[arc / surrogate_.size()] == arc % surrogate_.size();
    };
    std::ranges::copy_if(arcs_, std::back_inserter(near),
                         [&](int arc) { return surrogate_.reduced_cost(arc) <= limit || is_matched(arc); });
    Core wide(surrogate_.problem(), near);
    std::vector<double> costs;
    const double base = wide.weigh(surrogate_.multipliers(), costs);
    lp::Hungarian hungarian(wide.graph.size());
    if (hungarian.solve(wide.graph, costs, budget) != lp::Status::optimal) return wide;
    limit = allowance(base + hungarian.bound() - surrogate_.error(), guess);  // these duals are new
    CyclePrices cycles;
    const std::vector<double>& prices =
        cycles.compute(wide.graph, costs, hungarian, limit, wide.graph.size(), budget);
    priced_.clear();
    for (const int arc : wide.set_aside) priced_.push_back({arc, 0});
    for (int arc = 0; arc < wide.graph.arcs(); ++arc) {
      if (prices[arc] <= std::max(limit, 0.0)) priced_.push_back({wide.variable[arc], prices[arc]});
    }
    std::ranges::sort(priced_, {}, &lp::Entry::index);
    return {surrogate_.problem(), selection_of(priced_)};
  }

  [[nodiscard]] static Publication publication(const Core& core, const Run& run) {
    return {"a core of " + std::to_string(core.graph.arcs()) + " arcs, under a guessed cutoff",
            [&core, &run](int arc) { return run.vocabulary().name_of(core.variable[arc]); }};
  }

  double search_exactly(const Core& core, Cutoff& guess, const SearchOptions& options, Budget& budget) {
    std::vector<CoreTree> trees;
    trees.emplace_back(surrogate_, core, guess, budget);
    while (size_of(trees) < threads_ && budget.admit_set_up(size_of(core.costs))) {
      trees.push_back(trees.front());
    }
    Search<CoreTree> search(trees, guess, options);
    constexpr Work first_turn = 50 * work_per_millisecond;  // an easy core needs no heuristic
    constexpr int search_per_heuristic = 3;                 // the proof comes first
    for (Work turn = first_turn;; turn += turn / 2) {
      const SearchOutcome outcome = search.run(budget, turn);
      if (outcome.complete || budget.exhausted()) return outcome.bound;
      improve(guess, turn / search_per_heuristic, budget);
    }
  }

  // For a core too large for a tableau: general branch-and-cut on its epigraph.
  double search_sparsely(const Core& core, Cutoff& guess, SearchOptions options, Budget& budget) {
    const int arcs = core.graph.arcs();
    mip::Model model = mip::Model::binary(
        arcs, std::vector<lp::Row>(2 * static_cast<std::size_t>(core.graph.size()), {{}, 1, 1}));
    for (int row = 0; row < core.graph.size(); ++row) {
      for (int arc = core.graph.first_arc[row]; arc < core.graph.first_arc[row + 1]; ++arc) {
        model.program.rows[row].entries.push_back({arc, 1});
        model.program.rows[core.graph.size() + core.graph.column[arc]].entries.push_back({arc, 1});
      }
    }
    model.add_column({1, std::floor(surrogate_.bound()), guess.value()}, false);
    for (int scenario = 0; scenario < core.scenarios(); ++scenario) {
      lp::Row row{{{arcs, -1}}, -infinity, -core.base[scenario]};
      for (int arc = 0; arc < arcs; ++arc) row.entries.push_back({arc, core.costs_of(arc)[scenario]});
      model.add_row(std::move(row));
    }
    mip::Hooks hooks{.sees_integers_only = true};
    hooks.lazy_rows = [&](const mip::Point& point, Budget& own) {
      surrogate_.problem().offer(core.solution(selection_from(std::span(point).first(arcs))), "tree",
                                 own.run());
      guess.lower_to(own.run().cutoff().value());
      return std::vector<lp::Row>{};
    };
    if (options.debug_solution) options.debug_solution->values.push_back(options.debug_solution->objective);
    return mip::search(model, guess, hooks, budget, std::move(options), threads_);
  }

  // Searches cores made of the incumbent and a random choice of cheap arcs, as large as can just be solved.
  void improve(Cutoff& exact_guess, Work work, Budget& budget) {
    constexpr double least_price_share = 0.2;         // so that chance does not make the dearest arcs cheap
    constexpr double growth = 1.15, shrinkage = 0.9;  // these balance where nearly half the cores are solved
    const Work until = budget.spent() + work;
    while (budget.spent() < until && !budget.exhausted()) {
      std::vector<lp::Entry> drawn = priced_;
      for (lp::Entry& arc : drawn) arc.value *= least_price_share + random_.unit();
      const int count = std::min(size_of(drawn), surrogate_.size() + static_cast<int>(extra_arcs_));
      std::nth_element(drawn.begin(), drawn.begin() + count - 1, drawn.end(),
                       [](lp::Entry a, lp::Entry b) { return a.value < b.value; });
      Selection arcs = selection_of(std::span(drawn).first(count));
      for (const int arc : selection_of(budget.run().best()->nonzeros)) arcs.push_back(arc);
      std::ranges::sort(arcs);
      arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());

      const Core core(surrogate_.problem(), arcs);
      Cutoff incumbent(budget.run().cutoff().value());
      CoreTree tree(surrogate_, core, incumbent, budget);
      extra_arcs_ *= Search(tree, incumbent).run(budget, work / 2).complete ? growth : shrinkage;
      extra_arcs_ = std::min(extra_arcs_, 1.0 * size_of(priced_));
      exact_guess.lower_to(incumbent.value());
    }
  }

  double most_cells_;
  const Surrogate& surrogate_;
  const Selection& arcs_;
  int threads_;
  Random random_;
  std::vector<lp::Entry> priced_;
  double extra_arcs_ = 100;  // beyond a matching's, in the next random core
};

}  // namespace

void search_cores(const Surrogate& surrogate, const Selection& arcs, const Settings& options, Budget& budget,
                  double most_cells) {
  CoreSearch(surrogate, arcs, options, most_cells).run(budget);
}

}  // namespace kugi::minmax
