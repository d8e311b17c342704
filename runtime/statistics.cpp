#include "runtime/statistics.h"

#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace vcomp::runtime {
namespace {

constexpr int kStatisticsVersion = 1;

[[noreturn]] void fail_to_write(const std::string& path, int code) {
  throw ivf::Error("cannot write " + path + ": " + std::strerror(code));
}

std::string to_json(const Statistics& statistics) {
  const Kernel::Counts& counts = statistics.counts;
  std::string json = "{\n  \"version\": " + std::to_string(kStatisticsVersion) + ",\n  \"protocol\": \"" +
                     statistics.protocol + "\",\n  \"partitioner\": \"" + statistics.partitioner + "\",\n";
  for (const auto& [key, value] :
       std::initializer_list<std::pair<const char*, uint64_t>>{{"partitions", statistics.partitions},
                                                               {"events", counts.events},
                                                               {"activations", counts.activations},
                                                               {"cycles", counts.cycles},
                                                               {"end_time_fs", statistics.end_time},
                                                               {"nets", statistics.nets},
                                                               {"processes", statistics.processes},
                                                               {"gates", counts.gates},
                                                               {"copies", counts.copies},
                                                               {"clocked_processes", counts.clocked},
                                                               {"skippable_processes", counts.skippable},
                                                               {"peak_memory_bytes", peak_memory_bytes()}}) {
    json.append("  \"").append(key).append("\": ").append(std::to_string(value)).append(",\n");
  }
  for (const auto& [key, value] : statistics.further) {
    json.append("  \"").append(key).append("\": ").append(value).append(",\n");
  }
  json += R"(  "seconds": {)";
  double total = 0;
  for (const auto& [phase, seconds] : {std::pair{"load", statistics.load_seconds},
                                       {"partition", statistics.partition_seconds},
                                       {"distribute", statistics.distribute_seconds},
                                       {"simulate", statistics.simulate_seconds},
                                       {"collect", statistics.collect_seconds}}) {
    json.append("\"").append(phase).append("\": ").append(std::to_string(seconds)).append(", ");
    total += seconds;
  }
  return json + R"("total": )" + std::to_string(total) + "}\n}\n";
}

}  // namespace

/// getrusage also counts the program that started this one, so it is the second choice.
uint64_t peak_memory_bytes() {
  uint64_t kibibytes = 0;
  if (std::FILE* status = std::fopen("/proc/self/status", "re")) {
    std::array<char, 256> line{};
    while (std::fgets(line.data(), line.size(), status) != nullptr) {
      if (std::string_view(line.data()).starts_with("VmHWM:"))
        kibibytes = std::strtoull(&line[6], nullptr, 10);
    }
    std::fclose(status);
  }
  rusage usage{};
  if (kibibytes == 0 && getrusage(RUSAGE_SELF, &usage) == 0) kibibytes = usage.ru_maxrss;
  return kibibytes << 10;
}

void check_writable(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) fail_to_write(path, EISDIR);
  if (access(path.c_str(), W_OK) == 0) return;
  if (errno != ENOENT) fail_to_write(path, errno);
  const std::filesystem::path folder = std::filesystem::path(path).parent_path() / ".";
  if (access(folder.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

void write_statistics(const Statistics& statistics, const std::string& path) {
  const std::string json = to_json(statistics);
  std::FILE* file = std::fopen(path.c_str(), "we");
  if (file == nullptr) fail_to_write(path, errno);
  const bool written = std::fwrite(json.data(), 1, json.size(), file) == json.size();
  if (std::fclose(file) != 0 || !written) fail_to_write(path, errno);
}

}  // namespace vcomp::runtime
