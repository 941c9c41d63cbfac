#include "problems/io/mps_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "kugi/error.hpp"
#include "problems/io/model_numbers.hpp"

namespace kugi {
namespace {

using Words = std::vector<std::string_view>;

struct Fault {
  int line;
  std::string cause;
};

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

bool is_comment(std::string_view line) {
  return line.starts_with('*') || line.starts_with('#') || trimmed(line).empty();
}

void split_at_blanks(std::string_view line, Words& words) {
  words.clear();
  const auto is_blank = [&line](std::size_t at) { return line[at] == ' ' || line[at] == '\t'; };
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t start = at;
    while (at < line.size() && !is_blank(at)) ++at;
    if (at > start) words.push_back(line.substr(start, at - start));
  }
}

// The six fields of a fixed card, whose names may hold spaces. False if the gaps between them are not blank.
bool split_at_columns(std::string_view line, Words& words) {
  constexpr std::array<std::pair<std::size_t, std::size_t>, 6> fields{
      {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}};
  words.clear();
  std::size_t gap = 0;
  for (const auto& [start, end] : fields) {
    if (gap >= line.size()) break;
    if (!trimmed(line.substr(gap, start - gap)).empty()) return false;
    if (start < line.size() && !trimmed(line.substr(start, end - start)).empty()) {
      words.push_back(trimmed(line.substr(start, end - start)));
    }
    gap = end;
  }
  return gap >= line.size() || line[gap] == ' ';
}

class MpsParser {
 public:
  explicit MpsParser(bool fixed) : fixed_(fixed) {}

