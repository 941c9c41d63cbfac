#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <optional>

#include "engine/checkpoint/packing.hpp"
#include "engine/mip/completer.hpp"
#include "engine/mip/presolve/presolve.hpp"

template <>
struct kugi::Layout<kugi::mip::Implication> {
  static auto of(auto& rule) { return std::tie(rule.binary, rule.value, rule.consequence); }
};
template <>
struct kugi::Layout<kugi::mip::Elimination> {
  static auto of(auto& gone) { return std::tie(gone.column, gone.constant, gone.terms); }
};
template <>
struct kugi::Layout<kugi::mip::Presolved> {
  static auto of(auto& link) {
    auto& model = link.model;
    return std::tie(model.program.columns, model.program.rows, model.integer, model.offset, link.implications,
                    link.original_column, link.eliminations, link.is_unchanged);
  }
};

namespace kugi::mip {

/// The models of one solve. The first is the given one presolved, and each restart presolves the one before.
class PresolveChain {
 public:
  void push(Presolved next) {
    std::vector<int> columns = next.original_column;
    for (int& column : columns) column = links_.empty() ? column : given_columns_[column];
    given_columns_ = std::move(columns);
    // Only the way back is needed of the models in between.
    if (links_.size() > 1) links_.back().model = {};
    const Model& model = links_.emplace_back(std::move(next)).model;
    // Cuts leave continuous columns a hair off their true values, which the first model's LP restores.
    const bool may_get_cuts = std::ranges::count(model.integer, true) > 0;
    if (links_.size() == 1 && may_get_cuts) completer_.emplace(model, model.integer);
  }

  [[nodiscard]] const std::deque<Presolved>& links() const { return links_; }
  [[nodiscard]] const Presolved& last() const { return links_.back(); }
  /// By column of the last model: the given model's.
  [[nodiscard]] const std::vector<int>& given_columns() const { return given_columns_; }

  /// A point of the given model, in the last one's columns. Presolve may have cut it off. Empty if it is.
  [[nodiscard]] Point in_last_model(const Point& given) const {
    Point here;
    for (int column = 0; column < size_of(given_columns_) && !given.empty(); ++column) {
      here.push_back(given[given_columns_[column]]);
    }
    return here;
  }

  /// The given model's values, from a solution of the last. Safe to call from several threads.
  [[nodiscard]] Point restore(Point point, WorkMeter& meter) {
    for (int link = size_of(links_) - 1; link > 0; --link) point = links_[link].restore(point);
    const std::scoped_lock lock(mutex_);
    if (completer_) point = completer_->polish(std::move(point), meter);
    return links_.front().restore(point);
  }

 private:
  std::deque<Presolved> links_;
  std::vector<int> given_columns_;
  std::mutex mutex_;
  std::optional<Completer> completer_;
};

}  // namespace kugi::mip
