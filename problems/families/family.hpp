#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/mip/hooks.hpp"
#include "lp/safe_bound.hpp"
#include "problems/families/named_model.hpp"
#include "problems/families/oracle.hpp"

namespace kugi {

/// The LP of a family's rows, solved again and again under changing costs. Belongs to one thread.
class LinearRelaxation {
 public:
  struct Solved {
    std::vector<double> multipliers;  ///< By row; positive where the lower side binds.
    lp::ProvenBound proof;
  };

  virtual ~LinearRelaxation() = default;
  /// If the meter runs out, what it returns is still valid, and the next solve carries on.
  [[nodiscard]] virtual Solved solve(std::span<const double> costs, WorkMeter& meter) = 0;
};

/// What may be chosen: a set of solutions, with no costs. The criteria know a problem only through this.
/// A family must define the first three functions. The defaults suit 0-1 variables that plans list as items.
class Family {
 public:
  virtual ~Family() = default;

  [[nodiscard]] virtual int variables() const = 0;
  /// Linear rows that, with any lazy rows, hold for exactly the solutions.
  [[nodiscard]] virtual std::vector<lp::Row> rows() const = 0;
  /// The oracle may refer to the family, which must outlive it.
  [[nodiscard]] virtual std::unique_ptr<Oracle> make_oracle() const = 0;

  /// Whether the variables are 0-1 and the rows are integers, so that no tolerance plays a part.
  [[nodiscard]] virtual bool is_binary() const { return true; }
  /// Whether the oracle is only branch-and-cut, whose early solutions may be very poor.
  [[nodiscard]] virtual bool is_general() const { return false; }
  /// The variables and the rows, at no cost.
  [[nodiscard]] virtual mip::Model model() const { return mip::Model::binary(variables(), rows()); }
  /// Whether there are further rows, too many to list.
  [[nodiscard]] virtual bool has_lazy_rows() const { return false; }
  /// Some of those that a point breaks, and at least one if it breaks any. `point` holds the non-zero
  /// variables. The rows are for an LP whose columns are the variables in `columns`, and list them in order.
  [[nodiscard]] virtual std::vector<lp::Row> lazy_rows(std::span<const lp::Entry> point,
                                                       std::span<const int> columns, WorkMeter& meter) const;
  /// The model, with any further columns and rows that do the lazy rows' job. If there are several ways, the
  /// family has names for them.
  [[nodiscard]] virtual mip::Model formulation(std::string_view /*name*/) const { return model(); }
  /// By default, the simplex method.
  [[nodiscard]] virtual std::unique_ptr<LinearRelaxation> make_relaxation() const;
  /// About the work of one pass over the variables that a solver really has to deal with.
  [[nodiscard]] virtual Work typical_size() const { return Work{variables()}; }
  /// Whether the rows allow more than a plan may hold, such as a cycle beside a path.
  [[nodiscard]] virtual bool has_surplus() const { return false; }
  /// Rows that every plan meets, and that this solution breaks if it has such a part.
  [[nodiscard]] virtual std::vector<lp::Row> rows_against_surplus(const Selection& /*solution*/) const {
    return {};
  }
  /// The solution without that part, which is no worse under any criterion. Nothing if it has none.
  [[nodiscard]] virtual std::optional<Solution> without_surplus(const Solution& /*solution*/) const {
    return std::nullopt;
  }

  // The user's terms.

  [[nodiscard]] virtual Plan::Kind plan_kind() const { return Plan::Kind::items; }
  [[nodiscard]] virtual Plan describe(const Solution& solution) const;
  /// Throws an InputError if the plan does not have the shape of a solution.
  [[nodiscard]] virtual Solution interpret(const Plan& plan) const;
  /// The values that a partial plan gives. It throws as `interpret` does.
  [[nodiscard]] virtual std::vector<lp::Entry> fixings(const Plan& partial) const {
    return interpret(partial).nonzeros();
  }
  /// Why what `interpret` returned is infeasible, if it is.
  [[nodiscard]] virtual std::optional<std::string> violation(const Solution& solution) const;
  /// For a family that has no solution with these values: constraints of the user's that cause that. No one
  /// test gets more than `effort`.
  [[nodiscard]] virtual std::optional<Conflict> conflict(std::span<const lp::Entry> /*fixings*/,
                                                         Work /*effort*/, Budget& /*budget*/) const {
    return std::nullopt;
  }
  [[nodiscard]] virtual std::string variable_name(int variable) const;
  [[nodiscard]] virtual std::string row_name(int row) const;
  /// The user's value of a variable that is 1 here.
  [[nodiscard]] virtual double unit_of(int /*variable*/) const { return 1; }
  /// How its own solver deals with these costs, if a student could follow that.
  [[nodiscard]] virtual std::vector<Step> worked_steps(std::span<const double> /*costs*/,
                                                       ObjectiveScale /*scale*/) const {
    return {};
  }
  /// A model that starts with the family's variables, as it is to be written.
  [[nodiscard]] virtual NamedModel in_user_terms(NamedModel named) const { return named; }

  /// For assertions: false if a binary family's rows show that this is no solution.
  [[nodiscard]] bool holds(const Solution& solution) const;
};

/// The lazy rows that an LP's solution breaks, where its first columns are the variables in `columns`.
[[nodiscard]] std::vector<lp::Row> broken_lazy_rows(const Family& family, std::span<const int> columns,
                                                    std::span<const double> values, WorkMeter& meter);

/// For branch-and-cut on a model whose first columns are those variables. They refer to the family.
[[nodiscard]] mip::Hooks lazy_row_hooks(const Family& family, Selection columns);

[[nodiscard]] Selection all_variables(const Family& family);
[[nodiscard]] std::vector<std::string> variable_names(const Family& family);

/// Sets the first columns' costs.
[[nodiscard]] mip::Model with_costs(mip::Model model, std::span<const double> costs);

/// Names a model's columns and rows after the family. The caller renames any that are not the family's.
[[nodiscard]] NamedModel with_names(mip::Model model, const Family& family, bool maximise);

/// Checks that a plan gives each of `count` things one of `choices`. The names are for messages.
void check_assignment(const Plan& plan, int count, int choices, const std::string& thing,
                      const std::string& choice);

/// The same for a partial plan, which may be short, and has -1 for a thing that is left open. Returns each
/// other thing with its choice.
[[nodiscard]] std::vector<std::pair<int, int>> given_choices(Plan partial, int count, int choices,
                                                             const std::string& thing,
                                                             const std::string& choice);

}  // namespace kugi
