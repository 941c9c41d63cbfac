// The option table. Each entry becomes a member of `Settings` or `FileSettings`, and a flag of the same name
// with hyphens; its check and its help follow from it too. To add an option, add an entry at the end of
// KUGI_METHOD_OPTIONS or KUGI_MORE_FILE_OPTIONS: programs rely on the members' order.
//
// An entry is OPTION(type, name, default, what the help calls its value, what is allowed, help). What is
// allowed is `any()`, `at_least(a)`, `between(a, b)` or `one_of(words...)`. A bool is written "on" or "off",
// or is a flag that turns it on if its value has no name.
// A value whose name ends in "..." is a list, with commas.
// A "TIME" is in seconds, and its text may have units, as in 1h30m. The text of a "SHARE" may be a
// percentage. A value that is called "CSV" is the path of a table, which the command line lets no output
// replace.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// clang-format off
#define KUGI_RUN_OPTIONS(OPTION) \
  OPTION(std::string, method, "auto", "M", any(), \
         "Interval costs: fix, ds, ids-h, ids-b, cs, bd, bc, and bb for tours. maxmin-kp: bb, peg, " \
         "virtual-peg. minmax-ap: surrogate, peg. mps and lp: bc, textbook, enumerate.") \
  OPTION(std::optional<double>, time_limit, {}, "TIME", at_least(0), \
         "Wall-clock time for everything: seconds, or such as 500ms, 5m or 1h30m.") \
  OPTION(std::optional<std::int64_t>, node_limit, {}, "N", at_least(0), \
         "Stop after N nodes, counted over all searches.") \
  OPTION(double, gap, 0, "SHARE", at_least(0), "Stop at this relative gap, such as 0.01 or 1%.") \
  OPTION(std::optional<double>, target, {}, "V", any(), \
         "Stop at a solution as good as V. This never prunes or steers.") \
  OPTION(int, threads, 1, "N", between(1, most_threads), "Threads on one instance.") \
  OPTION(std::uint64_t, seed, 1, "K", any(), "Seed of the random choices.")

#define KUGI_METHOD_OPTIONS(OPTION) \
  OPTION(std::string, scenario, "mid", "S", one_of("mid", "low", "high"), "For fix: the costs to solve for.") \
  OPTION(int, radius, 1, "R", between(1, 1'000'000), \
         "For ids-h: the least Hamming distance from earlier solutions.") \
  OPTION(double, core_threshold, 1e-4, "E", between(0, 1), \
         "For cs: the LP value at which a variable joins the core.") \
  OPTION(std::string, x_model, "dfj", "M", one_of("dfj", "mtz", "gg"), \
         "For ds, ids-h and ids-b on tours: how subtours are forbidden.") \
  OPTION(std::string, y_model, "gg", "M", one_of("gg", "mtz"), "The same for the rival.") \
  OPTION(std::string, multipliers, "paper", "S", one_of("paper", "subgradient", "cutting-plane", "equal"), \
         "For bb, peg, virtual-peg and surrogate: how the scenarios' weights are found. The papers bisect " \
         "for two scenarios, and else use subgradients.") \
  OPTION(std::string, virtual_bound, "paper", "B", one_of("paper", "counting"), \
         "For virtual-peg: the bound of its pegging test.") \
  OPTION(std::string, pegging, "improved", "T", one_of("improved", "ordinary"), \
         "For peg on minmax-ap: the pegging test.") \
  OPTION(bool, presolve, true, "on|off", any(), "For a model: presolve, probing and restarts.") \
  OPTION(bool, cuts, true, "on|off", any(), "For a model: cutting planes.") \
  OPTION(bool, heuristics, true, "on|off", any(), \
         "For a model: feasibility jump and pump, and neighbourhood search.") \
  OPTION(std::string, surrogates, "prune", "M", one_of("prune", "none", "test"), \
         "For enumerate: whether surrogate constraints are tested, and their LP's value prunes too.") \
  OPTION(DepthSchedule, surrogate_interval, (DepthSchedule{{0, 2}}), "D", any(), \
         "For enumerate: levels between LPs. '3,6:1' is 3, and 1 from depth 6 on.") \
  OPTION(std::string, branching, "combined", "R", one_of("combined", "feasibility", "infeasibility", "cost"), \
         "For enumerate: the branching rule.") \
  OPTION(double, alpha_ratio, 1, "A", between(0, 1e12), \
         "For enumerate: the weight of cost in the combined rule.") \
  OPTION(bool, explanation, true, "on|off", any(), \
         "For a model with cost estimates: add the worst scenario and the midpoint plan to the result. " \
         "For an infeasible model: add constraints that conflict. Both take more solves.") \
  OPTION(std::string, without, {}, "T,T...", any_techniques(), \
         "For a model: single techniques to leave out.") \
  OPTION(std::optional<int>, plans, {}, "K", between(1, 1000), \
         "List the K best plans that differ in their integer variables.") \
  OPTION(std::string, node_order, "depth", "O", one_of("depth", "best", "breadth"), \
         "For textbook: which open node is next.") \
  OPTION(std::string, branch_on, "first", "R", one_of("first", "most-fractional"), \
         "For textbook: which fractional variable is split.") \
  OPTION(int, root_cuts, 0, "N", between(0, 100), "For textbook: add up to N cuts before branching.") \
  OPTION(bool, pivots, false, "", any(), \
         "For textbook: --explain and the tree page show the simplex method at every node, pivot by pivot.") \
  OPTION(std::string, bound, {}, "NAME", any(), \
         "In place of a method: the procedure of 'kugi bound' that drives the search.")

