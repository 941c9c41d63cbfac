#pragma once

#include <cstdint>
#include <limits>

namespace kugi {

/// Effort counted from operations, not from a clock, so that runs repeat. One unit is about a nanosecond.
using Work = std::int64_t;

inline constexpr Work work_per_millisecond = 1'000'000;
inline constexpr Work unlimited_work = std::numeric_limits<Work>::max() / 4;

/// Every long loop reports its effort here and asks whether to go on. A plain meter never says stop; the
/// engine's `Budget` adds clocks and cancellation. Belongs to one thread.
class WorkMeter {
 public:
  static constexpr Work poll_interval = 50'000;

  WorkMeter() = default;
  WorkMeter(const WorkMeter&) = delete;
  WorkMeter& operator=(const WorkMeter&) = delete;
  virtual ~WorkMeter() = default;

  void spend(Work work) {
    spent_ += work;
    if (spent_ >= next_poll_) {
      next_poll_ = spent_ + poll_interval;
      poll();
    }
  }
  [[nodiscard]] bool exhausted() const { return halted_ || spent_ >= limit_; }
  [[nodiscard]] Work spent() const { return spent_; }

 protected:
  virtual void poll() {}

  Work limit_ = unlimited_work;
  bool halted_ = false;

 private:
  Work spent_ = 0;
  Work next_poll_ = 0;
};

}  // namespace kugi
