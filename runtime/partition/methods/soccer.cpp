// Centres far apart, which take turns to claim their best-connected neighbour.
#include <algorithm>
#include <queue>

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {
namespace {

/// Each is the vertex farthest from those before it.
std::vector<uint32_t> find_centres(const Graph& graph, uint32_t count) {
  std::vector<uint32_t> centres;
  std::vector<uint32_t> distances(graph.size(), ivf::kNone);
  std::vector<uint32_t> reached;
  for (uint32_t centre = 0; centres.size() < std::min(count, graph.size());) {
    centres.push_back(centre);
    distances[centre] = 0;
    reached = {centre};
    for (size_t i = 0; i < reached.size(); ++i) {
      const uint32_t distance = distances[reached[i]] + 1;
      for (const Edge& edge : graph.both.of(reached[i])) {
        if (distances[edge.to] <= distance) continue;
        distances[edge.to] = distance;
        reached.push_back(edge.to);
      }
    }
    centre = static_cast<uint32_t>(std::max_element(distances.begin(), distances.end()) - distances.begin());
  }
  return centres;
}

class Teams {
 public:
  Teams(const Graph& graph, uint32_t count)
      : graph_(graph),
        parts_(graph.size(), ivf::kNone),
        loads_(count),
        wishes_(count),
        first_tie_(graph.size()) {}

  /// The lightest team has the turn, so that vertices of unequal weight still balance.
  Parts pick(std::span<const uint32_t> centres) {
    for (uint32_t team = 0; team < centres.size(); ++team) claim(team, centres[team]);
    uint32_t unclaimed = 0;
    for (size_t left = graph_.size() - centres.size(); left > 0; --left) {
      const uint32_t team = loads_.lightest();
      auto& wishes = wishes_[team];
      while (!wishes.empty() && parts_[wishes.top().vertex] != ivf::kNone) wishes.pop();
      while (parts_[unclaimed] != ivf::kNone) ++unclaimed;
      claim(team, wishes.empty() ? unclaimed : wishes.top().vertex);
    }
    return std::move(parts_);
  }

 private:
  /// The weight of the edges between a vertex and a team.
  struct Tie {
    uint32_t team;
    uint32_t weight;
    uint32_t next;
  };
  /// Among equals the oldest comes first, which keeps a team round.
  struct Wish {
    uint32_t weight;
    uint32_t youth;
    uint32_t vertex;
    bool operator<(const Wish& other) const {
      return weight != other.weight ? weight < other.weight : youth > other.youth;
    }
  };

  void claim(uint32_t team, uint32_t vertex) {
    parts_[vertex] = team;
    loads_[team] += graph_.weights[vertex];
    for (const auto [to, weight] : graph_.both.of(vertex)) {
      if (parts_[to] != ivf::kNone) continue;
      uint32_t tie = first_tie_[to];
      while (tie != 0 && ties_[tie].team != team) tie = ties_[tie].next;
      if (tie == 0) {
        ties_.push_back({team, 0, first_tie_[to]});
        tie = first_tie_[to] = static_cast<uint32_t>(ties_.size() - 1);
      }
      wishes_[team].push({ties_[tie].weight += weight, tie, to});
    }
  }

  const Graph& graph_;
  Parts parts_;
  Loads loads_;
  std::vector<std::priority_queue<Wish>> wishes_;
  std::vector<uint32_t> first_tie_;
  std::vector<Tie> ties_{1};  ///< The first ends each list.
};

}  // namespace

Parts partition_by_soccer(const Graph& graph, uint32_t count) {
  return Teams(graph, count).pick(find_centres(graph, count));
}

}  // namespace vcomp::runtime
