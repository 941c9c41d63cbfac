#include "engine/mip/presolve_chain.hpp"

#include <algorithm>
#include <cmath>

namespace kugi::mip {

void PresolveChain::push(Presolved next) {
  std::vector<int> columns = next.original_column;
  for (int& column : columns) column = links_.empty() ? column : given_columns_[column];
  given_columns_ = std::move(columns);
  // Only the way back is needed of the models in between.
  if (links_.size() > 1) links_.back().model = {};
  links_.push_back(std::move(next));
}

Point PresolveChain::restore(Point point, WorkMeter& meter) {
  for (int link = size_of(links_) - 1; link > 0; --link) point = links_[link].restore(point);
  polish(point, meter);
  return links_.front().restore(point);
}

// Cuts leave continuous columns a hair off their true values. The first model has no cuts, so its LP has
// them.
void PresolveChain::polish(Point& point, WorkMeter& meter) {
  const Model& model = links_.front().model;
  const auto integers = std::ranges::count(model.integer, true);
  if (integers == 0 || integers == model.columns()) return;
  const std::scoped_lock lock(mutex_);
  if (!completer_) completer_.emplace(model, model.integer);
  point = completer_->polish(std::move(point), meter);
}

}  // namespace kugi::mip
