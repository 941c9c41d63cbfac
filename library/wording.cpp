#include "library/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "problems/families/plan.hpp"

namespace kugi::library {
namespace {

template <class List, class Word>
std::string first_few(const List& list, std::string_view separator, Word word_for) {
  constexpr std::size_t most = 12;  // about a line
  std::string text;
  for (std::size_t place = 0; place < std::min(list.size(), most); ++place) {
    text += fmt::format("{}{}", place > 0 ? separator : "", word_for(list[place]));
  }
  return list.size() > most ? fmt::format("{} and {} more", text, list.size() - most) : text;
}

std::string fate_in_words(const NodeEvent& node) {
  const std::string bound = short_number(node.bound);
  const std::string cutoff = short_number(node.cutoff);
  if (!node.visited) {
    return std::isinf(node.bound)
               ? "A trial of this branch left no solution that needs looking at, so it is dropped unvisited."
               : fmt::format("It starts with the bound {}, which cannot beat {}, so it is pruned unvisited.",
                             bound, cutoff);
  }
  switch (node.fate) {
    case Fate::pruned:
      return fmt::format("Its bound {} cannot beat {}, so it is pruned.", bound, cutoff);
    case Fate::infeasible:
      return "These decisions leave no solution that needs looking at, so it is dropped.";
    case Fate::settled:
      return fmt::format("Its bound is {}. It is settled on the spot, with nothing left to branch on.",
                         bound);
    default:
      return std::isinf(node.cutoff)
                 ? fmt::format("Its bound is {}, and there is nothing to beat yet, so it branches.", bound)
                 : fmt::format("Its bound {} leaves room to beat {}, so it branches.", bound, cutoff);
  }
}

}  // namespace

std::string_view name_of(Fate fate) {
  constexpr std::array<std::string_view, 4> names{"branched", "pruned", "infeasible", "settled"};
  return names[static_cast<std::size_t>(fate)];
}

std::string_view relation_of(const Decision& decision) {
  return decision.fixes ? "=" : decision.is_up() ? ">=" : "<=";
}

std::string short_number(double value) {
  return std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : "none";
}

std::string number_text(std::optional<double> value, int digits) {
  return value && std::isfinite(*value) ? fmt::format("{:.{}g}", *value, digits) : "-";
}

std::string percent_text(std::optional<double> share) {
  return share && std::isfinite(*share) ? fmt::format("{:.2f}%", 100 * *share) : "-";
}

std::string printable(std::string_view name) {
  std::string text(name);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, '?');
  return text;
}

std::string to_words(const NamedDecision& step) {
  return fmt::format("{} {} {}", printable(step.name), relation_of(step.decision),
                     short_number(step.decision.value));
}

std::string to_words(const Iteration::Cut& cut) {
  std::string sum = first_few(cut.terms, " ", [](const std::pair<std::string, double>& term) {
    const std::string factor = std::abs(term.second) == 1 ? "" : short_number(std::abs(term.second)) + " ";
    return fmt::format("{} {}{}", term.second < 0 ? '-' : '+', factor, printable(term.first));
  });
  if (sum.starts_with("+ ")) sum.erase(0, 2);
  return std::isinf(cut.upper) ? fmt::format("{} >= {}", sum, short_number(cut.lower))
                               : fmt::format("{} <= {}", sum, short_number(cut.upper));
}

std::string to_words(const std::pair<std::string, std::string>& edge) {
  return fmt::format("({}, {})", printable(edge.first), printable(edge.second));
}

std::string to_words(const Plan& plan) {
  if (!plan.edges.empty()) {
    return "edges " + first_few(plan.edges, " ", [](const auto& edge) { return to_words(edge); });
  }
  if (plan.indices.empty() && plan.values.empty()) return "nothing chosen";
  if (plan.kind != Plan::Kind::values) {
    return fmt::format("{} {}", kugi::name_of(plan.kind),
                       first_few(plan.indices, " ", [](int index) { return index; }));
  }
  return first_few(plan.values, ", ", [](const std::pair<std::string, double>& entry) {
    return fmt::format("{} = {}", printable(entry.first), short_number(entry.second));
  });
}

std::string to_words(const Result& result) {
  if (result.status == "optimal") {
    return fmt::format("The bound has met the incumbent, so {} is optimal.", short_number(*result.objective));
  }
  if (result.status == "infeasible" || result.status == "unbounded") {
    return fmt::format("The problem is {}.", result.status);
  }
  return fmt::format(
      "{}. The best objective is {}, and the bound is {}.",
      result.stopped_by ? "Stopped by " + *result.stopped_by : "The method ends without a proof",
      short_number(result.objective.value_or(NAN)), short_number(result.bound.value_or(NAN)));
}

std::string reason_for(const NodeEvent& node) {
  if (!node.reason.empty()) return printable(node.reason);
  std::string text = node.improved ? "A better solution turned up here. " : "";
  text += fate_in_words(node);
  if (node.pegged.empty()) return text;
  return fmt::format("{} Pegged, since any other value could not beat {}: {}.", text,
                     short_number(node.cutoff),
                     first_few(node.pegged, ", ", [](const NamedDecision& peg) { return to_words(peg); }));
}

}  // namespace kugi::library
