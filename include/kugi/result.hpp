// What a solve or an evaluation returns. Every value is in the user's terms: a profit is a profit.
// Each `to_json` is the line that --json prints. Each `to_text` is for people, and its wording may change.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace kugi {

/// A solution.
struct Plan {
  enum class Kind : std::uint8_t {
    items,       ///< `indices` are the chosen items or columns.
    assignment,  ///< `indices` are each job's agent, or each row's column.
    tour,        ///< `indices` are the cities in order.
    values,      ///< `values` are the non-zero variables, by name.
    edges,       ///< `edges` are the chosen edges, by the labels of their ends.
  };

  Kind kind = Kind::items;
  std::vector<int> indices;
  std::vector<std::pair<std::string, double>> values;
  std::vector<std::pair<std::string, std::string>> edges{};
  std::vector<bool> is_integer{};  ///< By place in `values`, in a plan that kugi made.
};

/// Why a model is infeasible: no solution meets these constraints together.
struct Conflict {
  struct Bound {
    std::string variable;
    bool is_upper = false;
    double value = 0;
  };

  std::vector<std::string> rows;
  std::vector<Bound> bounds;    ///< A binary variable's always hold, and are not listed.
  bool needs_integers = false;  ///< If not, no fractional values meet them either.
  bool is_minimal = false;      ///< Without any one of them, the others can be met.
};

/// A variable's cost, or its coefficient in a row, that has moved towards its bad end.
struct Deviation {
  std::string variable;
  double from = 0, to = 0;
};

/// The worst that a budget of uncertainty can do to a plan.
struct BudgetUse {
  double budget = 0;                  ///< As a count.
  double nominal_value = 0;           ///< The plan's, if nothing goes wrong.
  std::vector<Deviation> deviations;  ///< The dearest first.
};

/// A row that a plan breaks once some of its coefficients are off.
struct BrokenRow {
  std::string name;
  double activity = 0, limit = 0;  ///< What the row then comes to, and the side that this passes.
  std::vector<Deviation> deviations;
};

/// What a given plan is worth.
struct Evaluation {
  /// The costs under which the plan does worst, and what would have been best then.
  struct WorstCase {
    std::vector<double> costs;
    double own_value = 0;
    Plan rival;
    double rival_value = 0;          ///< Infinite, with an empty rival, if the scenario is unbounded.
    std::vector<std::string> names;  ///< Of `costs`, for a model. Otherwise they are by variable.
    std::string scenario;            ///< Its heading, if it has one.
  };

  /// What became of a partial plan.
  struct Completion {
    std::string status;          ///< As a result's, among the plans that agree with it.
    std::optional<Plan> plan{};  ///< The one that was evaluated. If there is none, there is no objective.
    std::optional<double> bound{};
    std::optional<Conflict> conflict{};  ///< The partial plan's values count as bounds.
  };

  double objective = 0;
  bool exact = true;  ///< If not, the true value is no worse than `objective`.
  std::optional<WorstCase> worst_case;
  std::vector<double> scenario_values;      ///< For listed scenarios: the plan's value in each.
  std::vector<std::string> scenario_names;  ///< For a model.
  std::optional<std::string> violation;  ///< Why the plan is infeasible, if it is. Nothing else is then set.
  std::optional<std::string> message{};  ///< Why the objective is infinite, if it is.
  std::optional<Completion> completion{};
  std::string criterion{};  ///< As a result's.
  std::optional<BudgetUse> budget_use{};
  std::optional<BrokenRow> broken_row{};  ///< Beside the `violation`, if uncertain coefficients cause it.
  std::vector<double> scenario_probabilities{};  ///< If the criterion weighs the scenarios.

  /// Given the plan that was asked about, and its problem's format.
  [[nodiscard]] std::string to_json(const Plan& plan, const std::string& format) const;
  [[nodiscard]] std::string to_text(const Plan& plan) const;
};

/// Why a robust plan is what it is, and what it gains over the plan for the midpoint costs. With scenarios,
/// the midpoint is their mean.
struct Explanation {
  struct Midpoint {
    Plan plan;
    double objective = 0;
    bool exact = true;
    double midpoint_value = 0;
    bool is_optimal = true;  ///< For the midpoint costs.
  };

  Evaluation evaluation;
  double midpoint_value = 0;
  std::optional<Midpoint> midpoint;
};

/// The fields are those of the JSON result, and docs/command-line.md says what each promises.
struct Result {
  /// One of the best plans.
  struct Ranked {
    Plan plan;
    double objective = 0;
    bool exact = true;
    bool proved = false;  ///< No plan is better but those before it.
  };

  std::string status = "unknown";
  std::optional<double> objective;
  bool objective_exact = false;
  std::optional<double> bound, gap;
  bool maximised = false;
  std::optional<Plan> solution;
  std::string format, method;
  std::optional<std::string> stopped_by;
  double seconds = 0;
  std::optional<double> seconds_to_best;
  std::int64_t nodes = 0, iterations = 0;
  std::map<std::string, double> statistics;
  std::string recognised_as;
  std::optional<Explanation> explanation;
  std::optional<std::string> message;
  std::optional<Conflict> conflict{};
  std::string criterion{};  ///< Empty if the costs are certain.
  std::vector<Ranked> plans{};
  std::optional<bool> plans_complete{};
  std::optional<BudgetUse> budget_use{};  ///< For the worst case of intervals.

  [[nodiscard]] std::string to_json() const;
  /// At most a screenful.
  [[nodiscard]] std::string to_text() const;
};

/// Plans of one kind as a table for a spreadsheet. As a solution file, it gives the first.
[[nodiscard]] std::string to_csv(const std::vector<Plan>& plans);

/// By how much the optimum of an LP changes for each unit of a change, in the model's order.
struct Prices {
  std::vector<double> duals;          ///< In the side at which a constraint binds.
  std::vector<double> reduced_costs;  ///< In the bound at which a variable stands.
};

/// Every bounding procedure of a problem, each run from the same solution.
struct BoundSurvey {
  struct Search {
    std::string status;
    std::optional<double> gap;
    std::int64_t nodes = 0;
    double seconds = 0;
  };

  struct Row {
    std::string name, idea;
    double bound;
    double seconds;  ///< The median.
    /// How many variables, if it has a pegging test and something is left to peg.
    std::optional<int> pegged;
    bool proves;    ///< The bound reaches the incumbent.
    bool finished;  ///< If not, a limit cut it short, and the bound is weaker than it could be.
    int repeats = 1;
    double spread = 0;                     ///< Of the seconds: from the lower quartile to the upper.
    std::optional<double> gap{};           ///< As a share of `best`, unless that is 0.
    std::optional<double> share_pegged{};  ///< Of the integer variables. 1 if it proves.
    std::optional<std::string> fault{};    ///< How a known solution contradicts it.
    std::optional<Search> search{};
  };

  Result incumbent;  ///< If it has no solution, there are no rows.
  std::vector<Row> rows;
  std::optional<double> best{};  ///< Of all known solutions.

  [[nodiscard]] std::string to_json() const;
  [[nodiscard]] std::string to_text() const;
};

}  // namespace kugi
