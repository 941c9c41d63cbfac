#include "problems/tour/tsplib_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>

#include "kugi/error.hpp"
#include "problems/io/decimal.hpp"
#include "problems/tour/tour.hpp"

namespace kugi::tour {
namespace {

struct Point {
  double x = 0, y = 0;
};

double euclidean(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

// Coordinates are degrees and minutes. The value of pi and the radius are the format's own.
double geographical(Point a, Point b) {
  const auto radians = [](double angle) {
    return 3.141592 * (std::trunc(angle) + 5 * (angle - std::trunc(angle)) / 3) / 180;
  };
  const double across = std::cos(radians(a.y) - radians(b.y));
  const double apart = std::cos(radians(a.x) - radians(b.x));
  const double together = std::cos(radians(a.x) + radians(b.x));
  return std::floor(
      6378.388 * std::acos(std::clamp(((1 + across) * apart - (1 - across) * together) / 2, -1.0, 1.0)) + 1);
}

using Metric = double (*)(Point, Point);

Metric metric_named(const std::string& name) {
  static const std::map<std::string, Metric> metrics{
      {"euc_2d", [](Point a, Point b) { return std::floor(euclidean(a, b) + 0.5); }},
      {"ceil_2d", [](Point a, Point b) { return std::ceil(euclidean(a, b)); }},
      {"man_2d",
       [](Point a, Point b) { return std::floor(std::abs(a.x - b.x) + std::abs(a.y - b.y) + 0.5); }},
      {"max_2d",
       [](Point a, Point b) { return std::floor(std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)) + 0.5); }},
      {"att",
       [](Point a, Point b) {
         return std::ceil(std::sqrt(((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) / 10));
       }},
      {"geo", geographical}};
  return metrics.contains(name) ? metrics.at(name) : nullptr;
}

/// Which cells of each row a layout lists. One by columns is the mirror of one by rows.
struct Layout {
  bool below, diagonal, above;
};

std::optional<Layout> layout_named(const std::string& name) {
  static const std::map<std::string, Layout> layouts{
      {"full_matrix", {true, true, true}},     {"upper_row", {false, false, true}},
      {"lower_col", {false, false, true}},     {"lower_row", {true, false, false}},
      {"upper_col", {true, false, false}},     {"upper_diag_row", {false, true, true}},
      {"lower_diag_col", {false, true, true}}, {"lower_diag_row", {true, true, false}},
      {"upper_diag_col", {true, true, false}}};
  if (!layouts.contains(name)) return std::nullopt;
  return layouts.at(name);
}

class TsplibParser {
 public:
  explicit TsplibParser(const TextFile& file) : file_(file), rest_(file.text) {}

  Distances parse() {
    for (std::string key = lower_case(take_word()); !key.empty() && key != "eof";
         key = lower_case(take_word())) {
      if (Decimal::parse(key)) fail("numbers are left over, starting with " + quote(word_));
      if (key.ends_with("_section")) {
        read_section(key);
      } else {
        read_entry(key);
      }
    }
    if (distances_.costs.empty()) fail("the file is cut short: it gives no distances");
    return std::move(distances_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_.name, file_.line_at(word_.data() - file_.text.data()), cause);
  }

  // Empty at the end of the file, where `word_` stays the last word.
  std::string_view take_word() {
    constexpr std::string_view separators = " \t\n:";
    rest_.remove_prefix(std::min(rest_.find_first_not_of(separators), rest_.size()));
    if (rest_.empty()) return {};
    word_ = rest_.substr(0, rest_.find_first_of(separators));
    rest_.remove_prefix(word_.size());
    return word_;
  }

  void read_entry(const std::string& key) {
    if (key == "name" || key == "comment" || key.starts_with('#') || key == "display_data_type" ||
        key == "node_coord_type" || key == "capacity") {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      return;
    }
    if (key != "type" && key != "dimension" && key != "edge_weight_type" && key != "edge_weight_format") {
      fail(fmt::format("{} is not supported", quote(word_)));
    }
    const std::string value = lower_case(take_word());
    if (key == "type" && value != "tsp" && value != "atsp") {
      fail(fmt::format("TSPLIB type {} is not supported: only TSP and ATSP are", quote(word_)));
    }
    if (key == "dimension") {
      const std::optional<Decimal> number = Decimal::parse(value);
      if (!number || number->places > 0 || number->digits < 2 || number->digits > most_cities ||
          !distances_.costs.empty()) {
        fail(fmt::format("DIMENSION must be a whole number from 2 to {}, given before the distances, not {}",
                         most_cities, quote(word_)));
      }
      distances_.cities = static_cast<int>(number->digits);
    }
    if (key == "edge_weight_type") {
      metric_ = metric_named(value);
      if (metric_ == nullptr && value != "explicit") {
        fail(fmt::format("edge weight type {} is not supported", quote(word_)));
      }
    }
    if (key == "edge_weight_format") {
      layout_ = layout_named(value);
      if (!layout_ && value != "function") {
        fail(fmt::format("edge weight format {} is not supported", quote(word_)));
      }
    }
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  }

