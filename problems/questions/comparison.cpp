// Each criterion in turn gets an equal share of the time that is left, so what an easy one saves goes to the
// harder ones after it. A plan is measured as soon as it is found, so a stop leaves a full table.
#include "problems/questions/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "kugi/error.hpp"
#include "problems/criteria/budget/protection.hpp"
#include "problems/criteria/cvar/cvar.hpp"
#include "problems/questions/contrast.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace comparing {
namespace {

using Figure = Comparison::Figure;

/// A plan that was found or given.
struct Entry {
  Plan plan;
  Solution solution;
  bool was_found = false;
  std::vector<std::string> given_as{};
};

/// A criterion, and what is known under it.
struct Column {
  Comparison::Criterion facts;
  LoadedInstance posed;
  std::vector<Figure> figures{};  ///< By entry.
  std::optional<int> found{};     ///< The entry that its own search found.
  double seconds_given = -1;      ///< To its longest search, if it has had one.
  std::optional<std::string> message{};
  bool is_refused = false;

  /// Less is better.
  [[nodiscard]] double loss(int entry) const { return (facts.maximised ? -1 : 1) * figures[entry].value; }
  [[nodiscard]] bool is_open() const {
    return !is_refused && (seconds_given < 0 || facts.stopped_by == "time-limit");
  }
  /// Keeps whichever figure says more.
  void learn(int entry, const Figure& figure) {
    const bool is_tighter = (facts.maximised ? -1 : 1) * figure.value < loss(entry);
    if (!figures[entry].exact && (figure.exact || is_tighter)) figures[entry] = figure;
  }
};

// A, ..., Z, AA, AB and so on.
std::string letters_for(int place) {
  constexpr int alphabet = 26;
  return (place < alphabet ? "" : letters_for(place / alphabet - 1)) +
         static_cast<char>('A' + place % alphabet);
}

int uncertain_among(const Instance& instance, const Selection& variables) {
  return static_cast<int>(std::ranges::count_if(variables, [&instance](int variable) {
    return instance.costs.front()[variable] != instance.costs.back()[variable];
  }));
}

class Comparer {
 public:
  Comparer(const LoadedInstance& loaded, const ComparisonSettings& wanted, const Settings& settings,
           const Limits& limits)
      : loaded_(loaded),
        instance_(loaded.criterion->instance()),
        wanted_(wanted),
        settings_(settings),
        clock_(limits) {
    settings_.method = "auto";
    settings_.bound.clear();
    settings_.explanation = false;
    settings_.debug_solution.reset();
    settings_.plans.reset();
  }

  Comparison run() {
    for (const auto& [name, plan] : wanted_.plans) add_given(name, plan);
    if (instance_.uncertainty == Uncertainty::intervals) {
      constexpr int usual_searches = 7;
      add_midpoint();
      search(columns_.front(), usual_searches);  // first, since its plan says which budgets matter
    }
    // The default comes last, as the regret of intervals takes by far the longest.
    std::vector<CriterionListing> listings = criteria_for(instance_.uncertainty);
    std::ranges::reverse(listings);
    for (const CriterionListing& listing : listings) add_columns(listing);
    // A search that was cut short starts again, if the others have left it much more time.
    for (int pass = 0; pass < 2; ++pass) {
      auto left = std::ranges::count_if(columns_, &Column::is_open);
      for (Column& column : columns_) {
        if (column.is_open()) search(column, static_cast<int>(left--));
      }
    }
    measure(share_for_searching, true);
    return conclude();
  }

 private:
  static constexpr double share_for_searching = 0.9;  // of the time that is left

  [[nodiscard]] double seconds_left() {
    const double used = clock_.poll();
    return clock_.stopped() ? 0 : std::max(0.0, clock_.limits().seconds - used);
  }

  int add(const Plan& plan) {
    const Family& family = loaded_.family();
    Entry entry{{}, family.interpret(plan)};
    entry.plan = family.describe(entry.solution);
    for (int place = 0; place < size_of(entries_); ++place) {
      if (entries_[place].solution == entry.solution) return place;
      if (contrast::differ_by_rounding(entries_[place].plan, entry.plan)) return place;
    }
    entries_.push_back(std::move(entry));
    return size_of(entries_) - 1;
  }

