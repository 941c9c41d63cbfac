#include <array>
#include <charconv>
#include <cmath>

#include "python/core/bindings.hpp"

namespace kugi::python {
namespace {

using namespace nb::literals;
using enum AtCtrlC;

// 1.1 * 3 is 3.3000000000000003 to Python. A file would have had 3.3, and only short decimals count exactly.
double as_typed(double value) {
  constexpr int short_decimal = 12;                                     // digits
  constexpr double noise = 4 * std::numeric_limits<double>::epsilon();  // of a few operations
  if (!std::isfinite(value) || value == std::floor(value)) return value;
  std::array<char, 32> text{};
  const char* const end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::general, short_decimal).ptr;
  double typed = value;
  std::from_chars(text.data(), end, typed);
  return std::abs(typed - value) <= noise * std::abs(value) ? typed : value;
}

template <class Value>
std::vector<Value> list_in(nb::handle model, const char* name) {
  return nb::cast<std::vector<Value>>(model.attr(name));
}

// From a kugi._models.LinearModel.
LinearModel linear_model_in(nb::handle given) {
  LinearModel model{.maximise = nb::cast<bool>(given.attr("maximise")),
                    .constant = as_typed(nb::cast<double>(given.attr("constant")))};
  const auto costs = list_in<double>(given, "costs");
  const auto lower = list_in<double>(given, "lower");
  const auto upper = list_in<double>(given, "upper");
  const auto integer = list_in<bool>(given, "integer");
  for (std::string& name : list_in<std::string>(given, "names")) {
    const std::size_t at = model.variables.size();
    model.variables.push_back({std::move(name),
                               {as_typed(costs.at(at))},
                               as_typed(lower.at(at)),
                               as_typed(upper.at(at)),
                               integer.at(at)});
  }
  const auto starts = list_in<std::size_t>(given, "row_starts");
  const auto columns = list_in<int>(given, "columns");
  const auto coefficients = list_in<double>(given, "coefficients");
  const auto row_lower = list_in<double>(given, "row_lower");
  const auto row_upper = list_in<double>(given, "row_upper");
  for (std::string& name : list_in<std::string>(given, "row_names")) {
    const std::size_t row = model.constraints.size();
    model.constraints.push_back(
        {std::move(name), {}, as_typed(row_lower.at(row)), as_typed(row_upper.at(row))});
    for (std::size_t at = starts.at(row); at < starts.at(row + 1); ++at) {
      model.constraints.back().terms.emplace_back(columns.at(at), as_typed(coefficients.at(at)));
    }
  }
  return model;
}

Problem build_problem(nb::handle given, const FileSettings& files) {
  const LinearModel model = linear_model_in(given);
  const nb::gil_scoped_release released;
  return Problem::build(model, files);
}

Problem read_problem(const std::string& name, const FileSettings& files, const Call& call) {
  return without_gil(call, raises, [&] { return Problem::read(name, files, call.settings); });
}

std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::bytes bytes_in_file(const nb::bytes& path, const Call& call) {
  const std::string bytes =
      without_gil(call, raises, [&call, name = string_of(path)] { return read_file(name, call.settings); });
  return nb::bytes(bytes.data(), bytes.size());
}

Plan plan_in_file(const Problem& problem, const nb::bytes& path, bool is_partial, const Call& call) {
  return without_gil(call, raises, [&, name = string_of(path)] {
    return is_partial ? problem.read_partial_plan(name, call.settings)
                      : problem.read_plan(name, call.settings);
  });
}

Printed result_of(const Problem& problem, const Call& call) {
  return without_gil(call, returns_best, [&] {
    const Result result = problem.solve(call.settings);
    return Printed(result.to_json(), result.to_text());
  });
}

Printed evaluation_of(const Problem& problem, const Plan& plan, bool is_partial, const Call& call) {
  return without_gil(call, returns_best, [&] {
    const Evaluation evaluation =
        is_partial ? problem.complete(plan, call.settings) : problem.evaluate(plan, call.settings);
    return Printed(evaluation.to_json(plan, problem.format()), evaluation.to_text(plan));
  });
}

std::string converted(const Problem& problem, const std::string& syntax,
                      const std::optional<std::string>& model, const Call& call) {
  return without_gil(call, raises, [&] { return problem.convert(syntax, model, call.settings).text; });
}

std::optional<Prices> prices_of(const Problem& problem, const Plan& plan, const Call& call) {
  return without_gil(call, returns_best, [&] { return problem.prices(plan, call.settings); });
}

// As JSON, as text, and as a page.
std::pair<Printed, std::string> comparison_of(const Problem& problem,
                                              const std::vector<std::pair<std::string, Plan>>& plans,
                                              const std::vector<std::string>& budgets,
                                              const std::string& title, const Call& call) {
  ComparisonSettings wanted{plans};
  for (const std::string& text : budgets) {
    FileSettings parsed;
    parsed.set("budget", text);
    wanted.budgets.push_back(parsed.budget.value());
  }
  return without_gil(call, returns_best, [&] {
    const Comparison comparison = problem.compare(wanted, call.settings);
    return std::pair(Printed(comparison.to_json(), comparison.to_text()), comparison.to_html(title));
  });
}

}  // namespace

void bind_problem(nb::module_& module) {
  nb::class_<Prices>(module, "Prices")
      .def_ro("duals", &Prices::duals)
      .def_ro("reduced_costs", &Prices::reduced_costs);
  nb::class_<Problem>(module, "Problem")
      .def_static("read", read_problem, "name"_a, "files"_a, "call"_a)
      .def_static("build", build_problem, "model"_a, "files"_a)
      .def("format", &Problem::format)
      .def("methods", &Problem::methods)
      .def("plan_kind", &Problem::plan_kind)
      .def("variable_names", &Problem::variable_names)
      .def("read_plan", plan_in_file, "path"_a, "is_partial"_a, "call"_a)
      .def("violation", &Problem::violation, "plan"_a)
      .def("solve", result_of, "call"_a)
      .def("evaluate", evaluation_of, "plan"_a, "is_partial"_a, "call"_a)
      .def("convert", converted, "syntax"_a, "model"_a.none(), "call"_a)
      .def("compare", comparison_of, "plans"_a, "budgets"_a, "title"_a, "call"_a)
      .def("prices", prices_of, "plan"_a, "call"_a);
  module.def("read_file", bytes_in_file, "path"_a, "call"_a);
  module.def("generate", generate_instance, "format"_a, "parameters"_a, "seed"_a,
             nb::call_guard<nb::gil_scoped_release>());
  module.def("generator_options", [] {
    std::vector<std::string> names;
    for (const Option& option : generator_options()) names.push_back(option.name);
    return names;
  });
}

}  // namespace kugi::python
