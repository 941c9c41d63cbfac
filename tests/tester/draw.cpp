#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

#include "lp/random.hpp"
#include "tests/tester/case.hpp"

namespace kugi::tester {
namespace {

class Drawer {
 public:
  explicit Drawer(std::uint64_t seed) : random_(Random(seed).next()) {}

  Case draw() {
    case_.format = pick({"mmr-kp", "mmr-mkp", "mmr-scp", "mmr-gap", "mmr-bip", "mmr-tsp", "maxmin-kp",
                         "minmax-ap", "tsplib", "lp", "lp", "lp", "mps", "mps"});
    const std::string& format = case_.format;
    case_.kind = case_.is_model()            ? static_cast<Case::Costs>(random_.below(3))
                 : format.starts_with("mmr") ? Case::Costs::intervals
                 : format == "tsplib"        ? Case::Costs::certain
                                             : Case::Costs::scenarios;
    case_.maximise = case_.is_model() || format == "mmr-bip" ? one_in(2) : format.ends_with("kp");
    const bool wants_regret = one_in(2) || case_.kind == Case::Costs::intervals;
    if (case_.kind != Case::Costs::certain) case_.criterion = wants_regret ? "regret" : "worst-case";
    const std::string method = draw_method();
    // These go through the solutions one at a time.
    const bool is_slow = method.starts_with("ids") || method == "cs";
    draw_solutions(1 + random_.below(is_slow ? 5 : 11), method == "enumerate");
    draw_costs();
    if (case_.is_model() && one_in(4)) case_.constant = random_.between(-1000, 1000);
    const auto is_small = [](const Case::Row& row) {
      return std::ranges::all_of(row.coefficients, [](Cost value) { return std::abs(value) <= 10'000; });
    };
    if (case_.is_model() && one_in(3) && std::ranges::all_of(case_.rows, is_small)) {
      case_.row_places = 1 + random_.below(2);
    }
    draw_options(method);
    if (one_in(2)) case_.followed = one_in(3) ? 1 + random_.below(1000) : 0;
    case_.asks_more = one_in(5);
    if (case_.is_model() && case_.kind == Case::Costs::certain && one_in(3)) choose_textbook();
    if (case_.kind == Case::Costs::intervals && one_in(3)) draw_budget();
    if (case_.kind == Case::Costs::scenarios && one_in(2)) draw_scenario_criterion();
    if (case_.is_model() && method != "enumerate" && one_in(4) && std::ranges::all_of(case_.rows, is_small)) {
      draw_uncertain_rows();
    }
    return case_;
  }

 private:
  bool one_in(int count) { return random_.below(count) == 0; }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_.below(size_of(choices))];
  }
  // From full of ties up to the most that a list of `count` numbers may hold.
  Cost draw_range(int count) {
    return pick<Cost>({3, 10, 100, 1000, 1'000'000, 1'000'000'000, largest_sum / (count + 1)});
  }

  std::string draw_method() {
    if (case_.kind == Case::Costs::intervals) {
      return pick({"auto", "auto", "auto", "fix", "ds", "ids-h", "ids-b", "cs", "bd", "bc",
                   case_.is_tour() ? "bb" : "bc"});
    }
    if (case_.format == "maxmin-kp") return pick({"auto", "bb", "peg", "virtual-peg"});
    if (case_.format == "minmax-ap") return pick({"auto", "surrogate", "peg"});
    return pick(
        {"auto", "bc", case_.is_model() && case_.kind == Case::Costs::certain ? "enumerate" : "auto"});
  }

  void draw_solutions(int size, bool must_be_binary) {
    const std::string shape =
        case_.is_model() ? pick({"kp", "mkp", "scp", "gap", "ap", "bip", "mixed", "mixed", "mixed", "mixed"})
                         : case_.format.substr(case_.format.find('-') + 1);
    if (shape == "gap" || shape == "ap" || case_.is_tour()) return draw_matrix(shape, size);
    case_.columns.resize(size);
    if (shape == "mixed") return draw_mixed(must_be_binary);
    const Cost range = draw_range(size);
    for (int left = shape == "kp" ? 1 : 1 + random_.below(shape == "scp" ? 2 * size : 4); left > 0; --left) {
      Case::Row& row = case_.rows.emplace_back(Case::Row{std::vector<Cost>(size, 0)});
      if (shape == "scp") {
        row.lower = 1;
        for (int ones = one_in(200) ? 0 : 2 + random_.below(3); ones > 0; --ones) {
          row.coefficients[random_.below(size)] = 1;
        }
        continue;
      }
      for (Cost& weight : row.coefficients) weight = random_.between(shape == "bip" ? -range : 0, range);
      row.upper = real(random_.between(shape == "bip" ? -range : -range / 16, range * size / 3));
    }
  }

  void draw_matrix(const std::string& shape, int size) {
    const int height =
        shape == "gap" ? 1 + random_.below(3) : (case_.is_tour() ? 2 : 1) + size / (case_.is_model() ? 4 : 2);
    const int width =
        shape != "gap"
            ? height
            : std::max(1, (case_.is_model() ? size : std::min(2 * size, 18)) / std::max(height, 2));
    case_.columns.resize(static_cast<std::size_t>(height) * width);
    const auto add_row = [&](int first, int stride, int count, Cost least, Cost most) -> Case::Row& {
      Case::Row& row = case_.rows.emplace_back(Case::Row{std::vector<Cost>(case_.variables(), 0), 1, 1});
      for (int place = 0; place < count; ++place) {
        row.coefficients[first + place * stride] = random_.between(least, most);
      }
      return row;
    };
    const Cost range = draw_range(case_.variables());
    for (int agent = 0; agent < height && shape == "gap"; ++agent) {
      Case::Row& row = add_row(agent * width, 1, width, 0, range);
      row.lower = -infinity;
      row.upper =
          real(random_.between(range * width / height / 4, range * width / height * 3 / 4 + range / 4));
    }
    case_.width = case_.is_model() ? 0 : width;
    if (!case_.is_model()) return;
    for (int job = 0; job < width; ++job) add_row(job, width, height, 1, 1);
    for (int agent = 0; agent < height && shape == "ap"; ++agent) add_row(agent * width, 1, width, 1, 1);
    random_.shuffle(case_.rows);
  }

  // Rows of every kind, most of them around a hidden solution.
  void draw_mixed(bool must_be_binary) {
    std::vector<Cost> hidden;
    int wide_integers = 0;
    for (Case::Column& column : case_.columns) {
      const int kind = must_be_binary ? 9 : random_.below(10);
      if (kind < 3) column = {pick({0.0, 0.0, -2.0, -infinity}), pick({3.0, 20.0, infinity}), false};
      if (kind == 3 && ++wide_integers < 3) {
        column = {-1.0 * random_.below(3), 1.0 + random_.below(3), true, one_in(3)};
      }
      if (one_in(30)) column = {1, 1};
      hidden.push_back(
          random_.between(round_up(std::max(column.lower, -5.0)), round_up(std::min(column.upper, 9.0))));
    }
    for (int left = random_.below(8); left > 0; --left) {
      if (!case_.rows.empty() && one_in(8)) {
        const int twin = random_.below(size_of(case_.rows));
        case_.rows.push_back(case_.rows[twin]);
      } else {
        case_.rows.push_back(draw_mixed_row(hidden));
      }
    }
  }

  Case::Row draw_mixed_row(const std::vector<Cost>& hidden) {
    const Cost range = pick<Cost>({1, 1, 5, 20, 1000});
    const int sparsity = pick({1, 2, 2, 4, 50});
    Case::Row row{std::vector<Cost>(case_.variables(), 0)};
    bool has_continuous = false;
    for (int draws = 0; draws < case_.variables(); ++draws) {
      const int column = random_.below(case_.variables());
      if (!one_in(sparsity) || (!case_.columns[column].integer && std::exchange(has_continuous, true))) {
        continue;
      }
      const bool is_big_m = case_.columns[column].integer && one_in(12);
      row.coefficients[column] = is_big_m ? pick({-1, 1}) * pick<Cost>({10'000, 1'000'000, 1'000'000'000})
                                          : random_.between(-range, range);
    }
    Cost sum = one_in(15) ? random_.between(-range, range) : 0;
    for (int column = 0; column < case_.variables(); ++column) {
      sum += row.coefficients[column] * hidden[column];
    }
    const int kind = random_.below(6);
    if (kind < 4) row.upper = real(sum + (kind == 0 ? 0 : random_.between(0, range)));
    if (kind < 2 || kind >= 4) row.lower = real(sum - (kind == 0 ? 0 : random_.between(0, range)));
    return row;
  }

  void draw_costs() {
    const int lists = case_.kind == Case::Costs::certain     ? 1
                      : case_.kind == Case::Costs::intervals ? 2
                                                             : 1 + random_.below(4);
    const bool has_continuous = !std::ranges::all_of(case_.columns, &Case::Column::integer);
    // A model's costs are exact only while all of them together are within the limit.
    const Cost range = has_continuous ? pick<Cost>({3, 100, 10'000})
                                      : draw_range(case_.variables() * (case_.is_model() ? 3 * lists : 1));
    const int signs = random_.below(5);
    case_.places = range > 1'000'000 || case_.format == "tsplib" || !one_in(4) ? 0 : 1 + random_.below(3);
    case_.costs.assign(lists, std::vector<Cost>(case_.variables()));
    has_wide_intervals_ = case_.is_model() && case_.kind == Case::Costs::intervals && one_in(3);
    const bool is_symmetric = case_.is_tour() && one_in(3);
    for (int variable = 0; variable < case_.variables(); ++variable) {
      const Case::Column& column = case_.columns[variable];
      const bool is_binary = column.lower >= 0 && column.upper <= 1 && !column.bounded_by_row;
      const bool may_vary =
          column.integer && (case_.kind == Case::Costs::scenarios || is_binary || has_wide_intervals_);
      std::vector<Cost> drawn(lists);
      for (Cost& cost : drawn) cost = random_.between(signs < 3 ? 0 : -range, signs < 4 ? range : 0);
      if (!may_vary || one_in(6)) drawn.assign(lists, Cost{drawn.front()});
      if (case_.kind == Case::Costs::intervals) std::ranges::sort(drawn);
      const int from = case_.is_tour() ? variable / case_.width : 0;
      const int to = case_.is_tour() ? variable % case_.width : 1;
      for (int list = 0; list < lists; ++list) {
        std::vector<Cost>& costs = case_.costs[list];
        costs[variable] = from == to                  ? 0
                          : is_symmetric && to < from ? costs[to * case_.width + from]
                                                      : drawn[list];
      }
    }
  }

  void draw_options(std::string method) {
    if (has_wide_intervals_) method = pick({"auto", "auto", "fix", "bd", "bc"});
    case_.options = {{"method", method}, {"threads", one_in(12) ? pick({"2", "3"}) : "1"}};
    const auto maybe = [this](int rarity, const char* name, std::initializer_list<const char*> values) {
      if (one_in(rarity)) case_.options.emplace_back(name, pick(values));
    };
    maybe(4, "node-limit", {"0", "1", "2", "3", "4", "5", "7", "10", "15", "25", "50", "100"});
    maybe(30, "gap", {"0.01", "0.3"});
    maybe(2, "seed", {"2", "3", "4"});
    if (method == "fix") maybe(2, "scenario", {"low", "high"});
    if (method == "ids-h") maybe(4, "radius", {"2", "3"});
    if (method == "cs") maybe(3, "core-threshold", {"0", "0.5", "1"});
    if (case_.is_tour()) maybe(2, "x-model", {"mtz", "gg"});
    if (case_.is_tour()) maybe(2, "y-model", {"mtz"});
    if (case_.kind == Case::Costs::scenarios) {
      maybe(2, "multipliers", {"subgradient", "cutting-plane", "equal"});
    }
    if (method == "virtual-peg") maybe(2, "virtual-bound", {"counting"});
    if (method == "peg") maybe(2, "pegging", {"ordinary"});
    for (const char* technique : {"presolve", "cuts", "heuristics"}) maybe(3, technique, {"off"});
    maybe(3, "without",
          {"conflict-search", "conflict-search,conflicts,symmetry", "components,parity,binding-rows",
           "implied-integers,clique-merging", "zero-half-cuts,cutset-cuts,tree-cuts"});
    if (method != "enumerate") return;
    maybe(2, "surrogates", {"none", "test"});
    maybe(2, "surrogate-interval", {"1", "3", "1,2:3"});
    maybe(1, "branching", {"combined", "feasibility", "infeasibility", "cost"});
  }

  void choose_general_method() { case_.options.front().second = pick({"auto", "auto", "bc"}); }
  void choose_textbook() {
    case_.options.front().second = "textbook";
    case_.options.insert(case_.options.end(), {{"node-order", pick({"depth", "best", "breadth"})},
                                               {"branch-on", pick({"first", "most-fractional"})},
                                               {"root-cuts", pick({"0", "0", "3"})}});
  }
  std::string draw_count() {
    return pick({"", "0", "0.5", "1", "1", "1.3", "2", "2", "2.75", "3", "30%", "50%", "99"});
  }

  void draw_budget() {
    case_.criterion = "worst-case";
    case_.budget = draw_count();
    choose_general_method();
    if (!case_.is_model() || one_in(2)) return;
    const bool has_halves = one_in(2);
    for (int variable = 0; variable < case_.variables(); ++variable) {
      const Cost low = case_.costs[0][variable], high = case_.costs[1][variable];
      const Cost cost = random_.between(low, high);
      case_.nominal.push_back(real(cost) +
                              (has_halves && cost < high && std::abs(cost) < 1'000'000'000 ? 0.5 : 0));
    }
  }

  void draw_scenario_criterion() {
    case_.criterion = pick({"relative-regret", "expected", "cvar"});
    if (case_.criterion == "cvar") case_.tail = pick({"", "0.25", "0.3", "0.5", "0.75", "1"});
    choose_general_method();
    if (!case_.is_model() || one_in(2)) return;
    case_.odds.assign(case_.costs.size(), 0);
    for (int left = pick({3, 7, 10, 20}); left > 0; --left) ++case_.odds[random_.below(size_of(case_.odds))];
  }

  void draw_uncertain_rows() {
    for (Case::Row& row : case_.rows) {
      if (one_in(row.lower == row.upper ? 1 : 3) && !one_in(10)) continue;
      row.below = row.above = std::vector<Cost>(case_.variables(), 0);
      for (int column = 0; column < case_.variables(); ++column) {
        if (!case_.columns[column].integer || !one_in(row.coefficients[column] == 0 ? 10 : 2)) continue;
        const Cost reach = 1 + std::abs(row.coefficients[column]) / 3;
        row.below[column] = random_.between(0, reach);
        row.above[column] = random_.between(0, reach);
      }
    }
    case_.row_budget = draw_count();
  }

  Random random_;
  Case case_;
  bool has_wide_intervals_ = false;  // on integers that are not binary
};

}  // namespace

Case draw_case(std::uint64_t seed) { return Drawer(seed).draw(); }

}  // namespace kugi::tester
