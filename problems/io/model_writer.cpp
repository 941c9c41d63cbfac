#include "problems/io/model_writer.hpp"

#include <unordered_set>

namespace kugi {

std::vector<std::string> legal_names(const std::vector<std::string>& names,
                                     std::string (*mend)(std::string)) {
  const std::unordered_set<std::string> given(names.begin(), names.end());
  std::unordered_set<std::string> taken;
  std::vector<std::string> legal;
  for (const std::string& name : names) {
    std::string mended = mend(name);
    while ((mended != name && given.contains(mended)) || !taken.insert(mended).second) {
      mended += '_' + std::to_string(legal.size());
    }
    legal.push_back(std::move(mended));
  }
  return legal;
}

}  // namespace kugi
