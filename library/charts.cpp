#include "library/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/types.hpp"
#include "library/wording.hpp"
#include "problems/quantile.hpp"

namespace kugi::library {
namespace {

// In the units of the drawing, which are about pixels.
constexpr double chart_width = 860, chart_margin = 20, below_axis = 52, letter_width = 8.5;

/// A range that has round ends, and holds the given values.
class Axis {
 public:
  explicit Axis(const auto& lists) {
    constexpr double most_steps = 6, least_span = 1e-9;  // the span as a share of the values
    double least = infinity, most = -infinity;
    for (const auto& list : lists) {
      least = std::min(least, std::ranges::min(list.values));
      most = std::max(most, std::ranges::max(list.values));
    }
    if (const double size = std::max(-least, most); most - least <= least_span * size) {
      const double room = size > 0 ? size / 100 : 1;
      least -= room, most += room;
    }
    const double rough = (most - least) / most_steps;
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    step_ = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    first_ = std::floor(least / step_);
    steps_ = static_cast<int>(std::ceil(most / step_) - first_);
  }

  [[nodiscard]] int steps() const { return steps_; }
  [[nodiscard]] double tick(int step) const { return (first_ + step) * step_; }
  [[nodiscard]] std::string label(int step) const { return number_text(tick(step) + 0.0, 14); }
  [[nodiscard]] double widest_label() const {
    std::size_t letters = 0;
    for (int step = 0; step <= steps_; ++step) letters = std::max(letters, label(step).size());
    return letter_width * static_cast<double>(letters);
  }
  /// Where a value is drawn, if the ends are at `from` and `to`.
  [[nodiscard]] double place(double value, double from, double to) const {
    return from + (to - from) * (value / step_ - first_) / steps_;
  }

 private:
  double step_, first_;
  int steps_;
};

std::string svg_text(double x, double y, std::string_view style, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" class="{}">{}</text>)", x, y, style, escaped(text));
}

std::string svg_line(double x1, double y1, double x2, double y2, std::string_view style) {
  return fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" class="{}"/>)", x1, y1, x2, y2,
                     style);
}

std::string svg_dot(double x, double y, std::string_view style, std::string_view title, int radius = 5) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" class="{}"><title>{}</title></circle>)", x, y,
                     radius, style, escaped(title));
}

std::string svg_of(const std::string& shapes, double height, std::string_view x_title,
                   std::string_view description) {
  return fmt::format(
      R"(<div class="wide"><svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}{}</svg></div>)",
      chart_width, height, escaped(description), shapes,
      svg_text(chart_width / 2, height - 10, "centred title", x_title));
}

constexpr double panel_height = 330;

std::string timing_panel(const Panel& panel, std::string_view y_title, std::string_view x_title) {
  constexpr double top = 2 * chart_margin, bottom = panel_height - below_axis, right = chart_width - 200;
  constexpr double shortest = 1e-7, legend_row = 24;
  // Okabe and Ito's, which people with any colour vision tell apart.
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#000000", "#999999"};
  const auto power_of = [&](double seconds) { return std::log10(std::max(seconds, shortest)); };
  double first = infinity, last = -infinity;
  for (const Cloud& cloud : panel.clouds) {
    first = std::min(first, std::floor(power_of(std::ranges::min(cloud.seconds))));
    last = std::max(last, std::floor(power_of(std::ranges::max(cloud.seconds))) + 1);
  }
  const Axis axis(panel.clouds);
  const double left = axis.widest_label() + chart_margin;
  const auto x_of = [&](double power) { return left + (right - left) * (power - first) / (last - first); };
  std::string shapes = svg_text(4, 16, "title", fmt::format("{}: {}", panel.title, y_title)) +
                       svg_text((left + right) / 2, panel_height - 14, "centred", x_title);
  for (int step = 0; step <= axis.steps(); ++step) {
    const double y = axis.place(axis.tick(step), bottom, top);
    shapes += svg_line(left, y, right, y, "grid") + svg_text(left - 8, y, "flush-right", axis.label(step));
  }
  for (int power = static_cast<int>(first); power <= last; ++power) {
    const std::string label = fmt::format("{:.{}f}", std::pow(10.0, power), std::max(0, -power));
    shapes += svg_line(x_of(power), top, x_of(power), bottom, "grid") +
              svg_text(x_of(power), bottom + 16, "centred", label);
  }
  std::string centres;
  for (int place = 0; place < size_of(panel.clouds); ++place) {
    const auto& [label, seconds, values, centre] = panel.clouds[place];
    const std::string group = fmt::format(R"(<g fill="{}">)", colours[place % colours.size()]);
    shapes += group;
    for (int point = 0; point < size_of(values); ++point) {
      shapes +=
          svg_dot(x_of(power_of(seconds[point])), axis.place(values[point], bottom, top), "faint", label, 3);
    }
    shapes += "</g>";
    const double y = top + legend_row * place;
    centres +=
        group +
        svg_dot(x_of(power_of(centre.first)), axis.place(centre.second, bottom, top), "centre", label, 7) +
        svg_dot(right + 30, y, "centre", label, 7) + svg_text(right + 44, y, "", label) + "</g>";
  }
  return shapes + centres;
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : printable(text)) {
    const bool is_markup = std::string_view("&<>\"'").find(letter) != std::string_view::npos;
    safe += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string{letter};
  }
  return safe;
}