  NamedModel parse(const TextFile& file) {
    for (std::string_view text = file.text; !text.empty();) {
      const std::string_view line = take_line(text);
      if (++line_ % 10'000 == 0) file.checkpoint();
      if (is_comment(line)) {
        if (lower_case(trimmed(line)) == "*sense:maximize") named_.maximise = true;  // how PuLP says it
        continue;
      }
      split_at_blanks(line, words_);
      const bool is_indented = line.front() == ' ' || line.front() == '\t';
      if (section_ == nullptr) {
        if (!is_indented) refuse_unsupported_section();  // some writers put quadratic terms after ENDATA
        continue;
      }
      if (!is_indented && start_section()) continue;
      if (fixed_ && section_ != &MpsParser::read_sense && !split_at_columns(line, words_)) {
        fail("the fields are not in their columns");
      }
      words_.erase(std::ranges::find(words_, "$"), words_.end());  // a comment
      if (!words_.empty()) (this->*section_)();
    }
    if (section_ != nullptr) fail("the file is cut short: it has no ENDATA");
    return finish();
  }

 private:
  static constexpr int objective_row = -1;
  static constexpr int unused_row = -2;
  struct RowData {
    char type;
    double side = 0;
    std::optional<double> range;
  };
  struct GivenBounds {
    bool any = false;
    bool lower = false;
  };

  [[noreturn]] void fail(std::string cause) const { throw Fault{line_, std::move(cause)}; }

  void refuse_unsupported_section() const {
    static const std::unordered_map<std::string, const char*> unsupported{
        {"quadobj", "quadratic terms"},
        {"qmatrix", "quadratic terms"},
        {"qsection", "quadratic terms"},
        {"qcmatrix", "quadratic terms"},
        {"csection", "cones"},
        {"sos", "SOS constraints"},
        {"sets", "SOS constraints"},
        {"indicators", "indicator constraints"},
        {"gencons", "general constraints"},
        {"pwlobj", "piecewise-linear objectives"}};
    const std::string word = lower_case(words_.front());
    if (unsupported.contains(word) && words_.size() <= 2) {
      fail(fmt::format("{} are not supported (section {})", unsupported.at(word), words_.front()));
    }
  }

  // False if the line is data that happens to start in the first column.
  bool start_section() {
    static const std::unordered_map<std::string, void (MpsParser::*)()> sections{
        {"name", &MpsParser::refuse_data},
        {"objsense", &MpsParser::read_sense},
        {"objsence", &MpsParser::read_sense},
        {"objname", &MpsParser::read_objective_name},
        {"rows", &MpsParser::read_row},
        {"lazycons", &MpsParser::read_row},
        {"columns", &MpsParser::read_column},
        {"rhs", &MpsParser::read_sides},
        {"ranges", &MpsParser::read_ranges},
        {"bounds", &MpsParser::read_bound},
        {"endata", nullptr}};
    refuse_unsupported_section();
    const std::string word = lower_case(words_.front());
    const bool takes_words =
        word == "name" ? rows_.empty() : word.starts_with("obj") && words_.size() == 2 && rows_.empty();
    if (!sections.contains(word) || (words_.size() > 1 && !takes_words)) {
      if (words_.size() == 1 && section_ != &MpsParser::read_sense &&
          section_ != &MpsParser::read_objective_name) {
        fail("unknown section " + quote(words_.front()));
      }
      return false;
    }
    section_ = sections.at(word);
    set_name_.reset();
    words_.erase(words_.begin());
    if (!words_.empty() && word != "name") (this->*section_)();
    return true;
  }

  [[noreturn]] void refuse_data() { fail("expected a section such as ROWS, found " + quote(words_.front())); }

  void read_sense() {
    const std::string word = lower_case(words_.front());
    if (!word.starts_with("max") && !word.starts_with("min")) {
      fail("expected MIN or MAX, found " + quote(words_.front()));
    }
    named_.maximise = word.starts_with("max");
  }

  void read_objective_name() { objective_name_ = words_.front(); }

  void read_row() {
    const std::string type = lower_case(words_.front());
    if (type == "n" && words_.size() == 6) fail("several objectives are not supported");
    if (words_.size() != 2 || type.size() != 1 ||
        std::string_view("nlge").find(type) == std::string_view::npos) {
      fail("expected a row type (N, L, G or E) and a name");
    }
    if (type == "n" && objective_name_.empty()) objective_name_ = words_[1];
    const int index = type != "n"                    ? size_of(row_data_)
                      : words_[1] == objective_name_ ? objective_row
                                                     : unused_row;
    if (!rows_.emplace(words_[1], index).second) {
      fail(fmt::format("row {} is declared twice", quote(words_[1])));
    }
    if (index < 0) return;
    row_data_.push_back({type.front()});
    named_.row_names.emplace_back(words_[1]);
    named_.model.add_row({});
  }

  void read_column() {
    if (words_.size() >= 3 && lower_case(words_[words_.size() - 2]) == "'marker'") {
      const std::string marker = lower_case(words_.back());
      if (marker != "'intorg'" && marker != "'intend'") {
        fail(fmt::format("SOS constraints and other markers are not supported ({})", words_.back()));
      }
      in_integers_ = marker == "'intorg'";
      return;
    }
    if (words_.size() != 3 && words_.size() != 5) {
      fail("expected a column's name, then one or two pairs of a row and a number");
    }
    const auto [entry, is_new] = columns_.try_emplace(words_.front(), named_.model.columns());
    const int column = entry->second;
    if (is_new) {
      named_.model.add_column({}, in_integers_);
      named_.column_names.emplace_back(words_.front());
      given_bounds_.emplace_back();
    }
    for (std::size_t word = 1; word < words_.size(); word += 2) {
      const int row = row_named(words_[word]);
      const double value = finite_number(words_[word + 1]);
      if (row == unused_row || value == 0) continue;
      if (row == objective_row) {
        if (std::exchange(named_.model.program.columns[column].cost, value) != 0) {
          fail(fmt::format("column {} has two costs", quote(words_.front())));
        }
        continue;
      }
      if (is_repeated(row, column)) {
        fail(fmt::format("column {} has two entries in row {}", quote(words_.front()), quote(words_[word])));
      }
      named_.model.program.rows[row].entries.push_back({column, value});
    }
  }

  // While each column's lines come together, a row's last entry tells. Once they do not, a set takes over.
  bool is_repeated(int row, int column) {
    const std::vector<lp::Row>& rows = named_.model.program.rows;
    const auto key = [](int in_row, int in_column) { return std::int64_t{in_row} << 32U | in_column; };
    if (!cells_ && column == named_.model.columns() - 1) {
      return !rows[row].entries.empty() && rows[row].entries.back().index == column;
    }
    if (!cells_) {
      cells_.emplace();
      for (int other = 0; other < size_of(rows); ++other) {
        for (const lp::Entry entry : rows[other].entries) cells_->insert(key(other, entry.index));
      }
    }
    return !cells_->insert(key(row, column)).second;
  }

  // A file may hold several named sets of sides, ranges or bounds. The first is the one that counts.
  bool is_first_set(std::string_view name) {
    if (!set_name_ || set_name_->empty()) set_name_ = name;
    return name.empty() || name == *set_name_;
  }

  template <class Use>
  void read_pairs(Use use) {
    if (words_.size() < 2 || words_.size() > 5) fail("expected one or two pairs of a row and a number");
    const bool counts = is_first_set(words_.size() % 2 == 1 ? words_.front() : "");
    for (std::size_t word = words_.size() % 2; word < words_.size(); word += 2) {
      const int row = row_named(words_[word]);
      const double value = row == objective_row ? finite_number(words_[word + 1]) : number(words_[word + 1]);
      if (counts) use(row, value);
    }
  }

  void read_sides() {
    read_pairs([this](int row, double value) {
      if (row == objective_row) named_.model.offset = -value;
      if (row < 0) return;
      row_data_[row].side = value;
      if (std::isinf(value) && row_data_[row].type != (value > 0 ? 'l' : 'g')) {
        fail("no activity can reach an infinite right-hand side");
      }
    });
  }

  void read_ranges() {
    read_pairs([this](int row, double value) {
      if (row >= 0) row_data_[row].range = value;
    });
  }

  void read_bound() {
    const std::string type = lower_case(words_.front());
    if (type == "sc" || type == "si") fail("semi-continuous variables are not supported");
    const bool needs_value = type == "up" || type == "lo" || type == "fx" || type == "li" || type == "ui";
    if (!needs_value && type != "fr" && type != "mi" && type != "pl" && type != "bv") {
      fail("unknown bound type " + quote(words_.front()));
    }
    if (words_.size() < (needs_value ? 3 : 2) || words_.size() > 4) {
      fail(fmt::format("expected a column{} after the bound's type", needs_value ? " and a number" : ""));
    }
    // The set's name may be left out, and a type that needs no number may have one all the same.
    const bool has_set =
        words_.size() == 4 || (!needs_value && words_.size() == 3 &&
                               (columns_.contains(words_[2]) || !columns_.contains(words_[1])));
    const std::string_view name = words_[has_set ? 2 : 1];
    if (!columns_.contains(name)) fail("unknown column " + quote(name));
    const double value = needs_value ? number(words_.back()) : 0;
    if (is_first_set(has_set ? words_[1] : "")) set_bound(columns_.at(name), type, value);
  }

  void set_bound(int index, const std::string& type, double value) {
    lp::Column& column = named_.model.program.columns[index];
    GivenBounds& given = given_bounds_[index];
    if (type == "up" || type == "ui" || type == "fx") column.upper = value;
    if (type == "lo" || type == "li" || type == "fx") column.lower = value;
    if (type == "mi" || type == "fr" || (column.upper < 0 && !given.lower && type.starts_with('u'))) {
      column.lower = -infinity;
    }
    if (type == "pl" || type == "fr") column.upper = infinity;
    if (type == "bv") column = {column.cost, 0, 1};
    if (type == "bv" || type == "li" || type == "ui") named_.model.integer[index] = true;
    if (column.lower == infinity || column.upper == -infinity) fail("no value can reach an infinite bound");
    given = {true, given.lower || (!type.starts_with('u') && type != "pl")};
  }

  [[nodiscard]] int row_named(std::string_view name) const {
    const auto found = rows_.find(name);
    if (found == rows_.end()) fail("unknown row " + quote(name));
    return found->second;
  }

  [[nodiscard]] double number(std::string_view word) const {
    double value = 0;
    const auto parses = [&value](std::string_view text) {
      const auto [end, error] =
          std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), text.data() + text.size(), value);
      return error == std::errc{} && end == text.data() + text.size() && !std::isnan(value);
    };
    if (!parses(word)) {
      std::string mended = lower_case(word);
      std::ranges::replace(mended, 'd', 'e');  // Fortran's exponent
      if (!parses(mended)) fail("expected a number, found " + quote(word));
    }
    return as_bound(value);
  }

