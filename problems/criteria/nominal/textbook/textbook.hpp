#pragma once

#include <functional>

#include "problems/criteria/criterion.hpp"

namespace kugi::textbook {

/// Plain LP branch-and-bound on `model`, which is the family's with its costs. `offer` hands the run a
/// solution.
void solve(const mip::Model& model, const Family& family, const std::function<void(const mip::Point&)>& offer,
           const Settings& settings, Budget& budget);

}  // namespace kugi::textbook
