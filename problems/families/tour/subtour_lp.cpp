#include "problems/families/tour/subtour_lp.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/mip/solve.hpp"
#include "engine/pegging.hpp"
#include "engine/virtual_pegging.hpp"
#include "lp/simplex.hpp"
#include "problems/families/tour/subtours.hpp"

namespace kugi::tour {
namespace {

class SubtourLp {
 public:
  // Runners-up must come in both directions, so they need the directed model.
  SubtourLp(const CostMatrix& matrix, SolutionPool& pool)
      : matrix_(matrix),
        cities_(matrix.cities),
        pool_(pool),
        undirected_(cities_ > 2 && pool.goal().keep == 1 && matrix.is_symmetric()) {}

  void include(int from, int to) { core_.insert(variable_of(from, to)); }

  const lp::ProvenBound& solve_root(Budget& budget) {
    for (std::size_t priced = 0; priced < core_.size() && !budget.exhausted();) {
      priced = core_.size();
      std::vector<Link> links;
      for (const int variable : core_) links.push_back({variable / cities_, variable % cities_});
      lp::Simplex simplex(model_on(links, budget).program);
      while (simplex.solve(budget) == lp::Status::optimal) {
        const std::vector<CitySet> violated = separate(links, simplex.values(), budget);
        if (violated.empty() || budget.exhausted()) break;
        for (const CitySet& set : violated) {
          simplex.add_row(subtour_row(cities_, sets_.emplace_back(set), links, budget));
        }
      }
      price(simplex, budget);
      if (pool_.cutoff().prunes(std::ceil(root_.value))) break;
    }
    return root_;
  }

  double search(Budget& budget, int threads) {
    solve_root(budget);
    pool_.check_bound(std::ceil(root_.value), "the subtour LP");
    if (budget.exhausted()) return std::ceil(root_.value);
    constexpr int first_links_per_city = 8;  // what the first guess leaves, which usually holds a best tour
    std::vector<double> prices = root_.reduced_costs;
    const auto place = prices.begin() + std::min(first_links_per_city * cities_, size_of(prices) - 1);
    std::nth_element(prices.begin(), place, prices.end());
    return search_with_rising_guess(
        pool_, std::ceil(root_.value), std::min(*place, real(largest_sum)), real(4 * largest_sum), budget,
        [&] { return search_unpegged(budget, threads); }, pool_.bookmark());
  }

 private:
  [[nodiscard]] bool is_link(int from, int to) const { return undirected_ ? from < to : from != to; }
  [[nodiscard]] int variable_of(int from, int to) const {
    return is_link(from, to) ? from * cities_ + to : to * cities_ + from;
  }
  [[nodiscard]] Selection variables_of(const std::vector<Link>& links) const {
    Selection variables;
    for (const Link& link : links) variables.push_back(variable_of(link.from, link.to));
    return variables;
  }
  [[nodiscard]] int entering_row(int city) const { return undirected_ ? city : cities_ + city; }
  [[nodiscard]] int degree_rows() const { return entering_row(cities_); }
  [[nodiscard]] double degree() const { return undirected_ ? 2 : 1; }

  [[nodiscard]] mip::Model model_on(const std::vector<Link>& links, WorkMeter& meter) const {
    mip::Model model =
        mip::Model::binary(size_of(links), std::vector<lp::Row>(degree_rows(), {{}, degree(), degree()}));
    for (int column = 0; column < size_of(links); ++column) {
      model.program.columns[column].cost = real(matrix_(links[column].from, links[column].to));
      model.program.rows[links[column].from].entries.push_back({column, 1});
      model.program.rows[entering_row(links[column].to)].entries.push_back({column, 1});
    }
    for (const CitySet& set : sets_) model.add_row(subtour_row(cities_, set, links, meter));
    meter.spend(300 * Work{size_of(links)});
    return model;
  }

  [[nodiscard]] std::vector<CitySet> separate(const std::vector<Link>& links,
                                              const std::vector<double>& values, WorkMeter& meter) const {
    std::vector<Link> support;
    for (int column = 0; column < size_of(links); ++column) {
      if (values[column] > mip::integrality_tolerance) {
        support.push_back({links[column].from, links[column].to, values[column]});
      }
    }
    return violated_subtours(cities_, support, meter);
  }

