// Where the pointers of a body in single-assignment form lead, and which memory each instruction touches.
#pragma once

#include "ivf/memory_operands.h"
#include "ivf/passes/editing.h"
#include "ivf/passes/unit.h"

namespace vcomp::ivf::passes {

/// Further than any object reaches.
inline constexpr int64_t kFar = int64_t{1} << 48;

struct Place {
  enum class Base : uint8_t { Unknown, Parameter, Scratch, Local, Frame, Constant, Signal };
  Base base = Base::Unknown;
  uint32_t root = kNone;  ///< The local, constant or slot; otherwise the register that it derives from.
  uint32_t anchor =
      kNone;            ///< A register that lies a varying distance from the root, if it derives from one.
  int64_t offset = 0;   ///< From the anchor, or else from the root.
  int64_t low = -kFar;  ///< With `high`, the bytes from the root that it may lead to.
  int64_t high = kFar;
  int64_t entry = kFar;  ///< Its first step from the root, if that was by a constant.

  [[nodiscard]] bool shares_root(const Place& other) const {
    return base == other.base && root == other.root;
  }
  [[nodiscard]] bool is_read_only() const { return base >= Base::Constant; }
};

struct Access {
  Place place;
  int64_t size = -1;  ///< Negative if it is not known.
  uint32_t object = 0;
  uint32_t operand = kNone;  ///< Which one is the pointer; kNone where a callee may touch any shared memory.
  bool reads = false;
  bool writes = false;
  bool is_certain = false;  ///< A write that is sure to change every byte.

  [[nodiscard]] bool is_exact() const { return place.anchor == kNone && size >= 0; }
  [[nodiscard]] int64_t low() const { return is_exact() ? place.offset : place.low; }
  [[nodiscard]] int64_t high() const { return is_exact() ? place.offset + size : place.high; }
};

bool may_overlap(const Access& a, const Access& b);

/// Memory falls into *objects*. A local, a piece of scratch or a variable in a process's frame is an object
/// of its own if every use of its address is in sight. Constants and signals, which cannot change during an
/// activation, are kReadOnly, and all the rest is kShared.
class Pointers {
 public:
  static constexpr uint32_t kReadOnly = 0;
  static constexpr uint32_t kShared = 1;
  static constexpr uint32_t kFirstPrivate = 2;

  struct Object {
    Place::Base base = Place::Base::Unknown;
    uint32_t root = kNone;
    int64_t low = -kFar;
    int64_t high = kFar;
  };
  /// A run of the frame that no pointer from outside it reaches.
  struct Variable {
    int64_t low;
    int64_t high;
    uint32_t object;
  };

  Pointers(Unit& unit, const Definitions& definitions);

  [[nodiscard]] const std::vector<Object>& objects() const { return objects_; }
  /// In order. Nothing unless the body is a process and the whole frame could be divided.
  [[nodiscard]] const std::optional<std::vector<Variable>>& variables() const { return variables_; }
  [[nodiscard]] const Variable* variable_at(int64_t offset) const;
  [[nodiscard]] bool is_captured(uint32_t parameter) const { return captured_roots_[parameter]; }

  [[nodiscard]] Place place_of(const Operand& pointer) const;
  /// The result lasts until the next call. A Scratch writes all of its own object.
  std::span<const Access> accesses(const Instruction& instruction);
  /// Takes in a Local or an Offset that has been added.
  void derive(const Instruction& instruction);

 private:
  [[nodiscard]] Place advanced(Place place, const Operand& step, uint32_t result) const;
  Access& add(const Instruction& in, const MemoryOperand& operand);
  void add_call(const Instruction& in);
  void find_captures(const Instruction& in, std::vector<Place>& captured) const;
  void divide_frame(const std::vector<Place>& captured);
  [[nodiscard]] uint32_t object_of(const Access& access) const;

  Unit& unit_;
  const Definitions& definitions_;
  std::vector<uint32_t> place_numbers_;  ///< By register.
  std::vector<Place> places_;
  std::vector<bool> captured_roots_;  ///< By register.
  std::vector<uint32_t> local_objects_;
  std::vector<uint32_t> scratch_objects_;  ///< By register.
  std::optional<std::vector<Variable>> variables_;
  std::vector<Object> objects_{kFirstPrivate};
  std::vector<Access> accesses_;
};

/// An instruction that touches an object.
struct Touch {
  uint32_t block = 0;
  Instruction* instruction = nullptr;
  Access access;
};

/// For each private object, in Graph::order. Of one instruction, the reads come first.
Lists<Touch> touches_by_object(Unit& unit, Pointers& pointers);

/// What a call of the body may do.
Summary summarise(Unit& unit);

}  // namespace vcomp::ivf::passes
