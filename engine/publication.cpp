#include "engine/publication.hpp"

namespace kugi {

std::int64_t publish_node(const FinishedNode& node, const Publication& publication, Run& run) {
  const auto named = [&](const Decision& decision) {
    const auto& name_of = publication.name_of ? publication.name_of : run.vocabulary().name_of;
    return NamedDecision{name_of(decision.variable), decision};
  };
  NodeEvent event{.parent = node.parent,
                  .bound = run.scale().to_user(node.bound),
                  .cutoff = run.scale().to_user(node.cutoff_after),
                  .improved = node.cutoff_after < node.cutoff_before,
                  .visited = node.visited,
                  .fate = node.fate};
  if (node.decision != nullptr) {
    event.decision = named(*node.decision);
  } else {
    event.search = publication.title;
  }
  for (const Decision& peg : node.pegs) event.pegged.push_back(named(peg));
  return run.publish(std::move(event));
}

}  // namespace kugi
