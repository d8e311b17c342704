// No register survives a Wait, so those that are still needed go through the frame.
#include <algorithm>

#include "frontend/lower/builder.h"

namespace vcomp::lower {
namespace {

using ivf::Op;
using ivf::Operand;

/// For each resume point, the registers that are live on entry, but for the frame itself.
std::vector<std::vector<uint32_t>> live_registers(const ivf::Body& body) {
  const size_t block_count = body.blocks.size();
  std::vector<std::vector<uint32_t>> predecessors(block_count);
  std::vector<bool> resumes(block_count);
  std::vector<std::vector<uint32_t>> readers(body.registers.size());
  std::vector<std::vector<uint32_t>> writers(body.registers.size());
  for (uint32_t b = 0; b < block_count; ++b) {
    for (const uint32_t target : body.blocks[b].targets) predecessors[target].push_back(b);
    if (body.blocks[b].instructions.back().op == Op::Wait) resumes[body.blocks[b].targets[0]] = true;
    const auto last_is_here = [b](const std::vector<uint32_t>& blocks) {
      return !blocks.empty() && blocks.back() == b;
    };
    for (const ivf::Instruction& instruction : body.blocks[b].instructions) {
      for (const Operand& operand : instruction.operands) {
        if (operand.is_register() && !last_is_here(writers[operand.bits])) readers[operand.bits].push_back(b);
      }
      if (instruction.result != ivf::kNone) writers[instruction.result].push_back(b);
    }
  }
  std::vector<std::vector<uint32_t>> live(block_count);
  std::vector<uint32_t> written(block_count, 0);
  std::vector<uint32_t> seen(block_count, 0);
  for (uint32_t reg = 1; reg < body.registers.size(); ++reg) {
    for (const uint32_t b : writers[reg]) written[b] = reg;
    std::vector<uint32_t> pending = std::move(readers[reg]);
    while (!pending.empty()) {
      const uint32_t b = pending.back();
      pending.pop_back();
      if (std::exchange(seen[b], reg) == reg) continue;
      if (resumes[b]) live[b].push_back(reg);
      std::ranges::copy_if(predecessors[b], std::back_inserter(pending),
                           [&](uint32_t p) { return written[p] != reg; });
    }
  }
  return live;
}

/// Adds the instructions that copy a register to its home in the frame, or back.
void transfer(ivf::Body& body, uint32_t reg, int64_t home, Op op, std::vector<ivf::Instruction>& code) {
  const ivf::Class cls = body.registers[reg];
  const ivf::Scalar scalar = cls == ivf::Class::Real ? ivf::Scalar::F64 : ivf::Scalar::I64;
  const Operand frame = Operand::reg(0);
  const Operand offset = Operand::integer(home);
  uint32_t stored = reg;
  if (cls == ivf::Class::Ptr) {
    stored = static_cast<uint32_t>(body.registers.size());
    body.registers.push_back(ivf::Class::Int);
  }
  if (op == Op::Store) {
    if (stored != reg) code.push_back({.op = Op::Handle, .result = stored, .operands = {Operand::reg(reg)}});
    code.push_back({.op = Op::Store, .scalar = scalar, .operands = {frame, offset, Operand::reg(stored)}});
    return;
  }
  code.push_back({.op = Op::Load, .scalar = scalar, .result = stored, .operands = {frame, offset}});
  if (stored != reg) code.push_back({.op = Op::Address, .result = reg, .operands = {Operand::reg(stored)}});
}

}  // namespace

// A register is saved where it is set, so an activation that sets none leaves the frame alone.
void spill_across_waits(ivf::Body& body) {
  const auto live = live_registers(body);
  std::vector<int64_t> homes(body.registers.size());

  for (const ivf::Block& block : body.blocks) {
    if (block.instructions.back().op != Op::Wait) continue;
    const uint32_t resume = block.targets.front();
    body.resume_points.push_back(resume);

    for (const uint32_t reg : live[resume]) {
      if (homes[reg] == 0) homes[reg] = std::exchange(body.frame_size, body.frame_size + 8);
    }
  }
  if (std::ranges::count(homes, 0) == std::ssize(homes)) return;
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    std::vector<ivf::Instruction> code;
    for (const uint32_t reg : live[block]) transfer(body, reg, homes[reg], Op::Load, code);
    for (ivf::Instruction& instruction : body.blocks[block].instructions) {
      const uint32_t reg = instruction.result;
      code.push_back(std::move(instruction));
      if (reg != ivf::kNone && homes[reg] != 0) transfer(body, reg, homes[reg], Op::Store, code);
    }
    body.blocks[block].instructions = std::move(code);
  }
}

}  // namespace vcomp::lower
