#pragma once

#include <filesystem>
#include <optional>

namespace kugi::cli {

/// The cores that this process can keep busy: those it may run on, within its control groups' quotas.
[[nodiscard]] int available_cores();

/// The least CPU quota, in cores, of this process's control groups and the groups above them, in either
/// version. `root` is where /proc and /sys are.
[[nodiscard]] std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace kugi::cli
