#include "io/json/checkpoint.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <charconv>
#include <unordered_map>

#include "io/json/parse.hpp"
#include "kugi/error.hpp"

namespace kugi {
namespace {

constexpr const char* checkpoint_format = "kugi checkpoint";
constexpr int checkpoint_version = 1;

std::string digest_of(const void* data, std::size_t size) {
  const auto* const bytes = static_cast<const Bytef*>(data);
  return fmt::format("{:08x}{:08x}", crc32_z(0, bytes, size), adler32_z(1, bytes, size));
}

// Numbers are kept as text, with spaces between them. That is exact, allows infinity, and is quick to read.
std::string json_numbers(const Numbers& numbers) {
  std::string text;
  std::array<char, 32> digits{};
  for (const double value : numbers) {
    if (!text.empty()) text += ' ';
    text.append(digits.data(), lp::is_exact(value)
                                   ? std::to_chars(digits.begin(), digits.end(), static_cast<Cost>(value)).ptr
                                   : std::to_chars(digits.begin(), digits.end(), value).ptr);
  }
  return text;
}

std::string json_number(double value) { return json_numbers({value}); }

Numbers numbers_in(const nlohmann::json& json) {
  const auto& text = json.get_ref<const std::string&>();
  Numbers numbers;
  for (const char *at = text.data(), *const end = at + text.size(); at < end;) {
    const auto [after, error] = std::from_chars(at, end, numbers.emplace_back());
    if (error != std::errc{}) throw std::invalid_argument("a list holds something other than numbers");
    at = after + 1;
  }
  return numbers;
}

double number_in(const nlohmann::json& json) { return numbers_in(json).at(0); }

// Each link and each node says how many links back its path's last link is. 0 is the root.
using LinkList = std::vector<std::pair<int, Decision>>;
using NodeList = std::vector<std::tuple<int, double, int>>;

nlohmann::json json_tree(const SavedTree& tree) {
  LinkList links;
  NodeList nodes;
  std::unordered_map<const PathLink*, int> place_of;
  const auto distance_to = [&](const PathLink* link) {
    return link != nullptr ? size_of(links) - place_of.at(link) : 0;
  };
  std::vector<const PathLink*> unseen;
  for (const SavedNode& node : tree.open) {
    for (const PathLink* link = node.path.get(); link != nullptr && !place_of.contains(link);
         link = link->before.get()) {
      unseen.push_back(link);
    }
    for (; !unseen.empty(); unseen.pop_back()) {
      const int distance = distance_to(unseen.back()->before.get());
      place_of[unseen.back()] = size_of(links);
      links.emplace_back(distance, unseen.back()->decision);
    }
  }
  for (const SavedNode& node : tree.open) {
    nodes.emplace_back(distance_to(node.path.get()), node.bound, node.section);
  }
  return {{"cutoff", json_number(tree.cutoff)},
          {"work", json_number(tree.work)},
          {"links", json_numbers(packed(links))},
          {"open", json_numbers(packed(nodes))}};
}

SavedTree tree_in(const nlohmann::json& json) {
  SavedTree tree{{}, number_in(json.at("cutoff")), number_in(json.at("work"))};
  std::vector<SharedPath> paths;
  const auto back = [&paths](int distance) {
    return distance == 0 ? nullptr : paths.at(paths.size() - distance);
  };
  for (const auto& [distance, decision] : unpacked<LinkList>(numbers_in(json.at("links")))) {
    if (decision.variable < 0) throw std::out_of_range("a decision has no variable");
    paths.push_back(std::make_shared<const PathLink>(decision, back(distance)));
  }
  for (const auto& [distance, bound, section] : unpacked<NodeList>(numbers_in(json.at("open")))) {
    tree.open.push_back({back(distance), bound, section});
  }
  return tree;
}

nlohmann::json json_search(const SavedSearch& saved) {
  nlohmann::json json{{"instance", saved.instance},
                      {"method", saved.method},
                      {"scale", json_numbers({saved.scale.sign, saved.scale.unit})},
                      {"incumbent", nullptr},
                      {"bound", json_number(saved.bound)},
                      {"nodes", saved.nodes},
                      {"seconds", json_number(saved.seconds)},
                      {"trees", nlohmann::json::object()},
                      {"notes", nlohmann::json::object()},
                      {"lineage", nlohmann::json::array()}};
  if (const std::optional<Run::Solution>& best = saved.incumbent) {
    json["incumbent"] = {{"nonzeros", json_numbers(packed(best->nonzeros))},
                         {"objective", json_number(best->objective)},
                         {"exact", best->exact}};
  }
  for (const auto& [name, tree] : saved.trees) json["trees"][name] = json_tree(tree);
  for (const auto& [name, numbers] : saved.notes) json["notes"][name] = json_numbers(*numbers);
  for (const auto& [whole, number, count, tree] : saved.lineage) {
    json["lineage"].push_back({{"whole", whole}, {"number", number}, {"count", count}, {"tree", tree}});
  }
  return json;
}

SavedSearch search_in(const nlohmann::json& json) {
  SavedSearch saved{.instance = json.at("instance"),
                    .method = json.at("method"),
                    .scale = {numbers_in(json.at("scale")).at(0), numbers_in(json.at("scale")).at(1)},
                    .bound = number_in(json.at("bound")),
                    .nodes = json.at("nodes"),
                    .seconds = number_in(json.at("seconds"))};
  if (const nlohmann::json& best = json.at("incumbent"); !best.is_null()) {
    saved.incumbent = Run::Solution{unpacked<std::vector<lp::Entry>>(numbers_in(best.at("nonzeros"))),
                                    number_in(best.at("objective")), best.at("exact")};
  }
  for (const auto& tree : json.at("trees").items()) saved.trees[tree.key()] = tree_in(tree.value());
  for (const auto& note : json.at("notes").items()) {
    saved.notes[note.key()] = std::make_shared<const Numbers>(numbers_in(note.value()));
  }
  for (const nlohmann::json& part : json.at("lineage")) {
    saved.lineage.push_back({part.at("whole"), part.at("number"), part.at("count"), part.at("tree")});
  }
  return saved;
}

void pack_instance(const Instance& instance, Numbers& numbers) {
  const mip::Model model = instance.family->model();
  const UncertaintyBudget budget = instance.parameters.budget.value_or(-1);
  const double tail = instance.parameters.tail.value_or(-1);
  pack(std::tie(model.program.columns, model.program.rows, model.integer, instance.costs, instance.constants,
                instance.scale.sign, instance.scale.unit, instance.nominal.costs, instance.probabilities,
                budget.amount, budget.is_percentage, tail),
       numbers);
  pack(std::pair(instance.uncertainty, instance.family->has_lazy_rows()), numbers);
  // The listed rows of a graph need not say which nodes an edge joins.
  if (instance.family->plan_kind() == Plan::Kind::edges) pack(variable_names(*instance.family), numbers);
}

}  // namespace

std::string checksum_of(const SavedSearch& saved) {
  const std::string body = json_search(saved).dump();
  return digest_of(body.data(), body.size());
}

std::string checkpoint_text(const SavedSearch& saved) {
  const std::string body = json_search(saved).dump();
  std::string text =
      fmt::format(R"({{"format":"{}","version":{},"checksum":"{}","search":{}}})"
                  "\n",
                  checkpoint_format, checkpoint_version, digest_of(body.data(), body.size()), body);
  if (text.size() <= largest_text) return text;
  throw std::runtime_error(fmt::format(
      "the checkpoint would be over {} MiB, which is the most that can be read", largest_text >> 20U));
}

SavedSearch read_checkpoint(const TextFile& file) {
  nlohmann::json json;
  try {
    json = parse_json(file);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; if it is a checkpoint, it is damaged", error.what()));
  }
  if (!json.is_object() || json["format"] != checkpoint_format) {
    throw InputError(file.name, 1, "this is not a checkpoint");
  }
  if (json["version"] != checkpoint_version) {
    throw InputError(file.name, 1,
                     fmt::format("the checkpoint has version {}, and this release reads up to {}",
                                 quote(json["version"].dump()), checkpoint_version));
  }
  if (const std::string body = json["search"].dump();
      json["checksum"] != digest_of(body.data(), body.size())) {
    throw InputError(file.name, 1, "the checkpoint is damaged: its checksum is wrong");
  }
  try {
    return search_in(json["search"]);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(file.name, 1, fmt::format("the checkpoint is damaged: {}", error.what()));
  }
}

// The saved trees are over the family that does the solving, so that counts too.
std::string fingerprint_of(const LoadedInstance& loaded) {
  Numbers numbers(loaded.criterion_name.begin(), loaded.criterion_name.end());
  pack_instance(loaded.criterion->instance(), numbers);
  if (loaded.as_recognised) pack_instance(loaded.as_recognised->instance(), numbers);
  for (double& number : numbers) number += 0.0;  // -0 is 0
  return digest_of(numbers.data(), numbers.size() * sizeof(double));
}

}  // namespace kugi
