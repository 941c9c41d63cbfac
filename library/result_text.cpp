// A result or an evaluation as people read it: the verdict, then the decisions, then the reasons.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "engine/types.hpp"
#include "library/screen.hpp"
#include "library/wording.hpp"
#include "problems/catalogue.hpp"
#include "problems/families/plan.hpp"

namespace kugi {
namespace {

using library::number_text;
using library::Screen;
using library::ShortList;

void add_named(ShortList& list, const std::string& name, double value) {
  list.add([&] { return fmt::format("{}={:.10g}", library::printable(name), value); });
}

ShortList numbers_list(const std::vector<double>& values, const std::vector<std::string>& names) {
  ShortList list;
  for (int place = 0; place < size_of(values); ++place) {
    if (!names.empty()) add_named(list, names[place], values[place]);
    if (names.empty()) list.add([&] { return number_text(values[place]); });
  }
  return list;
}

bool is_integer_at(const Plan& plan, int place) { return plan.is_integer.empty() || plan.is_integer[place]; }

void add_plan(const Plan& plan, Screen& screen) {
  ShortList decisions;
  ShortList amounts;
  for (const int index : plan.indices) decisions.add([index] { return std::to_string(index); });
  for (const auto& edge : plan.edges) decisions.add([&] { return library::to_words(edge); });
  for (int place = 0; place < size_of(plan.values); ++place) {
    add_named(is_integer_at(plan, place) ? decisions : amounts, plan.values[place].first,
              plan.values[place].second);
  }
  const bool has_amounts = !amounts.empty();
  const bool has_decisions = !decisions.empty();
  screen.skip_line();
  if (has_decisions || !has_amounts) {
    screen.add(plan.kind == Plan::Kind::values ? "decisions" : name_of(plan.kind), std::move(decisions),
               true);
  }
  if (has_amounts) screen.add("amounts", std::move(amounts), !has_decisions);
}

template <class Member>
void add_set_changes(ShortList& changes, const std::vector<Member>& from, const std::vector<Member>& to,
                     auto in_words) {
  for (const auto& [sign, listed, other] : {std::tuple("+", &to, &from), {"-", &from, &to}}) {
    const std::set<Member> others(other->begin(), other->end());
    const std::string mark = sign;
    for (const Member& member : *listed) {
      if (!others.contains(member)) changes.add([&] { return mark + in_words(member); });
    }
  }
}

void add_value_changes(ShortList& changes, const Plan& from, const Plan& to, bool of_integers) {
  std::map<std::string_view, double> old_values(from.values.begin(), from.values.end());
  for (int place = 0; place < size_of(to.values); ++place) {
    const auto& [name, value] = to.values[place];
    const auto old = old_values.extract(name);
    if (is_integer_at(to, place) == of_integers && value != (old ? old.mapped() : 0)) {
      add_named(changes, name, value);
    }
  }
  for (int place = 0; place < size_of(from.values); ++place) {
    const auto& [name, value] = from.values[place];
    if (is_integer_at(from, place) == of_integers && value != 0 && old_values.contains(name)) {
      add_named(changes, name, 0);
    }
  }
}

// What turns one plan into another. Amounts count only if no decision changes.
ShortList changes_between(const Plan& from, const Plan& to) {
  ShortList changes;
  for (const bool of_integers : {true, false}) {
    if (changes.empty()) add_value_changes(changes, from, to, of_integers);
  }
  add_set_changes(changes, from.edges, to.edges, [](const auto& edge) { return library::to_words(edge); });
  if (to.kind == Plan::Kind::items) {
    add_set_changes(changes, from.indices, to.indices, [](int item) { return std::to_string(item); });
  }
  const bool is_other_tour = to.kind == Plan::Kind::tour && from.indices != to.indices;
  for (int place = 0; place < size_of(to.indices) && to.kind != Plan::Kind::items; ++place) {
    const int index = to.indices[place];
    if (is_other_tour) {
      changes.add([&] { return std::to_string(index); });
    } else if (place >= size_of(from.indices) || index != from.indices[place]) {
      changes.add([&] { return fmt::format("{}:{}", place, index); });
    }
  }
  if (changes.empty()) changes.add([] { return "(the same plan)"; });
  return changes;
}

std::string worth_in_words(const std::string& criterion, double objective, bool exact) {
  const std::string_view measure = measure_of(criterion);
  if (exact && std::isinf(objective)) return fmt::format("its {} is unbounded", measure);
  return fmt::format("its {} is {}{}", measure, exact ? "" : "at most ", number_text(objective));
}

std::string verdict_on(const Result& result) {
  if (result.status == "infeasible") return "The problem is infeasible: no plan meets all its constraints.";
  if (result.status == "unbounded") return "The problem is unbounded: no plan is best.";
  const std::string ending = result.stopped_by == "part-finished"
                                 ? " This part of the search is finished: merge the parts, and resume."
                             : result.stopped_by
                                 ? fmt::format(" The run was stopped by {}.", *result.stopped_by)
                                 : "";
  const std::string bound =
      result.bound ? "no plan can beat " + number_text(result.bound) : "there is no bound";
  if (!result.objective) {
    return fmt::format("The answer is unknown: none was found, and {}.{}", bound, ending);
  }
  const std::string worth = worth_in_words(result.criterion, *result.objective, result.objective_exact);
  if (result.status == "optimal") return fmt::format("This plan is optimal: {}.", worth);
  return fmt::format("This plan is feasible: {}, and {}{}.{}", worth, bound,
                     result.gap ? ", a gap of " + library::percent_text(result.gap) : "", ending);
}

void add_conflict(const Conflict& conflict, Screen& screen) {
  ShortList rows;
  ShortList bounds;
  for (const std::string& row : conflict.rows) rows.add([&] { return library::printable(row); });
  for (const Conflict::Bound& bound : conflict.bounds) {
    bounds.add([&] {
      return fmt::format("{}{}{:.15g}", library::printable(bound.variable),
                         bound.is_upper ? "<=" : ">=", bound.value);
    });
  }
  screen.skip_line();
  screen.add("cause",
             fmt::format("these cannot hold together{}",
                         conflict.needs_integers ? " with whole numbers for the integer variables" : ""));
  if (!rows.empty()) screen.add("  rows", std::move(rows), true);
  if (!bounds.empty()) screen.add("  bounds", std::move(bounds), true);
  screen.add("", conflict.is_minimal ? "Without any one of them, the others can hold."
                                     : "Fewer of them may conflict too.");
}

void add_next_best(const Result& result, Screen& screen) {
  ShortList lines;
  for (int place = 1; place < size_of(result.plans); ++place) {
    lines.add([&] {
      const auto& [plan, objective, exact, proved] = result.plans[place];
      const std::string start = fmt::format("{}{}{} with ", exact ? "" : "<=", number_text(objective, 10),
                                            proved ? "" : " (unproved)");
      const std::size_t width = Screen::value_width - start.size();
      return start + changes_between(*result.solution, plan).wrapped(1, width).front();
    });
  }
  if (lines.empty()) {
    return screen.add("next best",
                      *result.plans_complete ? "there is no other plan" : "none was found in time");
  }
  screen.add_lines("next best", std::move(lines));
}

ShortList deviations_list(const std::vector<Deviation>& deviations) {
  ShortList list;
  for (const Deviation& each : deviations) {
    list.add([&] {
      return fmt::format("{}:{:.10g}->{:.10g}", library::printable(each.variable), each.from, each.to);
    });
  }
  return list;
}

void add_budget_use(const BudgetUse& use, Screen& screen) {
  screen.skip_line();
  screen.add("budget", fmt::format("{}; if no cost goes wrong, this plan comes to {}",
                                   number_text(use.budget), number_text(use.nominal_value)));
  if (!use.deviations.empty()) screen.add("what goes wrong", deviations_list(use.deviations));
}

void add_worst_case(const Evaluation& evaluation, const Plan& plan, Screen& screen) {
  if (evaluation.worst_case || !evaluation.scenario_values.empty()) screen.skip_line();
  if (const auto& worst = evaluation.worst_case) {
    ShortList name;
    name.add([&] { return library::printable(worst->scenario); });
    screen.add("worst scenario", worst->scenario.empty() ? numbers_list(worst->costs, worst->names) : name);
    const std::string own = "this plan comes to " + number_text(worst->own_value);
    if (std::isinf(worst->rival_value)) {
      screen.add("there", own + ", and no rival is best: the scenario is unbounded");
      if (evaluation.message) screen.add("cause", *evaluation.message);
    } else {
      screen.add("there", fmt::format("{}, and the best rival{} to {}", own, evaluation.exact ? "" : " found",
                                      number_text(worst->rival_value)));
      screen.add("rival's changes", changes_between(plan, worst->rival));
    }
  }
  if (!evaluation.scenario_values.empty()) {
    screen.add("by scenario", numbers_list(evaluation.scenario_values, evaluation.scenario_names));
  }
}

void add_explanation(const Explanation& explanation, const Result& result, Screen& screen) {
  add_worst_case(explanation.evaluation, *result.solution, screen);
  const auto& midpoint = explanation.midpoint;
  if (!midpoint) return;
  const Plan& own = *result.solution;
  if (midpoint->plan.indices == own.indices && midpoint->plan.values == own.values &&
      midpoint->plan.edges == own.edges) {
    return screen.add("midpoint plan",
                      midpoint->is_optimal ? "the same plan" : "no better one was found in time");
  }
  screen.add(
      "midpoint plan",
      fmt::format("{}; at the midpoint costs it comes to {}{}, and this plan to {}",
                  worth_in_words(result.criterion, midpoint->objective, midpoint->exact),
                  number_text(midpoint->midpoint_value), midpoint->is_optimal ? "" : " (the best found)",
                  number_text(explanation.midpoint_value)));
  screen.add("its changes", changes_between(*result.solution, midpoint->plan));
}

}  // namespace

std::string Result::to_text() const {
  Screen screen;
  screen.say(verdict_on(*this));
  if (message) screen.add("cause", *message);
  if (conflict) add_conflict(*conflict, screen);
  if (solution) add_plan(*solution, screen);
  if (!plans.empty() && (plans.size() > 1 || plans_complete == false)) add_next_best(*this, screen);
  if (budget_use) add_budget_use(*budget_use, screen);
  if (explanation) add_explanation(*explanation, *this, screen);
  screen.skip_line();
  screen.add("method",
             fmt::format("{}{}{}: {:.3f} s, {} nodes{}", method, format.empty() ? "" : " on " + format,
                         recognised_as.empty() ? "" : fmt::format(" ({})", recognised_as), seconds, nodes,
                         iterations > 0 ? fmt::format(", {} iterations", iterations) : ""));
  ShortList figures;
  for (const auto& [name, value] : statistics) add_named(figures, name, value);
  if (!figures.empty()) screen.add("statistics", std::move(figures));
  return screen.text();
}

std::string Evaluation::to_text(const Plan& plan) const {
  Screen screen;
  if (violation) {
    screen.say(fmt::format("This plan is infeasible: {}.", library::printable(*violation)));
    if (broken_row) screen.add("what goes wrong", deviations_list(broken_row->deviations), true);
    if (completion && completion->conflict) add_conflict(*completion->conflict, screen);
    return screen.text();
  }
  if (completion && !completion->plan) {
    return completion->status == "unbounded"
               ? "The problem is unbounded: no way to complete this plan is best.\n"
               : "The answer is unknown: no way to complete this plan was found in time.\n";
  }
  const std::string worth = worth_in_words(criterion, objective, exact);
  if (!completion) {
    screen.say(fmt::format("This plan is feasible: {}.", worth));
  } else if (completion->status == "optimal") {
    screen.say(fmt::format("This plan is feasible, and is the best with the given values: {}.", worth));
  } else {
    screen.say(
        fmt::format("This plan is feasible, and is the best that was found with the given values: {}{}.",
                    worth, completion->bound ? ", and none can beat " + number_text(completion->bound) : ""));
  }
  const Plan& shown = completion ? *completion->plan : plan;
  add_plan(shown, screen);
  if (budget_use) add_budget_use(*budget_use, screen);
  add_worst_case(*this, shown, screen);
  return screen.text();
}

}  // namespace kugi
