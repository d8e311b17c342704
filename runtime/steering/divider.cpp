#include "runtime/steering/divider.h"

#include "runtime/steering/moves.h"

namespace vcomp::runtime {

const Graph& Divider::graph() {
  return graph_ ? *graph_ : graph_.emplace(make_graph(model_, crew_.wiring(), crew_.clusters(), {}));
}

uint32_t Divider::pinned() {
  const uint32_t user = first_file_user(model_);
  return user == ivf::kNone ? user : crew_.clusters().of[user];
}

Placement Divider::divide(std::string_view partitioner, uint32_t count) {
  return place_by_method(model_, crew_.wiring(), crew_.clusters(), graph(), partitioner, count);
}

std::optional<Divider::Homes> Divider::by_load(const Homes& homes, uint32_t count,
                                               std::span<const float> profile) {
  const Clusters& clusters = crew_.clusters();
  std::vector<double> loads(clusters.count);
  for (size_t process = 0; process < profile.size(); ++process) {
    // A clock generator goes where it is read.
    if (clusters.natures[process] != Nature::Source) loads[clusters.of[process]] += profile[process];
  }
  Parts parts = parts_of(crew_.clusters(), homes);
  if (even_out(graph(), loads, pinned(), count, parts) < 1 - kLeastGainOfMoves)
    return homes_of(model_, crew_.wiring(), crew_.clusters(), parts);
  return std::nullopt;
}

Divider::Homes Divider::at_random(const Homes& homes, uint32_t count,
                                  const std::function<uint64_t(uint64_t)>& draw) {
  Parts parts = parts_of(crew_.clusters(), homes);
  const uint32_t stays = pinned();
  for (uint32_t cluster = 0; cluster < parts.size(); ++cluster) {
    if (cluster != stays && draw(3) == 0) parts[cluster] = draw(count);
  }
  return homes_of(model_, crew_.wiring(), crew_.clusters(), parts);
}

}  // namespace vcomp::runtime
