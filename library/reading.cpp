#include "library/reading.hpp"

#include <fmt/core.h>

#include "io/json/json.hpp"
#include "io/tables/workbook.hpp"
#include "io/text/code_page.hpp"
#include "io/text/file_bytes.hpp"
#include "library/settings.hpp"
#include "problems/families/plan.hpp"

namespace kugi::library {
namespace {

// The first entry with which the plan is no part of any, if there is one.
std::optional<int> line_of_fault(const PlanInFile& read, const Family& family) {
  const auto is_sound = [&](int line) {
    const auto count = std::ranges::upper_bound(read.lines, line) - read.lines.begin();
    Plan start = read.plan;
    const auto shorten = [count](auto&... lists) { (lists.resize(lists.empty() ? 0 : count), ...); };
    shorten(start.indices, start.values, start.edges);
    try {
      std::ignore = family.fixings(start);
    } catch (const InputError&) {
      return false;
    }
    return true;
  };
  const auto fault = std::ranges::partition_point(read.lines, is_sound);
  return fault != read.lines.end() ? std::optional(*fault) : std::nullopt;
}

}  // namespace

Reading::Reading(const Settings& settings) : run_(limits_of(settings), settings.listeners) {}

std::function<void()> Reading::checkpoint(const std::string& name) {
  return [this, name] {
    // A file that reads in a moment is read whatever the limit, so that its faults are reported.
    constexpr double moment = 0.08;
    if (run_.poll() <= moment || !run_.stopped()) return;
    throw Stopped(fmt::format("{}: {} while it was being read", name,
                              run_.stop() == Stop::cancelled ? "interrupted" : "time ran out"));
  };
}

TextFile Reading::load(const std::string& path, const std::vector<std::string_view>& headings,
                       const FileSettings& files) {
  const std::string name = path == "-" ? "standard input" : path;
  const auto held = files.contents.find(path);
  std::string bytes = held != files.contents.end() ? held->second : read_bytes(path, checkpoint(name));
  if (is_workbook(bytes)) {
    has_read_workbook_ = true;
    return read_workbook(name, bytes, {files.sheet, headings}, checkpoint(name));
  }
  TextFile file = TextFile::decode(name, std::move(bytes));
  file.checkpoint = checkpoint(name);
  return file;
}

ReadOptions Reading::options_of(const FileSettings& files) {
  check(files);
  ReadOptions options{files.format,
                      files.criterion,
                      {},
                      {},
                      {files.graph, files.from, files.to, files.undirected},
                      {files.budget, files.tail}};
  if (!files.intervals.empty()) options.intervals = load(files.intervals, {"variable"}, files);
  if (!files.scenarios.empty()) options.scenarios = load(files.scenarios, {"variable", "scenario"}, files);
  if (!files.coefficients.empty()) {
    // One workbook may hold both tables. A sheet's name is then for the costs.
    FileSettings own{.contents = files.contents};
    if (!has_read_workbook_) own.sheet = files.sheet;
    options.coefficients = load(files.coefficients, {"row", "constraint"}, own);
  } else if (files.row_budget) {
    throw InputError("--row-budget needs --coefficients, the table of those that are uncertain");
  }
  options.row_budget = files.row_budget;
  if (!files.sheet.empty() && !has_read_workbook_) {
    throw InputError("--sheet needs a table of estimates or of edges that is in an .xlsx workbook");
  }
  return options;
}

Plan Reading::plan(const std::string& path, const Family& family, bool is_partial) {
  const Plan::Kind kind = family.plan_kind();
  TextFile file = load(path, {plan_heading(kind)});
  if (kind == Plan::Kind::values && !file.legacy_bytes.empty()) {
    const std::vector<std::string> names = variable_names(family);
    file = in_best_code_page(file, plan_heading(kind), NameIndex(names));
  }
  PlanInFile read = plan_in(file, kind);
  try {
    std::ignore = is_partial ? family.fixings(read.plan) : family.interpret(read.plan).nonzeros();
  } catch (const InputError& error) {
    const std::size_t key = file.text.find(name_of(kind));
    throw InputError(file.name,
                     line_of_fault(read, family).value_or(file.line_at(key == std::string::npos ? 0 : key)),
                     error.what());
  }
  return std::move(read.plan);
}

}  // namespace kugi::library
