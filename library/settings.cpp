#include "library/settings.hpp"

#include <algorithm>
#include <cmath>

#include "kugi/error.hpp"

namespace kugi::library {

Limits limits_of(const Settings& settings) {
  const Limits limits{settings.time_limit.value_or(infinity), settings.node_limit, settings.gap,
                      settings.target, settings.cancel};
  if (!(limits.seconds >= 0 && limits.gap >= 0) || limits.nodes.value_or(0) < 0) {
    throw InputError("the time limit, the node limit and the gap must not be negative");
  }
  if (std::isnan(limits.target.value_or(0))) throw InputError("the target is not a number");
  if (settings.threads < 1 || settings.threads > 1024) throw InputError("threads must be from 1 to 1024");
  if (std::ranges::count(settings.listeners, nullptr) > 0) throw InputError("a listener is null");
  return limits;
}

}  // namespace kugi::library
