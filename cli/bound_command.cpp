#include <fmt/core.h>

#include <filesystem>

#include "cli/commands.hpp"
#include "cli/machine.hpp"
#include "cli/output.hpp"
#include "cli/task_list.hpp"

namespace kugi::cli {
namespace {

BoundSettings bound_settings(const Arguments& arguments) {
  return {.repeats = *arguments.integer("repeats"), .search_seconds = arguments.time("search")};
}

// A pipe can be read only once, so it is never tried as a manifest.
bool names_one_instance(const Arguments& arguments, const Settings& settings) {
  if (arguments.operands().size() > 1) return false;
  const std::string& path = arguments.operands().front();
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored)) return true;
  try {
    const std::vector<BatchTask> tasks = list_tasks({path}, settings, arguments.file_settings());
    return tasks.size() == 1 && tasks.front().path == path;
  } catch (const InputError&) {
    return arguments.has("format");
  } catch (const Stopped&) {
    return true;
  }
}

void check_study_outputs(const Arguments& arguments) {
  const std::optional<std::string> output = arguments.text("output"), plot = arguments.text("plot");
  if (output && extension_of(*output) != ".csv" && extension_of(*output) != ".json") {
    throw InputError("bound needs an --output that ends in .csv or .json");
  }
  if (plot && extension_of(*plot) != ".svg") throw InputError("--plot must end in .svg");
  if (output) check_writable(*output, arguments.input_paths());
  if (plot) check_writable(*plot, arguments.input_paths());
}

void write_outputs(const BoundStudy& study, const Arguments& arguments) {
  if (const auto output = arguments.text("output")) {
    OutputFile(*output).replace(extension_of(*output) == ".csv" ? study.to_csv() : study.to_json());
  }
  if (const auto plot = arguments.text("plot")) OutputFile(*plot).replace(study.to_svg());
}

int survey_one(const Arguments& arguments, Settings settings, const Console& console) {
  limit_waiting_for_output(settings);
  const std::string& path = arguments.operands().front();
  const BoundSettings wanted = bound_settings(arguments);
  const Problem problem = Problem::read(path, arguments.file_settings(), settings);
  settings.start = arguments.plan("start", problem, settings);
  const BoundSurvey survey = problem.bounds(settings, wanted);
  console.out << (arguments.has("json") ? survey.to_json() : survey.to_text());
  write_outputs({{{path, survey}}}, arguments);
  return exit_answered;
}

int survey_many(const Arguments& arguments, Settings settings, const Console& console) {
  if (arguments.has("start")) {
    throw InputError("--start is a solution of one instance, and so cannot go with many");
  }
  const TaskList list(arguments, settings);
  BoundSettings wanted = bound_settings(arguments);
  BoundStudy study;
  int status = exit_answered;
  for (const BatchTask& task : list.tasks) {
    settings.started = std::chrono::steady_clock::now();  // each instance has the time limit to itself
    wanted.best = task.best;
    BoundStudy::Instance instance{.file = task.file, .costs = task.costs};
    try {
      instance.survey = Problem::read(task.path, list.files_of(task), settings).bounds(settings, wanted);
    } catch (const std::exception& failure) {
      instance.error = failure.what();
      status = status_after(failure);
    }
    if (console.interrupted) break;
    if (!instance.error.empty()) {
      console.err << "kugi: " << instance.error << '\n';
    } else if (!arguments.has("quiet")) {
      console.err << fmt::format("[{}/{}] {}\n", study.instances.size() + 1, list.tasks.size(), task.file);
    }
    study.instances.push_back(std::move(instance));
  }
  write_outputs(study, arguments);
  console.out << (arguments.has("json") ? study.to_json() : study.to_text());
  return status;
}

int run_bound(const Arguments& arguments, const Console& console) {
  const Settings settings =
      arguments.settings(console);  // one thread, so that the incumbent and the counts repeat
  const MemoryLimit memory_limit(arguments.integer("memory-limit"), settings.threads);
  check_study_outputs(arguments);
  return (names_one_instance(arguments, settings) ? survey_one : survey_many)(arguments, settings, console);
}

}  // namespace

Command bound_command() {
  const Options own{
      {"start", "FILE", "A solution for the short search to start from."},
      {"repeats", "N", "Time each procedure this often, or until that has taken 0.25 s.",
       std::to_string(BoundSettings{}.repeats), 1, 1e6},
      {"search", "TIME", "Also let each procedure that can drive a search do so, for at most this long."},
      {"output", "FILE", "Ends in .csv or .json: every instance's figures."},
      {"plot", "FILE", "Ends in .svg: strength against time."},
      {"json", "", "Print the answer as one JSON object."},
      {"quiet", "", "Print no progress."}};
  return {run_bound,
          "kugi bound MANIFEST.csv|FILE... [options]",
          "  kugi bound data/maxmin-knapsack.txt\n"
          "  kugi bound data/cover.txt --search 10 --json\n"
          "  kugi bound data/examples.csv --output bounds.csv --plot bounds.svg\n",
          {FileSettings::options(), solving_options({"time-limit", "threads"}), own},
          1,
          SIZE_MAX};
}

}  // namespace kugi::cli
