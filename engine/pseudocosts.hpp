// Pseudocosts (Benichou and others): what branching on a variable has raised the bound by before, per unit
// of change, is a good guess of what it will do again.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "engine/checkpoint/packing.hpp"
#include "engine/types.hpp"
#include "lp/tolerances.hpp"

namespace kugi {

class Pseudocosts {
 public:
  explicit Pseudocosts(int variables) : means_{std::vector<Mean>(variables), std::vector<Mean>(variables)} {}

  /// The variable's value moved by `change`, which is negative downwards, and the bound rose by `gain`.
  void record(int variable, double change, double gain) {
    const int side = change > 0 ? 1 : 0;
    const double rate = std::max(gain, 0.0) / std::max(std::abs(change), mip::integrality_tolerance);
    for (Mean* mean : {&means_[side][variable], &overall_[side]}) {
      mean->value += (rate - mean->value) / ++mean->count;
    }
  }
  [[nodiscard]] double estimate(int variable, double change) const {
    const int side = change > 0 ? 1 : 0;
    const Mean& own = means_[side][variable];
    return std::abs(change) * (own.count > 0 ? own : overall_[side]).value;
  }
  /// How often the less tried direction has been seen.
  [[nodiscard]] double observations(int variable) const {
    return std::min(means_[0][variable].count, means_[1][variable].count);
  }

  /// Gives both the mean of what either has seen.
  void pool_with(Pseudocosts& other) {
    for (const int side : {0, 1}) {
      for (int variable = 0; variable < size_of(means_[side]); ++variable) {
        Mean& own = means_[side][variable];
        Mean& theirs = other.means_[side][variable];
        const double count = own.count + theirs.count;
        if (count > 0) {
          own = theirs = {(own.count * own.value + theirs.count * theirs.value) / count,
                          std::max(own.count, theirs.count)};
        }
      }
    }
  }

  /// Of each variable and direction that has been seen: the two as one number, the mean and the count.
  using Summary = std::vector<std::tuple<int, double, double>>;
  [[nodiscard]] Summary summary() const {
    Summary seen;
    for (int place = 0; place < 2 * size_of(means_[0]); ++place) {
      if (const auto [value, count] = means_[place % 2][place / 2]; count > 0) {
        seen.emplace_back(place, value, count);
      }
    }
    return seen;
  }
  void adopt(const Summary& seen) {
    for (const auto& [place, value, count] : seen) {
      means_[place % 2].at(place / 2) = {value, count};
      Mean& overall = overall_[place % 2];
      overall.count += count;
      overall.value += (value - overall.value) * count / overall.count;
    }
  }

  /// The product favours a variable that lifts both children.
  [[nodiscard]] static double score(double down_gain, double up_gain) {
    return std::max(down_gain, mip::least_gain) * std::max(up_gain, mip::least_gain);
  }
  [[nodiscard]] double score_at(int variable, double value) const {
    return score(estimate(variable, std::floor(value) - value), estimate(variable, std::ceil(value) - value));
  }

  /// Remembers a branching at `depth`, so that its children can be learnt from.
  void note_branching(int depth, int variable, double value, double objective) {
    branchings_.resize(depth + 1);
    branchings_[depth] = {variable, value, objective};
  }
  /// Call when `decision` is applied at `depth`, and `note_child_bound` when the child has been bounded.
  void note_descent(int depth, const Decision& decision) {
    branchings_.resize(depth + 1);
    pending_ = branchings_[depth].variable == decision.variable ? branchings_[depth] : Branching{};
    pending_change_ = decision.value - pending_.value;
  }
  void note_child_bound(double objective) {
    if (pending_.variable >= 0 && objective < infinity) {
      record(pending_.variable, pending_change_, objective - pending_.objective);
    }
    pending_ = {};
  }

 private:
  struct Mean {
    double value = 1;
    double count = 0;
  };
  struct Branching {
    int variable = -1;
    double value = 0;
    double objective = 0;
  };

  std::array<std::vector<Mean>, 2> means_;  // down, up
  std::array<Mean, 2> overall_;
  std::vector<Branching> branchings_;
  Branching pending_;
  double pending_change_ = 0;
};

}  // namespace kugi