std::string line_chart(const std::vector<std::string>& steps, const std::vector<Series>& lines,
                       std::string_view x_title, std::string_view y_title) {
  constexpr double height = 340, top = 2 * chart_margin, bottom = height - below_axis;
  const Axis axis(lines);
  const double left = axis.widest_label() + chart_margin, right = chart_width - chart_margin;
  const auto x_of = [&](int step) { return left + (right - left) * (step + 0.5) / size_of(steps); };
  std::string shapes = svg_text(0, chart_margin / 2, "title", y_title);
  for (int step = 0; step <= axis.steps(); ++step) {
    const double y = axis.place(axis.tick(step), bottom, top);
    shapes += svg_line(left, y, right, y, "grid") + svg_text(left - 8, y, "flush-right", axis.label(step));
  }
  for (int step = 0; step < size_of(steps); ++step) {
    shapes += svg_text(x_of(step), bottom + 16, "centred", steps[step]);
  }
  for (const auto& [style, values, labels] : lines) {
    std::string points, dots;
    for (int step = 0; step < size_of(steps); ++step) {
      const double y = axis.place(values[step], bottom, top);
      points += fmt::format("{:.1f},{:.1f} ", x_of(step), y);
      dots += svg_dot(x_of(step), y, style, short_number(values[step]));
      if (!labels.empty()) dots += svg_text(x_of(step), y - 15, "centred name", labels[step]);
    }
    shapes += fmt::format(R"(<polyline points="{}" class="{}"/>{})", points, style, dots);
  }
  return svg_of(shapes, height, x_title, fmt::format("{} against: {}", y_title, x_title));
}

std::string spread_chart(const std::vector<Spread>& spreads, const std::vector<std::string>& names,
                         std::string_view x_title) {
  constexpr double row_height = 36, left = 90;
  const Axis axis(spreads);
  const double right = chart_width - std::max(chart_margin, axis.widest_label() / 2);
  const double bottom = row_height * size_of(spreads);
  const auto x_of = [&](double value) { return axis.place(value, left, right); };
  std::string shapes;
  for (int step = 0; step <= axis.steps(); ++step) {
    const double x = x_of(axis.tick(step));
    shapes += svg_line(x, 0, x, bottom, "grid") + svg_text(x, bottom + 16, "centred", axis.label(step));
  }
  for (int row = 0; row < size_of(spreads); ++row) {
    const double y = (row + 0.5) * row_height;
    std::vector<double> sorted = spreads[row].values;
    std::ranges::sort(sorted);
    const auto band = [&](double outside, std::string_view style) {
      return svg_line(x_of(quantile(sorted, outside)), y, x_of(quantile(sorted, 1 - outside)), y, style);
    };
    shapes += svg_text(0, y, "name", spreads[row].label) + band(0, "range");
    for (int place = 0; place < size_of(names); ++place) {
      const double value = spreads[row].values[place];
      shapes += svg_dot(x_of(value), y, "scenario", names[place] + ": " + short_number(value));
    }
    if (!names.empty()) continue;
    const double median = x_of(quantile(sorted, 0.5));
    shapes += band(0.05, "most") + band(0.25, "half") + svg_line(median, y - 12, median, y + 12, "median");
  }
  return svg_of(shapes, bottom + below_axis, x_title, x_title);
}

std::string timing_chart(const std::vector<Panel>& panels, std::string_view y_title,
                         std::string_view x_title) {
  constexpr std::string_view style =
      "text{font:13px sans-serif;fill:#1c2430;dominant-baseline:central}.title{font-weight:600}"
      ".centred{text-anchor:middle}.flush-right{text-anchor:end}.grid{stroke:#e4e8ed}"
      ".faint{fill-opacity:.45}.centre{stroke:#fff;stroke-width:1.5}";
  std::string shapes = panels.empty() ? svg_text(4, 16, "title", "Nothing was measured.") : "";
  for (int place = 0; place < size_of(panels); ++place) {
    shapes += fmt::format("<g transform=\"translate(0 {})\">{}</g>\n", place * panel_height,
                          timing_panel(panels[place], y_title, x_title));
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}"><style>{2}</style>)"
      R"(<rect width="100%" height="100%" fill="#fff"/>{3}</svg>)"
      "\n",
      chart_width, panel_height * std::max(1, size_of(panels)), style, shapes);
}

}  // namespace kugi::library
