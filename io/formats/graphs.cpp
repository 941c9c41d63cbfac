#include "io/formats/graphs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/formats/formats.hpp"
#include "io/tables/edge_table.hpp"
#include "io/text/code_page.hpp"
#include "kugi/error.hpp"
#include "problems/families/graph_tour/graph_tour.hpp"
#include "problems/families/matching/matching.hpp"
#include "problems/families/path/path.hpp"
#include "problems/families/spanning_tree/spanning_tree.hpp"

namespace kugi {
namespace {

// The power of ten that makes the costs integers. If they have too many digits for that, as a computed
// distance has, it is one at which rounding them hardly matters.
double edge_cost_unit(const EdgeTable& table, const std::string& file_name) {
  constexpr double fine_error = 1e-10,
                   most_error = 1e-6;  // shares of the smallest cost: plenty, and too much
  double smallest = infinity;
  int line_of_smallest = 0;
  double sum = 0;
  int places = 0;
  double unit = 1;
  for (const std::vector<double>& costs : table.costs.costs) {
    for (int edge = 0; edge < size_of(costs); ++edge) {
      const double size = std::abs(costs[edge]);
      if (size > 0 && size < smallest) {
        smallest = size;
        line_of_smallest = table.lines[edge];
      }
      if (sum += size; sum > real(largest_sum)) {
        throw InputError(file_name, table.lines[edge],
                         "sums would overflow: the costs' total passes the limit of 1e15");
      }
      while (places <= most_decimal_places && std::round(size * unit) / unit != size) {
        unit = power_of_ten(++places);
      }
    }
  }
  const auto fits = [&] { return places <= most_decimal_places && sum * unit <= real(largest_sum); };
  if (fits()) return unit;
  while (places > 0 && (!fits() || smallest * unit / 10 > 1 / fine_error)) unit = power_of_ten(--places);
  if (smallest * unit >= 1 / most_error) return unit;
  throw InputError(
      file_name, line_of_smallest,
      fmt::format("the costs have too many digits for exact sums, and rounding them would change {} too "
                  "much: round them yourself, or make the largest smaller",
                  smallest));
}

int node_labelled(const Graph& graph, const std::string& label, std::string_view option,
                  const TextFile& file) {
  const auto found = std::ranges::find(graph.labels, trimmed(label));
  if (found != graph.labels.end()) return static_cast<int>(found - graph.labels.begin());
  throw InputError(fmt::format("{}: --{} is {}, but no edge has that end; the nearest is {}", file.name,
                               option, quote(label), quote(nearest_name(graph.labels, label))));
}

void pose_path(EdgeTable& table, const GraphOptions& options, const TextFile& file, GraphInstance& posed) {
  const int source = node_labelled(table.graph, options.from, "from", file);
  const int target = node_labelled(table.graph, options.to, "to", file);
  auto paths = std::make_shared<Paths>(std::move(table.graph), source, target);
  for (const std::vector<double>& costs : posed.instance.costs) {
    const auto negative = std::ranges::find_if(costs, [](double cost) { return cost < 0; });
    if (negative == costs.end() || !paths->has_cycle()) continue;
    throw InputError(
        file.name, table.lines[negative - costs.begin()],
        fmt::format("the cost {} is negative, which a path allows only in a directed graph with no "
                    "cycle",
                    *negative / posed.instance.scale.unit));
  }
  posed.obstacle = paths->obstacle();
  posed.instance.family = std::move(paths);
}

template <class Kind>
void pose_on_all_nodes(EdgeTable& table, const TextFile& file, GraphInstance& posed) try {
  const int nodes = table.graph.nodes();
  posed.obstacle = table.unused_nodes == 0 ? Kind::obstacle(table.graph)
                                           : fmt::format("the file counts {} nodes, but only {} have an edge",
                                                         nodes + table.unused_nodes, nodes);
  // One of them is enough to make every plan infeasible.
  if (table.unused_nodes > 0) table.graph.labels.emplace_back("(a node with no edge)");
  posed.instance.family = std::make_shared<Kind>(std::move(table.graph));
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", file.name, error.what()));
}

bool has_edge_header(const TextFile& file) {
  std::string line =
      lower_case(std::string_view(file.text).substr(0, std::min(file.text.find('\n'), std::size_t{20})));
  std::erase_if(line, [](char letter) { return letter < 'a' || letter > 'z'; });
  return line.starts_with("fromto");
}

Instance ask_for_graph(const TextFile& file) {
  throw InputError(file.name, 1, "a table of edges needs --graph path, tree, tour or assignment");
}

}  // namespace

const Format edges_format{.name = "edges", .recognises = has_edge_header, .read_text = ask_for_graph};

void GraphOptions::check() const {
  if (kind == "path" && (from.empty() || to.empty())) throw InputError("--graph path needs --from and --to");
  if (kind == "path" && trimmed(from) == trimmed(to)) {
    throw InputError("--from and --to must be different nodes");
  }
  if (kind != "path" && !(from.empty() && to.empty())) throw InputError("--from and --to need --graph path");
  if (undirected && (kind.empty() || kind == "assignment")) {
    throw InputError("--undirected needs --graph path, tree or tour");
  }
}

GraphInstance read_graph(const TextFile& file, const GraphOptions& options) {
  using enum EdgeTable::Ends;
  const std::string& kind = options.kind;
  const auto ends = kind == "assignment"                   ? two_sides
                    : kind == "tree" || options.undirected ? undirected
                                                           : directed;
  const std::vector<std::string> known{options.from, options.to};
  EdgeTable table = file.legacy_bytes.empty() || kind != "path"
                        ? EdgeTable::read(file, ends)
                        : EdgeTable::read(in_best_code_page(file, "from", NameIndex(known)), ends);
  const double unit = edge_cost_unit(table, file.name);
  GraphInstance posed{{nullptr, table.costs.uncertainty, std::move(table.costs.costs), {1, unit}}};
  Instance& instance = posed.instance;
  for (std::vector<double>& costs : instance.costs) {
    for (double& cost : costs) cost = std::round(cost * unit) + 0.0;
  }
  instance.probabilities = std::move(table.costs.probabilities);
  instance.probability_fault = std::move(table.costs.probability_fault);
  instance.nominal = std::move(table.costs.nominal);
  for (int edge = 0; edge < size_of(instance.nominal.costs); ++edge) {
    double& cost = instance.nominal.costs[edge];
    const double whole = std::round(cost * unit) + 0.0;
    cost = whole / unit == cost ? whole : cost * unit;  // 0.07 times 100 is not quite 7
    cost = std::clamp(cost, instance.costs.front()[edge], instance.costs.back()[edge]);
  }
  if (instance.uncertainty != Uncertainty::none) instance.headings = std::move(table.costs.headings);

  if (kind == "path") pose_path(table, options, file, posed);
  if (kind == "tree") pose_on_all_nodes<SpanningTrees>(table, file, posed);
  if (kind == "tour") pose_on_all_nodes<GraphTours>(table, file, posed);
  if (kind == "assignment") pose_on_all_nodes<Matchings>(table, file, posed);
  if (posed.obstacle && ends == directed) *posed.obstacle += " (edges are one-way without --undirected)";
  return posed;
}

}  // namespace kugi
