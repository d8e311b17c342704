// Carries batches of bytes between partitions, in order for each pair.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace vcomp::runtime {

struct Batch {
  uint32_t from = 0;
  std::string_view bytes;
};

/// One partition's, and used by its thread alone.
class Endpoint {
 public:
  virtual ~Endpoint() = default;
  /// Never waits: it is for the sender to bound what is under way. A partition may send to itself.
  virtual void send(uint32_t to, std::string_view bytes) = 0;
  /// False if nothing has come. The bytes last until the next call of this or of `wait`.
  virtual bool receive(Batch& batch) = 0;
  /// Until something may have come. False if the time ran out.
  virtual bool wait(std::chrono::microseconds limit) = 0;

  /// The next batch, however long it takes.
  Batch await() {
    Batch batch;
    while (!receive(batch)) wait(std::chrono::milliseconds(1));
    return batch;
  }
};

/// Rank r has the partitions from r * threads.
class Transport {
 public:
  virtual ~Transport() = default;
  [[nodiscard]] virtual uint32_t rank() const = 0;
  [[nodiscard]] virtual uint32_t ranks() const = 0;
  /// Replaces each rank's bytes with those of rank 0. All call it, while no endpoint is in use.
  virtual void broadcast(std::string& bytes) = 0;
  virtual Endpoint& endpoint(uint32_t thread) = 0;
  /// All ranks call it, when their endpoints are out of use.
  virtual void close() = 0;
};

std::unique_ptr<Transport> make_thread_transport(uint32_t threads);
/// Loads Open MPI, and throws ivf::Error if it cannot. Only once in a program.
std::unique_ptr<Transport> make_mpi_transport(uint32_t threads);
/// Holds back what arrives for random times, to shake out any dependence on timing.
std::unique_ptr<Endpoint> make_jittery(Endpoint& endpoint, uint64_t seed);

}  // namespace vcomp::runtime
