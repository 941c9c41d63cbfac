// An LP file's keywords are not reserved: `gen` may start the list of integers, or be a generator's output.
// The grammar tells which in most places. Where it does not, the file's own layout does, or it is an error.
#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>

#include "io/models/lp_lexer.hpp"

namespace kugi {

/// In the order in which files have them.
enum class LpSection : std::uint8_t {
  minimise,
  maximise,
  rows,
  further_rows,
  bounds,
  generals,
  binaries,
  unsupported,
  end
};

struct LpHeading {
  std::string_view first_word;
  LpSection section;
  std::string_view second_word;  ///< After a blank or a hyphen.
  std::string_view holds;        ///< If it is unsupported.
};

/// Whether a reader could take this name for a keyword.
[[nodiscard]] bool is_lp_keyword(std::string_view name);

/// Follows a parser through a file, and tells its headings from its names.
class LpHeadings {
 public:
  using Columns = std::unordered_map<std::string_view, int>;

  /// Both are the parser's, and must outlive this.
  LpHeadings(LpLexer& lexer, const Columns& columns);

  /// The heading that the next token starts, if it does.
  [[nodiscard]] const LpHeading* ahead() const;
  /// Takes the heading that is ahead.
  void enter(const LpHeading& heading);
  /// Call before each row or listed variable. Throws if it is rather the heading of an unknown section.
  void begin_entry();

 private:
  [[nodiscard]] bool is_label_at(const LpLexer& lexer) const;
  [[nodiscard]] const LpHeading* keyword_at(const LpLexer& lexer) const;
  [[nodiscard]] bool is_trailing_end() const;
  [[nodiscard]] bool is_name_in_objective(const LpHeading& keyword) const;
  [[nodiscard]] bool is_name_in_list(const LpHeading& keyword) const;
  [[nodiscard]] bool is_unknown_heading() const;
  [[nodiscard]] bool is_outdented(const LpToken& word) const;
  [[nodiscard]] bool is_in_list() const {
    return section_ == LpSection::generals || section_ == LpSection::binaries;
  }

  LpLexer& lexer_;
  const Columns& columns_;
  int last_end_line_;
  LpSection section_ = LpSection::end;  // before the first heading
  LpToken heading_;
  int entry_indent_ = 0;  // of the latest row or listed variable that starts a line
  bool has_entries_ = false;
};

}  // namespace kugi
