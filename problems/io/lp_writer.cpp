#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iterator>

#include "problems/io/lp_reader.hpp"
#include "problems/io/model_writer.hpp"

namespace kugi {
namespace {

// An LP name has no spaces or operators, does not start like a number, and is no keyword.
std::string as_lp_name(std::string name) {
  const auto is_illegal = [](unsigned char letter) {
    return std::isalnum(letter) == 0 &&
           std::string_view("_.(),#").find(static_cast<char>(letter)) == std::string_view::npos;
  };
  std::ranges::replace_if(name, is_illegal, '_');
  const bool starts_well =
      name.starts_with('_') || (!name.empty() && std::isalpha(static_cast<unsigned char>(name.front())) != 0);
  return starts_well && !is_lp_keyword(name) ? name : '_' + name;
}

void write_terms(std::string& text, const std::vector<lp::Entry>& terms,
                 const std::vector<std::string>& names) {
  constexpr int terms_per_line = 8;
  if (terms.empty() && !names.empty()) text += " 0 " + names.front();
  for (int term = 0; term < size_of(terms); ++term) {
    if (term > 0 && term % terms_per_line == 0) text += "\n  ";
    fmt::format_to(std::back_inserter(text), " {} {} {}", terms[term].value < 0 ? '-' : '+',
                   std::abs(terms[term].value), names[terms[term].index]);
  }
}

std::string bound_text(double bound) { return bound == infinity ? "+inf" : fmt::format("{}", bound + 0.0); }

}  // namespace

std::string to_lp(const NamedModel& named) {
  const mip::Model& model = named.model;
  const std::vector<std::string> columns = legal_names(named.column_names, as_lp_name);
  const std::vector<std::string> rows = legal_names(named.row_names, as_lp_name);
  const double sign = named.maximise ? -1 : 1;

  std::string text = named.maximise ? "Maximize\n obj:" : "Minimize\n obj:";
  std::vector<lp::Entry> objective;
  for (int column = 0; column < model.columns(); ++column) {
    objective.push_back({column, sign * model.program.columns[column].cost});
  }
  write_terms(text, objective, columns);
  if (model.offset != 0) {
    text += fmt::format(" {} {}", sign * model.offset < 0 ? '-' : '+', std::abs(model.offset));
  }

  text += "\nSubject To\n";
  for (int index = 0; index < size_of(rows); ++index) {
    const lp::Row& row = model.program.rows[index];
    const auto write_row = [&](std::string_view suffix, std::string_view relation, double side) {
      text += fmt::format(" {}{}:", rows[index], suffix);
      write_terms(text, row.entries, columns);
      text += fmt::format(" {} {}\n", relation, side + 0.0);
    };
    if (row.upper < infinity) write_row("", row.lower == row.upper ? "=" : "<=", row.upper);
    if (row.lower > -infinity && row.lower != row.upper) {
      write_row(row.upper < infinity ? "_lower" : "", ">=", row.lower);
    }
  }

  std::string bounds;
  std::string binaries;
  std::string generals;
  for (int column = 0; column < model.columns(); ++column) {
    const auto [cost, lower, upper] = model.program.columns[column];
    const bool binary = model.integer[column] && lower == 0 && upper == 1;
    if (model.integer[column]) (binary ? binaries : generals) += " " + columns[column] + "\n";
    if (!binary && (lower != 0 || upper < infinity)) {
      bounds += fmt::format(" {} <= {} <= {}\n", bound_text(lower), columns[column], bound_text(upper));
    }
  }
  if (!bounds.empty()) text += "Bounds\n" + bounds;
  if (!binaries.empty()) text += "Binaries\n" + binaries;
  if (!generals.empty()) text += "Generals\n" + generals;
  return text + "End\n";
}

}  // namespace kugi
