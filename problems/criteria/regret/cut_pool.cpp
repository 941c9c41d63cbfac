#include "problems/criteria/regret/cut_pool.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "lp/vectorised.hpp"

namespace kugi::regret {

// The rough copy should stay in the cache.
constexpr int rough_cells = 1'000'000, least_pooled_cuts = 200, most_pooled_cuts = 520;

CutPool::CutPool(int variables)
    : capacity_(std::clamp(rough_cells / variables, least_pooled_cuts, most_pooled_cuts)),
      rough_(static_cast<std::size_t>(variables + 1) * capacity_) {}

int CutPool::add(Cut cut) {
  int place = size_of(cuts_);
  if (place < capacity_) {
    cuts_.emplace_back();
    last_used_.emplace_back();
  } else {
    place = static_cast<int>(std::ranges::min_element(last_used_) - last_used_.begin());
  }
  const int variables = size_of(cut.coefficients);
  for (int variable = 0; variable < variables; ++variable) {
    rough_[variable * capacity_ + place] = static_cast<float>(cut.coefficients[variable]);
  }
  rough_[variables * capacity_ + place] = static_cast<float>(cut.constant);
  cuts_[place] = std::move(cut);
  last_used_[place] = ++clock_;
  return place;
}

std::vector<int> CutPool::latest_first() const {
  std::vector<int> places(cuts_.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::sort(places, std::greater{}, [this](int place) { return last_used_[place]; });
  return places;
}

const Cut& CutPool::use(int place) {
  last_used_[place] = ++clock_;
  return cuts_[place];
}

KUGI_VECTORISED const std::vector<lp::Entry>& CutPool::highest_at(std::span<const double> point, int count,
                                                                  WorkMeter& meter) {
  const int cuts = size_of(cuts_);
  const auto constants = rough_.end() - capacity_;
  values_.assign(constants, constants + cuts);
  float* const values = values_.data();
  Work work{size_of(point) + cuts};
  for (int variable = 0; variable < size_of(point); ++variable) {
    if (point[variable] < mip::relative_noise) continue;
    const auto share = static_cast<float>(point[variable]);
    const float* const coefficients = rough_.data() + static_cast<std::ptrdiff_t>(variable) * capacity_;
#pragma omp simd
    for (int place = 0; place < cuts; ++place) values[place] += share * coefficients[place];
    work += Work{10 + cuts / 8};
  }
  meter.spend(work);
  highest_.clear();
  for (int place = 0; place < cuts; ++place) {
    if (size_of(highest_) == count) {
      if (values[place] <= highest_.back().value) continue;
      highest_.pop_back();
    }
    highest_.insert(std::ranges::upper_bound(highest_, values[place], std::greater{}, &lp::Entry::value),
                    {place, values[place]});
  }
  return highest_;
}

}  // namespace kugi::regret
