#include "problems/bound_survey/bound_survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "kugi/error.hpp"
#include "lp/tolerances.hpp"
#include "problems/bound_survey/own_bound.hpp"
#include "problems/quantile.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace {

int free_integers(const Family& family) {
  const mip::Model model = family.model();
  int count = 0;
  for (int column = 0; column < family.variables(); ++column) {
    const lp::Column& range = model.program.columns[column];
    if (model.integer[column] && range.lower < range.upper) ++count;
  }
  return count;
}

class Surveyor final : Listener {
 public:
  Surveyor(const LoadedInstance& loaded, const BoundSettings& wanted, const Settings& settings, Run& run)
      : loaded_(loaded),
        wanted_(wanted),
        settings_(settings),
        run_(run),
        search_(share_of_time(share_for_each_step), {this}) {}

  BoundSurvey survey() {
    constexpr Work preparation_effort = 5000 * work_per_millisecond;
    find_incumbent();
    if (!survey_.incumbent.solution) return survey_;

    Run preparation(share_of_time(share_for_each_step));
    give_incumbent(preparation);
    Budget budget(preparation);
    const Budget::Slice slice(budget, preparation_effort);
    const std::vector<BoundingProcedure> procedures = loaded_.solver().bounding_procedures(budget);
    steps_left_ = size_of(procedures) + size_of(wanted_.own);
    const int integers = free_integers(loaded_.solver().family());
    for (const BoundingProcedure& procedure : procedures) add_row(procedure, integers);
    if (wanted_.search_seconds) add_searches();
    if (!wanted_.own.empty()) add_own_rows();
    return survey_;
  }

 private:
  static constexpr double share_for_each_step = 0.3;  // for the solution, and then for the preparation

  void on_solution(const Progress& progress, const Plan& plan, std::string_view /*source*/) override {
    constexpr int most_known = 20;
    if (wanted_.own.empty()) return;
    known_.push_front({plan, progress.objective});
    if (size_of(known_) > most_known) known_.pop_back();
  }

  [[nodiscard]] Limits share_of_time(double share) const {
    return {.seconds = share * std::max(0.0, run_.limits().seconds - run_.seconds()),
            .cancel = run_.limits().cancel};
  }

  void give_incumbent(Run& fresh) const {
    fresh.set_scale(search_.scale());
    const Run::Solution best = *search_.best();
    fresh.offer(best.nonzeros, best.objective, best.exact, "start");
  }

  void find_incumbent() {
    constexpr Work first_effort = 300 * work_per_millisecond;
    survey_.incumbent = run_method(loaded_.format, settings_.method, search_, [&](Budget& budget) {
      for (Work effort = first_effort; !search_.best() && !search_.stopped() && !search_.unbounded();
           effort = 4 * effort) {
        const Budget::Slice slice(budget, effort);
        apply_method(loaded_, settings_, budget);
        if (!budget.exhausted()) break;
      }
    });
    if (loaded_.obstacle) survey_.incumbent.message = loaded_.obstacle;
    survey_.best = survey_.incumbent.objective;
    if (survey_.best && wanted_.best && is_better(*wanted_.best, *survey_.best)) survey_.best = wanted_.best;
  }

  // By more than the rounding of a published value.
  [[nodiscard]] bool is_better(double value, double other) const {
    return search_.scale().sign * (other - value) > io::published_precision * std::abs(value);
  }

