#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands.hpp"

namespace kugi::cli {

struct Option {
  const char* name;
  const char* value;  ///< What the help calls its value; null for a flag.
  const char* help;
  bool is_single = false;  ///< A second value is an error. Otherwise the last one counts.
};

struct Usage {
  std::string_view synopsis;
  std::string_view examples;
  std::vector<std::span<const Option>> options;
  int least_operands = 1;
  int most_operands = 1;
};

/// A parsed command line. A fault in it is an InputError.
class Arguments {
 public:
  /// Nothing if the user asked for help, which is then printed.
  [[nodiscard]] static std::optional<Arguments> parse(const Words& words, const Usage& usage,
                                                      const Console& console);

  [[nodiscard]] const Words& operands() const { return operands_; }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<double> number(const std::string& name, double least, double most) const;
  [[nodiscard]] std::optional<std::int64_t> whole(const std::string& name, std::int64_t least,
                                                  std::int64_t most) const;

  /// The option's place among `choices`, as an enumerator. The first is the default.
  template <class Enum>
  [[nodiscard]] Enum choice(const std::string& name, const std::vector<std::string_view>& choices) const {
    return static_cast<Enum>(place_among(name, choices));
  }

 private:
  [[nodiscard]] int place_among(const std::string& name, const std::vector<std::string_view>& choices) const;

  Words operands_;
  std::map<std::string, std::string> values_;
};

}  // namespace kugi::cli
