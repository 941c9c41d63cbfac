// A comparison as a page for someone who has to choose. It has no script, and every word that is not markup
// goes through `escaped`.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/types.hpp"
#include "library/charts.hpp"
#include "library/comparison_wording.hpp"
#include "library/screen.hpp"
#include "page_text.hpp"
#include "problems/catalogue.hpp"

namespace kugi {
namespace library::report_page {
namespace {

// Longer lists are cut short, and say so.
constexpr int most_rows = 30, most_shared = 60, most_names_in_row = 8, most_dots = 200;
constexpr std::size_t most_name_bytes = 120;

std::string element(std::string_view tag, std::string_view markup, std::string_view style = "") {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag, style.empty() ? "" : fmt::format(R"( class="{}")", style),
                     markup);
}

std::string words(std::string_view tag, std::string_view text, std::string_view style = "") {
  return element(tag, escaped(text), style);
}

// Isolated, so that a name written from right to left does not turn its neighbours round.
std::string name_of(const std::string& name) { return words("bdi", shortened(name, most_name_bytes)); }

std::string and_more(std::size_t count) {
  return count > 0 ? words("span", fmt::format("and {} more", count), "aside") : "";
}

std::string table(const std::vector<std::string>& headings, const std::string& rows) {
  std::string head;
  for (const std::string& heading : headings) head += words("th", heading);
  return element("div", element("table", element("thead", element("tr", head)) + element("tbody", rows)),
                 "wide");
}

std::string legend(std::initializer_list<std::pair<const char*, std::string>> entries) {
  std::string items;
  for (const auto& [style, text] : entries) items += element("li", element("i", "", style) + escaped(text));
  return element("ul", items, "legend");
}

// Further digits would only show the luck of the draw.
double sampled_quantile(const std::vector<double>& sorted, double share) {
  const double range = sorted.back() - sorted.front();
  if (range == 0) return sorted.front();
  const double last_digit = std::pow(10.0, std::floor(std::log10(range)) - 2);
  return std::round(quantile(sorted, share) / last_digit) * last_digit;
}

class Page {
 public:
  explicit Page(const Comparison& comparison)
      : comparison_(comparison), cost_(comparison.maximised ? "profit" : "cost") {}

  [[nodiscard]] std::string body(const std::string& title) const {
    const std::string page = words("h1", "Which plan to take") +
                             (title.empty() ? "" : words("p", title, "aside")) +
                             words("p", verdict_on(comparison_), "verdict");
    std::string remarks;
    for (const std::string& remark : remarks_on(comparison_)) remarks += words("p", remark);
    if (!remarks.empty()) remarks = element("div", remarks, "remarks");
    if (comparison_.plans.empty()) return page + remarks;
    return page + figures() + remarks + protection() + (comparison_.sample_seed ? samples() : scenarios()) +
           decisions();
  }

 private:
  [[nodiscard]] static std::string section(std::string_view id, std::string_view heading,
                                           const std::string& markup) {
    return fmt::format("<section id=\"{}\">\n{}{}</section>\n", id, words("h2", heading), markup);
  }

  [[nodiscard]] std::string table_by_plan(const std::string& corner, const std::string& rows) const {
    std::vector<std::string> headings{corner};
    for (const Comparison::Candidate& plan : comparison_.plans) headings.push_back("Plan " + plan.name);
    return table(headings, rows);
  }

  [[nodiscard]] std::string row_by_plan(const std::string& label, auto cell_of) const {
    std::string cells = element("th", label);
    for (int plan = 0; plan < size_of(comparison_.plans); ++plan) cells += cell_of(plan);
    return element("tr", cells);
  }

  [[nodiscard]] std::string meaning_of(const Comparison::Criterion& criterion) const {
    const std::string& name = criterion.name;
    if (name == "midpoint") return "The " + cost_ + " if every estimate is at the middle of its range";
    if (name == "worst-case") {
      return "The " + cost_ + (criterion.budget ? " if every estimate goes wrong" : " in its worst scenario");
    }
    if (criterion.budget == 0) return "The " + cost_ + " if no estimate goes wrong";
    if (criterion.budget) {
      return fmt::format("The worst {} if up to {} of the estimates go wrong", cost_,
                         amount_text(*criterion.budget));
    }
    if (name == "regret") return "The most that it can lose against the best plan in hindsight";
    if (name == "relative-regret") return "The largest such loss as a share of that best plan's " + cost_;
    if (name == "expected") return "The mean " + cost_ + " over the scenarios";
    if (criterion.tail) {
      return fmt::format("The mean {} over the worst {:g}% of the outcomes", cost_, 100 * *criterion.tail);
    }
    return fmt::format("Its {}", measure_of(name));
  }

