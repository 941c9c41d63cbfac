// Output that survives a crash, and that does not wait for a stalled reader past the time limit.
#pragma once

#include <streambuf>
#include <string>
#include <string_view>
#include <vector>

#include "kugi/settings.hpp"

namespace kugi::cli {

/// From now on, all output of the process stops waiting at the time limit of the settings, or at their
/// cancel. A reader that keeps reading is never cut off.
void limit_waiting_for_output(const Settings& settings);

/// Passes a stream's text straight to a descriptor.
class DescriptorBuffer final : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {}

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int overflow(int character) override;

  int descriptor_;
};

/// Throws an InputError if `path` cannot be written, or is one of the files that are `in_use`. Changes
/// nothing.
void check_writable(const std::string& path, const std::vector<std::string>& in_use = {});

/// If there is a file at `path`, copies it to the same name with ".bak" added.
void back_up(const std::string& path);

/// A file that the user named. One that ends in ".gz" is compressed, and a symbolic link is followed. A
/// device or a pipe, such as /dev/stdout, is only ever added to, and stays open as long as the object.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() { hold(-1); }

  /// Whenever the program is killed or the power fails, the old or the new content is there in full. The file
  /// keeps its mode, and its owner where that is allowed.
  void replace(std::string_view content);
  /// Adds to what this object has written. If that is nothing yet, it replaces the file.
  void append(std::string_view content);

  /// Whether it is a FIFO with a name, which may have no reader yet.
  [[nodiscard]] bool is_named_pipe() const;

 private:
  void write(std::string_view content, bool replaces);
  /// Closes the descriptor that it holds, if any, and takes this one.
  void hold(int file);

  std::string path_, target_;
  int file_ = -1;
};

}  // namespace kugi::cli
