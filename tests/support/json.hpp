#pragma once

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"

namespace kugi::test {

using nlohmann::json;

inline json json_of(std::vector<std::string> words) {
  words.emplace_back("--json");
  const Outcome outcome = kugi(words);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return json::parse(outcome.out);
}

inline void check_refused(const std::vector<std::string>& words, const std::string& reason) {
  const Outcome outcome = kugi(words);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_MESSAGE(holds(outcome.err, reason), outcome.err);
}

}  // namespace kugi::test
