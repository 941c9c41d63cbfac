// The random tester. It draws a small instance and a command line, solves the instance from its text, and
// compares with brute force. A failure is shrunk, and written out as a file and a command.
//   draw.cpp     makes a case from a seed
//   write.cpp    turns it into the files that a user would have
//   check.cpp    what every result promises, against brute_force.cpp
//   shrink.cpp   makes a failing case small
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/types.hpp"

namespace kugi::tester {

struct Case {
  enum class Costs : std::uint8_t { certain, intervals, scenarios };
  struct Column {
    double lower = 0, upper = 1;
    bool integer = true;          ///< A row has at most one column that is not, and its cost is certain.
    bool bounded_by_row = false;  ///< It is written as free, and a row holds its bounds.
  };
  struct Row {
    std::vector<Cost> coefficients;
    double lower = -infinity, upper = infinity;
    std::vector<Cost> below{}, above{};  ///< How far each coefficient may be off; or empty.
  };

  [[nodiscard]] bool is_model() const { return format == "lp" || format == "mps"; }
  [[nodiscard]] bool is_tour() const { return format == "mmr-tsp" || format == "tsplib"; }
  [[nodiscard]] bool is_square() const { return is_tour() || format == "minmax-ap"; }
  [[nodiscard]] bool is_regret() const { return criterion.ends_with("regret"); }
  [[nodiscard]] int variables() const { return size_of(columns); }

  std::string format;
  bool maximise = false;
  int width = 0;  ///< Jobs or cities, if the variables form a matrix; else 0.
  std::vector<Column> columns;
  std::vector<Row> rows;  ///< For a matrix, only its capacities.
  Costs kind = Costs::certain;
  std::string criterion;                 ///< Empty if the costs are certain.
  std::string budget, row_budget, tail;  ///< As their options have them; or empty.
  std::vector<std::vector<Cost>> costs;  ///< The one list, low and high, or each scenario.
  std::vector<double> nominal;           ///< By variable of a model; or empty.
  std::vector<int> odds;  ///< By scenario of a model, in proportion to its probability; or empty.
  int places = 0;         ///< Costs are written with this many decimals.
  Cost constant = 0;      ///< Of a model's objective.
  int row_places = 0;     ///< A model's rows are written with this many decimals.
  std::vector<std::pair<std::string, std::string>> options;
  /// The debug solution, if any: an optimum for 0, and otherwise whichever solution this number picks.
  std::optional<int> followed;
  bool asks_more = false;  ///< For the best few plans, and for the best that agrees with a partial one.
};

[[nodiscard]] Case draw_case(std::uint64_t seed);

[[nodiscard]] std::string instance_text(const Case& drawn);
/// The CSV of a model's intervals or scenarios; empty if it has none.
[[nodiscard]] std::string costs_text(const Case& drawn);
/// The CSV of a model's uncertain coefficients; empty if it has none.
[[nodiscard]] std::string coefficients_text(const Case& drawn);
/// What the instance's text means, without the tables.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> file_options(const Case& drawn);

/// The debug solution as a solution file; empty if there is none.
[[nodiscard]] std::string followed_text(const Case& drawn);

/// What kugi gets wrong, if anything.
[[nodiscard]] std::optional<std::string> find_fault(const Case& drawn);

/// A case that still has a fault, and that no single step makes smaller.
[[nodiscard]] Case shrink(Case failing);

}  // namespace kugi::tester
