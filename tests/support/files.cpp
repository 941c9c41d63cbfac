#include "tests/support/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "cli/commands.hpp"
#include "kugi/error.hpp"

namespace kugi::test {

std::string example(const std::string& name) { return KUGI_SOURCE_DIR "/data/" + name; }

std::string published(const std::string& name) {
  std::string path = KUGI_SOURCE_DIR "/../shared/instances/" + name;
  if (std::filesystem::exists(path)) return path;
  std::cout << "skipped: the reference instances are not at " << path << '\n';
  return "";
}

std::string read_text(const std::string& path) { return TextFile::load(path).text; }

LoadedInstance parse(const std::string& text, const ReadOptions& options) {
  return read_instance(TextFile::decode("in.txt", text), options);
}

std::string parse_error(const std::string& text, const ReadOptions& options) {
  try {
    parse(text, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "kugi-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

Outcome kugi(const std::vector<std::string>& words) {
  std::ostringstream out;
  std::ostringstream err;
  const std::atomic<bool> interrupted = false;
  const int status = cli::run_command(words, {out, err, interrupted});
  return {status, out.str(), err.str()};
}

}  // namespace kugi::test
