// The tree as SVG. It has no style sheet, which editors of slides tend to drop.
#include <fmt/core.h>

#include "kugi/recorders.hpp"
#include "library/charts.hpp"
#include "library/tree_picture.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace tree_svg {
namespace {

using library::escaped;
using library::TreePicture;

// Centred on (x, y).
std::string text_at(double x, double y, std::string_view text, std::string_view attributes = "") {
  constexpr double to_baseline = 4;
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", x, y + to_baseline, attributes,
                     escaped(text));
}

std::string edge_label(double x, double y, const NamedDecision& step) {
  const std::string_view relation = step.decision.fixes ? "=" : step.decision.is_up() ? "≥" : "≤";
  const std::string text = library::shortened(
      fmt::format("{} {} {}", step.name, relation, library::short_number(step.decision.value)));
  // A white outline behind the text keeps the edge out of it.
  return text_at(x, y, text,
                 R"( stroke="white" stroke-width="7" stroke-linejoin="round" aria-hidden="true")") +
         text_at(x, y, text);
}

std::string node(const TreePicture::Box& box) {
  std::string svg = fmt::format(
      "<g><title>{}</title>\n<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" rx=\"{}\" "
      "fill=\"#{}\" stroke=\"black\" stroke-width=\"{}\"/>\n",
      escaped(box.reason), box.x - box.width / 2, box.top, box.width, box.height,
      box.fate == Fate::branched ? TreePicture::padding : 0,
      TreePicture::fills[static_cast<std::size_t>(box.fate)], box.improved ? 2.5 : 1);
  double y = box.top + (TreePicture::padding + TreePicture::line_height) / 2;
  for (const std::string& line : box.lines) {
    svg += text_at(box.x, y, line, &line == &box.lines.front() ? R"( font-weight="bold")" : "");
    y += TreePicture::line_height;
  }
  return svg + "</g>\n";
}

std::string draw(const TreePicture& tree) {
  std::string edges, rest;
  for (const TreePicture::Box& box : tree.boxes) {
    rest += node(box);
    if (!box.decision) {
      rest += text_at(box.x, box.top - TreePicture::line_height, box.search);
      continue;
    }
    const TreePicture::Box& parent = tree.boxes[box.parent];
    edges += fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"black\"/>\n", parent.x,
                         parent.bottom(), box.x, box.top);
    rest += edge_label((parent.x + box.x) / 2, (parent.bottom() + box.top) / 2, *box.decision);
  }
  for (std::size_t line = 0; line < tree.caption.size(); ++line) {
    rest += text_at(tree.width / 2, tree.caption_y(line), tree.caption[line]);
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" "
      "text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{2}{3}</svg>\n",
      tree.width, tree.height, edges, rest);
}

}  // namespace
}  // namespace tree_svg

std::unique_ptr<Listener> tree_svg_to(std::ostream& out) {
  constexpr std::size_t most_nodes = 500;  // already wider than a poster
  return library::tree_picture_to(out, most_nodes, tree_svg::draw);
}

}  // namespace kugi
