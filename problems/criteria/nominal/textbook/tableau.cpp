#include "problems/criteria/nominal/textbook/tableau.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problems/families/fractions.hpp"

namespace kugi::textbook {
namespace {

/// For the objective and each basic variable: its value, and how that changes as each nonbasic one rises.
class Dictionary {
 public:
  Dictionary(const LinearModel& model, const Family& family, const lp::Simplex& simplex) {
    const int columns = size_of(model.variables), count = columns + size_of(model.constraints);
    std::vector<double> objective(count + 1, 0);
    objective.back() = model.constant;
    for (int column = 0; column < columns; ++column) {
      const auto& [name, costs, lower, upper, integer] = model.variables[column];
      variables_.push_back({name, lower, upper, simplex.value(column) * family.unit_of(column)});
      objective[column] = -costs.front();
    }
    for (const auto& [name, terms, lower, upper] : model.constraints) {
      const double sign = upper < infinity ? 1 : -1, side = upper < infinity    ? upper
                                                            : lower > -infinity ? lower
                                                                                : 0;
      std::vector<double>& equation = equations_.emplace_back(count + 1, 0);
      for (const auto& [column, value] : terms) equation[column] = sign * value;
      equation[variables_.size()] = 1;
      equation.back() = sign * side;
      // The solver's variable for a row is minus its sum, so one with two sides is at the lower if that is
      // large.
      const bool is_far =
          upper - lower < infinity && -simplex.value(size_of(variables_)) < (lower + upper) / 2;
      variables_.push_back({"slack_" + name, 0, upper - lower, is_far ? upper - lower : 0});
    }
    equations_.push_back(std::move(objective));
    for (int variable = 0; variable < count; ++variable) {
      simplex.is_basic(variable) ? solve_for(variable) : nonbasic_.push_back(variable);
    }
  }

  [[nodiscard]] Step optimum() const {
    return {
        "Every basic variable is within its bounds, and no other can move so as to gain: this is optimal.",
        table()};
  }

  [[nodiscard]] Step before(const lp::Pivot& pivot) const {
    const std::string& leaving = variables_[pivot.leaving].name;
    if (pivot.kind == lp::Pivot::Kind::dual) return before_dual(pivot);
    const std::string entering = pivot.entering < 0 ? "nothing" : variables_[pivot.entering].name;
    if (pivot.kind == lp::Pivot::Kind::first_phase) {
      return {
          fmt::format("Phase 1, towards a basis from which no variable can gain: {} enters, and {} leaves.",
                      entering, leaving)};
    }
    return {fmt::format("A primal pivot: {} can still gain, so it enters, and {} leaves.", entering, leaving),
            table()};
  }

 private:
  struct Variable {
    std::string name;
    double lower, upper;
    double value;  // if it is nonbasic
  };

  // A step of Gauss and Jordan's elimination. Equation i is then that of basic variable i.
  void solve_for(int variable) {
    const auto first = equations_.begin() + size_of(basic_);
    const auto size = [variable](const std::vector<double>& equation) {
      return std::abs(equation[variable]);
    };
    std::iter_swap(first, std::ranges::max_element(first, equations_.end() - 1, {}, size));
    const double pivot = (*first)[variable];
    for (double& entry : *first) entry /= pivot;
    for (std::vector<double>& other : equations_) {
      const double multiple = &other == &*first ? 0 : other[variable];
      for (int place = 0; place < size_of(other); ++place) {
        other[place] = lp::sum_or_zero(other[place] - multiple * (*first)[place], std::abs(other[place]));
      }
    }
    basic_.push_back(variable);
  }

  [[nodiscard]] double value_of(const std::vector<double>& equation) const {
    double value = equation.back();
    for (const int variable : nonbasic_) value -= equation[variable] * variables_[variable].value;
    return value;
  }

  [[nodiscard]] std::vector<std::vector<std::string>> table() const {
    std::vector<std::vector<std::string>> rows{{"", "value"}};
    for (const int variable : nonbasic_) {
      rows.front().push_back(
          fmt::format("{}={}", variables_[variable].name, fraction_text(variables_[variable].value)));
    }
    const auto add = [&](const std::string& name, const std::vector<double>& equation) {
      rows.push_back({name, fraction_text(value_of(equation))});
      for (const int variable : nonbasic_) rows.back().push_back(fraction_text(-equation[variable]));
    };
    add("objective", equations_.back());
    for (int row = 0; row < size_of(basic_); ++row) add(variables_[basic_[row]].name, equations_[row]);
    return rows;
  }

  [[nodiscard]] Step before_dual(const lp::Pivot& pivot) const {
    const Variable& leaving = variables_[pivot.leaving];
    const std::vector<double>& equation =
        equations_[std::ranges::find(basic_, pivot.leaving) - basic_.begin()];
    const double value = value_of(equation);
    const bool is_below = value < leaving.lower;
    const auto ratio_of = [&](int variable) {
      return std::abs(equations_.back()[variable] / equation[variable]);
    };
    Step step{
        fmt::format("{} = {} is {} its bound {}", leaving.name, fraction_text(value),
                    is_below ? "below" : "above", fraction_text(is_below ? leaving.lower : leaving.upper)),
        table()};
    std::vector<std::string>& ratios = step.table.emplace_back(std::vector<std::string>{"ratio", ""});
    std::vector<std::string> flipped;
    for (const int variable : nonbasic_) {
      const Variable& other = variables_[variable];
      const bool must_rise = is_below == (equation[variable] < 0);
      const double room = must_rise ? other.upper - other.value : other.value - other.lower;
      const bool can_help = equation[variable] != 0 && room > mip::feasibility_tolerance;
      ratios.push_back(can_help ? fraction_text(ratio_of(variable)) : "-");
      const bool is_passed = pivot.entering >= 0 &&
                             ratio_of(variable) < ratio_of(pivot.entering) * (1 - mip::feasibility_tolerance);
      if (can_help && is_passed && room < infinity) flipped.push_back(other.name);
    }
    if (pivot.entering < 0) {
      step.text += ", and the nonbasic variables cannot bring it back.";
      return step;
    }
    step.text += ", so it leaves the basis. ";
    if (!flipped.empty()) {
      step.text += fmt::format("It is cheapest to move {} to the other bound, but that is not enough. ",
                               fmt::join(flipped, ", "));
    }
    step.text += fmt::format(
        "Of those that can bring it back, {} loses least objective for each unit, {}, so it enters.",
        variables_[pivot.entering].name, fraction_text(ratio_of(pivot.entering)));
    return step;
  }

  std::vector<Variable> variables_;
  // Coefficients by variable, and then the right side. The last equation has the objective as one more term.
  std::vector<std::vector<double>> equations_;
  std::vector<int> basic_, nonbasic_;
};

}  // namespace

Step pivot_step(const LinearModel& model, const Family& family, const lp::Simplex& simplex,
                const lp::Pivot& pivot) {
  return Dictionary(model, family, simplex).before(pivot);
}

Step optimal_step(const LinearModel& model, const Family& family, const lp::Simplex& simplex) {
  return Dictionary(model, family, simplex).optimum();
}

}  // namespace kugi::textbook
