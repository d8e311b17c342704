// The rules of ivf/instruction.h.
#include <algorithm>

#include "ivf/dump.h"
#include "ivf/ops.h"
#include "ivf/rules.h"
#include "ivf/verify.h"
#include "lib/native/table.h"

namespace vcomp::ivf {
namespace {

char letter_of(Class cls) { return cls == Class::Int ? 'i' : cls == Class::Real ? 'r' : 'p'; }

struct Prototype {
  std::string operands;
  char result = '-';
};

class BodyVerifier {
 public:
  BodyVerifier(const Model& model, const Body& body)
      : model_(model),
        body_(body),
        is_resume_point_(body.blocks.size()),
        is_defined_(body.registers.size()) {}

  std::string run() {
    try {
      check_header();
      for (const Block& block : body_.blocks) check_block(block);
    } catch (const BrokenRule& rule) {
      if (instruction_ == nullptr) return rule.text;
      return "block " + std::to_string(block_ - body_.blocks.data()) + ", '" +
             dump_instruction(model_, body_, *block_, *instruction_) + "': " + rule.text;
    }
    return {};
  }

 private:
  void check_header() {
    require(!body_.blocks.empty(), "it has no blocks");
    require(!body_.sites.empty(), "it has no site of its own");
    require(body_.parameter_count <= body_.registers.size(), "it has more parameters than registers");
    require(body_.result <= Class::Ptr &&
                std::ranges::all_of(body_.registers, [](Class cls) { return cls <= Class::Ptr; }),
            "there is no such class");
    if (body_.resumable) {
      require(body_.parameter_count == 1 && body_.registers[0] == Class::Ptr && !body_.has_result,
              "a resumable body takes its frame and has no result");
      require(body_.frame_size >= 4, "the frame has no room for the wait position");
    }
    for (const uint32_t block : body_.resume_points) {
      require(body_.resumable && block < body_.blocks.size(), "there is no such resume point");
      is_resume_point_[block] = true;
    }
    for (size_t i = 0; i < body_.sites.size(); ++i) {
      verify_site(model_, body_.sites[i]);
      require(body_.sites[i].caller == kNone || body_.sites[i].caller < i,
              "a site's caller must come before it");
    }
    std::fill_n(is_defined_.begin(), body_.parameter_count, true);
    for (const Block& block : body_.blocks) {
      require(!block.instructions.empty(), "a block is empty");
      for (const Instruction& instruction : block.instructions) {
        if (instruction.result < is_defined_.size()) is_defined_[instruction.result] = true;
      }
    }
  }

  void check_block(const Block& block) {
    block_ = &block;
    for (const Instruction& instruction : block.instructions) {
      instruction_ = &instruction;
      require(instruction.op <= Op::Fail && instruction.scalar <= Scalar::F64, "there is no such operation");
      require(is_terminator(instruction.op) == (&instruction == &block.instructions.back()),
              "a block has one terminator, at its end");
      require(info(instruction.op).has_site ? instruction.site < body_.sites.size()
                                            : is_optional_row(instruction.site, body_.sites),
              "there is no such site");
      check_classes(instruction);
      check_details(instruction);
    }
    check_targets(block.instructions.back(), block.targets);
  }

  Prototype prototype_of(const Instruction& in) const {
    switch (in.op) {
      case Op::Call: {
        require(in.ref < model_.bodies.size(), "there is no such body");
        const Body& callee = model_.bodies[in.ref];
        Prototype type{.result = callee.resumable ? 'i' : callee.has_result ? letter_of(callee.result) : '-'};
        const size_t count = std::min<size_t>(callee.parameter_count, callee.registers.size());
        for (size_t i = 0; i < count; ++i) type.operands += letter_of(callee.registers[i]);
        return type;
      }
      case Op::Native: {
        const native::Entry* kernel =
            in.ref < model_.natives.size() ? native::find(model_.natives[in.ref]) : nullptr;
        require(kernel != nullptr, "there is no such native kernel");
        std::string letters(kernel->signature);
        std::ranges::replace(letters, 'c', 'p');
        return {letters.substr(1), letters[0] == 'v' ? '-' : letters[0]};
      }
      case Op::Host: {
        require(in.ref < kServiceCount, "there is no such service");
        const ServiceInfo& service = info(static_cast<Service>(in.ref));
        return {std::string(service.operands), service.result};
      }
      case Op::Return:
        return {body_.has_result ? std::string(1, letter_of(body_.result)) : ""};
      default:
        return {std::string(info(in.op).operands), info(in.op).result};
    }
  }

