#include "io/formats/formats.hpp"
#include "kugi/error.hpp"
#include "problems/families/assignment/assignment.hpp"

namespace kugi {
namespace {

constexpr int largest_size = 10'000;

double minmax_ap_length(const NumberFile& numbers) {
  const double size = numbers.count_at(0);
  const double scenarios = numbers.count_at(1);
  return size < 0 || scenarios < 0 ? -1 : 2 + scenarios * size * size;
}

Instance read_minmax_ap_file(NumberReader& reader) {
  const int size = reader.take_integer("size", 1, largest_size);
  const std::int64_t scenarios = reader.take_integer("scenario count", 1);
  const auto costs = reader.take(scenarios * size * size, "cost");
  return read_scenarios(reader, std::make_shared<Assignment>(size), costs, false);
}

// Both ends are rounded down, and the top one is left out. Of the readings in docs/papers.md, this fits best.
std::vector<Cost> varied_as_published(std::vector<Cost> costs, Share delta, Generator& generator) {
  for (Cost& cost : costs) {
    const Cost low = Share{1'000'000 - delta.millionths}.of(cost);
    cost = generator.uniform(low, std::max(low, Share{1'000'000 + delta.millionths}.of(cost) - 1));
  }
  return costs;
}

void generate_minmax_ap(Generator& generator) {
  const int size = generator.count("size", 200, largest_size);
  const int scenarios = generator.count("scenarios", 4);
  const Share delta = generator.share("delta", "0.6");
  const std::string rounding = generator.text("rounding").value_or("nearest");
  if (rounding != "nearest" && rounding != "paper") throw InputError("--rounding must be nearest or paper");
  Generator::check_size(1.0 * scenarios * size * size);

  const std::vector<Cost> costs = generator.uniform_list(std::int64_t{size} * size, 1, 1000);
  generator.write({size, scenarios});
  for (int scenario = 0; scenario < scenarios; ++scenario) {
    generator.write(
        rounding == "paper" ? varied_as_published(costs, delta, generator) : generator.varied(costs, delta),
        size);
  }
}

}  // namespace

const Format minmax_ap_format{"minmax-ap", minmax_ap_length, read_minmax_ap_file, generate_minmax_ap};

}  // namespace kugi
