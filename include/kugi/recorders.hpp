// Listeners that record a search. Each writes to a stream, which must outlive it, and serves one solve.
#pragma once

#include <iosfwd>
#include <memory>

#include "kugi/events.hpp"

namespace kugi {

/// A table with a row for each better solution, and one now and then in between.
[[nodiscard]] std::unique_ptr<Listener> progress_to(std::ostream& out);
/// Every event as it comes, in JSON Lines.
[[nodiscard]] std::unique_ptr<Listener> trace_to(std::ostream& out);
/// The first few hundred events as they come, in words.
[[nodiscard]] std::unique_ptr<Listener> narration_to(std::ostream& out);
/// The tree for Graphviz, at the end of the solve.
[[nodiscard]] std::unique_ptr<Listener> tree_dot_to(std::ostream& out);
/// The tree as an SVG picture, at the end of the solve.
[[nodiscard]] std::unique_ptr<Listener> tree_svg_to(std::ostream& out);
/// The same as a TikZ picture for LaTeX.
[[nodiscard]] std::unique_ptr<Listener> tree_tikz_to(std::ostream& out);
/// The tree as one HTML page that works offline, at the end of the solve.
[[nodiscard]] std::unique_ptr<Listener> tree_page_to(std::ostream& out);

}  // namespace kugi
