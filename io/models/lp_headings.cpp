#include "io/models/lp_headings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace kugi {
namespace {

using enum LpSection;
using TokenKind = LpToken::Kind;

constexpr std::string_view semi_continuous = "semi-continuous variables";
constexpr std::string_view semi_integer = "semi-integer variables";
constexpr std::string_view general_constraints = "general constraints";

// Those of CPLEX, Gurobi, Xpress and GLPK. A heading of two words comes before the one that is its first.
constexpr auto lp_keywords = std::to_array<LpHeading>({
    {"minimize", minimise},
    {"minimise", minimise},
    {"minimum", minimise},
    {"min", minimise},
    {"maximize", maximise},
    {"maximise", maximise},
    {"maximum", maximise},
    {"max", maximise},
    {"subject", rows, "to"},
    {"such", rows, "that"},
    {"st", rows},
    {"s.t.", rows},
    {"s.t", rows},
    {"st.", rows},
    {"lazy", further_rows, "constraints"},
    {"user", further_rows, "cuts"},
    {"bounds", bounds},
    {"bound", bounds},
    {"general", unsupported, "constraints", general_constraints},
    {"general", unsupported, "constraint", general_constraints},
    {"generals", generals},
    {"general", generals},
    {"gen", generals},
    {"integers", generals},
    {"integer", generals},
    {"ints", generals},
    {"int", generals},
    {"binaries", binaries},
    {"binary", binaries},
    {"bin", binaries},
    {"semi", unsupported, "continuous", semi_continuous},
    {"semi", unsupported, "integer", semi_integer},
    {"semi", unsupported, "integers", semi_integer},
    {"semi", unsupported, "", semi_continuous},
    {"semis", unsupported, "", semi_continuous},
    {"semicontinuous", unsupported, "", semi_continuous},
    {"s.c.", unsupported, "", semi_continuous},
    {"semiinteger", unsupported, "", semi_integer},
    {"s.i.", unsupported, "", semi_integer},
    {"partial", unsupported, "integers", "partial integers"},
    {"sos", unsupported, "", "SOS constraints"},
    {"sos1", unsupported, "", "SOS constraints"},
    {"sos2", unsupported, "", "SOS constraints"},
    {"gencons", unsupported, "", general_constraints},
    {"genconstrs", unsupported, "", general_constraints},
    {"indicators", unsupported, "", "indicator constraints"},
    {"pwlobj", unsupported, "", "piecewise-linear objectives"},
    {"pwl", unsupported, "", "piecewise-linear constraints"},
    {"scenario", unsupported, "", "scenarios inside an LP file"},
    {"end", end},
});

// Any `end` before the last that stands alone on its line is a name. Zero if there is none.
int line_of_last_end(const TextFile& file) {
  for (std::string_view text = file.text; !text.empty();) {
    const std::size_t start = text.rfind('\n') + 1;
    const std::string_view line = text.substr(start);
    if (lower_case(trimmed(line.substr(0, line.find_first_of("\\#")))) == "end") return file.line_at(start);
    text = text.substr(0, start > 0 ? start - 1 : 0);
  }
  return 0;
}

bool is_capitalised(std::string_view word) { return std::isupper(static_cast<unsigned char>(word[0])) != 0; }

// Whether signed terms follow the next token, and then a relation.
bool is_row_after(LpLexer lexer) {
  lexer.take();
  while (lexer.accept(TokenKind::sign)) {
    lexer.accept(TokenKind::number);
    lexer.accept(TokenKind::times);
    lexer.accept(TokenKind::word);
  }
  return lexer.peek().kind == TokenKind::relation;
}

}  // namespace

bool is_lp_keyword(std::string_view name) {
  const std::string word = lower_case(name);
  return word == "free" || word == "inf" || word == "infinity" ||
         std::ranges::find(lp_keywords, word, &LpHeading::first_word) != lp_keywords.end();
}

LpHeadings::LpHeadings(LpLexer& lexer, const Columns& columns)
    : lexer_(lexer), columns_(columns), last_end_line_(line_of_last_end(lexer.file())) {}

// People put a colon after a heading too. Among rows, only the layout shows that.
bool LpHeadings::is_label_at(const LpLexer& lexer) const {
  if (lexer.peek_second().kind != TokenKind::colon || section_ == bounds || is_in_list()) return false;
  if (!has_entries_ || !is_outdented(lexer.peek())) return true;
  LpLexer further = lexer;
  further.take();
  return !further.peek_second().starts_line;
}

// A keyword that starts a line, and is not plainly a row's label or the start of a relation.
const LpHeading* LpHeadings::keyword_at(const LpLexer& lexer) const {
  const LpToken& word = lexer.peek();
  const LpToken& after = lexer.peek_second();
  if (!word.starts_line || word.kind != TokenKind::word || word.text.size() > 14) return nullptr;
  if (section_ != end && (after.kind == TokenKind::relation || is_label_at(lexer))) return nullptr;
  const std::string first = lower_case(word.text);
  const auto* const keyword = std::ranges::find_if(lp_keywords, [&](const LpHeading& each) {
    if (each.first_word != first) return false;
    if (each.second_word.empty() || lexer.is_hyphenated_with(each.second_word)) return true;
    const bool may_be_listed = after.starts_line || (is_in_list() && columns_.contains(word.text));
    return after.is_word(each.second_word) && !(may_be_listed && columns_.contains(after.text));
  });
  return keyword == lp_keywords.end() ? nullptr : keyword;
}

// As in "general x y end". Were it a name, the file would have no End.
bool LpHeadings::is_trailing_end() const {
  return lexer_.peek_second().kind == TokenKind::end && lexer_.peek().is_word("end") && section_ > maximise &&
         !columns_.contains(lexer_.peek().text);
}

