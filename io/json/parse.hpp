#pragma once

#include <nlohmann/json.hpp>

#include "io/text/text_file.hpp"

namespace kugi {

/// A fault is an InputError that names its line.
[[nodiscard]] nlohmann::json parse_json(const TextFile& file);

}  // namespace kugi
