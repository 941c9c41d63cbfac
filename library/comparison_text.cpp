// A comparison for a terminal: the verdict, the figures, whose each plan is, and where the plans differ.
#include <fmt/core.h>

#include <algorithm>

#include "engine/types.hpp"
#include "library/comparison_wording.hpp"
#include "library/screen.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace library::terminal {
namespace {

/// The first cell is the row's label.
using Row = std::vector<std::string>;

// A letter of several bytes takes one column.
std::size_t width_of(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80; });
}

std::string aligned(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size(), 0);
  for (const Row& row : rows) {
    for (int cell = 0; cell < size_of(row); ++cell) {
      widths[cell] = std::max(widths[cell], width_of(row[cell]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (int cell = 0; cell < size_of(row); ++cell) {
      const std::string padding(widths[cell] - width_of(row[cell]), ' ');
      text += cell == 0 ? row[cell] + padding : "  " + padding + row[cell];
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string figures_table(const Comparison& comparison) {
  std::vector<Row> rows{{"criterion"}};
  for (const Comparison::Candidate& plan : comparison.plans) rows.front().push_back(plan.name + ' ');
  for (int place = 0; place < size_of(comparison.criteria); ++place) {
    const Comparison::Criterion& criterion = comparison.criteria[place];
    Row& row = rows.emplace_back(Row{label_of(criterion)});
    for (const Comparison::Candidate& plan : comparison.plans) {
      row.push_back(fmt::format("{}{:1}", figure_text(plan.figures[place], criterion),
                                mark_of(plan.figures[place], criterion)));
    }
  }
  return aligned(rows);
}

std::string differences_table(const Comparison& comparison) {
  constexpr int most_rows = 12;
  constexpr std::size_t names_width = 40;
  std::vector<Row> rows{{"where they differ"}};
  for (const Comparison::Candidate& plan : comparison.plans) rows.front().push_back(plan.name);
  std::size_t unlisted = comparison.differing.size();
  for (const VariableGroup& group : differences_in(comparison)) {
    if (size_of(rows) > most_rows) break;
    ShortList names;
    for (const Comparison::Variable* variable : group) {
      names.add([&] { return printable(variable->name) + (variable != group.back() ? "," : ""); });
    }
    Row& row = rows.emplace_back(names.wrapped(1, names_width));
    for (int plan = 0; plan < size_of(comparison.plans); ++plan) {
      row.push_back(value_text(*group.front(), plan));
    }
    unlisted -= group.size();
  }
  return aligned(rows) + (unlisted > 0 ? fmt::format("and {} more\n", unlisted) : "");
}

// A screen of its own, so that no sentence is cut short to make room for another.
std::string paragraph(std::string_view sentence, std::string_view label = "") {
  Screen screen;
  label.empty() ? screen.say(sentence) : screen.add(label, sentence);
  return screen.text();
}

std::string text_of(const Comparison& comparison) {
  std::string text = paragraph(verdict_on(comparison));
  if (!comparison.plans.empty()) {
    text += '\n' + figures_table(comparison) + paragraph(key_to(comparison)) + '\n';
  }
  for (int plan = 0; plan < size_of(comparison.plans); ++plan) {
    text += paragraph(origin_of(plan, comparison), "plan " + comparison.plans[plan].name);
  }
  for (const std::string& remark : remarks_on(comparison)) text += paragraph(remark, "note");
  if (comparison.plans.empty()) return text;
  ShortList shared;
  for (const Comparison::Variable& variable : comparison.shared) {
    shared.add([&] { return shared_text(variable) + (&variable != &comparison.shared.back() ? "," : ""); });
  }
  Screen screen;
  screen.add(comparison.plans.size() > 1 ? "in every plan" : "in this plan", std::move(shared));
  text += '\n' + screen.text();
  return comparison.differing.empty() ? text : text + '\n' + differences_table(comparison);
}

}  // namespace
}  // namespace library::terminal

std::string Comparison::to_text() const { return library::terminal::text_of(*this); }

}  // namespace kugi
