// A model as the partitioners see it: a vertex for each cluster, and an edge from a driver to each reader.
#pragma once

#include "runtime/partition/clusters.h"

namespace vcomp::runtime {

struct Edge {
  uint32_t to;
  uint32_t weight;
};

struct Arc {
  uint32_t from;
  Edge edge;
};

class Adjacency {
 public:
  Adjacency() = default;
  /// Arcs between the same two vertices become one edge.
  Adjacency(uint32_t vertices, std::span<const Arc> arcs);

  [[nodiscard]] std::span<const Edge> of(uint32_t vertex) const {
    return {edges_.data() + first_[vertex], edges_.data() + first_[vertex + 1]};
  }

 private:
  std::vector<uint32_t> first_;
  std::vector<Edge> edges_;
};

struct Graph {
  Graph(std::vector<uint64_t> vertex_weights, std::vector<Arc> arcs);

  [[nodiscard]] uint32_t size() const { return static_cast<uint32_t>(weights.size()); }

  std::vector<uint64_t> weights;  ///< None is 0.
  uint64_t total_weight = 0;
  Adjacency out;
  Adjacency in;
  Adjacency both;
  /// For each vertex, the scope of its first process; and for each scope its parent, which comes earlier.
  std::vector<uint32_t> scopes;
  std::vector<uint32_t> scope_parents;
};

/// What a pre-simulation saw. If it is empty, all processes and signals count as equally busy.
struct Activity {
  std::vector<uint64_t> activations;  ///< For each process.
  std::vector<uint64_t> events;       ///< For each segment of the wiring.
};

Graph make_graph(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                 const Activity& activity);

}  // namespace vcomp::runtime
