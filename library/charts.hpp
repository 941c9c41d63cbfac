// Charts as inline SVG. Their look is in library/page/comparison.css.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kugi::library {

/// As text in HTML or SVG, even inside an attribute's quotes.
[[nodiscard]] std::string escaped(std::string_view text);

struct Series {
  std::string style;  ///< Its CSS class.
  std::vector<double> values;
  std::vector<std::string> labels{};  ///< Of its points; or none.
};

/// Each series has a finite value for each step. The steps are evenly spaced.
[[nodiscard]] std::string line_chart(const std::vector<std::string>& steps, const std::vector<Series>& lines,
                                     std::string_view x_title, std::string_view y_title);

/// The value that this share of the sorted values do not pass.
[[nodiscard]] double quantile(const std::vector<double>& sorted, double share);

struct Spread {
  std::string label;
  std::vector<double> values;
};

/// A row for each spread. With `names`, each value is a dot that has one. Without, it is a box plot.
[[nodiscard]] std::string spread_chart(const std::vector<Spread>& spreads,
                                       const std::vector<std::string>& names, std::string_view x_title);

}  // namespace kugi::library
