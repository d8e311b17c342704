// Partial evaluation of one activation of a process, over every value of a few one-byte signals.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

inline constexpr uint32_t kMaxPins = 4;
inline constexpr uint32_t kMaxPinValues = 16;
/// In place of a value: nothing is assigned.
inline constexpr uint8_t kHold = 0xFF;

/// A byte of a net, of an enumeration type with few values.
struct Pin {
  uint32_t net = 0;
  uint32_t offset = 0;
  uint8_t values = 0;
  bool is_trigger = false;
};

struct Pins {
  std::array<Pin, kMaxPins> pins{};
  uint32_t count = 0;

  const Pin& operator[](size_t index) const { return pins[index]; }
  /// The index of the pin at this place, or kNone.
  [[nodiscard]] uint32_t find(uint32_t net, int64_t offset) const;
};

/// A place in a net as a body names it, which holds for all its instances.
struct SlotPlace {
  uint32_t slot = kNone;
  int64_t offset = 0;
  bool operator==(const SlotPlace&) const = default;
};

/// All that a probe learnt from its instance. What it found holds for any instance that agrees.
struct Premises {
  std::vector<std::pair<SlotPlace, uint32_t>> places;  ///< With the pin there, or kNone.
  std::vector<std::pair<uint32_t, int32_t>> parameters;
  Pins pins;

  [[nodiscard]] bool hold_for(std::span<const Slot> slots, const Pins& other) const;
};

/// What is known of each pin on one path.
struct PinState {
  enum Aspect : uint8_t { kValue, kLast, kEvent };
  static constexpr int8_t kAny = -1;     ///< Not read yet. A read tries each value in turn.
  static constexpr int8_t kOpaque = -2;  ///< A read gives an unknown value.

  explicit PinState(int8_t all) {
    for (auto& pin : of) pin.fill(all);
  }
  std::array<std::array<int8_t, 3>, kMaxPins> of{};
};

/// How a path ends.
struct Path {
  /// The block where it will resume, if it reached a wait for its triggers with no effect but those below.
  uint32_t resumes_at = kNone;
  SlotPlace target;  ///< The one place that it assigns, if any.
  uint8_t value = kHold;
  int64_t delay = 0;  ///< Inertial.
  SlotPlace source;   ///< In place of a value, the signal bytes that it copies.
  int64_t copied = 0;
  bool operator==(const Path&) const = default;
};

class Probe {
 public:
  /// Gives false to end the exploration.
  using Visitor = std::function<bool(const PinState&, const Path&)>;

  Probe(const Model& model, const Process& process, const Pins& pins);

  /// Visits each path from a block. False if the visitor gave up, or the work was too long.
  bool explore(uint32_t block, PinState state, const Visitor& visit);
  /// From here on a path ends at its first assignment to a signal or a variable.
  void forbid_effects() { effects_allowed_ = false; }
  void limit_steps(int64_t steps) { budget_ = std::min(budget_, steps); }
  [[nodiscard]] const Body& body() const { return body_; }
  [[nodiscard]] const Premises& premises() const { return premises_; }

 private:
  struct Value {
    enum class Kind : uint8_t { Unknown, Int, Local, Frame, Constant, Signal, LastValue };
    Kind kind = Kind::Unknown;
    uint32_t index = 0;  ///< The constant or slot; for a local, where it starts in `memory_`.
    int64_t bits = 0;    ///< The integer, or the offset.

    [[nodiscard]] bool known() const { return kind == Kind::Int; }
    [[nodiscard]] Value plus(int64_t bytes) const;
  };
  /// A call under way: where its registers and locals start.
  struct Activation {
    const Body& body;
    size_t registers;
    size_t locals;
  };

  static Value integer(int64_t bits) { return {Value::Kind::Int, 0, bits}; }
  [[nodiscard]] Value get(const Activation& call, const Operand& operand) const;
  std::optional<Value> run(const Body& body, uint32_t block, size_t registers);
  [[nodiscard]] uint32_t successor(const Activation& call, const Block& block) const;
  /// These give nothing if the path cannot be followed past the instruction.
  std::optional<Value> execute(const Activation& call, const Instruction& instruction);
  std::optional<Value> access_memory(const Activation& call, const Instruction& instruction);
  std::optional<Value> call_body(const Activation& call, const Instruction& instruction);
  std::optional<Value> call_native(const Activation& call, const Instruction& instruction);
  bool assign(const Activation& call, const Instruction& instruction);
  Value parameter(uint32_t slot);
  Value load(Value pointer, int64_t size);
  Value load_byte(Value pointer);
  bool store(Value pointer, Value value, int64_t size);
  Value read_pin(Value pointer, PinState::Aspect aspect);

  const Model& model_;
  const Body& body_;
  std::span<const Slot> slots_;
  Premises premises_;
  bool effects_allowed_ = true;
  int64_t budget_;
  int64_t path_end_ = 0;  ///< The budget at which this path is given up.
  uint32_t depth_ = 0;

  PinState state_{PinState::kAny};
  std::vector<std::pair<uint32_t, PinState::Aspect>> choices_;
  Path path_;
  std::vector<Value> registers_;
  std::vector<int16_t> memory_;  ///< The start of the frame, then locals; negative where unknown.
  size_t frame_bytes_;
};

}  // namespace vcomp::ivf
