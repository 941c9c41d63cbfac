#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kugi::cli {

/// Throws an InputError if `path` cannot be written, or is one of the files that are `in_use`. Changes
/// nothing.
void check_writable(const std::string& path, const std::vector<std::string>& in_use = {});

/// Replaces a file in one step: whenever the program is killed, the old or the new content is there, whole.
/// A name that ends in ".gz" is compressed.
void replace_file(const std::string& path, std::string_view content);

/// Adds to the end of a file, and has it on its way to the disk before returning.
void append_to_file(const std::string& path, std::string_view content);

}  // namespace kugi::cli
