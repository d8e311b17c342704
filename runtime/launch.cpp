#include "runtime/launch.h"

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

void let_first_rank_speak() {
  if (current_launch().rank != 0) std::this_thread::sleep_for(std::chrono::seconds(5));
}

}  // namespace vcomp::runtime
