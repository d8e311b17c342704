// Refines each bisection by moving one vertex at a time.
#include "runtime/partition/methods/bisection.h"

namespace vcomp::runtime {
namespace {

bool move_best_vertex(Bisection& bisection) {
  while (true) {
    uint32_t chosen = ivf::kNone;
    int refused_side = -1;
    for (const int side : {0, 1}) {
      const uint32_t vertex = bisection.best(side);
      if (vertex == ivf::kNone) continue;
      const auto weight = static_cast<int64_t>(bisection.graph().weights[vertex]);
      if (!bisection.allows(side == 0 ? weight : -weight)) {
        refused_side = side;
      } else if (chosen == ivf::kNone || bisection.gain(vertex) > bisection.gain(chosen)) {
        chosen = vertex;
      }
    }
    if (chosen != ivf::kNone) {
      bisection.move(chosen);
      return true;
    }
    if (refused_side < 0) return false;
    bisection.withdraw(refused_side);
  }
}

}  // namespace

Parts partition_by_moves(const Graph& graph, uint32_t count) {
  return Bisection::divide(graph, count, move_best_vertex);
}

}  // namespace vcomp::runtime
