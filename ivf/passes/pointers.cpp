#include "ivf/passes/pointers.h"

#include <algorithm>

namespace vcomp::ivf::passes {
namespace {

using Base = Place::Base;

bool touches_memory(Op op) {
  return (op >= Op::Load && op <= Op::Pack) || op == Op::Scratch || (op >= Op::Call && op <= Op::Host) ||
         op == Op::DriveBytes || op == Op::Schedule;
}

}  // namespace

bool may_overlap(const Access& a, const Access& b) {
  if (a.object != b.object) return false;
  const Place& p = a.place;
  const Place& q = b.place;
  if (!p.shares_root(q)) {
    // Locals and scratch are newer than the frame and than whatever a parameter leads to.
    const auto [first, second] = std::minmax(p.base, q.base);
    return first == Base::Unknown ||
           (first == Base::Parameter && second != Base::Scratch && second != Base::Local);
  }
  if (p.root != kNone && p.anchor == q.anchor && a.size >= 0 && b.size >= 0)
    return p.offset < q.offset + b.size && q.offset < p.offset + a.size;
  return a.low() < b.high() && b.low() < a.high();
}

Pointers::Pointers(Unit& unit, const Definitions& definitions)
    : unit_(unit),
      definitions_(definitions),
      place_numbers_(unit.body.registers.size(), kNone),
      captured_roots_(unit.body.registers.size()),
      local_objects_(unit.body.locals.size(), kShared),
      scratch_objects_(unit.body.registers.size(), kShared) {
  const Body& body = unit.body;
  std::vector<Place> captured;
  std::vector<uint32_t> scratches;
  for (const uint32_t block : unit.graph().order()) {
    for (const Instruction& in : body.blocks[block].instructions) {
      if (in.result != kNone && body.registers[in.result] == Class::Ptr) derive(in);
      if (in.op == Op::Scratch && definitions.is_value(in.result)) scratches.push_back(in.result);
      find_captures(in, captured);
    }
  }
  std::vector<bool> captured_locals(body.locals.size());
  for (const Place& place : captured) {
    if (place.base == Base::Local) captured_locals[place.root] = true;
    if (place.base == Base::Parameter || place.base == Base::Scratch) captured_roots_[place.root] = true;
  }
  if (unit.is_process()) divide_frame(captured);
  const auto add_object = [&](const Object& object) {
    objects_.push_back(object);
    return static_cast<uint32_t>(objects_.size() - 1);
  };
  for (uint32_t local = 0; local < body.locals.size(); ++local) {
    if (!captured_locals[local])
      local_objects_[local] = add_object({Base::Local, local, 0, body.locals[local]});
  }
  for (const uint32_t reg : scratches) {
    if (!captured_roots_[reg]) scratch_objects_[reg] = add_object({Base::Scratch, reg, 0, kFar});
  }
}

Place Pointers::place_of(const Operand& pointer) const {
  if (!pointer.is_register()) return {};
  const uint32_t reg = index_of(pointer);
  if (reg < place_numbers_.size() && place_numbers_[reg] != kNone) return places_[place_numbers_[reg]];
  if (reg >= unit_.body.parameter_count) return {Base::Unknown, reg};
  return unit_.is_process() ? Place{Base::Frame, 0} : Place{Base::Parameter, reg};
}

Place Pointers::advanced(Place place, const Operand& step, uint32_t result) const {
  if (!is_small(step) || std::abs(place.offset) > INT32_MAX) {
    place.anchor = result;
    place.offset = 0;
    return place;
  }
  if (place.entry == kFar && place.anchor == kNone) place.entry = step.bits;
  place.offset += step.bits;
  return place;
}

void Pointers::derive(const Instruction& in) {
  Place place;
  if (in.result < place_numbers_.size() && in.op == Op::Move && !definitions_.is_value(in.result)) return;
  switch (in.op) {
    case Op::Local:
      place = {.base = Base::Local, .root = in.ref, .low = 0, .high = unit_.body.locals[in.ref]};
      break;
    case Op::Constant:
    case Op::Signal:
      place = {in.op == Op::Signal ? Base::Signal : Base::Constant, in.ref};
      break;
    case Op::LastValue:
      place = {Base::Signal, kNone, in.result};
      break;
    case Op::Self:
      place = {Base::Frame, 0};
      break;
    case Op::Scratch:
      place = {.base = Base::Scratch, .root = in.result, .low = 0};
      break;
    case Op::Move:
      if (!definitions_.is_stable(in.operands[0])) return;
      place = place_of(in.operands[0]);
      break;
    case Op::Offset:
      if (!in.operands[0].is_register()) return;
      place = advanced(place_of(in.operands[0]), in.operands[1], in.result);
      if (in.ref != kNone && place.anchor == kNone)
        place.low = place.offset, place.high = place.offset + in.ref;
      break;
    default:
      return;
  }
  if (in.result >= place_numbers_.size()) place_numbers_.resize(in.result + 1, kNone);
  place_numbers_[in.result] = static_cast<uint32_t>(places_.size());
  places_.push_back(place);
}

void Pointers::find_captures(const Instruction& in, std::vector<Place>& captured) const {
  const Summary* callee = in.op == Op::Call ? &unit_.workspace.facts[in.ref].summary : nullptr;
  if (callee == nullptr && in.op != Op::Select && in.op != Op::Handle && in.op != Op::Return &&
      (in.op != Op::Move || definitions_.is_value(in.result))) {
    return;
  }
  if (callee != nullptr && unit_.workspace.facts[in.ref].uses_self) captured.push_back({Base::Frame, 0});
  for (size_t i = 0; i < in.operands.size(); ++i) {
    if (class_of(unit_.body, in.operands[i]) != Class::Ptr) continue;
    if (callee == nullptr || !callee->is_known || callee->parameters[i].captures)
      captured.push_back(place_of(in.operands[i]));
  }
}

void Pointers::divide_frame(const std::vector<Place>& captured) {
  std::vector<Variable> runs;
  const auto note = [&](const Access& access, uint32_t object) {
    if (access.place.base != Base::Frame) return;
    runs.push_back({std::min(access.low(), access.place.entry),
                    std::max(access.high(), access.place.entry + 1), object});
  };
  for (const Place& place : captured) note({place}, kShared);
  for (const Block& block : unit_.body.blocks) {
    for (const Instruction& in : block.instructions) {
      for (const Access& access : accesses(in)) note(access, kNone);
    }
  }
  std::ranges::sort(runs, {}, &Variable::low);
  std::vector<Variable> variables;
  for (const Variable& run : runs) {
    if (run.low < kFirstVariable || run.high > unit_.body.frame_size) return;
    if (variables.empty() || variables.back().high <= run.low) variables.push_back(run);
    variables.back().high = std::max(variables.back().high, run.high);
    if (run.object == kShared) variables.back().object = kShared;
  }
  for (Variable& variable : variables) {
    if (variable.object == kShared) continue;
    variable.object = static_cast<uint32_t>(objects_.size());
    objects_.push_back({Base::Frame, 0, variable.low, variable.high});
  }
  variables_ = std::move(variables);
}

const Pointers::Variable* Pointers::variable_at(int64_t offset) const {
  if (!variables_) return nullptr;
  const auto found = std::ranges::upper_bound(*variables_, offset, {}, &Variable::high);
  return found != variables_->end() && found->low <= offset ? &*found : nullptr;
}

uint32_t Pointers::object_of(const Access& access) const {
  const Place& place = access.place;
  if (place.is_read_only()) return kReadOnly;
  if (place.base == Base::Local) return local_objects_[place.root];
  if (place.base == Base::Scratch) return scratch_objects_[place.root];
  const Variable* variable = place.base == Base::Frame ? variable_at(place.entry) : nullptr;
  return variable != nullptr ? variable->object : kShared;
}

Access& Pointers::add(const Instruction& in, const MemoryOperand& operand) {
  const Operand& pointer = in.operands[operand.pointer];
  Access& access = accesses_.emplace_back(Access{.place = place_of(pointer),
                                                 .size = is_small(operand.size) ? operand.size.bits : -1,
                                                 .operand = operand.pointer,
                                                 .reads = !operand.writes,
                                                 .writes = operand.writes,
                                                 .is_certain = operand.writes && in.op != Op::Host});
  if (in.op == Op::Load || in.op == Op::Store) {
    access.place = advanced(access.place, in.operands[1], index_of(pointer));
    if (!is_small(in.operands[1])) access.size = -1;
  }
  if (const Instruction* scratch = definitions_.of(pointer, Op::Scratch);
      scratch != nullptr && operand.size.is_register() && scratch->operands[0] == operand.size) {
    access.size = kFar;
  }
  access.object = object_of(access);
  return access;
}

void Pointers::add_call(const Instruction& in) {
  const Summary& callee = unit_.workspace.facts[in.ref].summary;
  for (uint32_t i = 0; i < in.operands.size(); ++i) {
    if (class_of(unit_.body, in.operands[i]) != Class::Ptr) continue;
    const Summary::Parameter use = callee.is_known
                                       ? callee.parameters[i]
                                       : Summary::Parameter{.reads = true, .writes = true, .reach = -1};
    // What a callee captures is shared, so the access to all shared memory covers it.
    if (!use.reads && !use.writes && !use.captures) continue;
    Access& access = add(in, {i, Operand::integer(use.captures ? -1 : use.reach), use.writes});
    access.reads = use.reads || use.captures;
    access.is_certain &= use.fills == use.reach;
  }
  if (callee.reads_shared || callee.writes_shared)
    accesses_.push_back({.object = kShared, .reads = callee.reads_shared, .writes = callee.writes_shared});
}

std::span<const Access> Pointers::accesses(const Instruction& in) {
  if (!touches_memory(in.op)) return {};
  accesses_.clear();
  if (in.op == Op::Call) {
    add_call(in);
  } else if (in.op == Op::Host && in.ref == static_cast<uint32_t>(Service::ForeignCall)) {
    accesses_.push_back({.object = kShared, .reads = true, .writes = true});
  } else if (in.op != Op::Scratch) {
    for_each_memory_operand(in, in.op == Op::Native ? unit_.workspace.kernel(in).signature : "",
                            [&](const MemoryOperand& operand) { add(in, operand); });
  } else if (const uint32_t object = scratch_objects_[in.result]; object != kShared) {
    accesses_.push_back({place_of(Operand::reg(in.result)), kFar, object, kNone, false, true, true});
  }
  return accesses_;
}

Lists<Touch> touches_by_object(Unit& unit, Pointers& pointers) {
  Lists<Touch> touches;
  for (const uint32_t block : unit.graph().order()) {
    for (Instruction& in : unit.body.blocks[block].instructions) {
      const std::span<const Access> accesses = pointers.accesses(in);
      for (const bool reading : {true, false}) {
        for (const Access& access : accesses) {
          if (access.object >= Pointers::kFirstPrivate && access.reads == reading)
            touches.add(access.object, {block, &in, access});
        }
      }
    }
  }
  touches.seal(pointers.objects().size());
  return touches;
}

}  // namespace vcomp::ivf::passes
