#include <array>

#include "cli/json.hpp"
#include "cli/report.hpp"
#include "cli/shared_options.hpp"
#include "cli/solution_file.hpp"

namespace kugi::cli {

int evaluate_command(const Words& words, const Console& console) {
  static constexpr auto own_options = std::to_array<Option>({
      {"json", nullptr, "Print the evaluation as one JSON object."},
      {"quiet", nullptr, "Accepted, as for solve; there is no progress to print."},
  });
  const Usage usage{"kugi evaluate FILE SOLUTION [options]",
                    "  kugi solve data/knapsack.txt --solution best.json\n"
                    "  kugi evaluate data/knapsack.txt best.json\n",
                    {reading_options(), resource_options(), own_options},
                    2,
                    2};
  const std::optional<Arguments> arguments = Arguments::parse(words, usage, console);
  if (!arguments) return exit_answered;

  const MemoryLimit memory_limit = memory_limit_from(*arguments);
  Run run = start_run(*arguments, console);
  const LoadedInstance loaded =
      load_instance(instance_files_from(*arguments), read_options_from(*arguments), run);
  const GivenSolution given =
      GivenSolution::read(load_within(arguments->operands().back(), run), *loaded.instance);
  const bool as_json = arguments->has("json");
  if (given.violation) {
    console.out << (as_json ? infeasible_json(*given.violation, loaded.format)
                            : infeasible_text(*given.violation));
    return exit_answered;
  }
  Budget budget(run);
  const Evaluation evaluation = loaded.instance->evaluate(given.plan, solve_options_from(*arguments), budget);
  console.out << (as_json ? to_json(evaluation, given.plan, loaded.format) : to_text(evaluation, given.plan));
  return exit_answered;
}

}  // namespace kugi::cli
