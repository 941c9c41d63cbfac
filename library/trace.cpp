// docs/tracing.md describes the format. A field may be added, but none may change or go without a new
// version.
#include <ostream>

#include "kugi/recorders.hpp"
#include "library/json_values.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace {

using library::Json;
using library::json_number;

Json json_decision(const NamedDecision& step) {
  const Decision& decision = step.decision;
  return {{"variable", step.name},
          {"relation", decision.fixes     ? "="
                       : decision.is_up() ? ">="
                                          : "<="},
          {"value", json_number(decision.value)}};
}

Json json_progress(const char* event, const Progress& progress) {
  return {{"event", event},
          {"seconds", library::json_seconds(progress.seconds)},
          {"incumbent", json_number(progress.objective)},
          {"bound", json_number(progress.bound)}};
}

class TraceWriter final : public Listener {
 public:
  explicit TraceWriter(std::ostream& out) : out_(out) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_start(std::string_view format, std::string_view method) override {
    write({{"event", "start"}, {"version", 1}, {"format", format}, {"method", method}});
  }

  void on_node(const NodeEvent& node) override {
    Json pegged = Json::array();
    for (const NamedDecision& peg : node.pegged) pegged.push_back(json_decision(peg));
    Json line{{"event", "node"},
              {"id", node.id},
              {"parent", node.parent < 0 ? Json() : Json(node.parent)},
              {"decision", node.decision ? json_decision(*node.decision) : Json()},
              {"bound", json_number(node.bound)},
              {"cutoff", json_number(node.cutoff)},
              {"visited", node.visited},
              {"improved", node.improved},
              {"pegged", std::move(pegged)},
              {"fate", library::name_of(node.fate)}};
    if (node.parent < 0) line["search"] = node.search;
    write(line);
  }

  void on_solution(const Progress& progress, const Plan& plan, std::string_view source) override {
    Json line = json_progress("incumbent", progress);
    line["exact"] = progress.objective_exact;
    line["source"] = source;
    line["solution"] = library::json_plan(plan);
    write(line);
  }

  void on_bound(const Progress& progress) override { write(json_progress("bound", progress)); }

  void on_iteration(const Progress& progress, const Iteration& iteration) override {
    Json line = json_progress("iteration", progress);
    line["number"] = progress.iterations;
    line["objective"] = json_number(iteration.objective);
    line["cut"] = Json();
    if (const auto& cut = iteration.cut) {
      line["cut"] = {{"terms", library::json_object(cut->terms)},
                     {"lower", json_number(cut->lower)},
                     {"upper", json_number(cut->upper)}};
    }
    line["core"] = iteration.core ? Json(*iteration.core) : Json();
    write(line);
  }

  void on_tick(const Progress& /*progress*/) override { out_.flush(); }

  void on_finish(const Result& result) override {
    write({{"event", "finish"}, {"result", library::json_result(result)}});
    out_.flush();
  }

 private:
  void write(const Json& line) { out_ << library::json_line(line); }

  std::ostream& out_;
};

}  // namespace

std::unique_ptr<Listener> trace_to(std::ostream& out) { return std::make_unique<TraceWriter>(out); }

}  // namespace kugi
