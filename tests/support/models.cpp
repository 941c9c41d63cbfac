#include "tests/support/models.hpp"

#include <array>

namespace kugi::test {
namespace {

double draw(Random& random, int low, int high) { return real(random.between(low, high)); }

// Adds a flow that is zero unless its arc is paid for, and returns its column.
int add_charged_flow(mip::Model& model, Random& random, double capacity) {
  const int flow = model.add_column({draw(random, 0, 40) / 10, 0, infinity}, false);
  const int open = model.add_column({draw(random, 5, 60), 0, 1}, true);
  model.add_row({{{flow, 1}, {open, -capacity}}, -infinity, 0});
  return flow;
}

mip::Model network(Random& random) {
  constexpr int nodes = 5;
  mip::Model model;
  for (int node = 0; node < nodes; ++node) {
    const double demand = draw(random, 1, 12);
    model.add_row(node == 0 ? lp::Row{{}, -100, 0}
                            : lp::Row{{}, demand, random.below(2) == 0 ? demand : infinity});
  }
  for (int arc = 0; arc < 11; ++arc) {
    const int to = 1 + arc % (nodes - 1);
    const int from = arc < 3 ? 0 : (to + 1 + random.below(nodes - 1)) % nodes;
    const int flow = add_charged_flow(model, random, random.below(6) == 0 ? 1e5 : draw(random, 5, 30));
    model.program.rows[to].entries.push_back({flow, 1});
    model.program.rows[from].entries.push_back({flow, -1});
  }
  return model;
}

mip::Model packing(Random& random) {
  constexpr int items = 14;
  mip::Model model;
  for (int item = 0; item < items; ++item) model.add_column({-draw(random, -5, 30), 0, 1}, true);
  for (int conflict = 0; conflict < 16; ++conflict) {
    const int first = random.below(items);
    const double sign = random.below(5) == 0 ? -1 : 1;
    const double side = sign > 0 ? 1 : 0;
    model.add_row({{{first, 1}, {(first + 1 + random.below(4)) % items, sign}},
                   random.below(20) == 0 ? side : -infinity,
                   side});
  }
  for (int knapsacks = 0; knapsacks < 2; ++knapsacks) {
    lp::Row row{{}, -infinity, draw(random, 25, 70)};
    for (int item = 0; item < items; ++item) {
      row.entries.push_back({item, draw(random, 1, 25) * (item == 3 ? -1 : 1)});
    }
    model.add_row(row);
  }
  return model;
}

mip::Model general_integers(Random& random) {
  mip::Model model;
  for (int column = 0; column < 7; ++column) {
    model.add_column({draw(random, -20, 20) / 2, -draw(random, 0, 2), draw(random, 1, 6)}, column < 5);
  }
  for (int rows = 0; rows < 5; ++rows) {
    lp::Row row{{}, -infinity, draw(random, 0, 40) / 2};
    for (int column = 0; column < model.columns(); ++column) {
      if (random.below(2) == 0) {
        row.entries.push_back({column, draw(random, 1, 9) * (random.below(3) == 0 ? -1 : 1)});
      }
    }
    if (random.below(4) == 0) row.lower = row.upper - draw(random, 0, 1);
    model.add_row(row);
    if (random.below(6) > 0) continue;
    for (lp::Entry& entry : row.entries) entry.value *= -2;
    model.add_row({row.entries, -2 * row.upper + random.below(3), infinity});
  }
  return model;
}

mip::Model lot_sizing(Random& random) {
  mip::Model model;
  for (int period = 0, stock = -1; period < 9; ++period) {
    const double demand = draw(random, 0, 15);
    lp::Row balance{{{add_charged_flow(model, random, draw(random, 15, 40)), 1}}, demand, demand};
    if (stock >= 0) balance.entries.push_back({stock, 1});
    stock = model.add_column({draw(random, 1, 3), 0, infinity}, false);
    balance.entries.push_back({stock, -1});
    model.add_row(balance);
  }
  return model;
}

}  // namespace

mip::Model structured_model(int seed) {
  Random random(seed);
  return std::array{network, packing, general_integers, lot_sizing}[seed % 4](random);
}

}  // namespace kugi::test
