// A tree with no bound, whose leaves are counted: a checkpoint must lose none, and should repeat none.
#include <doctest/doctest.h>

#include "engine/checkpoint/checkpointer.hpp"
#include "engine/search.hpp"

namespace kugi {
namespace {

constexpr int leaf_depth = 10;
using Visits = std::vector<int>;  // by leaf

class AllLeaves {
 public:
  AllLeaves(Visits& visits, std::vector<int> bits) : visits_(&visits), bits_(std::move(bits)) {}

  double bound(Budget& budget) {
    budget.spend(work_per_millisecond);
    return size_of(path_) % 3;
  }
  std::optional<Split> branch(Budget& /*budget*/) {
    for (int variable = 0; variable < size_of(bits_); ++variable) {
      if (std::ranges::count(path_, variable, &Decision::variable) == 0) {
        return Split::on(variable, variable % 2 == 0);
      }
    }
    int leaf = 0;
    for (const Decision& step : path_) leaf += static_cast<int>(step.value) << bits_[step.variable];
    ++std::atomic_ref((*visits_)[leaf]);
    return std::nullopt;
  }
  bool apply(const Decision& decision) {
    path_.push_back(decision);
    return true;
  }
  void undo() { path_.pop_back(); }

 private:
  Visits* visits_;
  std::vector<int> bits_;
  std::vector<Decision> path_;
};

struct Sitting {
  std::optional<std::int64_t> nodes{};
  int threads = 1;
  std::vector<int> bits{0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  double cutoff = 100;
  std::function<void(const SavedSearch&)> on_save{};
};

SavedSearch carry_on(const SavedSearch& saved, Visits& visits, const Sitting& sitting) {
  Run run({.nodes = sitting.nodes});
  Checkpointer checkpointer(saved, sitting.on_save ? 1e-9 : infinity, sitting.on_save);
  run.set_checkpointer(&checkpointer);
  run.set_scale({});
  Budget budget(run);
  std::vector copies(sitting.threads, AllLeaves(visits, sitting.bits));
  const Cutoff cutoff(sitting.cutoff);
  Search(std::span(copies), cutoff,
         {.jump_after = 50, .bookmark = run.bookmark("leaves"), .numbering = {.lasting = sitting.bits}})
      .run(budget);
  return checkpointer.snapshot(run);
}

TEST_CASE("stops, splits and merges visit each leaf once") {
  for (const int threads : {1, 3}) {
    Visits visits(1 << leaf_depth);
    SavedSearch saved = carry_on({}, visits, {.nodes = 37, .threads = threads});
    int rounds = 0;
    for (; !saved.trees["leaves"].open.empty(); ++rounds) {
      std::vector<SavedSearch> parts = split(carry_on(saved, visits, {.nodes = 5}), "", 1 + rounds % 7);
      std::vector<const SavedSearch*> ended;
      for (SavedSearch& part : parts) {
        // Each run numbers its variables in another way.
        Sitting sitting{.nodes = 29 * size_of(ended), .threads = threads};
        std::rotate(sitting.bits.begin(), sitting.bits.begin() + size_of(ended), sitting.bits.end());
        ended.push_back(&(part = carry_on(part, visits, sitting)));
      }
      saved = merge(ended);
    }
    CHECK(rounds > 3);
    CHECK(std::ranges::count(visits, 1) == size_of(visits));
  }
}

TEST_CASE("a checkpoint from any moment covers every leaf that is left, and few others") {
  Visits visits(1 << leaf_depth);
  std::vector<std::pair<SavedSearch, Visits>> moments;
  carry_on({}, visits, {.on_save = [&](const SavedSearch& now) { moments.emplace_back(now, visits); }});
  REQUIRE(!moments.empty());
  for (int place = 0; place < size_of(moments); place += 1 + size_of(moments) / 30) {
    auto& [saved, so_far] = moments[place];
    carry_on(saved, so_far, {});
    CHECK(std::ranges::min(so_far) == 1);
    CHECK(std::ranges::count(so_far, 2) <= 5);
  }
}

TEST_CASE("a part that withdraws the bound voids the merged proof, even from within another part") {
  Visits visits(1 << leaf_depth);
  SavedSearch saved = carry_on({}, visits, {.nodes = 700});
  saved.bound = 5;
  std::vector<SavedSearch> parts = split(saved, "sum", 2), inner = split(parts[1], "other sum", 2);
  inner[1].incumbent = Run::Solution{.objective = 3};
  inner[1].withdraw_proof();
  parts[1] = merge({inner.data(), &inner[1]});
  const SavedSearch merged = merge({parts.data(), &parts[1]});
  CHECK(merged.incumbent.value().objective == 3);
  CHECK(merged.bound == -infinity);
  CHECK(merged.trees.empty());
  CHECK(merged.notes.empty());
}

TEST_CASE("a tree's work is counted over all its cutoffs") {
  Visits visits(1 << leaf_depth);
  const SavedSearch first = carry_on({}, visits, {.nodes = 700});
  CHECK(carry_on(first, visits, {.nodes = 10, .cutoff = 101}).trees.at("leaves").work > 700);
}

TEST_CASE("a later tree may lack variables, but starts again under a higher cutoff") {
  Visits first(1 << leaf_depth);
  const SavedSearch saved = carry_on({}, first, {.nodes = 700});
  Visits pegged = first, again(first.size());
  carry_on(saved, pegged, {.bits = {0, 1, 2, 4, 5, 6, 7, 8, 9}});
  for (int leaf = 0; leaf < size_of(first); ++leaf) {
    CHECK(pegged[leaf] == (leaf / 8 % 2 == 0 ? 1 : first[leaf]));
  }
  carry_on(saved, again, {.cutoff = 101});
  CHECK(std::ranges::count(again, 1) == size_of(again));
}

}  // namespace
}  // namespace kugi
