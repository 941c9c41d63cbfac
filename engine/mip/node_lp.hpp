#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engine/mip/domain.hpp"
#include "engine/mip/model.hpp"
#include "lp/refinement.hpp"

namespace kugi::mip {

/// The LP of the current node, with a pool of globally valid cuts. A cut that has long been slack leaves the
/// LP for the pool, and returns when it is violated again.
class NodeLp {
 public:
  /// `model` must outlive this. The LP is built at the first `solve`, and there is none to use before.
  explicit NodeLp(const Model& model)
      : model_(&model), ranges_(model.program.columns), values_(model.columns()) {}

  /// Solves under the domain's bounds on the integers. The cutoff, like every value here, includes the
  /// model's offset.
  lp::Status solve(Domain& domain, WorkMeter& meter, lp::SolveLimits limits);
  /// The same, but leaves `values` as they were.
  lp::Status solve_for_bound(Domain& domain, WorkMeter& meter, lp::SolveLimits limits);
  /// Follows `solve`, with no edit in between. Its values and bound replace the last ones.
  lp::Status refine(lp::Refinement& refinement, WorkMeter& meter);
  /// Takes them from the model again.
  void read_costs();
  void add_cut(lp::Row cut);
  /// Brings back the pooled cuts that the last solution violates most. False if there are none.
  bool restore_violated_cuts(WorkMeter& meter);
  /// Call after an optimal solve. Cuts that were slack at this many calls in a row leave the LP.
  void age_cuts(int retire_after);
  void retire_slack_cuts();
  /// Appends the cuts that are in the LP, in its order.
  void list_cuts(std::vector<const lp::Row*>& rows) const;

  using AgedCuts = std::vector<std::pair<lp::Row, int>>;
  /// Those in the LP, and then the pool's from the last violated on, up to so many entries in all.
  [[nodiscard]] AgedCuts likeliest_cuts(int most_entries) const;
  void add_to_pool(AgedCuts cuts);

  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// Works out a bound that holds whatever the last solve returned.
  void prove_bound() { adopt(simplex_->objective(), simplex_->prove_bound()); }
  /// From the last `prove_bound` or `refine`.
  [[nodiscard]] const lp::ProvenBound& proof() const { return proof_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] lp::Simplex& simplex() { return *simplex_; }

 private:
  struct Cut {
    explicit Cut(lp::Row given);

    lp::Row row;
    double norm;
    int age = 0;
  };

  [[nodiscard]] int model_rows() const { return size_of(model_->program.rows); }
  void clamp_values();
  void adopt(double objective, const lp::ProvenBound& proof);
  void activate(Cut cut);
  void retire(int least_age);

  const Model* model_;
  std::optional<lp::Simplex> simplex_;
  std::vector<Cut> active_, pooled_;
  std::vector<lp::Column> ranges_;
  std::vector<double> values_;
  double objective_ = 0;
  lp::ProvenBound proof_;
};

}  // namespace kugi::mip