  // Bounds the complete graph by the LP's duals, brings in each city's most attractive links, and keeps only
  // the cuts that have a dual. A reduced cost is a sum of a cost, two duals, and those of some cuts around
  // its first city. Its error is taken off it, for one more rounding: no link is negative, so lower is safe.
  void price(const lp::Simplex& simplex, WorkMeter& meter) {
    lp::SafeSum bound;
    std::vector<double> duals;
    for (int row = 0; row < degree_rows(); ++row) bound.add(degree() * duals.emplace_back(simplex.dual(row)));
    std::vector<double>& reduced = root_.reduced_costs;
    reduced.resize(matrix_.costs.size());
    for (int from = 0; from < cities_; ++from) {
      for (int to = 0; to < cities_; ++to) {
        reduced[from * cities_ + to] = is_link(from, to) && matrix_.has(from, to)
                                           ? real(matrix_(from, to)) - duals[from] - duals[entering_row(to)]
                                           : infinity;
      }
    }
    std::vector<CitySet> binding;
    std::vector<int> cuts_around(cities_, 0);
    std::vector<double> duals_around(cities_, 0);
    for (int index = 0; index < size_of(sets_); ++index) {
      const double dual = simplex.dual(degree_rows() + index);
      if (dual >= 0) continue;
      const CitySet& set = binding.emplace_back(std::move(sets_[index]));
      bound.add(dual * (size_of(set) - 1));
      for (const int from : set) {
        ++cuts_around[from];
        duals_around[from] -= dual;
        for (const int to : set) reduced[from * cities_ + to] -= dual;
      }
      meter.spend(Work{size_of(set)} * size_of(set));
    }
    sets_ = std::move(binding);

    constexpr int most_per_city = 5;  // the duals will have moved before more are needed
    for (int from = 0; from < cities_; ++from) {
      std::vector<lp::Entry> attractive;
      for (int to = 0, variable = from * cities_; to < cities_; ++to, ++variable) {
        const double magnitude = std::abs(real(matrix_(from, to))) + std::abs(duals[from]) +
                                 std::abs(duals[entering_row(to)]) + duals_around[from];
        if (reduced[variable] < -mip::least_pricing_gain && !core_.contains(variable)) {
          attractive.push_back({variable, reduced[variable]});
        }
        reduced[variable] -= lp::rounding_error(cuts_around[from] + 3, magnitude);
        if (reduced[variable] < 0) bound.add(reduced[variable]);
      }
      std::ranges::sort(attractive, {}, &lp::Entry::value);
      for (int rank = 0; rank < std::min(most_per_city, size_of(attractive)); ++rank) {
        core_.insert(attractive[rank].index);
      }
    }
    meter.spend(3 * Work{size_of(reduced)});
    root_.value = bound.at_least();
  }

  [[nodiscard]] std::optional<DebugSolution> debug_solution_on(const std::vector<Link>& links) const {
    std::optional<DebugSolution> followed = pool_.debug_solution();
    if (!followed) return followed;
    Selection used = selection_from(followed->values);
    for (int& arc : used) arc = variable_of(arc / cities_, arc % cities_);
    followed->values = mip::indicator(used, size_of(followed->values));
    return after_pegging(followed, variables_of(links), {}, pool_.cutoff().value(),
                         "pegging by the subtour LP");
  }

  double search_unpegged(Budget& budget, int threads) {
    const double room = allowance(root_.value, pool_.cutoff().value());
    std::vector<Link> links;
    for (int variable = 0; variable < size_of(root_.reduced_costs); ++variable) {
      const double reduced = root_.reduced_costs[variable];
      if (reduced <= room && reduced < infinity) links.push_back({variable / cities_, variable % cities_});
    }
    mip::Hooks hooks;
    hooks.lazy_rows = [&](const mip::Point& point, Budget& own) {
      std::vector<lp::Row> rows;
      for (const CitySet& set : separate(links, point, own)) {
        rows.push_back(subtour_row(cities_, set, links, own));
      }
      return rows;
    };
    hooks.cutting_rows = [&](const mip::Point& point, int /*depth*/, Budget& own) {
      return hooks.lazy_rows(point, own);
    };
    hooks.on_solution = [&](const mip::Point& point, double /*objective*/) {
      std::vector<Link> chosen;
      for (const int column : selection_from(point)) chosen.push_back(links[column]);
      matrix_.offer(tour_along(cities_, chosen, undirected_), pool_);
    };
    const Publication publication{
        matrix_.is_shown_by(pool_) ? "tours, with subtour cuts" : "", [&](int column) {
          return budget.run().vocabulary().name_of(links[column].from * cities_ + links[column].to);
        }};
    return mip::search(model_on(links, budget), pool_.cutoff(), hooks, budget,
                       {.publication = publication,
                        .debug_solution = debug_solution_on(links),
                        .bookmark = pool_.bookmark(),
                        .numbering = {.lasting = variables_of(links)}},
                       threads);
  }

  const CostMatrix& matrix_;
  int cities_;
  SolutionPool& pool_;
  bool undirected_;
  std::set<int> core_;
  std::vector<CitySet> sets_;
  lp::ProvenBound root_;
};

}  // namespace

lp::ProvenBound subtour_bound(const CostMatrix& matrix, const Selection& tour, Budget& budget) {
  SolutionPool none({});
  SubtourLp relaxation(matrix, none);
  for (const int arc : tour) relaxation.include(arc / matrix.cities, arc % matrix.cities);
  return relaxation.solve_root(budget);
}

double search_with_subtour_cuts(const CostMatrix& matrix, const Successors& tour,
                                const std::vector<std::vector<int>>& candidates, SolutionPool& pool,
                                Budget& budget, int threads) {
  SubtourLp relaxation(matrix, pool);
  for (int city = 0; city < matrix.cities; ++city) {
    relaxation.include(city, tour[city]);
    for (const int next : candidates[city]) relaxation.include(city, next);
  }
  return relaxation.search(budget, threads);
}

}  // namespace kugi::tour
