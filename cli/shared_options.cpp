#include "cli/shared_options.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <sstream>

#include "cli/cores.hpp"
#include "cli/stalled_output.hpp"
#include "kugi/error.hpp"

namespace kugi::cli {
namespace {

// An interval, then any number of ",depth:interval".
std::map<int, int> parse_schedule(const std::string& text) {
  std::map<int, int> schedule;
  std::istringstream stream(text);
  bool valid = stream >> schedule[0] && schedule[0] > 0;
  for (char comma = 0; valid && stream >> comma;) {
    int depth = 0;
    char colon = 0;
    valid = comma == ',' && stream >> depth >> colon && colon == ':' && depth > schedule.rbegin()->first &&
            stream >> schedule[depth] && schedule[depth] > 0;
  }
  if (!valid) {
    throw InputError("--surrogate-interval must be like 2 or 2,6:1, with rising depths, not " + quote(text));
  }
  return schedule;
}

EnumerationOptions enumeration_options_from(const Arguments& arguments) {
  EnumerationOptions options;
  options.surrogates =
      arguments.choice<EnumerationOptions::Surrogates>("surrogates", {"prune", "none", "test"});
  options.rule = arguments.choice<EnumerationOptions::Rule>(
      "branching", {"combined", "feasibility", "infeasibility", "cost"});
  options.alpha_ratio = arguments.number("alpha-ratio", 0, 1e12).value_or(options.alpha_ratio);
  if (const auto schedule = arguments.text("surrogate-interval")) {
    options.intervals = parse_schedule(*schedule);
  }
  return options;
}

}  // namespace

std::span<const Option> reading_options() {
  static constexpr auto options = std::to_array<Option>({
      {"format", "F",
       "mmr-kp, mmr-mkp, mmr-scp, mmr-gap, mmr-bip, mmr-tsp, maxmin-kp, minmax-ap, mps, lp or tsplib. "
       "Default: "
       "detected."},
      {"intervals", "CSV",
       "For an MPS or LP model: minimise the maximum regret. Columns variable, low, high.", true},
      {"scenarios", "CSV",
       "For an MPS or LP model: optimise the worst scenario. Columns variable, then one each.", true},
      {"criterion", "C", "For listed scenarios: worst-case or regret. Default: worst-case."},
  });
  return options;
}

std::span<const Option> resource_options() {
  static constexpr auto options = std::to_array<Option>({
      {"time-limit", "S", "Wall-clock seconds for everything. Default: none."},
      {"memory-limit", "MB",
       "Stop with the best result before the process needs more MiB; at least 16. Default: none."},
      {"threads", "N", "Threads on one instance. Default: all the cores that the process may use."},
  });
  return options;
}

std::span<const Option> solving_options() {
  static constexpr auto options = std::to_array<Option>({
      {"method", "M",
       "Default: auto. Interval costs: fix, ds, ids-h, ids-b, cs, bd, bc, and bb for tours. maxmin-kp: bb, "
       "peg, virtual-peg. "
       "minmax-ap: surrogate, peg. mps and lp: bc, enumerate."},
      {"node-limit", "N", "Stop after N nodes, counted over all searches."},
      {"gap", "G", "Stop at this relative gap; 0.01 is 1%."},
      {"target", "V", "Stop at a solution as good as V. This never prunes or steers."},
      {"seed", "K", "Seed of the random choices. Default: 1."},
      {"scenario", "S", "For fix: mid, low or high. Default: mid."},
      {"radius", "R", "For ids-h: the least Hamming distance from earlier solutions. Default: 1."},
      {"core-threshold", "E", "For cs: the LP value at which a variable joins the core. Default: 0.0001."},
      {"x-model", "M", "For ds, ids-h and ids-b on tours: dfj, mtz or gg. Default: dfj."},
      {"y-model", "M", "The same for the rival: gg or mtz. Default: gg."},
      {"multipliers", "S",
       "For bb, peg, virtual-peg and surrogate: paper (bisection for two scenarios, else subgradient), "
       "subgradient or cutting-plane. Default: paper."},
      {"virtual-bound", "B", "For virtual-peg: paper or counting. Default: paper."},
      {"pegging", "T", "For peg on minmax-ap: improved or ordinary. Default: improved."},
      {"presolve", "on|off", "For a model: presolve, probing and restarts. Default: on."},
      {"cuts", "on|off", "For a model: cutting planes. Default: on."},
      {"heuristics", "on|off",
       "For a model: feasibility jump and pump, and neighbourhood search. Default: on."},
      {"surrogates", "M", "For enumerate: prune (by the LP's value too), none or test. Default: prune."},
      {"surrogate-interval", "D",
       "For enumerate: levels between LPs. '2,6:1' is 2, and 1 from depth 6 on. Default: 2."},
      {"branching", "R", "For enumerate: combined, feasibility, infeasibility or cost. Default: combined."},
      {"alpha-ratio", "A", "For enumerate: the weight of cost in the combined rule. Default: 1."},
  });
  return options;
}

InstanceFiles instance_files_from(const Arguments& arguments) {
  return {arguments.operands().front(), arguments.text("intervals"), arguments.text("scenarios")};
}

ReadOptions read_options_from(const Arguments& arguments) {
  return {arguments.text("format").value_or(""), criterion_named(arguments.text("criterion").value_or(""))};
}

Words input_paths(const Arguments& arguments) {
  Words paths = arguments.operands();
  for (const char* option : {"intervals", "scenarios"}) {
    if (const auto path = arguments.text(option)) paths.push_back(*path);
  }
  return paths;
}

MemoryLimit memory_limit_from(const Arguments& arguments, int jobs) {
  return {arguments.whole("memory-limit", 16, 1'000'000'000),
          jobs * solve_options_from(arguments, jobs).threads};
}

Limits limits_from(const Arguments& arguments, const Console& console) {
  return {.seconds = arguments.number("time-limit", 0, infinity).value_or(infinity),
          .nodes = arguments.whole("node-limit", 0, no_cost),
          .gap = arguments.number("gap", 0, infinity).value_or(0),
          .target = arguments.number("target", -infinity, infinity),
          .cancel = &console.interrupted};
}

Run start_run(const Arguments& arguments, const Console& console, std::vector<Listener*> listeners) {
  const Limits limits = limits_from(arguments, console);
  limit_waiting_for_output(limits);
  return Run(limits, std::move(listeners));
}

SolveOptions solve_options_from(const Arguments& arguments, int jobs) {
  static const int cores = available_cores();
  SolveOptions options;
  options.method = arguments.text("method").value_or(options.method);
  options.threads = static_cast<int>(arguments.whole("threads", 1, 1024).value_or(std::max(1, cores / jobs)));
  options.seed = arguments.whole("seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(options.seed);
  options.scenario = arguments.choice<FixedScenario>("scenario", {"mid", "low", "high"});
  options.radius = static_cast<int>(arguments.whole("radius", 1, 1'000'000).value_or(options.radius));
  options.core_threshold = arguments.number("core-threshold", 0, 1).value_or(options.core_threshold);
  options.own_model = arguments.choice<TourModel>("x-model", {"dfj", "mtz", "gg"});
  options.rival_model = arguments.choice<int>("y-model", {"gg", "mtz"}) == 0 ? TourModel::gg : TourModel::mtz;
  options.multipliers =
      arguments.choice<MultiplierSearch>("multipliers", {"paper", "subgradient", "cutting-plane"});
  options.virtual_bound = arguments.choice<VirtualBound>("virtual-bound", {"paper", "counting"});
  options.pegging = arguments.choice<PeggingTest>("pegging", {"improved", "ordinary"});
  const auto is_on = [&](const char* name) { return arguments.choice<int>(name, {"on", "off"}) == 0; };
  options.techniques = {is_on("presolve"), is_on("cuts"), is_on("heuristics")};
  options.enumeration = enumeration_options_from(arguments);
  return options;
}

}  // namespace kugi::cli
