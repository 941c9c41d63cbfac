// The revised bounded dual simplex method. Branching and cutting keep a basis dual feasible, so a node's LP
// is a few pivots away from its parent's.
//
// Inside, row i has a logical variable n + i equal to minus its activity, so the system is [A I]z = 0, and
// every number is scaled.
//   simplex.cpp         editing the program and reading results
//   simplex_basis.cpp   factorising, and recomputing values from the basis
//   simplex_dual.cpp    the solve: phase 1, perturbation, dual iterations
//   simplex_primal.cpp  primal iterations, which remove the perturbation and detect unboundedness
#pragma once

#include <cstdint>
#include <vector>

#include "lp/lu_factor.hpp"
#include "lp/markowitz.hpp"
#include "lp/program.hpp"
#include "lp/random.hpp"
#include "lp/ratio_test.hpp"
#include "lp/safe_bound.hpp"
#include "lp/work_meter.hpp"

namespace kugi::lp {

struct SolveLimits {
  double cutoff = infinity;
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();
};

/// Any edit may follow any solve, and the next solve starts from the basis that is left.
class Simplex {
 public:
  /// Where a solve ended. It can be restored for as long as the rows and costs stay the same.
  class State {
    friend class Simplex;
    LuFactor factor;
    std::vector<int> basic;              // by position
    std::vector<int> position;           // by variable; -1 if nonbasic
    std::vector<double> value;           // by variable
    std::vector<double> reduced;         // by variable
    std::vector<double> weight;          // by variable: squared norm of its row of the inverse
    std::vector<double> cost;            // by variable, with perturbation and shifts
    std::vector<double> perturbed_cost;  // by variable: `cost` before it was last restored
    std::vector<double> move;            // by variable: +1 at lower bound, -1 at upper, else 0
    bool factored = false;
    bool reduced_costs_current = false;
    bool costs_altered = false;
  };

  explicit Simplex(const Program& program);

  void set_bounds(int column, double lower, double upper);
  void set_cost(int column, double cost);
  void add_row(const Row& row);
  /// Removes the rows that are marked. The others keep their order.
  void remove_rows(const std::vector<bool>& marked);

  Status solve(WorkMeter& meter, const SolveLimits& limits = {});

  [[nodiscard]] const State& state() const { return state_; }
  void restore(const State& state) { state_ = state; }

  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int rows() const { return size_of(row_entries_); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const { return state_.value[column] * scale_[column]; }
  [[nodiscard]] std::vector<double> values() const;
  /// Positive where the row's lower side binds, negative where its upper side does.
  [[nodiscard]] double dual(int row) const;
  [[nodiscard]] bool is_slack(int row) const { return state_.position[columns_ + row] >= 0; }
  [[nodiscard]] bool is_basic(int column) const { return state_.position[column] >= 0; }
  /// The multiples of the rows that add up to a basic column's row of the tableau, in which it has the
  /// coefficient 1. No edit may have followed the last solve.
  void tableau_multipliers(int column, std::vector<Entry>& multipliers);
  /// An estimate of their squared length, in the scaled program.
  [[nodiscard]] double squared_multipliers(int column) const { return state_.weight[column]; }

  /// Valid whatever the last solve returned; infinite if it found the program infeasible and that checks
  /// out. A reduced cost within the dual tolerance counts as zero on a column with no bound to favour.
  const ProvenBound& prove_bound();

 private:
  static constexpr double primal_tolerance = 1e-7;
  static constexpr double dual_tolerance = 1e-7;
  static constexpr double pivot_tolerance = 1e-9;

  [[nodiscard]] int variables() const { return size_of(lower_); }
  [[nodiscard]] bool is_free(int variable) const {
    return lower_[variable] == -infinity && upper_[variable] == infinity;
  }
  void append_variable(double scale, double lower, double upper);
  void rescale_costs();
  double bound_from(const std::vector<double>& multipliers, double cost_share);

  void factorise(WorkMeter& meter);
  void compute_values();
  void compute_reduced_costs();
  int place_nonbasics();
  void place_at(int variable, double direction);
  void load_basic_bounds();
  void store_basic_values();
  void compute_pivot_row(int position);
  void compute_pivot_column(int variable);
  [[nodiscard]] bool pivot_is_accurate(int position, int entering) const;
  void exchange(int position, int entering, double primal_step, double leaving_direction);
  void charge(WorkMeter& meter);

  Status optimise(WorkMeter& meter, const SolveLimits& limits);
  void find_dual_feasible_basis(WorkMeter& meter);
  void perturb_costs();
  void restore_costs();
  void make_dual_feasible();
  void shift_cost(int variable, double reduced_cost);
  Status iterate_dual(WorkMeter& meter, double cutoff);
  [[nodiscard]] int choose_leaving() const;
  int choose_entering(double side, double infeasibility);
  void flip_bounds();
  void update_weights(int position, int entering);
  [[nodiscard]] double dual_objective() const;

  Status iterate_primal(WorkMeter& meter);
  [[nodiscard]] double dual_infeasibility(int variable) const;
  [[nodiscard]] int choose_improving(bool at_random);
  [[nodiscard]] int choose_blocking(double direction, double& step) const;

  int columns_;
  std::vector<std::vector<Entry>> row_entries_, column_entries_;
  std::vector<double> scale_, cost_, lower_, upper_;  // by variable
  double cost_scale_ = 1;
  bool costs_changed_ = true;
  bool is_degenerate_ = false;
  int stalls_ = 0;

  State state_;
  std::vector<double> basic_value_, basic_lower_, basic_upper_, basic_weight_;  // by position, during a solve
  std::int64_t iterations_ = 0, iteration_limit_ = 0;
  Work work_ = 0;
  std::vector<double> ray_;  // proves infeasibility; empty otherwise
  ProvenBound proof_;

  std::vector<double> inverse_row_, pivot_row_, pivot_column_, scratch_, multipliers_, magnitudes_;
  std::vector<double> range_;  // by variable, during a solve
  std::vector<int> free_;      // those that had no bound to stand at when last placed
  Markowitz elimination_;
  RatioTest ratio_test_;
  Random random_{1};
};

}  // namespace kugi::lp
