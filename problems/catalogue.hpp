#pragma once

#include <memory>
#include <string_view>

#include "problems/criteria/criterion.hpp"
#include "problems/families/model/recognition.hpp"

namespace kugi {

/// An instance under a criterion.
struct LoadedInstance {
  [[nodiscard]] const Family& family() const { return criterion->family(); }
  /// What solves and bounds it.
  [[nodiscard]] const Criterion& solver() const { return as_recognised ? *as_recognised : *criterion; }
  [[nodiscard]] LinearModel stated() const {
    LinearModel model = criterion->instance().stated();
    model.criterion = criterion_name;
    return model;
  }

  std::string_view format;
  std::unique_ptr<const Criterion> criterion;
  /// If it is a model that some family's code solves faster, the same criterion on that family.
  std::unique_ptr<const Criterion> as_recognised;
  const Recognition* recognition = nullptr;
  std::optional<std::string> obstacle{};  ///< Why it has no solution, if that is plain without a search.
  std::string_view criterion_name{};      ///< Empty if the costs are certain.
};

/// The default is first.
[[nodiscard]] std::vector<CriterionListing> criteria_for(Uncertainty uncertainty);
[[nodiscard]] std::vector<std::string> criterion_names();
/// What the objective is called under the criterion of this name.
[[nodiscard]] std::string_view measure_of(std::string_view criterion);
/// Throws an InputError unless the name is empty or a criterion's.
void check_criterion(std::string_view name);

/// An empty `criterion` is the one that takes the instance's parameters, or else the default for its
/// uncertainty. One that has no meaning for the instance is an InputError.
[[nodiscard]] LoadedInstance pose(std::string_view format, Instance instance,
                                  std::string_view criterion = "");

}  // namespace kugi
