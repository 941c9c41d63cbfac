#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <filesystem>
#include <system_error>
#include <thread>
#include <utility>

#include "kugi/error.hpp"

namespace kugi::cli {
namespace {

namespace fs = std::filesystem;

// With no `error`, the cause is in errno.
void require(bool succeeded, int error = 0) {
  if (!succeeded) throw std::system_error(error != 0 ? error : errno, std::generic_category());
}

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds retry_pause(10);  // too short for a person to notice

Settings output_limits;

bool is_overdue() {
  const std::chrono::duration<double> used = Clock::now() - output_limits.started.value_or(Clock::now());
  return (output_limits.cancel != nullptr && *output_limits.cancel) ||
         (output_limits.time_limit && used.count() >= *output_limits.time_limit);
}

// The result is written when time is already up, so a reader always gets a moment to make room.
template <class Attempt>
void retry_while_in_time(Attempt succeeds) {
  constexpr std::chrono::milliseconds moment(250);
  const Clock::time_point start = Clock::now();
  while (!succeeds()) require(!is_overdue() || Clock::now() <= start + moment, ETIMEDOUT);
}

// A FIFO cannot be opened until it has a reader.
int open_for_reader(const std::string& path) {
  int file = -1;
  retry_while_in_time([&] {
    file = open(path.c_str(), O_WRONLY | O_APPEND | O_NONBLOCK | O_CLOEXEC);
    if (file >= 0) return true;
    const int error = errno;
    require(error == ENXIO && fs::is_fifo(path), error);
    std::this_thread::sleep_for(retry_pause);
    return false;
  });
  return file;
}

void write_fully(int descriptor, std::string_view content) {
  // An inherited pipe is shared, so it cannot be made non-blocking. One that is ready has room for PIPE_BUF.
  struct stat status {};
  require(fstat(descriptor, &status) == 0);
  const std::size_t piece = S_ISREG(status.st_mode) ? content.size() : PIPE_BUF;
  while (!content.empty()) {
    retry_while_in_time([&] {
      pollfd request{descriptor, POLLOUT};
      if (poll(&request, 1, retry_pause.count()) <= 0) return false;
      const ssize_t written = write(descriptor, content.data(), std::min(piece, content.size()));
      require(written >= 0 || errno == EAGAIN || errno == EINTR);
      if (written > 0) content.remove_prefix(written);
      return written > 0;
    });
  }
}

// Opening /dev/stdout anew would give a second position in a redirected file, and the two would overwrite
// each other.
std::optional<int> inherited_descriptor(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  if (!path.starts_with("/dev/fd/") && !path.starts_with("/proc/self/fd/")) return std::nullopt;
  int number = -1;
  std::from_chars(path.data() + path.rfind('/') + 1, path.data() + path.size(), number);
  return number;
}

// Where a chain of symbolic links ends, whether or not a file is there yet. In a loop, that is still a link.
std::string link_target(fs::path path) {
  constexpr int most_links = 40;  // as Linux has it
  std::error_code ignored;
  for (int links = 0; links < most_links; ++links) {
    if (inherited_descriptor(path.string()) || !fs::is_symlink(path, ignored)) break;
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path.string();
}

bool is_stream(const std::string& target) {
  std::error_code ignored;
  return inherited_descriptor(target) || fs::is_other(target, ignored);
}

/// A new file beside its target, which is removed unless it takes the target's place.
class Draft {
 public:
  explicit Draft(std::string target) : target_(std::move(target)) {
    static std::atomic<int> drafts = 0;
    struct stat old {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    require(replaces || errno == ENOENT);
    do {
      path_ = fs::path(target_).replace_filename(fmt::format(".kugi-{}-{}.tmp", getpid(), drafts++));
      file_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_EXCL | O_CLOEXEC,
                   replaces ? S_IRUSR | S_IWUSR : DEFFILEMODE);
    } while (file_ < 0 && errno == EEXIST);
    require(file_ >= 0);
    if (!replaces) return;
    // Only root may give a file away, and some file systems have no owners or modes.
    if (fchown(file_, old.st_uid, old.st_gid) != 0) std::ignore = fchown(file_, -1, old.st_gid);
    fchmod(file_, old.st_mode & ALLPERMS);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (file_ < 0) return;
    close(file_);
    unlink(path_.c_str());
  }

  void write(std::string_view content) const { write_fully(file_, content); }

  /// Unless the content is on the disk first, a crash can leave the new name on an empty file.
  int publish() {
    require(fsync(file_) == 0 || errno == EINVAL);
    require(std::rename(path_.c_str(), target_.c_str()) == 0);
    return std::exchange(file_, -1);
  }

 private:
  std::string target_, path_;
  int file_ = -1;
};

std::string gzipped(std::string_view content) {
  constexpr int memory_level = 8;                   // zlib's default
  constexpr int gzip_window_bits = MAX_WBITS + 16;  // its code for gzip's header and trailer
  z_stream stream{.next_in = reinterpret_cast<const Bytef*>(content.data()),
                  .avail_in = static_cast<uInt>(content.size())};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window_bits, memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  std::string packed(deflateBound(&stream, content.size()), '\0');
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string complaint(const std::string& path, int error) {
  return fmt::format(
      "{}: cannot write: {}", path,
      error == ETIMEDOUT ? "nothing read it before the run ended" : std::generic_category().message(error));
}

}  // namespace

void limit_waiting_for_output(const Settings& settings) { output_limits = settings; }

// The stream catches what this throws, and goes bad.
std::streamsize DescriptorBuffer::xsputn(const char* text, std::streamsize size) {
  write_fully(descriptor_, {text, static_cast<std::size_t>(size)});
  return size;
}

int DescriptorBuffer::overflow(int character) {
  if (character != traits_type::eof()) write_fully(descriptor_, std::string(1, static_cast<char>(character)));
  return traits_type::not_eof(character);
}

void back_up(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) return;
  std::filesystem::copy_file(path, path + ".bak", std::filesystem::copy_options::overwrite_existing);
}

void check_writable(const std::string& path, const std::vector<std::string>& in_use) {
  std::error_code ignored;
  if (path.empty()) throw InputError("an output file's name is empty");
  const std::string target = link_target(path);
  if (is_stream(target)) return;
  if (fs::is_directory(target, ignored)) throw InputError(complaint(path, EISDIR));
  const auto place_of = [&ignored](const std::string& file) {
    return fs::weakly_canonical(fs::absolute(link_target(file), ignored), ignored);
  };
  try {
    require(!fs::exists(target, ignored) || access(target.c_str(), W_OK) == 0);
    Draft(target).write("\n");
  } catch (const std::system_error& error) {
    throw InputError(complaint(path, error.code().value()));
  }
  for (const std::string& other : in_use) {
    if (fs::equivalent(path, other, ignored) || place_of(path) == place_of(other)) {
      throw InputError(fmt::format("{}: the output would overwrite the input, or another output", path));
    }
  }
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(link_target(path_)) {}

void OutputFile::replace(std::string_view content) { write(content, true); }

void OutputFile::append(std::string_view content) { write(content, file_ < 0); }

bool OutputFile::is_named_pipe() const {
  std::error_code ignored;
  return !inherited_descriptor(target_) && fs::is_fifo(target_, ignored);
}

void OutputFile::hold(int file) {
  if (file_ >= 0) close(file_);
  file_ = file;
}

void OutputFile::write(std::string_view content, bool replaces) try {
  std::string packed;
  if (path_.ends_with(".gz")) content = packed = gzipped(content);
  if (replaces && !is_stream(target_)) {
    Draft draft(target_);
    draft.write(content);
    return hold(draft.publish());
  }
  const std::optional<int> inherited = inherited_descriptor(target_);
  if (!inherited && file_ < 0) hold(open_for_reader(target_));
  write_fully(inherited.value_or(file_), content);
} catch (const std::system_error& error) {
  throw std::runtime_error(complaint(path_, error.code().value()));
}

}  // namespace kugi::cli
