// Small look-ups in a model's flat tables.
#pragma once

#include <span>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

inline std::span<const Slot> slots_of(const Model& model, const Process& process) {
  return std::span(model.slots).subspan(process.slots.first, process.slots.count);
}

inline std::span<const Connection> connections_of(const Model& model, const Process& process) {
  return std::span(model.connections).subspan(process.connections.first, process.connections.count);
}

/// The type of the scalar that holds this byte of an object of `type`; null for padding, or with no type.
const Type* scalar_at(const Model& model, uint32_t type, uint32_t offset);

/// Net::flags for each net, with kActivity wherever a relay waits for transactions.
std::vector<uint8_t> net_flags(const Model& model);

/// The most bytes of one net that the kernel compares after an activation, to find what the process drove.
inline constexpr uint64_t kMaxScannedBytes = 512;
/// A larger net keeps no copy of its current value in the plane of next values.
inline constexpr uint32_t kMaxMirroredBytes = 8 << 20;

/// The ranges that the kernel compares after each activation of the process, sorted by net. Only these may
/// be driven directly.
void scanned_ranges(const Model& model, std::span<const uint8_t> flags, const Process& process,
                    std::vector<NetRange>& ranges);

}  // namespace vcomp::ivf
