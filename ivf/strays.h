// Finds instructions that could only do harm, as far as constants show it.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf {

/// A stray reaches outside a local, a constant or the frame, writes a constant, follows a null pointer, or
/// divides by zero. In correct code, a check or a branch keeps it from ever running.
class Strays {
 public:
  /// The operands and classes of the body must be valid.
  Strays(const Model& model, const Body& body);

  [[nodiscard]] bool has(const Instruction& instruction) const;

 private:
  struct Reach {
    int64_t offset;
    int64_t size;  ///< Of the object; negative if it is not known.
    bool is_constant = false;
  };
  [[nodiscard]] Reach reach_of(Operand pointer) const;

  const Model& model_;
  const Body& body_;
  std::vector<const Instruction*> definitions_;  ///< Null unless the register is set once.
};

}  // namespace vcomp::ivf
