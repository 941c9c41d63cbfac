#include "cli/output_file.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "kugi/error.hpp"

namespace kugi::cli {
namespace {

namespace fs = std::filesystem;

// A device or a pipe, such as /dev/stdout, must be written to and never replaced.
bool is_special(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
}

// Follows symbolic links, so that the link stays and its target changes.
std::string resolved(const std::string& path) {
  std::error_code failure;
  const fs::path target = fs::weakly_canonical(path, failure);
  return failure ? path : target.string();
}

std::string draft_of(const std::string& path) { return fmt::format("{}.{}.tmp", path, getpid()); }

// zlib's mode "T" writes without compressing. Returns errno, or 0.
int write_file(const std::string& path, const char* mode, std::string_view content) {
  errno = 0;
  gzFile file = gzopen(path.c_str(), mode);
  if (file == nullptr) return errno;
  const bool written = gzfwrite(content.data(), 1, content.size(), file) == content.size();
  return gzclose(file) == Z_OK && written ? 0 : errno != 0 ? errno : EIO;
}

std::string complaint(const std::string& path, int error) {
  return fmt::format("{}: cannot write: {}", path, std::generic_category().message(error));
}

}  // namespace

void check_writable(const std::string& path, const std::vector<std::string>& in_use) {
  std::error_code ignored;
  if (path.empty()) throw InputError("an output file's name is empty");
  if (is_special(path)) return;
  if (fs::is_directory(path, ignored)) throw InputError(complaint(path, EISDIR));
  for (const std::string& other : in_use) {
    if (fs::equivalent(path, other, ignored) ||
        fs::absolute(resolved(path)) == fs::absolute(resolved(other))) {
      throw InputError(fmt::format("{}: the output would overwrite the input, or another output", path));
    }
  }
  if (fs::exists(path, ignored) && access(path.c_str(), W_OK) != 0) throw InputError(complaint(path, errno));
  const std::string draft = draft_of(resolved(path));
  const int error = write_file(draft, "wT", "\n");
  fs::remove(draft, ignored);
  if (error != 0) throw InputError(complaint(path, error));
}

void replace_file(const std::string& path, std::string_view content) {
  if (is_special(path)) return append_to_file(path, content);
  const std::string target = resolved(path);
  const std::string draft = draft_of(target);
  int error = write_file(draft, path.ends_with(".gz") ? "w" : "wT", content);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error == 0) return;
  std::error_code ignored;
  fs::remove(draft, ignored);
  throw std::runtime_error(complaint(path, error));
}

void append_to_file(const std::string& path, std::string_view content) {
  if (const int error = write_file(path, path.ends_with(".gz") ? "a" : "aT", content); error != 0) {
    throw std::runtime_error(complaint(path, error));
  }
}

}  // namespace kugi::cli
