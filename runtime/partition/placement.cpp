#include "runtime/partition/placement.h"

#include "ivf/file_io.h"
#include "ivf/foreign.h"
#include "ivf/netlist/tables.h"
#include "runtime/partition/partition_file.h"
#include "runtime/statistics.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr std::string_view kFilePrefix = "file:";

void put_files_first(const ivf::Model& model, std::vector<uint32_t>& homes) {
  const uint32_t user = first_file_user(model);
  if (user == ivf::kNone) return;
  const uint32_t with_files = homes[user];
  for (uint32_t& home : homes) {
    if (home == 0 || home == with_files) home = with_files - home;
  }
}

void assess(const Graph& graph, const Parts& parts, uint32_t count, Placement& placement) {
  if (graph.size() == 0) return;
  std::vector<uint64_t> loads(count);
  uint64_t all = 0;
  uint64_t cut = 0;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    loads[parts[vertex]] += graph.weights[vertex];
    for (const auto [to, weight] : graph.out.of(vertex)) {
      all += weight;
      cut += parts[to] != parts[vertex] ? weight : 0;
    }
  }
  placement.imbalance =
      static_cast<double>(std::ranges::max(loads)) * count / static_cast<double>(graph.total_weight);
  placement.cut_share = static_cast<double>(cut) / static_cast<double>(std::max<uint64_t>(all, 1));
}

Placement place_by_file(const ivf::Model& model, const Clusters& clusters, const Graph& graph,
                        const std::string& path, uint32_t count) {
  Placement placement{parse_partition_file(model, clusters, count, path, read_file(path)), "file"};
  assess(graph, parts_of(clusters, placement.homes), count, placement);
  put_files_first(model, placement.homes);
  return placement;
}

}  // namespace

void check_partitioner(const Options& options) {
  if (options.partitioner == kFilePrefix)
    throw UsageError("--partitioner=file: needs a path after the colon");
  if (options.partitioner != "auto" && !options.partitioner.starts_with(kFilePrefix))
    find_partitioner(options.partitioner);
}

void follow_readers(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                    std::vector<uint32_t>& homes) {
  constexpr size_t kMostDrivers = 64;
  if (std::ranges::count(clusters.natures, Nature::Source) == 0) return;
  std::vector<uint32_t> wanted(homes.size(), ivf::kNone);
  for (uint32_t reader = 0; reader < homes.size(); ++reader) {
    if (clusters.natures[reader] == Nature::Source) continue;
    for (const auto& [range, role] : ivf::connections_of(model, model.processes[reader])) {
      const std::span<const Wiring::Segment> segments = wiring.of(range);
      if (role == ivf::Connection::Role::Drive || segments.size() > kMostDrivers) continue;
      for (const auto [offset, end, driver] : segments) {
        if (clusters.natures[driver] == Nature::Source && wanted[driver] != homes[driver])
          wanted[driver] = homes[reader];
      }
    }
  }
  for (size_t process = 0; process < homes.size(); ++process) {
    if (wanted[process] != ivf::kNone) homes[process] = wanted[process];
  }
}

uint32_t first_file_user(const ivf::Model& model) {
  const auto user = std::ranges::find(model.processes, 0U, &ivf::Process::group);
  return user == model.processes.end() ? ivf::kNone : static_cast<uint32_t>(user - model.processes.begin());
}

Parts parts_of(const Clusters& clusters, std::span<const uint32_t> homes) {
  Parts parts(clusters.count);
  for (size_t process = 0; process < homes.size(); ++process) parts[clusters.of[process]] = homes[process];
  return parts;
}

std::vector<uint32_t> homes_of(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                               const Parts& parts) {
  std::vector<uint32_t> homes;
  for (const uint32_t cluster : clusters.of) homes.push_back(parts[cluster]);
  follow_readers(model, wiring, clusters, homes);
  return homes;
}

Placement place_by_method(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                          const Graph& graph, std::string_view partitioner, uint32_t count) {
  const auto& [name, divide] = find_partitioner(partitioner);
  Placement placement{{}, std::string(name)};
  Stopwatch watch;
  const Parts parts = divide(graph, count);
  placement.method_seconds = watch.lap();
  placement.homes = homes_of(model, wiring, clusters, parts);
  assess(graph, parts, count, placement);
  put_files_first(model, placement.homes);
  return placement;
}

Placement place_processes(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                          uint32_t count, const Options& options, const Environment& environment,
                          const std::optional<Stimulus>& stimulus) {
  const Graph graph = make_graph(model, wiring, clusters,
                                 // A foreign call could not be taken back.
                                 options.presimulate < 0 || !ivf::foreign_targets(model).empty()
                                     ? Activity{}
                                     : presimulate(model, wiring, options, environment, stimulus));
  Placement placement =
      options.partitioner.starts_with(kFilePrefix)
          ? place_by_file(model, clusters, graph, options.partitioner.substr(kFilePrefix.size()), count)
          : place_by_method(model, wiring, clusters, graph, options.partitioner, count);
  if (!options.write_partition.empty()) {
    ivf::replace_file(options.write_partition, format_partition_file(model, placement.homes, count));
  }
  return placement;
}

}  // namespace vcomp::runtime
