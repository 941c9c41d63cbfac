// A file that cannot be written does not end a solve, whose result can still be printed. It fails afterwards.
#include <sstream>

#include "cli/checkpoint_file.hpp"
#include "cli/commands.hpp"
#include "cli/machine.hpp"
#include "cli/output.hpp"

namespace kugi::cli {
namespace {

std::string solution_text(const std::string& path, const Result& result) {
  if (extension_of(path) != ".csv") return result.to_json();
  std::vector<Plan> plans;
  for (const Result::Ranked& ranked : result.plans) plans.push_back(ranked.plan);
  return to_csv(plans.empty() ? std::vector{*result.solution} : plans);
}

/// Keeps the best solution so far in a file. A named pipe gets only the last.
class SolutionKeeper final : public Listener {
 public:
  SolutionKeeper(OutputFile& file, std::string path) : file_(file), path_(std::move(path)) {}

  void on_start(std::string_view format, std::string_view method) override {
    best_.format = format;
    best_.method = method;
  }

  void on_solution(const Progress& progress, const Plan& plan, std::string_view /*source*/) override try {
    if (file_.is_named_pipe()) return;
    best_.objective = progress.objective;
    best_.objective_exact = progress.objective_exact;
    best_.bound = progress.bound;  // JSON has null for an infinite one
    best_.gap = progress.gap();
    best_.solution = plan;
    best_.seconds_to_best = best_.seconds = progress.seconds;
    best_.nodes = progress.nodes;
    best_.iterations = progress.iterations;
    file_.replace(solution_text(path_, best_));
  } catch (const std::runtime_error&) {
    return;  // the final write reports it, if it lasts
  }

 private:
  OutputFile& file_;
  std::string path_;
  Result best_{.status = "feasible"};
};

/// Appends to a file a batch of complete lines at a time.
class LineBuffer final : public std::stringbuf {
 public:
  std::optional<OutputFile> file;
  std::string failure;

 private:
  int sync() override {
    try {
      if (failure.empty() && !view().empty()) file->append(view());
    } catch (const std::runtime_error& error) {
      failure = error.what();
    }
    str({});
    return 0;
  }

