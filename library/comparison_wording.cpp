#include "library/comparison_wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/types.hpp"
#include "library/wording.hpp"

namespace kugi::library {
namespace {

bool is_yes_or_no(const Comparison::Variable& variable) {
  return variable.is_integer &&
         std::ranges::all_of(variable.values, [](double value) { return value == 0 || value == 1; });
}

std::string what_is_open(const Comparison::Criterion& criterion) {
  if (criterion.status == "unbounded") return "unbounded, so no plan is best";
  return fmt::format("not proved{}{}",
                     criterion.stopped_by ? fmt::format(" (stopped by {})", *criterion.stopped_by) : "",
                     criterion.bound ? "; no plan can beat " + amount_text(*criterion.bound) : "");
}

}  // namespace

std::string verdict_on(const Comparison& comparison) {
  if (comparison.status == "infeasible") {
    return "The problem is infeasible: no plan meets all its constraints.";
  }
  if (comparison.status == "unbounded") return "The problem is unbounded: no plan is best.";
  if (comparison.plans.empty()) return "The answer is unknown: no plan was found.";
  const bool is_proved = comparison.status == "optimal";
  const auto misses = [](const Comparison::Candidate& plan) {
    return std::ranges::count(plan.figures, false, &Comparison::Figure::is_best);
  };
  const Comparison::Candidate& plan = *std::ranges::min_element(comparison.plans, {}, misses);
  const std::string praise = fmt::format("Plan {} is {} under every criterion", plan.name,
                                         is_proved ? "optimal" : "the best that was found");
  if (misses(plan) == 0) return praise + '.';
  if (misses(plan) == 1 && plan.figures.size() > 2) {
    const auto missed = std::ranges::find(plan.figures, false, &Comparison::Figure::is_best);
    return fmt::format("{} but {}.", praise, comparison.criteria[missed - plan.figures.begin()].name);
  }
  return is_proved ? "No plan here is best under every criterion, so the choice depends on what matters most."
                   : "No plan here is best under every criterion, and not all are proved optimal.";
}

std::vector<std::string> remarks_on(const Comparison& comparison) {
  std::vector<std::string> remarks;
  for (const auto& [name, violation] : comparison.rejected) {
    remarks.push_back(fmt::format("{} is infeasible: {}.", name, violation));
  }
  std::string names;  // of neighbours of which the same is to be said
  for (int place = 0; place < size_of(comparison.criteria); ++place) {
    const Comparison::Criterion& criterion = comparison.criteria[place];
    if (criterion.status == "optimal" || comparison.plans.empty()) continue;
    const std::string open = what_is_open(criterion);
    const bool continues = !names.empty() && remarks.back() == fmt::format("{}: {}.", names, open);
    if (continues) remarks.pop_back();
    names = continues ? fmt::format("{}, {}", names, criterion.name) : criterion.name;
    remarks.push_back(fmt::format("{}: {}.", names, open));
  }
  for (const std::string& note : comparison.notes) remarks.push_back(note + '.');
  std::ranges::transform(remarks, remarks.begin(), printable);
  return remarks;
}

std::string key_to(const Comparison& comparison) {
  bool has_optimum = false, has_unproved = false, has_inexact = false;
  for (const Comparison::Candidate& plan : comparison.plans) {
    for (int place = 0; place < size_of(plan.figures); ++place) {
      const std::string mark = mark_of(plan.figures[place], comparison.criteria[place]);
      has_optimum = has_optimum || mark == "*";
      has_unproved = has_unproved || mark == "^";
      has_inexact = has_inexact || !plan.figures[place].exact;
    }
  }
  return fmt::format(
      "{}{}{}{}", comparison.maximised ? "Higher is better, except for a regret." : "Lower is better.",
      has_optimum ? " * is proved optimal." : "", has_unproved ? " ^ is the best found, and not proved." : "",
      has_inexact ? " <= is a limit on a figure that was not settled." : "");
}

std::string label_of(const Comparison::Criterion& criterion) {
  return criterion.tail ? fmt::format("{} {:g}%", criterion.name, 100 * *criterion.tail) : criterion.name;
}

std::string origin_of(int plan, const Comparison& comparison) {
  std::vector<std::string> optimal, unproved, parts;
  for (int place = 0; place < size_of(comparison.criteria); ++place) {
    const Comparison::Criterion& criterion = comparison.criteria[place];
    if (!comparison.plans[plan].figures[place].is_best) continue;
    (criterion.status == "optimal" ? optimal : unproved).push_back(label_of(criterion));
  }
  const auto add = [&parts](const char* start, const std::vector<std::string>& names) {
    if (!names.empty()) parts.push_back(fmt::format("{} {}", start, fmt::join(names, ", ")));
  };
  add("given as", comparison.plans[plan].given_as);
  add("optimal for", optimal);
  add("best found for", unproved);
  return printable(fmt::format("{}", fmt::join(parts, "; ")));
}

std::string amount_text(double value) {
  constexpr double least_digits = 6, most_digits = 16;
  const double with_decimals = std::floor(std::log10(std::max(1.0, std::abs(value)))) + 3;
  return number_text(value + 0.0, static_cast<int>(std::clamp(with_decimals, least_digits, most_digits)));
}

std::string figure_text(const Comparison::Figure& figure, const Comparison::Criterion& criterion) {
  if (!std::isfinite(figure.value)) return figure.exact ? "unbounded" : "unknown";
  return (figure.exact ? "" : criterion.maximised ? ">=" : "<=") + amount_text(figure.value);
}

std::string mark_of(const Comparison::Figure& figure, const Comparison::Criterion& criterion) {
  return !figure.is_best ? "" : criterion.status == "optimal" ? "*" : "^";
}

std::string shared_text(const Comparison::Variable& variable) {
  return printable(variable.name) +
         (is_yes_or_no(variable) ? "" : "=" + amount_text(variable.values.front()));
}

std::vector<VariableGroup> differences_in(const Comparison& comparison) {
  std::vector<VariableGroup> groups;
  std::map<std::pair<bool, std::vector<double>>, int> place_of;
  for (const Comparison::Variable& variable : comparison.differing) {
    const auto [found, is_new] =
        place_of.try_emplace({variable.is_integer, variable.values}, size_of(groups));
    if (is_new) groups.emplace_back();
    groups[found->second].push_back(&variable);
  }
  std::ranges::stable_sort(groups, std::greater{}, [](const VariableGroup& group) {
    return group.front()->is_integer ? group.size() : 0;
  });
  return groups;
}

std::string value_text(const Comparison::Variable& variable, int plan) {
  const double value = variable.values[plan];
  return value == 0 ? "-" : is_yes_or_no(variable) ? "yes" : amount_text(value);
}

}  // namespace kugi::library
