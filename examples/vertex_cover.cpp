// A new problem on kugi's search driver: the fewest vertices that touch every edge of a graph.
#include <fstream>
#include <iostream>
#include <kugi/kugi.hpp>

class VertexCover final : public kugi::SearchTree {
 public:
  using Edges = std::vector<std::pair<int, int>>;

  VertexCover(int vertices, Edges edges) : edges_(std::move(edges)), states_(vertices, State::open) {}

  // Edges that share no vertex need one each, so a matching of the bare edges is a bound.
  double bound(kugi::Incumbent& incumbent) override {
    std::vector<int> cover;
    for (const kugi::Decision& decision : path_) {
      if (decision.is_up()) cover.push_back(decision.variable);
    }
    auto least = static_cast<double>(cover.size());
    std::vector<bool> is_matched(states_.size());
    next_ = -1;
    for (const auto& [a, b] : edges_) {
      if (states_[a] == State::in || states_[b] == State::in) continue;
      if (states_[a] == State::out && states_[b] == State::out) {
        return std::numeric_limits<double>::infinity();
      }
      if (next_ < 0) next_ = states_[a] == State::open ? a : b;
      if (is_matched[a] || is_matched[b]) continue;
      is_matched[a] = is_matched[b] = true;
      ++least;
    }
    if (next_ < 0) incumbent.offer(cover, least);
    return least;
  }

  std::optional<kugi::Split> branch(kugi::Incumbent& /*incumbent*/) override {
    return kugi::Split::on(next_, true);
  }

  bool apply(const kugi::Decision& decision) override {
    states_[path_.emplace_back(decision).variable] = decision.is_up() ? State::in : State::out;
    return true;
  }

  void undo() override {
    states_[path_.back().variable] = State::open;
    path_.pop_back();
  }

 private:
  enum class State { open, in, out };

  Edges edges_;
  std::vector<State> states_;
  std::vector<kugi::Decision> path_;
  int next_ = -1;  // a vertex of a bare edge
};

int main() {
  VertexCover::Edges petersen;
  for (int i = 0; i < 5; ++i) {
    petersen.insert(petersen.end(), {{i, (i + 1) % 5}, {i, i + 5}, {i + 5, (i + 2) % 5 + 5}});
  }
  VertexCover tree(10, petersen);

  std::ofstream page_file("vertex_cover.html");
  std::ofstream trace_file("vertex_cover.jsonl");
  const auto page = kugi::tree_page_to(page_file);
  const auto trace = kugi::trace_to(trace_file);
  const kugi::Result result = kugi::search(tree, {.time_limit = 10, .listeners = {page.get(), trace.get()}});
  std::cout << result.status << ": " << result.objective.value_or(0) << " vertices, in " << result.nodes
            << " nodes\n";
}
