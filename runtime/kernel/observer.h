// How the digest and the waveform writer see events.
#pragma once

#include <compare>

#include "runtime/kernel/chunk.h"
#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

struct Layout;

struct Moment {
  /// The delta at which a partition runs its postponed processes.
  static constexpr uint64_t kPostponed = UINT64_MAX;

  Time time = 0;
  uint64_t delta = 0;
  auto operator<=>(const Moment&) const = default;
};

/// The events of one chunk, outside hidden nets.
struct Change {
  Moment moment;
  uint32_t chunk;
  Mask bytes;  ///< All the bytes of the scalars that changed.
  Mask tails;  ///< The bytes of the chunk that do not begin a scalar.
  const Chunk& values;
};

class Observer {
 public:
  virtual ~Observer() = default;
  /// Signals have their initial values.
  virtual void on_start(const Layout& layout, const uint8_t* values) = 0;
  /// The order of changes within a cycle means nothing.
  virtual void on_change(const Change& change) = 0;
  /// Of the bytes that `on_change` leaves out.
  virtual void on_hidden_change(const Change& /*change*/) {}
};

}  // namespace vcomp::runtime
