#pragma once

#include <sys/resource.h>

#include <cstdint>
#include <optional>

namespace kugi::cli {

/// Caps the memory of the whole process for as long as it lives. An allocation past the cap throws, which
/// ends a solve as any other limit does.
class MemoryLimit {
 public:
  MemoryLimit(std::optional<std::int64_t> mebibytes, int threads);
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;
  ~MemoryLimit();

 private:
  std::optional<rlimit> earlier_;
};

}  // namespace kugi::cli
