// The signal operations of IVF, as the interpreter and generated code both call them.
#pragma once

#include <stdint.h>

namespace vcomp::ivf {

/// Each byte of a net has a place in four planes, a constant stride apart. The odd part of the stride keeps
/// those places in different cache sets.
inline constexpr int64_t kMaxSignalBytes = int64_t{640} << 20;
inline constexpr int64_t kPlaneStride = kMaxSignalBytes + 1088;
inline constexpr int64_t kNextPlane = kPlaneStride;       ///< What the driver holds for the next delta.
inline constexpr int64_t kLastPlane = 2 * kPlaneStride;   ///< 'last_value.
inline constexpr int64_t kEventPlane = 3 * kPlaneStride;  ///< 1 in a cycle with an event, otherwise 0.
/// The address space that the planes need, from a base aligned to a page. It must start as zeros.
inline constexpr int64_t kSignalSpace = 4 * kMaxSignalBytes + (1 << 16);

struct SignalContext;

/// The kernel's slow paths. They are reached through a table so that code loaded later needs no symbols.
struct SignalServices {
  void (*drive)(SignalContext&, const uint8_t* driver, const uint8_t* from, int64_t size);
  void (*drive_value)(SignalContext&, const uint8_t* driver, uint64_t bits, int64_t size);
  void (*schedule)(SignalContext&, const uint8_t* driver, const uint8_t* from, int64_t size, int64_t delay,
                   int64_t reject);
  bool (*active)(SignalContext&, const uint8_t* signal, int64_t size);
  int64_t (*last_event)(SignalContext&, const uint8_t* signal, int64_t size);
  int64_t (*last_active)(SignalContext&, const uint8_t* signal, int64_t size);
  void (*set_timeout)(SignalContext&, int64_t delay);
  bool (*timed_out)(SignalContext&);
};

/// All zeros during elaboration, when only `now` is called.
struct SignalContext {
  uint8_t* signals = nullptr;  ///< The plane of current values. It never moves.
  int64_t time = 0;            ///< Femtoseconds.
  SignalServices services = {};
  void* kernel = nullptr;
};

#define VCOMP_SIGNAL_OP [[gnu::always_inline]] inline

/// Slots never change, so the result of these two may be kept for a whole activation.
VCOMP_SIGNAL_OP int32_t slot_value(const uint8_t* frame, int64_t slot) {
  return reinterpret_cast<const int32_t*>(frame)[-1 - slot];
}
VCOMP_SIGNAL_OP uint8_t* signal(const SignalContext& context, const uint8_t* frame, int64_t slot) {
  return context.signals + slot_value(frame, slot);
}

/// A direct assignment is a bare store: after an activation the kernel itself compares the small nets that
/// the process drives. T is uint8_t, int32_t, int64_t or double.
template <typename T>
VCOMP_SIGNAL_OP void drive_direct(uint8_t* driver, T value) {
  __builtin_memcpy(driver + kNextPlane, &value, sizeof value);
}
VCOMP_SIGNAL_OP void drive_bytes_direct(uint8_t* driver, const uint8_t* from, int64_t size) {
  __builtin_memcpy(driver + kNextPlane, from, static_cast<uint64_t>(size));
}

template <typename T>
VCOMP_SIGNAL_OP void drive(SignalContext& context, uint8_t* driver, T value) {
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &value, sizeof value);
  context.services.drive_value(context, driver, bits, sizeof value);
}
VCOMP_SIGNAL_OP void drive_bytes(SignalContext& context, uint8_t* driver, const uint8_t* from, int64_t size) {
  context.services.drive(context, driver, from, size);
}

/// The kernel knows where scalars begin from the net's type. The caller has checked 0 <= reject <= delay.
VCOMP_SIGNAL_OP void schedule(SignalContext& context, uint8_t* driver, const uint8_t* from, int64_t size,
                              int64_t delay, int64_t reject) {
  context.services.schedule(context, driver, from, size, delay, reject);
}

VCOMP_SIGNAL_OP bool event(const uint8_t* signal, int64_t size) {
  uint8_t any = 0;
  for (int64_t i = 0; i < size; ++i) any |= signal[kEventPlane + i];
  return any != 0;
}
VCOMP_SIGNAL_OP uint8_t* last_value(uint8_t* signal) { return signal + kLastPlane; }
VCOMP_SIGNAL_OP bool active(SignalContext& context, const uint8_t* signal, int64_t size) {
  return context.services.active(context, signal, size);
}
VCOMP_SIGNAL_OP int64_t last_event(SignalContext& context, const uint8_t* signal, int64_t size) {
  return context.services.last_event(context, signal, size);
}
VCOMP_SIGNAL_OP int64_t last_active(SignalContext& context, const uint8_t* signal, int64_t size) {
  return context.services.last_active(context, signal, size);
}

VCOMP_SIGNAL_OP int64_t now(const SignalContext& context) { return context.time; }
VCOMP_SIGNAL_OP void set_timeout(SignalContext& context, int64_t delay) {
  context.services.set_timeout(context, delay);
}
VCOMP_SIGNAL_OP bool timed_out(SignalContext& context) { return context.services.timed_out(context); }

#undef VCOMP_SIGNAL_OP

}  // namespace vcomp::ivf
