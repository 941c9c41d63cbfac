// The plan of each criterion, measured under all of them. docs/criteria.md says what each field promises.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "kugi/options.hpp"
#include "kugi/result.hpp"

namespace kugi {

struct ComparisonSettings {
  /// The user's own, by name. They may be infeasible, but one of the wrong shape is bad input.
  std::vector<std::pair<std::string, Plan>> plans{};
  /// For intervals, beside none and all. By default a few, scaled to the midpoint plan.
  std::vector<UncertaintyBudget> budgets{};
  /// Called with a criterion's name as a search for its plan starts.
  std::function<void(const std::string&)> on_search{};
};

struct Comparison {
  struct Criterion {
    std::string name;                ///< "midpoint", such as "budget 2", or as --criterion has it.
    std::optional<double> budget{};  ///< For a worst case of intervals, as a count.
    std::optional<double> tail{};    ///< If it takes one, and one was given.
    bool maximised = false;
    std::string status = "unknown";  ///< These three are as a result's.
    std::optional<double> bound{};
    std::optional<std::string> stopped_by{};
    std::optional<int> plan{};  ///< The place in `plans` of the best that is known.
  };

  /// What a plan is worth under a criterion.
  struct Figure {
    double value = 0;
    bool exact = true;     ///< If not, the true value is no worse.
    bool is_best = false;  ///< Among these plans. It is optimal if the criterion's status is.
  };

  struct Candidate {
    std::string name;  ///< "A", "B" and so on.
    Plan plan;
    std::vector<std::string> given_as{};  ///< The user's plans that are this one.
    std::vector<Figure> figures{};        ///< By place in `criteria`.
    std::vector<double> outcomes{};       ///< Its value in each scenario, listed or sampled.
  };

  /// A variable that is not zero in every plan.
  struct Variable {
    std::string name;
    bool is_integer = true;
    std::vector<double> values{};  ///< By place in `plans`.
  };

  /// A plan of the user's that is infeasible.
  struct Rejected {
    std::string name, violation;
  };

  /// As a result's. It is "optimal" if every criterion is settled, and "feasible" if there are only plans.
  std::string status = "unknown";
  std::string format;
  bool maximised = false;  ///< The costs are profits.
  std::vector<Criterion> criteria;
  std::vector<Candidate> plans;  ///< No two are the same.
  std::vector<Rejected> rejected;
  std::vector<Variable> shared, differing;
  std::optional<std::uint64_t> sample_seed;    ///< If the outcomes are sampled from intervals.
  std::vector<std::string> scenario_names;     ///< If they are listed.
  std::vector<double> scenario_probabilities;  ///< Empty if all are equally likely.
  std::vector<std::string> notes;              ///< Such as why a criterion was left out.
  double seconds = 0;

  [[nodiscard]] std::string to_json() const;
  [[nodiscard]] std::string to_text() const;
  /// A page that needs no other file, and has no script. `title` names the problem.
  [[nodiscard]] std::string to_html(const std::string& title = "") const;
};

}  // namespace kugi
