#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "engine/enumeration.hpp"
#include "engine/mip/techniques.hpp"
#include "engine/multiplier_search.hpp"
#include "problems/plan.hpp"
#include "problems/tour_model.hpp"

namespace kugi {

enum class FixedScenario : std::uint8_t { mid, low, high };

enum class VirtualBound : std::uint8_t { paper, counting };
enum class PeggingTest : std::uint8_t { improved, ordinary };

struct SolveOptions {
  std::string method = "auto";
  int threads = 1;
  std::uint64_t seed = 1;
  std::optional<Plan> start;           ///< Must be feasible.
  std::optional<Plan> debug_solution;  ///< The same.
  bool explains = true;  ///< Whether a model's robust plan gets an explanation, which takes more solves.

  FixedScenario scenario = FixedScenario::mid;             ///< For fix.
  int radius = 1;                                          ///< For ids-h.
  double core_threshold = 1e-4;                            ///< For cs.
  VirtualBound virtual_bound = VirtualBound::paper;        ///< For virtual-peg.
  MultiplierSearch multipliers = MultiplierSearch::paper;  ///< For the scenario papers' methods.
  PeggingTest pegging = PeggingTest::improved;             ///< For peg on an assignment.
  EnumerationOptions enumeration;
  mip::Techniques techniques;             ///< For bc on a model.
  TourModel own_model = TourModel::dfj;   ///< For ds and ids on tours.
  TourModel rival_model = TourModel::gg;  ///< The same; never dfj.
};

}  // namespace kugi
