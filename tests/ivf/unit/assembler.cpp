#include "tests/ivf/unit/assembler.h"

#include <algorithm>
#include <array>
#include <random>

#include "ivf/machine.h"
#include "ivf/ops.h"
#include "lib/native/logic.h"

namespace vcomp::ivf::test {
namespace {

class Recorder : public Host {
 public:
  void report(const Site& site, int64_t /*severity*/, std::string_view text) override {
    note("report", site.line, text);
  }
  void finish(const Site& /*site*/, int64_t /*status*/, bool /*has_status*/, bool /*is_stop*/) override {}
  void output(std::string_view /*text*/) override {}

  void note(const char* what, int64_t where, std::string_view bytes) {
    if (bytes.empty()) return;
    log += what + (" " + std::to_string(where)) + ":";
    for (const unsigned char byte : bytes) log += " " + std::to_string(byte);
    log += '\n';
  }

  static void drive(SignalContext& context, const uint8_t* driver, const uint8_t* from, int64_t size) {
    static_cast<Recorder*>(context.kernel)
        ->note("drive", driver - context.signals,
               {reinterpret_cast<const char*>(from), static_cast<size_t>(size)});
  }
  static void drive_value(SignalContext& context, const uint8_t* driver, uint64_t bits, int64_t size) {
    drive(context, driver, reinterpret_cast<const uint8_t*>(&bits), size);
  }

  std::string log;
};

}  // namespace

Model empty_model() {
  Model model;
  model.strings = {"test.vhd", "{0} {1} {2}", "top"};
  model.types = {
      {.kind = Type::Kind::Enum, .name = 2, .size = 1, .literals = {0, 1}, .right = 1},
      {.kind = Type::Kind::Array, .name = 2, .size = kNetSize, .right = kNetSize - 1, .element = 0}};
  model.nets.assign(2, {.size = kNetSize, .type = 1});
  model.scopes = {{.name = 2}};
  return model;
}

Assembler::Assembler(Model& model, std::string name, const std::vector<Class>& parameters)
    : body{.name = std::move(name),
           .parameter_count = static_cast<uint32_t>(parameters.size()),
           .registers = parameters,
           .blocks = {{}},
           .sites = {{.kind = Site::Kind::Call, .text = 2}}},
      model_(model) {}

Assembler Assembler::process(Model& model, uint32_t frame_size) {
  Assembler code(model, "process", {Class::Ptr});
  code.body.resumable = true;
  code.body.frame_size = frame_size;
  return code;
}

Operand Assembler::variable(Class cls) {
  body.registers.push_back(cls);
  return Operand::reg(static_cast<uint32_t>(body.registers.size() - 1));
}

void Assembler::assign(const Operand& variable, const Arg& value) {
  emit(Op::Move, {value});
  body.blocks[block_].instructions.back().result = static_cast<uint32_t>(variable.bits);
}

void Assembler::emit(Op op, const Args& operands, uint32_t ref, Scalar scalar) {
  Instruction in{.op = op, .scalar = scalar, .ref = ref, .operands = {operands.begin(), operands.end()}};
  if (info(op).has_site) {
    in.site = static_cast<uint32_t>(body.sites.size());
    body.sites.push_back({.kind = op == Op::Call ? Site::Kind::Call : Site::Kind::Error,
                          .line = in.site,
                          .text = op == Op::CheckRange ? 1U : 2U});
  }
  body.blocks[block_].instructions.push_back(std::move(in));
}

Operand Assembler::value(Op op, const Args& operands, uint32_t ref, Scalar scalar) {
  const Operand result = variable(info(op).result == 'r' ? Class::Real : Class::Int);
  emit(op, operands, ref, scalar);
  body.blocks[block_].instructions.back().result = static_cast<uint32_t>(result.bits);
  return result;
}

Operand Assembler::pointer(Op op, const Args& operands, uint32_t ref) {
  const Operand result = value(op, operands, ref);
  body.registers.back() = Class::Ptr;
  return result;
}

Operand Assembler::local(uint32_t size) {
  body.locals.push_back(size);
  return pointer(Op::Local, {}, static_cast<uint32_t>(body.locals.size() - 1));
}

Operand Assembler::constant(std::string bytes) {
  model_.constants.push_back(std::move(bytes));
  return pointer(Op::Constant, {}, static_cast<uint32_t>(model_.constants.size() - 1));
}

uint32_t Assembler::kernel(const std::string& name) {
  if (std::ranges::count(model_.natives, name) == 0) model_.natives.push_back(name);
  return static_cast<uint32_t>(std::ranges::find(model_.natives, name) - model_.natives.begin());
}

uint32_t Assembler::label() {
  body.blocks.emplace_back();
  return static_cast<uint32_t>(body.blocks.size() - 1);
}

void Assembler::end(Op op, const Args& operands, std::vector<uint32_t> targets) {
  emit(op, operands);
  body.blocks[block_].targets = std::move(targets);
  body.has_result |= op == Op::Return && !operands.empty();
}

void Assembler::wait() {
  body.resume_points.push_back(label());
  end(Op::Wait, {1}, {body.resume_points.back()});
  start(body.resume_points.back());
}

uint32_t Assembler::finish() {
  const auto index = static_cast<uint32_t>(model_.bodies.size());
  if (body.resumable) {
    model_.processes.push_back({.body = index, .slots = {static_cast<uint32_t>(model_.slots.size()), 2}});
    model_.slots.insert(model_.slots.end(), {{kInput}, {kOutput}});
  }
  model_.bodies.push_back(std::move(body));
  return index;
}

std::string behaviour(const Model& model, int activations) {
  Recorder recorder;
  Machine machine(model, recorder);
  Context& context = machine.context();
  context.signals = machine.memory().reserve(2 * kNetSize);
  context.kernel = &recorder;
  context.SignalContext::services = {.drive = Recorder::drive, .drive_value = Recorder::drive_value};
  std::mt19937 random(1);
  for (const Process& process : model.processes) {
    const uint64_t slot_bytes = uint64_t{8} * process.slots.count;
    uint8_t* frame =
        machine.memory().reserve(slot_bytes + model.bodies[process.body].frame_size) + slot_bytes;
    for (int64_t i = 0; i < process.slots.count; ++i) {
      const Slot& slot = model.slots[process.slots.first + i];
      reinterpret_cast<int32_t*>(frame)[-1 - i] =
          static_cast<int32_t>(slot.offset + (slot.net == kNone ? 0 : slot.net * kNetSize));
    }
    try {
      for (int i = 0; i < activations; ++i) {
        std::generate_n(context.signals, kNetSize,
                        [&] { return random() % 4 == 0 ? random() % 8 : 2 + random() % 2; });
        resume(context, machine.routine(process.body), frame);
      }
    } catch (const RunError& error) {
      recorder.log += error.what();
      for (const Site& site : error.trace) recorder.log += " at " + std::to_string(site.line);
      machine.unwind();
    }
  }
  return recorder.log;
}

std::string logic_table(int64_t gate) {
  std::array<std::array<uint8_t, 81 + Memory::kSlack>, 3> vectors{};
  auto& [result, left, right] = vectors;
  for (uint8_t i = 0; i < 81; ++i) left[i] = i / 9, right[i] = i % 9;
  native::general::gate(result.data(), left.data(), right.data(), 81, gate);
  return {result.begin(), result.begin() + 81};
}

size_t count(const Model& model, Op op) {
  size_t total = 0;
  for (const Body& body : model.bodies) {
    for (const Block& block : body.blocks)
      total += std::ranges::count(block.instructions, op, &Instruction::op);
  }
  return total;
}

}  // namespace vcomp::ivf::test
