// The public calls on files and problems, in terms of the layers below.
#include <fmt/core.h>

#include "io/format.hpp"
#include "io/models/portable_model.hpp"
#include "io/tables/batch_table.hpp"
#include "io/text/file_bytes.hpp"
#include "kugi/kugi.hpp"
#include "library/reading.hpp"
#include "library/settings.hpp"
#include "problems/bound_survey/bound_survey.hpp"
#include "problems/criteria/uncertain_rows/robust_plans.hpp"
#include "problems/families/plan.hpp"
#include "problems/questions/questions.hpp"
#include "problems/solve.hpp"

namespace kugi {
namespace {

using library::Reading;

// Of the plans in the settings. Each must be of the right shape, and feasible.
void check_plans(const Problem& problem, const Settings& settings) {
  for (const auto& [plan, role] :
       {std::pair(&settings.start, "start"), {&settings.debug_solution, "debug solution"}}) {
    if (const auto violation = *plan ? problem.violation(**plan) : std::nullopt) {
      throw InputError(fmt::format("the {} is infeasible: {}", role, *violation));
    }
  }
}

void check_kind(const Plan& plan, Plan::Kind kind) {
  if (plan.kind == kind) return;
  throw InputError(fmt::format("the plan is of the kind '{}', but this problem's are '{}'",
                               name_of(plan.kind), name_of(kind)));
}

}  // namespace

std::string read_file(const std::string& path, const Settings& settings) {
  return read_bytes(path, Reading(settings).checkpoint(path));
}

std::vector<BatchTask> list_tasks(const std::vector<std::string>& paths, const Settings& settings,
                                  const FileSettings& files) {
  std::vector<BatchTask> tasks;
  for (const std::string& path : paths) {
    Reading reading(settings);
    const std::string extension = TextFile{path}.extension();
    const bool is_table = extension == ".csv" || extension == ".xlsx" || path == "-";
    const TextFile file = is_table ? reading.load(path, {"file", "from"}, files) : TextFile{};
    const bool is_manifest = is_table && (files.graph.empty() || path == "-" || has_manifest_header(file));
    const auto listed = is_manifest ? read_manifest(file) : std::vector<BatchTask>{{path, path}};
    tasks.insert(tasks.end(), listed.begin(), listed.end());
  }
  return tasks;
}

Problem Problem::read(const std::string& path, const FileSettings& files, const Settings& settings) {
  Reading reading(settings);
  const TextFile file = reading.load(path, {"from"}, files);
  return Problem(std::make_shared<const LoadedInstance>(read_instance(file, reading.options_of(files))));
}

Problem Problem::parse(const std::string& text, const FileSettings& files) {
  Reading reading({});
  return Problem(std::make_shared<const LoadedInstance>(
      read_instance(TextFile::decode("text", text), reading.options_of(files))));
}

std::string Problem::format() const { return std::string(loaded_->format); }

std::vector<std::string> Problem::methods() const {
  const std::vector<std::string_view> names = loaded_->solver().methods();
  return {names.begin(), names.end()};
}

Plan::Kind Problem::plan_kind() const { return loaded_->family().plan_kind(); }

std::vector<std::string> Problem::variable_names() const {
  std::vector<std::string> names = kugi::variable_names(loaded_->family());
  names.resize(uncertain_rows::stated_variables(loaded_->family()));
  return names;
}

LinearModel Problem::model() const { return loaded_->stated(); }

Plan Problem::read_plan(const std::string& path, const Settings& settings) const {
  return Reading(settings).plan(path, loaded_->family(), false);
}

Plan Problem::read_partial_plan(const std::string& path, const Settings& settings) const {
  return Reading(settings).plan(path, loaded_->family(), true);
}

std::optional<std::string> Problem::violation(const Plan& plan) const {
  check_kind(plan, plan_kind());
  return loaded_->family().violation(loaded_->family().interpret(plan));
}

Result Problem::solve(const Settings& settings) const {
  Run run(library::limits_of(settings), settings.listeners);
  check_plans(*this, settings);
  if (settings.checkpointing.keep || settings.checkpointing.resume) return solve_with_checkpoints(settings);
  return kugi::solve(*loaded_, settings, run);
}

Evaluation Problem::evaluate(const Plan& plan, const Settings& settings) const {
  Run run(library::limits_of(settings));
  Budget budget(run);
  Evaluation evaluation{.violation = violation(plan)};
  const Solution solution = loaded_->family().interpret(plan);
  if (evaluation.violation) {
    evaluation.broken_row = uncertain_rows::broken_row(loaded_->family(), solution);
  } else {
    evaluation = loaded_->criterion->evaluate(solution, settings.threads, budget);
  }
  evaluation.criterion = loaded_->criterion_name;
  return evaluation;
}

Evaluation Problem::complete(const Plan& partial, const Settings& settings) const {
  check_kind(partial, plan_kind());
  Evaluation evaluation = kugi::complete(*loaded_, partial, settings, library::limits_of(settings));
  evaluation.criterion = loaded_->criterion_name;
  return evaluation;
}

std::optional<Prices> Problem::prices(const Plan& plan, const Settings& settings) const {
  Run run(library::limits_of(settings));
  check_kind(plan, plan_kind());
  Budget budget(run);
  return prices_at(*loaded_, loaded_->family().interpret(plan), budget);
}

BoundSurvey Problem::bounds(const Settings& settings, const BoundSettings& wanted) const {
  Run run(library::limits_of(settings));
  check_plans(*this, settings);
  return survey_bounds(*loaded_, wanted,
                       {.threads = settings.threads, .seed = settings.seed, .start = settings.start}, run);
}

ModelFile Problem::convert(const std::string& syntax, const std::optional<std::string>& model,
                           const Settings& settings) const {
  if (syntax != "mps" && syntax != "lp") throw InputError(quote(syntax) + " is neither mps nor lp");
  const std::vector<std::string_view> models = loaded_->criterion->models();
  if (model) library::require_one_of("model", {models.begin(), models.end()}, *model);
  Run run(library::limits_of(settings));
  Budget budget(run);
  NamedModel named =
      loaded_->family().in_user_terms(loaded_->criterion->to_model(model ? *model : models.front(), budget));
  if (run.stopped() || budget.exhausted()) throw Stopped("stopped before the model was complete");
  auto [text, notes] =
      to_portable_file(std::move(named), syntax == "lp" ? ModelSyntax::lp : ModelSyntax::mps);
  return {std::move(text), std::move(notes)};
}

Result solve_file(const std::string& path, const FileSettings& files, Settings settings,
                  const std::function<void(const Problem&, Settings&)>& prepare) {
  if (!settings.started) settings.started = std::chrono::steady_clock::now();
  Run run(library::limits_of(settings), settings.listeners);
  std::optional<Problem> prepared;
  try {
    const Problem problem = Problem::read(path, files, settings);
    if (prepare) prepare(problem, settings);
    prepared = problem;
  } catch (const std::bad_alloc&) {
    run.halt(Stop::memory_limit);
  } catch (const Stopped&) {
    run.poll();  // to learn which limit it was
  }
  if (prepared) return prepared->solve(settings);
  Result result = run_method(files.format, settings.method, run, [](Budget& /*budget*/) {});
  for (Listener* listener : settings.listeners) listener->on_finish(result);
  return result;
}

std::vector<Option> generator_options() {
  return {{"size", "N", "Items, jobs, columns, cities or variables."},
          {"rows", "M", "Constraints: mmr-mkp, mmr-scp, mmr-bip, mps, lp."},
          {"scenarios", "K", "Scenarios: maxmin-kp, minmax-ap."},
          {"agents", "M", "Agents: mmr-gap."},
          {"type", "T", "mmr-kp: 1 to 9. mmr-scp: b, m or k. mmr-gap: a, b, c or e. mps: a or b."},
          {"delta", "D", "How far a cost may lie from its base value, as a share of it."},
          {"tightness", "T", "Capacity as a share of the total weight: the knapsacks. For mps, p over n."},
          {"range", "R", "The largest weight: mmr-kp. The largest cost: mmr-tsp."},
          {"from", "FILE", "A TSPLIB file whose distances are to be widened: mmr-tsp."},
          {"beta", "B", "By how much, as a share of each."},
          {"density", "D", "The share of non-zero entries: mmr-scp, mmr-bip."},
          {"nodes", "N", "The size of the textbook tree, an odd number: lp."},
          {"rounding", "R", "nearest, or paper for the costs that fit the paper's tables: minmax-ap."}};
}

std::string generate_instance(const std::string& format, const std::map<std::string, std::string>& parameters,
                              std::uint64_t seed) {
  const auto generate = format_named(format).generate;
  if (generate == nullptr) throw InputError("there is no generator for " + format);
  Generator generator(parameters, seed);
  generate(generator);
  return generator.finish(format);
}

}  // namespace kugi
