#include <fmt/core.h>

#include <array>
#include <cmath>
#include <ostream>

#include "kugi/recorders.hpp"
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

class DotWriter final : public Listener {
 public:
  explicit DotWriter(std::ostream& out) : out_(out) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_node(const NodeEvent& node) override {
    constexpr std::array<std::string_view, 4> styles{
        R"(shape=ellipse fillcolor="#dbe9f6")", R"(shape=box fillcolor="#fbd9a5")",
        R"(shape=octagon fillcolor="#dddddd")", R"(shape=diamond fillcolor="#b5e6d3")"};
    if (++nodes_ > most_nodes) return;
    std::string label = node.parent < 0 ? dot_text(node.search) + "\\n" : "";
    label += fmt::format("{}: {}", node.id, library::name_of(node.fate));
    if (std::isfinite(node.bound)) label += "\\nbound " + library::short_number(node.bound);
    if (!node.pegged.empty()) label += fmt::format("\\n{} pegged", node.pegged.size());
    body_ += fmt::format("  n{} [label=\"{}\" tooltip=\"{}\" {}{}];\n", node.id, label,
                         dot_text(library::reason_for(node)), styles[static_cast<std::size_t>(node.fate)],
                         node.improved ? " peripheries=2" : "");
    if (node.decision) {
      body_ += fmt::format("  n{} -> n{} [label=\"{}\"];\n", node.parent, node.id,
                           dot_text(library::to_words(*node.decision)));
    }
  }

  void on_finish(const Result& result) override {
    std::string caption = library::to_words(result);
    if (nodes_ > most_nodes) {
      caption += fmt::format(" This shows the first {} of {} nodes.", most_nodes, nodes_);
    }
    out_ << "digraph search {\n  label=\"" << dot_text(caption)
         << "\";\n  ordering=out;\n  node [style=filled];\n"
         << body_ << "}\n"
         << std::flush;
  }

 private:
  static constexpr std::int64_t most_nodes = 5000;  // Graphviz takes minutes on more

  std::ostream& out_;
  std::string body_;
  std::int64_t nodes_ = 0;
};

}  // namespace

std::unique_ptr<Listener> tree_dot_to(std::ostream& out) { return std::make_unique<DotWriter>(out); }

}  // namespace kugi
