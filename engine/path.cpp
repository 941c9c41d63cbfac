#include "engine/path.hpp"

#include <algorithm>

namespace kugi {

// Left to themselves, the links of a deep path would free each other by recursion, and overflow the stack.
PathLink::~PathLink() {
  while (before.use_count() == 1) before = SharedPath(before->before);
}

std::vector<SharedPath> beginnings_of(SharedPath path) {
  std::vector<SharedPath> beginnings;
  for (; path; path = beginnings.back()->before) beginnings.push_back(path);
  std::ranges::reverse(beginnings);
  return beginnings;
}

SharedPath Path::share(int length, const Decision& last) {
  const auto after = [this](int known, const Decision& decision) {
    return std::make_shared<const PathLink>(decision, known > 0 ? links_[known - 1] : nullptr);
  };
  while (links() < length) links_.push_back(after(links(), decisions_[links()]));
  return after(length, last);
}

}  // namespace kugi
