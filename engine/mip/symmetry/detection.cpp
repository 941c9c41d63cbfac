#include "engine/mip/symmetry/detection.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#define _Thread_local thread_local  // NOLINT: nauty's header is written for C
#include <nauty/nausparse.h>

namespace kugi::mip {
namespace {

/// Its first vertices are the columns. A row with several coefficients has a further vertex for each.
class ModelGraph {
 public:
  ModelGraph(const Model& model, WorkMeter& meter) {
    for (int column = 0; column < model.columns(); ++column) {
      const auto [cost, lower, upper] = model.program.columns[column];
      add_vertex({model.integer[column] ? integer : continuous, cost, lower, upper});
    }
    for (const lp::Row& row : model.program.rows) {
      meter.spend(Work{200} + 60 * Work{size_of(row.entries)});
      if (meter.exhausted()) return;
      add_row(row);
    }
  }

  std::vector<int> colours;  ///< By vertex.
  std::vector<std::pair<int, int>> edges;

 private:
  static constexpr double integer = 0, continuous = 1, whole_row = 2, part_of_row = 3;

  int add_vertex(const std::array<double, 4>& colour) {
    colours.push_back(numbers_.try_emplace(colour, size_of(numbers_)).first->second);
    return size_of(colours) - 1;
  }

  // A row and its negative must look alike.
  void add_row(lp::Row row) {
    double sum = 0;
    for (const lp::Entry entry : row.entries) sum += entry.value;
    if (std::pair(-row.lower, sum) < std::pair(row.upper, -sum)) {
      for (lp::Entry& entry : row.entries) entry.value = -entry.value;
      row.lower = -std::exchange(row.upper, -row.lower);
    }
    if (row.entries.empty()) return;
    std::ranges::sort(row.entries, {}, &lp::Entry::value);
    double value = row.entries.front().value;
    const int whole = add_vertex({whole_row, value, row.lower, row.upper});
    int part = whole;
    for (const lp::Entry entry : row.entries) {
      if (entry.value != std::exchange(value, entry.value)) {
        part = add_vertex({part_of_row, value, 0, 0});
        edges.emplace_back(whole, part);
      }
      edges.emplace_back(part, entry.index);
    }
  }

  std::map<std::array<double, 4>, int> numbers_;
};

// nauty's callbacks take no argument of ours, and only an exception can end one thread's search alone.
struct Listener {
  struct Enough {};

  const Model& model;
  int most;
  WorkMeter& meter;
  Work per_node;
  std::vector<Permutation> found{};
};
thread_local Listener* listener = nullptr;

// NOLINTNEXTLINE(readability-non-const-parameter): nauty sets the signature
void on_automorphism(int /*count*/, int* images, int* /*orbits*/, int /*orbit_count*/, int /*fixed*/,
                     int /*n*/) {
  const Model& model = listener->model;
  for (int column = 0; column < model.columns(); ++column) {
    if (images[column] == column || !model.integer[column]) continue;
    listener->found.emplace_back(images, images + model.columns());
    break;
  }
  if (size_of(listener->found) >= listener->most) throw Listener::Enough{};
}

void on_node(graph* /*graph*/, int* /*order*/, int* /*cells*/, int level, int /*count*/, int /*target*/,
             int /*code*/, int /*words*/, int /*n*/) {
  constexpr int deepest = 2000;  // its search is recursive
  listener->meter.spend(listener->per_node);
  if (listener->meter.exhausted() || level > deepest) throw Listener::Enough{};
}

}  // namespace

std::vector<Permutation> find_symmetries(const Model& model, int most, WorkMeter& meter) {
  const ModelGraph coloured(model, meter);
  if (meter.exhausted() || model.columns() == 0) return {};
  const int count = size_of(coloured.colours);
  std::vector<int> degrees(count, 0);
  for (const auto& [a, b] : coloured.edges) ++degrees[a], ++degrees[b];
  std::vector<std::size_t> starts(count);
  std::inclusive_scan(degrees.begin(), degrees.end(), starts.begin(), std::plus{}, std::size_t{0});
  std::vector<int> neighbours(2 * coloured.edges.size());
  for (const auto& [a, b] : coloured.edges) {
    neighbours[--starts[a]] = b;
    neighbours[--starts[b]] = a;
  }
  sparsegraph sparse{neighbours.size(), starts.data(), count, degrees.data(), neighbours.data()};

  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int vertex) { return coloured.colours[vertex]; });
  std::vector<int> cell_goes_on(count, 0);
  for (int place = 0; place + 1 < count; ++place) {
    cell_goes_on[place] = coloured.colours[order[place]] == coloured.colours[order[place + 1]] ? 1 : 0;
  }

  Listener own{model, most, meter, 10 * Work{count} + Work{size_of(neighbours)}};
  listener = &own;
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.tc_level = 0;  // its choice of the best cell takes quadratic time
  options.userautomproc = on_automorphism;
  options.usernodeproc = on_node;
  statsblk statistics;
  std::vector<int> orbits(count);
  try {
    sparsenauty(&sparse, order.data(), cell_goes_on.data(), orbits.data(), &options, &statistics, nullptr);
  } catch (const Listener::Enough&) {
    // What it has found so far are symmetries all the same.
  }
  listener = nullptr;
  nauty_freedyn();
  nausparse_freedyn();
  nautil_freedyn();
  return std::move(own.found);
}

}  // namespace kugi::mip
