// Charts as SVG. The look of those that go in a page is in library/page/comparison.css.
#pragma once

#include <string>
#include <string_view>
#include <utility>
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

struct Spread {
  std::string label;
  std::vector<double> values;
};

/// A row for each spread. With `names`, each value is a dot that has one. Without, it is a box plot.
[[nodiscard]] std::string spread_chart(const std::vector<Spread>& spreads,
                                       const std::vector<std::string>& names, std::string_view x_title);

/// At least one point, and one more that stands for them all.
struct Cloud {
  std::string label;
  std::vector<double> seconds{}, values{};
  std::pair<double, double> centre{};
};

struct Panel {
  std::string title;
  std::vector<Cloud> clouds{};
};

/// A file of its own: values against the logarithm of time, with the panels one below the other.
[[nodiscard]] std::string timing_chart(const std::vector<Panel>& panels, std::string_view y_title,
                                       std::string_view x_title);

}  // namespace kugi::library
