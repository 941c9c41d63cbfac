#include "cli/shared_options.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <thread>

namespace kugi::cli {

std::span<const Option> reading_options() {
  static constexpr auto options = std::to_array<Option>({
      {"format", "F", "mmr-kp, mmr-mkp, mmr-scp, mmr-gap or mmr-bip. Default: detected."},
  });
  return options;
}

std::span<const Option> resource_options() {
  static constexpr auto options = std::to_array<Option>({
      {"time-limit", "S", "Wall-clock seconds for everything. Default: none."},
      {"threads", "N", "Threads on one instance. Default: all cores."},
  });
  return options;
}

std::span<const Option> solving_options() {
  static constexpr auto options = std::to_array<Option>({
      {"method", "M", "Default: auto. For min-max regret also fix, ds, ids-h, ids-b, cs, bd and bc."},
      {"node-limit", "N", "Stop after N nodes, counted over all searches."},
      {"gap", "G", "Stop at this relative gap; 0.01 is 1%."},
      {"target", "V", "Stop at a solution as good as V. This never prunes or steers."},
      {"seed", "K", "Seed of the random choices. Default: 1."},
      {"scenario", "S", "For fix: mid, low or high. Default: mid."},
      {"radius", "R", "For ids-h: the least Hamming distance from earlier solutions. Default: 1."},
      {"core-threshold", "E", "For cs: the LP value at which a variable joins the core. Default: 0.0001."},
  });
  return options;
}

ReadOptions read_options_from(const Arguments& arguments) {
  ReadOptions options;
  options.format = arguments.text("format").value_or("");
  return options;
}

Limits limits_from(const Arguments& arguments, const Console& console) {
  return {.seconds = arguments.number("time-limit", 0, infinity).value_or(infinity),
          .nodes = arguments.whole("node-limit", 0, no_cost),
          .gap = arguments.number("gap", 0, infinity).value_or(0),
          .target = arguments.number("target", -infinity, infinity),
          .cancel = &console.interrupted};
}

SolveOptions solve_options_from(const Arguments& arguments, int jobs) {
  const int cores = static_cast<int>(std::thread::hardware_concurrency());
  SolveOptions options;
  options.method = arguments.text("method").value_or(options.method);
  options.threads = static_cast<int>(arguments.whole("threads", 1, 1024).value_or(std::max(1, cores / jobs)));
  options.seed = arguments.whole("seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(options.seed);
  options.scenario = arguments.choice<FixedScenario>("scenario", {"mid", "low", "high"});
  options.radius = static_cast<int>(arguments.whole("radius", 1, 1'000'000).value_or(options.radius));
  options.core_threshold = arguments.number("core-threshold", 0, 1).value_or(options.core_threshold);
  return options;
}

}  // namespace kugi::cli
