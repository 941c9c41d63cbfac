// The revised bounded dual simplex method. Branching and cutting keep a basis dual feasible, so a node's LP
// is a few pivots away from its parent's.
//   simplex.cpp         editing the program, reading results, and the bounds that a solve works with
//   simplex/basis.hpp   factorising, and recomputing values from the basis
//   simplex/dual.hpp    phase 1, perturbation, dual iterations
//   simplex/primal.hpp  primal iterations, which remove the perturbation and detect unboundedness
//   simplex/proof.hpp   checking a bound, an infeasibility or an unbounded ray against the rows themselves
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lp/lu_factor.hpp"
#include "lp/markowitz.hpp"
#include "lp/program.hpp"
#include "lp/random.hpp"
#include "lp/ratio_test.hpp"
#include "lp/safe_bound.hpp"
#include "lp/scaling.hpp"
#include "lp/work_meter.hpp"

namespace kugi::lp {

struct SolveLimits {
  double cutoff = infinity;
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();
};

/// An iteration that is about to be made. Row i's logical variable has the number of columns plus i.
struct Pivot {
  enum class Kind : std::uint8_t { first_phase, dual, primal };

  Kind kind;
  int leaving;
  int entering;  ///< -1 if none can, so that the program is infeasible.
};

/// Any edit may follow any solve, and the next solve starts from the basis that is left.
template <class Real>
class BasicSimplex {
 public:
  /// Where a solve ended. It can be restored for as long as the rows and costs stay the same.
  class State {
    template <class>
    friend class BasicSimplex;
    LuFactor<Real> factor;
    std::vector<int> basic;            // by position
    std::vector<int> position;         // by variable; -1 if nonbasic
    std::vector<Real> value;           // by variable
    std::vector<Real> reduced;         // by variable
    std::vector<Real> weight;          // by variable: squared norm of its row of the inverse
    std::vector<Real> cost;            // by variable, with perturbation and shifts
    std::vector<Real> perturbed_cost;  // by variable: `cost` before it was last restored
    std::vector<Real> move;            // by variable: +1 at lower bound, -1 at upper, else 0
    bool factored = false;
    bool reduced_costs_current = false;
    bool costs_altered = false;
  };

  /// If the run stops meanwhile, the last rows are missing: every solve is unfinished, and every bound holds.
  explicit BasicSimplex(const Program& program, WorkMeter& meter = unmetered())
      : BasicSimplex(ScaledProgram(program, meter)) {}
  /// The same program and basis, in the precision of this type.
  [[nodiscard]] static BasicSimplex from(const BasicSimplex<double>& other);

  void set_bounds(int column, double lower, double upper);
  void set_cost(int column, double cost);
  void add_row(const Row& row);
  /// Removes the rows that are marked. The others keep their order.
  void remove_rows(const std::vector<bool>& marked);

  /// For teaching. The watcher may ask which variables are basic, and where the others stand.
  void watch(std::function<void(const Pivot&)> watcher) { watcher_ = std::move(watcher); }

  /// `unbounded` has been checked against the rows. For anything else, `prove_bound` does that.
  Status solve(WorkMeter& meter, const SolveLimits& limits = {});
  /// Solves again from a fresh factorisation, to tighter tolerances.
  Status refine(WorkMeter& meter, const Tolerances& tolerances);

  [[nodiscard]] const State& state() const { return state_; }
  void restore(const State& state) { state_ = state; }

