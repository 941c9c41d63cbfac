#include "library/tree_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

#include "library/wording.hpp"
#include "problems/families/fractions.hpp"

namespace kugi::library {
namespace picture {
namespace {

using Box = TreePicture::Box;
constexpr double gap = 12;

std::vector<std::size_t> letter_starts(std::string_view utf8) {
  std::vector<std::size_t> starts;
  for (std::size_t place = 0; place < utf8.size(); ++place) {
    if ((static_cast<unsigned char>(utf8[place]) & 0xC0U) != 0x80U) starts.push_back(place);
  }
  return starts;
}

double width_of(std::string_view text) {
  return TreePicture::letter_width * static_cast<double>(letter_starts(text).size()) +
         2 * TreePicture::padding;
}

void add_lp_solution(const NodeEvent& node, std::vector<std::string>& lines) {
  constexpr std::size_t most_lines = 5;
  const auto entries = lp_solution_for(node, most_lines);
  const std::size_t shown = entries.size() > most_lines ? most_lines - 1 : entries.size();
  for (std::size_t place = 0; place < shown; ++place) {
    const auto& [name, value] = entries[place];
    lines.push_back(shortened(printable(name) + " = " + fraction_text(value)));
  }
  if (shown < entries.size()) lines.push_back(fmt::format("and {} more", entries.size() - shown));
}

std::vector<std::string> lines_of(const NodeEvent& node, bool in_fractions) {
  const bool is_integral = node.fate == Fate::settled && !node.lp_solution.empty();
  std::vector<std::string> lines{
      fmt::format("{}: {}", node.id, is_integral ? "integral" : name_of(node.fate))};
  add_lp_solution(node, lines);
  if (std::isfinite(node.bound)) {
    lines.push_back("bound " + (in_fractions ? fraction_text(node.bound) : short_number(node.bound)));
  }
  if (!node.pegged.empty()) lines.push_back(fmt::format("{} pegged", node.pegged.size()));
  if (node.improved) lines.emplace_back("best so far");
  return lines;
}

// Each subtree has a strip of its own, and a parent stands midway over its children. Parents come before
// their children, so passes over the list do for recursion. Returns the width of all.
double place_across(std::vector<Box>& boxes) {
  std::vector<double> own(boxes.size()), below(boxes.size()), left(boxes.size());
  const auto strip = [&](std::size_t id) { return std::max(own[id], below[id]); };
  for (std::size_t id = boxes.size(); id-- > 0;) {
    Box& box = boxes[id];
    for (const std::string& line : box.lines) box.width = std::max(box.width, width_of(line));
    // An edge's label stands halfway along it, where it has half the room.
    const double label =
        box.decision ? 1.5 * width_of(shortened(to_words(*box.decision))) : width_of(box.search);
    own[id] = std::max(box.width, label) + gap;
    for (const std::size_t child : box.children) below[id] += strip(child);
  }
  double width = 0;
  for (std::size_t id = 0; id < boxes.size(); ++id) {
    if (boxes[id].parent < 0) left[id] = std::exchange(width, width + strip(id));
    double next = left[id] + (strip(id) - below[id]) / 2;
    for (const std::size_t child : boxes[id].children) left[child] = std::exchange(next, next + strip(child));
  }
  for (std::size_t id = boxes.size(); id-- > 0;) {
    const std::vector<std::size_t>& children = boxes[id].children;
    const double middle =
        children.empty() ? left[id] : (boxes[children.front()].x + boxes[children.back()].x) / 2;
    boxes[id].x = std::min(std::max(middle, left[id] + own[id] / 2), left[id] + strip(id) - own[id] / 2);
  }
  return width;
}

// Each level is as tall as its tallest box. Returns the height of all.
double place_down(std::vector<Box>& boxes) {
  std::vector<std::size_t> depth(boxes.size());
  std::vector<double> tallest(boxes.size());
  for (std::size_t id = 0; id < boxes.size(); ++id) {
    Box& box = boxes[id];
    for (const std::size_t child : box.children) depth[child] = depth[id] + 1;
    box.height = TreePicture::line_height * static_cast<double>(box.lines.size()) + TreePicture::padding;
    tallest[depth[id]] = std::max(tallest[depth[id]], box.height);
  }
  std::vector<double> tops{2 * TreePicture::line_height};
  for (const double level : tallest) tops.push_back(tops.back() + level + TreePicture::edge_height);
  double height = 0;
  for (std::size_t id = 0; id < boxes.size(); ++id) {
    boxes[id].top = tops[depth[id]];
    height = std::max(height, boxes[id].bottom());
  }
  return height;
}

void lay_out(TreePicture& tree) {
  const double boxes_width = tree.width = place_across(tree.boxes);
  for (const std::string& line : tree.caption) tree.width = std::max(tree.width, width_of(line));
  for (Box& box : tree.boxes) box.x += (tree.width - boxes_width) / 2;
  tree.height =
      place_down(tree.boxes) + TreePicture::line_height * static_cast<double>(tree.caption.size() + 2);
}

class Gatherer final : public Listener {
 public:
  Gatherer(std::ostream& out, std::size_t most_nodes, DrawTree draw)
      : out_(out), most_nodes_(most_nodes), draw_(draw) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_node(const NodeEvent& event) override {
    if (++nodes_ > most_nodes_) return;
    in_fractions_ = in_fractions_ || !event.reason.empty();
    const NodeEvent node = tidied(event);
    if (node.decision) {
      std::vector<std::size_t>& siblings = tree_.boxes.at(node.parent).children;
      siblings.insert(node.decision->decision.is_up() ? siblings.end() : siblings.begin(),
                      tree_.boxes.size());
    }
    tree_.boxes.push_back({node.parent, node.decision, printable(node.search), reason_for(node), node.fate,
                           node.improved, lines_of(node, in_fractions_)});
  }

