#include "io/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "io/tables/coefficient_table.hpp"
#include "io/tables/cost_table.hpp"
#include "kugi/error.hpp"
#include "problems/criteria/uncertain_rows/robust_plans.hpp"

namespace kugi {
namespace {

constexpr std::array all_formats{&mmr_kp_format,  &mmr_mkp_format, &mmr_scp_format,   &mmr_gap_format,
                                 &mmr_bip_format, &mmr_tsp_format, &maxmin_kp_format, &minmax_ap_format,
                                 &tsplib_format,  &mps_format,     &lp_format,        &edges_format};

}  // namespace

const Format& format_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Format* format : all_formats) {
    if (format->name == name) return *format;
    names.emplace_back(format->name);
  }
  throw InputError(fmt::format("unknown format {}: the formats are {}{}", quote(name), fmt::join(names, ", "),
                               hint(name, names)));
}

namespace {

struct Parsed {
  std::string_view format;
  Instance instance;
  std::optional<std::string> obstacle{};
};

// From a "# format: F" comment, or else from an extension such as ".mmr-kp".
const Format* declared_format(const TextFile& file) {
  const std::string_view text = file.text;
  for (std::size_t at = text.find('#'); at != std::string_view::npos;
       at = text.find('#', text.find('\n', at))) {
    const std::string comment = lower_case(trimmed(text.substr(at + 1, text.find('\n', at) - at - 1)));
    const std::size_t colon = comment.find(':');
    if (colon == std::string::npos || trimmed(std::string_view(comment).substr(0, colon)) != "format") {
      continue;
    }
    const std::string_view rest = trimmed(std::string_view(comment).substr(colon + 1));
    try {
      return &format_named(rest.substr(0, rest.find_first_of(" \t")));
    } catch (const InputError& error) {
      throw InputError(file.name, file.line_at(at), error.what());
    }
  }
  for (const Format* format : all_formats) {
    if (file.extension() == fmt::format(".{}", format->name)) return format;
  }
  for (const Format* format : all_formats) {
    if (format->recognises != nullptr && format->recognises(file)) return format;
  }
  return nullptr;
}

const Format* format_of(const TextFile& file, const ReadOptions& options) {
  const Format* named = options.format.empty() ? nullptr : &format_named(options.format);
  if (options.graph.kind.empty()) return named != nullptr ? named : declared_format(file);
  if (named == nullptr || named == &edges_format) return &edges_format;
  throw InputError(fmt::format("--graph needs a table of edges, not the format {}", named->name));
}

Parsed read_as(const Format& format, const NumberFile& numbers) {
  if (format.states_sense != (numbers.sense() != NumberFile::Sense::unstated)) {
    numbers.fail(format.states_sense ? 0 : -1, fmt::format("{} files start with {}", format.name,
                                                           format.states_sense ? "MIN or MAX" : "a number"));
  }
  NumberReader reader(numbers);
  Instance instance = format.read_numbers(reader);
  reader.finish();
  return {format.name, std::move(instance)};
}

// Reads the file as every format whose length it has. If it has none's, the nearest explains what is wrong.
Parsed detect_and_read(const NumberFile& numbers) {
  std::vector<std::pair<double, const Format*>> by_mismatch;
  for (const Format* format : all_formats) {
    if (format->read_numbers == nullptr ||
        format->states_sense != (numbers.sense() != NumberFile::Sense::unstated)) {
      continue;
    }
    const double expected = format->expected_numbers(numbers);
    by_mismatch.emplace_back(expected > 0 ? std::abs(std::log(expected / real(numbers.size()))) : infinity,
                             format);
  }
  std::ranges::stable_sort(by_mismatch, {}, [](const auto& each) { return each.first; });

  std::optional<Parsed> found;
  std::vector<std::string> faults;
  for (const auto& [mismatch, format] : by_mismatch) {
    if (mismatch > 0 && (found || !faults.empty())) break;
    std::optional<Parsed> reading;
    try {
      reading = read_as(*format, numbers);
    } catch (const InputError& error) {
      faults.push_back(fmt::format(
          "{} (read as {}{})", error.what(), format->name,
          mismatch > 0 && by_mismatch.size() > 1 ? ", the nearest fit; --format names another" : ""));
      continue;
    }
    if (found) {
      numbers.fail(0,
                   fmt::format("this reads as both {} and {}: choose with --format or a '# format:' comment",
                               found->format, format->name));
    }
    found = std::move(reading);
  }
  if (!found) throw InputError(fmt::format("{}", fmt::join(faults, "\n  or ")));
  return std::move(*found);
}

Instance instance_with_estimates(NamedModel model, const ReadOptions& options) {
  if (options.intervals && options.scenarios) throw InputError("give --intervals or --scenarios, not both");
  CostTable table;
  if (options.intervals) table = read_interval_table(*options.intervals, model);
  if (options.scenarios) table = read_scenario_table(*options.scenarios, model);
  if (!options.coefficients) return Instance::of_model(std::move(model), std::move(table));
  const uncertain_rows::Coefficients coefficients = read_coefficient_table(*options.coefficients, model);
  return uncertain_rows::robust_instance(std::move(model), std::move(table), coefficients,
                                         options.row_budget);
}

Parsed read_in(const Format* format, const TextFile& file, const ReadOptions& options) {
  if (format != nullptr && format->read_model != nullptr) {
    return {format->name, instance_with_estimates(format->read_model(file), options)};
  }
  if (options.intervals || options.scenarios) {
    throw InputError(file.name, 1,
                     "--intervals and --scenarios need an MPS or LP model, and this is neither");
  }
  if (options.coefficients) {
    throw InputError(file.name, 1, "--coefficients needs an MPS or LP model, and this is neither");
  }
  if (!options.graph.kind.empty()) {
    auto [instance, obstacle] = read_graph(file, options.graph);
    return {format->name, std::move(instance), std::move(obstacle)};
  }
  if (format != nullptr && format->read_text != nullptr) return {format->name, format->read_text(file)};
  const NumberFile numbers(file);
  if (numbers.size() == 0) numbers.fail(0, "the file holds no numbers");
  return format != nullptr ? read_as(*format, numbers) : detect_and_read(numbers);
}

}  // namespace

LoadedInstance read_instance(const TextFile& file, const ReadOptions& options) {
  check_criterion(options.criterion);
  options.graph.check();
  auto [format, instance, obstacle] = read_in(format_of(file, options), file, options);
  instance.parameters = options.parameters;
  try {
    LoadedInstance loaded = pose(format, std::move(instance), options.criterion);
    loaded.obstacle = std::move(obstacle);
    return loaded;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.name, error.what()));
  }
}

LoadedInstance with_estimates(std::string_view format, NamedModel model, const ReadOptions& options) {
  Instance instance = instance_with_estimates(std::move(model), options);
  instance.parameters = options.parameters;
  return pose(format, std::move(instance), options.criterion);
}

}  // namespace kugi
