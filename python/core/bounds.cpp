#include "python/core/bindings.hpp"

namespace kugi::python {
namespace {

using namespace nb::literals;

// The function takes the incumbent alone: Python has its own copy of the model.
OwnBound own_bound_of(const std::string& name, const std::string& idea, nb::handle function) {
  return {name, idea, [function](const LinearModel& /*model*/, double incumbent) {
            const nb::gil_scoped_acquire held;
            auto [bound, pegged] =
                nb::cast<std::pair<double, std::vector<std::pair<int, double>>>>(function(incumbent));
            return OwnBound::Claim{bound, std::move(pegged)};
          }};
}

BoundSurvey survey_of(const Problem& problem,
                      const std::vector<std::pair<std::pair<std::string, std::string>, nb::object>>& own,
                      std::optional<int> repeats, std::optional<double> best,
                      const std::optional<std::string>& search, const Call& call) {
  BoundSettings wanted{.best = best};
  wanted.repeats = repeats.value_or(wanted.repeats);
  for (const auto& [words, function] : own) {
    wanted.own.push_back(own_bound_of(words.first, words.second, function));
  }
  if (search) {
    Settings parsed;
    parsed.set("time-limit", *search);
    wanted.search_seconds = parsed.time_limit;
  }
  return without_gil(call, AtCtrlC::returns_best, [&] { return problem.bounds(call.settings, wanted); });
}

}  // namespace

void bind_bounds(nb::module_& module) {
  using Variable = LinearModel::Variable;
  using Constraint = LinearModel::Constraint;
  nb::class_<Variable>(module, "Variable")
      .def_ro("name", &Variable::name)
      .def_ro("costs", &Variable::costs)
      .def_ro("lower", &Variable::lower)
      .def_ro("upper", &Variable::upper)
      .def_ro("integer", &Variable::integer);
  nb::class_<Constraint>(module, "Constraint")
      .def_ro("name", &Constraint::name)
      .def_ro("terms", &Constraint::terms)
      .def_ro("lower", &Constraint::lower)
      .def_ro("upper", &Constraint::upper);
  nb::class_<LinearModel>(module, "LinearModel")
      .def_ro("maximise", &LinearModel::maximise)
      .def_ro("variables", &LinearModel::variables)
      .def_ro("constraints", &LinearModel::constraints)
      .def_ro("scenarios", &LinearModel::scenarios)
      .def_ro("criterion", &LinearModel::criterion)
      .def_ro("constant", &LinearModel::constant);
  nb::class_<BoundSurvey>(module, "BoundSurvey")
      .def("to_json", &BoundSurvey::to_json)
      .def("to_text", &BoundSurvey::to_text);
  nb::class_<BoundStudy>(module, "BoundStudy")
      .def(nb::init<>())
      .def(
          "add",
          [](BoundStudy& study, const std::string& name, const BoundSurvey& survey) {
            study.instances.push_back({name, survey});
          },
          "name"_a, "survey"_a)
      .def("to_json", &BoundStudy::to_json)
      .def("to_text", &BoundStudy::to_text)
      .def("to_csv", &BoundStudy::to_csv)
      .def("to_svg", &BoundStudy::to_svg);
  module.def(
      "model_of", [](const Problem& problem) { return problem.model(); }, "problem"_a);
  module.def("survey_bounds", survey_of, "problem"_a, "own"_a, "repeats"_a.none(), "best"_a.none(),
             "search"_a.none(), "call"_a);
}

}  // namespace kugi::python