  void add_given(const std::string& name, const Plan& plan) {
    if (const auto violation = loaded_.family().violation(loaded_.family().interpret(plan))) {
      comparison_.rejected.push_back({name, *violation});
    } else {
      entries_[add(plan)].given_as.push_back(name);
    }
  }

  void leave_out(const std::string& name, const InputError& error) {
    comparison_.notes.push_back(fmt::format("{} is left out: {}", name, error.what()));
  }

  [[nodiscard]] LoadedInstance posed(Instance instance, std::string_view criterion,
                                     const CriterionParameters& parameters) const {
    instance.parameters = parameters;
    LoadedInstance loaded = pose(loaded_.format, std::move(instance), criterion);
    loaded.obstacle = loaded_.obstacle;
    return loaded;
  }

  // The midpoints are nominal costs from which none may stray.
  void add_midpoint() {
    Instance centred = instance_;
    centred.nominal = {instance_.summed_costs()};
    for (double& cost : centred.nominal.costs) cost /= 2;
    columns_.push_back({{"midpoint"}, posed(std::move(centred), "", {.budget = 0})});
  }

  void add_budgets(std::string_view criterion, int uncertain) try {
    for (const double budget : budgets_below(uncertain)) {
      columns_.push_back({{fmt::format("budget {:.12g}", budget), budget, {}, instance_.scale.sign < 0},
                          posed(instance_, criterion, {budget})});
    }
  } catch (const InputError& error) {
    leave_out("every budget", error);
  }

  void add_columns(const CriterionListing& listing) try {
    Comparison::Criterion facts{std::string(listing.name)};
    if (listing.parameter == "tail") facts.tail = instance_.parameters.tail.value_or(cvar::default_tail);
    if (listing.parameter == "budget") {
      const int uncertain = uncertain_among(instance_, all_variables(loaded_.family()));
      add_budgets(listing.name, uncertain);
      facts.budget = uncertain;
      facts.maximised = instance_.scale.sign < 0;
    }
    columns_.push_back({facts, posed(instance_, listing.name, {.tail = facts.tail})});
  } catch (const InputError& error) {
    leave_out(std::string(listing.name), error);
  }

  // With a budget of 0, which is what protection is priced against.
  [[nodiscard]] std::set<double> budgets_below(int uncertain) const {
    std::set<double> budgets{0};
    for (const UncertaintyBudget& budget : wanted_.budgets) {
      budgets.insert(budgeted::count_of(budget, uncertain));
    }
    budgets.insert(budgeted::count_of(instance_.parameters.budget, uncertain));
    if (wanted_.budgets.empty()) {
      const std::optional<int> plan = columns_.front().found;
      const int nonzeros =
          plan ? std::max(1, uncertain_among(instance_, entries_[*plan].solution.support)) : uncertain;
      for (const double parts : {10, 4, 2}) budgets.insert(std::ceil(nonzeros / parts));
    }
    budgets.erase(budgets.lower_bound(uncertain), budgets.end());
    return budgets;
  }

  // The best plan so far. Which way is better is known for a budget, and else only from a first search.
  [[nodiscard]] std::optional<int> start_for(const Column& column) const {
    if (entries_.empty() || !(column.facts.budget || column.found)) return std::nullopt;
    int best = 0;
    for (int entry = 1; entry < size_of(entries_); ++entry) {
      if (column.loss(entry) < column.loss(best)) best = entry;
    }
    return best;
  }

  [[nodiscard]] std::string stopped_by() {
    return *run_method(loaded_.format, "", clock_, [](Budget& /*budget*/) {}).stopped_by;
  }

  void search(Column& column, int searches_left) try {
    constexpr double share_for_measuring = 0.4;  // of one search's
    if (is_infeasible_) return;
    measure(share_for_measuring / searches_left, false);
    const double seconds = seconds_left() * share_for_searching / searches_left;
    if (column.is_refused || seconds <= 2 * column.seconds_given) return;
    column.seconds_given = seconds;
    const std::optional<int> start = start_for(column);
    if (start && clock_.stopped()) {
      column.facts.stopped_by = column.facts.stopped_by.value_or(stopped_by());
      return;
    }
    if (wanted_.on_search && !clock_.stopped()) wanted_.on_search(column.facts.name);
    settings_.start = start ? std::optional(entries_[*start].plan) : std::nullopt;
    const Limits& limits = clock_.limits();
    Run run({seconds, limits.nodes, limits.gap, {}, limits.cancel}, settings_.listeners);
    if (clock_.stopped()) run.halt(clock_.stop());
    record(solve(column.posed, settings_, run), column);
  } catch (const InputError& error) {
    column.is_refused = true;
    leave_out(column.facts.name, error);
  }

