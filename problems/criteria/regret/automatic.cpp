// `auto`: the local search and the provers take turns, which grow longer. They share the incumbent and the
// rivals. Turns are measured in work, so that a run on one thread repeats.
#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "engine/parallel.hpp"
#include "kugi/error.hpp"
#include "problems/criteria/regret/local_search.hpp"
#include "problems/criteria/regret/methods.hpp"
#include "problems/criteria/regret/prover.hpp"

namespace kugi::regret {
namespace {

// The first turn allows for a few nominal solves. Later ones grow, so that a change of turn costs little.
constexpr int passes_in_first_turn = 10'000;
constexpr Work longest_turn = 20'000 * work_per_millisecond;
constexpr double share_for_midpoint = 0.2, share_for_its_regret = 0.3;  // of a time limit
constexpr double least_for_provers = 0.25;        // of what the local search has spent in the turn
constexpr std::uint64_t seed_stride = 1'000'003;  // a prime, so that nearby seeds share no thread's stream

/// The family's own prover if it has one, and otherwise the cut tree. A problem too large for that gets the
/// game bound, until enough variables are pegged. On a family that is general, several compete.
class Provers {
 public:
  Provers(const Evaluator& evaluator, const Settings& settings, const Run& run)
      : evaluator_(evaluator),
        settings_(settings),
        family_(*evaluator.problem().plans),
        bookmark_(run.bookmark("provers")),
        spent_(bookmark_.recall<bool>("is patient") ? patience : Work{}) {}

  /// False once the main prover has done all that it can.
  bool take_turn(Work turn, Budget& budget) {
    if (!first_) choose_first(budget);
    spent_ += turn;
    if (spent_ > patience) bookmark_.note("is patient", false);
    const bool is_far = relative_gap(budget.run().cutoff().value(), budget.run().bound()) > wide_gap;
    if (!second_ && spent_ > patience && !budget.run().is_part() &&
        family_.variables() <= most_variables_for_a_tree) {
      if (kind_ == Kind::own && is_far) {
        second_ = make_cut_prover(evaluator_, budget.run(), all_variables(family_));
      }
      if (kind_ == Kind::game) {
        second_ = make_benders_prover(evaluator_, settings_, budget.run(),
                                      survivors_.value_or(all_variables(family_)));
      }
    }
    const Work second_turn =
        second_ && (is_far || kind_ == Kind::game) ? turn / turns_per_second_turn : Work{};
    if (!first_->take_turn(turn - second_turn, budget)) return false;
    if (second_turn > Work{}) second_->take_turn(second_turn, budget);
    if (kind_ == Kind::game && !is_far) try_cut_tree(turn, budget);
    return true;
  }

 private:
  enum class Kind { own, cuts, game, portfolio, named };

  static constexpr Work patience = 3000 * work_per_millisecond;  // before a second prover gets a share
  static constexpr int turns_per_second_turn = 3;                // the first is still the likelier to finish
  static constexpr int few_rows = 150;     // with which the dense LP of the cut tree is the likeliest to win
  static constexpr double wide_gap = 0.2;  // beyond which no proof is in sight, and pegging does little

