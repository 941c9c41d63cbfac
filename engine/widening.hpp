// Virtual pegging (Taniguchi, Kataoka and Yamada). A search under a guessed cutoff just above the bound pegs
// nearly everything. If it finds a solution, that is optimal; if not, the guess is a proved bound, and the
// next guess goes higher. Effort grows so fast with the guess that the failed rounds cost little.
#pragma once

#include <functional>

#include "engine/budget.hpp"
#include "engine/shortlist.hpp"

namespace kugi {

/// `attempt` searches from scratch under the shortlist's cutoff, and returns the bound it reached. Guesses
/// start `first_step` above `bound`, and no solution costs more than `ceiling`. Returns the bound proved.
double search_with_rising_guess(Shortlist& shortlist, double bound, double first_step, double ceiling,
                                Budget& budget, const std::function<double()>& attempt);

}  // namespace kugi
