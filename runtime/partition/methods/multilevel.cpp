// Multilevel partitioning by METIS.
#include <dlfcn.h>
#include <metis.h>

#include <algorithm>
#include <array>

#include "ivf/error.h"
#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {
namespace {

constexpr const char* kMetisLibrary = "libmetis.so.5";
/// METIS sums weights in 32 bits.
constexpr uint64_t kMetisWeightLimit = uint64_t{1} << 28;
/// In thousandths. Partitions that step together all wait for the heaviest.
constexpr idx_t kMetisImbalance = 5;

struct Metis {
  Metis() {
    void* const library = dlopen(kMetisLibrary, RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) return;
    bisect = reinterpret_cast<decltype(bisect)>(dlsym(library, "METIS_PartGraphRecursive"));
  }
  decltype(&METIS_PartGraphRecursive) bisect = nullptr;
};

const Metis& metis() {
  static const Metis loaded;
  return loaded;
}

}  // namespace

bool has_metis() { return metis().bisect != nullptr; }

Parts partition_by_metis(const Graph& graph, uint32_t count) {
  if (!has_metis()) {
    throw ivf::Error(std::string("--partitioner=multilevel needs METIS, and ") + kMetisLibrary +
                     " cannot be loaded");
  }
  // METIS prints complaints if a bisection leaves one side empty, which a few heavy vertices can bring about.
  const uint64_t heaviest =
      graph.size() == 0 ? 0 : *std::max_element(graph.weights.begin(), graph.weights.end());
  if (count == 1 || graph.size() < 8 * count || (count > 2 && heaviest > graph.total_weight / count / 2)) {
    return partition_by_moves(graph, count);
  }
  const uint64_t scale = graph.total_weight / kMetisWeightLimit + 1;
  std::vector<idx_t> first{0};
  std::vector<idx_t> targets;
  std::vector<idx_t> edge_weights;
  std::vector<idx_t> weights;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const auto [to, weight] : graph.both.of(vertex)) {
      targets.push_back(static_cast<idx_t>(to));
      edge_weights.push_back(static_cast<idx_t>(weight));
    }
    first.push_back(static_cast<idx_t>(targets.size()));
    weights.push_back(static_cast<idx_t>((graph.weights[vertex] + scale - 1) / scale));
  }
  std::array<idx_t, METIS_NOPTIONS> options{};
  options.fill(-1);
  options[METIS_OPTION_SEED] = 1;
  options[METIS_OPTION_UFACTOR] = kMetisImbalance;
  auto vertices = static_cast<idx_t>(graph.size());
  auto wanted = static_cast<idx_t>(count);
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<idx_t> parts(graph.size());
  if (metis().bisect(&vertices, &constraints, first.data(), targets.data(), weights.data(), nullptr,
                     edge_weights.data(), &wanted, nullptr, nullptr, options.data(), &cut,
                     parts.data()) != METIS_OK) {
    throw ivf::Error("METIS could not partition the model");
  }
  return {parts.begin(), parts.end()};
}

}  // namespace vcomp::runtime
