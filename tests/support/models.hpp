#pragma once

#include "engine/mip/model.hpp"
#include "lp/random.hpp"

namespace kugi::test {

/// A small model with the structure that presolve and cuts look for. By turns: a fixed-charge network, a set
/// packing with knapsacks, general integers, and lot sizing.
mip::Model structured_model(int seed);

}  // namespace kugi::test
