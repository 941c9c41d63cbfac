// The tree for Graphviz, which places the nodes itself.
#include <fmt/core.h>

#include <array>

#include "kugi/recorders.hpp"
#include "library/tree_picture.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace {

// Graphviz gives a meaning to backslashes and to HTML entities, even inside quotes.
std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char letter : library::printable(text)) {
    if (letter == '"' || letter == '\\') escaped += '\\';
    escaped += letter == '&' ? "&amp;" : std::string{letter};
  }
  return escaped;
}

std::string dot_lines(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += (text.empty() ? "" : "\\n") + dot_text(line);
  return text;
}

std::string dot_graph(const library::TreePicture& tree) {
  constexpr std::array<std::string_view, 4> shapes{"ellipse", "box", "octagon", "diamond"};
  std::string body;
  for (std::size_t id = 0; id < tree.boxes.size(); ++id) {
    const library::TreePicture::Box& box = tree.boxes[id];
    const auto fate = static_cast<std::size_t>(box.fate);
    body += fmt::format("  n{} [label=\"{}{}\" tooltip=\"{}\" shape={} fillcolor=\"#{}\"{}];\n", id,
                        box.parent < 0 ? dot_text(box.search) + "\\n" : "", dot_lines(box.lines),
                        dot_text(box.reason), shapes[fate], library::TreePicture::fills[fate],
                        box.improved ? " peripheries=2" : "");
    for (const std::size_t child : box.children) {
      body += fmt::format("  n{} -> n{} [label=\"{}\"];\n", id, child,
                          dot_text(library::to_words(*tree.boxes[child].decision)));
    }
  }
  return fmt::format("digraph search {{\n  label=\"{}\";\n  ordering=out;\n  node [style=filled];\n{}}}\n",
                     dot_lines(tree.caption), body);
}

}  // namespace

std::unique_ptr<Listener> tree_dot_to(std::ostream& out) {
  constexpr std::size_t most_nodes = 5000;  // Graphviz takes minutes on more
  return library::tree_picture_to(out, most_nodes, dot_graph);
}

}  // namespace kugi
