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
  const void* const* links =
      nullptr;  ///< As ivf/links.h orders them: constants' bytes and callees' routines.
  uint32_t body = 0;
};

/// The `data` of code that finishes a call which the interpreter began.
struct Takeover {
  uint32_t block;            ///< One of the body's `loop_heads`.
  const int64_t* registers;  ///< The bits of each.
  uint8_t* const* locals;
};

/// One entry of the shadow call stack.
struct CallRecord {
  uint32_t body;
  uint32_t site;
};

inline constexpr uint32_t kMaxCallDepth = 100'000;
/// The most that a body may keep on the native stack. Context::native_stack_limit leaves room for far more.
inline constexpr uint32_t kMaxNativeLocals = 64 << 10;

/// The slow paths. They are pointers so that code loaded at run time needs no symbol from the program.
struct Services {
  /// Throws the site's error. The values are the instruction's operands; for Op::Check, those after the
  /// condition. `reals` has a bit set for each value that is a double.
  void (*fail)(Context&, const Routine&, uint32_t site, const int64_t* values, uint32_t count,
               uint32_t reals);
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

/// Op::Call, whether either side is compiled or interpreted. The caller does all the checking and keeps the
/// shadow stack; the callee does nothing on entry. `data` is the frame of a resumable callee, or else the
/// caller's array of one cell per argument, which the callee only reads. A call that bypasses Routine::code
/// goes between `enter_call` and `leave_call` too. An exception leaves the stacks to Machine::unwind.
///
/// A body that takes memory from Context::stack_top checks it against stack_end (Services::overflow at site
/// 0) and puts it back when it returns or waits. Op::Scratch gives memory + scratch_top, then raises that by
/// the size rounded up to 8; Op::Mark gives scratch_top - scratch_base. Op::Wait sets scratch_top to
/// scratch_base, and Op::Return leaves it alone, since a result may lie there.
inline void enter_call(Context& context, const Routine& caller, uint32_t site) {
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  if (__builtin_expect(context.depth >= kMaxCallDepth || here < context.native_stack_limit, 0)) {
    context.services.overflow(context, caller, site);
  }
  context.calls[context.depth++] = {caller.body, site};
}
inline void leave_call(Context& context) { --context.depth; }
inline int64_t call(Context& context, const Routine& caller, uint32_t site, const Routine& callee,
                    void* data) {
  enter_call(context, caller, site);
  const int64_t result = callee.code(context, callee, data);
  leave_call(context);
  return result;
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
