// The steps that make a search tree.
#pragma once

#include <cstdint>
#include <limits>

namespace kugi {

/// A new bound on one variable. What `variable` numbers is up to the problem.
struct Decision {
  enum class Relation : std::uint8_t { at_most, at_least };

  int variable = -1;
  Relation relation = Relation::at_most;
  bool fixes = false;  ///< The variable is left with just `value`.
  double value = 0;

  [[nodiscard]] static Decision at_most(int variable, double value) {
    return {variable, Relation::at_most, false, value};
  }
  [[nodiscard]] static Decision at_least(int variable, double value) {
    return {variable, Relation::at_least, false, value};
  }
  /// Sets a 0-1 variable.
  [[nodiscard]] static Decision fix(int variable, bool one) {
    return {variable, one ? Relation::at_least : Relation::at_most, true, one ? 1.0 : 0.0};
  }

  [[nodiscard]] bool is_up() const { return relation == Relation::at_least; }
  [[nodiscard]] double lower() const { return is_up() ? value : -std::numeric_limits<double>::infinity(); }
  [[nodiscard]] double upper() const { return is_up() ? std::numeric_limits<double>::infinity() : value; }
};

struct Child {
  Decision decision;
  /// If branching has already found a better one than the parent's.
  double bound = -std::numeric_limits<double>::infinity();
};

/// Two children that between them hold all of a node's solutions. `first` is explored first.
struct Split {
  Child first;
  Child second;

  /// On a 0-1 variable.
  [[nodiscard]] static Split on(int variable, bool one_first) {
    return {{Decision::fix(variable, one_first)}, {Decision::fix(variable, !one_first)}};
  }
};

}  // namespace kugi
