// Small tools for reading and changing the code of a body.
#pragma once

#include <utility>

#include "ivf/ops.h"

namespace vcomp::ivf::passes {

inline uint32_t index_of(const Operand& reg) { return static_cast<uint32_t>(reg.bits); }
inline bool is_integer(const Operand& operand) { return operand.kind == Operand::Kind::Int; }
inline bool is_integer(const Operand& operand, int64_t value) { return operand == Operand::integer(value); }
/// Sums and differences of a few such numbers cannot overflow.
inline bool is_small(const Operand& operand) {
  return is_integer(operand) && operand.bits == static_cast<int32_t>(operand.bits);
}
inline Operand constant_of(Class cls, int64_t bits) {
  return {cls == Class::Real ? Operand::Kind::Real : Operand::Kind::Int, bits};
}

inline uint32_t add_register(Body& body, Class cls) {
  body.registers.push_back(cls);
  return static_cast<uint32_t>(body.registers.size() - 1);
}
inline uint32_t add_local(Body& body, int64_t size) {
  body.locals.push_back(static_cast<uint32_t>(size));
  return static_cast<uint32_t>(body.locals.size() - 1);
}
inline uint32_t add_block(Body& body, Block block) {
  body.blocks.push_back(std::move(block));
  return static_cast<uint32_t>(body.blocks.size() - 1);
}
inline Block jump_to(uint32_t target) { return {{{.op = Op::Jump}}, {target}}; }
inline bool is_bare_jump(const Block& block) { return block.instructions.front().op == Op::Jump; }

inline Instruction move_of(uint32_t result, Operand value) { return {.result = result, .operands = {value}}; }

/// Gives the instruction another operation, for the same result.
inline void rewrite(Instruction& instruction, Op op, std::initializer_list<Operand> operands) {
  instruction.op = op;
  instruction.scalar = Scalar::U8;
  instruction.ref = kNone;
  instruction.site = kNone;
  instruction.operands.assign(operands);
}

/// Marks an instruction for `sweep`.
inline void erase(Instruction& instruction) {
  instruction.op = Op::Move;
  instruction.result = kNone;
  instruction.operands.clear();
}
inline bool is_erased(const Instruction& instruction) {
  return instruction.op == Op::Move && instruction.result == kNone;
}
void sweep(Body& body);

/// Makes the block's terminator a Jump.
void set_jump(Block& block, uint32_t target);
/// Ends the block at a check that is sure to fail.
void fail_at(Block& block, Instruction& check);

/// Keeps the blocks that the entry reaches, waits included, in the order of the flow.
void order_blocks(Body& body);
size_t instruction_count(const Body& body);

/// Instructions to add once a walk is over, so that pointers to the others stay good until then.
class Insertions {
 public:
  void before(uint32_t block, const Instruction& place, Instruction added) {
    pending_.push_back({block, &place, std::move(added)});
  }
  /// Also sweeps.
  void apply(Body& body);

 private:
  struct Pending {
    uint32_t block;
    const Instruction* place;
    Instruction added;
  };
  std::vector<Pending> pending_;
};

/// Where each register is set. One that is set once is a *value*; a parameter counts as set on entry.
class Definitions {
 public:
  explicit Definitions(Body& body);

  [[nodiscard]] bool is_value(uint32_t reg) const { return reg < rows_.size() && rows_[reg].count == 1; }
  /// Whether the operand means the same wherever it is used.
  [[nodiscard]] bool is_stable(const Operand& operand) const {
    return !operand.is_register() || is_value(index_of(operand));
  }
  /// Null unless the operand is a value that an instruction gives.
  [[nodiscard]] Instruction* of(const Operand& operand) const {
    return operand.is_register() && is_value(index_of(operand)) ? rows_[operand.bits].instruction : nullptr;
  }
  [[nodiscard]] Instruction* of(const Operand& operand, Op op) const {
    Instruction* instruction = of(operand);
    return instruction != nullptr && instruction->op == op ? instruction : nullptr;
  }
  /// Of a value; Graph::root for a parameter.
  [[nodiscard]] uint32_t block_of(uint32_t reg) const { return rows_[reg].block; }

 private:
  struct Row {
    Instruction* instruction = nullptr;
    uint32_t block = 0;
    uint32_t count = 0;
  };
  std::vector<Row> rows_;
};

std::vector<uint32_t> count_uses(const Body& body);

}  // namespace vcomp::ivf::passes
