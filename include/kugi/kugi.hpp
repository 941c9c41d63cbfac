// kugi as a library: read or build a problem, solve it, and evaluate plans. Nothing here prints, exits or
// keeps global state. Bad input throws `InputError`. docs/library.md is the manual.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kugi/batch.hpp"
#include "kugi/bounds.hpp"
#include "kugi/comparison.hpp"
#include "kugi/error.hpp"
#include "kugi/events.hpp"
#include "kugi/linear_model.hpp"
#include "kugi/recorders.hpp"
#include "kugi/result.hpp"
#include "kugi/search.hpp"
#include "kugi/settings.hpp"

namespace kugi {

/// A model as MPS or LP text, which is the same model to kugi, GLPK, CBC and HiGHS.
struct ModelFile {
  std::string text;
  std::vector<std::string> notes;  ///< What had to be restated. The text starts with them, as comments.
};

/// Finds variables by the names that people type, as tables of estimates do. It belongs to one thread.
class NameFinder {
 public:
  explicit NameFinder(std::vector<std::string> names);

  /// The one name that fits. If there is none, it throws an InputError that gives the nearest.
  [[nodiscard]] std::string find(std::string_view typed) const;

 private:
  struct Index;
  std::shared_ptr<const Index> index_;
};

struct LoadedInstance;

/// An instance that cannot change. Copies are cheap, and any number of threads may solve it at once.
class Problem {
 public:
  /// From a file in any of kugi's formats, which is read as by `read_file`.
  [[nodiscard]] static Problem read(const std::string& path, const FileSettings& files = {},
                                    const Settings& settings = {});
  /// From the content of such a file.
  [[nodiscard]] static Problem parse(const std::string& text, const FileSettings& files = {});
  /// A knapsack, cover or assignment is recognised, and gets its own solver.
  [[nodiscard]] static Problem build(const LinearModel& model);
  /// A model with certain costs, and the table of estimates and the criterion that `files` name.
  [[nodiscard]] static Problem build(const LinearModel& model, const FileSettings& files);

  [[nodiscard]] std::string format() const;
  [[nodiscard]] std::vector<std::string> methods() const;
  [[nodiscard]] Plan::Kind plan_kind() const;
  /// In order. Those of a model are the names that plans use.
  [[nodiscard]] std::vector<std::string> variable_names() const;
  /// Its variables, rows and costs, whatever its format. Rows that are too many to list are left out, as
  /// those against a tour's subtours are.
  [[nodiscard]] LinearModel model() const;

  /// From a solution file, which is read as by `read_file`. The plan has the right shape, but may be
  /// infeasible.
  [[nodiscard]] Plan read_plan(const std::string& path, const Settings& settings = {}) const;
  /// The same, for `complete`.
  [[nodiscard]] Plan read_partial_plan(const std::string& path, const Settings& settings = {}) const;
  /// Why a plan is infeasible, if it is. One of the wrong shape is bad input.
  [[nodiscard]] std::optional<std::string> violation(const Plan& plan) const;

  [[nodiscard]] Result solve(const Settings& settings = {}) const;
  /// Of the settings, it uses the limits, `threads` and `cancel`.
  [[nodiscard]] Evaluation evaluate(const Plan& plan, const Settings& settings = {}) const;
  /// Evaluates the best plan that has the values, items or edges of a partial one. An assignment has -1 where
  /// it is open, and a partial tour is a stretch of one.
  [[nodiscard]] Evaluation complete(const Plan& partial, const Settings& settings = {}) const;
  /// For a model with certain costs: of its LP, with the integer variables held at a feasible plan's values.
  /// Nothing if that has no optimum in time.
  [[nodiscard]] std::optional<Prices> prices(const Plan& plan, const Settings& settings = {}) const;
  /// Of the settings, it uses the time limit and `cancel`, and `threads`, `seed` and `start` for the
  /// incumbent.
  [[nodiscard]] BoundSurvey bounds(const Settings& settings = {}, const BoundSettings& wanted = {}) const;
  /// A plain MILP, in the syntax "mps" or "lp". `model` is as --model. A limit or a cancel throws `Stopped`.
  [[nodiscard]] ModelFile convert(const std::string& syntax, const std::optional<std::string>& model = {},
                                  const Settings& settings = {}) const;
  /// Finds the plan of each criterion that suits the uncertainty, and measures each under all of them. The
  /// time limit is for everything. The listeners, the node limit and the gap are for each search.
  [[nodiscard]] Comparison compare(const ComparisonSettings& wanted = {},
                                   const Settings& settings = {}) const;

 private:
  explicit Problem(std::shared_ptr<const LoadedInstance> loaded) : loaded_(std::move(loaded)) {}

  [[nodiscard]] Result solve_with_checkpoints(const Settings& settings) const;

  std::shared_ptr<const LoadedInstance> loaded_;
};

/// The bytes of a file or a pipe, gunzipped if need be. The path "-" is standard input. At the time limit or
/// a cancel it throws `Stopped`, unless the file is read in a moment.
[[nodiscard]] std::string read_file(const std::string& path, const Settings& settings = {});

/// Reads and solves within one time limit. A stop while reading is a result too, with the status "unknown".
/// `prepare` comes between the two, and may read plans into the settings.
[[nodiscard]] Result solve_file(const std::string& path, const FileSettings& files = {},
                                Settings settings = {},
                                const std::function<void(const Problem&, Settings&)>& prepare = {});

/// The text of a random instance, which is the same on every platform. `parameters` are named as in
/// `generator_options`. Their defaults and ranges depend on the format.
[[nodiscard]] std::string generate_instance(const std::string& format,
                                            const std::map<std::string, std::string>& parameters,
                                            std::uint64_t seed);
[[nodiscard]] std::vector<Option> generator_options();

}  // namespace kugi
