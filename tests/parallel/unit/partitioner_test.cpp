#include "runtime/partition/partitioner.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace vcomp::runtime {
namespace {

/// Arcs run right and down.
Graph grid_graph(uint32_t columns, uint32_t rows) {
  std::vector<Arc> arcs;
  for (uint32_t vertex = 0; vertex < columns * rows; ++vertex) {
    if (vertex % columns + 1 < columns) arcs.push_back({vertex, {vertex + 1, 1}});
    if (vertex / columns + 1 < rows) arcs.push_back({vertex, {vertex + columns, 1}});
  }
  return {std::vector<uint64_t>(size_t{columns} * rows, 1), arcs};
}

/// Rings of `size` vertices with chords, each of which feeds the next by one arc.
Graph ring_graph(uint32_t rings, uint32_t size) {
  std::vector<Arc> arcs;
  for (uint32_t first = 0; first < rings * size; first += size) {
    for (uint32_t i = 0; i < size; ++i) {
      for (const uint32_t step : {1, 3, 7}) arcs.push_back({first + i, {first + (i + step) % size, 1}});
    }
    if (first != 0) arcs.push_back({first - size / 2, {first + 2, 1}});
  }
  return {std::vector<uint64_t>(size_t{rings} * size, 1), arcs};
}

uint64_t cut_of(const Graph& graph, const Parts& parts) {
  uint64_t cut = 0;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Edge& edge : graph.out.of(vertex)) cut += parts[vertex] != parts[edge.to] ? edge.weight : 0;
  }
  return cut;
}

TEST(Partitioners, BalanceAGridAndRepeat) {
  const Graph graph = grid_graph(40, 30);
  for (const auto& [name, divide] : all_partitioners()) {
    if (name.ends_with(":unlimited")) continue;
    for (const uint32_t count : {2, 3, 8}) {
      const Parts parts = divide(graph, count);
      EXPECT_EQ(parts, divide(graph, count)) << name;
      for (uint32_t part = 0; part < count; ++part) {
        EXPECT_NEAR(std::count(parts.begin(), parts.end(), part), 1200.0 / count, 60.0 / count)
            << name << count;
      }
    }
  }
}

TEST(Partitioners, TakeTinyAndLopsidedGraphs) {
  Graph lopsided = grid_graph(10, 10);
  lopsided.weights[5] += 1'000'000'000'000;
  lopsided.total_weight += 1'000'000'000'000;
  for (const Graph& graph : {grid_graph(1, 0), grid_graph(1, 1), grid_graph(3, 1), lopsided,
                             Graph(std::vector<uint64_t>(100, 1), {})}) {
    for (const auto& [name, divide] : all_partitioners()) {
      for (const uint32_t count : {1, 2, 8}) {
        const Parts parts = divide(graph, count);
        ASSERT_EQ(parts.size(), graph.size()) << name;
        EXPECT_TRUE(std::all_of(parts.begin(), parts.end(), [&](uint32_t part) { return part < count; }))
            << name;
      }
    }
  }
}

TEST(Partitioners, ThatRefineFindTheNarrowPlaces) {
  const Graph graph = ring_graph(4, 50);
  for (const char* name : {"acyclic", "kernighan-lin", "fiduccia-mattheyses", "multilevel"}) {
    EXPECT_EQ(cut_of(graph, find_partitioner(name).divide(graph, 4)), 3) << name;
  }
  EXPECT_LT(4 * cut_of(graph, partition_by_soccer(graph, 4)), cut_of(graph, partition_at_random(graph, 4)));
}

TEST(Partitioners, AcyclicLeavesNoArcThatPointsBack) {
  const Graph graph = ring_graph(7, 20);
  const Parts parts = partition_acyclically(graph, 3);
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Edge& edge : graph.out.of(vertex)) EXPECT_LE(parts[vertex], parts[edge.to]);
  }
  EXPECT_EQ(parts.back(), 2);
}

TEST(Partitioners, HierarchyPrefersAnInstanceBoundaryToAnEvenSplit) {
  Graph graph(std::vector<uint64_t>(200, 1), {});
  graph.scope_parents = {ivf::kNone, 0, 0, 1, 1};
  for (uint32_t vertex = 0; vertex < 200; ++vertex)
    graph.scopes[vertex] = vertex < 97 ? 2 : vertex < 100 ? 4 : 3;
  const Parts parts = partition_by_hierarchy(graph, 2);
  for (uint32_t vertex = 0; vertex < 200; ++vertex) EXPECT_EQ(parts[vertex], vertex < 97 ? 1 : 0);
}

}  // namespace
}  // namespace vcomp::runtime
