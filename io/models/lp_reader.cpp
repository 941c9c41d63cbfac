#include "io/models/lp_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "io/models/lp_headings.hpp"
#include "io/models/model_numbers.hpp"

namespace kugi {
namespace {

using Kind = LpToken::Kind;

bool is_infinity(const LpToken& token) { return token.is_word("inf") || token.is_word("infinity"); }

void skip_signs(LpLexer& lexer) {
  while (lexer.peek().kind == Kind::sign) lexer.take();
}

class LpParser {
 public:
  explicit LpParser(const TextFile& file) : lexer_(file), headings_(lexer_, columns_) {}

  NamedModel parse() {
    const LpHeading* heading = headings_.ahead();
    if (heading == nullptr || heading->section > LpSection::maximise) {
      lexer_.fail_expecting("Minimize or Maximize");
    }
    named_.maximise = heading->section == LpSection::maximise;
    headings_.enter(*heading);
    read_objective();
    while ((heading = headings_.ahead()) == nullptr || heading->section != LpSection::end) {
      if (heading == nullptr) lexer_.fail_expecting("a section such as Subject To, or End, on a new line");
      read_section(*heading);
    }
    headings_.enter(*heading);
    heading = headings_.ahead();
    if (heading != nullptr && heading->section != LpSection::end && lexer_.peek_second().starts_line) {
      lexer_.fail(fmt::format("section {} comes after End", quote(lexer_.peek().text)));
    }
    return finish();
  }

 private:
  /// What may follow a sum. Where that must be a relation, no word in it is a heading.
  enum class Ending : std::uint8_t { any, relation };
  struct Sum {
    std::vector<lp::Entry> entries;
    double constant = 0;
    bool has_variables = false;
  };

  [[nodiscard]] bool is_label_ahead() const { return lexer_.peek_second().kind == Kind::colon; }

  void read_section(const LpHeading& heading) {
    const LpSection section = heading.section;
    if (section <= LpSection::maximise) lexer_.fail("several objectives are not supported");
    headings_.enter(heading);
    if (section == LpSection::further_rows && !lexer_.peek().starts_line &&
        lexer_.peek_second().starts_line) {
      lexer_.accept(Kind::number);  // how lazy they are, to Gurobi
    }
    while (lexer_.peek().kind != Kind::end && headings_.ahead() == nullptr) {
      if (section == LpSection::unsupported) lexer_.fail(fmt::format("{} are not supported", heading.holds));
      headings_.begin_entry();
      if (section < LpSection::bounds) {
        read_row();
      } else if (section == LpSection::bounds) {
        read_bound();
      } else {
        read_integer(section == LpSection::binaries);
      }
    }
  }

  void read_integer(bool is_binary) {
    const std::string_view name = lexer_.peek().text;
    const std::size_t mark = name.find_first_of(",;");
    if (mark != std::string_view::npos && !columns_.contains(name) &&
        columns_.contains(name.substr(0, mark))) {
      lexer_.fail(fmt::format("unknown variable {}; only blanks separate the names in a list", quote(name)));
    }
    const int column = take_column();
    named_.model.integer[column] = true;
    if (is_binary) binaries_.push_back(column);
  }

