#include "runtime/partition/graph.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {
namespace {

/// A reader of more drivers than this gets an edge from an even sample of them, or a vector with a driver and
/// a reader of the whole for each bit would make the graph quadratic.
constexpr size_t kMostEdgesPerConnection = 64;
/// A signal crosses the cut once, however many read it there, so its readers' edges share this weight.
constexpr uint32_t kSignalWeight = 16;
/// Nobody waits for a signal that wakes nothing.
constexpr uint32_t kSampledSignalWeight = 4;

/// Of one activation, in gates. A longer body runs a smaller share of its code each time.
uint64_t activation_cost(uint64_t instructions) { return 1 + std::min<uint64_t>(instructions, 2048) / 32; }

template <typename Visit>
void for_each_source(const ivf::Model& model, const Wiring& wiring, Visit visit) {
  for (uint32_t reader = 0; reader < model.processes.size(); ++reader) {
    for (const auto& [range, role] : ivf::connections_of(model, model.processes[reader])) {
      if (role == ivf::Connection::Role::Drive) continue;
      const std::span<const Wiring::Segment> segments = wiring.of(range);
      const size_t stride = segments.size() / kMostEdgesPerConnection + 1;
      for (size_t i = 0; i < segments.size(); i += stride) visit(reader, role, segments[i]);
    }
  }
}

}  // namespace

Adjacency::Adjacency(uint32_t vertices, std::span<const Arc> arcs)
    : first_(vertices + 1), edges_(arcs.size()) {
  for (const Arc& arc : arcs) ++first_[arc.from];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (const Arc& arc : arcs) edges_[--first_[arc.from]] = arc.edge;
  std::vector<uint32_t> places(vertices, ivf::kNone);  // Where the last edge to each vertex was put.
  uint32_t kept = 0;
  for (uint32_t vertex = 0; vertex < vertices; ++vertex) {
    const std::span<const Edge> found = of(vertex);
    first_[vertex] = kept;
    for (const Edge edge : found) {
      uint32_t& place = places[edge.to];
      if (place != ivf::kNone && place >= first_[vertex]) {
        edges_[place].weight += edge.weight;
      } else {
        edges_[place = kept++] = edge;
      }
    }
  }
  first_.back() = kept;
  edges_.resize(kept);
}

Graph::Graph(std::vector<uint64_t> vertex_weights, std::vector<Arc> arcs)
    : weights(std::move(vertex_weights)),
      total_weight(std::accumulate(weights.begin(), weights.end(), uint64_t{0})),
      out(size(), arcs),
      scopes(size()),
      scope_parents{ivf::kNone} {
  const size_t forward = arcs.size();
  arcs.reserve(2 * forward);
  for (size_t i = 0; i < forward; ++i) arcs.push_back({arcs[i].edge.to, {arcs[i].from, arcs[i].edge.weight}});
  in = Adjacency(size(), std::span(arcs).subspan(forward));
  both = Adjacency(size(), arcs);
}

Graph make_graph(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                 const Activity& activity) {
  using Role = ivf::Connection::Role;
  const std::vector<uint64_t>& events = activity.events;
  const std::vector<uint64_t>& activations = activity.activations;
  std::vector<uint32_t> readers(wiring.all().size());
  for_each_source(model, wiring, [&](uint32_t, Role, const Wiring::Segment& segment) {
    ++readers[wiring.index_of(segment)];
  });
  std::vector<Arc> arcs;
  for_each_source(model, wiring, [&](uint32_t reader, Role role, const Wiring::Segment& segment) {
    if (clusters.of[reader] == clusters.of[segment.process] ||
        clusters.natures[segment.process] == Nature::Source)
      return;
    const uint32_t index = wiring.index_of(segment);
    const auto traffic = static_cast<uint32_t>(events.empty() ? 1 : std::bit_width(events[index] + 1));
    const uint32_t weight =
        std::max((role == Role::Read ? kSampledSignalWeight : kSignalWeight) * traffic / readers[index], 1U);
    arcs.push_back({clusters.of[segment.process], {clusters.of[reader], weight}});
  });

  BodyFacts facts(model);
  std::vector<uint64_t> weights(clusters.count);
  for (uint32_t process = 0; process < model.processes.size(); ++process) {
    weights[clusters.of[process]] += (activations.empty() ? 1 : 1 + activations[process]) *
                                     activation_cost(facts.of(model.processes[process]).instructions);
  }
  Graph graph(std::move(weights), std::move(arcs));
  for (size_t process = model.processes.size(); process-- > 0;) {
    graph.scopes[clusters.of[process]] = model.processes[process].scope;
  }
  graph.scope_parents.clear();
  for (const ivf::Scope& scope : model.scopes) graph.scope_parents.push_back(scope.parent);
  return graph;
}

}  // namespace vcomp::runtime
