#pragma once

#include <optional>
#include <string>

#include "engine/events.hpp"
#include "problems/format.hpp"
#include "problems/result.hpp"

namespace kugi::cli {

/// A solution from a file, and why it is infeasible if it is.
struct GivenSolution {
  Plan plan;
  std::optional<std::string> violation;

  /// Reads JSON, or a plain list of indices.
  [[nodiscard]] static GivenSolution load(const std::string& path, const Instance& instance);
};

/// Keeps the best solution so far in a file, as a result.
class SolutionKeeper final : public Listener {
 public:
  /// `loaded` need not be filled in before the run starts.
  SolutionKeeper(std::string path, const LoadedInstance& loaded, std::string method)
      : path_(std::move(path)), loaded_(loaded), method_(std::move(method)) {}

  /// A failure to write does not end the run, whose result can still be printed.
  void on_solution(const Progress& progress, std::span<const lp::Entry> nonzeros,
                   std::string_view source) override;
  /// Writes the final result, if it has a solution. Throws if that fails.
  void finish(const Result& result) const;

 private:
  std::string path_;
  const LoadedInstance& loaded_;
  std::string method_;
};

}  // namespace kugi::cli
