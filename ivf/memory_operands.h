// Which operands of an instruction lead to memory that it reads or writes. A Call depends on its callee.
#pragma once

#include <string_view>

#include "ivf/ops.h"

namespace vcomp::ivf {

/// As the `ref` of a Load or a Store: the scalar is stored once, and keeps its value while its object lives.
/// As that of an Address: it leads to a Cell, which no process writes.
inline constexpr uint32_t kFixed = 0;

/// Load and Store never treat the bytes of one live object as two different kinds of scalar.
struct MemoryOperand {
  uint32_t pointer = 0;  ///< The index of the operand.
  Operand size;
  bool writes = false;
  int64_t offset = 0;
};

/// Visits the reads, then the write. `signature` is that of a Native's kernel.
void for_each_memory_operand(const Instruction& in, std::string_view signature, auto visit) {
  const auto read = [&](uint32_t pointer, uint32_t size) {
    visit(MemoryOperand{pointer, in.operands[size]});
  };
  const auto write = [&](uint32_t pointer, uint32_t size) {
    visit(MemoryOperand{pointer, in.operands[size], true});
  };
  switch (in.op) {
    case Op::Load:
    case Op::Store:
      return visit(
          MemoryOperand{0, Operand::integer(size_of(in.scalar)), in.op == Op::Store, in.operands[1].bits});
    case Op::Copy:
      read(1, 2);
      return write(0, 2);
    case Op::Fill:
      return write(0, 1);
    case Op::Repeat:
      read(2, 3);
      return write(0, 1);
    case Op::Same:
      read(0, 2);
      return read(1, 2);
    case Op::Compare:
      read(0, 1);
      return read(2, 3);
    case Op::Pack:
      return read(0, 1);
    case Op::DriveBytes:
    case Op::Schedule:
      return read(1, 2);
    case Op::Native:
      // Each vector is followed by its length, and only the first is ever written.
      for (uint32_t i = 1; i < signature.size(); ++i) {
        if (signature[i] == 'c') read(i - 1, i);
      }
      if (signature[1] == 'p') write(0, 1);
      return;
    case Op::Host: {
      const auto service = static_cast<Service>(in.ref);
      if (service == Service::FileRead || service == Service::LineTake || service == Service::ForeignTake)
        return write(1, 2);
      if (info(service).operands.find('p') == 1) read(1, 2);
      return;
    }
    default:
      return;
  }
}

}  // namespace vcomp::ivf
