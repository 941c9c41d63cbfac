#include "engine/mip/components.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/disjoint_sets.hpp"
#include "lp/safe_bound.hpp"

namespace kugi::mip {
namespace {

struct Component {
  std::vector<int> columns, rows;
  Model model;  // while its solver is at work
  std::unique_ptr<Solver> solver;
  Result result{.is_paused = true};
  double doubt = 0;  // how far its optimum may be below its objective
  Bookmark bookmark;

  [[nodiscard]] bool is_solved() const { return result.status == lp::Status::optimal; }
  [[nodiscard]] int size() const { return size_of(columns) + size_of(rows); }
};

// Smallest first. Those with no integer count as one, since an LP loses nothing by that.
std::vector<Component> components_of(const Model& model) {
  DisjointSets sets(model.columns());
  for (const lp::Row& row : model.program.rows) {
    if (row.entries.empty()) return {};
    for (const lp::Entry entry : row.entries) sets.unite(entry.index, row.entries.front().index);
  }
  std::vector<int> number_of(model.columns(), 0);
  int count = 1;
  for (const int column : selection_from(model.integer)) {
    if (int& number = number_of[sets.find(column)]; number == 0) number = count++;
  }
  std::vector<Component> components(count);
  for (int column = 0; column < model.columns(); ++column) {
    components[number_of[sets.find(column)]].columns.push_back(column);
  }
  for (int row = 0; row < size_of(model.program.rows); ++row) {
    components[number_of[sets.find(model.program.rows[row].entries.front().index)]].rows.push_back(row);
  }
  if (components.front().columns.empty()) components.erase(components.begin());
  std::ranges::stable_sort(components, {}, &Component::size);
  return components;
}

class ComponentStage {
 public:
  ComponentStage(std::vector<Component> components, PresolveChain& chain, Incumbent& incumbent,
                 const Options& options)
      : components_(std::move(components)),
        chain_(chain),
        whole_(chain.last()),
        incumbent_(incumbent),
        options_(options),
        start_(chain.in_last_model(incumbent.point())),
        places_(whole_.model.columns()) {
    for (const Component& each : components_) {
      for (int place = 0; place < size_of(each.columns); ++place) places_[each.columns[place]] = place;
    }
    for (Component& each : components_) {
      each.bookmark = options.search.bookmark.child(static_cast<int>(&each - components_.data()));
      const auto solved = each.bookmark.recall<Solved>("solved");
      if (!solved) continue;
      each.result = {.status = lp::Status::optimal};
      std::tie(each.result.solution, each.result.objective, each.result.bound, each.doubt) = *solved;
    }
  }

  [[nodiscard]] StageOutcome run(Budget& budget, Work allowed) {
    constexpr Work longest_turn = 200 * work_per_millisecond;
    const Work pause_at = budget.spent() + allowed;
    const bool may_restart = !budget.run().is_part();
    const auto is_solved = [](const Component& each) { return each.is_solved(); };
    for (;; turn_ = std::min(2 * turn_, longest_turn)) {
      for (int waiting = size_of(components_); Component & each : components_) {
        if (--waiting == 0 && may_restart &&
            std::all_of(components_.begin(), components_.end() - 1, is_solved)) {
          return restart_from(each, budget);
        }
        if (!each.result.is_paused || budget.exhausted()) continue;
        // The largest may have to start again, so it is only kept going.
        take_turn(each, waiting == 0 ? turn_ / 4 : turn_, std::max(0.1, 1.0 / (waiting + 1)), budget);
        if (each.result.status == lp::Status::infeasible) return closed_at(infinity, budget);
        if (!each.is_solved() && !each.result.is_paused && !budget.has_stopped()) return {.is_void = true};
      }
      offer_solutions(budget);
      const double bound = bound_of(components_);
      if (options_.search.proves_run) budget.run().raise_bound(std::min(bound, incumbent_.cutoff().value()));
      if (incumbent_.cutoff().prunes(bound)) return closed_at(bound, budget);
      if (budget.exhausted() || budget.spent() >= pause_at) return {.bound = bound, .is_paused = true};
    }
  }

 private:
  using Solved = std::tuple<Point, double, double, double>;

  [[nodiscard]] StageOutcome closed_at(double bound, Budget& budget) const {
    const double cutoff = incumbent_.cutoff().value();
    publish_closed_root(bound, cutoff, options_.search.publication, "one component at a time", budget.run());
    return {.bound = cutoff};
  }

  [[nodiscard]] Model model_of(const Component& component) const {
    Model part;
    for (const int column : component.columns) {
      part.add_column(whole_.model.program.columns[column], whole_.model.integer[column]);
    }
    for (const int row : component.rows) {
      part.add_row(whole_.model.program.rows[row]);
      for (lp::Entry& entry : part.program.rows.back().entries) entry.index = places_[entry.index];
    }
    return part;
  }

