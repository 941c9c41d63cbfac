// docs/tracing.md describes the format. A field may be added, but none may change or go without a new
// version.
#include <ostream>

#include "io/json/json.hpp"
#include "kugi/recorders.hpp"
#include "library/wording.hpp"

namespace kugi {
namespace {

Json json_decision(const NamedDecision& step) {
  return {{"variable", step.name},
          {"relation", library::relation_of(step.decision)},
          {"value", step.decision.value}};
}

Json json_progress(const char* event, const Progress& progress) {
  return {{"event", event},
          {"seconds", Json::seconds(progress.seconds)},
          {"incumbent", progress.objective},
          {"bound", progress.bound}};
}

class TraceWriter final : public Listener {
 public:
  explicit TraceWriter(std::ostream& out) : out_(out) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_start(std::string_view format, std::string_view method) override {
    write({{"event", "start"}, {"version", 1}, {"format", format}, {"method", method}});
  }

  void on_node(const NodeEvent& node) override {
    std::vector<Json> pegged;
    for (const NamedDecision& peg : node.pegged) pegged.push_back(json_decision(peg));
    Json line{{"event", "node"},
              {"id", node.id},
              {"parent", node.parent < 0 ? Json() : Json(node.parent)},
              {"decision", node.decision ? json_decision(*node.decision) : Json()},
              {"bound", node.bound},
              {"cutoff", node.cutoff},
              {"visited", node.visited},
              {"improved", node.improved},
              {"pegged", pegged},
              {"fate", library::name_of(node.fate)}};
    if (node.parent < 0) line.add("search", node.search);
    if (!node.reason.empty()) line.add("reason", node.reason);
    if (!node.lp_solution.empty()) line.add("lp_solution", node.lp_solution);
    write(line);
  }

  void on_solution(const Progress& progress, const Plan& plan, std::string_view source) override {
    Json line = json_progress("incumbent", progress);
    line.add("exact", progress.objective_exact);
    line.add("source", source);
    line.add("solution", plan);
    write(line);
  }

  void on_bound(const Progress& progress) override { write(json_progress("bound", progress)); }

  void on_iteration(const Progress& progress, const Iteration& iteration) override {
    Json line = json_progress("iteration", progress);
    line.add("number", progress.iterations);
    line.add("objective", iteration.objective);
    const auto& cut = iteration.cut;
    line.add("cut", cut ? Json{{"terms", cut->terms}, {"lower", cut->lower}, {"upper", cut->upper}} : Json());
    line.add("core", iteration.core);
    if (iteration.plan) line.add("plan", iteration.plan);
    if (iteration.rival) {
      line.add("rival", iteration.rival);
      line.add("worst_scenario", iteration.worst_scenario);
    }
    write(line);
  }

  void on_tick(const Progress& /*progress*/) override { out_.flush(); }

  void on_finish(const Result& result) override {
    write({{"event", "finish"}, {"result", result}});
    out_.flush();
  }

 private:
  void write(const Json& line) { out_ << line.line(); }

  std::ostream& out_;
};

}  // namespace

std::unique_ptr<Listener> trace_to(std::ostream& out) { return std::make_unique<TraceWriter>(out); }

}  // namespace kugi
