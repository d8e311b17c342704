#include "runtime/steering/divider.h"

#include "runtime/steering/moves.h"

namespace vcomp::runtime {

const Graph& Divider::graph() {
  return graph_ ? *graph_ : graph_.emplace(make_graph(model_, crew_.wiring(), crew_.clusters(), {}));
}

uint32_t Divider::pinned() {
  const auto user = std::ranges::find(model_.processes, 0U, &ivf::Process::group);
  return user == model_.processes.end() ? ivf::kNone : crew_.clusters().of[user - model_.processes.begin()];
}

Parts Divider::parts_of(const Homes& homes) {
  const Clusters& clusters = crew_.clusters();
  Parts parts(clusters.count);
  for (size_t process = 0; process < homes.size(); ++process) parts[clusters.of[process]] = homes[process];
  return parts;
}

Divider::Homes Divider::homes_of(const Parts& parts) {
  Homes homes;
  for (const uint32_t cluster : crew_.clusters().of) homes.push_back(parts[cluster]);
  follow_readers(model_, crew_.wiring(), crew_.clusters(), homes);
  return homes;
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
  Parts parts = parts_of(homes);
  if (even_out(graph(), loads, pinned(), count, parts) < 1 - kLeastGainOfMoves) return homes_of(parts);
  return std::nullopt;
}

Divider::Homes Divider::at_random(const Homes& homes, uint32_t count,
                                  const std::function<uint64_t(uint64_t)>& draw) {
  Parts parts = parts_of(homes);
  const uint32_t stays = pinned();
  for (uint32_t cluster = 0; cluster < parts.size(); ++cluster) {
    if (cluster != stays && draw(3) == 0) parts[cluster] = draw(count);
  }
  return homes_of(parts);
}

}  // namespace vcomp::runtime
