#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/tables/sheet_numbers.hpp"

namespace kugi {

/// Where a table has its intervals: as two ends, or as an estimate and how far it may be off.
class IntervalColumns {
 public:
  enum class Reading : std::uint8_t {
    costs,
    profits,  ///< The best case is then the high end.
    if_sure,  ///< The table may hold scenarios instead, so "low demand" and "worst" are no ends.
  };

  /// Nothing if it has none. The table must outlive this.
  [[nodiscard]] static std::optional<IntervalColumns> find(const CsvTable& table, Reading reading);

  /// Those that are read.
  [[nodiscard]] std::vector<int> columns() const;
  /// The low and the high end of each of these rows. A ± with no estimate goes round that row's `own_costs`.
  [[nodiscard]] std::vector<std::vector<double>> read(std::span<const CsvTable::Row> rows,
                                                      std::span<const double> own_costs = {}) const;

  /// Those that are headed "nominal". There should be one at most.
  [[nodiscard]] std::vector<int> nominal_columns() const;
  /// Each row's nominal cost, or none if there is no such column. One outside its interval is an InputError.
  [[nodiscard]] std::vector<double> read_nominal(std::span<const CsvTable::Row> rows,
                                                 std::span<const std::vector<double>> intervals) const;

 private:
  explicit IntervalColumns(const CsvTable& table);

  void find_ends(Reading reading);
  void find_margin(Reading reading);
  void find_estimate();
  [[nodiscard]] bool is_share(const CsvTable::Row& row, int column) const;
  [[nodiscard]] bool has_shares() const;
  void refuse_signed_amounts() const;
  void check_units(const std::vector<int>& compared) const;
  [[nodiscard]] std::vector<SheetCell> cells_of(std::span<const CsvTable::Row> rows) const;
  [[nodiscard]] std::vector<double> between_ends(const CsvTable::Row& row,
                                                 std::span<const double> numbers) const;

  const CsvTable* table_;
  std::vector<bool> is_in_percent_;  // by column
  std::optional<int> low_, high_, estimate_, margin_;
};

}  // namespace kugi
