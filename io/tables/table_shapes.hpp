#pragma once

#include "io/tables/probabilities.hpp"
#include "problems/criteria/instance.hpp"
#include "problems/families/names.hpp"

namespace kugi {

/// A table of estimates, turned so that each variable has a row, whatever its shape was.
struct TableByVariable {
  enum class Shape : std::uint8_t {
    wide,    ///< As it is now.
    turned,  ///< Each variable had a column.
    long_,   ///< Each variable had a row for each scenario.
  };

  /// Where no heading says so, the model's names show where the variables are.
  [[nodiscard]] static TableByVariable read(const TextFile& file, const NameIndex& names,
                                            Uncertainty uncertainty);

  CsvTable table;  ///< Its column of names is headed "variable".
  Shape shape;
  ProbabilityCells probabilities{};  ///< Of scenarios. They are not in the table.
};

/// Whether a heading in lower case is that of notes or row numbers.
[[nodiscard]] bool is_remark_heading(const std::string& heading);

}  // namespace kugi
