#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace kugi {

struct SavedSearch;

/// A search that can be carried on, here or elsewhere. Copies are cheap.
class Checkpoint {
 public:
  /// From the content of its file, which messages call `name`. A fault in it is an InputError.
  [[nodiscard]] static Checkpoint parse(const std::string& text, const std::string& name = "checkpoint");
  /// Joins the parts of one split, finished or not. Of a part that comes twice, the later state counts.
  /// `whole` stands in for any that are missing, if it is what was split. Anything else is an InputError.
  [[nodiscard]] static Checkpoint merge(const std::vector<Checkpoint>& parts,
                                        const std::optional<Checkpoint>& whole = {});

  /// Each part can be resumed by itself. Some are empty if there are fewer open nodes than parts.
  [[nodiscard]] std::vector<Checkpoint> split(int count) const;
  /// Of the tree that `split` deals out. Even with none, only a solve that resumes can tell that all is
  /// proved.
  [[nodiscard]] int open_nodes() const;

  /// The content of its file.
  [[nodiscard]] std::string to_json() const;
  /// A line for people.
  [[nodiscard]] std::string to_text() const;

 private:
  friend class Problem;
  Checkpoint(SavedSearch saved, std::string name);

  std::shared_ptr<const SavedSearch> saved_;
  std::string name_;
};

/// For the methods "auto" and "bc".
struct Checkpointing {
  /// Gets a checkpoint at each interval and at any stop, from any thread of the solve, but one at a time.
  std::function<void(const Checkpoint&)> keep{};
  double interval = 60;  ///< In seconds.
  /// It must be of the same problem.
  std::optional<Checkpoint> resume{};
};

}  // namespace kugi
