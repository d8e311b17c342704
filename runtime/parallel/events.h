// The events of one moment on one channel, as bytes: whether any is on a waking wire, and then the index and
// the value of each wire that changed.
#pragma once

#include "runtime/kernel/plan.h"
#include "runtime/parallel/moments.h"
#include "runtime/transport/bytes.h"

namespace vcomp::runtime {

inline bool has_waking_event(std::string_view events) { return events[0] != 0; }

/// Of a wire, in a kernel.
struct Place {
  uint32_t address;
  uint32_t size;

  static Place of(const ivf::NetRange& wire, const Layout& layout) {
    return {layout.addresses[wire.net] + wire.offset, wire.size};
  }
};

}  // namespace vcomp::runtime
