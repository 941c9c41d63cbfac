#include "io/tables/edge_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <unordered_map>

#include "io/tables/cost_table.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/interval_columns.hpp"
#include "io/tables/sheet_numbers.hpp"
#include "io/tables/sheet_summaries.hpp"
#include "io/text/decimal.hpp"
#include "kugi/error.hpp"

namespace kugi {
namespace {

using Words = std::vector<std::string_view>;

// Takes a line off the text, and splits what is not a comment.
Words take_line_of_words(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  Words words;
  for (line = trimmed(line.substr(0, line.find('#'))); !line.empty();) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line = trimmed(line.substr(words.back().size()));
  }
  return words;
}

/// A file with blanks between its cells, as a table with tabs and the same line numbers.
struct EdgeList {
  /// Nothing unless the first line is "from to ..." or holds one or two counts, and the next is an edge.
  static std::optional<EdgeList> of(const TextFile& file) {
    std::string_view rest = file.text;
    EdgeList list{{file.name, {}, {}, file.checkpoint}};
    Words first;
    for (; first.empty() && !rest.empty(); ++list.line) first = take_line_of_words(rest);
    const std::string_view above = std::string_view(file.text).substr(0, file.text.size() - rest.size());
    Words edge;
    for (std::string_view ahead = rest;
         (edge.empty() || names_probability(edge.front())) && !ahead.empty();) {
      edge = take_line_of_words(ahead);
    }
    const bool has_header =
        first.size() > 2 && lower_case(first[0]) == "from" && lower_case(first[1]) == "to";
    if (edge.size() < 3 ||
        (has_header ? above.find_first_of("\t,;|") != above.npos : !list.read_counts(first))) {
      return std::nullopt;
    }
    std::string& text = list.table.text;
    const auto add_line = [&text](const Words& words) {
      for (const std::string_view word : words) text.append(word) += '\t';
      (words.empty() ? text += '\n' : text).back() = '\n';
    };
    text.assign(list.line - 1, '\n');
    if (has_header) {
      add_line(first);
    } else if (edge.size() <= 4) {
      text += edge.size() == 3 ? "from\tto\tcost\n" : "from\tto\tlow\thigh\n";
    } else {
      text += "from\tto";
      for (int scenario = 1; scenario <= size_of(edge) - 2; ++scenario) {
        text += fmt::format("\ts{}", scenario);
      }
      text += '\n';
    }
    const std::size_t cells = has_header ? first.size() : edge.size();
    for (int line = list.line + 1; !rest.empty(); ++line) {
      if (line % 10'000 == 0) file.checkpoint();
      Words words = take_line_of_words(rest);
      if (words.size() + 1 == cells && names_probability(words.front())) words.insert(words.begin() + 1, "");
      if (!words.empty() && words.size() != cells) {
        throw InputError(file.name, line, fmt::format("{} entries, but an edge has {}", words.size(), cells));
      }
      add_line(words);
    }
    return list;
  }

  bool read_counts(const Words& words) {
    for (const std::string_view word : words) {
      const auto [stop, error] = std::from_chars(word.begin(), word.end(), counts.emplace_back());
      if (error != std::errc{} || stop != word.end()) return false;
    }
    return counts.size() <= 2;
  }

  TextFile table;
  int line = 0;               // of the header
  std::vector<int> counts{};  // of the nodes, and perhaps of the edges
};

// Without what a reader overlooks: letter case, a last full stop, and blanks or control characters.
std::string folded_label(std::string_view label) {
  std::string folded = lower_case(label.ends_with('.') ? label.substr(0, label.size() - 1) : label);
  std::erase_if(folded, [](unsigned char letter) { return letter <= ' '; });
  return folded;
}

class EdgeSheet {
 public:
  EdgeSheet(const TextFile& file, EdgeTable::Ends ends)
      : file_(file), table_(file, "from"), ends_(ends), from_(only("from")), to_(only("to")) {
    const auto is_no_node = [](const std::string& cell) {
      return cell.empty() || cell == "-" || names_probability(cell);
    };
    probabilities_.take_rows(table_, [&](const CsvTable::Row& row) {
      return is_no_node(row.cells[from_]) && is_no_node(row.cells[to_]) &&
             std::ranges::any_of(row.cells, names_probability);
    });
  }

  [[nodiscard]] int rows() const { return size_of(table_.rows()); }

