// Where the family's LP is integral, a fractional rival does no better than a real one. The DS objective is
// then the regret itself, so any bound on the DS model is a bound on the regret.
#include <cmath>

#include "engine/mip/solve.hpp"
#include "problems/criteria/regret/ds_model.hpp"
#include "problems/criteria/regret/prover.hpp"
#include "problems/families/model/unimodularity.hpp"

namespace kugi::regret {
namespace {

class DsProver final : public Prover {
 public:
  DsProver(const Evaluator& shared, const Settings& settings, const Run& run)
      : problem_(shared.problem()),
        evaluator_(problem_, shared.pool()),
        model_(build_ds_model(problem_, "", "").model),
        solver_(model_, options_from(settings, run)) {}

  bool take_turn(Work turn, Budget& budget) override {
    const Budget origin = budget.fork();
    origin_ = &origin;
    lower_cutoff(budget.run());
    const mip::Result result = solver_.run(budget, turn);
    bound_ = result.bound - (problem_.instance.is_integral ? spare / 2 : 0);
    problem_.raise_bound(bound_, budget.run());
    return result.is_paused;
  }
  [[nodiscard]] double own_bound() const override { return bound_; }
  MeasuredBound bound_root(Budget& budget) override {
    return measure_root(model_, {false, false, false}, {}, budget);
  }

 private:
  // The model has continuous columns, so it cannot know that regrets are integers. This much of a step is
  // kept against its rounding.
  static constexpr double spare = 0.1;

  [[nodiscard]] mip::Options options_from(const Settings& settings, const Run& run) {
    mip::Options options{.threads = settings.threads,
                         .search = {.publication = {"the least regret, by the DS model"},
                                    .bookmark = run.bookmark(ds_tree_name)},
                         .techniques = techniques_of(settings),
                         .seed = settings.seed,
                         .shared_cutoff = &cutoff_};
    options.hooks.on_solution = [this](const mip::Point& point, double /*objective*/) {
      Budget own = origin_->fork();  // this may be any thread, but only one at a time
      evaluator_.challenge(Solution::at(point, problem_.variables()), "ds", own);
      lower_cutoff(own.run());
    };
    return options;
  }
  void lower_cutoff(const Run& run) {
    cutoff_.lower_to(problem_.cutoff(run) - (problem_.instance.is_integral ? 1 - spare : 0));
  }

  const Problem& problem_;
  Evaluator evaluator_;
  mip::Model model_;
  Cutoff cutoff_;
  mip::Solver solver_;
  const Budget* origin_ = nullptr;  // of the turn in hand
  double bound_ = -infinity;
};

}  // namespace

std::unique_ptr<Prover> make_ds_prover(const Evaluator& evaluator, const Settings& settings, Budget& budget) {
  constexpr double largest_total = 1e8;  // beyond it, the model's tolerance is more than is kept spare
  constexpr int passes_for_test = 3000;  // a deep tree needs a pass for each of many splits
  const Problem& problem = evaluator.problem();
  double total = 0;
  for (int variable = 0; variable < problem.variables(); ++variable) {
    total += std::abs(problem.low[variable]) + problem.width(variable);
  }
  if (!problem.wide.empty() || problem.plans->has_lazy_rows() ||
      (problem.instance.is_integral && total > largest_total)) {
    return nullptr;
  }
  const Budget::Slice slice(budget,
                            20 * work_per_millisecond + passes_for_test * problem.family.typical_size());
  if (!has_integral_lp(problem.family.model(), budget)) return nullptr;
  budget.run().note("integral_lp", 1);
  return std::make_unique<DsProver>(evaluator, settings, budget.run());
}

}  // namespace kugi::regret