  void check_classes(const Instruction& in) const {
    for (const Operand& operand : in.operands) {
      require(operand.kind <= Operand::Kind::Real, "there is no such kind of operand");
      if (!operand.is_register()) continue;
      require(static_cast<uint64_t>(operand.bits) < body_.registers.size(), "there is no such register");
      require(is_defined_[operand.bits], "a register is never set");
    }
    require(is_optional_row(in.result, body_.registers), "there is no such register");
    require(!body_.resumable || in.result != 0, "the frame's register must not change");
    const Prototype type = prototype_of(in);
    const bool is_open = type.operands.ends_with('*');
    const size_t count = type.operands.size() - (is_open ? 1 : 0);
    require(is_open ? in.operands.size() >= count : in.operands.size() == count, "wrong number of operands");
    const auto resolve = [&](char letter) {
      if (letter == 's') return letter_of(class_of(in.scalar));
      if (letter != 'a') return letter;
      return letter_of(in.result != kNone ? body_.registers[in.result] : class_of(body_, in.operands[0]));
    };
    for (size_t i = 0; i < count; ++i)
      require(is_of(in.operands[i], resolve(type.operands[i])), "an operand has the wrong class");
    if (in.result == kNone)
      return require(type.result == '-' || info(in.op).result == '?', "the result is missing");
    require(letter_of(body_.registers[in.result]) == resolve(type.result), "the result has the wrong class");
  }

  [[nodiscard]] bool is_of(const Operand& operand, char letter) const {
    if (letter == 'k') return operand.kind == Operand::Kind::Int;
    return letter_of(class_of(body_, operand)) == letter || (letter == 'p' && operand == Operand::integer(0));
  }

  void check_details(const Instruction& in) const {
    switch (in.op) {
      case Op::Local:
        return require(in.ref < body_.locals.size(), "there is no such local");
      case Op::Constant:
        return require(in.ref < model_.constants.size(), "there is no such constant");
      case Op::Signal:
      case Op::Parameter:
        return require(in.ref < INT32_MAX, "there is no such slot");
      case Op::Pack:
        return require(in.operands[1].bits >= 0 && in.operands[1].bits <= 8, "at most 8 bytes can be packed");
      case Op::Call:
        return require(body_.resumable || !model_.bodies[in.ref].resumable,
                       "only a resumable body may call another");
      case Op::Switch:
        return require(std::all_of(in.operands.begin() + 1, in.operands.end(),
                                   [&](const Operand& key) { return is_of(key, 'k'); }),
                       "a choice is not a constant");
      default:
        return;
    }
  }

  void check_targets(const Instruction& last, const std::vector<uint32_t>& targets) const {
    const size_t count = last.op == Op::Switch                        ? last.operands.size()
                         : last.op == Op::Branch                      ? 2
                         : last.op == Op::Jump || last.op == Op::Wait ? 1
                                                                      : 0;
    require(targets.size() == count, "wrong number of targets");
    for (const uint32_t target : targets) require(target < body_.blocks.size(), "there is no such block");
    if (last.op != Op::Wait) return;
    require(is_resume_point_[targets[0]], "the target is not a resume point");
    require(last.operands[0].bits >= 0 && last.operands[0].bits <= 2, "there is no such way to listen");
  }

  const Model& model_;
  const Body& body_;
  std::vector<bool> is_resume_point_;
  std::vector<bool> is_defined_;
  const Block* block_ = nullptr;
  const Instruction* instruction_ = nullptr;
};

}  // namespace

std::string verify_body(const Model& model, uint32_t body) {
  const std::string fault = BodyVerifier(model, model.bodies[body]).run();
  return fault.empty() ? fault
                       : "body " + std::to_string(body) + " (" + model.bodies[body].name + "): " + fault;
}

}  // namespace vcomp::ivf
