// Gives each operand of a body a cell, and knows which registers need not be computed at all.
#pragma once

#include <optional>
#include <unordered_map>

#include "ivf/interpreter/program.h"

namespace vcomp::ivf::interpreter {

/// The address in a register that has one definition, where it is the same throughout a call.
struct FixedAddress {
  Op base = Op::Move;  ///< Local, Constant or Signal; Move if the address is not fixed.
  uint32_t ref = 0;
  int64_t offset = 0;
};

class Cells {
 public:
  Cells(Machine& machine, const Body& body, const std::vector<uint32_t>& order);

  /// The cell of an operand. A register that is asked for is from then on `needed`.
  int32_t of(const Operand& operand);
  int32_t constant(int64_t bits);
  /// The first of some adjacent cells with these values.
  int32_t constants(const std::vector<int64_t>& values);
  /// A cell with the address of a local.
  int32_t local(uint32_t index);
  /// Where a step leaves its result.
  int32_t result(const Instruction& instruction) const;
  /// The first of the cells in which operands are gathered.
  [[nodiscard]] int32_t gathering() const { return gathering_; }

  [[nodiscard]] FixedAddress fixed(const Operand& operand) const {
    return operand.is_register() ? registers_[operand.bits].address : FixedAddress();
  }
  /// Whether the register has one definition and one use.
  [[nodiscard]] bool is_single(uint32_t reg) const {
    return registers_[reg].definitions == 1 && registers_[reg].uses == 1;
  }
  [[nodiscard]] bool needed(uint32_t reg) const { return registers_[reg].needed; }

  /// Gives the program its cells.
  void finish(Program& program) const;

 private:
  struct Register {
    uint32_t definitions = 0;
    uint32_t uses = 0;
    bool needed = false;
    FixedAddress address;
  };
  void find_address(const Instruction& instruction);

  Machine& machine_;
  const Body& body_;
  std::vector<Register> registers_;
  int32_t gathering_ = 0;
  std::vector<int64_t> values_;
  std::unordered_map<int64_t, int32_t> constants_;
  std::vector<std::pair<uint32_t, uint32_t>> locals_;  ///< Cells, and whose address each holds.
};

}  // namespace vcomp::ivf::interpreter
