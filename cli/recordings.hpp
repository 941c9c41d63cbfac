#pragma once

#include <memory>
#include <optional>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/output_file.hpp"
#include "kugi/events.hpp"

namespace kugi::cli {

/// What --trace, --tree and --explain ask for. A failure to write does not end the solve.
class Recordings {
 public:
  [[nodiscard]] static std::span<const Option> options();

  Recordings(const Arguments& arguments, const Console& console);

  [[nodiscard]] const std::vector<std::unique_ptr<Listener>>& listeners() const { return listeners_; }

  /// Writes what is left, and throws if anything could not be written.
  void finish();

 private:
  /// Appends to a file a batch of whole lines at a time.
  class LineBuffer final : public std::stringbuf {
   public:
    std::optional<OutputFile> file;
    std::string failure;

   private:
    int sync() override;
    std::streamsize xsputn(const char* text, std::streamsize size) override;
  };

  LineBuffer trace_buffer_;
  std::ostream trace_{&trace_buffer_};
  std::string tree_path_;
  std::ostringstream tree_;
  std::vector<std::unique_ptr<Listener>> listeners_;
};

}  // namespace kugi::cli
