#include <algorithm>
#include <cctype>
#include <functional>

#include "tests/tester/case.hpp"

namespace kugi::tester {
namespace {

template <class List>
void erase_where(List& list, const std::function<bool(int)>& goes) {
  List kept;
  for (int place = 0; place < size_of(list); ++place) {
    if (!goes(place)) kept.push_back(list[place]);
  }
  list = kept;
}

// Without one variable or, in a matrix, without one job or city.
Case without_item(Case smaller, int item) {
  const auto goes = [width = smaller.width, is_square = smaller.is_square(), item](int variable) {
    return width == 0 ? variable == item
                      : variable % width == item || (is_square && variable / width == item);
  };
  erase_where(smaller.columns, goes);
  for (Case::Row& row : smaller.rows) {
    for (std::vector<Cost>* list : {&row.coefficients, &row.below, &row.above}) erase_where(*list, goes);
  }
  erase_where(smaller.nominal, goes);
  for (std::vector<Cost>& costs : smaller.costs) erase_where(costs, goes);
  smaller.width = std::max(0, smaller.width - 1);
  return smaller;
}

// Each step gives a smaller case. Many are malformed, which shows as another kind of fault.
std::vector<Case> smaller_cases(const Case& failing) {
  std::vector<Case> cases;
  const auto add = [&](auto change) { change(cases.emplace_back(failing)); };
  const int items = failing.width > 0 ? failing.width : failing.variables();
  for (int item = 0; item < items && items > 1; ++item) cases.push_back(without_item(failing, item));
  for (int row = 0; row < size_of(failing.rows) && failing.width == 0; ++row) {
    add([row](Case& smaller) { smaller.rows.erase(smaller.rows.begin() + row); });
  }
  for (int list = 0; list < size_of(failing.costs) && failing.kind == Case::Costs::scenarios &&
                     failing.costs.size() > 1 && failing.odds.empty();
       ++list) {
    add([list](Case& smaller) { smaller.costs.erase(smaller.costs.begin() + list); });
  }
  for (int option = 2; option < size_of(failing.options); ++option) {
    add([option](Case& smaller) { smaller.options.erase(smaller.options.begin() + option); });
  }
  if (failing.followed) add([](Case& smaller) { smaller.followed.reset(); });
  if (!failing.nominal.empty()) add([](Case& smaller) { smaller.nominal.clear(); });
  if (!failing.odds.empty()) add([](Case& smaller) { smaller.odds.clear(); });
  if (failing.places > 0) add([](Case& smaller) { smaller.places = 0; });
  if (failing.row_places > 0) add([](Case& smaller) { smaller.row_places = 0; });
  if (failing.constant != 0) add([](Case& smaller) { smaller.constant = 0; });
  for (int variable = 0; variable < failing.variables(); ++variable) {
    const auto has_cost = [variable](const std::vector<Cost>& costs) { return costs[variable] != 0; };
    for (const Cost divisor : {no_cost, Cost{10}}) {
      if (std::ranges::none_of(failing.costs, has_cost)) break;
      add([=](Case& smaller) {
        for (std::vector<Cost>& costs : smaller.costs) costs[variable] /= divisor;
      });
    }
    for (int row = 0; row < size_of(failing.rows); ++row) {
      if (failing.rows[row].coefficients[variable] == 0) continue;
      add([=](Case& smaller) { smaller.rows[row].coefficients[variable] = 0; });
    }
  }
  return cases;
}

// A fault's words, without its numbers.
std::string kind_of(const std::optional<std::string>& fault) {
  std::string words = fault.value_or("");
  std::erase_if(words, [](unsigned char letter) { return std::isalpha(letter) == 0 || letter == 'e'; });
  return words;
}

}  // namespace

Case shrink(Case failing) {
  const std::string kind = kind_of(find_fault(failing));
  // A fault that comes and goes, or that takes long to show, is left as it is.
  if (kind.empty() || kind == kind_of("it did not finish")) return failing;
  for (;;) {
    const std::vector<Case> cases = smaller_cases(failing);
    const auto next = std::ranges::find_if(
        cases, [&](const Case& smaller) { return kind_of(find_fault(smaller)) == kind; });
    if (next == cases.end()) return failing;
    failing = *next;
  }
}

}  // namespace kugi::tester
