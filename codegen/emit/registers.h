// Decides which registers of a body need a C++ variable, and which can be written out where they are used.
#pragma once

#include <vector>

#include "ivf/instruction.h"

namespace vcomp::codegen {

class Registers {
 public:
  explicit Registers(const ivf::Body& body);

  /// The only instruction that sets the operand, or null.
  [[nodiscard]] const ivf::Instruction* definition(const ivf::Operand& operand) const;
  /// Whether each use of the register may be replaced by the expression that defines it.
  [[nodiscard]] bool is_folded(uint32_t index) const { return facts_[index].is_folded; }

 private:
  struct Facts {
    const ivf::Instruction* definition = nullptr;
    uint32_t definitions = 0;
    uint32_t uses = 0;
    uint32_t depth = 0;     ///< Of its folded expression.
    uint32_t stretch = 0;   ///< The run of instructions without side effects that holds its definition.
    bool is_fixed = false;  ///< It has one value throughout a call, which needs no other variable.
    bool is_folded = false;
  };

  void count(const ivf::Body& body);
  void find_fixed(const ivf::Instruction& instruction);
  void fold_operands(const ivf::Instruction& instruction, uint32_t stretch);

  std::vector<Facts> facts_;
};

}  // namespace vcomp::codegen
