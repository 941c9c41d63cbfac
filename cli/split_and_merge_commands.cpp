#include <fmt/core.h>

#include <filesystem>

#include "cli/checkpoint_file.hpp"
#include "cli/output.hpp"

namespace kugi::cli {
namespace {

// search.json.gz has search.3.json.gz.
std::string name_of_part(const std::string& whole, int number) {
  const std::size_t zipped = whole.ends_with(".gz") ? std::string_view(".gz").size() : 0;
  const std::size_t stem = whole.size() - zipped - extension_of(whole).size();
  return fmt::format("{}.{}{}", whole.substr(0, stem), number, whole.substr(stem));
}

std::optional<Checkpoint> checkpoint_if_any(const std::string& path) try {
  return std::filesystem::is_regular_file(path) ? std::optional(read_checkpoint(path)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

// They may hold work that was never merged. Any beyond the new count would spoil the next merge.
void put_old_parts_aside(const std::string& whole, int count) {
  for (int number = 1; number <= count || checkpoint_if_any(name_of_part(whole, number)); ++number) {
    const std::string path = name_of_part(whole, number);
    if (std::filesystem::is_regular_file(path)) std::filesystem::rename(path, path + ".bak");
  }
}

int run_split(const Arguments& arguments, const Console& console) {
  const std::string& path = arguments.operands().front();
  const std::optional<int> count = arguments.integer("parts");
  if (!count) throw InputError("split needs --parts");
  if (path == "-") throw InputError("split needs a file, after which the parts are named");
  const Checkpoint whole = read_checkpoint(path);
  for (int number = 1; number <= *count; ++number) check_writable(name_of_part(path, number), {path});
  put_old_parts_aside(path, *count);
  for (int number = 1; const Checkpoint& part : whole.split(*count)) {
    OutputFile(name_of_part(path, number++)).replace(part.to_json());
  }
  console.out << fmt::format("{} to {}: {}", name_of_part(path, 1), name_of_part(path, *count),
                             whole.to_text());
  if (const int open = whole.open_nodes(); open < *count) {
    console.err << fmt::format(
        "kugi: note: only {} of the parts have work; a longer run before the split makes more nodes\n", open);
  }
  return exit_answered;
}

int run_merge(const Arguments& arguments, const Console& console) {
  const std::optional<std::string> output = arguments.text("output");
  if (!output) throw InputError("merge needs an --output");
  check_writable(*output, arguments.operands());
  std::vector<Checkpoint> parts;
  for (const std::string& path : arguments.operands()) parts.push_back(read_checkpoint(path));
  std::optional<Checkpoint> merged;
  try {
    merged = Checkpoint::merge(parts);
  } catch (const InputError&) {
    const std::optional<Checkpoint> whole = checkpoint_if_any(*output);
    if (!whole) throw;
    merged = Checkpoint::merge(parts, whole);
    console.err << "kugi: note: not all the parts were given, so the others' nodes come from " << *output
                << " and stay open\n";
  }
  back_up(*output);
  OutputFile(*output).replace(merged->to_json());
  console.out << *output << ": " << merged->to_text();
  return exit_answered;
}

constexpr const char* split_examples =
    "  kugi solve data/subset-sum.txt --method bc --node-limit 2000 --checkpoint search.json\n"
    "  kugi split search.json --parts 2\n"
    "  kugi solve data/subset-sum.txt --method bc --node-limit 2000 --checkpoint search.1.json --resume\n"
    "  kugi merge search.1.json search.2.json --output search.json\n";

}  // namespace

Command split_command() {
  return {run_split,
          "kugi split FILE.json --parts N",
          split_examples,
          {{{"parts", "N", "Write FILE.1.json to FILE.N.json. Old parts are kept with .bak added.", "", 1,
             10'000}}}};
}

Command merge_command() {
  const Options own{{"output", "FILE",
                     "The merged checkpoint. If this is the one that was split, it stands in for any missing "
                     "parts. An old file is kept as FILE.bak."}};
  return {run_merge, "kugi merge PART... --output FILE.json", split_examples, {own}, 1, SIZE_MAX};
}

}  // namespace kugi::cli
