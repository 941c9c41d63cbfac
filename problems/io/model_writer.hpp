#pragma once

#include <string>

#include "problems/named_model.hpp"

namespace kugi {

/// Free MPS, laid out so that it is fixed MPS too wherever names and numbers fit their fields.
[[nodiscard]] std::string to_mps(const NamedModel& named);

/// CPLEX LP. A row with two different sides becomes two rows.
[[nodiscard]] std::string to_lp(const NamedModel& named);

/// The names as `mend` makes them, and distinct. One that needs no mending stays as it is.
[[nodiscard]] std::vector<std::string> legal_names(const std::vector<std::string>& names,
                                                   std::string (*mend)(std::string));

}  // namespace kugi
