// A 0-1 model of one row with a budget G has a weak compact LP, but no need of it. A plan meets the row just
// if, for some threshold z, it fits the plain knapsack with the weights w + max(d - z, 0) and Gz less room.
// Only the deviations d matter as z. For a whole range of them, the weights of the highest and the room of
// the lowest make a relaxation, so branch-and-bound on ranges solves few of those knapsacks.
#pragma once

#include "problems/criteria/uncertain_rows/counterpart.hpp"
#include "problems/families/family.hpp"

namespace kugi::uncertain_rows {

/// In integers, and with the signs that make the limit an upper one. The lists are by variable.
struct RobustKnapsack {
  /// Nothing unless the counterpart is that of such a model, in decimals.
  [[nodiscard]] static std::optional<RobustKnapsack> of(const mip::Model& model,
                                                        const Counterpart& counterpart);

  /// It takes integer costs, and its solutions lack the helper columns. It refers to this, and to the family.
  [[nodiscard]] std::unique_ptr<Oracle> make_oracle(const Family& family) const;

  std::vector<lp::Column> ranges;
  std::vector<double> weights, deviations;
  double capacity, budget;
};

}  // namespace kugi::uncertain_rows
