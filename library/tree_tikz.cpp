// The tree as TikZ, with a style for each fate, so that a teacher can change its look in one place.
#include <fmt/core.h>

#include <cctype>

#include "kugi/recorders.hpp"
#include "library/tree_picture.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace tree_tikz {
namespace {

using library::TreePicture;

constexpr std::string_view opening =
    R"(% A search tree from kugi, to \input in a document that has \usepackage{tikz}.
% To fit a wide one to the page: \resizebox{\linewidth}{!}{\input{FILE}}
% Names are in UTF-8. Those outside the Latin alphabet need LuaLaTeX or XeLaTeX, and a font that has them.
\begin{tikzpicture}[x=0.7pt, y=-0.7pt, font=\fontsize{8}{10}\selectfont,
  box/.style={draw, anchor=north, align=center, inner sep=3pt},
  decision/.style={midway, fill=white, inner sep=1pt},
  improved/.style={very thick},
  branched/.style={box, fill=kugibranched, rounded corners},
  pruned/.style={box, fill=kugipruned},
  infeasible/.style={box, fill=kugiinfeasible},
  settled/.style={box, fill=kugisettled}]
)";

std::string tex_letter(char letter) {
  const auto is_among = [letter](std::string_view some) {
    return some.find(letter) != std::string_view::npos;
  };
  if (is_among("#$%&_{}")) return {'\\', letter};
  // These would join their neighbours in a ligature, or be read as part of a line break.
  if (is_among("[]*-`'")) return {'{', letter, '}'};
  switch (letter) {
    case '\\':
      return "\\textbackslash{}";
    case '^':
      return "\\textasciicircum{}";
    case '~':
      return "\\textasciitilde{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    case '"':
      return "\\texttt{\\char34}";
    default:
      return {letter};
  }
}

std::string tex_text(std::string_view text) {
  std::string escaped;
  for (const char letter : library::printable(text)) escaped += tex_letter(letter);
  return escaped;
}

std::string edge_label(const NamedDecision& step) {
  const std::string_view relation = step.decision.fixes ? "=" : step.decision.is_up() ? "\\ge" : "\\le";
  return fmt::format("{}${{}} {} {}$", tex_text(library::shortened(step.name)), relation,
                     library::short_number(step.decision.value));
}

std::string draw(const TreePicture& tree) {
  std::string tex(opening);
  for (std::size_t fate = 0; fate < TreePicture::fills.size(); ++fate) {
    std::string fill(TreePicture::fills[fate]);
    for (char& digit : fill) digit = static_cast<char>(std::toupper(digit));
    tex += fmt::format("\\definecolor{{kugi{}}}{{HTML}}{{{}}}\n", library::name_of(static_cast<Fate>(fate)),
                       fill);
  }
  for (std::size_t id = 0; id < tree.boxes.size(); ++id) {
    const TreePicture::Box& box = tree.boxes[id];
    std::string text;
    for (const std::string& line : box.lines) {
      text += text.empty() ? "\\textbf{" + tex_text(line) + "}" : "\\\\ " + tex_text(line);
    }
    tex += fmt::format("\\node[{}{}] (n{}) at ({:.1f}, {:.1f}) {{{}}};\n", library::name_of(box.fate),
                       box.improved ? ", improved" : "", id, box.x, box.top, text);
    tex += box.decision ? fmt::format("\\draw (n{}.south) -- (n{}.north) node[decision] {{{}}};\n",
                                      box.parent, id, edge_label(*box.decision))
                        : fmt::format("\\node[above] at (n{}.north) {{{}}};\n", id, tex_text(box.search));
  }
  for (std::size_t line = 0; line < tree.caption.size(); ++line) {
    tex += fmt::format("\\node at ({:.1f}, {:.1f}) {{{}}};\n", tree.width / 2, tree.caption_y(line),
                       tex_text(tree.caption[line]));
  }
  return tex + "\\end{tikzpicture}%\n";
}

}  // namespace
}  // namespace tree_tikz

std::unique_ptr<Listener> tree_tikz_to(std::ostream& out) {
  constexpr std::size_t most_nodes = 100;  // TeX has no length past 16,383 points
  return library::tree_picture_to(out, most_nodes, tree_tikz::draw);
}

}  // namespace kugi