  std::streamsize xsputn(const char* text, std::streamsize size) override {
    constexpr std::size_t batch_bytes = 1U << 20U;  // enough to compress well
    const std::streamsize taken = std::stringbuf::xsputn(text, size);
    if (view().size() > batch_bytes) sync();
    return taken;
  }
};

// A fault here would otherwise show only after a long solve.
void check_outputs(const Arguments& arguments) {
  if (extension_of(arguments.text("solution").value_or("")) == ".xlsx") {
    throw InputError("--solution writes no workbook; a file that ends in .csv opens in any spreadsheet");
  }
  Words taken = arguments.input_paths();
  if (const auto followed = arguments.text("debug-solution")) taken.push_back(*followed);
  // The solution file may well be the start, but a recording may not.
  for (const std::string option : {"solution", "start", "trace", "tree", "checkpoint"}) {
    const std::optional<std::string> path = arguments.text(option);
    if (path && option != "start") check_writable(*path, taken);
    if (path) taken.push_back(*path);
  }
}

std::unique_ptr<Listener> tree_recorder(const std::string& path, std::ostream& out) {
  const std::string extension = extension_of(path);
  if (extension == ".html" || extension == ".htm") return tree_page_to(out);
  if (extension == ".dot" || extension == ".gv") return tree_dot_to(out);
  if (extension == ".svg") return tree_svg_to(out);
  if (extension == ".tex") return tree_tikz_to(out);
  throw InputError("--tree needs a file that ends in .svg, .tex, .html or .dot");
}

std::string how_to_see_more(const Result& result, const Arguments& arguments) {
  if (!result.solution) return result.conflict ? "\n--json prints everything.\n" : "";
  return arguments.has("solution")
             ? "\nThe solution file has the whole plan, and --json prints everything.\n"
             : "\n--solution plan.csv saves the whole plan, and --json prints everything.\n";
}

int run_solve(const Arguments& arguments, const Console& console) {
  const bool narrates = arguments.has("explain");
  const bool as_json = arguments.has("json");
  // Threads would interleave the steps of a narration.
  Settings settings = arguments.settings(console, narrates ? 1 : available_cores());
  limit_waiting_for_output(settings);
  check_outputs(arguments);
  CheckpointFile checkpoint(arguments, console);
  settings.checkpointing = checkpoint.checkpointing();

  std::optional<OutputFile> solution;
  LineBuffer trace_lines;
  std::ostream trace(&trace_lines);
  std::ostringstream tree;
  std::vector<std::unique_ptr<Listener>> listeners;
  if (const auto path = arguments.text("solution")) {
    listeners.push_back(std::make_unique<SolutionKeeper>(solution.emplace(*path), *path));
  }
  if (!narrates && !arguments.has("quiet")) listeners.push_back(progress_to(console.err));
  if (const auto path = arguments.text("trace")) {
    trace_lines.file.emplace(*path);
    listeners.push_back(trace_to(trace));
  }
  if (const auto path = arguments.text("tree")) listeners.push_back(tree_recorder(*path, tree));
  // With --json, standard output holds one object and nothing else.
  if (narrates) listeners.push_back(narration_to(as_json ? console.err : console.out));
  for (const std::unique_ptr<Listener>& listener : listeners) settings.listeners.push_back(listener.get());

  const auto read_plans = [&arguments](const Problem& problem, Settings& own) {
    own.start = arguments.plan("start", problem, own);
    own.debug_solution = arguments.plan("debug-solution", problem, own);
  };
  std::optional<MemoryLimit> memory_limit(std::in_place, arguments.integer("memory-limit"), settings.threads);
  const Result result =
      solve_file(arguments.operands().front(), arguments.file_settings(), settings, read_plans);
  memory_limit.reset();  // printing needs memory too

  console.out << (as_json ? result.to_json() : result.to_text() + how_to_see_more(result, arguments))
              << std::flush;
  if (solution && result.solution) solution->replace(solution_text(*arguments.text("solution"), result));
  if (const auto path = arguments.text("tree")) OutputFile(*path).replace(tree.view());
  if (!trace_lines.failure.empty()) throw std::runtime_error(trace_lines.failure);
  checkpoint.check();
  return exit_answered;
}

}  // namespace

Command solve_command() {
  const Options own{
      {"start", "FILE", "Start from this solution."},
      {"debug-solution", "FILE",
       "Follow this solution, and fail at the first step that wrongly rules it out."},
      {"solution", "FILE",
       "Keep the best solution in this file, replaced atomically at each improvement. It is JSON, or a table "
       "if it ends in .csv."},
      {"json", "", "Print the result as one JSON object."},
      {"quiet", "", "Print no progress."},
      {"trace", "FILE", "Record every node, incumbent and round, as JSON Lines."},
      {"tree", "FILE",
       "Draw the search: FILE.html is a page to explore, FILE.svg a picture, FILE.tex TikZ, and FILE.dot is "
       "for Graphviz."},
      {"explain", "", "Narrate a small search in words, in place of the progress table."}};
  return {run_solve,
          "kugi solve FILE [options]",
          "  kugi solve data/knapsack.txt\n"
          "  kugi solve data/assignment.txt --method ids-b --time-limit 10 --json\n"
          "  kugi solve data/depots.lp --intervals data/depots-intervals.csv\n"
          "  kugi solve data/knapsack.txt --criterion worst-case --budget 2\n"
          "  kugi solve data/depots.lp --plans 3 --solution plans.csv\n"
          "  kugi solve data/lesson-knapsack.txt --method bb --explain --tree tree.html\n",
          {FileSettings::options(), solving_options(), own, CheckpointFile::options()}};
}

}  // namespace kugi::cli