  void record(const Result& result, Column& column) {
    Comparison::Criterion& facts = column.facts;
    facts.maximised = result.maximised;
    facts.status = result.status;
    facts.stopped_by = result.stopped_by;
    if (!facts.bound || (result.bound && (*result.bound < *facts.bound) == facts.maximised)) {
      facts.bound = result.bound;
    }
    column.message = result.message;
    is_infeasible_ = result.status == "infeasible";
    if (!result.solution) return;
    column.found = add(*result.solution);
    entries_[*column.found].was_found = true;
    measure(0, false);
    column.learn(*column.found, {*result.objective, result.objective_exact});
  }

  Figure evaluate(Column& column, int entry, const Limits& limits) {
    try {
      Run run(limits);
      Budget budget(run);
      const Evaluation evaluation =
          column.posed.criterion->evaluate(entries_[entry].solution, settings_.threads, budget);
      return {evaluation.objective, evaluation.exact};
    } catch (const InputError& error) {
      column.is_refused = true;
      leave_out(column.facts.name, error);
    } catch (const std::bad_alloc&) {
      clock_.halt(Stop::memory_limit);
    }
    return {column.facts.maximised ? -infinity : infinity, false};
  }

  // Most figures take no search, so each first gets a moment, even after a stop. Those that are then inexact
  // divide `share` of the time: once while the searches go on, and again at the end.
  void measure(double share, bool is_the_end) {
    constexpr double moment = 0.005;  // seconds
    for (Column& column : columns_) {
      for (int entry = size_of(column.figures); entry < size_of(entries_) && !column.is_refused; ++entry) {
        column.figures.push_back(evaluate(column, entry, {.seconds = moment}));
      }
    }
    if (share == 0) return;
    std::vector<std::pair<Column*, int>> inexact;
    for (Column& column : columns_) {
      for (int entry = 0; entry < size_of(column.figures) && !column.is_refused; ++entry) {
        const bool is_first_try = tried_.emplace(column.facts.name, entry).second;
        if (!column.figures[entry].exact && (is_first_try || is_the_end)) {
          inexact.emplace_back(&column, entry);
        }
      }
    }
    const double deadline = clock_.seconds() + share * seconds_left();
    for (int left = size_of(inexact); const auto& [column, entry] : inexact) {
      const double seconds = std::min(seconds_left(), deadline - clock_.seconds()) / left--;
      if (seconds <= moment) continue;
      const Limits& limits = clock_.limits();
      column->learn(entry, evaluate(*column, entry, {seconds, limits.nodes, 0, {}, limits.cancel}));
    }
  }

  // Marks the best figures, and returns the entry that stands for the criterion. Of several that tie, it is
  // the first that was found, so that criteria which can agree on a plan do.
  std::optional<int> choose_best(Column& column) {
    constexpr double rounding = 1e-9, solver_tolerance = 1e-6;  // as shares of a figure
    Comparison::Criterion& facts = column.facts;
    if (column.message) comparison_.notes.push_back(fmt::format("{}: {}", facts.name, *column.message));
    double least = infinity;
    for (int entry = 0; entry < size_of(entries_); ++entry) least = std::min(least, column.loss(entry));
    if (facts.status == "unbounded" || (least == infinity && !column.found)) return std::nullopt;
    const double tie = least + (instance_.is_integral ? 0 : rounding * std::abs(least));
    std::optional<int> best;
    for (int entry = 0; entry < size_of(entries_); ++entry) {
      if (column.loss(entry) > tie) continue;
      column.figures[entry].is_best = true;
      if (!best || (entries_[entry].was_found && !entries_[*best].was_found)) best = entry;
    }
    const double own = column.found ? column.loss(*column.found) : infinity;
    const double tolerance = instance_.is_integral ? rounding : solver_tolerance;
    // A plan that beats a proved optimum shows a fault, and the proof is withdrawn.
    if (facts.status == "optimal" && own - least > tolerance * std::max(1.0, std::abs(own))) {
      facts.bound.reset();
      facts.stopped_by = "numerical";
    } else if (facts.status == "optimal") {
      // No plan is below the optimum, so one that is no higher is exactly there.
      for (Figure& figure : column.figures) figure.exact = figure.exact || figure.is_best;
      return best;
    }
    facts.status = "feasible";
    if (column.found && own > tie) outdone_.push_back(facts.name);
    return best;
  }

