#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "kugi/events.hpp"
#include "kugi/result.hpp"

namespace kugi {

/// As the options of `kugi solve` with the same names.
struct Settings {
  std::string method = "auto";
  std::optional<double> time_limit{};
  std::optional<std::int64_t> node_limit{};
  double gap = 0;
  std::optional<double> target{};
  int threads = 1;
  std::uint64_t seed = 1;
  std::optional<Plan> start{};
  /// They must outlive the call.
  std::vector<Listener*> listeners{};
  /// Set it from any thread, or from a listener, and the call soon returns its best result.
  const std::atomic<bool>* cancel = nullptr;
  /// A step of the solve that loses this plan, while it beats the incumbent, throws `std::logic_error`.
  std::optional<Plan> debug_solution{};
};

}  // namespace kugi
