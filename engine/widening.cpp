#include "engine/widening.hpp"

#include <algorithm>
#include <cmath>

namespace kugi {

double search_with_rising_guess(Shortlist& shortlist, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt) {
  constexpr double wanted_growth = 3;  // of the effort, from one round to the next
  double step = std::max(1.0, first_step);
  double last_effort = 0;
  while (bound < shortlist.true_cutoff() && !budget.exhausted()) {
    if (bound > ceiling) return shortlist.true_cutoff();
    const bool nearly_there = bound + 1.5 * step >= shortlist.true_cutoff();
    shortlist.pretend(nearly_there ? infinity : std::ceil(bound) + std::round(step));
    const Work before = budget.spent();
    bound = std::max(bound, attempt());
    shortlist.pretend(infinity);

    const double effort = real(budget.spent() - before + 1);
    const double growth = last_effort > 0 ? std::max(effort / last_effort, 1.01) : wanted_growth;
    step = std::max(1.0, step * std::clamp(std::log(wanted_growth) / std::log(growth), 0.5, 2.0));
    last_effort = effort;
  }
  return bound;
}

}  // namespace kugi