  void read_section(const std::string& key) {
    if (distances_.cities == 0) fail("DIMENSION must come before " + quote(word_));
    if (key == "edge_weight_section") return read_matrix();
    if (key != "node_coord_section" && key != "display_data_section") {
      fail(fmt::format("{} is not supported", quote(word_)));
    }
    const std::vector<Point> points = read_points();
    if (key == "display_data_section" || metric_ == nullptr) return;
    distances_.costs.clear();
    for (const Point& from : points) {
      for (const Point& to : points) {
        distances_.costs.push_back(&from == &to ? 0 : round_up(metric_(from, to)));
      }
    }
    check_sum();
  }

  std::string_view take_number(std::string_view what) {
    if (take_word().empty() || lower_case(word_.substr(0, 4)) == "eof") {
      fail(fmt::format("the file is cut short: it ends before {}", what));
    }
    return word_;
  }

  double take_real(std::string_view what) {
    const std::string_view word = take_number(what);
    double value = 0;
    const auto [end, error] =
        std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), word.data() + word.size(), value);
    if (error != std::errc{} || end != word.data() + word.size() || !(std::abs(value) < 1e15)) {
      fail(fmt::format("expected {}, found {}", what, quote(word)));
    }
    return value;
  }

  std::vector<Point> read_points() {
    std::vector<Point> points(distances_.cities);
    std::vector<bool> given(points.size(), false);
    for (int left = distances_.cities; left > 0; --left) {
      const double number = take_real("a city's number");
      if (number < 1 || number > distances_.cities || number != std::floor(number)) {
        fail(fmt::format("city {} is out of range", quote(word_)));
      }
      const int city = static_cast<int>(number) - 1;
      if (given[city]) fail(fmt::format("city {} is given twice", quote(word_)));
      given[city] = true;
      points[city] = {take_real("a coordinate"), take_real("a coordinate")};
    }
    return points;
  }

  void read_matrix() {
    if (!layout_) fail("EDGE_WEIGHT_FORMAT must come before the weights");
    const int cities = distances_.cities;
    std::vector<Cost>& costs = distances_.costs;
    costs.assign(static_cast<std::size_t>(cities) * cities, 0);
    for (int from = 0; from < cities; ++from) {
      for (int to = 0; to < cities; ++to) {
        if (!(to < from ? layout_->below : to > from ? layout_->above : layout_->diagonal)) continue;
        const std::optional<Decimal> weight = Decimal::parse(take_number("a weight"));
        if (!weight || weight->places > most_decimal_places) fail("expected a weight, found " + quote(word_));
        if (from == to) continue;
        if (weight->places > distances_.places) {
          for (Cost& cost : costs) cost = Decimal{cost, distances_.places}.scaled_to(weight->places);
          distances_.places = weight->places;
        }
        costs[from * cities + to] = weight->scaled_to(distances_.places);
        if (layout_->below != layout_->above) costs[to * cities + from] = costs[from * cities + to];
      }
    }
    check_sum();
  }

  void check_sum() const {
    Cost sum = 0;
    for (const Cost cost : distances_.costs) {
      if (sum += std::abs(cost); sum > largest_sum) {
        fail("sums would overflow: the distances' total passes the limit of 1e15");
      }
    }
  }

  const TextFile& file_;
  std::string_view rest_;
  std::string_view word_ = rest_.substr(0, 0);
  Metric metric_ = nullptr;
  std::optional<Layout> layout_;
  Distances distances_;
};

}  // namespace

bool looks_like_tsplib(const TextFile& file) {
  if (file.extension() == ".tsp" || file.extension() == ".atsp") return true;
  const std::string start = lower_case(trimmed(std::string_view(file.text).substr(0, 200)));
  const std::size_t colon = start.find(':');
  const std::string_view key = trimmed(std::string_view(start).substr(0, colon));
  return colon != std::string::npos &&
         (key == "name" || key == "type" || key == "comment" || key == "dimension");
}

Distances read_tsplib(const TextFile& file) { return TsplibParser(file).parse(); }

}  // namespace kugi::tour
