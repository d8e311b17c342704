// The frames that lie at the same handle in every kernel of a model.
//
// A process that waits inside a procedure may keep handles into its own frame, there or on the heap, and
// nothing says which words they are. Its state can only move to another kernel, or through a checkpoint, if
// the frame does not move. So this layout is part of the checkpoint format.
#pragma once

#include <vector>

#include "ivf/model.h"

namespace vcomp::runtime {

struct Anchors {
  static constexpr uint64_t kLoose = UINT64_MAX;

  /// Of a whole model: the processes whose code takes any handle, in order.
  static Anchors of(const ivf::Model& model);
  [[nodiscard]] uint64_t offset(uint32_t process) const {
    return offsets.empty() ? kLoose : offsets[process];
  }

  std::vector<uint64_t> offsets;  ///< For each process, or empty if all are loose. Its slots come first.
  uint64_t size = 0;
};

/// The bytes of a process's slots, and those with its frame's.
size_t slot_span(const ivf::Process& process);
size_t frame_span(const ivf::Model& model, const ivf::Process& process);

}  // namespace vcomp::runtime
