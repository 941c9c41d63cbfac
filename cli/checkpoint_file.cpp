#include "cli/checkpoint_file.hpp"

#include <filesystem>
#include <utility>

#include "cli/output.hpp"

namespace kugi::cli {

Checkpoint read_checkpoint(const std::string& path) { return Checkpoint::parse(read_file(path), path); }

Options CheckpointFile::options() {
  return {{"checkpoint", "FILE",
           "Keep the open search in this file, at each interval and at any stop. For auto and bc."},
          {"checkpoint-interval", "TIME", "The time between two checkpoints.", "1m"},
          {"resume", "", "Carry on from the checkpoint. Without this, an old one is kept as FILE.bak."}};
}

CheckpointFile::CheckpointFile(const Arguments& arguments, const Console& console)
    : console_(console), path_(arguments.text("checkpoint").value_or("")) {
  if (!arguments.has("checkpoint")) {
    for (const std::string option : {"resume", "checkpoint-interval"}) {
      if (arguments.has(option)) throw InputError("--" + option + " needs --checkpoint");
    }
    return;
  }
  checkpointing_.keep = [this](const Checkpoint& checkpoint) { keep(checkpoint); };
  checkpointing_.interval = arguments.time("checkpoint-interval").value_or(checkpointing_.interval);
  needs_back_up_ = !arguments.has("resume");
  if (needs_back_up_) return;
  if (std::filesystem::exists(path_)) {
    checkpointing_.resume = read_checkpoint(path_);
  } else {
    console.err << "kugi: note: there is no " << path_ << " yet, so the search starts afresh\n";
  }
}

void CheckpointFile::keep(const Checkpoint& checkpoint) try {
  if (needs_back_up_) back_up(path_);
  needs_back_up_ = false;
  OutputFile(path_).replace(checkpoint.to_json());
  failure_.clear();
} catch (const std::exception& error) {
  if (std::exchange(failure_, error.what()).empty()) {
    console_.err << "kugi: warning: no checkpoint was written: " << failure_ << '\n';
  }
}

void CheckpointFile::check() const {
  if (!failure_.empty()) throw std::runtime_error("the last checkpoint was not written: " + failure_);
}

}  // namespace kugi::cli
