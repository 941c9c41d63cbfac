// The table is printed before the page is written, so a page that cannot be written loses nothing.
#include <fmt/core.h>

#include <filesystem>
#include <limits>

#include "cli/commands.hpp"
#include "cli/machine.hpp"
#include "cli/output.hpp"

namespace kugi::cli {
namespace {

std::vector<UncertaintyBudget> budgets_in(const std::string& list) try {
  std::vector<UncertaintyBudget> budgets;
  for (std::size_t first = 0, last = 0; last != std::string::npos; first = last + 1) {
    first = std::min(list.size(), list.find_first_not_of(' ', first));
    last = list.find(',', first);
    FileSettings parsed;
    parsed.set("budget", list.substr(first, last - first));
    budgets.push_back(*parsed.budget);
  }
  return budgets;
} catch (const InputError&) {
  throw InputError(fmt::format(
      "--budgets needs numbers from 0 up or percentages up to 100%, such as 1,2.5,10%, not {}", quote(list)));
}

std::string title_of(const Arguments& arguments) {
  std::string title = std::filesystem::path(arguments.operands().front()).filename();
  for (const std::filesystem::path table : arguments.table_paths()) title += ", " + table.filename().string();
  return title;
}

int run_compare(const Arguments& arguments, const Console& console) {
  const Settings settings = arguments.settings(console, available_cores());
  limit_waiting_for_output(settings);
  const std::optional<std::string> page = arguments.text("output");
  if (page && extension_of(*page) != ".html" && extension_of(*page) != ".htm") {
    throw InputError("compare needs an --output that ends in .html; --json prints everything else");
  }
  if (page) check_writable(*page, arguments.input_paths());
  ComparisonSettings wanted;
  if (const auto list = arguments.text("budgets")) wanted.budgets = budgets_in(*list);
  if (!arguments.has("quiet")) {
    wanted.on_search = [&console](const std::string& name) {
      console.err << "finding the plan for " + name + '\n' << std::flush;
    };
  }

  std::optional<MemoryLimit> memory_limit(std::in_place, arguments.integer("memory-limit"), settings.threads);
  const Words& paths = arguments.operands();
  const Problem problem = Problem::read(paths.front(), arguments.file_settings(), settings);
  for (auto path = paths.begin() + 1; path != paths.end(); ++path) {
    wanted.plans.emplace_back(*path, problem.read_plan(*path, settings));
  }
  const Comparison comparison = problem.compare(wanted, settings);
  memory_limit.reset();  // printing needs memory too

  const bool has_more = !page && !comparison.plans.empty();
  const char* const more =
      has_more ? "\n--output plans.html draws this, and --json prints everything.\n" : "";
  console.out << (arguments.has("json") ? comparison.to_json() : comparison.to_text() + more) << std::flush;
  if (page) OutputFile(*page).replace(comparison.to_html(title_of(arguments)));
  return exit_answered;
}

}  // namespace

Command compare_command() {
  Options files = FileSettings::options();
  std::erase_if(files, [](const Option& option) { return option.name == "criterion"; });
  const Options own{
      {"budgets", "G,G...",
       "For intervals: the budgets to compare beside none and all, such as 1,2.5,10%. By default, a tenth, a "
       "quarter and half of the uncertain costs that the midpoint plan has."},
      {"output", "FILE.html", "Also write a page, with charts, that needs no other file."},
      {"json", "", "Print the comparison as one JSON object."},
      {"quiet", "", "Print no progress."}};
  return {run_compare,
          "kugi compare FILE [SOLUTION...] [options]",
          "  kugi compare data/knapsack.txt --budgets 1,2,5\n"
          "  kugi compare data/depots.lp --intervals data/depots-intervals.csv --output plans.html\n"
          "  kugi compare data/depots.lp --scenarios data/depots-scenarios.csv --tail 50%\n",
          {files, solving_options({"time-limit", "node-limit", "gap", "threads", "seed"}), own},
          1,
          std::numeric_limits<std::size_t>::max()};
}

}  // namespace kugi::cli
