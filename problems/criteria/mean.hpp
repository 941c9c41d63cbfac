// The mean of an instance's lists of costs, by their probabilities. Probabilities are mostly simple
// fractions. Over their common denominator they are whole numbers, so a multiple of the mean is as exact as
// the lists are.
#pragma once

#include <vector>

#include "problems/criteria/instance.hpp"

namespace kugi {

/// By list. If the user's table has a fault in them, that is an InputError.
[[nodiscard]] std::vector<double> probabilities_of(const Instance& instance);

/// A multiple of the probabilities.
struct ListWeights {
  /// If they are exact, `share` of the total is a whole number too.
  explicit ListWeights(const Instance& instance, double share = 1);

  std::vector<double> by_list;
  double total;
  bool are_exact = false;  ///< They and the costs are integers, and an oracle can take the weighted sums.
};

/// The instance with one list, the mean.
[[nodiscard]] Instance mean_of(const Instance& instance);

/// The magnitudes of a list's costs and of its constant, added up.
[[nodiscard]] double magnitude_of(const Instance& instance, int list);

}  // namespace kugi
