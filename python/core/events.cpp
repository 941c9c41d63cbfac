#include <ostream>
#include <streambuf>

#include "python/core/bindings.hpp"

namespace kugi::python {
namespace {

using namespace nb::literals;
using Handlers = std::map<std::string, nb::object>;

/// An event that has no handler takes no GIL. Each gets copies, which it may keep.
class PythonListener final : public Listener {
 public:
  PythonListener(Handlers handlers, bool wants_details)
      : handlers_(std::move(handlers)), wants_details_(wants_details) {}

  [[nodiscard]] bool wants_details() const override { return wants_details_; }
  void on_start(std::string_view format, std::string_view method) override {
    tell("on_start", format, method);
  }
  void on_node(const NodeEvent& node) override { tell("on_node", node); }
  void on_solution(const Progress& progress, const Plan& plan, std::string_view source) override {
    tell("on_solution", progress, plan, source);
  }
  void on_bound(const Progress& progress) override { tell("on_bound", progress); }
  void on_iteration(const Progress& progress, const Iteration& iteration) override {
    tell("on_iteration", progress, iteration);
  }
  void on_tick(const Progress& progress) override { tell("on_tick", progress); }

 private:
  void tell(const char* event, const auto&... arguments) const {
    const auto handler = handlers_.find(event);
    if (handler == handlers_.end()) return;
    const nb::gil_scoped_acquire held;
    handler->second(nb::cast(arguments, nb::rv_policy::copy)...);
  }

  Handlers handlers_;
  bool wants_details_;
};

/// One of the library's recorders, which writes through a Python function.
class Recording final : private std::streambuf {
 public:
  using Maker = std::unique_ptr<Listener> (*)(std::ostream&);

  Recording(Maker make, nb::object write) : write_(std::move(write)), recorder_(make(stream_)) {
    stream_.exceptions(std::ios::badbit);  // or it would swallow what the function raises
  }
  [[nodiscard]] Listener* recorder() const { return recorder_.get(); }

 private:
  int overflow(int character) override {
    if (character != traits_type::eof()) xsputn(std::string(1, static_cast<char>(character)).data(), 1);
    return traits_type::not_eof(character);
  }
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    const nb::gil_scoped_acquire held;
    write_(nb::bytes(text, size));
    return size;
  }

  nb::object write_;
  std::ostream stream_{this};
  std::unique_ptr<Listener> recorder_;
};

void add_recorder(Call& call, const std::string& kind, nb::object write) {
  const std::map<std::string, Recording::Maker> makers{
      {"progress", progress_to}, {"trace", trace_to},    {"narration", narration_to}, {"dot", tree_dot_to},
      {"svg", tree_svg_to},      {"tikz", tree_tikz_to}, {"page", tree_page_to}};
  const auto recording = std::make_shared<Recording>(makers.at(kind), std::move(write));
  call.add({recording, recording->recorder()});
}

void bind_nodes(nb::module_& module) {
  nb::class_<Decision>(module, "Decision", "A new bound on one variable.")
      .def_static("at_most", Decision::at_most, "variable"_a, "value"_a)
      .def_static("at_least", Decision::at_least, "variable"_a, "value"_a)
      .def_static("fix", Decision::fix, "variable"_a, "one"_a, "Sets a 0-1 variable.")
      .def_ro("variable", &Decision::variable)
      .def_ro("value", &Decision::value)
      .def_ro("fixes", &Decision::fixes, "The variable is left with just `value`.")
      .def_prop_ro("is_up", &Decision::is_up, "Whether it is a lower bound, as fixing at 1 is.")
      .def_prop_ro("lower", &Decision::lower)
      .def_prop_ro("upper", &Decision::upper);
  nb::class_<NamedDecision>(module, "NamedDecision", "A decision, with the name of its variable.")
      .def_ro("name", &NamedDecision::name)
      .def_ro("decision", &NamedDecision::decision);
  nb::enum_<Fate>(module, "Fate", "How a node ended.")
      .value("branched", Fate::branched)
      .value("pruned", Fate::pruned)
      .value("infeasible", Fate::infeasible)
      .value("settled", Fate::settled);
  nb::class_<Step>(module, "Step", "A step of an algorithm within a node. Its wording may change.")
      .def_ro("text", &Step::text)
      .def_ro("table", &Step::table, "By row, the headings first.");
  nb::class_<NodeEvent>(module, "NodeEvent", "A node that has been dealt with. It comes before its children.")
      .def_ro("id", &NodeEvent::id)
      .def_ro("parent", &NodeEvent::parent, "-1 at a root.")
      .def_ro("search", &NodeEvent::search, "At a root: what its tree searches.")
      .def_ro("decision", &NodeEvent::decision)
      .def_ro("bound", &NodeEvent::bound)
      .def_ro("cutoff", &NodeEvent::cutoff, "What a solution had to beat, once the node was done.")
      .def_ro("improved", &NodeEvent::improved)
      .def_ro("visited", &NodeEvent::visited, "If not, its parent's bound was enough.")
      .def_ro("pegged", &NodeEvent::pegged)
      .def_ro("fate", &NodeEvent::fate)
      .def_ro("reason", &NodeEvent::reason, "Why it ended so, if the method has words of its own for that.")
      .def_ro("lp_solution", &NodeEvent::lp_solution, "Names and values, from the textbook method.")
      .def_ro("steps", &NodeEvent::steps, "Of the simplex method, or the Hungarian.");
}

}  // namespace

void bind_events(nb::module_& module) {
  bind_nodes(module);
  nb::class_<Progress>(module, "Progress",
                       "Where a solve stands. An objective or bound that is absent is infinite.")
      .def_ro("seconds", &Progress::seconds)
      .def_ro("nodes", &Progress::nodes)
      .def_ro("iterations", &Progress::iterations)
      .def_ro("objective", &Progress::objective)
      .def_ro("objective_exact", &Progress::objective_exact)
      .def_ro("bound", &Progress::bound)
      .def_prop_ro("gap", &Progress::gap);
  nb::class_<Iteration> iteration(module, "Iteration", "A round of an outer loop, such as iDS.");
  nb::class_<Iteration::Cut>(iteration, "Cut", "lower <= the sum of the terms <= upper")
      .def_ro("terms", &Iteration::Cut::terms)
      .def_ro("lower", &Iteration::Cut::lower)
      .def_ro("upper", &Iteration::Cut::upper);
  iteration.def_ro("objective", &Iteration::objective)
      .def_ro("cut", &Iteration::cut)
      .def_ro("core", &Iteration::core)
      .def_ro("plan", &Iteration::plan, "Of a regret: the round's solution.")
      .def_ro("rival", &Iteration::rival, "The solution that is best in the plan's worst scenario.")
      .def_ro("worst_scenario", &Iteration::worst_scenario, "Its costs, for the variables of those two.");

  module.def(
      "add_listener",
      [](Call& call, Handlers handlers, bool wants_details) {
        call.add(std::make_shared<PythonListener>(std::move(handlers), wants_details));
      },
      "call"_a, "handlers"_a, "wants_details"_a);
  module.def("add_recorder", add_recorder, "call"_a, "kind"_a, "write"_a);
}

}  // namespace kugi::python
