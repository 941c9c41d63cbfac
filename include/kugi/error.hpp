#pragma once

#include <stdexcept>
#include <string>

namespace kugi {

/// A fault in a user's file or options, as opposed to a failure of the program or the machine.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& file, int line, const std::string& cause)
      : std::runtime_error(file + ":" + std::to_string(line) + ": " + cause) {}
};

}  // namespace kugi
