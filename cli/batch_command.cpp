#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <limits>
#include <mutex>
#include <set>
#include <sstream>

#include "cli/batch_record.hpp"
#include "cli/json.hpp"
#include "cli/output_file.hpp"
#include "cli/report.hpp"
#include "cli/shared_options.hpp"
#include "engine/parallel.hpp"
#include "kugi/error.hpp"

namespace kugi::cli {
namespace {

namespace fs = std::filesystem;

std::vector<Task> shard_of(const std::vector<Task>& tasks, const std::string& shard) {
  int index = 0;
  int count = 0;
  char slash = 0;
  std::istringstream text(shard);
  if (!(text >> index >> slash >> count) || slash != '/' || !text.eof() || index < 1 || index > count) {
    throw InputError(fmt::format("--shard must be I/N with I from 1 to N, not {}", quote(shard)));
  }
  std::vector<Task> own;
  for (int place = 0; place < size_of(tasks); ++place) {
    if (place % count == index - 1) own.push_back(tasks[place]);
  }
  return own;
}

class Batch {
 public:
  Batch(const Arguments& arguments, const Console& console)
      : arguments_(arguments),
        console_(console),
        jobs_(static_cast<int>(arguments.whole("jobs", 1, 1024).value_or(1))),
        options_(solve_options_from(arguments, jobs_)),
        read_options_(read_options_from(arguments)),
        limits_(limits_from(arguments, console)),
        output_(arguments.text("output")),
        tasks_(shard_of(list_tasks(arguments.operands(), limits_), arguments.text("shard").value_or("1/1"))) {
    options_.explains = false;
    // A table that the instances share may be a pipe, so it is read once.
    Run reading(limits_);
    if (const auto path = arguments.text("intervals")) read_options_.intervals = load_within(*path, reading);
    if (const auto path = arguments.text("scenarios")) read_options_.scenarios = load_within(*path, reading);
    for (Task& task : tasks_) {
      if (task.costs.empty()) {
        task.costs = arguments.text("intervals").value_or(arguments.text("scenarios").value_or(""));
      }
    }
  }

  int run() {
    const MemoryLimit memory_limit = memory_limit_from(arguments_, jobs_);
    open_output();
    std::atomic<int> next = 0;
    Run unlimited;
    Budget budget(unlimited);
    const auto work = [&](int /*job*/, Budget& /*own*/) {
      for (int task = next++; task < size_of(tasks_) && !console_.interrupted; task = next++) {
        solve_task(tasks_[task]);
      }
    };
    in_parallel(jobs_, budget, work, [&] { next = size_of(tasks_); });
    // Standard output stays pure CSV when the rows go there.
    (output_ ? console_.out : console_.err) << summarise(records_);
    return status_;
  }

 private:
  void open_output() {
    if (const auto folder = arguments_.text("solutions")) {
      std::error_code ignored;
      fs::create_directories(*folder, ignored);
      check_writable(*folder + "/result.json");
    }
    if (!output_) {
      if (arguments_.has("resume")) throw InputError("--resume needs the --output to resume");
      console_.out << Record::header();
      return;
    }
    check_writable(*output_, input_paths(arguments_));
    if (fs::is_regular_file(*output_)) {
      if (arguments_.has("resume")) {
        keep_finished(Record::load(*output_));
      } else {
        fs::copy_file(*output_, *output_ + ".bak", fs::copy_options::overwrite_existing);
      }
    }
    std::string text = Record::header();
    for (const Record& record : records_) text += record.line;
    rows_.emplace(*output_).replace(text);
  }

  // A row that ended in an error is tried again: its file may have been mended.
  void keep_finished(std::vector<Record> earlier) {
    const auto key = [](const auto& row) { return std::pair(row.file, row.costs); };
    std::multiset<std::pair<std::string, std::string>> finished;
    for (Record& record : earlier) {
      if (record.status == "error" && std::ranges::find(tasks_, key(record), key) != tasks_.end()) continue;
      finished.insert(key(record));
      records_.push_back(std::move(record));
    }
    std::erase_if(tasks_, [&](const Task& task) { return !finished.extract(key(task)).empty(); });
  }

