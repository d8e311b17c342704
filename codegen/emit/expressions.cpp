#include "codegen/emit/expressions.h"

#include <bit>

#include "codegen/emit/text.h"
#include "ivf/error.h"
#include "ivf/ops.h"

namespace vcomp::codegen {

using ivf::Class;
using ivf::Op;
using ivf::Operand;

namespace {

constexpr size_t kLongestLiteral = 256;

const char* operator_of(Op op) {
  switch (op) {
    case Op::Add:
    case Op::FAdd:
      return "+";
    case Op::Sub:
    case Op::FSub:
      return "-";
    case Op::Mul:
    case Op::FMul:
      return "*";
    case Op::Div:
    case Op::FDiv:
      return "/";
    case Op::And:
      return "&";
    case Op::Or:
      return "|";
    case Op::Xor:
      return "^";
    default:
      return nullptr;
  }
}

const char* relation_of(Op op) {
  switch (op) {
    case Op::Eq:
    case Op::FEq:
      return "==";
    case Op::Ne:
    case Op::FNe:
      return "!=";
    case Op::Lt:
    case Op::FLt:
      return "<";
    case Op::Le:
    case Op::FLe:
      return "<=";
    default:
      return nullptr;
  }
}

}  // namespace

Expressions::Expressions(const ivf::Model& model, const ivf::Body& body)
    : model_(model), body_(body), registers_(body), links_(body) {}

std::string Expressions::value(const Operand& operand) const {
  if (operand.kind == Operand::Kind::Int) return integer_literal(operand.bits);
  if (operand.kind == Operand::Kind::Real) return real_literal(operand.bits);
  if (registers_.is_folded(operand.bits)) return result_of(*registers_.definition(operand));
  return concat("r", operand.bits);
}

std::string Expressions::value_as(const Operand& operand, Class cls) const {
  return cls == Class::Ptr ? pointer(operand) : value(operand);
}

std::string Expressions::pointer(const Operand& operand) const {
  return operand.is_register() ? value(operand) : "(uint8_t*)" + value(operand);
}

std::optional<std::string> Expressions::literal(const Operand& operand, int depth) const {
  const ivf::Instruction* definition = registers_.definition(operand);
  if (definition == nullptr || depth > 4) return std::nullopt;
  if (definition->op == Op::Constant) {
    const std::string& bytes = model_.constants[definition->ref];
    if (bytes.size() > kLongestLiteral) return std::nullopt;
    return "(const uint8_t*)" + string_literal(bytes);
  }
  // The offset of a pointer that was computed earlier may have changed since.
  if (definition->op != Op::Offset || !registers_.is_folded(operand.bits)) return std::nullopt;
  const std::optional<std::string> base = literal(definition->operands[0], depth + 1);
  return base ? concat("(", *base, " + ", value(definition->operands[1]), ")") : base;
}

std::string Expressions::source(const Operand& operand) const {
  std::optional<std::string> text = literal(operand, 0);
  return text ? std::move(*text) : pointer(operand);
}

std::string Expressions::cell(const Operand& operand) const {
  switch (ivf::class_of(body_, operand)) {
    case Class::Real:
      return concat("real_cell(", value(operand), ")");
    case Class::Ptr:
      return "(int64_t)" + value(operand);
    default:
      return value(operand);
  }
}

std::string Expressions::scalar_at(const std::string& pointer, int64_t offset, ivf::Scalar scalar) {
  static constexpr const char* kTypes[] = {"uint8_t", "I32", "I64", "F64"};
  const std::string place = offset == 0 ? pointer : concat("(", pointer, " + ", offset, ")");
  return scalar == ivf::Scalar::U8 ? "*" + place
                                   : concat("*(", kTypes[static_cast<int>(scalar)], "*)", place);
}

std::string Expressions::result_of(const ivf::Instruction& instruction) const {
  if (ivf::info(instruction.op).action == ivf::Action::Read) return read(instruction);
  return instruction.op >= Op::Local ? address(instruction) : arithmetic(instruction);
}

std::string Expressions::arithmetic(const ivf::Instruction& instruction) const {
  const std::vector<Operand>& operands = instruction.operands;
  const Class cls = body_.registers[instruction.result];
  if (instruction.op == Op::Move) return value_as(operands[0], cls);
  const std::string a = value(operands[0]);
  if (instruction.op == Op::ToReal) return "(double)" + a;
  if (instruction.op == Op::Select) {
    return concat("(", a, " ? ", value_as(operands[1], cls), " : ", value_as(operands[2], cls), ")");
  }
  const std::string b = value(operands[1]);
  if (const char* sign = operator_of(instruction.op)) return concat("(", a, " ", sign, " ", b, ")");
  if (const char* sign = relation_of(instruction.op)) return concat("int64_t(", a, " ", sign, " ", b, ")");
  if (instruction.op == Op::FPow) return concat("native::power(", a, ", (double)", b, ")");
  const int64_t divisor = operands[1].is_register() ? 0 : operands[1].bits;
  if (instruction.op == Op::Mod && divisor > 0 && std::has_single_bit(static_cast<uint64_t>(divisor))) {
    return concat("(", a, " & ", integer_literal(divisor - 1), ")");
  }
  return concat(ivf::info(instruction.op).name, "(", a, ", ", b, ")");
}

std::string Expressions::address(const ivf::Instruction& instruction) const {
  const std::vector<Operand>& operands = instruction.operands;
  switch (instruction.op) {
    case Op::Local:
      return concat("local", instruction.ref);
    case Op::Constant:
      return concat("link(self, ", links_.index_of(instruction), ")");
    case Op::Self:
      return "process";
    case Op::Offset:
      return concat("(", pointer(operands[0]), " + ", value(operands[1]), ")");
    case Op::Address:
      return concat("(memory + ", value(operands[0]), ")");
    case Op::Handle:
      return concat("((int64_t)", pointer(operands[0]), " - (int64_t)memory)");
    case Op::Signal:
      return concat("(signals + slots[~", instruction.ref, "])");
    case Op::Parameter:
      return concat("(int64_t)slots[~", instruction.ref, "]");
    case Op::LastValue:
      return concat("ivf::last_value(", pointer(operands[0]), ")");
    default:
      throw ivf::Error(concat("no C++ for the operation ", ivf::info(instruction.op).name));
  }
}

std::string Expressions::read(const ivf::Instruction& instruction) const {
  const std::vector<Operand>& operands = instruction.operands;
  switch (instruction.op) {
    case Op::Load: {
      if (instruction.scalar == ivf::Scalar::U8) {
        return "(int64_t)" + scalar_at(source(operands[0]), operands[1].bits, instruction.scalar);
      }
      // A literal has no alignment.
      const std::string place = scalar_at(pointer(operands[0]), operands[1].bits, instruction.scalar);
      return instruction.scalar == ivf::Scalar::I32 ? "(int64_t)" + place : place;
    }
    case Op::Same:
      return concat("int64_t(__builtin_memcmp(", source(operands[0]), ", ", source(operands[1]), ", ",
                    value(operands[2]), ") == 0)");
    case Op::Compare:
      return concat("compare_bytes(", source(operands[0]), ", ", value(operands[1]), ", ",
                    source(operands[2]), ", ", value(operands[3]), ")");
    case Op::Pack:
      return concat("pack(", source(operands[0]), ", ", operands[1].bits, ")");
    case Op::Mark:
      return "(c.scratch_top - c.scratch_base)";
    case Op::Event:
      return concat("(int64_t)ivf::event(", pointer(operands[0]), ", ", value(operands[1]), ")");
    case Op::Now:
    case Op::TimedOut:
      return concat("(int64_t)ivf::", ivf::info(instruction.op).name, "(c)");
    default:
      return concat("(int64_t)ivf::", ivf::info(instruction.op).name, "(c, ", pointer(operands[0]), ", ",
                    value(operands[1]), ")");
  }
}

}  // namespace vcomp::codegen
