#include "problems/family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/mip/model.hpp"
#include "problems/io/input_error.hpp"
#include "problems/regret/prover.hpp"
#include "problems/regret/responder.hpp"
#include "problems/regret/tightener.hpp"

namespace kugi {

Plan Family::describe(const Selection& selection) const { return {Plan::Kind::items, selection}; }

Selection Family::interpret(const Plan& plan) const {
  Selection items = plan.indices;
  std::ranges::sort(items);
  for (const int item : items) {
    if (item < 0 || item >= variables())
      throw InputError(fmt::format("item {} is out of range: items are 0 to {}", item, variables() - 1));
  }
  if (const auto twice = std::ranges::adjacent_find(items); twice != items.end()) {
    throw InputError(fmt::format("item {} is listed twice", *twice));
  }
  return items;
}

std::string Family::variable_name(int variable) const { return fmt::format("x{}", variable); }

std::string Family::row_name(int row) const { return fmt::format("row{}", row); }

std::unique_ptr<regret::Responder> Family::make_responder(const regret::Problem& /*problem*/) const {
  return nullptr;
}

std::unique_ptr<regret::Prover> Family::make_prover(const regret::Evaluator& /*evaluator*/,
                                                    Budget& /*budget*/) const {
  return nullptr;
}

std::unique_ptr<regret::Tightener> Family::make_tightener(const regret::Problem& /*problem*/) const {
  return nullptr;
}

Selection Family::dominated(const regret::Problem& /*problem*/) const { return {}; }

std::optional<std::string> Family::violation(const Selection& selection) const {
  return with_names(mip::Model::binary(variables(), rows()), *this, false)
      .broken_row(mip::indicator(selection, variables()));
}

NamedModel with_names(mip::Model model, const Family& family, bool maximise) {
  NamedModel named{std::move(model), maximise};
  for (int column = 0; column < named.model.columns(); ++column)
    named.column_names.push_back(family.variable_name(column));
  for (int row = 0; row < size_of(named.model.program.rows); ++row)
    named.row_names.push_back(family.row_name(row));
  return named;
}

void check_assignment(const Plan& plan, int count, int choices, const std::string& thing,
                      const std::string& choice) {
  if (size_of(plan.indices) != count) {
    throw InputError(fmt::format("the assignment has {} entries, but there are {} {}s", plan.indices.size(),
                                 count, thing));
  }
  for (int place = 0; place < count; ++place) {
    if (plan.indices[place] >= 0 && plan.indices[place] < choices) continue;
    throw InputError(fmt::format("{0} {1} of {2} {3} is out of range: {0}s are 0 to {4}", choice,
                                 plan.indices[place], thing, place, choices - 1));
  }
}

}  // namespace kugi