const LpHeading* LpHeadings::ahead() const {
  if (is_trailing_end()) return std::ranges::find(lp_keywords, end, &LpHeading::section);
  const LpHeading* const keyword = keyword_at(lexer_);
  if (keyword == nullptr || section_ == end || !keyword->second_word.empty()) return keyword;
  if (lexer_.peek_second().kind == TokenKind::colon) return keyword;
  if (keyword->section == end) {
    const bool is_doubled = lexer_.peek_second().is_word("end") && !columns_.contains(lexer_.peek().text);
    return lexer_.peek().line >= last_end_line_ || (is_doubled && section_ > maximise) ? keyword : nullptr;
  }
  if (is_in_list()) return is_name_in_list(*keyword) ? nullptr : keyword;
  if (section_ <= maximise) return is_name_in_objective(*keyword) ? nullptr : keyword;

  const LpToken& after = lexer_.peek_second();
  if (section_ == bounds) return after.is_word("free") && !after.starts_line ? nullptr : keyword;
  // Of the sections that follow rows, only the bounds can start with a sign.
  const bool starts_sum = after.kind == TokenKind::sign && !(keyword->section == bounds && after.starts_line);
  return starts_sum ? nullptr : keyword;
}

bool LpHeadings::is_name_in_objective(const LpHeading& keyword) const {
  if (keyword.section <= maximise) return true;
  if (lexer_.peek_second().kind == TokenKind::sign) {
    return (keyword.section != rows && keyword.section != bounds) || !is_row_after(lexer_);
  }
  // Before another heading, it would head an empty section.
  LpLexer further = lexer_;
  const LpToken word = further.take();
  const LpHeading* const next = keyword_at(further);
  if (next == nullptr || next->section <= maximise) return false;
  if (further.peek_second().kind == TokenKind::sign && !further.peek_second().starts_line) return false;
  return word.indent > further.peek().indent || next->section == rows;
}

// Here a heading and a name are both a word at the start of a line.
bool LpHeadings::is_name_in_list(const LpHeading& keyword) const {
  const LpToken& word = lexer_.peek();
  const LpToken& after = lexer_.peek_second();
  const bool is_indented = word.indent > heading_.indent;
  if (!columns_.contains(word.text)) {
    return is_indented && is_capitalised(heading_.text) && !is_capitalised(word.text) && !has_entries_;
  }
  if (is_indented) return true;
  if ((after.starts_line && after.indent > word.indent) || (has_entries_ && is_outdented(word))) return false;
  if (keyword.section <= bounds || keyword.section == section_) return true;
  if (is_capitalised(word.text) != is_capitalised(heading_.text)) return true;
  const bool is_short_among_long = word.text.size() <= 4 && heading_.text.size() > 4;
  if (is_short_among_long && is_capitalised(word.text)) return true;  // PuLP spells its headings out
  if (is_outdented(word)) return false;
  if (after.is_word("end") && after.line == last_end_line_) return true;
  lexer_.fail(
      fmt::format("{} could be a heading or the variable; indent the variables in this list, or rename it",
                  quote(word.text)));
}

bool LpHeadings::is_outdented(const LpToken& word) const {
  return word.indent <= heading_.indent && word.indent < entry_indent_;
}

void LpHeadings::enter(const LpHeading& heading) {
  const bool is_hyphenated = lexer_.is_hyphenated_with(heading.second_word);
  heading_ = lexer_.take();
  if (is_hyphenated) lexer_.take();
  if (!heading.second_word.empty()) lexer_.take();
  lexer_.accept(TokenKind::colon);
  section_ = heading.section;
  has_entries_ = false;
}

void LpHeadings::begin_entry() {
  const LpToken& word = lexer_.peek();
  if (!word.starts_line) return;
  if (word.kind == TokenKind::word && is_unknown_heading()) {
    lexer_.fail("unknown section " + quote(word.text));
  }
  if (section_ != bounds) entry_indent_ = word.indent;  // PuLP indents its bounds and nothing else
  has_entries_ = true;
}

// It would pass for a new variable, and what it heads would join the section before it.
bool LpHeadings::is_unknown_heading() const {
  const LpToken& word = lexer_.peek();
  const LpToken& after = lexer_.peek_second();
  const auto is_letter = [](unsigned char letter) { return std::isalpha(letter) != 0; };
  if (after.kind == TokenKind::colon || after.kind == TokenKind::relation || after.is_word("free")) {
    return false;
  }
  if (!is_in_list()) {
    if (!after.starts_line || after.kind == TokenKind::end || columns_.contains(word.text)) return false;
    return after.kind != TokenKind::sign || (has_entries_ && is_outdented(word));
  }
  if (columns_.contains(word.text)) return false;
  if (has_entries_ && is_outdented(word)) return true;
  if (word.indent <= heading_.indent && after.starts_line && after.indent > word.indent) return true;
  const bool is_like_heading = is_capitalised(word.text) == is_capitalised(heading_.text);
  if (!after.starts_line || (word.indent > heading_.indent && !is_like_heading)) return false;
  const std::string lower = lower_case(word.text);
  if (lower == "free" || lower == "sec" || lower == "sin") return true;  // sections of lp_solve's format
  for (const std::string_view stem : {"binar", "gener", "integ", "bound", "semi"}) {
    if (lower.starts_with(stem) && (lower.size() <= 9 || lower.starts_with("semi_"))) return true;
  }
  // Failing all else: a capitalised word, like the headings, among names that are not.
  return is_like_heading && is_capitalised(word.text) && word.text.size() > 2 &&
         std::ranges::all_of(lower, is_letter) && word.indent <= heading_.indent &&
         columns_.contains(after.text) && !is_capitalised(after.text);
}

}  // namespace kugi
