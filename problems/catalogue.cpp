// The one table that says which uncertainty, criterion and family get which code.
#include "problems/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "kugi/error.hpp"
#include "problems/criteria/budget/budgeted.hpp"
#include "problems/criteria/cvar/cvar.hpp"
#include "problems/criteria/expected/expected.hpp"
#include "problems/criteria/regret/regret.hpp"
#include "problems/criteria/relative_regret/relative_regret.hpp"
#include "problems/criteria/uncertain_rows/robust_plans.hpp"
#include "problems/families/assignment/assignment.hpp"
#include "problems/families/cover/cover.hpp"
#include "problems/families/generalised_assignment/generalised_assignment.hpp"
#include "problems/families/knapsack/knapsack.hpp"
#include "problems/families/matching/matching.hpp"
#include "problems/families/model/model_family.hpp"
#include "problems/families/names.hpp"
#include "problems/families/path/path.hpp"
#include "problems/families/selection/selection.hpp"
#include "problems/families/side_rows/side_rows.hpp"
#include "problems/families/spanning_tree/spanning_tree.hpp"
#include "problems/families/tour/tour.hpp"
#include "problems/tailored/robust_knapsack/robust_knapsack.hpp"
#include "problems/tailored/tailored.hpp"

namespace kugi {
namespace {

struct CatalogueLine {
  CriterionListing criterion;
  bool (*fits)(const Family&);  ///< Null for any family.
  std::unique_ptr<Criterion> (*pose)(Instance);
};

template <class Kind>
bool is(const Family& family) {
  return dynamic_cast<const Kind*>(&family) != nullptr;
}

template <class Kind>
bool has_base(const Family& family) {
  return is<Kind>(WithSideRows::base_of(family));
}

bool has_few_rows(const Family& family) { return is<Selections>(family) || is<MultiKnapsack>(family); }

// Much of auto needs a binary family, so a 0-1 model gains even with no tailoring.
bool is_binary(const Family& family) { return family.is_binary(); }

template <auto pose, auto... tailoring>
std::unique_ptr<Criterion> by(Instance instance) {
  return pose(std::move(instance), {tailoring()...});
}

// The first line that fits is taken, so an uncertainty's first criterion is its default.
constexpr auto catalogue = std::to_array<CatalogueLine>({
    {nominal::listing, is<Tours>, by<nominal::pose, shortest_tour>},
    {nominal::listing, uncertain_rows::is_robust_knapsack, pose_robust_knapsack},
    {nominal::listing, nullptr, by<nominal::pose>},

    {scenario::worst_case, is<Knapsack>, by<scenario::pose_worst_case, maxmin_knapsack>},
    {scenario::worst_case, is<Assignment>, by<scenario::pose_worst_case, minmax_assignment>},
    {scenario::worst_case, has_few_rows, by<scenario::pose_worst_case, dense_scenarios>},
    {scenario::worst_case, is_binary, by<scenario::pose_worst_case>},
    {scenario::worst_case, nullptr, by<scenario::pose_worst_case>},

    {scenario::worst_regret, is<Knapsack>, by<scenario::pose_regret, maxmin_knapsack>},
    {scenario::worst_regret, is<Assignment>, by<scenario::pose_regret, minmax_assignment>},
    {scenario::worst_regret, has_few_rows, by<scenario::pose_regret, dense_scenarios>},
    {scenario::worst_regret, is_binary, by<scenario::pose_regret>},
    {scenario::worst_regret, nullptr, by<scenario::pose_regret>},

    {relative_regret::listing, is_binary, relative_regret::pose},
    {relative_regret::listing, nullptr, relative_regret::pose},

    {expected::listing, is_binary, expected::pose},
    {expected::listing, nullptr, expected::pose},

    {cvar::listing, is_binary, cvar::pose},
    {cvar::listing, nullptr, cvar::pose},

    {regret::listing, is<Selections>, by<regret::pose, selection_regret>},
    {regret::listing, is<Knapsack>, by<regret::pose, knapsack_regret>},
    {regret::listing, has_base<Cover>, by<regret::pose, cover_regret>},
    {regret::listing, has_base<GeneralisedAssignment>, by<regret::pose, generalised_assignment_regret>},
    {regret::listing, has_base<Matchings>, by<regret::pose, matching_regret>},
    {regret::listing, is<Tours>, by<regret::pose, tour_regret>},
    {regret::listing, is<SpanningTrees>, by<regret::pose, spanning_tree_regret>},
    {regret::listing, is<Paths>, by<regret::pose, path_regret>},
    {regret::listing, is_binary, by<regret::pose>},
    {regret::listing, nullptr, by<regret::pose>},

    {budgeted::listing, nullptr, budgeted::pose},
});

// The first line for any of the families. Its family is returned in `chosen`.
const CatalogueLine* line_for(Uncertainty uncertainty, std::string_view criterion,
                              std::span<const std::shared_ptr<const Family>> families,
                              std::shared_ptr<const Family>& chosen) {
  for (const CatalogueLine& line : catalogue) {
    if (line.criterion.uncertainty != uncertainty || line.criterion.name != criterion) continue;
    for (const std::shared_ptr<const Family>& family : families) {
      chosen = family;
      if (line.fits == nullptr || line.fits(*family)) return &line;
    }
  }
  return nullptr;
}

// A model that is recognised goes to its family, if a line is meant for that.
void pose_as_recognised(const Recognition& recognition, std::string_view criterion, LoadedInstance& loaded) {
  const Instance& given = loaded.criterion->instance();
  Instance instance{.uncertainty = given.uncertainty,
                    .scale = given.scale,
                    .headings = given.headings,
                    .probabilities = given.probabilities,
                    .parameters = given.parameters};
  const CatalogueLine* line = line_for(given.uncertainty, criterion, recognition.families, instance.family);
  if (line->fits == nullptr) return;
  for (const std::vector<double>& costs : given.costs) {
    instance.costs.push_back(recognition.costs_by_variable(costs));
    instance.constants.push_back(given.constant(0) + recognition.fixed.cost(costs));
  }
  // The cost of taking an item is a profit of leaving it out.
  if (recognition.is_complemented && given.uncertainty == Uncertainty::intervals) {
    std::ranges::reverse(instance.costs);
    instance.scale.sign = -instance.scale.sign;
  }
  loaded.as_recognised = line->pose(std::move(instance));
  loaded.recognition = &recognition;
}

// Such as "needs listed scenarios, which this lp instance does not have".
std::string lack_of(Uncertainty uncertainty, std::string_view format) {
  return fmt::format("needs {}, which this {} does not have",
                     uncertainty == Uncertainty::intervals ? "interval costs" : "listed scenarios",
                     format == "model" ? "model" : fmt::format("{} instance", format));
}

// A parameter says which criterion is meant, if no name does.
CriterionListing criterion_for(std::string_view format, const Instance& instance, std::string_view name) {
  check_criterion(name);
  for (const auto& [parameter, is_given] : {std::pair("budget", instance.parameters.budget.has_value()),
                                            {"tail", instance.parameters.tail.has_value()}}) {
    if (!is_given) continue;
    const std::string_view option = parameter;
    const CriterionListing& owner = std::ranges::find_if(catalogue, [option](const CatalogueLine& line) {
                                      return line.criterion.parameter == option;
                                    })->criterion;
    if (owner.uncertainty != instance.uncertainty) {
      throw InputError(fmt::format("--{} {}", option, lack_of(owner.uncertainty, format)));
    }
    if (!name.empty() && name != owner.name) {
      throw InputError(fmt::format("--{} goes with --criterion {}, not {}", option, owner.name, name));
    }
    name = owner.name;
  }
  for (const CriterionListing& criterion : criteria_for(instance.uncertainty)) {
    if (name.empty() || criterion.name == name) return criterion;
  }
  throw InputError(fmt::format("that --criterion {}", lack_of(Uncertainty::scenarios, format)));
}

}  // namespace

std::vector<CriterionListing> criteria_for(Uncertainty uncertainty) {
  std::vector<CriterionListing> criteria;
  for (const CatalogueLine& line : catalogue) {
    if (line.criterion.uncertainty == uncertainty &&
        std::ranges::count(criteria, line.criterion.name, &CriterionListing::name) == 0) {
      criteria.push_back(line.criterion);
    }
  }
  return criteria;
}

std::vector<std::string> criterion_names() {
  std::vector<std::string> names;
  for (const CatalogueLine& line : catalogue) {
    const std::string_view name = line.criterion.name;
    if (!name.empty() && std::ranges::count(names, name) == 0) names.emplace_back(name);
  }
  return names;
}

std::string_view measure_of(std::string_view criterion) {
  const auto* const line =
      std::ranges::find(catalogue, criterion, [](const CatalogueLine& each) { return each.criterion.name; });
  return (line != catalogue.end() ? line->criterion : nominal::listing).measure;
}

void check_criterion(std::string_view name) {
  const std::vector<std::string> names = criterion_names();
  if (name.empty() || std::ranges::count(names, name) > 0) return;
  throw InputError(fmt::format("--criterion must be one of {}, not {}{}", fmt::join(names, ", "), quote(name),
                               hint(name, names)));
}

LoadedInstance pose(std::string_view format, Instance instance, std::string_view criterion) {
  criterion = criterion_for(format, instance, criterion).name;
  std::shared_ptr<const Family> family;
  const CatalogueLine* line = line_for(instance.uncertainty, criterion, {&instance.family, 1}, family);
  LoadedInstance loaded{format, line->pose(std::move(instance))};
  loaded.criterion_name = criterion;
  if (const auto* model = dynamic_cast<const ModelFamily*>(family.get());
      model != nullptr && model->recognition()) {
    pose_as_recognised(*model->recognition(), criterion, loaded);
  }
  return loaded;
}

}  // namespace kugi
