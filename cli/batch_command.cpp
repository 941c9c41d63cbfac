#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <future>
#include <mutex>
#include <set>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/machine.hpp"
#include "cli/output.hpp"
#include "cli/task_list.hpp"

namespace kugi::cli {
namespace {

namespace fs = std::filesystem;

std::vector<BatchTask> shard_of(const std::vector<BatchTask>& tasks, const std::string& shard) {
  int index = 0, count = 0;
  char slash = 0;
  std::istringstream text(shard);
  if (!(text >> index >> slash >> count) || slash != '/' || !text.eof() || index < 1 || index > count) {
    throw InputError(fmt::format("--shard must be I/N with I from 1 to N, not {}", quote(shard)));
  }
  std::vector<BatchTask> own;
  for (std::size_t place = index - 1; place < tasks.size(); place += count) own.push_back(tasks[place]);
  return own;
}

Settings settings_of_each(Settings settings) {
  settings.started.reset();  // each instance has the time limit to itself
  settings.explanation = false;
  return settings;
}

class Batch {
 public:
  Batch(const Arguments& arguments, const Console& console)
      : arguments_(arguments),
        console_(console),
        jobs_(*arguments.integer("jobs")),
        settings_(settings_of_each(arguments.settings(console, std::max(1, available_cores() / jobs_)))),
        list_(arguments, settings_),
        output_(arguments.text("output")),
        tasks_(shard_of(list_.tasks, arguments.text("shard").value_or("1/1"))) {}

  int run() {
    const MemoryLimit memory_limit(arguments_.integer("memory-limit"), jobs_ * settings_.threads);
    open_output();
    // A job for which the system has no thread is deferred, and finds that the others did its work.
    std::vector<std::future<void>> helpers;
    for (int job = 1; job < jobs_; ++job) {
      helpers.push_back(std::async(std::launch::async | std::launch::deferred, [this] { work(); }));
    }
    work();
    for (std::future<void>& helper : helpers) helper.get();
    // Standard output stays pure CSV when the rows go there.
    (output_ ? console_.out : console_.err) << BatchRecord::summary(records_);
    return status_;
  }

 private:
  void work() try {
    for (std::size_t task = next_++; task < tasks_.size() && !console_.interrupted; task = next_++) {
      solve_task(tasks_[task]);
    }
  } catch (...) {
    next_ = tasks_.size();  // the other jobs stop too
    throw;
  }

  void open_output() {
    if (const auto folder = arguments_.text("solutions")) {
      std::error_code ignored;
      fs::create_directories(*folder, ignored);
      check_writable(*folder + "/result.json");
    }
    if (!output_) {
      if (arguments_.has("resume")) throw InputError("--resume needs the --output to resume");
      console_.out << BatchRecord::header();
      return;
    }
    check_writable(*output_, arguments_.input_paths());
    if (!arguments_.has("resume")) {
      back_up(*output_);
    } else if (fs::is_regular_file(*output_)) {
      keep_finished(BatchRecord::read(*output_));
    }
    std::string text = BatchRecord::header();
    for (const BatchRecord& record : records_) text += record.line;
    rows_.emplace(*output_).replace(text);
  }

  // A row that ended in an error is tried again: its file may have been mended.
  void keep_finished(std::vector<BatchRecord> earlier) {
    const auto key = [](const auto& row) { return std::pair(row.file, row.costs); };
    std::multiset<std::pair<std::string, std::string>> finished;
    for (BatchRecord& record : earlier) {
      if (record.status == "error" && std::ranges::find(tasks_, key(record), key) != tasks_.end()) continue;
      finished.insert(key(record));
      records_.push_back(std::move(record));
    }
    std::erase_if(tasks_, [&](const BatchTask& task) { return !finished.extract(key(task)).empty(); });
  }

  void solve_task(const BatchTask& task) {
    Settings settings = settings_;
    if (arguments_.has("stop-at-best") && task.best) settings.target = task.best;
    Result result{.status = "error",
                  .format = task.format.empty() ? list_.files.format : task.format,
                  .method = settings.method};
    std::string error;
    int status = exit_answered;
    try {
      result = solve_file(task.path, list_.files_of(task), settings);
    } catch (const std::exception& failure) {
      error = failure.what();
      status = status_after(failure);
    }
    if (const auto folder = arguments_.text("solutions"); folder && result.solution) {
      std::string name = fs::path(task.file).lexically_normal().relative_path().string();
      if (!task.costs.empty()) name += '+' + task.costs;
      std::ranges::replace(name, '/', '_');
      OutputFile(fmt::format("{}/{}.json", *folder, name)).replace(result.to_json());
    }
    // An interrupted solve is not a finished row, so that --resume does it again.
    if (result.stopped_by == "interrupt") return;
    BatchRecord record = BatchRecord::of(task, result, error);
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
      const auto shown = [](std::optional<double> value) {
        return value ? fmt::format("{:.15g}", *value) : "-";
      };
      console_.err << fmt::format("[{}/{}] {}: {} {}, bound {}, {:.2f} s {}\n", done_, tasks_.size(),
                                  record.file, record.status, shown(result.objective), shown(result.bound),
                                  result.seconds, record.verdict);
    }
    records_.push_back(std::move(record));
  }

  const Arguments& arguments_;
  const Console& console_;
  int jobs_;
  Settings settings_;
  TaskList list_;
  std::optional<std::string> output_;
  std::vector<BatchTask> tasks_;
  std::atomic<std::size_t> next_ = 0;

  std::mutex mutex_;  // guards what follows, and the console
  std::optional<OutputFile> rows_;
  std::vector<BatchRecord> records_;
  int done_ = 0;
  int status_ = exit_answered;
};

int run_batch(const Arguments& arguments, const Console& console) {
  if (!arguments.has("summary")) return Batch(arguments, console).run();
  std::vector<BatchRecord> records;
  for (const std::string& path : arguments.operands()) {
    std::ranges::move(BatchRecord::read(path), std::back_inserter(records));
  }
  console.out << BatchRecord::summary(records);
  return exit_answered;
}

}  // namespace

Command batch_command() {
  Options solving = solving_options();
  // A row has no place for these, and they would cost time.
  std::erase_if(solving,
                [](const Option& option) { return option.name == "explanation" || option.name == "plans"; });
  const Options own{
      {"output", "FILE", "The CSV of results, in place of standard output. An old file is kept as FILE.bak."},
      {"jobs", "N", "Instances at a time, sharing the cores.", "1", 1, most_threads},
      {"resume", "", "Keep the finished rows of --output, and skip their instances."},
      {"shard", "I/N", "Take every Nth instance, starting at the Ith; I is from 1 to N."},
      {"stop-at-best", "", "Use each row's 'best' as its --target."},
      {"solutions", "FOLDER", "Keep each instance's result there, as JSON."},
      {"summary", "", "Solve nothing: the files are earlier outputs, to be summarised together."},
      {"quiet", "", "Print no progress."}};
  return {run_batch,
          "kugi batch MANIFEST.csv|FILE... [options]",
          "  kugi batch data/examples.csv --time-limit 10 --output results.csv\n"
          "  kugi batch data/examples.csv --shard 2/4 --resume --output part2.csv\n"
          "  kugi batch --summary part*.csv\n",
          {FileSettings::options(), solving, own},
          1,
          SIZE_MAX};
}

}  // namespace kugi::cli