  [[nodiscard]] std::string figures() const {
    std::string rows, origins;
    for (int place = 0; place < size_of(comparison_.criteria); ++place) {
      const Comparison::Criterion& criterion = comparison_.criteria[place];
      rows +=
          row_by_plan(escaped(label_of(criterion)) + words("small", meaning_of(criterion)), [&](int plan) {
            const Comparison::Figure& figure = comparison_.plans[plan].figures[place];
            const std::string mark = mark_of(figure, criterion);
            const char* const style = mark == "*" ? "optimal" : "unproved";
            return element("td", escaped(figure_text(figure, criterion)) + "<b>" + mark + "</b>",
                           mark.empty() ? "" : style);
          });
    }
    for (int plan = 0; plan < size_of(comparison_.plans); ++plan) {
      origins +=
          words("dt", "Plan " + comparison_.plans[plan].name) + words("dd", origin_of(plan, comparison_));
    }
    return section(
        "figures", "Each plan under each criterion",
        element("dl", origins) + table_by_plan("Criterion", rows) + words("p", key_to(comparison_), "aside"));
  }

  // Against the plan for a budget of 0, which is the first.
  [[nodiscard]] std::string protection() const {
    std::vector<int> places;
    for (int place = 0; place < size_of(comparison_.criteria); ++place) {
      if (comparison_.criteria[place].budget && comparison_.criteria[place].plan) places.push_back(place);
    }
    if (places.size() < 2 || comparison_.criteria[places.front()].budget != 0) return "";
    const Comparison::Candidate& base = comparison_.plans[*comparison_.criteria[places.front()].plan];
    const double sign = comparison_.maximised ? -1 : 1;
    std::vector<std::string> steps;
    Series exposed{"exposed"}, calm{"calm"}, guarded{"guarded"};
    std::string rows;
    for (const int place : places) {
      const Comparison::Criterion& criterion = comparison_.criteria[place];
      const Comparison::Candidate& plan = comparison_.plans[*criterion.plan];
      steps.push_back(criterion.name == "worst-case" ? "all" : amount_text(*criterion.budget));
      exposed.values.push_back(base.figures[place].value);
      calm.values.push_back(plan.figures[places.front()].value);
      guarded.values.push_back(plan.figures[place].value);
      guarded.labels.push_back(plan.name);
      if (!std::isfinite(exposed.values.back() + calm.values.back() + guarded.values.back())) return "";
      std::string cells = words("th", steps.back()) +
                          words("td", plan.name + (criterion.status == "optimal" ? "" : " (not proved)"));
      for (const double value :
           {guarded.values.back(), calm.values.back(), sign * (calm.values.back() - calm.values.front()),
            sign * (exposed.values.back() - guarded.values.back())}) {
        cells += words("td", amount_text(value));
      }
      rows += element("tr", cells);
    }
    const std::string idea = fmt::format(
        "A budget is how many estimates may go wrong at once. The others stay at their nominal value if they "
        "have one, and else at their favourable end. A protected plan does better at worst, and its price is "
        "what it gives up if nothing goes wrong. Both are measured against plan {}, which has no protection.",
        base.name);
    return section(
        "protection", "The cost of protection",
        words("p", idea) +
            line_chart(steps, {exposed, calm, guarded}, "Budget (the steps are not to scale)",
                       "Total " + cost_) +
            legend({{"guarded", "The budget's plan, at worst"},
                    {"calm", "The same plan, if nothing goes wrong"},
                    {"exposed", "Plan " + base.name + ", at worst"}}) +
            table({"Budget", "Plan", "At worst", "If nothing goes wrong", "Price", "Gain at worst"}, rows));
  }

  [[nodiscard]] std::vector<Spread> spreads() const {
    std::vector<Spread> spreads;
    spreads.reserve(comparison_.plans.size());
    for (const auto& plan : comparison_.plans) spreads.push_back({"Plan " + plan.name, plan.outcomes});
    return spreads;
  }

  [[nodiscard]] static std::string box_legend() {
    return legend(
        {{"median", "Median"}, {"half", "The middle half"}, {"most", "Nine in ten"}, {"range", "All"}});
  }

