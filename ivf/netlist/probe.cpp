#include "ivf/netlist/probe.h"

#include <algorithm>

#include "ivf/netlist/tables.h"
#include "lib/native/table.h"

namespace vcomp::ivf {
namespace {

constexpr int64_t kProbeSteps = 1'500'000;
constexpr int64_t kProbePathSteps = 1'000;
constexpr uint32_t kProbeDepth = 8;
/// Only this much of a frame or a local is followed.
constexpr uint32_t kProbeObjectBytes = 64;

std::optional<int64_t> fold_integers(Op op, int64_t a, int64_t b) {
  int64_t result = 0;
  switch (op) {
    case Op::Add:
    case Op::AddChecked:
      return __builtin_add_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    case Op::Sub:
    case Op::SubChecked:
      return __builtin_sub_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    case Op::Mul:
    case Op::MulChecked:
      return __builtin_mul_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    case Op::Div:
      return a >= 0 && b > 0 ? std::optional(a / b) : std::nullopt;
    case Op::Mod:
    case Op::Rem:
      return a >= 0 && b > 0 ? std::optional(a % b) : std::nullopt;
    case Op::And:
      return a & b;
    case Op::Or:
      return a | b;
    case Op::Xor:
      return a ^ b;
    case Op::Min:
      return std::min(a, b);
    case Op::Max:
      return std::max(a, b);
    case Op::Eq:
      return a == b;
    case Op::Ne:
      return a != b;
    case Op::Lt:
      return a < b;
    case Op::Le:
      return a <= b;
    default:
      return std::nullopt;
  }
}

}  // namespace

uint32_t Pins::find(uint32_t net, int64_t offset) const {
  for (uint32_t i = 0; i < count; ++i) {
    if (pins[i].net == net && pins[i].offset == offset) return i;
  }
  return kNone;
}

bool Premises::hold_for(std::span<const Slot> slots, const Pins& other) const {
  if (other.count != pins.count) return false;
  for (uint32_t i = 0; i < pins.count; ++i) {
    if (pins[i].values != other[i].values || pins[i].is_trigger != other[i].is_trigger) return false;
  }
  for (const auto& [place, pin] : places) {
    if (other.find(slots[place.slot].net, slots[place.slot].offset + place.offset) != pin) return false;
  }
  return std::all_of(parameters.begin(), parameters.end(), [&](const auto& parameter) {
    return slots[parameter.first].offset == parameter.second;
  });
}

Probe::Value Probe::Value::plus(int64_t bytes) const {
  if (bytes != static_cast<int32_t>(bytes) || kind == Kind::Int) return {};
  return {kind, index, bits + bytes};
}

Probe::Probe(const Model& model, const Process& process, const Pins& pins)
    : model_(model),
      body_(model.bodies[process.body]),
      slots_(slots_of(model, process)),
      budget_(kProbeSteps),
      registers_(body_.registers.size()),
      frame_bytes_(std::min(body_.frame_size, kProbeObjectBytes)) {
  premises_.pins = pins;
}

bool Probe::explore(uint32_t block, PinState state, const Visitor& visit) {
  state_ = state;
  choices_.clear();
  do {
    path_ = {};
    path_end_ = budget_ - kProbePathSteps;
    memory_.assign(frame_bytes_, block == 0 ? 0 : -1);
    registers_[0] = {Value::Kind::Frame};
    run(body_, block, 0);
    if (budget_ < 0 || !visit(state_, path_)) return false;
    // Counts up like an odometer whose wheels are the reads that this path made.
    while (!choices_.empty()) {
      const auto [pin, aspect] = choices_.back();
      int8_t& value = state_.of[pin][aspect];
      if (++value < (aspect == PinState::kEvent ? 2 : premises_.pins[pin].values)) break;
      value = PinState::kAny;
      choices_.pop_back();
    }
  } while (!choices_.empty());
  return true;
}

Probe::Value Probe::get(const Activation& call, const Operand& operand) const {
  if (operand.is_register()) return registers_[call.registers + operand.bits];
  return operand.kind == Operand::Kind::Int ? integer(operand.bits) : Value{};
}

std::optional<Probe::Value> Probe::run(const Body& body, uint32_t block, size_t registers) {
  const Activation call{body, registers, memory_.size()};
  while (block != kNone) {
    const std::vector<Instruction>& instructions = body.blocks[block].instructions;
    for (size_t i = 0; i + 1 < instructions.size(); ++i) {
      const std::optional<Value> result =
          --budget_ < path_end_ ? std::nullopt : execute(call, instructions[i]);
      if (!result) return std::nullopt;
      if (instructions[i].result != kNone) registers_[registers + instructions[i].result] = *result;
    }
    const Instruction& last = instructions.back();
    if (last.op == Op::Return) return last.operands.empty() ? Value{} : get(call, last.operands[0]);
    if (last.op == Op::Wait && last.operands[0].bits == 1) path_.resumes_at = body.blocks[block].targets[0];
    block = --budget_ < path_end_ ? kNone : successor(call, body.blocks[block]);
  }
  return std::nullopt;
}

uint32_t Probe::successor(const Activation& call, const Block& block) const {
  const Instruction& last = block.instructions.back();
  if (last.op == Op::Jump) return block.targets[0];
  if (last.op != Op::Branch && last.op != Op::Switch) return kNone;
  const Value value = get(call, last.operands[0]);
  if (!value.known()) return kNone;
  if (last.op == Op::Branch) return block.targets[value.bits != 0 ? 0 : 1];
  for (size_t i = 1; i < last.operands.size(); ++i) {
    if (last.operands[i].bits == value.bits) return block.targets[i];
  }
  return block.targets[0];
}

std::optional<Probe::Value> Probe::execute(const Activation& call, const Instruction& instruction) {
  const auto operand = [&](size_t i) {
    return i < instruction.operands.size() ? get(call, instruction.operands[i]) : Value{};
  };
  const auto go_on_if = [](bool condition) { return condition ? std::optional(Value{}) : std::nullopt; };
  const Value a = operand(0);
  const Value b = operand(1);
  const bool known = a.known() && b.known();
  switch (instruction.op) {
    case Op::Move:
      return a;
    case Op::Select:
      return a.known() ? operand(a.bits != 0 ? 1 : 2) : Value{};
    case Op::And:
      if ((a.known() && a.bits == 0) || (b.known() && b.bits == 0)) return integer(0);
      return known ? integer(a.bits & b.bits) : Value{};
    case Op::Local:
      // Every local has a place of the same size, so that none needs a table.
      return Value{Value::Kind::Local,
                   static_cast<uint32_t>(call.locals + size_t{instruction.ref} * kProbeObjectBytes)};
    case Op::Constant:
      return Value{Value::Kind::Constant, instruction.ref};
    case Op::Self:
      return Value{Value::Kind::Frame};
    case Op::Signal:
      return instruction.ref < slots_.size() ? Value{Value::Kind::Signal, instruction.ref} : Value{};
    case Op::Parameter:
      return parameter(instruction.ref);
    case Op::Offset:
      return b.known() ? a.plus(b.bits) : Value{};
    case Op::Mark:
    case Op::Release:
    case Op::Now:
    case Op::Address:
    case Op::Handle:
    case Op::Compare:
      return Value{};
    case Op::TimedOut:  // A timeout resumes the process whatever is found here.
      return integer(0);
    case Op::CheckRange:
      return go_on_if(known && operand(2).known() && b.bits <= a.bits && a.bits <= operand(2).bits);
    case Op::CheckEqual:
      return go_on_if(known && a.bits == b.bits);
    case Op::Check:
      return go_on_if(a.known() && a.bits != 0);
    case Op::Call:
      return call_body(call, instruction);
    case Op::Native:
      return call_native(call, instruction);
    case Op::Drive:
    case Op::DriveBytes:
    case Op::Schedule:
      return go_on_if(effects_allowed_ && assign(call, instruction));
    case Op::Event:
      return a.kind == Value::Kind::Signal && b.known() && b.bits == 1 ? read_pin(a, PinState::kEvent)
                                                                       : Value{};
    case Op::LastValue:
      return a.kind == Value::Kind::Signal ? Value{Value::Kind::LastValue, a.index, a.bits} : Value{};
    default:
      break;
  }
  if (instruction.op >= Op::Add && instruction.op <= Op::Le && !known) return Value{};
  if (instruction.op >= Op::Add && instruction.op <= Op::Pow) {
    const std::optional<int64_t> result =
        known ? fold_integers(instruction.op, a.bits, b.bits) : std::nullopt;
    return result ? std::optional(integer(*result)) : std::nullopt;
  }
  return access_memory(call, instruction);
}

std::optional<Probe::Value> Probe::access_memory(const Activation& call, const Instruction& instruction) {
  const auto operand = [&](size_t i) { return get(call, instruction.operands[i]); };
  const auto small = [](Value size) { return size.known() && size.bits >= 0 && size.bits <= 8; };
  const int64_t size = size_of(instruction.scalar);
  bool stored = false;
  switch (instruction.op) {
    case Op::Load: {
      if (instruction.scalar == Scalar::F64) return Value{};
      Value value = load(operand(0).plus(operand(1).bits), size);
      if (instruction.scalar == Scalar::I32) value.bits = static_cast<int32_t>(value.bits);
      return value;
    }
    case Op::Pack:
      return load(operand(0), operand(1).bits);
    case Op::Same: {
      if (!small(operand(2))) return Value{};
      const Value a = load(operand(0), operand(2).bits);
      const Value b = load(operand(1), operand(2).bits);
      return a.known() && b.known() ? integer(a.bits == b.bits ? 1 : 0) : Value{};
    }
    case Op::Store:
      stored = store(operand(0).plus(operand(1).bits), operand(2), size);
      break;
    case Op::Copy:
      stored = small(operand(2)) && store(operand(0), load(operand(1), operand(2).bits), operand(2).bits);
      break;
    case Op::Fill:
      stored = small(operand(1));
      for (int64_t i = 0; stored && i < operand(1).bits; ++i)
        stored = store(operand(0).plus(i), operand(2), 1);
      break;
    default:
      break;
  }
  return stored ? std::optional(Value{}) : std::nullopt;
}

std::optional<Probe::Value> Probe::call_body(const Activation& call, const Instruction& instruction) {
  const Body& callee = model_.bodies[instruction.ref];
  if (callee.resumable || depth_ == kProbeDepth) return std::nullopt;
  const size_t registers = registers_.size();
  const size_t locals = call.locals + call.body.locals.size() * kProbeObjectBytes;
  registers_.resize(registers + callee.registers.size());
  for (size_t i = 0; i < instruction.operands.size(); ++i) {
    registers_[registers + i] = get(call, instruction.operands[i]);
  }
  memory_.resize(locals, -1);
  ++depth_;
  const std::optional<Value> result = run(callee, 0, registers);
  --depth_;
  registers_.resize(registers);
  return result;
}

std::optional<Probe::Value> Probe::call_native(const Activation& call, const Instruction& instruction) {
  const native::Entry* entry = native::find(model_.natives[instruction.ref]);
  if (entry == nullptr || entry->signature.find_first_not_of('i') != std::string_view::npos)
    return std::nullopt;
  std::vector<int64_t> arguments;
  for (const Operand& operand : instruction.operands) {
    const Value value = get(call, operand);
    if (!value.known()) return Value{};
    arguments.push_back(value.bits);
  }
  return integer(entry->call(arguments.data()));
}

bool Probe::assign(const Activation& call, const Instruction& instruction) {
  const auto operand = [&](size_t i) { return get(call, instruction.operands[i]); };
  const bool by_value = instruction.op == Op::Drive;
  const Value driver = by_value ? operand(0).plus(operand(1).bits) : operand(0);
  const Value size = by_value ? integer(size_of(instruction.scalar)) : operand(2);
  if (driver.kind != Value::Kind::Signal || !size.known()) return false;
  const SlotPlace target{driver.index, driver.bits};
  const bool first = path_.target.slot == kNone;
  // A second delayed assignment may put off a pending transaction, so the last one does not simply win.
  if (!first && (target != path_.target || path_.copied != 0 || path_.delay != 0 || size.bits != 1))
    return false;
  path_.target = target;
  if (instruction.op == Op::Schedule) {
    if (depth_ != 0) return false;  // Twins differ in their own delays, not in their callees'.
    if (!first || !operand(3).known() || !operand(4).known() || operand(3).bits != operand(4).bits)
      return false;
    path_.delay = operand(3).bits;
  }
  if (size.bits > 1 && instruction.op == Op::DriveBytes && operand(1).kind == Value::Kind::Signal) {
    path_.source = {operand(1).index, operand(1).bits};
    path_.copied = size.bits;
    return true;
  }
  if (size.bits != 1 || path_.delay < 0) return false;
  const Value value = by_value ? operand(2) : load_byte(operand(1));
  path_.value = static_cast<uint8_t>(value.bits);
  return value.known() && path_.value != kHold;
}

Probe::Value Probe::parameter(uint32_t slot) {
  if (slot >= slots_.size()) return {};
  const std::pair premise{slot, slots_[slot].offset};
  auto& known = premises_.parameters;
  if (std::find(known.begin(), known.end(), premise) == known.end()) known.push_back(premise);
  return integer(premise.second);
}

Probe::Value Probe::load(Value pointer, int64_t size) {
  uint64_t bits = 0;
  for (int64_t i = 0; i < size; ++i) {
    const Value byte = load_byte(pointer.plus(i));
    if (!byte.known()) return {};
    bits |= static_cast<uint64_t>(byte.bits) << (8 * i);
  }
  return integer(static_cast<int64_t>(bits));
}

Probe::Value Probe::load_byte(Value pointer) {
  const auto offset = static_cast<uint64_t>(pointer.bits);
  switch (pointer.kind) {
    case Value::Kind::Signal:
      return read_pin(pointer, PinState::kValue);
    case Value::Kind::LastValue:
      return read_pin(pointer, PinState::kLast);
    case Value::Kind::Constant: {
      const std::string& bytes = model_.constants[pointer.index];
      return offset < bytes.size() ? integer(static_cast<uint8_t>(bytes[offset])) : Value{};
    }
    case Value::Kind::Frame:
    case Value::Kind::Local: {
      const size_t size = pointer.kind == Value::Kind::Frame ? frame_bytes_ : kProbeObjectBytes;
      const size_t at = pointer.index + offset;
      return offset < size && at < memory_.size() && memory_[at] >= 0 ? integer(memory_[at]) : Value{};
    }
    default:
      return {};
  }
}

bool Probe::store(Value pointer, Value value, int64_t size) {
  const bool in_frame = pointer.kind == Value::Kind::Frame;
  if (in_frame ? !effects_allowed_ : pointer.kind != Value::Kind::Local) return false;
  for (int64_t i = 0; i < size; ++i) {
    const auto offset = static_cast<uint64_t>(pointer.bits + i);
    if (offset >= (in_frame ? frame_bytes_ : kProbeObjectBytes)) continue;
    const size_t at = pointer.index + offset;
    if (at >= memory_.size()) memory_.resize(at + 1, -1);
    memory_[at] = static_cast<int16_t>(value.known() ? (value.bits >> (8 * i)) & 0xFF : -1);
  }
  return true;
}

Probe::Value Probe::read_pin(Value pointer, PinState::Aspect aspect) {
  const Slot& slot = slots_[pointer.index];
  const uint32_t pin = premises_.pins.find(slot.net, slot.offset + pointer.bits);
  const std::pair premise{SlotPlace{pointer.index, pointer.bits}, pin};
  auto& known = premises_.places;
  if (std::find(known.begin(), known.end(), premise) == known.end()) known.push_back(premise);
  if (pin == kNone) return {};
  int8_t& value = state_.of[pin][aspect];
  if (value == PinState::kAny) {
    value = 0;
    choices_.emplace_back(pin, aspect);
  }
  return value == PinState::kOpaque ? Value{} : integer(value);
}

}  // namespace vcomp::ivf
