#include "problems/families/graph_tour/graph_tour.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "kugi/error.hpp"
#include "problems/families/tour/compact_models.hpp"
#include "problems/families/tour/subtours.hpp"
#include "problems/families/tour/tour.hpp"
#include "problems/families/tour/tour_solver.hpp"

namespace kugi {
namespace {

/// Hands the graph to the solver for matrices, and turns its arcs back into edges.
class GraphTourOracle final : public BinaryOracle {
 public:
  explicit GraphTourOracle(const GraphTours& tours)
      : BinaryOracle(tours),
        tours_(tours),
        cities_(tours.graph().nodes()),
        is_blocked_(GraphTours::obstacle(tours.graph()).has_value()),
        solver_(cities_) {}

 private:
  double search(std::span<const Cost> costs, const Query& query, SolutionPool& pool,
                Budget& budget) override {
    if (is_blocked_) return infinity;
    const Graph& graph = tours_.graph();
    // No tour costs more than the dearest edge out of each city, or than all edges.
    std::vector<Cost> dearest_at(cities_, 0);
    Cost all = 0;
    for (int edge = 0; edge < size_of(costs); ++edge) {
      all += std::abs(costs[edge]);
      for (const int end : {graph.edges[edge].from, graph.edges[edge].to}) {
        dearest_at[end] = std::max(dearest_at[end], std::abs(costs[edge]));
      }
    }
    const Cost beyond_any_tour = 1 + std::min(all, std::reduce(dearest_at.begin(), dearest_at.end()));
    entries_.resize(static_cast<std::size_t>(cities_) * cities_);
    for (int from = 0; from < cities_; ++from) {
      for (int to = 0; to < cities_; ++to) {
        const int edge = tours_.edge_between(from, to);
        entries_[from * cities_ + to] = edge < 0 ? beyond_any_tour : costs[edge];
      }
    }
    budget.spend(3 * Work{size_of(entries_)});
    const tour::CostMatrix matrix{cities_, entries_, beyond_any_tour};

    const auto pass_on = [&](const Scored& found) {
      Selection edges;
      for (const int arc : found.selection) {
        edges.push_back(tours_.edge_between(arc / cities_, arc % cities_));
      }
      pool.offer(std::move(edges), found.cost);
    };
    SolutionPool of_arcs({std::min(pool.goal().below, beyond_any_tour), pool.goal().good_enough,
                          graph.is_directed ? query.keep : 1},
                         {pass_on, [&pool](double bound) { pool.note_bound(bound); }, pool.bookmark()});
    if (const std::optional<DebugSolution>& followed = pool.debug_solution()) {
      const Selection arcs = matrix.arcs_of(tours_.successors(selection_from(followed->values)));
      of_arcs.follow({mip::indicator(arcs, size_of(entries_)), followed->objective});
    }
    if (query.start != nullptr) matrix.offer(tours_.successors(query.start->support), of_arcs);
    const double reached = solver_.search(matrix, query.threads, of_arcs, budget);
    for (const Scored& found : of_arcs.solutions()) pass_on(found);
    const double bound = std::min(reached, of_arcs.true_cutoff());
    return bound < real(beyond_any_tour) ? bound : infinity;
  }

  const GraphTours& tours_;
  int cities_;
  bool is_blocked_;
  tour::Solver solver_;
  std::vector<Cost> entries_;
};

}  // namespace

GraphTours::GraphTours(Graph given) : GraphFamily(std::move(given)) {
  const int cities = graph().nodes();
  if (cities > most_cities) {
    throw InputError(
        fmt::format("a tour is limited to {} nodes, and this graph has {}", most_cities, cities));
  }
  edge_of_.assign(static_cast<std::size_t>(cities) * cities, -1);
  for (int edge = 0; edge < variables(); ++edge) {
    const auto [from, to] = graph().edges[edge];
    if (from == to) continue;
    edge_of_[from * cities + to] = edge;
    if (!graph().is_directed) edge_of_[to * cities + from] = edge;
  }
}

tour::Successors GraphTours::successors(const Selection& edges) const {
  return tour::tour_along(graph().nodes(), tour::links_at(graph(), Solution(edges).nonzeros()),
                          !graph().is_directed);
}

Work GraphTours::typical_size() const { return Tours(graph().nodes()).typical_size(); }

std::vector<lp::Row> GraphTours::rows() const {
  const int first_entering = graph().is_directed ? graph().nodes() : 0;
  const double degree = graph().is_directed ? 1 : 2;
  std::vector<lp::Row> linear(first_entering + graph().nodes(), {{}, degree, degree});
  lp::Row loops{{}, 0, 0};
  for (int edge = 0; edge < variables(); ++edge) {
    const auto [from, to] = graph().edges[edge];
    (from == to ? loops : linear[from]).entries.push_back({edge, 1});
    if (from != to) linear[first_entering + to].entries.push_back({edge, 1});
  }
  if (!loops.entries.empty()) linear.push_back(std::move(loops));
  return linear;
}

std::vector<lp::Row> GraphTours::lazy_rows(std::span<const lp::Entry> point, std::span<const int> columns,
                                           WorkMeter& meter) const {
  const std::vector<tour::Link> support = tour::links_at(graph(), point);
  return tour::subtour_rows(graph(), tour::violated_subtours(graph().nodes(), support, meter), columns,
                            meter);
}

mip::Model GraphTours::formulation(std::string_view name) const {
  mip::Model linear = model();
  if (name != "dfj") tour::forbid_subtours(name, graph(), 1, linear);
  return linear;
}

std::unique_ptr<Oracle> GraphTours::make_oracle() const { return std::make_unique<GraphTourOracle>(*this); }

Plan GraphTours::describe(const Solution& solution) const {
  const tour::Successors next = successors(solution.support);
  Plan plan{Plan::Kind::edges};
  for (int city = 0; plan.edges.size() < next.size(); city = next[city]) {
    plan.edges.emplace_back(graph().labels[city], graph().labels[next[city]]);
  }
  return plan;
}

std::optional<std::string> GraphTours::violation(const Solution& solution) const {
  const int cities = graph().nodes();
  const mip::Point point = solution.point(variables());
  const std::vector<lp::Row> degrees = rows();
  for (int row = 0; row < size_of(degrees); ++row) {
    const double degree = lp::activity(degrees[row], point);
    if (degree == degrees[row].upper) continue;
    if (degrees[row].upper == 0) return "it has an edge from a node to itself";
    const char* const side = row < cities ? "out of" : "into";
    return fmt::format("the number of edges {} {} is {}, but must be {}", graph().is_directed ? side : "at",
                       quote(graph().labels[row % cities]), degree, degrees[row].upper);
  }
  const std::vector<tour::CitySet> sets =
      tour::violated_subtours(cities, tour::links_at(graph(), solution.nonzeros()), unmetered());
  if (sets.empty()) return std::nullopt;
  return fmt::format("the cycle through {} visits only {} of the {} nodes",
                     quote(graph().labels[sets.front().front()]), sets.front().size(), cities);
}

}  // namespace kugi
