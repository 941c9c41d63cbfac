// The options as structs. kugi/options.hpp has each one's default, range and meaning.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>
#include <string_view>
#include <vector>

#include "kugi/checkpoint.hpp"
#include "kugi/events.hpp"
#include "kugi/options.hpp"
#include "kugi/result.hpp"

#define KUGI_MEMBER(type, name, default_value, ...) type name = default_value;

namespace kugi {

/// How to solve. A call that is given a value out of range throws an InputError.
struct Settings {
  KUGI_RUN_OPTIONS(KUGI_MEMBER)
  /// It must be feasible.
  std::optional<Plan> start{};
  /// They must outlive the call.
  std::vector<Listener*> listeners{};
  /// Set it from any thread, or from a listener, and the call soon returns its best result.
  const std::atomic<bool>* cancel = nullptr;
  /// A step of the solve that loses this plan, while it beats the incumbent, throws `std::logic_error`.
  std::optional<Plan> debug_solution{};
  /// When the clock started, for calls that are to share one time limit. Otherwise each call has its own.
  std::optional<std::chrono::steady_clock::time_point> started{};
  KUGI_METHOD_OPTIONS(KUGI_MEMBER)
  /// Only `Problem::solve` uses it.
  Checkpointing checkpointing{};

  /// Those that `set` takes.
  [[nodiscard]] static std::vector<Option> options();
  /// As `--name text` does. Throws an InputError, and changes nothing, if either is wrong.
  void set(std::string_view name, std::string_view text);
};

/// What the problem in a file is. Empty means not given.
struct FileSettings {
  KUGI_FILE_OPTIONS(KUGI_MEMBER)
  /// Files that are in memory already, uncompressed. A path that is among these names is not opened.
  std::map<std::string, std::string> contents{};
  KUGI_MORE_FILE_OPTIONS(KUGI_MEMBER)

  /// As for `Settings`.
  [[nodiscard]] static std::vector<Option> options();
  void set(std::string_view name, std::string_view text);
};

}  // namespace kugi

#undef KUGI_MEMBER
