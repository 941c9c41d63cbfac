#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "engine/mip/completer.hpp"
#include "engine/mip/presolve/presolve.hpp"

namespace kugi::mip {

/// The models of one solve. The first is the given one presolved, and each restart presolves the one before.
class PresolveChain {
 public:
  void push(Presolved next);

  [[nodiscard]] const Presolved& last() const { return links_.back(); }
  /// By column of the last model: the given model's.
  [[nodiscard]] const std::vector<int>& given_columns() const { return given_columns_; }

  /// The given model's values, from a solution of the last. Safe to call from several threads.
  [[nodiscard]] Point restore(Point point, WorkMeter& meter);

 private:
  void polish(Point& point, WorkMeter& meter);

  std::deque<Presolved> links_;
  std::vector<int> given_columns_;
  std::mutex mutex_;
  std::optional<Completer> completer_;
};

}  // namespace kugi::mip
