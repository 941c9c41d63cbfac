#include "lp/refinement.hpp"

#include <array>

namespace kugi::lp {
namespace {

// The first is for doubles. The steps are gradual because decimals that cancel leave 1e-17 or so behind,
// which a tolerance below that takes for real.
constexpr std::array<Tolerances, 4> ever_tighter{
    {{1e-10, 1e-12, 1e-9}, {1e-14, 1e-14, 1e-13}, {1e-19, 1e-19, 1e-18}, {1e-25, 1e-25, 1e-24}}};

template <class Real>
Refinement::Answer answer_of(BasicSimplex<Real>& simplex, const Tolerances& tolerances, WorkMeter& meter) {
  const Status status = simplex.refine(meter, tolerances);
  return {status, simplex.values(), simplex.objective(), simplex.prove_bound()};
}

}  // namespace

bool Refinement::can_go_on() const { return solves_ < size_of(ever_tighter); }

Refinement::Answer Refinement::solve_more_finely(Simplex& simplex, WorkMeter& meter) {
  const Tolerances& tolerances = ever_tighter[solves_];
  if (solves_++ == 0) return answer_of(simplex, tolerances, meter);
  if (!precise_ || precise_->rows() != simplex.rows()) precise_ = BasicSimplex<Quad>::from(simplex);
  return answer_of(*precise_, tolerances, meter);
}

}  // namespace kugi::lp
