// How the kernel will run each process, and where each net will lie.
#pragma once

#include <vector>

#include "ivf/netlist/classify.h"

namespace vcomp::runtime {

/// Lasts only while a model is loaded.
struct Plan {
  static constexpr size_t kMaxGateKinds = 1 << 16;

  struct GateKind {
    const ivf::GateTable* table;
    ivf::GateDelays delays;
    auto operator<=>(const GateKind&) const = default;
  };
  struct Gate {
    ivf::Pins pins;
    ivf::NetRange output;
    uint16_t kind;
  };
  /// A process that is activated by a call.
  struct Activated {
    uint32_t process = 0;
    std::optional<ivf::ClockedInstance> clocked;
  };

  /// With `plain`, every process runs its own body at every event on a trigger.
  Plan(const ivf::Model& model, bool plain, const ivf::Lore* lore = nullptr);

  [[nodiscard]] const ivf::GateTable& table_of(const Gate& gate) const { return *kinds[gate.kind].table; }
  /// The median of the gates' kinds, or 0.
  [[nodiscard]] int64_t usual_delay() const;

  ivf::Classifier classifier;
  std::vector<uint8_t> flags;  ///< Of each net, with kLastValue on every clock.
  std::vector<GateKind> kinds;
  std::vector<Gate> gates;
  std::vector<ivf::CopyInstance> copies;
  std::vector<uint32_t> gate_processes;
  std::vector<uint32_t> copy_processes;
  /// The ordinary processes, then the relays by rank, then the postponed processes.
  std::vector<Activated> activated;
  uint32_t first_relay = 0;
  uint32_t first_postponed = 0;
};

/// Addresses are offsets into each plane.
struct Layout {
  /// Always reads as 0.
  static constexpr uint32_t kZeroAddress = 0;

  std::vector<uint32_t> addresses;  ///< Of each net.
  uint32_t spare = 0;               ///< The start of a byte for each flip-flop, in no net's chunk.
  uint32_t size = 0;                ///< A multiple of the chunk size.

  [[nodiscard]] uint32_t address_of(const ivf::NetRange& range) const {
    return addresses[range.net] + range.offset;
  }
};

/// Keeps what one process drives together. Nets that differ in kDelayed or kActivity never share a chunk.
/// Throws ivf::Error if the nets do not fit.
Layout lay_out(const ivf::Model& model, const Plan& plan);

}  // namespace vcomp::runtime