  void choose_first(Budget& budget) {
    for (const NamedProver& named : named_provers(evaluator_.problem())) {
      if (named.name != settings_.bound) continue;
      first_ = named.make(evaluator_, settings_, budget);
      kind_ = Kind::named;
      if (first_) return;
      throw InputError("this instance is too large for --bound " + settings_.bound);
    }
    const Run& run = budget.run();
    // A part of a split search has the nodes of just one prover.
    const auto is_partial = [&run](const char* name) { return run.bookmark(name).is_partial(); };
    if (is_partial(cut_tree_name)) first_ = resume_cut_prover(evaluator_, run);
    if (is_partial(benders_tree_name)) first_ = make_eager_prover(run);
    if (is_partial(ds_tree_name)) first_ = make_ds_prover(evaluator_, settings_, budget);
    if (const auto make_own = evaluator_.problem().tailoring.make_prover; make_own != nullptr && !first_) {
      first_ = make_own(evaluator_, budget);
    }
    if (!first_ && family_.is_general()) {
      std::vector<std::unique_ptr<Prover>> entrants;
      entrants.push_back(make_eager_prover(run));
      entrants.push_back(make_cut_prover(evaluator_, run, all_variables(family_)));
      if (size_of(family_.rows()) <= few_rows) std::swap(entrants[0], entrants[1]);
      entrants.push_back(make_ds_prover(evaluator_, settings_, budget));
      first_ = make_portfolio(std::move(entrants));
      kind_ = Kind::portfolio;
    }
    if (first_) return;
    first_ = resume_cut_prover(evaluator_, run);
    if (!first_) first_ = make_cut_prover(evaluator_, run, all_variables(family_));
    kind_ = first_ ? Kind::cuts : Kind::game;
    if (!first_) first_ = make_game_prover(evaluator_, run);
  }

  [[nodiscard]] std::unique_ptr<Prover> make_eager_prover(const Run& run) const {
    return make_benders_prover(evaluator_, settings_, run, all_variables(family_), BendersUse::eager);
  }

  void try_cut_tree(Work turn, Budget& budget) {
    if (family_.variables() > most_variables_for_a_tree) return;
    const Budget::Slice slice(budget, turn);
    survivors_ = first_->survivors(budget);
    std::unique_ptr<Prover> tree =
        survivors_ ? make_cut_prover(evaluator_, budget.run(), *survivors_) : nullptr;
    if (!tree) return;
    first_ = std::move(tree);
    second_.reset();
    budget.run().bookmark(benders_tree_name).forget();
    kind_ = Kind::cuts;
  }

  const Evaluator& evaluator_;
  const Settings& settings_;
  const Family& family_;
  Bookmark bookmark_;
  Kind kind_ = Kind::own;
  std::unique_ptr<Prover> first_, second_;
  std::optional<Selection> survivors_;
  Work spent_;
};

// The local search gets less of a turn the longer it has found nothing, and less again when a proof is in
// sight. Several searches often find the same thing, so further threads do more good in the tree.
double local_search_share(const Run& run, double attempts, double attempts_to_best, int threads) {
  constexpr double while_unsettled = 0.9;      // no prover can close the gap to an upper bound
  constexpr double least = 0.08, most = 0.85;  // neither side starves
  constexpr double first_attempts = 100;       // before a lack of success means anything
  constexpr double share_per_gap = 4, most_by_gap = 0.8;
  constexpr double floor_per_gap = 1.5, highest_floor = 0.35;  // a wide gap hardly narrows with more work
  if (!run.is_exact()) return while_unsettled;
  const double gap = relative_gap(run.cutoff().value(), run.bound());
  const double hope = (first_attempts + 2 * attempts_to_best) / (attempts + 1) / std::sqrt(threads);
  const double floor = std::clamp(floor_per_gap * gap, least, highest_floor);
  return std::clamp(hope * std::min(most_by_gap, share_per_gap * gap), floor, most);
}

/// A local search on each thread.
class LocalSearches {
 public:
  LocalSearches(const Evaluator& evaluator, const Settings& settings, Work first_turn, const Run& run)
      : evaluator_(evaluator),
        settings_(settings),
        bookmark_(run.bookmark("local search")),
        spent_(first_turn) {
    const auto noted = bookmark_.recall<std::tuple<double, double, double>>("attempts");
    if (noted) std::tie(earlier_attempts_, attempts_to_best_, last_cutoff_) = *noted;
  }

