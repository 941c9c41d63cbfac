#include "io/json/checkpoint.hpp"

#include <fmt/format.h>

#include <utility>

#include "kugi/kugi.hpp"
#include "library/settings.hpp"
#include "library/wording.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace {

constexpr int most_parts = 10'000;

bool are_of_one_split(const Part& a, const Part& b) { return a.whole == b.whole && a.count == b.count; }

void check_fit(const SavedSearch& saved, const std::string& name, const std::string& instance,
               const Settings& settings) {
  if (saved.instance != instance) {
    throw InputError(
        name, 1, "the checkpoint belongs to another instance, or to other cost tables or another criterion");
  }
  if (saved.lineage.empty()) return;
  if (saved.method != settings.method) {
    throw InputError(
        name, 1,
        fmt::format("this part was split from a search by --method {}, and needs the same", saved.method));
  }
  if (settings.plans) {
    throw InputError(name, 1, "this is one part of a search, and cannot list the best plans of the whole");
  }
}

}  // namespace

Checkpoint::Checkpoint(SavedSearch saved, std::string name)
    : saved_(std::make_shared<const SavedSearch>(std::move(saved))), name_(std::move(name)) {}

Checkpoint Checkpoint::parse(const std::string& text, const std::string& name) {
  return {read_checkpoint(TextFile::decode(name, text)), name};
}

std::string Checkpoint::to_json() const { return checkpoint_text(*saved_); }

int Checkpoint::open_nodes() const { return saved_->open_nodes(); }

std::string Checkpoint::to_text() const {
  const SavedSearch& saved = *saved_;
  const std::string best = saved.incumbent
                               ? (saved.incumbent->exact ? "" : "at most ") +
                                     library::number_text(saved.scale.to_user(saved.incumbent->objective))
                               : "none";
  return fmt::format("open nodes {}, incumbent {}, after {} nodes and {:.1f} s\n", open_nodes(), best,
                     saved.nodes, saved.seconds);
}

std::vector<Checkpoint> Checkpoint::split(int count) const {
  if (count < 1 || count > most_parts) {
    throw InputError(fmt::format("a split has from 1 to {} parts, not {}", most_parts, count));
  }
  std::vector<Checkpoint> parts;
  for (SavedSearch& part : kugi::split(*saved_, checksum_of(*saved_), count)) {
    parts.push_back({std::move(part), fmt::format("part {} of {}", parts.size() + 1, name_)});
  }
  return parts;
}

Checkpoint Checkpoint::merge(const std::vector<Checkpoint>& parts, const std::optional<Checkpoint>& whole) {
  if (parts.empty()) throw InputError("there are no parts to merge");
  for (const Checkpoint& part : parts) {
    if (part.saved_->lineage.empty()) {
      throw InputError(part.name_, 1, "this checkpoint is a whole search, not a part of one");
    }
    if (are_of_one_split(part.saved_->lineage.back(), parts.front().saved_->lineage.back())) continue;
    if (part.saved_->lineage.size() != parts.front().saved_->lineage.size()) {
      throw InputError(
          part.name_, 1,
          fmt::format(
              "of this and {}, one is a part of a part, which is to be merged into its own whole first",
              parts.front().name_));
    }
    throw InputError(part.name_, 1,
                     fmt::format("this part and {} are from different splits, so one of them is stale",
                                 parts.front().name_));
  }
  const Part& first = parts.front().saved_->lineage.back();
  std::vector<const SavedSearch*> chosen(first.count);
  for (const Checkpoint& part : parts) {
    const SavedSearch*& place = chosen.at(part.saved_->lineage.back().number - 1);
    if (place == nullptr || part.saved_->seconds > place->seconds) place = part.saved_.get();
  }
  std::vector<int> missing;
  for (int place = 0; place < first.count; ++place) {
    if (chosen[place] == nullptr) missing.push_back(place + 1);
  }
  if (!missing.empty() && (!whole || checksum_of(*whole->saved_) != first.whole)) {
    throw InputError(fmt::format(
        "part {} of {} is missing{}, and so is the checkpoint that was split, which could stand in",
        missing.front(), first.count,
        missing.size() > 1 ? fmt::format(", with {} more", missing.size() - 1) : ""));
  }
  const std::vector<SavedSearch> untouched =
      missing.empty() ? std::vector<SavedSearch>{} : kugi::split(*whole->saved_, first.whole, first.count);
  for (const int number : missing) chosen[number - 1] = &untouched[number - 1];
  return {kugi::merge(chosen), "the merged checkpoint"};
}

Result Problem::solve_with_checkpoints(const Settings& settings) const {
  Run run(library::limits_of(settings), settings.listeners);
  const Checkpointing& wanted = settings.checkpointing;
  if ((settings.method != "auto" && settings.method != "bc") || !settings.bound.empty()) {
    throw InputError("only the methods auto and bc have checkpoints");
  }
  if (wanted.interval <= 0 || std::isnan(wanted.interval)) {
    throw InputError("the time between checkpoints must be above 0");
  }
  SavedSearch saved{.instance = fingerprint_of(*loaded_)};
  if (wanted.resume) {
    check_fit(*wanted.resume->saved_, wanted.resume->name_, saved.instance, settings);
    saved = *wanted.resume->saved_;
  }
  if (std::exchange(saved.method, settings.method) != settings.method) {
    for (auto& [name, tree] : saved.trees) tree.work = 0;  // so that a split takes one that this method grows
  }
  Checkpointer checkpointer(std::move(saved), wanted.interval, [&wanted](SavedSearch now) {
    if (wanted.keep) wanted.keep({std::move(now), "the checkpoint"});
  });
  return kugi::solve(*loaded_, settings, run, &checkpointer);
}

}  // namespace kugi
