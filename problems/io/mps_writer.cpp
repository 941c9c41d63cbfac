#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "problems/io/model_writer.hpp"

namespace kugi {
namespace {

std::string as_one_word(std::string name) {
  std::ranges::replace(name, ' ', '_');
  return name;
}

class MpsWriter {
 public:
  explicit MpsWriter(const NamedModel& named)
      : named_(named),
        program_(named.model.program),
        row_names_(legal_names(named.row_names, as_one_word)),
        column_names_(legal_names(named.column_names, as_one_word)),
        sign_(named.maximise ? -1 : 1) {
    while (std::ranges::find(row_names_, objective_) != row_names_.end()) objective_ += '_';
  }

  std::string write() {
    text_ = "NAME          kugi      FREE\n";
    if (named_.maximise) text_ += "OBJSENSE\n    MAX\n";
    write_rows();
    write_columns();
    write_sides();
    text_ += "BOUNDS\n";
    for (int column = 0; column < size_of(program_.columns); ++column) write_bounds(column);
    return text_ + "ENDATA\n";
  }

 private:
  void card(std::string_view type, const std::string& first, const std::string& second, double value) {
    fmt::format_to(std::back_inserter(text_), " {:2} {:8}  {:8}  {}\n", type, first, second, value + 0.0);
  }

  void write_rows() {
    text_ += fmt::format("ROWS\n N  {}\n", objective_);
    for (int row = 0; row < size_of(program_.rows); ++row) {
      const auto& [entries, lower, upper] = program_.rows[row];
      const char type = lower == upper ? 'E' : upper < infinity ? 'L' : lower > -infinity ? 'G' : 'N';
      text_ += fmt::format(" {}  {}\n", type, row_names_[row]);
    }
  }

  void write_columns() {
    std::vector<std::vector<lp::Entry>> columns(program_.columns.size());
    for (int row = 0; row < size_of(program_.rows); ++row) {
      for (const auto [column, value] : program_.rows[row].entries) columns[column].push_back({row, value});
    }
    text_ += "COLUMNS\n";
    bool in_integers = false;
    const auto mark = [&](bool integer) {
      if (integer != in_integers) {
        text_ += fmt::format("    MARKER    'MARKER'                 '{}'\n", integer ? "INTORG" : "INTEND");
      }
      in_integers = integer;
    };
    for (int column = 0; column < size_of(columns); ++column) {
      mark(named_.model.integer[column]);
      card("", column_names_[column], objective_, sign_ * program_.columns[column].cost);
      for (const auto [row, value] : columns[column]) {
        card("", column_names_[column], row_names_[row], value);
      }
    }
    mark(false);
  }

  void write_sides() {
    text_ += "RHS\n";
    if (named_.model.offset != 0) card("", "RHS", objective_, -sign_ * named_.model.offset);
    std::vector<int> ranged;
    for (int row = 0; row < size_of(program_.rows); ++row) {
      const auto& [entries, lower, upper] = program_.rows[row];
      const double side = upper < infinity ? upper : lower;
      if (side != 0 && side > -infinity) card("", "RHS", row_names_[row], side);
      if (lower < upper && upper - lower < infinity) ranged.push_back(row);
    }
    if (!ranged.empty()) text_ += "RANGES\n";
    for (const int row : ranged) {
      card("", "RANGE", row_names_[row], program_.rows[row].upper - program_.rows[row].lower);
    }
  }

  // Readers differ on an integer column's default bounds, and on a negative UP, so nothing is left to them.
  void write_bounds(int column) {
    const auto [cost, lower, upper] = program_.columns[column];
    const std::string& name = column_names_[column];
    const auto flag = [&](std::string_view type) { text_ += fmt::format(" {} BOUND     {}\n", type, name); };
    if (lower == upper) return card("FX", "BOUND", name, lower);
    if (lower == -infinity && upper == infinity) return flag("FR");
    if (lower == -infinity) flag("MI");
    if (lower > -infinity && (lower != 0 || upper < 0)) card("LO", "BOUND", name, lower);
    if (upper < infinity) card("UP", "BOUND", name, upper);
    if (upper == infinity && named_.model.integer[column]) flag("PL");
  }

  const NamedModel& named_;
  const lp::Program& program_;
  std::vector<std::string> row_names_, column_names_;
  double sign_;
  std::string objective_ = "obj";
  std::string text_;
};

}  // namespace

std::string to_mps(const NamedModel& named) { return MpsWriter(named).write(); }

}  // namespace kugi