#define KUGI_FILE_OPTIONS(OPTION) \
  OPTION(std::string, format, {}, "F", any(), \
         "mmr-kp, mmr-mkp, mmr-scp, mmr-gap, mmr-bip, mmr-tsp, maxmin-kp, minmax-ap, mps, lp, tsplib or " \
         "edges. Detected if not given.") \
  OPTION(std::string, intervals, {}, "CSV", any(), \
         "For an MPS or LP model: minimise the maximum regret. Columns variable, low, high; " \
         "a CSV or .xlsx file.") \
  OPTION(std::string, scenarios, {}, "CSV", any(), \
         "For an MPS or LP model: optimise the worst scenario. Columns variable, then one each; " \
         "a CSV or .xlsx file.") \
  OPTION(std::string, criterion, {}, "C", any_criterion(), \
         "What is optimised. By default, the regret with intervals and the worst case with scenarios.") \
  OPTION(std::string, graph, {}, "G", one_of("path", "tree", "tour", "assignment"), \
         "What to find in a table of edges. Columns from, to, then cost, or low, high, or one per scenario.") \
  OPTION(std::string, from, {}, "NODE", any(), "For --graph path: where it starts.") \
  OPTION(std::string, to, {}, "NODE", any(), "For --graph path: where it ends.") \
  OPTION(bool, undirected, false, "", any(), \
         "For a path or a tour: each edge goes both ways, at one cost.") \
  OPTION(std::string, sheet, {}, "NAME", any(), \
         "For a table in an .xlsx workbook: its sheet. By default, the only one that has a table.")

#define KUGI_MORE_FILE_OPTIONS(OPTION) \
  OPTION(std::optional<UncertaintyBudget>, budget, {}, "G", at_least(0), \
         "For the worst case of intervals: how many costs may go wrong at once, such as 3, 2.5 or 10%. " \
         "By default, all.") \
  OPTION(std::string, coefficients, {}, "CSV", any(), \
         "For an MPS or LP model: plans must stay feasible when these are off. Columns row, variable, " \
         "low, high; a CSV or .xlsx file.") \
  OPTION(std::optional<UncertaintyBudget>, row_budget, {}, "G", at_least(0), \
         "How many coefficients of each row may be off at once, such as 3, 2.5 or 10%. By default, all.") \
  OPTION(std::optional<double>, tail, {}, "SHARE", between(0, 1), \
         "For cvar: the share of the worst outcomes whose mean counts. By default, 0.1.")
// clang-format on

namespace kugi {

/// A larger number is likelier a typing error than a machine.
inline constexpr int most_threads = 1024;

/// From each depth of a tree on, a positive number of levels. It starts at depth 0.
using DepthSchedule = std::map<int, int>;

/// How many uncertain numbers may go wrong at once. A fraction lets one more go that part of the way.
struct UncertaintyBudget {
  UncertaintyBudget(double count = 0, bool in_percent = false) : amount(count), is_percentage(in_percent) {}

  double amount;
  bool is_percentage;  ///< Of the numbers that are uncertain.
};

/// An entry of the table, for a program that lists the options or has some of its own.
struct Option {
  std::string name;             ///< As the flag has it, such as "time-limit".
  std::string value{};          ///< What the help calls its value.
  std::string help{};           ///< Without the range, the choices and the default.
  std::string default_value{};  ///< Empty if it has none.
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices{};  ///< Empty unless it takes one of a few words.

  /// `text` as a value of this option. Throws an InputError if it is not an integer within the range.
  [[nodiscard]] int integer(std::string_view text) const;
};

}  // namespace kugi
