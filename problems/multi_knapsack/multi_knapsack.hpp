#pragma once

#include <utility>

#include "engine/dense/dense_model.hpp"
#include "problems/family.hpp"
#include "problems/format.hpp"

namespace kugi {

/// The sets of items that fit several capacities at once.
class MultiKnapsack final : public Family {
 public:
  /// The model's costs give its size, and are otherwise unused.
  explicit MultiKnapsack(dense::Model model) : model_(std::move(model)) {}

  [[nodiscard]] int variables() const override { return model_.items(); }
  [[nodiscard]] std::vector<lp::Row> rows() const override { return model_.linear_rows(); }
  [[nodiscard]] std::unique_ptr<Oracle> make_oracle() const override;
  [[nodiscard]] std::string row_name(int row) const override { return "capacity" + std::to_string(row); }

 private:
  dense::Model model_;
};

/// What mmr-mkp and mmr-bip files both hold.
struct DenseFields {
  NumberReader::Field low, high;
  dense::Model model;

  [[nodiscard]] static double expected_numbers(const NumberFile& numbers);
  [[nodiscard]] static DenseFields read(NumberReader& reader, bool is_knapsack);
};

[[nodiscard]] Format mmr_mkp_format();

}  // namespace kugi