  void on_finish(const Result& result) override {
    tree_.caption = {to_words(result)};
    if (nodes_ == 0) tree_.caption.emplace_back("This run grew no tree.");
    if (nodes_ > most_nodes_) {
      tree_.caption.push_back(fmt::format("This shows the first {} of {} nodes.", most_nodes_, nodes_));
    }
    lay_out(tree_);
    out_ << draw_(tree_) << std::flush;
  }

 private:
  std::ostream& out_;
  std::size_t most_nodes_, nodes_ = 0;
  DrawTree draw_;
  TreePicture tree_;
  bool in_fractions_ = false;
};

}  // namespace
}  // namespace picture

double tidied(double value) {
  constexpr double hair = 2e-6, thickest_hair = 1e-4;
  constexpr double per_unit = 1000;  // a value is taken to be short if it has three decimals
  constexpr int digits = 7, least_decimals = 2;
  if (!std::isfinite(value) || value == std::round(value)) return value;
  const double size = std::abs(value);
  const double nearest = std::round(value * per_unit) / per_unit;
  if (nearest != 0 && std::abs(value - nearest) <= std::clamp(hair * size, hair, thickest_hair)) {
    return nearest;
  }
  const double scale = std::pow(10, std::max<double>(least_decimals, digits - std::ceil(std::log10(size))));
  return std::isfinite(scale) ? std::round(value * scale) / scale : 0;
}

NodeEvent tidied(NodeEvent node) {
  if (node.reason.empty()) {
    node.bound = tidied(node.bound);
    node.cutoff = tidied(node.cutoff);
  }
  return node;
}

std::vector<std::pair<std::string, double>> lp_solution_for(const NodeEvent& node, std::size_t room) {
  auto entries = node.lp_solution;
  if (entries.size() <= room) return entries;
  std::erase_if(entries, [](const auto& entry) { return entry.second == 0; });
  if (entries.size() <= room) return entries;
  std::stable_partition(entries.begin(), entries.end(),
                        [](const auto& entry) { return tidied(entry.second) != std::round(entry.second); });
  return entries;
}

std::string shortened(const std::string& text) {
  constexpr std::size_t head = 12, tail = 13;
  constexpr std::string_view dots = "...";
  const std::vector<std::size_t> starts = picture::letter_starts(text);
  if (starts.size() <= head + dots.size() + tail) return text;
  return fmt::format("{}{}{}", text.substr(0, starts[head]), dots, text.substr(starts[starts.size() - tail]));
}

std::unique_ptr<Listener> tree_picture_to(std::ostream& out, std::size_t most_nodes, DrawTree draw) {
  return std::make_unique<picture::Gatherer>(out, most_nodes, draw);
}

}  // namespace kugi::library
