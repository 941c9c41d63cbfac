#include "python/core/bindings.hpp"

namespace kugi::python {
namespace {

using namespace nb::literals;

struct TypedOption : Option {
  std::string python_type;
};

template <class Value>
std::string python_type_of(const Option& option) {
  if constexpr (requires(Value value) { value.has_value(); }) {
    return python_type_of<typename Value::value_type>(option);
  }
  if (std::is_same_v<Value, bool>) return "bool";
  if (std::is_integral_v<Value>) return "int";
  if (std::is_floating_point_v<Value> || std::is_same_v<Value, UncertaintyBudget>) return "float | str";
  if (option.value.ends_with("...")) return "str | list[str]";
  return std::is_same_v<Value, std::string> && option.value != "NODE" ? "str" : "str | int";
}

#define KUGI_TYPED(type, ...) \
  typed.push_back({options[typed.size()], python_type_of<type>(options[typed.size()])});

std::vector<TypedOption> solve_options() {
  const std::vector<Option> options = Settings::options();
  std::vector<TypedOption> typed;
  KUGI_RUN_OPTIONS(KUGI_TYPED)
  KUGI_METHOD_OPTIONS(KUGI_TYPED)
  return typed;
}

std::vector<TypedOption> read_options() {
  const std::vector<Option> options = FileSettings::options();
  std::vector<TypedOption> typed;
  KUGI_FILE_OPTIONS(KUGI_TYPED)
  KUGI_MORE_FILE_OPTIONS(KUGI_TYPED)
  return typed;
}

void bind_plan(nb::module_& module) {
  using enum Plan::Kind;
  nb::enum_<Plan::Kind>(module, "PlanKind")
      .value("items", items)
      .value("assignment", assignment)
      .value("tour", tour)
      .value("values", values)
      .value("edges", edges);
  nb::class_<Plan>(module, "Plan")
      .def(nb::init<>())
      .def_rw("kind", &Plan::kind)
      .def_rw("indices", &Plan::indices)
      .def_rw("values", &Plan::values)
      .def_rw("edges", &Plan::edges);
  module.def("to_csv", to_csv, "plans"_a);
}

// The caller keeps `write` alive for as long as the call.
void keep_checkpoints(Call& call, nb::handle write, std::optional<double> interval) {
  Checkpointing& wanted = call.settings.checkpointing;
  wanted.interval = interval.value_or(wanted.interval);
  wanted.keep = [write](const Checkpoint& checkpoint) {
    const std::string text = checkpoint.to_json();
    const nb::gil_scoped_acquire held;
    write(text);
  };
}

}  // namespace

void bind_settings(nb::module_& module) {
  bind_plan(module);
  nb::class_<TypedOption>(module, "Option")
      .def_ro("name", &Option::name)
      .def_ro("value", &Option::value)
      .def_ro("help", &Option::help)
      .def_ro("default_value", &Option::default_value)
      .def_ro("choices", &Option::choices)
      .def_ro("python_type", &TypedOption::python_type);
  module.def("solve_options", solve_options);
  module.def("read_options", read_options);
  nb::class_<NameFinder>(module, "NameFinder")
      .def(nb::init<std::vector<std::string>>(), "names"_a)
      .def("find", &NameFinder::find, "typed"_a);
  module.def("hint", hint, "word"_a, "known"_a);

  nb::class_<Cancel>(module, "Cancel", "Ends the calls that were given it, with their best results.")
      .def(nb::init<>())
      .def(
          "set", [](Cancel& cancel) { cancel.is_set = true; },
          "It may be called from any thread, or from a listener.")
      .def("is_set", [](const Cancel& cancel) { return cancel.is_set.load(); });
  nb::class_<Call>(module, "Call")
      .def(nb::init<std::shared_ptr<Cancel>, bool>(), "cancel"_a, "on_main_thread"_a)
      .def(
          "set",
          [](Call& call, std::string_view name, std::string_view text) { call.settings.set(name, text); },
          "name"_a, "text"_a)
      .def(
          "start_from", [](Call& call, const Plan& plan) { call.settings.start = plan; }, "plan"_a)
      .def(
          "follow", [](Call& call, const Plan& plan) { call.settings.debug_solution = plan; }, "plan"_a)
      .def("keep_checkpoints", keep_checkpoints, "write"_a, "interval"_a.none())
      .def(
          "resume",
          [](Call& call, const nb::bytes& content, const std::string& name) {
            call.settings.checkpointing.resume = Checkpoint::parse({content.c_str(), content.size()}, name);
          },
          "content"_a, "name"_a)
      .def_prop_ro("time_limit", [](const Call& call) { return call.settings.time_limit; });
  nb::class_<FileSettings>(module, "FileSettings")
      .def(nb::init<>())
      .def("set", &FileSettings::set, "name"_a, "text"_a)
      .def(
          "hold",
          [](FileSettings& files, const std::string& name, const nb::bytes& content) {
            files.contents[name].assign(content.c_str(), content.size());
          },
          "name"_a, "content"_a);
}

}  // namespace kugi::python
