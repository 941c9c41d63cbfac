#include "library/screen.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace kugi::library {
namespace {

constexpr std::size_t screen_lines = 21;
constexpr std::size_t sentence_lines = 3;

ShortList words_in(std::string_view sentence) {
  ShortList words;
  while (!sentence.empty()) {
    const std::string_view word = sentence.substr(0, sentence.find(' '));
    words.add([word] { return std::string(word); });
    sentence.remove_prefix(std::min(sentence.size(), word.size() + 1));
  }
  return words;
}

}  // namespace

std::string shortened(const std::string& word, std::size_t width) {
  constexpr std::string_view dots = "...";
  if (word.size() <= width) return word;
  width = std::max(width, dots.size());
  const auto is_inside_letter = [&word](std::size_t at) {
    return (static_cast<unsigned char>(word[at]) & 0xC0U) == 0x80;
  };
  std::size_t head = (width - dots.size()) / 2;
  std::size_t tail = word.size() - head;
  while (head > 0 && is_inside_letter(head)) --head;
  while (tail < word.size() && is_inside_letter(tail)) ++tail;
  return word.substr(0, head).append(dots).append(word, tail);
}

std::vector<std::string> ShortList::one_a_line(std::size_t most_lines) const {
  if (count_ <= most_lines) return words_;
  std::vector<std::string> lines(words_.begin(), words_.begin() + std::max<std::size_t>(1, most_lines - 1));
  lines.push_back(fmt::format("and {} more", count_ - lines.size()));
  return lines;
}

std::vector<std::string> ShortList::wrapped(std::size_t most_lines, std::size_t width) const {
  std::vector<std::string> lines(1);
  for (std::size_t place = 0; place < count_; ++place) {
    const auto rest_from = [this](std::size_t first) {
      return first < count_ ? fmt::format(" and {} more", count_ - first) : "";
    };
    const auto room = [&] { return width - (lines.size() == most_lines ? rest_from(place + 1).size() : 0); };
    const bool is_kept = place < words_.size();
    if (!is_kept || (!lines.back().empty() && lines.back().size() + 1 + words_[place].size() > room())) {
      if (!is_kept || lines.size() == most_lines) {
        lines.back() += rest_from(place);
        break;
      }
      lines.emplace_back();
    }
    lines.back() += lines.back().empty() ? shortened(words_[place], room()) : ' ' + words_[place];
  }
  return lines;
}

void Screen::say(std::string_view sentence) {
  blocks_.push_back({"", words_in(sentence), sentence_lines, false});
}

void Screen::add(std::string_view label, std::string_view sentence) {
  blocks_.push_back({std::string(label), words_in(sentence), sentence_lines});
}

void Screen::add(std::string_view label, ShortList list, bool is_main) {
  if (list.empty()) list = words_in("(none)");
  blocks_.push_back({std::string(label), std::move(list), is_main ? screen_lines : 2});
}

void Screen::add_lines(std::string_view label, ShortList list) {
  blocks_.push_back({std::string(label), std::move(list), screen_lines, true, true});
}

std::string Screen::text() const {
  std::string text;
  for (std::size_t allowed = screen_lines; allowed > 0; --allowed) {
    text.clear();
    for (const auto& [label, list, most_lines, has_label, one_a_line] : blocks_) {
      const std::size_t indent = has_label ? label_width : 0;
      const std::size_t lines = most_lines == sentence_lines ? most_lines : std::min(most_lines, allowed);
      std::string_view start = label;
      for (const std::string& line :
           one_a_line ? list.one_a_line(lines) : list.wrapped(lines, label_width + value_width - indent)) {
        text.append(start).append(indent - start.size(), ' ').append(line) += '\n';
        start = "";
      }
    }
    if (static_cast<std::size_t>(std::ranges::count(text, '\n')) <= screen_lines) break;
  }
  return text;
}

}  // namespace kugi::library
