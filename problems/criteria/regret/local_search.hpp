// The search for good solutions. Priced costs propose candidates in two ways: a random walk that descends on
// the DS objective, and lists of the best solutions at one set of prices. Each candidate must then get past
// the pool of rivals and the oracle. A short search for a rival disposes of most. The rest are evaluated,
// most promising first, and even that stops as soon as they cannot beat the incumbent. Candidates are also
// parents for the recombiner.
#pragma once

#include <cstdint>
#include <mutex>
#include <unordered_set>
#include <vector>

#include "lp/random.hpp"
#include "problems/criteria/regret/pricing.hpp"
#include "problems/criteria/regret/recombiner.hpp"
#include "problems/criteria/regret/shortlist.hpp"

namespace kugi::regret {

/// The solutions that some thread has already taken up.
class SeenSolutions {
 public:
  /// False if it was there. Solutions are told apart by a hash, so very rarely one is passed over.
  bool insert(const Solution& solution);

 private:
  std::mutex mutex_;
  std::unordered_set<std::uint64_t> hashes_;
};

/// One thread's search.
class LocalSearch {
 public:
  /// Full evaluations are long and few, so one search makes them all, on `evaluating_threads`. The others
  /// have 0 there, and hand over their finalists.
  LocalSearch(const Problem& problem, RivalPool& pool, SeenSolutions& seen, std::uint64_t seed,
              int evaluating_threads);

  /// The run must have a solution.
  void take_turn(Work turn, Budget& budget);
  void hand_finalists_to(LocalSearch& leader);
  /// How many times it has called the oracle or the recombiner.
  [[nodiscard]] double attempts() const { return attempts_; }

 private:
  struct Candidate {
    Solution solution;
    double ds_objective;
  };

  struct Descent {
    std::optional<Solution> end;
    double ds_objective = infinity;
    bool is_new = false;         ///< It passed a solution that no thread had seen.
    bool was_cut_short = false;  ///< Some call of the oracle was.
  };

  /// Most promising first.
  using Queue = Shortlist<Candidate>;

  [[nodiscard]] const Problem& problem() const { return evaluator_.problem(); }
  [[nodiscard]] Pricing::Relaxed relax(const Solution& solution, Budget& budget);
  [[nodiscard]] std::vector<double> multipliers_at(std::vector<double> shares, Budget& budget);
  [[nodiscard]] Oracle::Answer solve_priced(const std::vector<double>& multipliers, int keep,
                                            const Solution* start, Work effort, Budget& budget);
  void enlist(Solution solution, double ds_objective);
  [[nodiscard]] const Solution& any_elite();

  [[nodiscard]] Descent descend(std::vector<double> shares, Budget& budget);
  void walk(Budget& budget);
  void recombine(Work effort, Budget& budget);
  [[nodiscard]] std::vector<double> choose_scenario(const Run& run);
  void list_candidates(Work effort, Budget& budget);
  bool examine(Queue& queue, Queue& next_queue, Work effort, Budget& budget);
  void examine_candidates(Work effort, Budget& budget);
  void evaluate_finalists(Work effort, Budget& budget);

  Evaluator evaluator_;
  Pricing pricing_;
  Recombiner recombiner_;
  SeenSolutions& seen_;
  Random random_;
  int evaluating_threads_;
  Work step_;             // a short call of the oracle
  Work for_recombining_;  // a search may overdraw it

  Queue fresh_, screened_, finalists_;
  Shortlist<Solution> elite_;      // the lowest DS objectives
  std::vector<Solution> visited_;  // a sample of the candidates, mostly recent
  double stride_ = 1;              // the steps that the walk allows a call of the oracle
  Solution walker_;
  double walker_objective_ = infinity;
  Work full_effort_ = 12'000 * work_per_millisecond;  // a multidimensional knapsack's rival can take seconds
  Work next_full_evaluation_ = 800 * work_per_millisecond;  // on `clock_`; easy instances end before it
  Work clock_;  // about all threads' work; 0 if it never evaluates
  int rounds_ = 0;
  int list_length_ = 4;
  double attempts_ = 0;
};

}  // namespace kugi::regret
