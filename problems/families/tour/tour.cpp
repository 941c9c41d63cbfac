#include "problems/families/tour/tour.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kugi/error.hpp"
#include "lp/hungarian.hpp"
#include "problems/families/tour/compact_models.hpp"
#include "problems/families/tour/subtours.hpp"
#include "problems/families/tour/tour_solver.hpp"

namespace kugi {
namespace {

// The LP of the degree rows is an assignment problem.
class AssignmentRelaxation final : public LinearRelaxation {
 public:
  explicit AssignmentRelaxation(int cities)
      : graph_(lp::BipartiteGraph::complete(cities)), hungarian_(cities) {}

  Solved solve(std::span<const double> costs, WorkMeter& meter) override {
    const int cities = graph_.size();
    Solved solved;
    std::vector<double>& reduced = solved.proof.reduced_costs;
    reduced.assign(costs.begin(), costs.end());
    for (int city = 0; city < cities; ++city) reduced[city * cities + city] = infinity;
    hungarian_.solve(graph_, reduced, meter);
    for (int from = 0; from < cities; ++from) {
      for (int to = 0; to < cities; ++to) {
        reduced[from * cities + to] = hungarian_.reduced_cost(from, to, reduced[from * cities + to]);
      }
    }
    solved.proof.value = hungarian_.bound();
    solved.multipliers = hungarian_.row_duals();
    solved.multipliers.insert(solved.multipliers.end(), hungarian_.column_duals().begin(),
                              hungarian_.column_duals().end());
    solved.multipliers.push_back(0);
    meter.spend(3 * Work{graph_.arcs()});
    return solved;
  }

 private:
  lp::BipartiteGraph graph_;
  lp::Hungarian hungarian_;
};

class TourOracle final : public BinaryOracle {
 public:
  explicit TourOracle(const Tours& tours) : BinaryOracle(tours), cities_(tours.cities()), solver_(cities_) {}

 private:
  double search(std::span<const Cost> costs, const Query& query, SolutionPool& pool,
                Budget& budget) override {
    return solver_.search({cities_, costs}, query.threads, pool, budget, query.bound);
  }

  int cities_;
  tour::Solver solver_;
};

}  // namespace

std::unique_ptr<Oracle> Tours::make_oracle() const { return std::make_unique<TourOracle>(*this); }

std::unique_ptr<LinearRelaxation> Tours::make_relaxation() const {
  return std::make_unique<AssignmentRelaxation>(cities_);
}

std::vector<lp::Row> Tours::rows() const {
  std::vector<lp::Row> linear(2 * static_cast<std::size_t>(cities_), {{}, 1, 1});
  for (lp::Row& row : linear) row.entries.reserve(cities_ - 1);
  lp::Row loops{{}, 0, 0};
  for (int from = 0; from < cities_; ++from) {
    for (int to = 0; to < cities_; ++to) {
      const lp::Entry arc{from * cities_ + to, 1};
      (from == to ? loops : linear[from]).entries.push_back(arc);
      if (from != to) linear[cities_ + to].entries.push_back(arc);
    }
  }
  linear.push_back(std::move(loops));
  return linear;
}

std::vector<lp::Row> Tours::lazy_rows(std::span<const lp::Entry> point, std::span<const int> columns,
                                      WorkMeter& meter) const {
  std::vector<tour::Link> support;
  for (const auto [variable, value] : point) {
    support.push_back({variable / cities_, variable % cities_, value});
  }
  const std::vector<tour::CitySet> sets = tour::violated_subtours(cities_, support, meter);
  if (sets.empty()) return {};
  std::vector<tour::Link> links;
  for (const int variable : columns) links.push_back({variable / cities_, variable % cities_});
  std::vector<lp::Row> rows;
  for (const tour::CitySet& set : sets) rows.push_back(tour::subtour_row(cities_, set, links, meter));
  return rows;
}

mip::Model Tours::formulation(std::string_view name) const {
  if (name == "dfj") return model();
  constexpr int most_for_compact_model = 300;  // each has a row for every arc
  if (cities_ > most_for_compact_model) {
    throw InputError(fmt::format("the MTZ and GG models are limited to {} cities; auto, fix and cs take more",
                                 most_for_compact_model));
  }
  std::vector<tour::ArcColumn> arcs;
  for (int arc = 0; arc < variables(); ++arc) {
    if (arc / cities_ != arc % cities_) arcs.push_back({arc / cities_, arc % cities_, arc});
  }
  mip::Model linear = model();
  tour::forbid_subtours(name, cities_, arcs, linear);
  return linear;
}

Plan Tours::describe(const Solution& solution) const {
  Plan plan{Plan::Kind::tour, {0}};
  while (size_of(plan.indices) < cities_) {
    plan.indices.push_back(solution.support[plan.indices.back()] % cities_);
  }
  return plan;
}

std::vector<lp::Entry> Tours::fixings(const Plan& partial) const {
  std::vector<bool> is_visited(cities_, false);
  std::vector<lp::Entry> arcs;
  int last = -1;
  for (const int city : partial.indices) {
    if (city < 0 || city >= cities_) {
      throw InputError(fmt::format("city {} is out of range: cities are 0 to {}", city, cities_ - 1));
    }
    if (is_visited[city]) throw InputError(fmt::format("the tour visits city {} twice", city));
    is_visited[city] = true;
    if (last >= 0) arcs.push_back({last * cities_ + city, 1});
    last = city;
  }
  return arcs;
}

Solution Tours::interpret(const Plan& plan) const {
  Selection arcs = selection_of(fixings(plan));
  for (int city = 0; city < cities_ && size_of(plan.indices) < cities_; ++city) {
    if (std::ranges::count(plan.indices, city) == 0) {
      throw InputError(fmt::format("the tour skips city {}", city));
    }
  }
  arcs.push_back(plan.indices.back() * cities_ + plan.indices.front());
  std::ranges::sort(arcs);
  return arcs;
}

std::string Tours::variable_name(int variable) const {
  return fmt::format("x{}_{}", variable / cities_, variable % cities_);
}

std::string Tours::row_name(int row) const {
  if (row < 2 * cities_) return fmt::format("{}{}", row < cities_ ? "leave" : "enter", row % cities_);
  return row == 2 * cities_ ? "loops" : fmt::format("connect{}", row - 2 * cities_ - 1);
}

}  // namespace kugi
