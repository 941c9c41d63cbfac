// Bounding procedures side by side: what `kugi bound` measures. Every value is in the user's terms.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kugi/linear_model.hpp"
#include "kugi/result.hpp"

namespace kugi {

/// A bounding procedure of your own.
struct OwnBound {
  /// What holds for every solution that is better than the incumbent.
  struct Claim {
    double bound = 0;                              ///< None is better than this.
    std::vector<std::pair<int, double>> pegged{};  ///< A place in the model's variables, and its value.
  };

  std::string name, idea;
  /// It gets `Problem::model` and the incumbent's objective. It is called several times.
  std::function<Claim(const LinearModel& model, double incumbent)> compute;
};

struct BoundSettings {
  std::vector<OwnBound> own{};
  /// A procedure is run this often, or until that has taken a quarter of a second.
  int repeats = 15;
  /// The objective of a solution that is known from elsewhere.
  std::optional<double> best{};
  /// If set, each procedure that can drive a search gets so many seconds to prove the incumbent, or better
  /// it.
  std::optional<double> search_seconds{};
};

/// The surveys of many instances.
struct BoundStudy {
  struct Instance {
    std::string file;
    BoundSurvey survey;
    std::string costs{};  ///< As a batch's.
    std::string error{};  ///< Why there is no survey.
  };

  std::vector<Instance> instances;

  /// A row for each instance and procedure.
  [[nodiscard]] std::string to_csv() const;
  /// The surveys, and a summary for each format and procedure.
  [[nodiscard]] std::string to_json() const;
  /// That summary.
  [[nodiscard]] std::string to_text() const;
  /// A plot of gap against time for each format.
  [[nodiscard]] std::string to_svg() const;
};

}  // namespace kugi
