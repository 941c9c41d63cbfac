#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/mip/techniques.hpp"
#include "kugi/settings.hpp"
#include "problems/criteria/bounding.hpp"
#include "problems/criteria/instance.hpp"

namespace kugi {

/// What a solve is asked to do. The solutions are the settings' plans, and are feasible.
struct Task {
  const Settings& settings;
  std::optional<Solution> start, debug_solution;
  /// If only some solutions may be chosen. Rivals may still be any. There are then no given plans, and the
  /// method is "auto".
  const Family* restriction = nullptr;
};

/// How users know a criterion. Each has one, for the catalogue.
struct CriterionListing {
  Uncertainty uncertainty;
  std::string_view name;         ///< For --criterion.
  std::string_view measure;      ///< Its objective, as in "its maximum regret is 3".
  std::string_view parameter{};  ///< The option of `CriterionParameters` that it takes, if any.
};

/// What counts as best in an instance, and the methods that find it. It never changes, so threads may share
/// it.
class Criterion {
 public:
  explicit Criterion(Instance instance) : instance_(std::move(instance)) {}
  Criterion(const Criterion&) = delete;
  Criterion& operator=(const Criterion&) = delete;
  virtual ~Criterion() = default;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Family& family() const { return *instance_.family; }

  /// The first is "auto".
  [[nodiscard]] virtual std::vector<std::string_view> methods() const = 0;
  /// Whether the settings' method, given time, ends in a proof.
  [[nodiscard]] virtual bool is_exact(const Settings& /*settings*/) const { return true; }
  /// Reports to the budget's run. The method is one of `methods()`.
  virtual void solve(const Task& task, Budget& budget) const = 0;
  /// `solution` must be feasible.
  [[nodiscard]] virtual Evaluation evaluate(const Solution& solution, int threads, Budget& budget) const = 0;

  /// Adds to a result what is to be said of its solution, and takes no search.
  virtual void annotate(Result& /*result*/) const {}

  /// Each procedure that may apply. They refer to the criterion. The budget is for what they all need first,
  /// and its run holds a solution.
  [[nodiscard]] virtual std::vector<BoundingProcedure> bounding_procedures(Budget& budget) const = 0;
  /// Those of them that `--bound` takes.
  [[nodiscard]] virtual std::vector<DrivingBound> driving_bounds() const { return root_driving_bounds(); }
  /// The plain MILPs that `to_model` can write, the default first.
  [[nodiscard]] virtual std::vector<std::string_view> models() const = 0;
  /// Its first columns are the family's variables.
  [[nodiscard]] virtual NamedModel to_model(std::string_view name, Budget& budget) const = 0;

 private:
  Instance instance_;
};

[[nodiscard]] inline mip::Techniques techniques_of(const Settings& settings) {
  return {settings.presolve, settings.cuts, settings.heuristics, mip::techniques_named(settings.without)};
}

/// The enumerator for an option's word. `words` are in the enumerators' order.
template <class Enumeration>
[[nodiscard]] Enumeration choice_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return static_cast<Enumeration>(std::ranges::find(words, word) - words.begin());
}

}  // namespace kugi
