#include "cli/json.hpp"
#include "cli/report.hpp"
#include "cli/shared_options.hpp"
#include "cli/solution_file.hpp"

namespace kugi::cli {

int bound_command(const Words& words, const Console& console) {
  static constexpr auto own_options = std::to_array<Option>({
      {"start", "FILE", "A solution for the short search to start from."},
      {"json", nullptr, "Print the table as one JSON object."},
      {"quiet", nullptr, "Accepted, as for solve; there is no progress to print."},
  });
  const Usage usage{"kugi bound FILE [options]",
                    "  kugi bound data/maxmin-knapsack.txt\n"
                    "  kugi bound data/cover.txt --json\n",
                    {reading_options(), resource_options(), own_options}};
  const std::optional<Arguments> arguments = Arguments::parse(words, usage, console);
  if (!arguments) return exit_answered;

  const MemoryLimit memory_limit = memory_limit_from(*arguments);
  Run run = start_run(*arguments, console);
  const LoadedInstance loaded =
      load_instance(instance_files_from(*arguments), read_options_from(*arguments), run);
  SolveOptions options = solve_options_from(*arguments);
  if (!arguments->has("threads")) options.threads = 1;  // so that the incumbent, and the counts, repeat
  if (const auto path = arguments->text("start")) {
    options.start = read_feasible(load_within(*path, run), "start", *loaded.instance);
  }
  const BoundSurvey survey = survey_bounds(loaded, options, run);
  console.out << (arguments->has("json") ? to_json(survey) : to_text(survey));
  return exit_answered;
}

}  // namespace kugi::cli
