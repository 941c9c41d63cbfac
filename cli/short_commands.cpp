// The commands that are one call of the library each.
#include "cli/commands.hpp"
#include "cli/machine.hpp"
#include "cli/output.hpp"

namespace kugi::cli {
namespace {

int run_evaluate(const Arguments& arguments, const Console& console) {
  const Settings settings = arguments.settings(console, available_cores());
  limit_waiting_for_output(settings);
  const MemoryLimit memory_limit(arguments.integer("memory-limit"), settings.threads);
  const Problem problem = Problem::read(arguments.operands().front(), arguments.file_settings(), settings);
  const std::string& path = arguments.operands().back();
  const bool completes = arguments.has("complete");
  const Plan plan = completes ? problem.read_partial_plan(path, settings) : problem.read_plan(path, settings);
  const Evaluation evaluation =
      completes ? problem.complete(plan, settings) : problem.evaluate(plan, settings);
  console.out << (arguments.has("json") ? evaluation.to_json(plan, problem.format())
                                        : evaluation.to_text(plan) + "\n--json prints everything.\n");
  return exit_answered;
}

int run_generate(const Arguments& arguments, const Console& console) {
  const std::optional<std::string> output = arguments.text("output");
  if (output) check_writable(*output);
  std::map<std::string, std::string> parameters;
  for (const Option& option : generator_options()) {
    if (const auto value = arguments.text(option.name)) parameters[option.name] = *value;
  }
  const std::string text =
      generate_instance(arguments.operands().front(), parameters, arguments.settings(console).seed);
  if (output) {
    OutputFile(*output).replace(text);
  } else {
    console.out << text;
  }
  return exit_answered;
}

int run_convert(const Arguments& arguments, const Console& console) {
  const std::string output = arguments.text("output").value_or("");
  const std::string extension = extension_of(output);
  if (extension != ".mps" && extension != ".lp") {
    throw InputError("convert needs an --output that ends in .mps or .lp");
  }
  check_writable(output, arguments.input_paths());
  const Settings settings = arguments.settings(console);
  const Problem problem = Problem::read(arguments.operands().front(), arguments.file_settings(), settings);
  const ModelFile file = problem.convert(extension.substr(1), arguments.text("model"), settings);
  OutputFile(output).replace(file.text);
  for (const std::string& note : file.notes) console.err << "kugi: note: " << note << '\n';
  return exit_answered;
}

}  // namespace

Command evaluate_command() {
  const Options own{
      {"complete", "", "The solution is partial: keep what it gives, and set the rest to their best."},
      {"json", "", "Print the answer as one JSON object."},
      {"quiet", "", "Accepted, as for solve; there is no progress to print."}};
  return {run_evaluate,
          "kugi evaluate FILE SOLUTION [options]",
          "  kugi solve data/knapsack.txt --solution best.json\n"
          "  kugi evaluate data/knapsack.txt best.json\n"
          "  kugi evaluate data/depots.lp data/depots-what-if.csv --complete\n",
          {FileSettings::options(), solving_options({"time-limit", "threads"}), own},
          2,
          2};
}

Command generate_command() {
  const Options own{{"output", "FILE", "In place of standard output."}};
  return {run_generate,
          "kugi generate FORMAT [options]",
          "  kugi generate mmr-kp --size 70 --type 6 --delta 0.3 --output knapsack.txt\n"
          "  kugi generate mmr-gap --size 80 --agents 10 --type e --seed 7\n\n"
          "The second line of the output shows every parameter used, defaults included.\n"
          "The same seed gives the same instance on every platform.\n",
          {generator_options(), solving_options({"seed"}), own}};
}

Command convert_command() {
  const Options own{
      {"output", "FILE", "Ends in .mps or .lp, and then in .gz if it is to be compressed."},
      {"model", "M",
       "For the regret of intervals: ds (the default). For their worst case: compact. For listed scenarios: "
       "epigraph. For all of these also midpoint. Otherwise: plain."}};
  return {run_convert,
          "kugi convert FILE --output OUT.mps|OUT.lp [options]",
          "  kugi convert data/cover.txt --output cover.lp\n"
          "  kugi convert data/knapsack.txt --model midpoint --output knapsack.mps\n",
          {FileSettings::options(), own}};
}

}  // namespace kugi::cli