  [[nodiscard]] double finite_number(std::string_view word) const {
    const double value = number(word);
    if (std::abs(value) > largest_coefficient) {
      fail(fmt::format("coefficient {} is too large: the limit is 1e15", quote(word)));
    }
    return value;
  }

  NamedModel finish() {
    if (rows_.empty()) fail("the file has no ROWS");
    if (!objective_name_.empty() &&
        (!rows_.contains(objective_name_) || rows_.at(objective_name_) != objective_row)) {
      fail(fmt::format("OBJNAME {} is not an N row", quote(objective_name_)));
    }
    mip::Model& model = named_.model;
    for (int index = 0; index < size_of(row_data_); ++index) {
      const auto [type, side, range] = row_data_[index];
      lp::Row& row = model.program.rows[index];
      const bool reaches_down = type == 'l' || (type == 'e' && range < 0.0);
      const double reach = range && std::isfinite(side) ? std::abs(*range) : type == 'e' ? 0 : infinity;
      row.lower = !reaches_down ? side : reach < infinity ? side - reach : -infinity;
      row.upper = reaches_down ? side : reach < infinity ? side + reach : infinity;
    }
    for (int column = 0; column < model.columns(); ++column) {
      if (model.integer[column] && !given_bounds_[column].any) model.program.columns[column].upper = 1;
      if (named_.maximise) model.program.columns[column].cost *= -1;
    }
    if (named_.maximise) model.offset *= -1;
    return std::move(named_);
  }

