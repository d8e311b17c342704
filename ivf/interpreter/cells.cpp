#include "ivf/interpreter/cells.h"

#include <algorithm>
#include <utility>

#include "ivf/machine.h"

namespace vcomp::ivf::interpreter {

Cells::Cells(Machine& machine, const Body& body, const std::vector<uint32_t>& order)
    : machine_(machine), body_(body), registers_(body.registers.size()) {
  size_t most_operands = 1;
  for (uint32_t i = 0; i < body.parameter_count; ++i) registers_[i].definitions = 1;
  for (const uint32_t block : order) {
    for (const Instruction& instruction : body.blocks[block].instructions) {
      if (instruction.result != kNone) ++registers_[instruction.result].definitions;
      for (const Operand& operand : instruction.operands) {
        if (operand.is_register()) ++registers_[operand.bits].uses;
      }
      if (instruction.op != Op::Switch) most_operands = std::max(most_operands, instruction.operands.size());
    }
  }
  for (const uint32_t block : order) {
    for (const Instruction& instruction : body.blocks[block].instructions) find_address(instruction);
  }
  gathering_ = static_cast<int32_t>(registers_.size());
  values_.resize(registers_.size() + most_operands);
}

void Cells::find_address(const Instruction& instruction) {
  if (instruction.result == kNone || registers_[instruction.result].definitions != 1) return;
  FixedAddress& address = registers_[instruction.result].address;
  if (instruction.op == Op::Local || instruction.op == Op::Constant || instruction.op == Op::Signal) {
    address = {instruction.op, instruction.ref};
  } else if (instruction.op == Op::Offset && !instruction.operands[1].is_register()) {
    const FixedAddress base = fixed(instruction.operands[0]);
    const int64_t step = instruction.operands[1].bits;
    if (base.base == Op::Move || step != static_cast<int32_t>(step)) return;
    if (const int64_t sum = base.offset + step; sum == static_cast<int32_t>(sum))
      address = {base.base, base.ref, sum};
  }
}

int32_t Cells::of(const Operand& operand) {
  if (!operand.is_register()) return constant(operand.bits);
  registers_[operand.bits].needed = true;
  return static_cast<int32_t>(operand.bits);
}

int32_t Cells::constant(int64_t bits) {
  const auto [entry, is_new] = constants_.try_emplace(bits, values_.size());
  if (is_new) values_.push_back(bits);
  return entry->second;
}

int32_t Cells::constants(const std::vector<int64_t>& values) {
  values_.insert(values_.end(), values.begin(), values.end());
  return static_cast<int32_t>(values_.size() - values.size());
}

int32_t Cells::result(const Instruction& instruction) const {
  return instruction.result == kNone ? gathering_ : static_cast<int32_t>(instruction.result);
}

void Cells::finish(Program& program) const {
  program.value_cells = static_cast<uint32_t>(values_.size());
  std::vector<int64_t>& starts = program.local_starts;
  int64_t end = std::ssize(values_) * 8;
  for (const uint32_t size : body_.locals)
    starts.push_back(std::exchange(end, end + (int64_t{size} + 7) / 8 * 8));
  program.cell_count = (end + Memory::kSlack) / 8;
  program.cells = std::make_unique_for_overwrite<int64_t[]>(program.cell_count);
  std::ranges::copy(values_, program.cells.get());
  for (uint32_t reg = 0; reg < registers_.size(); ++reg) {
    const FixedAddress& address = registers_[reg].address;
    if (address.base == Op::Constant) {
      program.cells[reg] = std::bit_cast<int64_t>(machine_.constant(address.ref)) + address.offset;
    } else if (address.base == Op::Local) {
      program.local_addresses.push_back({reg, starts[address.ref] + address.offset});
    } else if (address.base == Op::Signal) {
      program.signal_addresses.push_back({reg, address.ref, address.offset});
    }
  }
  for (const auto& [cell, local] : locals_) program.local_addresses.push_back({cell, starts[local]});
  program.place_locals(program.cells.get());
}

int32_t Cells::local(uint32_t index) {
  const int32_t cell = constants({0});
  locals_.emplace_back(cell, index);
  return cell;
}

}  // namespace vcomp::ivf::interpreter
