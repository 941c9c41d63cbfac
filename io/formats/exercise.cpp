// A class exercise: small integer programs are drawn until one has a textbook tree of the size wanted. It
// must have no ties, so that every student draws the same tree, and so that rounding errors play no part in
// the choice.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/format.hpp"
#include "problems/families/fractions.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace {

/// Maximise the profits, with each row's weights within its capacity.
struct Exercise {
  static Exercise draw(int variables, int rows, Generator& generator) {
    constexpr Cost largest = 12, least_units = 2,
                   most_units = 7;  // units: of a row's weights, in its capacity
    Exercise drawn{generator.uniform_list(variables, 2, largest)};
    for (int row = 0; row < rows; ++row) {
      drawn.weights.push_back(generator.uniform_list(variables, 1, largest));
      const Cost heaviest = std::ranges::max(drawn.weights.back());
      drawn.capacities.push_back(generator.uniform(least_units * heaviest, most_units * heaviest));
    }
    return drawn;
  }

  /// Its profits are a hair off, which breaks any tie one way or the other.
  [[nodiscard]] Exercise tilted(Cost sign) const {
    constexpr Cost fineness = 1'000'000;
    Exercise other = *this;
    for (int place = 0; place < size_of(profits); ++place) {
      other.profits[place] = fineness * profits[place] + sign * (place + 1) * (place + 2);
    }
    return other;
  }

  [[nodiscard]] std::string text() const {
    const auto sum_of = [](const std::vector<Cost>& factors) {
      std::vector<std::string> terms;
      for (const Cost factor : factors) {
        terms.push_back(
            fmt::format("{}x{}", factor == 1 ? "" : fmt::format("{} ", factor), terms.size() + 1));
      }
      return fmt::format("{}", fmt::join(terms, " + "));
    };
    std::string lines = fmt::format("Maximize\n {}\nSubject To\n", sum_of(profits));
    for (int row = 0; row < size_of(weights); ++row) {
      lines += fmt::format(" r{}: {} <= {}\n", row + 1, sum_of(weights[row]), capacities[row]);
    }
    lines += "General\n";
    for (int place = 1; place <= size_of(profits); ++place) lines += fmt::format(" x{}", place);
    return lines + "\nEnd\n";
  }

  std::vector<Cost> profits;
  std::vector<std::vector<Cost>> weights{};
  std::vector<Cost> capacities{};
};

/// Each node's LP solution and fate, in words.
class TreeOutline final : public Listener {
 public:
  [[nodiscard]] bool wants_details() const override { return true; }
  void on_node(const NodeEvent& node) override {
    is_plain = is_plain && node.visited;
    for (const auto& [name, value] : node.lp_solution) {
      is_plain = is_plain && Fraction::near(value);
      if (node.parent < 0 && value > 0) ++used_at_root;
      words += fraction_text(value) + ' ';
    }
    words += fmt::format("{}\n", static_cast<int>(node.fate));
  }

  std::string words;
  int used_at_root = 0;  ///< Variables.
  bool is_plain = true;  ///< Every node is solved, and has simple fractions.
};

bool has_nodes(const Exercise& exercise, int nodes, TreeOutline* outline = nullptr) {
  Run run({.nodes = nodes}, outline != nullptr ? std::vector<Listener*>{outline} : std::vector<Listener*>{});
  const LoadedInstance loaded = read_instance(TextFile::decode("exercise", exercise.text()), {"lp"});
  const Result result = solve(loaded, {.method = "textbook"}, run);
  return result.status == "optimal" && result.nodes == nodes;
}

bool is_fair(const Exercise& exercise, int nodes) {
  TreeOutline outline;
  if (!has_nodes(exercise, nodes) || !has_nodes(exercise, nodes, &outline) || !outline.is_plain) return false;
  // Otherwise some row plays no part.
  if (outline.used_at_root < std::min(size_of(exercise.profits), size_of(exercise.weights))) return false;
  return std::ranges::all_of(std::array{-1, 1}, [&](int sign) {
    TreeOutline tilted;
    return has_nodes(exercise.tilted(sign), nodes, &tilted) && tilted.words == outline.words;
  });
}

}  // namespace

void generate_exercise(Generator& generator) {
  constexpr int most_nodes = 61, most_variables = 8, most_rows = 4, most_draws = 20'000;
  constexpr int nodes_in_the_plane = 15;  // a larger tree is rare with two variables
  const int nodes = generator.count("nodes", 7, most_nodes);
  if (nodes % 2 == 0) throw InputError("--nodes must be odd, since each branching adds two");
  const int variables =
      generator.count("size", nodes <= nodes_in_the_plane ? 2 : 3 + nodes / 30, most_variables);
  const int rows = generator.count("rows", 2, most_rows);
  generator.set_comment_mark('\\');
  for (int draws = 0; draws < most_draws; ++draws) {
    const Exercise exercise = Exercise::draw(variables, rows, generator);
    if (is_fair(exercise, nodes)) return generator.write_text(exercise.text());
  }
  throw InputError(
      fmt::format("found no exercise of {} variables and {} rows whose tree has {} nodes; try another --size",
                  variables, rows, nodes));
}

}  // namespace kugi