  [[nodiscard]] int columns() const { return program_.columns; }
  [[nodiscard]] int rows() const { return program_.rows(); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const {
    return static_cast<double>(state_.value[column]) * program_.scale[column];
  }
  [[nodiscard]] std::vector<double> values() const;
  /// Positive where the row's lower side binds, negative where its upper side does.
  [[nodiscard]] double dual(int row) const;
  [[nodiscard]] bool is_slack(int row) const { return row >= rows() || is_basic(columns() + row); }
  [[nodiscard]] bool is_basic(int column) const { return state_.position[column] >= 0; }
  /// The multiples of the rows that add up to a basic column's row of the tableau, in which it has the
  /// coefficient 1. No edit may have followed the last solve.
  void tableau_multipliers(int column, std::vector<Entry>& multipliers);
  /// An estimate of their squared length, in the scaled program.
  [[nodiscard]] double squared_multipliers(int column) const {
    return static_cast<double>(state_.weight[column]);
  }

  /// Valid whatever the last solve returned; infinite if it found the program infeasible and that checks out.
  const ProvenBound& prove_bound();
  [[nodiscard]] bool is_proved_infeasible() const { return is_proved_infeasible_; }
  /// What that rests on. For an infeasible program it is a positive bound with all costs at zero.
  [[nodiscard]] const ProvenBound& last_proof() const { return is_proved_infeasible_ ? ray_proof_ : proof_; }
  [[nodiscard]] bool is_in_last_proof(int row) const { return multipliers_[row] != 0; }
  /// The most by which a reduced cost there understates the size of the true one.
  [[nodiscard]] double reduced_cost_doubt(int column) const;

 private:
  template <class>
  friend class BasicSimplex;
  enum class Goal : std::uint8_t { bound, infeasibility };
  /// The best position to leave among a block of them. An iteration of a large LP changes few blocks.
  struct Leader {
    int position = -1;
    Real merit = 0;
    bool is_current = false;
  };
  static constexpr int leader_block = 128;
  // For residuals, which the factors would otherwise take for zeros.
  static constexpr double magnification = 0x1p40;

  explicit BasicSimplex(ScaledProgram program);

  [[nodiscard]] int variables() const { return size_of(lower_); }
  [[nodiscard]] bool is_free(int variable) const {
    return lower_[variable] == -infinity && upper_[variable] == infinity;
  }
  void load_new_variables();
  void load_bounds(int variable);
  bool enforce_distant_bounds(Status status);
  bool widen_rows_of_ray();

  void factorise(WorkMeter& meter);
  [[nodiscard]] bool has_consistent_basis() const;
  void compute_values();
  void correct_values();
  void compute_reduced_costs();
  int place_nonbasics();
  void place_at(int variable, Real direction);
  void load_basic_bounds();
  void measure_excess(int position);
  void move_basics(const IndexedVector<Real>& direction, Real step);
  void store_basic_values();
  void compute_pivot_row(int position);
  void compute_pivot_column(int variable);
  [[nodiscard]] bool pivot_is_accurate(int position, int entering) const;
  void exchange(int position, int entering, Real primal_step, Real leaving_direction);
  void charge(WorkMeter& meter);
  void announce(Pivot::Kind kind, int position, int entering) const {
    if (watcher_) watcher_({kind, state_.basic[position], entering});
  }

  Status optimise(WorkMeter& meter, double cutoff);
  void find_dual_feasible_basis(WorkMeter& meter);
  void perturb_costs();
  void restore_costs();
  void make_dual_feasible(bool is_placed = false);
  void shift_cost(int variable, Real reduced_cost);
  Status iterate_dual(WorkMeter& meter, double cutoff);
  [[nodiscard]] int choose_leaving();
  int choose_entering(Real side, Real infeasibility);
  void flip_bounds();
  void update_weights(int position, int entering);
  [[nodiscard]] Real dual_objective() const;

  Status iterate_primal(WorkMeter& meter);
  [[nodiscard]] Real dual_infeasibility(int variable) const;
  [[nodiscard]] int choose_improving(bool at_random);
  [[nodiscard]] int choose_blocking(Real direction, Real& step) const;

  bool proves_infeasibility(int position, Real side);
  bool proves_unboundedness(int entering, Real direction);
  Real bound_from_multipliers(Goal goal, int kept_position);
  void correct_multipliers(Goal goal, int kept_position);
  Real lagrangian(Goal goal, Real least_multiplier);
  bool add_column_term(int column, BasicSafeSum<Real>& sum);
  [[nodiscard]] double row_uncertainty(int row, Goal goal) const;
  [[nodiscard]] bool is_idle(int row, Real multiplier, double side, double uncertainty) const;

  ScaledProgram program_;
  std::vector<Real> lower_, upper_;  // by variable: the program's, less distant ones, and perhaps widened
  std::vector<char> keeps_distant_;  // by variable: its distant bounds have been seen to matter
  Tolerances tolerances_;
  double wanted_primal_tolerance_ = 0;
  bool has_dropped_bounds_ = false;
  bool may_have_crossed_bounds_ = false;
  bool costs_changed_ = true;
  bool is_degenerate_ = false;
  bool is_refining_ = false;
  int stalls_ = 0;
  Pivot::Kind dual_phase_ = Pivot::Kind::dual;
  std::function<void(const Pivot&)> watcher_;

  State state_;
  std::vector<Real> basic_value_, basic_lower_, basic_upper_, basic_weight_;  // by position, during a solve
  std::vector<Real> basic_excess_;  // by position: how far it is beyond a bound, if that counts; else 0
  std::vector<Leader> block_leaders_;
  std::int64_t iterations_ = 0, iteration_limit_ = 0;
  Work work_;
  bool is_proved_infeasible_ = false;
  Real ray_infeasibility_ = 0;  // by how much the last dual ray's row is out of reach
  ProvenBound proof_, ray_proof_;

  IndexedVector<Real> inverse_row_, pivot_row_, pivot_column_, scratch_;
  std::vector<Real> multipliers_, reduced_, magnitudes_;  // of the last proof
  std::vector<Real> ray_;                                 // by variable, after an unbounded solve
  std::vector<Real> range_;                               // by variable, during a solve
  std::vector<int> free_;  // those that had no bound to stand at when last placed
  Markowitz<Real> elimination_;
  RatioTest<Real> ratio_test_;
  Random random_{1};
};

using Simplex = BasicSimplex<double>;

}  // namespace kugi::lp
