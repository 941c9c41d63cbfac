// A search as a still picture. One listener gathers the nodes and places them, and a format only has to draw.
#pragma once

#include <array>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kugi/events.hpp"

namespace kugi::library {

/// Without the hair by which a search weakens its bounds and cutoffs, and with few enough digits to read.
[[nodiscard]] double tidied(double value);
/// With its bound and cutoff tidied, unless its method has words of its own and so wants fractions.
[[nodiscard]] NodeEvent tidied(NodeEvent node);
/// The node's LP solution. If that has more than `room` values, its zeros go and its fractions come first.
[[nodiscard]] std::vector<std::pair<std::string, double>> lp_solution_for(const NodeEvent& node,
                                                                          std::size_t room);
/// A long text loses its middle, since the end of a label holds its value.
[[nodiscard]] std::string shortened(const std::string& text);

/// Lengths are in pixels, for letters 12 high, and y runs down.
struct TreePicture {
  static constexpr double letter_width = 7, line_height = 15, padding = 8, edge_height = 46;
  /// By fate.
  static constexpr std::array<std::string_view, 4> fills{"dbe9f6", "fbd9a5", "dddddd", "b5e6d3"};

  struct Box {
    std::int64_t parent;
    std::optional<NamedDecision> decision;
    std::string search, reason;
    Fate fate;
    bool improved;
    std::vector<std::string> lines{};
    std::vector<std::size_t> children{};  ///< From left to right.
    double x = 0, top = 0, width = 0, height = 0;

    [[nodiscard]] double bottom() const { return top + height; }
  };

  std::vector<Box> boxes;            ///< By node id.
  std::vector<std::string> caption;  ///< How the search ended, and what the picture leaves out.
  double width = 0, height = 0;      ///< With the caption.

  /// The middle of a line of the caption.
  [[nodiscard]] double caption_y(std::size_t line) const {
    return height - line_height * static_cast<double>(caption.size() - line);
  }
};

using DrawTree = std::string (*)(const TreePicture&);

/// Draws the first `most_nodes` nodes, at the end of the solve.
[[nodiscard]] std::unique_ptr<Listener> tree_picture_to(std::ostream& out, std::size_t most_nodes,
                                                        DrawTree draw);

}  // namespace kugi::library
