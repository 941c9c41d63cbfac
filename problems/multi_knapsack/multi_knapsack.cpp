#include "problems/multi_knapsack/multi_knapsack.hpp"

#include "engine/dense/core_ladder.hpp"

namespace kugi {
namespace {

class MultiKnapsackOracle final : public Oracle {
 public:
  explicit MultiKnapsackOracle(dense::Model model) : model_(std::move(model)) {}

 private:
  double search(const Query& query, Shortlist& shortlist, Budget& budget) override {
    model_.costs.assign(query.costs.begin(), query.costs.end());
    return dense::solve(model_, shortlist, budget, query.threads);
  }

  dense::Model model_;
};

}  // namespace

std::unique_ptr<Oracle> MultiKnapsack::make_oracle() const {
  return std::make_unique<MultiKnapsackOracle>(model_);
}

}  // namespace kugi
