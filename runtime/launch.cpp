#include "runtime/launch.h"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace vcomp::runtime {

Launch current_launch() {
  const char* const rank = std::getenv("OMPI_COMM_WORLD_RANK");
  const char* const ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (rank == nullptr || ranks == nullptr) return {};
  return {static_cast<uint32_t>(std::strtoul(rank, nullptr, 10)),
          static_cast<uint32_t>(std::strtoul(ranks, nullptr, 10))};
}

uint32_t cores_for_rank() {
  cpu_set_t allowed;
  const uint32_t usable = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  const char* const neighbours = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  if (neighbours == nullptr) return usable;
  const auto ranks = std::max<uint32_t>(std::strtoul(neighbours, nullptr, 10), 1);
  return std::clamp(std::thread::hardware_concurrency() / ranks, 1U, usable);
}

void let_first_rank_speak() {
  if (current_launch().rank != 0) std::this_thread::sleep_for(std::chrono::seconds(5));
}

}  // namespace vcomp::runtime
