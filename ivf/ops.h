// The properties of each operation and service, in one table for every part that reads code.
#pragma once

#include <string_view>

#include "ivf/instruction.h"

namespace vcomp::ivf {

inline constexpr size_t kOpCount = static_cast<size_t>(Op::Fail) + 1;
inline constexpr size_t kServiceCount = static_cast<size_t>(Service::ForeignTake) + 1;

/// The most that an operation does besides giving its result.
enum class Action : uint8_t {
  Pure,   ///< Within one call of a body, its result depends on its operands and `ref` alone.
  Read,   ///< It also reads memory or the simulator's state. It may be dropped if its result is unused.
  Check,  ///< As Pure, but it may fail.
  Write,  ///< It changes memory or the simulator's state.
  End,    ///< A terminator.
};

/// Classes are letters: i Int, r Real, p Ptr, k an Int constant, s as Instruction::scalar says, and a any.
struct OpInfo {
  std::string_view name;
  /// A letter for each operand. A final * stands for any number of further operands.
  std::string_view operands;
  /// Or - for none, or ? if the callee, kernel or service decides.
  char result = '-';
  Action action = Action::Pure;
  bool has_site = false;
};

struct ServiceInfo {
  std::string_view name;
  std::string_view operands;
  char result = '-';
};

const OpInfo& info(Op op);
const ServiceInfo& info(Service service);

inline bool is_terminator(Op op) { return op >= Op::Jump; }
/// Whether the operation must run even if its result is unused.
inline bool has_side_effects(Op op) { return info(op).action >= Action::Check; }

inline Class class_of(Scalar scalar) { return scalar == Scalar::F64 ? Class::Real : Class::Int; }
/// The Int constant 0 also serves as a Ptr.
inline Class class_of(const Body& body, const Operand& operand) {
  if (operand.is_register()) return body.registers[static_cast<size_t>(operand.bits)];
  return operand.kind == Operand::Kind::Real ? Class::Real : Class::Int;
}

}  // namespace vcomp::ivf
