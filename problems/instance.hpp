#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/budget.hpp"
#include "problems/named_model.hpp"
#include "problems/plan.hpp"
#include "problems/solve_options.hpp"

namespace kugi {

/// What a given solution is worth, in the user's terms.
struct Evaluation {
  double objective = 0;
  bool exact = true;  ///< If not, the true value is no worse than `objective`.

  /// For a regret: the costs under which the solution does worst, and what would have been best then.
  struct WorstCase {
    std::vector<double> costs;
    double own_value = 0;
    Plan rival;
    double rival_value = 0;
  };
  std::optional<WorstCase> worst_case;
  /// For listed scenarios: the solution's value in each.
  std::vector<double> scenario_values;
};

enum class Criterion : std::uint8_t { worst_case, regret };

/// A problem as the user posed it: solutions, costs and criterion.
class Instance {
 public:
  virtual ~Instance() = default;

  /// False if the criterion has no meaning for this instance.
  [[nodiscard]] virtual bool adopt(Criterion criterion) = 0;

  /// The first is "auto".
  [[nodiscard]] virtual std::vector<std::string_view> methods() const = 0;
  /// Reports to the budget's run. `options.method` is one of `methods()`.
  virtual void solve(const SolveOptions& options, Budget& budget) const = 0;

  [[nodiscard]] virtual Plan::Kind plan_kind() const = 0;
  /// A solution that the run holds, in the user's terms.
  [[nodiscard]] virtual Plan describe(std::span<const lp::Entry> nonzeros) const = 0;
  /// Why a plan is infeasible, if it is. Throws an InputError if it is not even the right shape.
  [[nodiscard]] virtual std::optional<std::string> violation(const Plan& plan) const = 0;
  /// `plan` must be feasible.
  [[nodiscard]] virtual Evaluation evaluate(const Plan& plan, const SolveOptions& options,
                                            Budget& budget) const = 0;

  /// The plain MILPs that `to_model` can write, the default first.
  [[nodiscard]] virtual std::vector<std::string_view> models() const = 0;
  [[nodiscard]] virtual NamedModel to_model(std::string_view name, Budget& budget) const = 0;
};

}  // namespace kugi
