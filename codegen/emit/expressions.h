// The C++ expressions for the operands of one body, and for those operations that have no side effect.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "codegen/emit/registers.h"
#include "ivf/links.h"
#include "ivf/model.h"

namespace vcomp::codegen {

/// Each expression is safe as the operand of any binary operator.
class Expressions {
 public:
  Expressions(const ivf::Model& model, const ivf::Body& body);

  [[nodiscard]] const Registers& registers() const { return registers_; }
  [[nodiscard]] const ivf::Links& links() const { return links_; }

  [[nodiscard]] std::string value(const ivf::Operand& operand) const;
  [[nodiscard]] std::string value_as(const ivf::Operand& operand, ivf::Class cls) const;
  [[nodiscard]] std::string pointer(const ivf::Operand& operand) const;
  /// A pointer that is only read through, and not kept. A small constant becomes a literal, which can fold.
  [[nodiscard]] std::string source(const ivf::Operand& operand) const;
  /// The operand's bits as an int64_t.
  [[nodiscard]] std::string cell(const ivf::Operand& operand) const;
  /// The result of a Pure or Read operation.
  [[nodiscard]] std::string result_of(const ivf::Instruction& instruction) const;

  /// The scalar that lies `offset` bytes from the pointer.
  static std::string scalar_at(const std::string& pointer, int64_t offset, ivf::Scalar scalar);

 private:
  [[nodiscard]] std::optional<std::string> literal(const ivf::Operand& operand, int depth) const;
  [[nodiscard]] std::string arithmetic(const ivf::Instruction& instruction) const;
  [[nodiscard]] std::string address(const ivf::Instruction& instruction) const;
  [[nodiscard]] std::string read(const ivf::Instruction& instruction) const;

  const ivf::Model& model_;
  const ivf::Body& body_;
  Registers registers_;
  ivf::Links links_;
};

}  // namespace vcomp::codegen