  [[nodiscard]] EdgeTable read() const {
    EdgeTable edges{{.is_directed = ends_ != EdgeTable::Ends::undirected}};
    const std::optional<IntervalColumns> intervals =
        IntervalColumns::find(table_, IntervalColumns::Reading::if_sure);
    const std::vector<int> columns = cost_columns(intervals, edges.costs.uncertainty);
    if (edges.costs.uncertainty != Uncertainty::scenarios &&
        probabilities_.line() > table_.header_row().line) {
      fail(*probabilities_.line(), "probabilities need scenarios; start each one's heading with 'scenario'");
    }
    read_ends(edges);
    check_spellings(edges.graph);
    const auto given = std::span(table_.rows()).first(edges.graph.edges.size());
    const std::vector<std::vector<double>> numbers =
        intervals ? intervals->read(given) : read_sheet_numbers(table_, given, columns);
    file_.checkpoint();
    CostTable& costs = edges.costs;
    for (const int column : columns) costs.headings.push_back(table_.header_row().cells[column]);
    if (intervals) costs.headings = {"low", "high"};
    costs.costs.resize(costs.headings.size());
    std::vector<Graph::Edge> kept;
    for (const int row : distinct_rows(edges.graph, numbers)) {
      const int line = table_.rows()[row].line;
      if (costs.uncertainty == Uncertainty::intervals && numbers[row][0] > numbers[row][1]) {
        fail(line, fmt::format("low {} is above high {}", numbers[row][0], numbers[row][1]));
      }
      kept.push_back(edges.graph.edges[row]);
      edges.lines.push_back(line);
      for (int list = 0; list < size_of(costs.costs); ++list) costs.costs[list].push_back(numbers[row][list]);
    }
    if (kept.empty()) fail_at_header("there is no edge between two nodes below the header");
    if (intervals) costs.nominal = nominal_costs(*intervals, edges.graph, numbers);
    edges.graph.edges = std::move(kept);
    if (costs.uncertainty != Uncertainty::scenarios) return edges;
    costs.listed.resize(edges.lines.size());
    std::iota(costs.listed.begin(), costs.listed.end(), 0);
    costs = settle_scenarios(std::move(costs), table_, probabilities_);
    return edges;
  }

 private:
  [[noreturn]] void fail(int line, const std::string& cause) const {
    throw InputError(file_.name, line, cause);
  }
  [[noreturn]] void fail_at_header(const std::string& cause) const { fail(table_.header_row().line, cause); }
  [[nodiscard]] int only(std::string_view heading) const { return table_.only_column(heading); }

  // The graph has an edge for each row.
  [[nodiscard]] NominalCosts nominal_costs(const IntervalColumns& intervals, const Graph& graph,
                                           const std::vector<std::vector<double>>& ends) const try {
    std::vector<std::vector<double>> by_row;
    for (const double cost : intervals.read_nominal(std::span(table_.rows()).first(ends.size()), ends)) {
      by_row.push_back({cost});
    }
    NominalCosts nominal;
    if (by_row.empty()) return nominal;
    for (const int row : distinct_rows(graph, by_row)) nominal.costs.push_back(by_row[row].front());
    return nominal;
  } catch (const InputError& error) {
    return {{}, error.what()};
  }

  // Headings are all that say what the numbers mean, so those that could mean two things are refused.
  [[nodiscard]] std::vector<int> cost_columns(const std::optional<IntervalColumns>& intervals,
                                              Uncertainty& uncertainty) const {
    std::vector<int> columns = scenario_columns(table_, {"from", "to", "name", "label"});
    const auto has = [this](const char* heading) { return table_.column(heading).has_value(); };
    if (columns.empty()) fail_at_header("there is no column of costs: add 'cost', or 'low' and 'high'");
    std::vector<int> named;
    if (intervals || has("low") || has("high")) {
      uncertainty = Uncertainty::intervals;
      named = intervals ? intervals->columns() : std::vector{only("low"), only("high")};
    } else if (has("cost") || columns.size() == 1) {
      named = {has("cost") ? only("cost") : columns.front()};
    } else {
      uncertainty = Uncertainty::scenarios;
      return columns;
    }
    for (const int column : columns) {
      const auto is_number = [column](const CsvTable::Row& row) {
        return Decimal::parse(std::string_view(row.cells[column]).substr(0, row.cells[column].find(',')));
      };
      const bool is_nominal = intervals ? std::ranges::count(intervals->nominal_columns(), column) > 0
                                        : table_.header()[column] == "nominal";
      if (std::ranges::count(named, column) > 0 || is_nominal || rows() == 0 ||
          !is_number(table_.rows().front())) {
        continue;
      }
      fail_at_header(
          fmt::format("{} holds numbers beside '{}': delete it or name it 'note', or if these are "
                      "scenarios, start their headings with 'scenario'",
                      quote(table_.header_row().cells[column]), table_.header()[named.front()]));
    }
    return named;
  }

