// A comparison as JSON. docs/criteria.md lists the fields, to which others may be added.
#include "kugi/comparison.hpp"

#include "io/json/json.hpp"

namespace kugi {
namespace {

Json json_criterion(const Comparison::Criterion& criterion, const Comparison& comparison) {
  return {{"name", criterion.name},
          {"budget", criterion.budget},
          {"tail", criterion.tail},
          {"maximised", criterion.maximised},
          {"status", criterion.status},
          {"bound", criterion.bound},
          {"stopped_by", criterion.stopped_by},
          {"plan", criterion.plan ? Json(comparison.plans[*criterion.plan].name) : Json()}};
}

Json json_candidate(const Comparison::Candidate& candidate, const Comparison& comparison) {
  Json figures(std::vector<std::pair<std::string, double>>{});
  for (std::size_t place = 0; place < candidate.figures.size(); ++place) {
    const auto [value, exact, is_best] = candidate.figures[place];
    figures.add(comparison.criteria[place].name, {{"value", value}, {"exact", exact}, {"best", is_best}});
  }
  return {{"name", candidate.name},
          {"given_as", candidate.given_as},
          {"figures", figures},
          {"solution", candidate.plan},
          {"outcomes", candidate.outcomes}};
}

Json json_list(const auto& members, auto to_json) {
  std::vector<Json> list;
  list.reserve(members.size());
  for (const auto& member : members) list.push_back(to_json(member));
  return list;
}

}  // namespace

std::string Comparison::to_json() const {
  const auto json_shared = [](const Variable& each) {
    return Json{{"variable", each.name}, {"integer", each.is_integer}, {"value", each.values.front()}};
  };
  const auto json_differing = [](const Variable& each) {
    return Json{{"variable", each.name}, {"integer", each.is_integer}, {"values", each.values}};
  };
  const auto json_rejected = [](const Rejected& each) {
    return Json{{"name", each.name}, {"violation", each.violation}};
  };
  const Json json{
      {"status", status},
      {"format", format},
      {"maximised", maximised},
      {"criteria", json_list(criteria, [this](const auto& each) { return json_criterion(each, *this); })},
      {"plans", json_list(plans, [this](const auto& each) { return json_candidate(each, *this); })},
      {"rejected", json_list(rejected, json_rejected)},
      {"shared", json_list(shared, json_shared)},
      {"differing", json_list(differing, json_differing)},
      {"sample_seed", sample_seed},
      {"scenario_names", sample_seed ? Json() : Json(scenario_names)},
      {"scenario_probabilities", scenario_probabilities.empty() ? Json() : Json(scenario_probabilities)},
      {"notes", notes},
      {"seconds", Json::seconds(seconds)}};
  return json.line();
}

}  // namespace kugi
