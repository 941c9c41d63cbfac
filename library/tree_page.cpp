// Fills in the page of library/page/, which the build turns into the constants of page_text.hpp.
#include <cmath>
#include <ostream>
#include <unordered_set>

#include "io/json/json.hpp"
#include "kugi/recorders.hpp"
#include "library/tree_picture.hpp"
#include "library/wording.hpp"
#include "page_text.hpp"
#include "problems/families/fractions.hpp"

namespace kugi {
namespace page_data {
namespace {

constexpr std::size_t most_values = 24;

// The first few, and how many are left out.
Json named_values(const std::vector<std::pair<std::string, double>>& all, std::string (*text_of)(double)) {
  std::vector<Json> entries;
  for (const auto& [name, value] : all) {
    if (entries.size() == most_values) break;
    entries.push_back({{"name", library::printable(name)}, {"value", value}, {"text", text_of(value)}});
  }
  return {{"entries", entries}, {"more", all.size() - entries.size()}};
}

// Of a model with two variables.
std::vector<Json> lines_of(const std::vector<LinearModel::Constraint>& constraints) {
  std::vector<Json> lines;
  for (const LinearModel::Constraint& constraint : constraints) {
    std::vector<double> normal(2);
    for (const auto& [place, coefficient] : constraint.terms) normal.at(place) += coefficient;
    lines.push_back({{"name", library::printable(constraint.name)},
                     {"normal", normal},
                     {"lower", constraint.lower},
                     {"upper", constraint.upper}});
  }
  return lines;
}

Json plane_of(const LinearModel& model, const std::vector<LinearModel::Constraint>& cuts) {
  std::vector<Json> variables;
  for (const LinearModel::Variable& variable : model.variables) {
    variables.push_back({{"name", library::printable(variable.name)},
                         {"cost", variable.costs.empty() ? 0 : variable.costs.front()},
                         {"lower", variable.lower},
                         {"upper", variable.upper},
                         {"integer", variable.integer}});
  }
  return {{"variables", variables}, {"rows", lines_of(model.constraints)}, {"cuts", lines_of(cuts)}};
}

void add_fractions(const NodeEvent& node, Json& data) {
  if (std::isfinite(node.bound)) data.add("boundText", fraction_text(node.bound));
  if (std::isfinite(node.cutoff)) data.add("cutoffText", fraction_text(node.cutoff));
  if (node.decision) {
    const Decision& decision = node.decision->decision;
    data.add("decision", {{"name", library::printable(node.decision->name)},
                          {"relation", library::relation_of(decision)},
                          {"value", decision.value}});
  }
}

// What only the teaching methods give.
void add_lesson(const NodeEvent& node, Json& data) {
  if (!node.lp_solution.empty()) {
    data.add("lp", named_values(library::lp_solution_for(node, most_values), fraction_text));
  }
  if (node.plane && node.plane->variables.size() == 2) data.add("plane", plane_of(*node.plane, node.cuts));
  if (node.steps.empty()) return;
  std::vector<Json> working;
  working.reserve(node.steps.size());
  for (const Step& step : node.steps) working.push_back({{"text", step.text}, {"table", step.table}});
  data.add("working", working);
}

}  // namespace
}  // namespace page_data

namespace {

// With no '<' left in it, nothing in the data can end its script element.
std::string inside_script(const std::string& json) {
  std::string safe;
  for (const char letter : json) safe += letter == '<' ? "\\u003c" : std::string{letter};
  return safe;
}

class PageWriter final : public Listener {
 public:
  explicit PageWriter(std::ostream& out) : out_(out) {}

  [[nodiscard]] bool wants_details() const override { return true; }

  void on_node(const NodeEvent& event) override {
    if (++nodes_ > most_nodes) return;
    in_fractions_ = in_fractions_ || !event.reason.empty();
    const NodeEvent node = library::tidied(event);
    Json data{{"node", node.id},
              {"parent", node.parent},
              {"label", node.decision ? library::to_words(*node.decision) : library::printable(node.search)},
              {"bound", node.bound},
              {"cutoff", node.cutoff},
              {"fate", library::name_of(node.fate)},
              {"improved", node.improved},
              {"pegged", node.pegged.size()},
              {"why", library::reason_for(node)}};
    if (node.decision) data.add("up", node.decision->decision.is_up());
    if (in_fractions_) page_data::add_fractions(node, data);
    page_data::add_lesson(node, data);
    add(data);
  }

  void on_solution(const Progress& progress, const Plan& plan, std::string_view /*source*/) override {
    add_other({{"incumbent", library::tidied(progress.objective)}, {"plan", library::to_words(plan)}});
  }
  void on_bound(const Progress& progress) override {
    add_other({{"proved", library::tidied(progress.bound)}});
  }

  void on_iteration(const Progress& progress, const Iteration& iteration) override {
    if (++rounds_ > most_rounds) return;
    Json round{{"round", progress.iterations}, {"objective", iteration.objective}};
    if (iteration.cut) round.add("cut", library::to_words(*iteration.cut));
    if (iteration.plan) round.add("chosen", library::to_words(*iteration.plan));
    if (iteration.rival) {
      round.add("rival", library::to_words(*iteration.rival));
      round.add("scenario", page_data::named_values(iteration.worst_scenario, library::short_number));
    }
    if (iteration.core) {
      round.add("core", iteration.core->size());
      std::vector<std::string> joined;
      for (const std::string& name : *iteration.core) {
        if (core_.insert(name).second) joined.push_back(name);
      }
      round.add("joined", joined);
    }
    add_other(round);
  }

  void on_finish(const Result& result) override {
    const Json summary{{"title", result.method + " on " + result.format},
                       {"ending", library::to_words(result)},
                       {"nodes", nodes_},
                       {"rounds", rounds_}};
    out_ << page::before_data << R"({"summary":)" << inside_script(summary.line()) << R"(,"steps":[)"
         << steps_ << "]}";
    for (const char* piece : page::after_data) out_ << piece;
    out_ << std::flush;
  }

 private:
  // With more, the page is slow to load and to draw.
  static constexpr std::int64_t most_nodes = 50'000;
  static constexpr std::int64_t most_rounds = 1000;

  void add(const Json& step) {
    if (!steps_.empty()) steps_ += ',';
    steps_ += inside_script(step.line());
  }
  void add_other(const Json& step) {
    if (nodes_ <= most_nodes) add(step);
  }

  std::ostream& out_;
  std::string steps_;
  std::unordered_set<std::string> core_;
  std::int64_t nodes_ = 0, rounds_ = 0;
  bool in_fractions_ = false;
};

}  // namespace

std::unique_ptr<Listener> tree_page_to(std::ostream& out) { return std::make_unique<PageWriter>(out); }

}  // namespace kugi