  // An edge for each row, up to any totals at the foot.
  void read_ends(EdgeTable& edges) const {
    int foot = rows();
    const auto is_total = [this](const CsvTable::Row& row) {
      return (row.cells[from_].empty() || row.cells[to_].empty()) &&
             std::ranges::any_of(row.cells, names_statistic);
    };
    while (foot > std::max(0, rows() - most_summaries) && is_total(table_.rows()[foot - 1])) --foot;
    std::array<std::unordered_map<std::string_view, int>, 2> sides;
    const auto node_in = [&](const CsvTable::Row& row, int column) {
      const std::string& label = row.cells[column];
      if (label.empty()) fail(row.line, fmt::format("the '{}' cell is empty", table_.header()[column]));
      auto& nodes = sides[ends_ == EdgeTable::Ends::two_sides && column == to_ ? 1 : 0];
      const auto [found, is_new] = nodes.try_emplace(label, edges.graph.nodes());
      if (is_new) edges.graph.labels.push_back(label);
      return found->second;
    };
    for (int row = 0; row < foot; ++row) {
      if (row % 10'000 == 0) file_.checkpoint();
      edges.graph.edges.push_back({node_in(table_.rows()[row], from_), node_in(table_.rows()[row], to_)});
    }
  }

  // A slip in a name would quietly make a node. Codes, and names that recur, are taken to be meant.
  void check_spellings(const Graph& graph) const {
    constexpr std::size_t shortest_name = 4;
    std::vector<int> mentions(graph.nodes(), 0);
    std::vector<int> row_of(graph.nodes());
    for (int row = 0; row < size_of(graph.edges); ++row) {
      for (const int node : {graph.edges[row].from, graph.edges[row].to}) {
        ++mentions[node];
        row_of[node] = row;
      }
    }
    if (std::ranges::count(mentions, 1) == 0) return;
    std::array<std::unordered_map<std::string, int>, 2> sides;
    for (int node = 0; node < graph.nodes(); ++node) {
      const std::string& label = graph.labels[node];
      if (label.size() < shortest_name || label.find_first_of("0123456789") != std::string::npos) continue;
      const bool is_apart = ends_ == EdgeTable::Ends::two_sides && graph.edges[row_of[node]].to == node;
      const int other = sides[is_apart ? 1 : 0].try_emplace(folded_label(label), node).first->second;
      if (other == node || std::min(mentions[node], mentions[other]) > 1) continue;
      fail(table_.rows()[row_of[mentions[node] == 1 ? node : other]].line,
           fmt::format("{} and {} look like one node; spell them alike, or further apart",
                       quote(graph.labels[other]), quote(label)));
    }
  }

  // No path, tree or tour has a loop. A symmetric table lists each undirected edge both ways. Any other
  // repeat may be a slip or a second road, and a plan could not say which of the two it takes.
  [[nodiscard]] std::vector<int> distinct_rows(const Graph& graph,
                                               const std::vector<std::vector<double>>& numbers) const {
    std::vector<std::pair<std::int64_t, int>> by_ends;
    for (const auto [from, to] : graph.edges) {
      const bool turns = !graph.is_directed && to < from;
      by_ends.emplace_back(std::int64_t{turns ? to : from} * graph.nodes() + (turns ? from : to),
                           size_of(by_ends));
    }
    std::ranges::sort(by_ends);
    std::vector<bool> is_kept(by_ends.size(), false);
    for (int place = 0, first = 0; place < size_of(by_ends); ++place) {
      if (by_ends[place].first != by_ends[first].first) first = place;
      const int row = by_ends[place].second;
      const int earlier = by_ends[first].second;
      const auto [from, to] = graph.edges[row];
      is_kept[row] = from != to && place == first;
      const bool is_way_back = place == first + 1 && from != graph.edges[earlier].from;
      if (from == to || place == first || (is_way_back && numbers[row] == numbers[earlier])) continue;
      fail(table_.rows()[row].line,
           fmt::format("the edge from {} to {} is on line {} too{}", quote(graph.labels[from]),
                       quote(graph.labels[to]), table_.rows()[earlier].line,
                       is_way_back
                           ? ", the other way round and with other costs; an undirected edge has one cost"
                           : "; delete one, or give a second way a node of its own"));
    }
    return selection_from(is_kept);
  }

  const TextFile& file_;
  CsvTable table_;
  EdgeTable::Ends ends_;
  int from_, to_;
  ProbabilityCells probabilities_;
};

}  // namespace

EdgeTable EdgeTable::read(const TextFile& file, Ends ends) {
  const std::optional<EdgeList> list = EdgeList::of(file);
  const EdgeSheet sheet(list ? list->table : file, ends);
  EdgeTable edges = sheet.read();
  if (!list || list->counts.empty()) return edges;
  const auto check_count = [&](bool is_right, int stated, int found, std::string_view things) {
    if (is_right) return;
    throw InputError(file.name, list->line,
                     fmt::format("this counts {} {}, but the lines below have {}", stated, things, found));
  };
  const int stated = list->counts.front();
  const int nodes = edges.graph.nodes();
  const bool counts_one_side = ends == Ends::two_sides && nodes % 2 == 0 && nodes / 2 == stated;
  check_count(counts_one_side || (ends == Ends::two_sides ? nodes == stated : nodes <= stated), stated, nodes,
              "nodes");
  check_count(list->counts.size() == 1 || list->counts[1] == sheet.rows(), list->counts.back(), sheet.rows(),
              "edges");
  edges.unused_nodes = std::max(0, stated - nodes);
  return edges;
}

}  // namespace kugi
