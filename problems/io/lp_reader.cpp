#include "problems/io/lp_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_map>

#include "problems/io/lp_lexer.hpp"
#include "problems/io/model_numbers.hpp"

namespace kugi {
namespace {

using Kind = LpToken::Kind;

enum class Section : std::uint8_t { minimise, maximise, rows, bounds, generals, binaries, unsupported, end };

struct Heading {
  std::string_view first_word;
  Section section;
  std::string_view second_word;
  std::string_view holds;  // if it is unsupported
};

// A heading of two words comes before the one that is its first word.
constexpr auto section_headings = std::to_array<Heading>({
    {"minimize", Section::minimise},
    {"minimise", Section::minimise},
    {"minimum", Section::minimise},
    {"min", Section::minimise},
    {"maximize", Section::maximise},
    {"maximise", Section::maximise},
    {"maximum", Section::maximise},
    {"max", Section::maximise},
    {"subject", Section::rows, "to"},
    {"such", Section::rows, "that"},
    {"st", Section::rows},
    {"s.t.", Section::rows},
    {"st.", Section::rows},
    {"lazy", Section::rows, "constraints"},
    {"user", Section::rows, "cuts"},
    {"bounds", Section::bounds},
    {"bound", Section::bounds},
    {"general", Section::unsupported, "constraints", "general constraints"},
    {"generals", Section::generals},
    {"general", Section::generals},
    {"gen", Section::generals},
    {"integers", Section::generals},
    {"integer", Section::generals},
    {"binaries", Section::binaries},
    {"binary", Section::binaries},
    {"bin", Section::binaries},
    {"semi", Section::unsupported, "", "semi-continuous variables"},
    {"semis", Section::unsupported, "", "semi-continuous variables"},
    {"sos", Section::unsupported, "", "SOS constraints"},
    {"pwlobj", Section::unsupported, "", "piecewise-linear objectives"},
    {"pwl", Section::unsupported, "", "piecewise-linear constraints"},
    {"scenario", Section::unsupported, "", "scenarios inside an LP file"},
    {"end", Section::end},
});

bool is_word(const LpToken& token, std::string_view word) {
  return token.kind == Kind::word && token.text.size() == word.size() && lower_case(token.text) == word;
}

bool is_infinity(const LpToken& token) { return is_word(token, "inf") || is_word(token, "infinity"); }

class LpParser {
 public:
  explicit LpParser(const TextFile& file) : lexer_(file) {}

  NamedModel parse() {
    const Heading* heading = heading_ahead();
    if (heading == nullptr || heading->section > Section::maximise) {
      lexer_.fail_expecting("Minimize or Maximize");
    }
    named_.maximise = heading->section == Section::maximise;
    lexer_.take();
    read_objective();
    while ((heading = heading_ahead()) == nullptr || heading->section != Section::end) {
      if (heading == nullptr) lexer_.fail_expecting("a section such as Subject To, or End");
      read_section(*heading);
    }
    return finish();
  }

 private:
  struct Sum {
    std::vector<lp::Entry> entries;
    double constant = 0;
    bool has_variables = false;
  };

  // A heading starts a line. Variables and rows may have the same names, and are told apart by what is
  // around them.
  [[nodiscard]] const Heading* heading_ahead() const {
    const LpToken& word = lexer_.peek();
    const LpToken& after = lexer_.peek_second();
    if (!word.starts_line || word.kind != Kind::word || word.text.size() > 8) return nullptr;
    const auto* const heading = std::ranges::find_if(section_headings, [&](const Heading& each) {
      return is_word(word, each.first_word) && (each.second_word.empty() || is_word(after, each.second_word));
    });
    if (heading == section_headings.end()) return nullptr;
    if (!section_ || !heading->second_word.empty()) return heading;
    if (heading->section <= Section::maximise || after.kind == Kind::colon) return nullptr;

    const auto known = columns_.find(word.text);
    if (known == columns_.end()) {
      const bool starts_sum =
          (after.kind == Kind::sign && !after.starts_line) || after.kind == Kind::relation;
      const bool is_hyphenated = heading->first_word == "semi" && after.text == "-";
      return !starts_sum || is_hyphenated || *section_ <= Section::maximise ? heading : nullptr;
    }
    const bool in_list = section_ == Section::generals || section_ == Section::binaries;
    const bool is_undeclared = !named_.model.integer[known->second] && after.kind != Kind::end;
    return after.starts_line && after.kind != Kind::relation && !(in_list && is_undeclared) ? heading
                                                                                            : nullptr;
  }

