#include "cli/memory_limit.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace kugi::cli {

MemoryLimit::MemoryLimit(std::optional<std::int64_t> mebibytes, int threads) {
  if (!mebibytes) return;
  rlimit data{};
  rlimit stack{};
  getrlimit(RLIMIT_DATA, &data);
  getrlimit(RLIMIT_STACK, &stack);
  earlier_ = data;
  // The system counts each further thread's stack in full, though little of it is ever touched.
  const rlim_t stacks = (threads - 1) * std::min(stack.rlim_cur, rlim_t{8} << 20U);
  data.rlim_cur = std::min(data.rlim_cur, (static_cast<rlim_t>(*mebibytes) << 20U) + stacks);
  if (setrlimit(RLIMIT_DATA, &data) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot limit memory");
  }
}

MemoryLimit::~MemoryLimit() {
  if (earlier_) setrlimit(RLIMIT_DATA, &*earlier_);
}

}  // namespace kugi::cli
