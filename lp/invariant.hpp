// Invariants are checked in the tests and the tester. A release build compiles them, and then drops them.
#pragma once

#include <stdexcept>
#include <string>

namespace kugi {

#ifdef KUGI_ASSERTIONS
inline constexpr bool checks_invariants = true;
#else
inline constexpr bool checks_invariants = false;
#endif

/// It throws rather than aborts, so that the tester can shrink the case.
[[noreturn]] inline void fail_invariant(const char* condition, const char* file, int line) {
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": broken invariant: " + condition);
}

}  // namespace kugi

#define KUGI_ASSERT(...)                                 \
  (!::kugi::checks_invariants || (__VA_ARGS__) ? (void)0 \
                                               : ::kugi::fail_invariant(#__VA_ARGS__, __FILE__, __LINE__))