  [[nodiscard]] static Point part_of(const Point& point, const Component& component) {
    Point part;
    for (const int column : component.columns) part.push_back(point[column]);
    return part;
  }

  [[nodiscard]] std::optional<DebugSolution> debug_solution_in(const Component& component,
                                                               const Model& part) const {
    if (!whole_.debug_solution) return std::nullopt;
    Point values = part_of(whole_.debug_solution->values, component);
    const double objective = part.objective(values);
    return DebugSolution{std::move(values), objective, whole_.debug_solution->tolerance};
  }

  void take_turn(Component& component, Work turn, double time_share, Budget& budget) {
    // Their tolerances add up, and must stay within the whole model's.
    const double tolerance_share = options_.tolerance_share / (4 * size_of(components_));
    if (!component.solver) {
      component.model = model_of(component);
      Options options{.threads = options_.threads,
                      .search = {.debug_solution = debug_solution_in(component, component.model),
                                 .bookmark = component.bookmark},
                      .techniques = options_.techniques,
                      .tries_plain_first = !component.bookmark.has_branched(),
                      .is_heuristic = true,
                      .seed = options_.seed,
                      .tolerance_share = tolerance_share};
      if (!start_.empty()) options.start = part_of(start_, component);
      component.solver = std::make_unique<Solver>(component.model, options);
      budget.spend(Work{20'000} + 30 * Work{component.model.size()});
    }
    const Budget::Slice slice(budget, unlimited_work, time_share);
    component.result = component.solver->run(budget, turn);
    if (!component.is_solved()) return;
    if (!component.model.is_counted_exactly(component.result.objective)) {
      component.doubt = component.model.objective_tolerance(*component.result.solution, tolerance_share);
    }
    const Result& result = component.result;
    // A part has proved nothing of its own component.
    if (component.bookmark.is_partial()) budget.run().halt(Stop::part_finished);
    if (!budget.run().is_part()) {
      component.bookmark.note("solved",
                              Solved{*result.solution, result.objective, result.bound, component.doubt});
      component.bookmark.forget();
    }
    component.solver.reset();
    component.model = {};
  }

  // With the offset.
  [[nodiscard]] double bound_of(std::span<const Component> components) const {
    lp::SafeSum sum;
    sum.add_exact(whole_.model.offset);
    for (const Component& each : components) {
      sum.add_exact(each.result.bound);
      sum.allow(each.doubt);
    }
    return whole_.model.is_counted_exactly(sum.at_least()) ? std::ceil(sum.at_least()) : sum.at_least();
  }

  void offer_solutions(Budget& budget) {
    Point point(whole_.model.columns());
    for (const Component& each : components_) {
      if (!each.result.solution) return;
      for (const int column : each.columns) point[column] = (*each.result.solution)[places_[column]];
    }
    const double objective = whole_.model.objective(point);
    if (objective < incumbent_.objective()) {
      incumbent_.offer_restored(chain_.restore(std::move(point), budget), objective, budget);
    }
  }

  StageOutcome restart_from(const Component& largest, Budget& budget) {
    offer_solutions(budget);
    const std::span<const Component> solved(components_.begin(), components_.end() - 1);
    Presolved rest{.model = model_of(largest), .original_column = largest.columns};
    rest.model.offset = bound_of(solved);
    for (const Component& each : solved) {
      for (const int column : each.columns) {
        rest.eliminations.push_back({column, (*each.result.solution)[places_[column]], {}});
      }
    }
    // The offset is only a lower bound, so the solution keeps the objective that it had.
    rest.debug_solution = whole_.debug_solution;
    if (rest.debug_solution) rest.debug_solution->values = part_of(rest.debug_solution->values, largest);
    StageOutcome outcome{.bound = bound_of(components_), .restart = rest.model};
    chain_.push(std::move(rest));
    return outcome;
  }

  std::vector<Component> components_;
  PresolveChain& chain_;
  const Presolved& whole_;
  Incumbent& incumbent_;
  const Options& options_;
  Point start_;
  std::vector<int> places_;  // by column: its number in its component
  Work turn_ = 10 * work_per_millisecond;
};

}  // namespace

StageRunner make_component_stage(PresolveChain& chain, Incumbent& incumbent, const Options& options) {
  if (!options.techniques.uses(Technique::components) || chain.last().is_unchanged) return nullptr;
  std::vector<Component> components = components_of(chain.last().model);
  if (components.size() < 2) return nullptr;
  return std::bind_front(&ComponentStage::run,
                         std::make_shared<ComponentStage>(std::move(components), chain, incumbent, options));
}

}  // namespace kugi::mip
