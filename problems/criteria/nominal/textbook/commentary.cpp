#include "problems/criteria/nominal/textbook/commentary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problems/criteria/nominal/textbook/tableau.hpp"
#include "problems/families/fractions.hpp"

namespace kugi::textbook {
namespace {

constexpr int most_shown = 12;  // variables, rows, or terms on a line

LinearModel::Constraint constraint_of(const lp::Row& row, std::string name, const Family& family) {
  LinearModel::Constraint constraint{std::move(name), {}, row.lower, row.upper};
  for (const auto [column, value] : row.entries) {
    constraint.terms.emplace_back(column, value / family.unit_of(column));
  }
  std::ranges::sort(constraint.terms);
  return constraint;
}

// A separator's cut comes at any scale. If some multiple has whole coefficients, this is the least.
void make_whole(LinearModel::Constraint& cut) {
  constexpr std::int64_t largest_multiple = 1000;
  double smallest = infinity;
  for (const auto& [variable, value] : cut.terms) smallest = std::min(smallest, std::abs(value));
  std::int64_t multiple = 1;
  for (const auto& [variable, value] : cut.terms) {
    const std::optional<Fraction> fraction = Fraction::near(value / smallest);
    if (!fraction || multiple > largest_multiple) return;
    multiple = std::lcm(multiple, std::llround(fraction->denominator));
  }
  const double factor = real(multiple) / smallest;
  for (auto& [variable, value] : cut.terms) value = std::nearbyint(factor * value);
  cut.lower *= factor;
  cut.upper *= factor;
}

std::string first_few(std::vector<std::string> words, std::string_view separator) {
  const int others = size_of(words) - most_shown;
  words.resize(std::min(size_of(words), most_shown));
  return fmt::format("{}{}", fmt::join(words, separator),
                     others > 0 ? fmt::format(" and {} more", others) : "");
}

std::string cut_in_words(const LinearModel::Constraint& cut, const LinearModel& model) {
  std::vector<std::string> terms;
  for (const auto& [variable, value] : cut.terms) {
    const char* const sign = value < 0 ? "- " : terms.empty() ? "" : "+ ";
    const std::string factor = std::abs(value) == 1 ? "" : fraction_text(std::abs(value)) + " ";
    terms.push_back(sign + factor + model.variables[variable].name);
  }
  const bool is_upper = cut.upper < infinity;
  return fmt::format("{} {} {}", first_few(terms, " "),
                     is_upper ? "<=" : ">=", fraction_text(is_upper ? cut.upper : cut.lower));
}

}  // namespace

Commentary::Commentary(const mip::Model& model, const Family& family, const Settings& settings,
                       const Run& run)
    : model_(model),
      family_(family),
      settings_(settings),
      run_(run),
      is_small_(model.columns() <= most_shown && size_of(model.program.rows) <= most_shown),
      // With no integers, the pivots are all that there is to see.
      shows_pivots_(run.wants_details() &&
                    (settings.pivots || std::ranges::count(model.integer, true) == 0)) {
  if (!run.wants_details()) return;
  shown_ = {.maximise = run.scale().sign < 0, .constant = run.scale().to_user(model.offset)};
  for (int column = 0; column < model.columns(); ++column) {
    const auto [cost, lower, upper] = model.range(column);
    const double unit = family.unit_of(column);
    shown_.variables.push_back({family.variable_name(column),
                                {run.scale().to_user(cost) / unit},
                                lower * unit,
                                upper * unit,
                                model.integer[column]});
  }
  for (int row = 0; row < size_of(model.program.rows) && (is_small_ || model.columns() == 2); ++row) {
    shown_.constraints.push_back(constraint_of(model.program.rows[row], family.row_name(row), family));
  }
}

void Commentary::start_node(const mip::Domain& domain) {
  if (shows_pivots_ && !is_small_ && domain.depth() == 0) {
    node_.steps.push_back(
        {fmt::format("Pivots are shown only for up to {0} variables and {0} rows.", most_shown)});
  }
  for (int column = 0; column < size_of(shown_.variables) && is_small_; ++column) {
    if (!model_.integer[column]) continue;
    shown_.variables[column].lower = domain.lower(column) * family_.unit_of(column);
    shown_.variables[column].upper = domain.upper(column) * family_.unit_of(column);
  }
}

void Commentary::watch(lp::Simplex& simplex) {
  if (!shows_pivots_ || !is_small_) return;
  simplex.watch([this, &simplex](const lp::Pivot& pivot) {
    node_.steps.push_back(pivot_step(shown_, family_, simplex, pivot));
  });
}

void Commentary::note_lp(lp::Simplex& simplex, lp::Status status, const mip::Point& values) {
  if (!run_.wants_details()) return;
  simplex.watch({});
  node_.status = status;
  node_.values = values;
  if (shows_pivots_ && is_small_ && status == lp::Status::optimal) {
    node_.steps.push_back(optimal_step(shown_, family_, simplex));
  }
}

void Commentary::note_cut(const lp::Row& cut, std::string_view source) {
  if (!run_.wants_details()) return;
  const int number = 1 + size_of(shown_.constraints) -
                     (is_small_ || model_.columns() == 2 ? size_of(model_.program.rows) : 0);
  LinearModel::Constraint& shown =
      shown_.constraints.emplace_back(constraint_of(cut, fmt::format("cut{}", number), family_));
  make_whole(shown);
  node_.steps.push_back(
      {fmt::format("{} That breaks {}, which every integer solution meets. It is {}, and joins the LP as {}.",
                   lp_in_words(), cut_in_words(shown, shown_), source, shown.name)});
}

std::vector<std::pair<std::string, double>> Commentary::lp_solution() const {
  std::vector<std::pair<std::string, double>> named;
  for (int column = 0; column < model_.columns() && node_.status == lp::Status::optimal; ++column) {
    const double value = node_.values[column] * family_.unit_of(column);
    if (value != 0 || model_.columns() <= most_shown) {
      named.emplace_back(shown_.variables[column].name, value + 0.0);
    }
  }
  return named;
}

std::string Commentary::lp_in_words() const {
  std::vector<std::string> values;
  for (const auto& [name, value] : lp_solution()) values.push_back(name + " = " + fraction_text(value));
  return fmt::format("Its LP solution is {}, worth {}.",
                     values.empty() ? "all zero" : first_few(values, ", "),
                     fraction_text(run_.scale().to_user(model_.objective(node_.values))));
}

std::string Commentary::reason_for(const NodeEvent& event) const {
  if (node_.was_in_doubt) {
    return node_.status == lp::Status::unbounded
               ? "Its LP is unbounded. So is the model, unless it has no solution at all; branch-and-cut "
                 "finds out which."
               : "Rounding errors leave its LP in doubt, so branch-and-cut settles it.";
  }
  if (event.fate == Fate::infeasible) return "Its LP is infeasible, so it is pruned.";
  if (node_.status != lp::Status::optimal) return "";
  const std::string incumbent = fraction_text(event.cutoff);
  if (event.fate == Fate::pruned) {
    return fmt::format("{} That cannot beat {}, so it is pruned.", lp_in_words(), incumbent);
  }
  if (!node_.column) return lp_in_words() + " No integer has a fraction, so it is accepted as the incumbent.";
  const std::string& name = shown_.variables[*node_.column].name;
  const double below = std::floor(node_.values[*node_.column]);
  const bool is_binary = model_.is_binary(*node_.column);
  return fmt::format(
      "{0} {1}, and {2} is the {3} variable, so it branches: {2} {4} {5} or {2} {6} {7}.", lp_in_words(),
      std::isinf(event.cutoff) ? "There is no incumbent yet" : "That leaves room to beat " + incumbent, name,
      settings_.branch_on == "first" ? "first fractional" : "most fractional",
      is_binary ? "=" : "<=", below + 0.0, is_binary ? "=" : ">=", below + 1);
}

void Commentary::annotate(NodeEvent& event) {
  event.reason = reason_for(event);
  event.lp_solution = lp_solution();
  event.steps = std::exchange(node_, {}).steps;
  if (event.parent >= 0 || model_.columns() != 2) return;
  event.plane = shown_;
  event.plane->constraints.resize(model_.program.rows.size());
  event.cuts.assign(shown_.constraints.begin() + size_of(model_.program.rows), shown_.constraints.end());
}

}  // namespace kugi::textbook
