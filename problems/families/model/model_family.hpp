#pragma once

#include "engine/mip/warm_solver.hpp"
#include "problems/families/model/recognition.hpp"

namespace kugi {

/// The solutions of a user's own linear or mixed-integer model. Its columns are in the engine's units, and
/// plans are in the user's.
class ModelFamily : public Family {
 public:
  /// The model has been changed to `units`. The solvers treat the columns in `integers` as integers too.
  /// `stated` has the bounds as the user gave them, before any were drawn from the rows.
  ModelFamily(NamedModel named, std::vector<lp::Column> stated, std::vector<double> units, Selection integers,
              std::optional<Recognition> recognition);

  /// If there is one, the oracle takes only integer costs.
  [[nodiscard]] const std::optional<Recognition>& recognition() const { return recognition_; }

  [[nodiscard]] int variables() const override { return named_.model.columns(); }
  [[nodiscard]] std::vector<lp::Row> rows() const override { return named_.model.program.rows; }
  [[nodiscard]] std::unique_ptr<Oracle> make_oracle() const override;
  [[nodiscard]] bool is_binary() const override { return false; }
  [[nodiscard]] bool is_general() const override { return true; }
  [[nodiscard]] mip::Model model() const override;
  [[nodiscard]] Work typical_size() const override { return Work{named_.model.size()}; }

  [[nodiscard]] Plan::Kind plan_kind() const override { return Plan::Kind::values; }
  [[nodiscard]] Plan describe(const Solution& solution) const override;
  [[nodiscard]] Solution interpret(const Plan& plan) const override;
  [[nodiscard]] std::vector<lp::Entry> fixings(const Plan& partial) const override;
  [[nodiscard]] std::optional<std::string> violation(const Solution& solution) const override;
  /// The part of that which is about single variables.
  [[nodiscard]] std::optional<std::string> range_violation(const Solution& solution) const;
  [[nodiscard]] std::optional<Conflict> conflict(std::span<const lp::Entry> fixings, Work effort,
                                                 Budget& budget) const override;
  [[nodiscard]] std::string variable_name(int column) const override { return named_.column_names[column]; }
  [[nodiscard]] std::string row_name(int row) const override;
  [[nodiscard]] double unit_of(int column) const override { return units_[column]; }
  [[nodiscard]] NamedModel in_user_terms(NamedModel named) const override;

 protected:
  /// For a model that has been restated. Its columns from `stated_variables` on are not the user's, so no
  /// plan or conflict names them.
  ModelFamily(const ModelFamily& restated, int stated_variables) : ModelFamily(restated) {
    stated_variables_ = stated_variables;
  }

  [[nodiscard]] const NamedModel& named() const { return named_; }
  [[nodiscard]] virtual std::optional<std::string> row_violation(const Solution& solution) const;
  /// Puts these rows in a conflict.
  virtual void name_rows(std::span<const int> rows, Conflict& conflict) const;

 private:
  NamedModel named_;
  int stated_variables_ = named_.model.columns();
  std::vector<lp::Column> stated_;
  std::vector<double> units_;
  Selection integers_;
  std::optional<Recognition> recognition_;
};

/// Answers a query by branch-and-cut on a model, whose costs it sets. Lists no runners-up. `warm` is for that
/// model.
[[nodiscard]] Oracle::Answer solve_nominal(mip::Model& model, const Oracle::Query& query, Budget& budget,
                                           mip::Options options = {.tries_plain_first = true},
                                           mip::WarmSolver* warm = nullptr);

}  // namespace kugi
