// What generated code, the interpreter and the runtime share. Every generated file includes it: keep it thin.
#pragma once

#include <stdint.h>

#include "ivf/abi_signals.h"

namespace vcomp::ivf {

struct Context;
struct Routine;

/// Runs a body. `data` is a resumable body's frame, or else an array of 64-bit arguments. A resumable body
/// gives 1 if it waits; any other gives the bits of its result.
using Code = int64_t (*)(Context& context, const Routine& self, void* data);

/// A body in a running model. Code knows no index into the model: it reaches its sites, its constants and its
/// callees through here, so one function serves every body of the same shape, in any model.
struct Routine {
  Code code = nullptr;
  const void* const* links = nullptr;  ///< As ivf/links.h orders them: constants' bytes and callees' routines.
  uint32_t body = 0;
};

/// One entry of the shadow call stack.
struct CallRecord {
  uint32_t body;
  uint32_t site;
};

inline constexpr uint32_t kMaxCallDepth = 100'000;

/// The slow paths. They are pointers so that code loaded at run time needs no symbol from the program.
struct Services {
  /// Throws the site's error. `reals` has a bit set for each value that is a double.
  void (*fail)(Context&, const Routine&, uint32_t site, const int64_t* values, uint32_t count, uint32_t reals);
  /// Throws: a stack has no room.
  void (*overflow)(Context&, const Routine&, uint32_t site);
  int64_t (*allocate)(Context&, const Routine&, uint32_t site, int64_t size);
  void (*free)(Context&, const Routine&, uint32_t site, int64_t handle);
  int64_t (*host)(Context&, const Routine&, uint32_t site, uint32_t service, const int64_t* arguments);
};

struct Context : SignalContext {
  /// Of the running process: the kernel sets it before each activation.
  uint8_t* frame = nullptr;
  /// Set by each Op::Wait whose operand is 0 or 1.
  uint32_t listens = 1;
  uint32_t depth = 0;
  uint8_t* memory = nullptr;  ///< Handles are offsets from here.
  /// The scratch stack, in handles. Bodies empty it themselves when they wait.
  int64_t scratch_top = 0;
  int64_t scratch_base = 0;
  int64_t scratch_end = 0;
  /// Holds the interpreter's registers, and locals that are too large for the native stack.
  uint8_t* stack_top = nullptr;
  uint8_t* stack_end = nullptr;
  uintptr_t native_stack_limit = 0;
  CallRecord* calls = nullptr;
  Services services{};
  void* machine = nullptr;
};

/// Slot `index` of the process with this frame.
inline int32_t slot_of(const uint8_t* frame, uint32_t index) {
  return reinterpret_cast<const int32_t*>(frame)[-1 - static_cast<int64_t>(index)];
}

/// One activation of a process.
inline void resume(Context& context, const Routine& routine, uint8_t* frame) {
  context.frame = frame;
  routine.code(context, routine, frame);
}

/// What a model executable's generated code exports, as `vcomp_compiled_model`.
struct CompiledModel {
  const char* ivf;  ///< The model, in the binary file format.
  uint64_t ivf_size;
  const Code* bodies;  ///< One for each body of the model; null where there is no code.
  uint64_t body_count;
  uint64_t needs_avx2;  ///< The code uses AVX2, BMI and BMI2.
};

}  // namespace vcomp::ivf
