#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kugi::library {

/// To `width` bytes, from the middle, since both ends of "name=value" matter. No letter is cut in two.
[[nodiscard]] std::string shortened(const std::string& word, std::size_t width);

/// The start of a list of any length: more of it than a screen could show.
class ShortList {
 public:
  /// The entry is only put into words if it is kept.
  void add(auto in_words) {
    if (count_++ < most_kept) words_.push_back(in_words());
  }
  [[nodiscard]] bool empty() const { return count_ == 0; }
  /// It ends by counting the entries for which there is no room.
  [[nodiscard]] std::vector<std::string> wrapped(std::size_t most_lines, std::size_t width) const;
  /// The same, with an entry on each line. They must fit.
  [[nodiscard]] std::vector<std::string> one_a_line(std::size_t most_lines) const;

 private:
  static constexpr std::size_t most_kept = 600;

  std::vector<std::string> words_;
  std::size_t count_ = 0;
};

/// Text for people that fits a terminal of 80 by 24, with room for two more lines and the prompt.
class Screen {
 public:
  static constexpr std::size_t label_width = 16, value_width = 64;

  /// Across the whole width.
  void say(std::string_view sentence);
  void add(std::string_view label, std::string_view sentence);
  /// A main list gets what room there is, and any other at most two lines.
  void add(std::string_view label, ShortList list, bool is_main = false);
  /// A main list, with an entry on each line.
  void add_lines(std::string_view label, ShortList list);
  void skip_line() { say(""); }

  [[nodiscard]] std::string text() const;

 private:
  struct Block {
    std::string label;
    ShortList list;
    std::size_t most_lines;
    bool has_label = true, one_a_line = false;
  };

  std::vector<Block> blocks_;
};

}  // namespace kugi::library
