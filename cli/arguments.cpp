// From words to options, and from options to help.
#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cmath>
#include <filesystem>

#include "cli/commands.hpp"

namespace kugi::cli {
namespace {

namespace po = boost::program_options;

// Boost only splits the words. The library reads the values.
class NamedValue final : public po::untyped_value {
 public:
  explicit NamedValue(std::string name) : untyped_value(name.empty()), name_(std::move(name)) {}
  [[nodiscard]] std::string name() const override { return name_; }

 private:
  std::string name_;
};

std::string help_of(const Option& option) {
  std::string help = option.help;
  for (const auto& word : option.choices) help += (word == option.choices[0] ? " One of " : ", ") + word;
  if (!option.choices.empty()) help += '.';
  if (std::isfinite(option.most)) help += fmt::format(" From {} to {}.", option.least, option.most);
  return option.default_value.empty() ? help : fmt::format("{} Default: {}.", help, option.default_value);
}

po::options_description describe(const Command& command) {
  constexpr unsigned line_width = 100, least_help_width = 70;
  po::options_description description("Options", line_width, least_help_width);
  for (const Options& group : command.options) {
    for (const Option& option : group) {
      description.add_options()(option.name.c_str(), new NamedValue(option.value), help_of(option).c_str());
    }
  }
  description.add_options()("help,h", "Show this help.");
  return description;
}

bool is_table(const Option& option) { return option.value == "CSV"; }

template <class Target>
Target with_given(Target target, const Arguments& arguments) {
  for (const Option& option : Target::options()) {
    if (const auto value = arguments.text(option.name)) target.set(option.name, *value);
  }
  return target;
}

}  // namespace

Options solving_options(const Words& names) {
  Options options;
  for (const Option& option : Settings::options()) {
    if (!names.empty() && std::ranges::count(names, option.name) == 0) continue;
    options.push_back(option);
    if (option.name != "threads") continue;
    options.back().default_value = "all the cores that the process may use, but one for bound and --explain";
    constexpr int least_mebibytes = 16;  // less would not hold the program itself
    const char* const help = "Stop with the best result before the process needs more MiB.";
    options.push_back({"memory-limit", "MB", help, "", least_mebibytes, 1e9});
  }
  return options;
}

void print_help(const Command& command, std::ostream& out) {
  out << "Usage: " << command.synopsis << "\n\n" << describe(command) << "\nExamples:\n" << command.examples;
}

std::string extension_of(std::string path) {
  for (char& letter : path) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const std::filesystem::path name = path;
  return (name.extension() == ".gz" ? name.stem() : name).extension();
}

Arguments::Arguments(const Words& words, const Command& command) try {
  options_["help"] = {"help"};
  for (const Options& group : command.options) {
    for (const Option& option : group) options_[option.name] = option;
  }
  const po::options_description description = describe(command);
  // No abbreviations: a later option could make one ambiguous, and break a script.
  const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  for (const po::option& given :
       po::command_line_parser(words).options(description).style(style).run().options) {
    const std::string value = given.value.empty() ? "" : given.value.front();
    if (given.string_key.empty()) {
      operands_.push_back(value);
    } else {
      add(options_.at(given.string_key), value);
    }
  }
  const bool has_too_few = operands_.size() < command.least_operands;
  if (!has("help") && (has_too_few || operands_.size() > command.most_operands)) {
    throw InputError(
        fmt::format("too {} arguments; usage: {}", has_too_few ? "few" : "many", command.synopsis));
  }
  Words read = input_paths();
  for (const char* name : {"start", "debug-solution"}) read.push_back(text(name).value_or(""));
  if (std::ranges::count(read, "-") > 1) {
    throw InputError("only one input can be '-', which is standard input");
  }
} catch (const po::unknown_option& error) {
  const std::string given = error.get_option_name().substr(0, error.get_option_name().find('='));
  Words known{"--help"};
  for (const Options& group : command.options) {
    for (const Option& option : group) known.push_back("--" + option.name);
  }
  const std::string advice = hint(given, known);
  throw InputError(fmt::format("unrecognised option {}{}", quote(given),
                               advice.empty() ? "; --help lists the options" : advice));
} catch (const po::error& error) {
  throw InputError(fmt::format("{}; --help lists the options", error.what()));
}

void Arguments::add(const Option& option, const std::string& value) {
  // The last value counts, except where a user may expect all of them to.
  if (has(option.name) && (is_table(option) || option.name == "trace" || option.name == "tree")) {
    throw InputError(fmt::format("--{} can be given only once", option.name));
  }
  // To the library that would mean no table, and so another problem.
  if (is_table(option) && value.empty()) throw InputError(fmt::format("--{} needs a file", option.name));
  values_[option.name] = value;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name)) : std::nullopt;
}

std::optional<int> Arguments::integer(const std::string& name) const {
  const Option& option = options_.at(name);
  if (!has(name) && option.default_value.empty()) return std::nullopt;
  return option.integer(text(name).value_or(option.default_value));
}

std::optional<double> Arguments::time(const std::string& name) const try {
  Settings parsed;
  if (has(name)) parsed.set("time-limit", values_.at(name));
  return parsed.time_limit;
} catch (const InputError&) {
  throw InputError(
      fmt::format("--{} must be a time, such as 30 or 5m, not {}", name, quote(values_.at(name))));
}

Settings Arguments::settings(const Console& console, int threads) const {
  const auto now = std::chrono::steady_clock::now();
  return with_given(Settings{.threads = threads, .cancel = &console.interrupted, .started = now}, *this);
}

FileSettings Arguments::file_settings() const { return with_given(FileSettings{}, *this); }

Words Arguments::table_paths() const {
  Words paths;
  for (const auto& [name, value] : values_) {
    if (is_table(options_.at(name))) paths.push_back(value);
  }
  return paths;
}

Words Arguments::input_paths() const {
  Words paths = table_paths();
  paths.insert(paths.end(), operands_.begin(), operands_.end());
  return paths;
}

std::optional<Plan> Arguments::plan(std::string name, const Problem& problem,
                                    const Settings& settings) const {
  const std::optional<std::string> path = text(name);
  if (!path) return std::nullopt;
  Plan plan = problem.read_plan(*path, settings);
  if (const auto violation = problem.violation(plan)) {
    std::ranges::replace(name, '-', ' ');
    throw InputError(fmt::format("{}: the {} is infeasible: {}", *path, name, *violation));
  }
  return plan;
}

}  // namespace kugi::cli
