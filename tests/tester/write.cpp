#include <fmt/format.h>

#include <numeric>

#include "io/models/model_writer.hpp"
#include "io/text/decimal.hpp"
#include "problems/families/plan.hpp"
#include "tests/tester/brute_force.hpp"

namespace kugi::tester {
namespace {

double as_written(const Case& drawn, Cost cost) { return real(cost) / power_of_ten(drawn.places); }

std::string cost_lines(const Case& drawn) {
  std::string text;
  for (const std::vector<Cost>& list : drawn.costs) {
    for (const Cost cost : list) text += fmt::format("{} ", as_written(drawn, cost));
    text += '\n';
  }
  return text;
}

std::string capacity_line(const Case& drawn) {
  std::string text;
  for (const Case::Row& row : drawn.rows) text += fmt::format("{:.0f} ", row.upper);
  return text + '\n';
}

std::string weight_lines(const Case& drawn) {
  std::string text;
  for (int index = 0; index < size_of(drawn.rows); ++index) {
    std::span<const Cost> weights = drawn.rows[index].coefficients;
    if (drawn.width > 0) {
      weights = weights.subspan(static_cast<std::size_t>(index) * drawn.width, drawn.width);
    }
    text += fmt::format("{}\n", fmt::join(weights, " "));
  }
  return text;
}

std::string cover_text(const Case& drawn) {
  std::string text = fmt::format("{} {}\n", drawn.rows.size(), drawn.variables());
  for (int column = 0; column < drawn.variables(); ++column) {
    text += fmt::format("{} {}\n", as_written(drawn, drawn.costs[0][column]),
                        as_written(drawn, drawn.costs[1][column]));
  }
  for (const Case::Row& row : drawn.rows) {
    const Selection columns = selection_from(row.coefficients);
    text += fmt::format("{} {}\n", columns.size(), fmt::join(columns, " "));
  }
  return text;
}

std::string model_text(const Case& drawn) {
  NamedModel named{.maximise = drawn.maximise};
  named.model.offset = (drawn.maximise ? -1 : 1) * as_written(drawn, drawn.constant);
  for (int column = 0; column < drawn.variables(); ++column) {
    const auto [lower, upper, integer, bounded_by_row] = drawn.columns[column];
    const double cost = (drawn.maximise ? -1 : 1) * as_written(drawn, drawn.costs.front()[column]);
    named.model.add_column(
        bounded_by_row ? lp::Column{cost, -infinity, infinity} : lp::Column{cost, lower, upper}, integer);
    named.column_names.push_back(fmt::format("x{}", column));
    if (bounded_by_row) named.model.add_row({{{column, 2}}, 2 * lower - 1, 2 * upper});
  }
  for (const Case::Row& row : drawn.rows) {
    const double unit = power_of_ten(drawn.row_places);
    std::vector<double> coefficients;
    for (const Cost coefficient : row.coefficients) coefficients.push_back(real(coefficient) / unit);
    named.model.add_row({mip::nonzeros_of(coefficients), row.lower / unit, row.upper / unit});
  }
  for (int row = 0; row < size_of(named.model.program.rows); ++row) {
    named.row_names.push_back(fmt::format("r{}", row));
  }
  return drawn.format == "lp" ? to_lp(named) : to_mps(named);
}

}  // namespace

std::string instance_text(const Case& drawn) {
  const std::string& format = drawn.format;
  if (drawn.is_model()) return model_text(drawn);
  if (format == "mmr-scp") return cover_text(drawn);
  const std::string costs = cost_lines(drawn);
  if (format == "tsplib") {
    return fmt::format(
        "TYPE: ATSP\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
        "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{}EOF\n",
        drawn.width, costs);
  }
  const int size = drawn.width > 0 ? drawn.width : drawn.variables();
  const std::string count = drawn.kind == Case::Costs::scenarios ? std::to_string(drawn.costs.size()) : "";
  if (drawn.is_square()) return fmt::format("{} {}\n{}", size, count, costs);
  if (format.ends_with("-kp")) {
    return fmt::format("{} {} {}{}{}", size, count, capacity_line(drawn), weight_lines(drawn), costs);
  }
  const std::string sense = format != "mmr-bip" ? "" : drawn.maximise ? "MAX\n" : "MIN\n";
  return fmt::format("{}{} {}\n{}{}{}", sense, drawn.rows.size(), size, costs, weight_lines(drawn),
                     capacity_line(drawn));
}

std::string costs_text(const Case& drawn) {
  if (!drawn.is_model() || drawn.kind == Case::Costs::certain) return "";
  std::string text = "variable";
  for (int list = 0; list < size_of(drawn.costs); ++list) {
    text += drawn.kind == Case::Costs::scenarios ? fmt::format(",s{}", list) : list == 0 ? ",low" : ",high";
  }
  if (!drawn.nominal.empty()) text += ",nominal";
  for (int column = 0; column < drawn.variables(); ++column) {
    text += fmt::format("\nx{}", column);
    for (const std::vector<Cost>& list : drawn.costs) {
      text += fmt::format(",{}", as_written(drawn, list[column]));
    }
    if (!drawn.nominal.empty()) {
      text += fmt::format(",{}", drawn.nominal[column] / power_of_ten(drawn.places));
    }
  }
  if (!drawn.odds.empty()) text += "\nprobability";
  for (const int odds : drawn.odds) {
    text += fmt::format(",{}", odds / std::accumulate(drawn.odds.begin(), drawn.odds.end(), 0.0));
  }
  return text + '\n';
}

std::string coefficients_text(const Case& drawn) {
  const double unit = power_of_ten(drawn.row_places);
  auto name = std::ranges::count(drawn.columns, true, &Case::Column::bounded_by_row);
  std::string text;
  for (const Case::Row& row : drawn.rows) {
    for (int column = 0; column < size_of(row.below); ++column) {
      if (row.below[column] + row.above[column] == 0) continue;
      const Cost own = row.coefficients[column];
      text += fmt::format("r{},x{},{},{}\n", name, column, real(own - row.below[column]) / unit,
                          real(own + row.above[column]) / unit);
    }
    ++name;
  }
  return text.empty() ? text : "row,variable,low,high\n" + text;
}

std::string followed_text(const Case& drawn) {
  const std::optional<Plan> plan = BruteForce(drawn).followed();
  if (!plan) return "";
  if (!drawn.is_model()) {
    return fmt::format(R"({{"{}": [{}]}})", name_of(plan->kind), fmt::join(plan->indices, ", "));
  }
  std::vector<std::string> members;
  for (const auto& [name, value] : plan->values) members.push_back(fmt::format(R"("{}": {})", name, value));
  return fmt::format(R"({{"values": {{{}}}}})", fmt::join(members, ", "));
}

std::vector<std::pair<std::string, std::string>> file_options(const Case& drawn) {
  std::vector<std::pair<std::string, std::string>> options{
      {"format", drawn.format},
      {"criterion", drawn.criterion},
      {"budget", drawn.budget},
      {"tail", drawn.tail},
      {"row-budget", coefficients_text(drawn).empty() ? "" : drawn.row_budget}};
  std::erase_if(options, [](const auto& option) { return option.second.empty(); });
  return options;
}

}  // namespace kugi::tester
