#include "cli/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <new>
#include <string_view>

#include "cli/output.hpp"

namespace kugi::cli {
namespace {

struct Listing {
  std::string_view name, job;
  Command (*describe)();
};

constexpr std::array<Listing, 9> commands{{
    {"solve", "Solve an instance", solve_command},
    {"evaluate", "Check a solution and give its exact objective", evaluate_command},
    {"compare", "Find the plan of each criterion, and measure each under all", compare_command},
    {"bound", "Compare the bounding procedures: value, time and variables pegged", bound_command},
    {"batch", "Solve many instances, and compare with reference values", batch_command},
    {"split", "Cut a checkpoint into parts, for many machines", split_command},
    {"merge", "Join the parts again", merge_command},
    {"generate", "Write a seeded random instance", generate_command},
    {"convert", "Write an instance as a plain MILP, for another solver", convert_command},
}};

void print_overview(std::ostream& out) {
  out << "kugi: branch-and-bound for 0-1 optimisation under uncertain costs\n\nUsage: kugi COMMAND "
         "[options]\n\n";
  for (const Listing& command : commands) out << fmt::format("  {:10}{}\n", command.name, command.job);
  out << "\nExamples:\n"
         "  kugi solve data/knapsack.txt\n"
         "  kugi compare data/knapsack.txt --output plans.html\n"
         "  kugi generate mmr-gap --size 80 --output gap.txt\n"
         "  kugi solve gap.txt --time-limit 10 --json\n\n"
         "'kugi COMMAND --help' lists a command's options, and 'kugi --version' gives the version.\n";
}

int dispatch(const Words& words, const Console& console) {
  if (words.empty()) {
    print_overview(console.err);
    return exit_bad_input;
  }
  const std::string& name = words.front();
  if (name == "help" && words.size() == 2) return dispatch({words.back(), "--help"}, console);
  if (name == "--help" || name == "-h" || name == "help") {
    print_overview(console.out);
    return exit_answered;
  }
  if (name == "--version") {
    console.out << "kugi " KUGI_VERSION "\n";
    return exit_answered;
  }
  const auto* const listing = std::ranges::find(commands, name, &Listing::name);
  if (listing == commands.end()) {
    Words known;
    for (const Listing& each : commands) known.emplace_back(each.name);
    known.insert(known.end(), {"--help", "--version"});
    std::error_code ignored;
    std::string advice = hint(name, known);
    if (advice.empty() && std::filesystem::is_regular_file(name, ignored)) {
      advice = "; to solve it, put 'solve' before it";
    }
    throw InputError(fmt::format("unknown command {}{}", quote(name),
                                 advice.empty() ? "; 'kugi --help' lists the commands" : advice));
  }
  const Command command = listing->describe();
  const Arguments arguments({words.begin() + 1, words.end()}, command);
  if (!arguments.has("help")) return command.run(arguments, console);
  print_help(command, console.out);
  return exit_answered;
}

int dispatch_and_report(const Words& words, const Console& console) {
  try {
    const int status = dispatch(words, console);
    if (!console.out.flush()) throw std::runtime_error("cannot write to standard output");
    return console.interrupted ? exit_interrupted : status;
  } catch (const InputError& error) {
    console.err << "kugi: " << error.what() << '\n';
    return exit_bad_input;
  } catch (const std::bad_alloc&) {
    console.err << "kugi: out of memory\n";
  } catch (const std::exception& error) {
    console.err << "kugi: " << error.what() << '\n';
  }
  return console.interrupted ? exit_interrupted : exit_failed;
}

}  // namespace

int run_command(const Words& words, const Console& console) {
  limit_waiting_for_output({.cancel = &console.interrupted});
  const int status = dispatch_and_report(words, console);
  limit_waiting_for_output({});
  return status;
}

}  // namespace kugi::cli
