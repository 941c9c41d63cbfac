#pragma once

#include "cli/commands.hpp"

namespace kugi::cli {

[[nodiscard]] Checkpoint read_checkpoint(const std::string& path);

/// What --checkpoint, --checkpoint-interval and --resume ask for. A write that fails does not end the solve.
class CheckpointFile {
 public:
  CheckpointFile(const Arguments& arguments, const Console& console);

  [[nodiscard]] static Options options();
  /// It refers to this object.
  [[nodiscard]] const Checkpointing& checkpointing() const { return checkpointing_; }
  /// Throws if the last write failed.
  void check() const;

 private:
  void keep(const Checkpoint& checkpoint);

  const Console& console_;
  std::string path_, failure_;
  bool needs_back_up_ = false;
  Checkpointing checkpointing_;
};

}  // namespace kugi::cli
