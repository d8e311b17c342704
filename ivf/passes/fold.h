// Rewrites one instruction as a simpler one, from its operands and what defines them.
#pragma once

#include "ivf/passes/editing.h"
#include "ivf/passes/unit.h"

namespace vcomp::ivf::passes {

/// Where a Branch or a Switch goes for this value.
uint32_t chosen_target(const Block& block, int64_t selector);

/// The body is in single-assignment form.
class Folder {
 public:
  Folder(Unit& unit, const Definitions& definitions, Insertions& insertions)
      : unit_(unit), definitions_(definitions), insertions_(insertions) {}

  /// Whether it changed anything. The instruction may end up erased, and the block cut short.
  bool fold(uint32_t block, Instruction& instruction);

 private:
  // Scalars.
  bool constants(Instruction& in);
  bool sum(Instruction& in);
  bool identity(Instruction& in);
  bool equality(Instruction& in);
  bool negation(Instruction& in, const Operand& truth);
  bool select(Instruction& in);
  bool check(Instruction& in);
  bool choice(Instruction& in);
  [[nodiscard]] bool is_truth(const Operand& operand, int depth = 0) const;
  /// The operand as another plus a constant.
  [[nodiscard]] std::pair<Operand, int64_t> split_sum(const Operand& operand) const;

  // Memory.
  bool memory(Instruction& in);
  bool address(Instruction& in);
  bool access(Instruction& in);
  bool transfer(Instruction& in);
  bool comparison(Instruction& in);
  bool kernel(Instruction& in);
  /// The bytes, if they are those of a constant.
  [[nodiscard]] std::optional<std::string_view> constant_bytes(Operand pointer, const Operand& size,
                                                               int64_t offset = 0) const;
  /// Adds an instruction before `place`, and gives its result.
  Operand compute_before(const Instruction& place, Class cls, Instruction added);

  Unit& unit_;
  const Definitions& definitions_;
  Insertions& insertions_;
  uint32_t block_ = 0;
};

inline bool become(Instruction& instruction, Op op, std::initializer_list<Operand> operands) {
  rewrite(instruction, op, operands);
  return true;
}
inline bool become(Instruction& instruction, Operand value) { return become(instruction, Op::Move, {value}); }
inline bool vanish(Instruction& instruction) {
  erase(instruction);
  return true;
}

/// What a Load gives for these bytes.
Operand decode(std::string_view bytes, Scalar scalar);

}  // namespace vcomp::ivf::passes
