#include "ivf/netlist/twins.h"

#include <algorithm>
#include <map>

namespace vcomp::ivf {
namespace {

constexpr size_t kDelayOperand = 3;
constexpr size_t kMaxShapeSize = 4096;

size_t position_of(const std::vector<int64_t>& delays, int64_t delay) {
  return static_cast<size_t>(std::find(delays.begin(), delays.end(), delay) - delays.begin());
}

/// All that decides what a body does, with a number in place of each delay. Empty if the body is large, or a
/// delay is not a constant.
std::vector<int64_t> shape_without_delays(const Body& body, std::vector<int64_t>& delays) {
  std::vector<int64_t> shape{body.frame_size, std::ssize(body.registers), std::ssize(body.locals)};
  for (const Block& block : body.blocks) {
    shape.insert(shape.end(), {std::ssize(block.instructions), std::ssize(block.targets)});
    shape.insert(shape.end(), block.targets.begin(), block.targets.end());
    for (const Instruction& instruction : block.instructions) {
      if (shape.size() > kMaxShapeSize) return {};
      shape.insert(shape.end(),
                   {static_cast<int64_t>(instruction.op), static_cast<int64_t>(instruction.scalar),
                    instruction.result, instruction.ref, std::ssize(instruction.operands)});
      for (size_t i = 0; i < instruction.operands.size(); ++i) {
        Operand operand = instruction.operands[i];
        if (instruction.op == Op::Schedule && i >= kDelayOperand) {
          if (operand.is_register() || operand.bits < 0) return {};
          const size_t position = position_of(delays, operand.bits);
          if (position == delays.size()) delays.push_back(operand.bits);
          operand.bits = static_cast<int64_t>(position);
        }
        shape.insert(shape.end(), {static_cast<int64_t>(operand.kind), operand.bits});
      }
    }
  }
  return shape;
}

}  // namespace

Twins::Twins(const Model& model) : twins_(model.bodies.size()) {
  std::map<std::vector<int64_t>, uint32_t> originals;
  for (const Process& process : model.processes) {
    Twin& twin = twins_[process.body];
    if (twin.original == kNone) {
      twin.delays = {0};  // No delay is a case of its own.
      std::vector<int64_t> shape = shape_without_delays(model.bodies[process.body], twin.delays);
      twin.original =
          shape.empty() ? process.body : originals.try_emplace(std::move(shape), process.body).first->second;
    }
    ++twins_[twin.original].instances;
  }
}

int64_t Twins::translate(uint32_t body, int64_t delay) const {
  const Twin& twin = of(body);
  return twin.original == body ? delay : twin.delays[position_of(twins_[twin.original].delays, delay)];
}

}  // namespace vcomp::ivf
