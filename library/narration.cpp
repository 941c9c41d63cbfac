#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <vector>

#include "kugi/recorders.hpp"
#include "library/tree_picture.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace {

using library::short_number;
using library::to_words;

class Narrator final : public Listener {
 public:
  explicit Narrator(std::ostream& out) : out_(out) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_start(std::string_view format, std::string_view method) override {
    say(0, fmt::format("Solving this {} instance by the method {}.", format, method));
  }

  void on_node(const NodeEvent& event) override {
    if (skips_event()) return;
    const NodeEvent node = library::tidied(event);
    depths_.push_back(node.parent < 0 ? 0 : depths_[node.parent] + 1);
    if (node.parent < 0) say(0, fmt::format("A tree starts, to search {}.", library::printable(node.search)));
    const std::string place =
        node.decision ? fmt::format("{} below node {}", to_words(*node.decision), node.parent) : "the root";
    const int depth = 1 + depths_.back();
    if (node.steps.empty()) {
      return say(depth, fmt::format("Node {}, {}. {}", node.id, place, library::reason_for(node)));
    }
    say(depth, fmt::format("Node {}, {}.", node.id, place));
    for (const Step& step : node.steps) {
      say(depth + 1, library::printable(step.text));
      show(depth + 2, step.table);
    }
    say(depth + 1, library::reason_for(node));
  }

  void on_solution(const Progress& progress, const Plan& plan, std::string_view source) override {
    if (skips_event()) return;
    say(0, fmt::format("New incumbent from the {} step, with objective {}{}: {}.", source,
                       progress.objective_exact ? "" : "at most ", short_number(progress.objective),
                       to_words(plan)));
  }

  void on_bound(const Progress& progress) override {
    if (!std::isfinite(progress.bound) || skips_event()) return;
    say(0, fmt::format("No solution can be better than {}.", short_number(progress.bound)));
  }

  void on_iteration(const Progress& progress, const Iteration& iteration) override {
    if (skips_event()) return;
    std::string text = fmt::format("Round {} ends.", progress.iterations);
    if (iteration.core) text += fmt::format(" Its core had {} variables.", iteration.core->size());
    if (iteration.objective) {
      text += fmt::format(" Its solution has objective {}.", short_number(*iteration.objective));
    }
    if (iteration.cut) text += fmt::format(" It adds the cut {}.", to_words(*iteration.cut));
    say(0, text);
  }

  void on_finish(const Result& result) override {
    if (events_ > most_events) {
      say(0, fmt::format("That was the first {} of {} steps. A trace holds them all.", most_events, events_));
    }
    say(0, to_words(result));
    out_.flush();
  }

 private:
  static constexpr std::int64_t most_events = 300;  // more than anyone reads
  static constexpr int deepest_indent = 20;         // so that the words keep most of the line

  bool skips_event() { return ++events_ > most_events; }
  void say(int depth, const std::string& text) {
    out_ << std::string(std::min(depth, deepest_indent) * std::size_t{2}, ' ') << text << '\n';
  }
  void show(int depth, const std::vector<std::vector<std::string>>& table) {
    std::vector<std::size_t> widths(table.empty() ? 0 : table.front().size(), 0);
    for (const std::vector<std::string>& row : table) {
      std::ranges::transform(widths, row, widths.begin(), [](std::size_t width, const std::string& cell) {
        return std::max(width, cell.size());
      });
    }
    for (const std::vector<std::string>& row : table) {
      std::string line = fmt::format("{:{}}", library::printable(row.front()), widths.front());
      for (std::size_t column = 1; column < row.size(); ++column) {
        line += fmt::format("{:>{}}", library::printable(row[column]), widths[column] + 2);
      }
      say(depth, line);
    }
  }

  std::ostream& out_;
  std::vector<int> depths_;  // by node
  std::int64_t events_ = 0;
};

}  // namespace

std::unique_ptr<Listener> narration_to(std::ostream& out) { return std::make_unique<Narrator>(out); }

}  // namespace kugi
