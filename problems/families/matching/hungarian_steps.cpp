// The Hungarian method of lp/hungarian.hpp, as a table of reduced costs after each of its steps.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "problems/families/matching/matching.hpp"

namespace kugi {

std::vector<Step> Matchings::worked_steps(std::span<const double> costs, ObjectiveScale scale) const {
  constexpr int most_columns = 10;  // so that a table fits the screen
  if (pairs_.columns > most_columns) {
    return {
        {fmt::format("The Hungarian method shows its steps only for up to {} nodes a side.", most_columns)}};
  }
  const lp::BipartiteGraph& arcs = pairs_.arcs;
  const auto row_label = [&](int row) { return graph().labels[node_of_row_[row]]; };
  const auto column_label = [&](int column) { return row_label(arcs.size() + column); };
  const auto text_of = [&](double cost) { return fmt::format("{:.10g}", scale.to_user(cost)); };
  std::vector<double> by_arc(arcs.arcs());
  for (int arc = 0; arc < arcs.arcs(); ++arc) by_arc[arc] = costs[pairs_.variable(arc)];

  lp::Hungarian hungarian(pairs_.columns);
  const auto table = [&] {
    std::vector<std::vector<std::string>> rows{{""}};
    std::vector<std::string> foot{"v"};
    for (int column = 0; column < pairs_.columns; ++column) {
      rows.front().push_back(column_label(column));
      foot.push_back(text_of(hungarian.column_duals()[column]));
    }
    rows.front().emplace_back("u");
    for (int row = 0; row < arcs.size(); ++row) {
      std::vector<std::string>& cells = rows.emplace_back(pairs_.columns + 2, "-");
      cells.front() = row_label(row);
      cells.back() = text_of(hungarian.row_duals()[row]);
      for (int arc = arcs.first_arc[row]; arc < arcs.first_arc[row + 1]; ++arc) {
        const int column = arcs.column[arc];
        const std::string text =
            text_of(by_arc[arc] - hungarian.row_duals()[row] - hungarian.column_duals()[column]);
        cells[1 + column] = hungarian.column_of_row()[row] == column ? "[" + text + "]" : text;
      }
    }
    rows.push_back(std::move(foot));
    return rows;
  };

  std::vector<Step> steps{
      {"Each row has a price u, and each column a price v. A table shows each cost less its two "
       "prices, with the pairs that are matched in brackets.",
       table()}};
  std::vector<int> earlier = hungarian.column_of_row();
  hungarian.watch([&](std::optional<int> start, double length) {
    std::string text = "Take each row's least cost off that row.";
    if (start) {
      const std::vector<int>& matched = hungarian.column_of_row();
      text = fmt::format("Match {} by the cheapest path to a free column: it takes {}", row_label(*start),
                         column_label(matched[*start]));
      for (auto moved = std::ranges::find(earlier, matched[*start]); moved != earlier.end();) {
        const auto row = static_cast<int>(moved - earlier.begin());
        text += fmt::format(", {} moves to {}", row_label(row), column_label(matched[row]));
        moved = std::ranges::find(earlier, matched[row]);
      }
      text += length == 0 ? ". That costs nothing, so the prices stay."
                          : fmt::format(". That costs {}, and the prices move to make those entries 0.",
                                        text_of(length));
      earlier = matched;
    }
    steps.push_back({fmt::format("{} The prices add up to {}, which no assignment can beat.", text,
                                 text_of(std::nearbyint(hungarian.bound()))),
                     table()});
  });
  hungarian.solve(arcs, by_arc, unmetered());
  return steps;
}

}  // namespace kugi
