#include "problems/criteria/bounding.hpp"

#include <memory>

#include "engine/mip/branch_and_cut.hpp"

namespace kugi {
namespace {

template <bool presolve, bool cuts>
void choose_root(Settings& settings) {
  settings.method = "bc";
  settings.presolve = presolve;
  settings.cuts = cuts;
}

}  // namespace

MeasuredBound measure_root(const mip::Model& given, mip::Techniques techniques, const mip::Hooks& hooks,
                           Budget& budget) {
  const std::optional<mip::Presolved> reduced =
      techniques.presolve ? mip::presolve(given, budget) : mip::Presolved::unchanged(given);
  if (!reduced) return {infinity, 0};
  mip::BranchAndCut root(reduced->model, budget.run().cutoff(), hooks, techniques);
  const double bound =
      techniques.cuts ? root.cut_root(reduced->implications, nullptr, budget) : root.bound(budget);
  Pegs pegs;
  if (!budget.run().cutoff().prunes(bound) && !budget.exhausted()) root.peg(pegs, budget);
  const auto integers = [](const mip::Model& model) { return real(std::ranges::count(model.integer, true)); };
  return {bound, static_cast<int>(
                     std::lround(integers(given) - integers(reduced->model) * (1 - root.fixed_share())))};
}

std::vector<BoundingProcedure> root_procedures(mip::Model model) {
  const auto with = [shared = std::make_shared<const mip::Model>(std::move(model))](bool presolve,
                                                                                    bool cuts) {
    return [=](Budget& budget) { return measure_root(*shared, {presolve, cuts, false}, {}, budget); };
  };
  return {{"lp", "the LP relaxation; pegs by reduced cost", with(false, false)},
          {"presolve", "the LP after presolve and probing", with(true, false)},
          {"cuts", "the LP after rounds of cuts", with(false, true)},
          {"presolve-and-cuts", "both", with(true, true)}};
}

std::vector<DrivingBound> root_driving_bounds() {
  return {{"lp", choose_root<false, false>},
          {"presolve", choose_root<true, false>},
          {"cuts", choose_root<false, true>},
          {"presolve-and-cuts", choose_root<true, true>}};
}

}  // namespace kugi