  void read_objective() {
    if (lexer_.peek().is_word("multi") && lexer_.is_hyphenated_with("objectives")) {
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
    const int indent = lexer_.peek().indent;
    std::string name = fmt::format("R{}", named_.row_names.size() + 1);
    if (is_label_ahead()) {
      name = lexer_.take().text;
      lexer_.take();
      if (lexer_.peek().kind == Kind::colon || (is_label_ahead() && !lexer_.peek().starts_line)) {
        lexer_.fail("SOS constraints are not supported");
      }
    } else if (!lexer_.peek().starts_line && !named_.row_names.empty()) {
      lexer_.fail_expecting("the end of the constraint, whose right side must be one number");
    }
    lp::Row row;
    const bool has_left = lexer_.peek().kind != Kind::relation;
    Sum sum = is_infinite_side_ahead() ? Sum{.constant = take_number()} : read_sum(Ending::relation);
    const double relation = take_relation();
    if (sum.has_variables || !has_left || is_last_number_ahead(indent)) {
      if (is_infinity(lexer_.peek()) && columns_.contains(lexer_.peek().text)) {
        lexer_.fail(
            fmt::format("the right side must be a number, but {} is a variable too; for none, sign it",
                        quote(lexer_.peek().text)));
      }
      limit(row.lower, row.upper, relation, take_number() - sum.constant);
    } else {
      // The sum is on the right, or between two sides.
      const double first_side = sum.constant;
      sum = read_sum();
      limit(row.lower, row.upper, -relation, first_side - sum.constant);
      if (lexer_.peek().kind == Kind::relation) {
        take_second_relation(relation);
        limit(row.lower, row.upper, relation, take_number() - sum.constant);
      }
    }
    if (lexer_.peek().kind == Kind::other) lexer_.fail_expecting("the end of the constraint");
    row.entries = std::move(sum.entries);
    named_.model.add_row(std::move(row));
    named_.row_names.push_back(std::move(name));
  }

  // In "-inf <= x + y <= 5" it is a number, and in "-inf <= 5" a variable.
  [[nodiscard]] bool is_infinite_side_ahead() const {
    if (!is_infinity(lexer_.peek()) && !is_infinity(lexer_.peek_second())) return false;
    LpLexer further = lexer_;
    skip_signs(further);
    if (!is_infinity(further.take()) || !further.accept(Kind::relation)) return false;
    skip_signs(further);
    if (!further.accept(Kind::number)) {
      return !is_infinity(further.peek()) || !further.peek_second().starts_line;
    }
    return !further.peek().starts_line && further.peek_second().kind != Kind::colon;
  }

  // A row with no variables, such as "0 >= -1", ends with its line unless the next is indented further.
  [[nodiscard]] bool is_last_number_ahead(int row_indent) const {
    if (lexer_.peek().starts_line) return false;
    LpLexer further = lexer_;
    skip_signs(further);
    if (!further.accept(Kind::number) || !further.peek().starts_line) return false;
    return further.peek().indent <= row_indent || further.peek_second().kind == Kind::colon;
  }

  // "inf >= x" is the only bound that starts with the bare word and does not bound a variable of that name.
  [[nodiscard]] bool is_bounded_variable_ahead() const {
    if (!is_infinity(lexer_.peek())) return lexer_.peek().kind == Kind::word;
    LpLexer further = lexer_;
    further.take();
    return further.peek().kind != Kind::relation || further.peek().value <= 0 ||
           further.peek_second().kind != Kind::word;
  }

  void read_bound() {
    std::optional<std::pair<double, double>> before;
    if (!is_bounded_variable_ahead()) {
      const double value = take_number();
      before = {take_relation(), value};
    }
    lp::Column& column = named_.model.program.columns[take_column()];
    if (before) limit(column.lower, column.upper, -before->first, before->second);
    if (!before && lexer_.peek().is_word("free")) {
      lexer_.take();
      column = {column.cost, -infinity, infinity};
    } else if (!before || lexer_.peek().kind == Kind::relation) {
      const double relation = before ? take_second_relation(before->first) : take_relation();
      limit(column.lower, column.upper, relation, take_number());
    }
  }

  void limit(double& lower, double& upper, double relation, double side) const {
    if (relation >= 0) lower = side;
    if (relation <= 0) upper = side;
    if (!(lower < infinity && upper > -infinity)) lexer_.fail("no value can reach an infinite bound");
  }

  Sum read_sum(Ending ending = Ending::any) {
    const auto is_variable_ahead = [&] {
      return lexer_.peek().kind == Kind::word && !is_label_ahead() &&
             (ending == Ending::relation || headings_.ahead() == nullptr);
    };
    const auto is_term_ahead = [&] { return lexer_.peek().kind == Kind::number || is_variable_ahead(); };
    Sum sum;
    for (bool is_first = true; lexer_.peek().kind == Kind::sign || (is_first && is_term_ahead());
         is_first = false) {
      double coefficient = take_signs();
      const bool has_number = lexer_.peek().kind == Kind::number;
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

  double take_second_relation(double first) {
    if (first == 0 || lexer_.peek().value != first) lexer_.fail("two sides need <= twice, or >= twice");
    return take_relation();
  }

  NamedModel finish() {
    for (const int column : binaries_) {
      lp::Column& range = named_.model.program.columns[column];
      range = {range.cost, std::max(range.lower, 0.0), std::min(range.upper, 1.0)};
    }
    return std::move(named_);
  }

  LpLexer lexer_;
  LpHeadings::Columns columns_;
  LpHeadings headings_;
  std::vector<int> place_in_sum_, binaries_;
  NamedModel named_;
};

}  // namespace

bool looks_like_lp(const TextFile& file) {
  if (trimmed(file.text).starts_with('\\')) return true;
  LpLexer lexer(file);
  const std::string sense = lower_case(lexer.take().text.substr(0, 3));
  if (sense != "min" && sense != "max") return false;
  skip_signs(lexer);
  const auto is_name = [](const LpToken& token) {
    return token.kind == Kind::word && !token.text.starts_with('#');
  };
  return is_name(lexer.peek()) || (is_name(lexer.peek_second()) && lexer.peek().kind == Kind::number);
}

NamedModel read_lp(const TextFile& file) { return LpParser(file).parse(); }

}  // namespace kugi
