// A libFuzzer harness for each parser, chosen by the variable KUGI_PARSER. Whatever the bytes, a parser must
// return, or throw an InputError. tests/fuzz/run starts them from the files in data/.
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

#include "io/format.hpp"
#include "io/models/lp_reader.hpp"
#include "io/models/mps_reader.hpp"
#include "io/models/portable_model.hpp"
#include "io/tables/workbook.hpp"
#include "kugi/batch.hpp"
#include "kugi/checkpoint.hpp"
#include "kugi/error.hpp"
#include "library/reading.hpp"

namespace {

using namespace kugi;

/// Calls `read`, for which bad input is an answer.
template <class Read>
void tolerate(Read read) try {
  read();
} catch (const InputError&) {
  return;
}

// The writers get whatever models the readers let through.
void write_and_read_back(const NamedModel& model) {
  tolerate([&] { return read_lp(TextFile::decode("again", to_portable_file(model, ModelSyntax::lp).text)); });
  tolerate(
      [&] { return read_mps(TextFile::decode("again", to_portable_file(model, ModelSyntax::mps).text)); });
}

LoadedInstance instance_in(const std::string& bytes, const ReadOptions& options = {}) {
  return read_instance(TextFile::decode("fuzzed", bytes), options);
}

const char* const small_model =
    "Minimize\n open_harbour + 2 open_airport + ship\nSubject To\n open_harbour + open_airport + "
    "open_railyard + "
    "open_ringroad + open_quarry + ship >= 1\nBinaries\n open_harbour open_airport open_railyard "
    "open_ringroad open_quarry\nEnd";

// These readers take a path, which also brings in gzip.
std::string file_with(const std::string& bytes) {
  std::string path =
      std::filesystem::temp_directory_path() / ("kugi-fuzz-" + std::to_string(getpid()) + ".csv");
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

void fuzz_costs(const std::string& bytes) {
  tolerate([&] { return instance_in(small_model, {.intervals = TextFile::decode("costs", bytes)}); });
  instance_in(small_model, {.scenarios = TextFile::decode("costs", bytes)});
}

void fuzz_coefficients(const std::string& bytes) {
  const char* const model =
      "Maximize\n a + b + c\nSubject To\n weight: 4 a + 3 b <= 8\n even: a - c = 0\nBounds\n c free\nEnd";
  instance_in(model, {.coefficients = TextFile::decode("coefficients", bytes), .row_budget = 1.5});
}

void fuzz_edges(const std::string& bytes) {
  for (const GraphOptions& graph : {GraphOptions{"path", "Depot", "Harbour"},
                                    {"path", "0", "1", true},
                                    {"tree"},
                                    {"tour"},
                                    {"assignment"}}) {
    tolerate([&] { return instance_in(bytes, {.graph = graph}); });
  }
}

void fuzz_solution(const std::string& bytes) {
  static const std::array instances{instance_in(small_model), instance_in("3 5  1 2 3  1 1 1  2 2 2"),
                                    instance_in("2 1  1 2 3 4", {"minmax-ap"}),
                                    instance_in("2  0 1 1 0  0 2 2 0", {"mmr-tsp"}),
                                    instance_in("3\n0 1 5\n1 2 5", {.graph = {"path", "0", "2"}})};
  const std::string path = file_with(bytes);
  for (const LoadedInstance& loaded : instances) {
    for (const bool is_partial : {true, false}) {
      tolerate([&] {
        const Plan plan = library::Reading({}).plan(path, loaded.family(), is_partial);
        return is_partial ? std::nullopt : loaded.family().violation(loaded.family().interpret(plan));
      });
    }
  }
  std::filesystem::remove(path);
}

void fuzz_batch(const std::string& bytes) {
  const std::string path = file_with(bytes);
  tolerate([&] { return list_tasks({path}); });
  tolerate([&] { return BatchRecord::summary(BatchRecord::read(path)); });
  std::filesystem::remove(path);
}

using Harness = void (*)(const std::string&);

Harness chosen_harness() {
  const std::map<std::string, Harness> harnesses{
      {"numbers", [](const std::string& bytes) { instance_in(bytes); }},
      {"tsplib", [](const std::string& bytes) { instance_in(bytes, {"tsplib"}); }},
      {"mps",
       [](const std::string& bytes) { write_and_read_back(read_mps(TextFile::decode("fuzzed", bytes))); }},
      {"lp",
       [](const std::string& bytes) { write_and_read_back(read_lp(TextFile::decode("fuzzed", bytes))); }},
      {"costs", fuzz_costs},
      {"coefficients", fuzz_coefficients},
      {"workbook",
       [](const std::string& bytes) {
         fuzz_costs(read_workbook("fuzzed", bytes, {"", {"variable"}}, [] {}).text);
       }},
      {"edges", fuzz_edges},
      {"solution", fuzz_solution},
      {"checkpoint",
       [](const std::string& bytes) { tolerate([&] { return Checkpoint::parse(bytes).split(2); }); }},
      {"batch", fuzz_batch}};
  const char* const name = std::getenv("KUGI_PARSER");
  return harnesses.at(name != nullptr ? name : "numbers");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Harness harness = chosen_harness();
  tolerate([&] { harness({data, data + size}); });
  return 0;
}
