#include "ivf/passes/editing.h"

#include <algorithm>

#include "ivf/flow.h"
#include "ivf/passes/renumbering.h"

namespace vcomp::ivf::passes {

void sweep(Body& body) {
  for (Block& block : body.blocks) std::erase_if(block.instructions, is_erased);
}

void set_jump(Block& block, uint32_t target) {
  rewrite(block.instructions.back(), Op::Jump, {});
  block.targets.assign(1, target);
}

void fail_at(Block& block, Instruction& check) {
  if (check.op == Op::Check) check.operands.erase(check.operands.begin());
  check.op = Op::Fail;
  check.result = kNone;
  std::for_each(&check + 1, &block.instructions.back() + 1, erase);
  std::swap(check, block.instructions.back());
  block.targets.clear();
}

void order_blocks(Body& body) {
  if (body.resumable) {
    Renumbering reached(body.blocks.size());
    std::vector<bool> is_point(body.blocks.size());
    body.resume_points.clear();
    reached.keep(0);
    for (size_t next = 0; next < reached.kept().size(); ++next) {
      const Block& block = body.blocks[reached.kept()[next]];
      for (const uint32_t target : block.targets) reached.keep(target);
      if (block.instructions.back().op != Op::Wait || is_point[block.targets[0]]) continue;
      is_point[block.targets[0]] = true;
      body.resume_points.push_back(block.targets[0]);
    }
  }
  Renumbering blocks(body.blocks.size());
  blocks.keep(0);
  for (const uint32_t block : reverse_postorder(body)) blocks.keep(block);
  blocks.apply(body.blocks);
  for (Block& block : body.blocks) {
    for (uint32_t& target : block.targets) blocks.update(target);
  }
  for (uint32_t& point : body.resume_points) blocks.update(point);
}

size_t instruction_count(const Body& body) {
  size_t count = 0;
  for (const Block& block : body.blocks) count += block.instructions.size();
  return count;
}

void Insertions::apply(Body& body) {
  std::ranges::stable_sort(pending_, {}, [](const Pending& one) { return std::pair(one.block, one.place); });
  for (auto next = pending_.begin(); next != pending_.end();) {
    std::vector<Instruction>& old = body.blocks[next->block].instructions;
    std::vector<Instruction> merged;
    merged.reserve(old.size() + 4);
    for (Instruction& instruction : old) {
      for (; next != pending_.end() && next->place == &instruction; ++next)
        merged.push_back(std::move(next->added));
      merged.push_back(std::move(instruction));
    }
    old = std::move(merged);
  }
  pending_.clear();
  sweep(body);
}

Definitions::Definitions(Body& body) : rows_(body.registers.size()) {
  std::fill_n(rows_.begin(), body.parameter_count,
              Row{nullptr, static_cast<uint32_t>(body.blocks.size()), 1});
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    for (Instruction& instruction : body.blocks[block].instructions) {
      if (instruction.result == kNone) continue;
      Row& row = rows_[instruction.result];
      row = {&instruction, block, row.count + 1};
    }
  }
}

std::vector<uint32_t> count_uses(const Body& body) {
  std::vector<uint32_t> uses(body.registers.size());
  for (const Block& block : body.blocks) {
    for (const Instruction& instruction : block.instructions) {
      for (const Operand& operand : instruction.operands) {
        if (operand.is_register()) ++uses[operand.bits];
      }
    }
  }
  return uses;
}

}  // namespace vcomp::ivf::passes