  void solve_task(const Task& task) {
    Limits limits = limits_;
    if (arguments_.has("stop-at-best") && task.best) limits.target = task.best;
    const auto if_given = [](const std::string& path) {
      return path.empty() ? std::nullopt : std::optional(path);
    };
    const InstanceFiles files{task.path, if_given(task.intervals), if_given(task.scenarios)};
    ReadOptions read_options = read_options_;
    if (!task.format.empty()) read_options.format = task.format;
    Result result{.status = "error", .format = read_options.format, .method = options_.method};
    std::string error;
    int status = exit_answered;
    try {
      Run run(limits);
      result = solve_file(files, read_options, options_, run);
    } catch (const std::exception& failure) {
      error = failure.what();
      status = dynamic_cast<const InputError*>(&failure) != nullptr ? exit_bad_input : exit_failed;
    }
    if (const auto folder = arguments_.text("solutions"); folder && result.solution) {
      std::string name = fs::path(task.file).lexically_normal().relative_path().string();
      if (!task.costs.empty()) name += '+' + task.costs;
      std::ranges::replace(name, '/', '_');
      OutputFile(fmt::format("{}/{}.json", *folder, name)).replace(to_json(result));
    }
    // An interrupted solve is not a finished row, so that --resume does it again.
    if (result.stopped_by != "interrupt") record(Record::of(task, result, error), result, error, status);
  }

  void record(Record record, const Result& result, const std::string& error, int status) {
    const std::scoped_lock lock(mutex_);
    if (rows_) {
      rows_->append(record.line);
    } else {
      console_.out << record.line << std::flush;
    }
    ++done_;
    if (!error.empty()) {
      console_.err << "kugi: " << error << '\n';
      status_ = status;
    } else if (!arguments_.has("quiet")) {
      console_.err << fmt::format("[{}/{}] {}: {} {}, bound {}, {:.2f} s {}\n", done_, tasks_.size(),
                                  record.file, record.status, number_text(result.objective),
                                  number_text(result.bound), result.seconds, record.verdict);
    }
    records_.push_back(std::move(record));
  }

  const Arguments& arguments_;
  const Console& console_;
  int jobs_;
  SolveOptions options_;
  ReadOptions read_options_;
  Limits limits_;
  std::optional<std::string> output_;
  std::vector<Task> tasks_;

  std::mutex mutex_;
  std::optional<OutputFile> rows_;
  std::vector<Record> records_;
  int done_ = 0;
  int status_ = exit_answered;
};

}  // namespace

int batch_command(const Words& words, const Console& console) {
  static constexpr auto own_options = std::to_array<Option>({
      {"output", "FILE", "The CSV of results. Default: standard output. An old file is kept as FILE.bak."},
      {"jobs", "N", "Instances at a time, sharing the cores. Default: 1."},
      {"resume", nullptr, "Keep the finished rows of --output, and skip their instances."},
      {"shard", "I/N", "Take every Nth instance, starting at the Ith; I is from 1 to N."},
      {"stop-at-best", nullptr, "Use each row's 'best' as its --target."},
      {"solutions", "FOLDER", "Keep each instance's result there, as JSON."},
      {"summary", nullptr, "Solve nothing: the files are earlier outputs, to be summarised together."},
      {"quiet", nullptr, "Print no progress."},
  });
  const Usage usage{"kugi batch MANIFEST.csv|FILE... [options]",
                    "  kugi batch data/examples.csv --time-limit 10 --output results.csv\n"
                    "  kugi batch data/examples.csv --shard 2/4 --resume --output part2.csv\n"
                    "  kugi batch --summary part*.csv\n",
                    {reading_options(), resource_options(), solving_options(), own_options},
                    1,
                    std::numeric_limits<int>::max()};
  const std::optional<Arguments> arguments = Arguments::parse(words, usage, console);
  if (!arguments) return exit_answered;
  if (!arguments->has("summary")) return Batch(*arguments, console).run();

  std::vector<Record> records;
  for (const std::string& path : arguments->operands()) {
    for (Record& record : Record::load(path)) records.push_back(std::move(record));
  }
  console.out << summarise(records);
  return exit_answered;
}

}  // namespace kugi::cli