  // Only the plans that stand for a criterion are kept, in the criteria's order, and then the user's.
  void list_plans() {
    std::vector<int> kept;
    const auto place_of = [&kept](int entry) {
      if (std::ranges::count(kept, entry) == 0) kept.push_back(entry);
      return static_cast<int>(std::ranges::find(kept, entry) - kept.begin());
    };
    for (Column& column : columns_) {
      if (const std::optional<int> best = choose_best(column)) column.facts.plan = place_of(*best);
      comparison_.criteria.push_back(column.facts);
    }
    for (int entry = 0; entry < size_of(entries_); ++entry) {
      if (!entries_[entry].given_as.empty()) place_of(entry);
    }
    for (const int entry : kept) {
      Comparison::Candidate candidate{letters_for(size_of(comparison_.plans)),
                                      std::move(entries_[entry].plan), entries_[entry].given_as};
      for (const Column& column : columns_) candidate.figures.push_back(column.figures[entry]);
      comparison_.plans.push_back(std::move(candidate));
    }
  }

  [[nodiscard]] std::string status() const {
    const auto count = [this](const char* status) {
      return std::ranges::count(comparison_.criteria, status, &Comparison::Criterion::status);
    };
    if (is_infeasible_) return "infeasible";
    if (count("unbounded") == size_of(columns_)) return "unbounded";
    if (count("unbounded") + count("optimal") == size_of(columns_)) return "optimal";
    return comparison_.plans.empty() ? "unknown" : "feasible";
  }

  Comparison conclude() {
    std::erase_if(columns_, [](const Column& column) { return column.is_refused; });
    if (instance_.uncertainty == Uncertainty::scenarios) std::ranges::reverse(columns_);
    if (!is_infeasible_) list_plans();
    if (loaded_.obstacle) comparison_.notes.push_back(*loaded_.obstacle);
    if (!outdone_.empty()) {
      comparison_.notes.push_back(fmt::format(
          "for {}, the search ended without a plan as good as another here, which is shown instead",
          fmt::join(outdone_, ", ")));
    }
    comparison_.status = status();
    comparison_.format = loaded_.format;
    comparison_.maximised = instance_.scale.sign < 0;
    contrast::add_variables(loaded_.family(), comparison_);
    contrast::add_outcomes(instance_, settings_.seed, comparison_);
    comparison_.seconds = clock_.seconds();
    return std::move(comparison_);
  }

  const LoadedInstance& loaded_;
  const Instance& instance_;
  const ComparisonSettings& wanted_;
  Settings settings_;
  Run clock_;
  std::vector<Entry> entries_;
  std::vector<Column> columns_;
  std::set<std::pair<std::string, int>> tried_;  ///< The figures that have had their first share of time.
  std::vector<std::string> outdone_;             ///< The criteria whose own plan is not their best.
  bool is_infeasible_ = false;
  Comparison comparison_;
};

}  // namespace
}  // namespace comparing

Comparison compare(const LoadedInstance& loaded, const ComparisonSettings& wanted, const Settings& settings,
                   const Limits& limits) {
  constexpr int most_budgets = 20;  // more would not fit the table
  const Uncertainty uncertainty = loaded.criterion->instance().uncertainty;
  if (uncertainty == Uncertainty::none) {
    throw InputError(
        "the costs are certain, so every criterion has the same plan; compare needs intervals or scenarios, "
        "which a model gets from --intervals or --scenarios");
  }
  if (uncertainty == Uncertainty::scenarios && !wanted.budgets.empty()) {
    throw InputError("--budgets needs interval costs, and these are listed scenarios");
  }
  if (size_of(wanted.budgets) > most_budgets) {
    throw InputError(fmt::format("--budgets takes at most {} budgets", most_budgets));
  }
  return comparing::Comparer(loaded, wanted, settings, limits).run();
}

}  // namespace kugi