  [[nodiscard]] std::string samples() const {
    std::vector<Spread> sorted = spreads();
    for (Spread& spread : sorted) std::ranges::sort(spread.values);
    std::string rows;
    for (const auto& [label, share] : {std::pair("Lowest sampled", 0.0),
                                       {"One in twenty is below", 0.05},
                                       {"Median", 0.5},
                                       {"One in twenty is above", 0.95},
                                       {"Highest sampled", 1.0}}) {
      rows += row_by_plan(label, [&sorted, at = share](int plan) {
        return words("td", amount_text(sampled_quantile(sorted[plan].values, at)));
      });
    }
    const std::string how = fmt::format(
        "These {} scenarios are sampled, and are no forecast. In each, every uncertain {} is drawn on its "
        "own, evenly between its low and high estimate (seed {}), and all plans meet the same draws. Such "
        "errors partly cancel out: estimates that go wrong together would spread wider.",
        sorted.front().values.size(), cost_, *comparison_.sample_seed);
    return section("spread", "The spread of " + cost_ + "s in sampled scenarios",
                   words("p", how) + spread_chart(sorted, {}, "Total " + cost_ + ", sampled") + box_legend() +
                       table_by_plan("Sampled " + cost_, rows));
  }

  [[nodiscard]] std::string scenarios() const {
    const std::vector<std::string>& names = comparison_.scenario_names;
    const std::vector<double>& probabilities = comparison_.scenario_probabilities;
    std::string rows;
    for (int place = 0; place < std::min(size_of(names), most_rows); ++place) {
      const std::string chance =
          probabilities.empty()
              ? ""
              : words("small", fmt::format("probability {:.3g}%", 100 * probabilities[place]));
      rows += row_by_plan(name_of(names[place]) + chance, [&](int plan) {
        return words("td", amount_text(comparison_.plans[plan].outcomes[place]));
      });
    }
    const bool has_dots = size_of(names) <= most_dots;
    const std::string how =
        fmt::format("The scenarios are those that were listed, {} in all. {}", names.size(),
                    has_dots ? "Each is a dot." : "In the chart each counts once, whatever its probability.");
    return section(
        "spread", "The " + cost_ + " in each listed scenario",
        words("p", how) +
            spread_chart(spreads(), has_dots ? names : std::vector<std::string>{}, "Total " + cost_) +
            (has_dots ? "" : box_legend()) + table_by_plan("Scenario", rows) +
            and_more(std::max(0, size_of(names) - most_rows)));
  }

  [[nodiscard]] std::string decisions() const {
    std::string shared;
    for (int place = 0; place < std::min(size_of(comparison_.shared), most_shared); ++place) {
      shared += name_of(shared_text(comparison_.shared[place]));
    }
    shared += and_more(std::max(0, size_of(comparison_.shared) - most_shared));
    std::string markup = section(
        "shared", comparison_.plans.size() > 1 ? "What every plan does" : "What the plan does",
        shared.empty()
            ? words("p", comparison_.plans.size() > 1 ? "No choice is common to all." : "It chooses nothing.")
            : element("p", shared, "names"));
    if (comparison_.differing.empty()) return markup;
    std::string rows;
    std::size_t unlisted = comparison_.differing.size();
    for (int listed = 0; const VariableGroup& group : differences_in(comparison_)) {
      if (++listed > most_rows) break;
      std::string names;
      for (int place = 0; place < std::min(size_of(group), most_names_in_row); ++place) {
        names += name_of(group[place]->name);
      }
      names += and_more(std::max(0, size_of(group) - most_names_in_row));
      rows += row_by_plan(element("div", names, "names"), [&group](int plan) {
        return words("td", value_text(*group.front(), plan), group.front()->values[plan] != 0 ? "taken" : "");
      });
      unlisted -= group.size();
    }
    return markup + section("differing", "Where the plans differ",
                            words("p", "Decisions that go together in every plan share a row.") +
                                table_by_plan("Decision", rows) + and_more(unlisted));
  }

  const Comparison& comparison_;
  std::string cost_;  ///< "cost" or "profit".
};

}  // namespace
}  // namespace library::report_page

std::string Comparison::to_html(const std::string& title) const {
  return page::before_comparison + library::report_page::Page(*this).body(title) + page::after_comparison;
}

}  // namespace kugi