  bool fixed_;
  int line_ = 0;
  Words words_;
  void (MpsParser::*section_)() = &MpsParser::refuse_data;
  std::optional<std::string_view> set_name_;
  std::string_view objective_name_;
  bool in_integers_ = false;
  std::optional<std::unordered_set<std::int64_t>> cells_;
  std::unordered_map<std::string_view, int> rows_, columns_;
  std::vector<RowData> row_data_;
  std::vector<GivenBounds> given_bounds_;
  NamedModel named_;
};

}  // namespace

bool looks_like_mps(const TextFile& file) {
  if (file.extension() == ".fmps" || file.extension() == ".mps") return true;
  Words words;
  for (std::string_view text = file.text; !text.empty() && words.empty();) {
    if (const std::string_view line = take_line(text); !is_comment(line)) {
      split_at_blanks(line.substr(0, 80), words);
    }
  }
  const std::string first = words.empty() ? "" : lower_case(words.front());
  return first == "name" || first == "rows" || first == "objsense";
}

NamedModel read_mps(const TextFile& file) {
  // If neither reading works, the one that got further knows what is wrong.
  Fault furthest{-1, ""};
  for (const bool fixed : {false, true}) {
    try {
      return MpsParser(fixed).parse(file);
    } catch (const Fault& fault) {
      if (fault.line > furthest.line) furthest = fault;
    }
  }
  throw InputError(file.name, std::max(furthest.line, 1), furthest.cause);
}

}  // namespace kugi
