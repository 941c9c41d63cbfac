#pragma once

#include <ostream>

#include "kugi/events.hpp"

namespace kugi::cli {

/// A row for each better solution, and one now and then in between: less often as the run gets long.
class ProgressTable final : public Listener {
 public:
  explicit ProgressTable(std::ostream& out) : out_(out) {}

  void on_solution(const Progress& progress, const Plan& plan, std::string_view source) override;
  void on_tick(const Progress& progress) override;

 private:
  void print(const Progress& progress, std::string_view source);

  std::ostream& out_;
  int rows_ = 0;
  double last_row_seconds_ = 0;
};

}  // namespace kugi::cli
