// Turns the table of kugi/options.hpp into code that lists, sets and checks the options.
#include "library/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <concepts>

#include "kugi/error.hpp"
#include "problems/catalogue.hpp"
#include "problems/families/names.hpp"

namespace kugi {
namespace {

// Takes a number off the front of `text`, and `mark` before it.
template <class Number>
bool take(std::string_view& text, Number& number, std::string_view mark = "") {
  if (!text.starts_with(mark)) return false;
  const auto [end, error] = std::from_chars(text.data() + mark.size(), text.data() + text.size(), number);
  text.remove_prefix(end - text.data());
  return error == std::errc{};
}

// Such as 90, 1.5m or 1h 30min.
bool take_seconds(std::string_view& text, double& seconds) {
  static const std::map<std::string, double> units{
      {"ms", 1e-3},   {"s", 1},    {"sec", 1},   {"second", 1},  {"m", 60},     {"min", 60},
      {"minute", 60}, {"h", 3600}, {"hr", 3600}, {"hour", 3600}, {"d", 86'400}, {"day", 86'400}};
  seconds = 0;
  for (bool is_first = true; is_first || !text.empty(); is_first = false) {
    double count = 0;
    if (!take(text, count) || (!is_first && count < 0)) return false;
    const std::string_view word = text.substr(0, text.find_first_of("0123456789"));
    text.remove_prefix(word.size());
    std::string name = word.empty() && is_first ? "s" : lower_case(trimmed(word));
    if (name.size() > 2 && name.ends_with('s')) name.pop_back();
    if (!units.contains(name)) return false;
    seconds += count * units.at(name);
  }
  return true;
}

bool take_real(const Option& option, std::string_view& text, double& value) {
  if (option.value == "TIME") return take_seconds(text, value);
  if (!take(text, value)) return false;
  if (option.value == "SHARE" && trimmed(text) == "%") value /= 100, text = "";
  return true;
}

// Each type of option has a `parse`, which throws if the text is not allowed, and a `text_of`.

void parse(const Option& option, std::string_view text, double& value) {
  if (std::string_view rest = text; !take_real(option, rest, value) || !rest.empty() || std::isnan(value)) {
    const char* const other_form = option.value == "TIME"    ? " of seconds, or a time such as 5m"
                                   : option.value == "SHARE" ? ", or a percentage"
                                                             : "";
    throw InputError(fmt::format("--{} needs a number{}, not {}", option.name, other_form, quote(text)));
  }
  const double nearest = std::clamp(value, option.least, option.most);
  if (value == nearest) return;
  throw InputError(
      fmt::format("--{} must be at {} {}", option.name, value < nearest ? "least" : "most", nearest));
}

template <std::integral Integer>
void parse(const Option& option, std::string_view text, Integer& value) {
  using Range = std::numeric_limits<Integer>;
  const Integer least = std::isinf(option.least) ? Range::min() : static_cast<Integer>(option.least);
  const Integer most = std::isinf(option.most) ? Range::max() : static_cast<Integer>(option.most);
  if (std::string_view rest = text; !take(rest, value) || !rest.empty() || value < least || value > most) {
    throw InputError(
        fmt::format("--{} needs an integer from {} to {}, not {}", option.name, least, most, quote(text)));
  }
}

void parse(const Option& option, std::string_view text, std::string& value) {
  value = text;
  if (option.choices.empty() || value == option.default_value) return;
  if (!option.value.ends_with("...")) return library::require_one_of(option.name, option.choices, text);
  for (std::size_t first = 0, last = 0; last != std::string_view::npos; first = last + 1) {
    last = text.find(',', first);
    library::require_one_of(option.name, option.choices, text.substr(first, last - first));
  }
}

void parse(const Option& option, std::string_view text, bool& value) {
  if (option.value.empty() && text.empty()) text = "on";
  library::require_one_of(option.name, {"on", "off"}, text);
  value = text == "on";
}

void parse(const Option& option, std::string_view text, DepthSchedule& schedule) {
  std::string_view rest = text;
  bool is_valid = take(rest, schedule[0]) && schedule[0] > 0;
  for (int depth = 0; is_valid && !rest.empty();) {
    is_valid = take(rest, depth, ",") && depth > schedule.rbegin()->first &&
               take(rest, schedule[depth], ":") && schedule[depth] > 0;
  }
  if (is_valid) return;
  throw InputError(
      fmt::format("--{} must be like 2 or 2,6:1, with rising depths, not {}", option.name, quote(text)));
}

void parse(const Option& option, std::string_view text, UncertaintyBudget& budget) {
  std::string_view rest = text;
  const bool is_number = take(rest, budget.amount) && budget.amount >= 0;
  budget.is_percentage = trimmed(rest) == "%";
  if (is_number && (budget.is_percentage ? budget.amount <= 100 : rest.empty())) return;
  throw InputError(fmt::format("--{} needs a number from 0 up, or a percentage up to 100%, not {}",
                               option.name, quote(text)));
}

template <class Value>
void parse(const Option& option, std::string_view text, std::optional<Value>& value) {
  parse(option, text, value.emplace());
}

template <class Value>
Value parsed(const Option& option, std::string_view text) {
  Value value{};
  parse(option, text, value);
  return value;
}

using OptionText = std::optional<std::string>;

OptionText text_of(const auto& value) { return fmt::format("{}", value); }
OptionText text_of(bool value) { return value ? "on" : "off"; }

OptionText text_of(const UncertaintyBudget& budget) {
  return fmt::format("{}{}", budget.amount, budget.is_percentage ? "%" : "");
}

OptionText text_of(const DepthSchedule& schedule) {
  std::string text;
  for (const auto& [depth, levels] : schedule) {
    text += depth == 0 ? std::to_string(levels) : fmt::format(",{}:{}", depth, levels);
  }
  return text;
}

template <class Value>
OptionText text_of(const std::optional<Value>& value) {
  return value ? text_of(*value) : std::nullopt;
}

// The table's words for what is allowed.
Option any_criterion() { return {.choices = criterion_names()}; }
Option any_techniques() {
  Option option;
  for (const mip::Techniques::Listing& each : mip::technique_list) option.choices.emplace_back(each.name);
  return option;
}
Option any() { return {}; }
Option at_least(double least) { return {.least = least}; }
Option between(double least, double most) { return {.least = least, .most = most}; }
Option one_of(auto... words) { return {.choices = {std::string(words)...}}; }

Option described(Option allowed, const char* name, const char* value, const char* help,
                 const OptionText& usual) {
  Option option{
      name, value, help, usual.value_or(""), allowed.least, allowed.most, std::move(allowed.choices)};
  std::ranges::replace(option.name, '_', '-');
  return option;
}

#define KUGI_DESCRIBE(type, name, default_value, value, allowed, help) \
  described(allowed, #name, value, help, text_of(defaults.name)),
#define KUGI_VISIT(type, name, ...) visit(*option++, owner.name);

// Calls `visit` with each entry of the table, and the member of `owner` that it became.
template <class Owner>
void for_each_option(Owner& owner, auto visit) {
  static const std::vector<Option> options = Owner::options();
  auto option = options.begin();
  if constexpr (std::is_same_v<std::remove_const_t<Owner>, FileSettings>) {
    KUGI_FILE_OPTIONS(KUGI_VISIT)
    KUGI_MORE_FILE_OPTIONS(KUGI_VISIT)
  } else {
    KUGI_RUN_OPTIONS(KUGI_VISIT)
    KUGI_METHOD_OPTIONS(KUGI_VISIT)
  }
}

// Each value goes through text, so that it gets the command line's check and message.
void check_values(const auto& owner) {
  for_each_option(owner, []<class Value>(const Option& option, const Value& member) {
    if (const OptionText text = text_of(member)) parsed<Value>(option, *text);
  });
}

void set_in(auto& owner, std::string_view name, std::string_view text) {
  bool is_known = false;
  for_each_option(owner, [&]<class Value>(const Option& option, Value& member) {
    if (option.name != name) return;
    member = parsed<Value>(option, text);
    is_known = true;
  });
  if (!is_known) throw InputError("there is no option " + quote(name));
}

}  // namespace

void library::require_one_of(const std::string& name, const std::vector<std::string>& choices,
                             std::string_view text) {
  if (std::ranges::count(choices, text) > 0) return;
  std::string list;
  for (const std::string& choice : choices) list += choice + ", ";
  throw InputError(
      fmt::format("--{} must be one of {}not {}{}", name, list, quote(text), hint(text, choices)));
}

int Option::integer(std::string_view text) const { return parsed<int>(*this, text); }

std::vector<Option> Settings::options() {
  const Settings defaults;
  return {KUGI_RUN_OPTIONS(KUGI_DESCRIBE) KUGI_METHOD_OPTIONS(KUGI_DESCRIBE)};
}

void Settings::set(std::string_view name, std::string_view text) { set_in(*this, name, text); }

std::vector<Option> FileSettings::options() {
  const FileSettings defaults;
  return {KUGI_FILE_OPTIONS(KUGI_DESCRIBE) KUGI_MORE_FILE_OPTIONS(KUGI_DESCRIBE)};
}

void FileSettings::set(std::string_view name, std::string_view text) { set_in(*this, name, text); }

void library::check(const FileSettings& files) { check_values(files); }

Limits library::limits_of(const Settings& settings) {
  check_values(settings);
  if (std::ranges::count(settings.listeners, nullptr) > 0) throw InputError("a listener is null");
  return {settings.time_limit.value_or(infinity),
          settings.node_limit,
          settings.gap,
          settings.target,
          settings.cancel,
          settings.started};
}

}  // namespace kugi
