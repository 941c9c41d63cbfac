// The command line, which is a client of the installed headers alone.
#pragma once

#include <atomic>
#include <ostream>
#include <string>
#include <vector>

#include "kugi/kugi.hpp"

namespace kugi::cli {

struct Console {
  std::ostream& out;
  std::ostream& err;
  const std::atomic<bool>& interrupted;
};

using Words = std::vector<std::string>;
using Options = std::vector<Option>;

inline constexpr int exit_answered = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_interrupted = 130;

/// Runs a command line, without the program's name, and returns the exit status. Throws nothing.
[[nodiscard]] int run_command(const Words& words, const Console& console);

struct Command;

/// A parsed command line. A fault in it is an InputError.
class Arguments {
 public:
  Arguments(const Words& words, const Command& command);

  [[nodiscard]] const Words& operands() const { return operands_; }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  /// The option's value or its default, if it has either.
  [[nodiscard]] std::optional<int> integer(const std::string& name) const;

  /// In seconds, if it is given. It is written as for --time-limit.
  [[nodiscard]] std::optional<double> time(const std::string& name) const;

  /// Their clock starts now, and Ctrl-C cancels them. `threads` is used unless the user says otherwise.
  [[nodiscard]] Settings settings(const Console& console, int threads = 1) const;
  [[nodiscard]] FileSettings file_settings() const;
  /// The cost tables.
  [[nodiscard]] Words table_paths() const;
  /// The operands and cost tables, which no output may replace.
  [[nodiscard]] Words input_paths() const;
  /// The solution in the file that an option names, if it is given. It must be feasible.
  [[nodiscard]] std::optional<Plan> plan(std::string name, const Problem& problem,
                                         const Settings& settings) const;

 private:
  void add(const Option& option, const std::string& value);

  Words operands_;
  std::map<std::string, Option> options_;
  std::map<std::string, std::string> values_;
};

struct Command {
  int (*run)(const Arguments&, const Console&);
  std::string synopsis, examples;
  std::vector<Options> options;  ///< One with no value is a flag.
  std::size_t least_operands = 1, most_operands = 1;
};

/// The library's solving options with these names, or all of them. --memory-limit goes with --threads.
[[nodiscard]] Options solving_options(const Words& names = {});

/// What --help prints.
void print_help(const Command& command, std::ostream& out);

/// In lower case, with the dot, and without any ".gz".
[[nodiscard]] std::string extension_of(std::string path);

Command solve_command();
Command evaluate_command();
Command compare_command();
Command bound_command();
Command batch_command();
Command generate_command();
Command convert_command();
Command split_command();
Command merge_command();

}  // namespace kugi::cli