  [[nodiscard]] bool is_section_over() const {
    return lexer_.peek().kind == Kind::end || heading_ahead() != nullptr;
  }
  [[nodiscard]] bool is_label_ahead() const { return lexer_.peek_second().kind == Kind::colon; }

  void read_section(const Heading& heading) {
    section_ = heading.section;
    lexer_.take();
    if (!heading.second_word.empty()) lexer_.take();
    if (heading.first_word == "semi" && lexer_.accept(Kind::sign)) lexer_.take();
    while (!is_section_over()) {
      if (section_ == Section::unsupported) lexer_.fail(fmt::format("{} are not supported", heading.holds));
      if (section_ == Section::rows) {
        read_row();
      } else if (section_ == Section::bounds) {
        read_bound();
      } else {
        refuse_misspelt_heading();
        const int column = take_column();
        named_.model.integer[column] = true;
        if (section_ == Section::binaries) binaries_.push_back(column);
      }
    }
  }

  // In a list of integers it would pass for a variable, and the next list would join this one.
  void refuse_misspelt_heading() const {
    const LpToken& word = lexer_.peek();
    if (!word.starts_line || !lexer_.peek_second().starts_line || columns_.contains(word.text)) return;
    const std::string lower = lower_case(word.text);
    for (const std::string_view stem : {"binar", "gener", "integ", "bound"}) {
      if (lower.starts_with(stem) && lower.size() <= 9) lexer_.fail("unknown section " + quote(word.text));
    }
  }

  void read_objective() {
    section_ = Section::minimise;
    if (is_word(lexer_.peek(), "multi") && lexer_.peek_second().text == "-") {
      lexer_.fail("several objectives are not supported");
    }
    if (is_label_ahead()) lexer_.take();
    lexer_.accept(Kind::colon);
    const Sum sum = read_sum();
    if (!std::isfinite(sum.constant)) lexer_.fail("the objective's constant is infinite");
    const double sign = named_.maximise ? -1 : 1;
    for (const auto [column, cost] : sum.entries) named_.model.program.columns[column].cost = sign * cost;
    named_.model.offset = sign * sum.constant;
  }

  void read_row() {
    std::string name = fmt::format("R{}", named_.row_names.size() + 1);
    if (is_label_ahead()) {
      name = lexer_.take().text;
      lexer_.take();
      if (is_label_ahead() || lexer_.peek().kind == Kind::colon) {
        lexer_.fail("SOS constraints are not supported");
      }
    } else if (!lexer_.peek().starts_line && !named_.row_names.empty()) {
      lexer_.fail_expecting("the end of the constraint, whose right side must be one number");
    }
    lp::Row row;
    Sum sum = read_sum();
    const double relation = take_relation();
    if (sum.has_variables) {
      limit(row.lower, row.upper, relation, take_number() - sum.constant);
    } else {
      // The sum is on the right, or between two sides.
      const double first_side = sum.constant;
      sum = read_sum();
      limit(row.lower, row.upper, -relation, first_side - sum.constant);
      if (lexer_.peek().kind == Kind::relation) {
        const double second_relation = take_relation();
        limit(row.lower, row.upper, second_relation, take_number() - sum.constant);
      }
    }
    if (lexer_.peek().kind == Kind::other) lexer_.fail_expecting("the end of the constraint");
    row.entries = std::move(sum.entries);
    named_.model.add_row(std::move(row));
    named_.row_names.push_back(std::move(name));
  }

  void read_bound() {
    std::optional<std::pair<double, double>> before;
    if (lexer_.peek().kind != Kind::word || is_infinity(lexer_.peek())) {
      const double value = take_number();
      before = {-take_relation(), value};
    }
    lp::Column& column = named_.model.program.columns[take_column()];
    if (before) limit(column.lower, column.upper, before->first, before->second);
    if (!before && is_word(lexer_.peek(), "free")) {
      lexer_.take();
      column = {column.cost, -infinity, infinity};
    } else if (!before || lexer_.peek().kind == Kind::relation) {
      const double relation = take_relation();
      limit(column.lower, column.upper, relation, take_number());
    }
  }

