// Checkpoint files. docs/checkpoints.md has the format.
#pragma once

#include <string>

#include "engine/checkpoint/saved_search.hpp"
#include "io/text/text_file.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

[[nodiscard]] std::string checkpoint_text(const SavedSearch& saved);
/// One that is damaged, or from a later release, is an InputError.
[[nodiscard]] SavedSearch read_checkpoint(const TextFile& file);
/// The one in its file.
[[nodiscard]] std::string checksum_of(const SavedSearch& saved);
/// Of all that makes the problem what it is. The way that its files were saved plays no part.
[[nodiscard]] std::string fingerprint_of(const LoadedInstance& loaded);

}  // namespace kugi