  /// Takes its share of a turn, and returns that share.
  Work take_share_of(Work turn, Budget& budget) {
    const Run& run = budget.run();
    double attempts = earlier_attempts_;
    for (const LocalSearch& search : searches_) attempts += search.attempts();
    if (run.cutoff().value() < std::exchange(last_cutoff_, run.cutoff().value())) {
      attempts_to_best_ = attempts;
    }
    bookmark_.note("attempts", std::tie(attempts, attempts_to_best_, last_cutoff_));
    if (!is_due(budget.spent()) || (run.is_part() && run.is_exact())) return {};
    const Work share =
        turn * std::min(local_search_share(run, attempts, attempts_to_best_, settings_.threads),
                        evaluator_.problem().family.is_general() ? most_share_if_general : 1);

    while (size_of(searches_) < settings_.threads) {
      searches_.emplace_back(
          evaluator_.problem(), evaluator_.pool(), seen_,
          settings_.seed + (searches_.size() + std::llround(earlier_attempts_)) * seed_stride,
          searches_.empty() ? settings_.threads : 0);
    }
    const Work before = budget.spent();
    in_parallel(settings_.threads, budget,
                [&](int thread, Budget& own) { searches_[thread].take_turn(share, own); });
    spent_ += budget.spent() - before;
    for (int thread = 1; thread < settings_.threads; ++thread) {
      searches_[thread].hand_finalists_to(searches_.front());
    }
    return share;
  }

 private:
  // On a general family each step is a MILP, which may well overrun, and the provers find solutions too.
  static constexpr double most_share_if_general = 0.25;

  [[nodiscard]] bool is_due(Work all_work) const {
    const Problem& problem = evaluator_.problem();
    // Priced costs take the uncertain variables to be binary, and any rival to be a plan.
    return problem.wide.empty() && !problem.is_restricted() &&
           (!problem.family.is_general() || spent_ < all_work * most_share_if_general);
  }

  const Evaluator& evaluator_;
  const Settings& settings_;
  Bookmark bookmark_;
  SeenSolutions seen_;
  std::deque<LocalSearch> searches_;
  double last_cutoff_ = infinity, attempts_to_best_ = 0, earlier_attempts_ = 0;
  Work spent_;  // it starts above 0, so that an easy model is done before the first search
};

// Branch-and-cut makes a poor heuristic, so a general family starts just as `fix` does. Whatever follows is
// offered with an upper bound on its regret, and so is truly better.
bool find_first_solution(Evaluator& evaluator, Work effort, Budget& budget) {
  if (evaluator.problem().plans->is_general()) {
    return start_from_midpoint(evaluator, budget, share_for_solving);
  }
  const std::optional<Midpoint> midpoint = Midpoint::find(evaluator, budget, effort, share_for_midpoint);
  if (!midpoint) return false;
  const Budget::Slice slice(budget, effort, share_for_its_regret);
  midpoint->evaluate(evaluator, budget);
  return true;
}

}  // namespace

void automatic(Evaluator& evaluator, const Settings& settings, Budget& budget) {
  Run& run = budget.run();
  const Family& family = *evaluator.problem().plans;
  Work turn = work_per_millisecond + passes_in_first_turn * family.typical_size();
  const bool is_resumed = is_past_midpoint(run);
  if (!is_resumed && !find_first_solution(evaluator, turn, budget)) return;
  LocalSearches searches(evaluator, settings, turn, run);
  Provers provers(evaluator, settings, run);
  // So that even a short run gets further than the last.
  if (is_resumed && (budget.exhausted() || !provers.take_turn(turn, budget))) return;
  for (; !budget.exhausted() && !run.unbounded(); turn = std::min(turn + turn / 3, longest_turn)) {
    evaluator.pool().note_in(run);
    const Work before = budget.spent();
    const Work searched = searches.take_share_of(turn, budget);
    // An evaluation may take many turns' worth, and the bound must not starve meanwhile.
    const Work for_provers =
        std::max(turn - searched, run.is_exact() ? (budget.spent() - before) * least_for_provers : Work{});
    // There, the DS objective can be far above the regret.
    if (family.is_general() && !run.is_exact()) {
      evaluator.evaluate_as_given(Solution::of(run.best()->nonzeros), "evaluation", budget);
    }
    if (budget.exhausted() || !provers.take_turn(for_provers, budget)) return;
  }
}

}  // namespace kugi::regret