  void limit(double& lower, double& upper, double relation, double side) const {
    if (relation >= 0) lower = side;
    if (relation <= 0) upper = side;
    if (!(lower < infinity && upper > -infinity)) lexer_.fail("no value can reach an infinite bound");
  }

  Sum read_sum() {
    Sum sum;
    for (bool is_first = true; lexer_.peek().kind == Kind::sign || (is_first && is_term_ahead());
         is_first = false) {
      double coefficient = take_signs();
      const bool has_number = lexer_.peek().kind == Kind::number || is_infinity(lexer_.peek());
      if (has_number) coefficient *= take_number();
      const bool has_star = has_number && lexer_.accept(Kind::times);
      if (has_number && !has_star && !is_variable_ahead()) {
        sum.constant += coefficient;
        continue;
      }
      if (std::abs(coefficient) > largest_coefficient) {
        lexer_.fail("a coefficient is too large: the limit is 1e15");
      }
      add_term(sum, take_column(), coefficient);
      if (lexer_.peek().kind == Kind::times) lexer_.fail("quadratic terms are not supported");
    }
    for (const lp::Entry entry : sum.entries) place_in_sum_[entry.index] = -1;
    sum.has_variables = !sum.entries.empty();
    std::erase_if(sum.entries, [](lp::Entry entry) { return entry.value == 0; });
    return sum;
  }

  // A variable that is named twice gets the sum of its coefficients.
  void add_term(Sum& sum, int column, double coefficient) {
    int& place = place_in_sum_[column];
    if (place < 0) {
      place = size_of(sum.entries);
      sum.entries.push_back({column, 0});
    }
    sum.entries[place].value += coefficient;
  }

  [[nodiscard]] bool is_variable_ahead() const {
    return lexer_.peek().kind == Kind::word && !is_label_ahead() && heading_ahead() == nullptr;
  }
  [[nodiscard]] bool is_term_ahead() const {
    return lexer_.peek().kind == Kind::number || is_variable_ahead();
  }

  int take_column() {
    if (lexer_.peek().kind != Kind::word) lexer_.fail_expecting("a variable");
    const auto [entry, is_new] = columns_.try_emplace(lexer_.take().text, named_.model.columns());
    if (is_new) {
      named_.model.add_column({}, false);
      named_.column_names.emplace_back(entry->first);
      place_in_sum_.push_back(-1);
    }
    return entry->second;
  }

  double take_signs() {
    double sign = 1;
    while (lexer_.peek().kind == Kind::sign) sign *= lexer_.take().value;
    return sign;
  }

  double take_number() {
    const double sign = take_signs();
    if (lexer_.peek().kind != Kind::number && !is_infinity(lexer_.peek())) lexer_.fail_expecting("a number");
    const LpToken number = lexer_.take();
    return sign * (number.kind == Kind::number ? as_bound(number.value) : infinity);
  }

  double take_relation() {
    if (lexer_.peek().kind != Kind::relation) lexer_.fail_expecting("<=, >= or =");
    return lexer_.take().value;
  }

  NamedModel finish() {
    for (const int column : binaries_) {
      lp::Column& range = named_.model.program.columns[column];
      range = {range.cost, std::max(range.lower, 0.0), std::min(range.upper, 1.0)};
    }
    return std::move(named_);
  }

  LpLexer lexer_;
  std::optional<Section> section_;
  std::unordered_map<std::string_view, int> columns_;
  std::vector<int> place_in_sum_, binaries_;
  NamedModel named_;
};

}  // namespace

bool looks_like_lp(const TextFile& file) {
  if (trimmed(file.text).starts_with('\\')) return true;
  LpLexer lexer(file);
  const std::string sense = lower_case(lexer.take().text.substr(0, 3));
  if (sense != "min" && sense != "max") return false;
  while (lexer.peek().kind == Kind::sign) lexer.take();
  const auto is_name = [](const LpToken& token) {
    return token.kind == Kind::word && !token.text.starts_with('#');
  };
  return is_name(lexer.peek()) || (is_name(lexer.peek_second()) && lexer.peek().kind == Kind::number);
}

NamedModel read_lp(const TextFile& file) { return LpParser(file).parse(); }

bool is_lp_keyword(std::string_view name) {
  const std::string word = lower_case(name);
  return word == "free" || word == "inf" || word == "infinity" ||
         std::ranges::find(section_headings, word, &Heading::first_word) != section_headings.end();
}

}  // namespace kugi
