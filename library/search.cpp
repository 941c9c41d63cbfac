#include "kugi/search.hpp"

#include "engine/mip/model.hpp"
#include "engine/search.hpp"
#include "kugi/error.hpp"
#include "library/settings.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace {

/// A user's tree, as the driver wants it.
class TreeAdapter final : public Incumbent {
 public:
  TreeAdapter(SearchTree& tree, Run& run) : tree_(tree), run_(run) {}

  [[nodiscard]] double objective() const override { return run_.cutoff().value(); }
  void offer(const std::vector<int>& solution, double objective) override {
    if (!(objective < run_.cutoff().value())) return;
    std::vector<lp::Entry> entries;
    for (const int index : solution) entries.push_back({index, 1});
    run_.tolerate(mip::optimality_tolerance(objective));
    run_.offer(std::move(entries), objective, true, "search");
  }

  // The work of a user's node is unknown, so each counts as enough to look at the clock.
  double bound(Budget& budget) {
    budget.spend(WorkMeter::poll_interval);
    return tree_.bound(*this);
  }
  void peg(Pegs& pegs, Budget& /*budget*/) { pegs = tree_.peg(*this); }
  std::optional<Split> branch(Budget& /*budget*/) { return tree_.branch(*this); }
  bool apply(const Decision& decision) { return tree_.apply(decision); }
  void undo() { tree_.undo(); }

 private:
  SearchTree& tree_;
  Run& run_;
};

}  // namespace

Result search(SearchTree& tree, const Settings& settings) {
  Run run(library::limits_of(settings), settings.listeners);
  if (settings.checkpointing.keep || settings.checkpointing.resume) {
    throw InputError("a tree of your own has no checkpoints");
  }
  run.set_vocabulary({[&tree](int variable) { return tree.variable_name(variable); },
                      [](std::span<const lp::Entry> entries) {
                        return Plan{Plan::Kind::items, selection_of(entries)};
                      }});
  Result result = run_method("custom", "depth-first", run, [&](Budget& budget) {
    TreeAdapter adapter(tree, run);
    Search(adapter, run.cutoff(), {.proves_run = true, .publication = {"the whole problem"}}).run(budget);
  });
  for (Listener* listener : settings.listeners) listener->on_finish(result);
  return result;
}

}  // namespace kugi
