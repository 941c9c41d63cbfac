// What the terminal's table and the page both say of a comparison.
#pragma once

#include <string>
#include <vector>

#include "kugi/comparison.hpp"

namespace kugi::library {

/// Variables that have the same values in every plan.
using VariableGroup = std::vector<const Comparison::Variable*>;

[[nodiscard]] std::string verdict_on(const Comparison& comparison);
/// A sentence for each infeasible plan, each criterion that is not settled, and each note.
[[nodiscard]] std::vector<std::string> remarks_on(const Comparison& comparison);
/// Which way is better, and what the marks that are in use mean.
[[nodiscard]] std::string key_to(const Comparison& comparison);
/// Its name, with any tail.
[[nodiscard]] std::string label_of(const Comparison::Criterion& criterion);
/// Such as "best for midpoint, regret; given as mine.csv".
[[nodiscard]] std::string origin_of(int plan, const Comparison& comparison);

/// Six digits, or more if that is needed to show two decimals.
[[nodiscard]] std::string amount_text(double value);
/// With "<=" or ">=" if it is inexact.
[[nodiscard]] std::string figure_text(const Comparison::Figure& figure,
                                      const Comparison::Criterion& criterion);
/// "*" if it is optimal, "^" if it is the best here but unproved, and else nothing.
[[nodiscard]] std::string mark_of(const Comparison::Figure& figure, const Comparison::Criterion& criterion);
/// Its name, and its value unless it is a decision to say yes.
[[nodiscard]] std::string shared_text(const Comparison::Variable& variable);
/// The differing variables: integers first, and of those the largest groups.
[[nodiscard]] std::vector<VariableGroup> differences_in(const Comparison& comparison);
/// "yes" or "-" for a 0-1 decision, and else the number.
[[nodiscard]] std::string value_text(const Comparison::Variable& variable, int plan);

}  // namespace kugi::library
