// A table of uncertain coefficients: a line for each, with its row, its variable and its interval.
#pragma once

#include "io/text/text_file.hpp"
#include "problems/criteria/uncertain_rows/counterpart.hpp"

namespace kugi {

[[nodiscard]] uncertain_rows::Coefficients read_coefficient_table(const TextFile& file,
                                                                  const NamedModel& model);

}  // namespace kugi
