#include "io/json/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/json/parse.hpp"
#include "io/text/number_reader.hpp"
#include "kugi/error.hpp"
#include "problems/families/plan.hpp"

namespace kugi {

nlohmann::json parse_json(const TextFile& file) {
  try {
    return nlohmann::json::parse(file.text, nullptr, true, true);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string message = error.what();
    throw InputError(file.name, file.line_at(error.byte - 1),
                     "not valid JSON: " + message.substr(message.find(": ") + 2));
  } catch (const nlohmann::json::exception& error) {
    throw InputError(file.name, 1, fmt::format("not valid JSON: {}", error.what()));
  }
}

namespace {

Plan plan_from_json(const TextFile& file, Plan::Kind kind) {
  constexpr double index_limit = 1e9;  // within an int
  const nlohmann::json document = parse_json(file);
  const std::string key(name_of(kind));
  const auto fault = [&](const std::string& cause) {
    const std::size_t at = file.text.find('"' + key + '"');
    return InputError(file.name, at == std::string::npos ? 1 : file.line_at(at), cause);
  };
  const nlohmann::json& solution = document.contains("solution") ? document["solution"] : document;
  if (!solution.is_array() && !solution.contains(key)) {
    throw fault(fmt::format("holds no \"{}\", which this instance's solutions have", key));
  }
  const nlohmann::json& list = solution.is_array() ? solution : solution[key];
  if (kind == Plan::Kind::values ? !list.is_object() : !list.is_array()) {
    throw fault(fmt::format("\"{}\" must be {}", key,
                            kind == Plan::Kind::values ? "an object of names and numbers" : "an array"));
  }
  Plan plan{kind};
  for (const auto& entry : list.items()) {
    if (kind == Plan::Kind::edges) {
      const nlohmann::json& ends = entry.value();
      const auto is_label = [](const nlohmann::json& end) { return end.is_string() || end.is_number(); };
      if (!ends.is_array() || ends.size() != 2 || !is_label(ends[0]) || !is_label(ends[1])) {
        throw fault(
            fmt::format(R"(entry {} of "edges" is not a pair of labels, such as ["A", "B"])", entry.key()));
      }
      const auto label = [](const nlohmann::json& end) {
        return end.is_string() ? end.get<std::string>() : end.dump();
      };
      plan.edges.emplace_back(label(ends[0]), label(ends[1]));
      continue;
    }
    if (entry.value().is_null() && kind == Plan::Kind::assignment) {
      plan.indices.push_back(-1);
      continue;
    }
    if (!entry.value().is_number()) {
      throw fault(fmt::format("entry {} of \"{}\" is not a number", quote(entry.key()), key));
    }
    const auto value = entry.value().get<double>();
    if (kind == Plan::Kind::values) {
      plan.values.emplace_back(entry.key(), value);
    } else if (value == std::floor(value) && std::abs(value) < index_limit) {
      plan.indices.push_back(static_cast<int>(value));
    } else {
      throw fault(fmt::format("{} in \"{}\" is not an index", value, key));
    }
  }
  return plan;
}

Plan plan_from_list(TextFile file, Plan::Kind kind) {
  if (kind == Plan::Kind::values) {
    throw InputError(
        file.name, 1,
        R"(expected JSON such as {"values": {"x": 1}}, or a table with the columns variable and value)");
  }
  if (kind == Plan::Kind::edges) throw InputError(file.name, 1, "no row has a column named 'from'");
  std::ranges::replace(file.text, ',', ' ');
  const NumberFile numbers(file);
  if (numbers.size() == 0) {
    numbers.fail(0, "the file holds no solution; write [] for one that chooses nothing");
  }
  if (numbers.sense() != NumberFile::Sense::unstated) numbers.fail(-1, "expected a list of indices");
  NumberReader reader(numbers);
  Plan plan{kind};
  while (size_of(plan.indices) < numbers.size()) plan.indices.push_back(reader.take_integer("index", 0));
  return plan;
}

}  // namespace

PlanInFile plan_in(const TextFile& file, Plan::Kind kind) {
  const std::string_view content = trimmed(file.text);
  const bool is_json = content.starts_with('{') || content.starts_with('[');
  if (is_json) return {plan_from_json(file, kind)};
  // A list has no heading, and its comments need not be good CSV.
  const bool may_be_table =
      kind == Plan::Kind::edges || kind == Plan::Kind::values ||
      (!content.starts_with('#') && lower_case(content).find(plan_heading(kind)) != std::string::npos);
  std::optional<PlanInFile> in_table = may_be_table ? read_plan_table(file, kind) : std::nullopt;
  return in_table ? std::move(*in_table) : PlanInFile{plan_from_list(file, kind)};
}

Json::Json(double value) {
  constexpr double largest_exact = 9e15;  // just below 2^53
  const bool is_integral = value == std::floor(value) && std::abs(value) < largest_exact;
  *this = is_integral ? Json(static_cast<std::int64_t>(value)) : real(value);
}

Json::Json(std::string_view text)
    : text_(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)) {}

Json::Json(std::initializer_list<Member> members) : text_("{}") {
  for (const auto& [name, value] : members) add(name, value);
}

Json::Json(const std::vector<std::pair<std::string, double>>& named) : text_("{}") {
  for (const auto& [name, value] : named) add(name, value);
}

Json Json::real(std::optional<double> value) {
  Json json;
  if (value) json.text_ = nlohmann::json(*value).dump();
  return json;
}

Json Json::seconds(std::optional<double> value) {
  return value ? real(std::round(*value * 1e6) / 1e6) : Json();
}

// Before the closing bracket.
void Json::insert(const std::string& element) {
  text_.insert(text_.size() - 1, text_.size() > 2 ? ',' + element : element);
}

}  // namespace kugi
