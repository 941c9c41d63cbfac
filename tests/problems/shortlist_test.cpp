#include "problems/criteria/regret/shortlist.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <vector>

#include "lp/random.hpp"

namespace kugi::test {
namespace {

TEST_CASE("a shortlist keeps the lowest keys and no more, whether they are added or handed over") {
  constexpr int length = 12;
  Random random(1);
  regret::Shortlist<int> list(length);
  regret::Shortlist<int> other(2 * length);
  std::vector<int> all;
  for (int count = 0; count < 1000; ++count) {
    all.push_back(random.below(500));
    (count % 3 == 0 ? other : list).add(all.back(), all.back());
    if (count % 100 == 99) list.take_all_of(other);
    REQUIRE(list.size() <= length);
  }
  CHECK(other.empty());
  std::ranges::sort(all);
  CHECK(list.at_rank(length - 1) == all[length - 1]);
  for (int rank = 0; rank < length; ++rank) CHECK(list.take_first() == all[rank]);
  CHECK(list.empty());
}

}  // namespace
}  // namespace kugi::test
