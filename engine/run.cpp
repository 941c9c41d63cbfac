#include "engine/run.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/checkpoint/checkpointer.hpp"

namespace kugi {

double relative_gap(double objective, double bound) {
  if (std::isinf(objective) || std::isinf(bound)) return infinity;
  return objective == bound ? 0 : std::abs(objective - bound) / std::abs(objective);
}

Selection selection_of(std::span<const lp::Entry> nonzeros) {
  Selection selection;
  for (const lp::Entry entry : nonzeros) selection.push_back(entry.index);
  return selection;
}

Run::Run(const Limits& limits, std::vector<Listener*> listeners)
    : limits_(limits), listeners_(std::move(listeners)) {
  wants_details_ = std::ranges::any_of(listeners_, &Listener::wants_details);
}

void Run::set_scale(ObjectiveScale scale) {
  scale_ = scale;
  if (checkpointer_ != nullptr) checkpointer_->restore(*this);
}

void Run::restore(const std::optional<Solution>& incumbent, double bound) {
  if (incumbent) offer(incumbent->nonzeros, incumbent->objective, incumbent->exact, "checkpoint");
  const std::scoped_lock lock(mutex_);
  bound_ = std::max(bound_, bound);
  check_goals();
}

bool Run::is_part() const { return checkpointer_ != nullptr && checkpointer_->is_part(); }

double Run::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Run::offer(std::vector<lp::Entry> nonzeros, double objective, bool exact, std::string_view source) {
  KUGI_ASSERT(!std::isnan(objective));
  const std::scoped_lock lock(mutex_);
  if (objective > best_.objective || (objective == best_.objective && (best_.exact || !exact))) return;
  // Settling the value of the incumbent does not make it a later find.
  const bool same = best_.objective < infinity &&
                    std::ranges::equal(nonzeros, best_.nonzeros, [](lp::Entry a, lp::Entry b) {
                      return a.index == b.index && a.value == b.value;
                    });
  best_ = {std::move(nonzeros), objective, exact, same ? best_.seconds : seconds()};
  cutoff_.set(objective);
  check_goals();
  if (listeners_.empty()) return;
  const Plan plan = vocabulary_.describe(best_.nonzeros);
  for (Listener* listener : listeners_) listener->on_solution(progress(), plan, source);
}

void Run::offer(const Selection& selection, Cost objective, bool exact, std::string_view source) {
  if (real(objective) > cutoff_.value()) return;
  std::vector<lp::Entry> nonzeros;
  nonzeros.reserve(selection.size());
  for (const int variable : selection) nonzeros.push_back({variable, 1});
  offer(std::move(nonzeros), real(objective), exact, source);
}

void Run::raise_bound(double bound) {
  const std::scoped_lock lock(mutex_);
  raise_locked_bound(bound);
}

void Run::raise_bound_on_improvements(double bound) {
  const std::scoped_lock lock(mutex_);
  raise_locked_bound(std::min(bound, best_.objective));
}

void Run::raise_locked_bound(double bound) {
  KUGI_ASSERT(!std::isnan(bound));
  if (is_part()) {
    if (bound >= best_.objective) halt(Stop::part_finished);
    return;
  }
  if (debug_solution_) debug_solution_->check_bound(bound, infinity, "the bound on the whole problem");
  if (bound <= bound_ || stop() == Stop::numerical) return;
  bound_ = bound;
  check_goals();
  for (Listener* listener : listeners_) listener->on_bound(progress());
}

void Run::tolerate(double shortfall) {
  const std::scoped_lock lock(mutex_);
  tolerance_ = std::max(tolerance_, shortfall);
}

void Run::note_numerical_trouble(std::string message) {
  const std::scoped_lock lock(mutex_);
  if (stop() != Stop::numerical) numerical_trouble_ = std::move(message);
}

std::optional<std::string> Run::numerical_trouble() const {
  const std::scoped_lock lock(mutex_);
  return numerical_trouble_;
}

void Run::check_goals() {
  const bool bound_is_past_solution = bound_ > best_.objective + tolerance_;
  KUGI_ASSERT(!bound_is_past_solution);
  if (bound_is_past_solution) {
    numerical_trouble_ = "a solution was better than a bound, so the bound is withdrawn";
    bound_ = -infinity;
    stop_ = Stop::numerical;
  } else if (bound_ >= best_.objective) {
    bound_ = best_.objective;
    best_.exact = true;
    stop_ = Stop::proved;
  }
  if (limits_.gap > 0 && relative_gap(best_.objective, bound_) <= limits_.gap) halt(Stop::gap);
  if (limits_.target && best_.exact && best_.objective / scale_.unit <= scale_.sign * *limits_.target) {
    halt(Stop::target);
  }
}

void Run::halt(Stop reason) {
  Stop running = Stop::none;
  stop_.compare_exchange_strong(running, reason);
}

Iteration Run::describe(const Round& round) const {
  Iteration iteration;
  if (round.objective < infinity) iteration.objective = scale_.to_user(round.objective);
  if (round.cut != nullptr && wants_details_) {
    iteration.cut = {{}, round.cut->lower / scale_.unit, round.cut->upper / scale_.unit};
    for (const auto [variable, value] : round.cut->entries) {
      const bool is_objective = variable == Round::objective_variable;
      iteration.cut->terms.emplace_back(is_objective ? "(objective)" : vocabulary_.name_of(variable),
                                        is_objective ? value : value / scale_.unit);
    }
  }
  if (round.core != nullptr && wants_details_) {
    iteration.core.emplace();
    for (const int variable : selection_from(*round.core)) {
      iteration.core->push_back(vocabulary_.name_of(variable));
    }
  }
  if (round.annotate && wants_details_) round.annotate(iteration);
  return iteration;
}

void Run::finish_iteration(const Round& round) {
  const Iteration iteration = describe(round);
  const std::scoped_lock lock(mutex_);
  ++iterations_;
  for (Listener* listener : listeners_) listener->on_iteration(progress(), iteration);
}

void Run::note(const std::string& name, double value) {
  const std::scoped_lock lock(mutex_);
  statistics_[name] = value;
}

std::map<std::string, double> Run::statistics() const {
  const std::scoped_lock lock(mutex_);
  return statistics_;
}

bool Run::count_nodes(std::int64_t nodes) {
  if (nodes_.fetch_add(nodes) + nodes <= limits_.nodes.value_or(no_cost)) return true;
  nodes_ -= nodes;
  halt(Stop::node_limit);
  return false;
}

double Run::poll() {
  constexpr double tick_seconds = 0.1;
  const double now = seconds();
  if (limits_.cancel != nullptr && limits_.cancel->load()) halt(Stop::cancelled);
  if (now >= limits_.seconds) halt(Stop::time_limit);
  if (!listeners_.empty() && now >= next_tick_) {
    next_tick_ = now + tick_seconds;
    const std::scoped_lock lock(mutex_);
    for (Listener* listener : listeners_) listener->on_tick(progress());
  }
  if (checkpointer_ != nullptr) checkpointer_->save_if_due(*this, now);
  return now;
}

std::int64_t Run::publish(const FinishedNode& node, const Publication& search) {
  const auto named = [&](const Decision& step) {
    return NamedDecision{name_in(search, step.variable), step};
  };
  NodeEvent event{.parent = node.parent,
                  .bound = scale_.to_user(node.bound),
                  .cutoff = scale_.to_user(node.cutoff_after),
                  .improved = node.cutoff_after < node.cutoff_before,
                  .visited = node.visited,
                  .fate = node.fate};
  if (node.decision != nullptr) {
    event.decision = named(*node.decision);
  } else {
    event.search = search.title;
  }
  for (const Decision& peg : node.pegs) event.pegged.push_back(named(peg));
  if (node.visited && search.annotate) search.annotate(event);
  const std::scoped_lock lock(mutex_);
  event.id = published_nodes_++;
  for (Listener* listener : listeners_) listener->on_node(event);
  return event.id;
}

bool Run::is_exact() const {
  const std::scoped_lock lock(mutex_);
  return best_.exact;
}

double Run::bound() const {
  const std::scoped_lock lock(mutex_);
  return bound_;
}

std::optional<Run::Solution> Run::best() const {
  const std::scoped_lock lock(mutex_);
  if (best_.objective == infinity) return std::nullopt;
  return best_;
}

Progress Run::progress() const {
  return {
      seconds(), nodes_, iterations_, scale_.to_user(best_.objective), best_.exact, scale_.to_user(bound_)};
}

}  // namespace kugi
