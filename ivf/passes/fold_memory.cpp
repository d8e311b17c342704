// The rules for addresses, reads of constants, and native kernels.
#include <algorithm>
#include <cstring>

#include "ivf/memory.h"
#include "ivf/passes/fold.h"

namespace vcomp::ivf::passes {
namespace {

constexpr int64_t kLongestFoldedVector = 1024;

}  // namespace

Operand decode(std::string_view bytes, Scalar scalar) {
  int64_t bits = 0;
  std::ranges::copy(bytes, reinterpret_cast<char*>(&bits));
  return constant_of(class_of(scalar), scalar == Scalar::I32 ? static_cast<int32_t>(bits) : bits);
}

std::optional<std::string_view> Folder::constant_bytes(Operand pointer, const Operand& size,
                                                       int64_t offset) const {
  if (const Instruction* sum = definitions_.of(pointer, Op::Offset);
      sum != nullptr && is_small(sum->operands[1])) {
    pointer = sum->operands[0];
    offset += sum->operands[1].bits;
  }
  const Instruction* constant = definitions_.of(pointer, Op::Constant);
  if (constant == nullptr || !is_small(size)) return std::nullopt;
  const std::string_view bytes = unit_.model.constants[constant->ref];
  if (offset < 0 || size.bits < 0 || offset + size.bits > std::ssize(bytes)) return std::nullopt;
  return bytes.substr(offset, size.bits);
}

bool Folder::memory(Instruction& in) {
  switch (in.op) {
    case Op::Self:
      return unit_.is_process() && become(in, Operand::reg(0));
    case Op::Offset:
    case Op::Address:
    case Op::Handle:
      return address(in);
    case Op::Load:
    case Op::Store:
    case Op::Drive:
      return access(in);
    case Op::Copy:
    case Op::DriveBytes:
    case Op::Fill:
    case Op::Repeat:
      return transfer(in);
    case Op::Pack:
    case Op::Same:
    case Op::Compare:
      return comparison(in);
    case Op::Native:
      return kernel(in);
    default:
      return false;
  }
}

bool Folder::address(Instruction& in) {
  if (in.op != Op::Offset) {
    const Instruction* inverse =
        definitions_.of(in.operands[0], in.op == Op::Handle ? Op::Address : Op::Handle);
    return inverse != nullptr && become(in, inverse->operands[0]);
  }
  if (in.ref != kNone || !is_small(in.operands[1])) return false;
  if (in.operands[1].bits == 0) return become(in, in.operands[0]);
  const Instruction* inner = definitions_.of(in.operands[0], Op::Offset);
  return inner != nullptr && inner->ref == kNone && is_small(inner->operands[1]) &&
         become(in, Op::Offset,
                {inner->operands[0], Operand::integer(inner->operands[1].bits + in.operands[1].bits)});
}

bool Folder::access(Instruction& in) {
  if (!is_small(in.operands[1])) return false;
  if (const Instruction* sum = definitions_.of(in.operands[0], Op::Offset);
      sum != nullptr && is_small(sum->operands[1])) {
    in.operands[0] = sum->operands[0];
    in.operands[1].bits += sum->operands[1].bits;
    return true;
  }
  if (in.op != Op::Load) return false;
  const auto bytes =
      constant_bytes(in.operands[0], Operand::integer(size_of(in.scalar)), in.operands[1].bits);
  return bytes && become(in, decode(*bytes, in.scalar));
}

bool Folder::transfer(Instruction& in) {
  const Operand to = in.operands[0];
  const Operand zero = Operand::integer(0);
  const bool copies = in.op == Op::Copy || in.op == Op::DriveBytes;
  const Operand size = in.operands[copies ? 2 : 1];
  const Operand from = in.operands[copies ? 1 : 2];
  if (size == zero || (in.op == Op::Copy && to == from)) return vanish(in);
  if (in.op == Op::Repeat) return size == in.operands[3] && become(in, Op::Copy, {to, from, size});
  if (!is_integer(size, 1)) return false;
  const Operand value =
      copies ? compute_before(in, Class::Int, {.op = Op::Load, .operands = {from, zero}}) : from;
  return become(in, in.op == Op::DriveBytes ? Op::Drive : Op::Store, {to, zero, value});
}

bool Folder::comparison(Instruction& in) {
  const std::vector<Operand>& operands = in.operands;
  if (in.op == Op::Pack) {
    if (operands[1].bits == 1) return become(in, Op::Load, {operands[0], Operand::integer(0)});
    const auto bytes = constant_bytes(operands[0], operands[1]);
    return bytes && become(in, decode(*bytes, Scalar::I64));
  }
  if (in.op == Op::Compare) {
    const auto a = constant_bytes(operands[0], operands[1]);
    const auto b = constant_bytes(operands[2], operands[3]);
    return a && b && become(in, Operand::integer(std::clamp(a->compare(*b), -1, 1)));
  }
  const Operand size = operands[2];
  if (operands[0] == operands[1] || is_integer(size, 0)) return become(in, Operand::integer(1));
  const auto a = constant_bytes(operands[0], size);
  const auto b = constant_bytes(operands[1], size);
  if (a && b) return become(in, Operand::integer(*a == *b ? 1 : 0));
  if (!is_integer(size) || size.bits < 0 || size.bits > 8) return false;
  const auto packed = [&](const Operand& pointer) {
    return compute_before(in, Class::Int, {.op = Op::Pack, .operands = {pointer, size}});
  };
  return become(in, Op::Eq, {packed(operands[0]), packed(operands[1])});
}

bool Folder::kernel(Instruction& in) {
  const native::Entry& entry = unit_.workspace.kernel(in);
  const std::string_view letters = entry.signature.substr(1);
  int64_t longest = 0;
  for (size_t i = 0; i < letters.size(); ++i) {
    const bool is_pointer = letters[i] == 'c' || letters[i] == 'p';
    const Operand& number = in.operands[is_pointer ? i + 1 : i];
    if (number.is_register()) return false;
    if (!is_pointer) continue;
    if (number.bits < 0 || number.bits > kLongestFoldedVector) return false;
    if (letters[i] == 'c' && !constant_bytes(in.operands[i], number)) return false;
    longest = std::max(longest, number.bits);
  }
  // Kernels may take one length for all their vectors, and read past the ends.
  std::vector<std::string> vectors(letters.size());
  std::vector<int64_t> arguments;
  for (size_t i = 0; i < letters.size(); ++i) {
    arguments.push_back(in.operands[i].bits);
    if (letters[i] != 'c' && letters[i] != 'p') continue;
    if (letters[i] == 'c') vectors[i] = *constant_bytes(in.operands[i], in.operands[i + 1]);
    vectors[i].resize(longest + Memory::kSlack);
    arguments.back() = std::bit_cast<int64_t>(vectors[i].data());
  }
  const int64_t result = entry.call(arguments.data());
  if (letters[0] != 'p')
    return in.result != kNone && become(in, constant_of(unit_.body.registers[in.result], result));
  const uint32_t constant = unit_.workspace.constant(vectors[0].substr(0, in.operands[1].bits));
  const Operand from = compute_before(in, Class::Ptr, {.op = Op::Constant, .ref = constant});
  return become(in, Op::Copy, {in.operands[0], from, in.operands[1]});
}

}  // namespace vcomp::ivf::passes