  // Adds none if the procedure does not apply.
  void add_row(const BoundingProcedure& procedure, int integers) {
    constexpr double enough_seconds = 0.25;  // a longer timing is steady by itself
    const Limits limits = share_of_time(1.0 / steps_left_--);
    const double started = run_.seconds();
    MeasuredBound measured;
    bool was_cut_short = false;
    std::vector<double> times;
    do {
      Run own(limits);
      give_incumbent(own);
      Budget budget(own);
      const double before = own.seconds();
      const MeasuredBound again = procedure.measure(budget);
      const double seconds = own.seconds() - before;
      if (times.empty()) measured = again, was_cut_short = own.stopped();
      if (measured.bound == -infinity && !measured.pegged && !was_cut_short) return;
      if (!times.empty() && own.stopped() && own.stop() != Stop::proved) break;
      times.push_back(seconds);
    } while (size_of(times) < wanted_.repeats &&
             run_.seconds() - started < std::min(enough_seconds, limits.seconds / 2));
    std::ranges::sort(times);

    const double incumbent = search_.cutoff().value();
    const bool proves = measured.bound >= incumbent;
    BoundSurvey::Row row{.name = std::string(procedure.name),
                         .idea = std::string(procedure.idea),
                         .bound = search_.scale().to_user(std::min(measured.bound, incumbent)),
                         .seconds = quantile(times, 0.5),
                         .pegged = proves ? std::nullopt : measured.pegged,
                         .proves = proves,
                         .finished = proves || !was_cut_short,
                         .repeats = size_of(times),
                         .spread = quantile(times, 0.75) - quantile(times, 0.25)};
    if (const double gap = relative_gap(*survey_.best, row.bound); std::isfinite(gap)) row.gap = gap;
    if (proves) row.share_pegged = 1;
    if (row.pegged && integers > 0) row.share_pegged = std::min(1.0, real(*row.pegged) / integers);
    if (is_better(*survey_.best, row.bound)) {
      row.fault = fmt::format("it passes the best known value, {:.12g}", *survey_.best);
    }
    survey_.rows.push_back(std::move(row));
  }

  void add_searches() {
    for (const DrivingBound& driver : loaded_.solver().driving_bounds()) {
      const auto row = std::ranges::find(survey_.rows, driver.name, &BoundSurvey::Row::name);
      if (row == survey_.rows.end()) continue;
      Limits limits = share_of_time(1);
      limits.seconds = std::min(limits.seconds, *wanted_.search_seconds);
      Settings settings = settings_;
      settings.bound = driver.name;
      settings.start = survey_.incumbent.solution;
      settings.explanation = false;
      Run own(limits);
      const Result result = solve(loaded_, settings, own);
      row->search = {result.status, result.gap, result.nodes, result.seconds};
    }
  }

  void add_own_rows() {
    const LinearModel model = loaded_.stated();
    const int integers = free_integers(loaded_.family());
    for (const OwnBound& own : wanted_.own) {
      if (std::ranges::count(survey_.rows, own.name, &BoundSurvey::Row::name) > 0) {
        throw InputError(fmt::format("there is a bound called {} already", quote(own.name)));
      }
      add_row(procedure_of(own, model), integers);
      std::optional<std::string>& fault = survey_.rows.back().fault;
      for (auto known = known_.begin(); known != known_.end() && !fault; ++known) {
        fault = contradiction(own, model, loaded_.family(), search_.scale(), *known);
        run_.poll();
        if (run_.stopped()) break;
      }
    }
  }

  const LoadedInstance& loaded_;
  const BoundSettings& wanted_;
  const Settings& settings_;
  Run& run_;
  Run search_;
  std::deque<KnownSolution> known_;  // the best first
  int steps_left_ = 0;
  BoundSurvey survey_;
};

}  // namespace

BoundSurvey survey_bounds(const LoadedInstance& loaded, const BoundSettings& wanted, const Settings& settings,
                          Run& run) {
  if (wanted.repeats < 1) throw InputError(fmt::format("repeats must be at least 1, not {}", wanted.repeats));
  if (!std::isfinite(wanted.best.value_or(0))) throw InputError("the best known value must be finite");
  if (const double seconds = wanted.search_seconds.value_or(0); seconds < 0 || std::isnan(seconds)) {
    throw InputError(fmt::format("a search cannot take {} seconds", seconds));
  }
  for (const OwnBound& own : wanted.own) {
    if (own.name.empty() || !own.compute) throw InputError("a bound of your own needs a name and a function");
  }
  return Surveyor(loaded, wanted, settings, run).survey();
}

}  // namespace kugi
