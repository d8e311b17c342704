#include "frontend/elab/relays.h"

#include <algorithm>

namespace vcomp::elab {

using namespace lower;  // NOLINT(google-build-using-namespace)
using ivf::Scalar;

namespace {

/// Lowers a relay against stand-in signals: a value and its flags for the output, then for each input.
class RelayLowerer {
 public:
  RelayLowerer(Lowerer& code, const Relay& relay, std::span<SignalDef> stand_ins)
      : code_(code), relay_(relay), stand_ins_(stand_ins), loc_(relay.signal->loc) {}

  void lower() {
    if (relay_.kind == Relay::Kind::Copy) {
      code_.emit(ivf::Op::DriveBytes, {code_.pointer(driver(0)), code_.pointer(input(0, 0)), relay_.size()});
      return;
    }
    code_.for_each_index(relay_.count,
                         [&](const Val& i) { compute(relay_.shape, code_.mul(i, relay_.shape->size)); });
  }

 private:
  Ptr at(size_t stand_in, const Val& offset, View view = View::Effective) {
    return {.base = Ptr::Base::Signal, .view = view, .offset = offset, .signal = &stand_ins_[stand_in]};
  }
  Ptr driver(const Val& offset) { return at(0, offset, View::Driver); }
  Ptr input(size_t index, const Val& offset) { return at(2 * index + 2, offset); }
  Ptr flags(size_t index, const Val& offset) { return at(2 * index + 3, offset); }

  void compute(const ShapeRef& shape, const Val& offset) {
    if (relay_.kind == Relay::Kind::Resolve && shape->resolution != nullptr) return resolve(shape, offset);
    if (shape->is_array()) {
      const ShapeRef& element = shape->element();
      return code_.for_each_index(shape->bounds->length, [&](const Val& i) {
        compute(element, code_.add(offset, code_.mul(i, element->size)));
      });
    }
    for (size_t i = 0; i < shape->parts.size(); ++i)
      compute(shape->parts[i], code_.add(offset, shape->offsets[i]));
    if (shape->is_composite()) return;
    const Scalar scalar = scalar_of(*shape->type);
    if (relay_.kind == Relay::Kind::Latest) return take_latest(scalar, offset);
    Val value = code_.load(input(0, offset), scalar);
    if (relay_.kind == Relay::Kind::Blend) {
      value = code_.select(code_.ne(code_.load(flags(1, offset), Scalar::U8), 0),
                           code_.load(input(1, offset), scalar), value);
    }
    code_.drive(driver(offset), scalar, value);
  }

  void take_latest(Scalar scalar, const Val& offset) {
    for (size_t i = 0; i < relay_.inputs.size(); ++i) {
      code_.when(code_.compute(ivf::Class::Int, ivf::Op::Active, {code_.pointer(flags(i, offset)), 1}), [&] {
        code_.drive(driver(offset), scalar, code_.load(input(i, offset), scalar));
        code_.drive(at(1, offset, View::Driver), Scalar::U8, code_.load(flags(i, offset), Scalar::U8));
      });
    }
  }

  // LRM 14.7.3.2
  void resolve(const ShapeRef& shape, const Val& offset) {
    Builder::TempScope temps = code_.begin_temps();
    const auto most = static_cast<int64_t>(relay_.inputs.size());
    const bool guarded =
        std::ranges::any_of(relay_.inputs, [](const Flagged& source) { return bool(source.flags); });
    const Ptr values = code_.temporary(most * shape->size.bits, loc_);
    const Val connected = code_.variable(ivf::Class::Int, 0, most);
    code_.assign(connected, 0);
    for (int64_t i = 0; i < most; ++i) {
      const Val position = guarded ? code_.snapshot(connected) : i;
      code_.write(Value::at(shape, code_.advance(values, code_.mul(position, shape->size))),
                  Value::at(shape, input(i, offset)));
      if (!guarded) continue;
      code_.assign(connected, code_.add(position, relay_.inputs[i].flags
                                                      ? code_.eq(code_.load(flags(i, offset), Scalar::U8), 0)
                                                      : 1));
    }
    const Val count = guarded ? code_.snapshot(connected) : most;
    code_.when(relay_.signal->kind == sem::SignalKind::Register ? code_.ne(count, 0) : 1, [&] {
      const sem::Subprogram& function = *shape->resolution;
      const ShapeRef open = code_.shape_of(*function.parameters.front()->type);
      const ShapeRef array = code_.with_bounds(*open, code_.default_bounds(*open, count, loc_),
                                               code_.conform(open->element(), shape, loc_));
      const Value result = code_.call_with(function, {Value::at(array, values)}, loc_);
      code_.drive_value(Value::at(shape, driver(offset)), code_.convert(result, shape, loc_));
    });
    code_.end_temps(temps);
  }

  Lowerer& code_;
  const Relay& relay_;
  std::span<SignalDef> stand_ins_;
  Loc loc_;
};

Relay part_of(const Relay& whole, const ShapeRef& shape, int64_t count, int64_t offset) {
  Relay part{whole.kind, whole.signal, whole.scope, shape, count, whole.output + offset};
  for (const Flagged& input : whole.inputs) part.inputs.push_back(input + offset);
  return part;
}

}  // namespace

const RelayWriter::Code& RelayWriter::code_for(const Relay& relay) {
  const SignalDef& signal = *relay.signal;
  std::vector<int64_t> key{static_cast<int64_t>(relay.kind), relay.size()};
  if (relay.kind != Relay::Kind::Copy) {
    key.insert(key.end(), {reinterpret_cast<intptr_t>(relay.shape.get()),
                           reinterpret_cast<intptr_t>(signal.env), static_cast<int64_t>(signal.kind)});
    for (const Flagged& input : relay.inputs) key.push_back(input.flags ? 1 : 0);
  }
  if (const auto known = code_.find(key); known != code_.end()) return known->second;

  std::vector<SignalDef> stand_ins(2 * relay.inputs.size() + 2,
                                   SignalDef{.initial = Value::at(relay.shape, {})});
  const char* name = relay.kind == Relay::Kind::Copy      ? "port"
                     : relay.kind == Relay::Kind::Resolve ? "resolution"
                                                          : "force";
  const ProcessDef process = Lowerer::lower_reaction(
      session_, signal.env != nullptr ? signal.env : session_.global, ivf::Process::Kind::Relay, name,
      signal.loc, [&](Lowerer& code) { RelayLowerer(code, relay, stand_ins).lower(); });
  Code code{.body = process.body, .shape = relay.shape};
  for (const SlotDef& slot : process.slots) {
    if (slot.signal->owner != nullptr)
      throw Failure{signal.loc, "a resolution function that reads a signal is not supported"};
    code.slots.emplace_back(slot.signal - stand_ins.data(), slot.offset);
  }
  return code_[key] = std::move(code);
}

void RelayWriter::add_process(const Relay& relay, ivf::Connection::Role trigger) {
  const Code& code = code_for(relay);
  ivf::Model& model = session_.tables.model();
  ivf::Process process{
      .kind = ivf::Process::Kind::Relay,
      .body = code.body,
      .scope = relay.scope,
      .name = session_.tables.string(relay.signal->name),
      .slots = {static_cast<uint32_t>(model.slots.size()), static_cast<uint32_t>(code.slots.size())},
      .connections = {static_cast<uint32_t>(model.connections.size())}};
  for (const auto& [stand_in, offset] : code.slots) {
    const Flagged& side = stand_in < 2 ? relay.output : relay.inputs[stand_in / 2 - 1];
    const Place place = (stand_in % 2 == 0 ? side.value : side.flags) + offset;
    model.slots.push_back({place.net, place.offset});
  }
  const auto connect = [&](const Flagged& side, ivf::Connection::Role role) {
    for (const Place& place : {side.value, side.flags}) {
      if (!place) continue;
      model.connections.push_back(
          {{place.net, static_cast<uint32_t>(place.offset), static_cast<uint32_t>(relay.size())}, role});
      ++process.connections.count;
    }
  };
  for (const Flagged& input : relay.inputs) connect(input, trigger);
  connect(relay.output, ivf::Connection::Role::Drive);
  model.processes.push_back(process);
}

void RelayWriter::add(const Relay& relay) {
  using Role = ivf::Connection::Role;
  if (relay.size() == 0) return;
  if (relay.kind == Relay::Kind::Latest) return add_process(relay, Role::ActivityTrigger);
  if ((session_.tables.model().nets[relay.output.value.net].flags & ivf::Net::kActivity) == 0)
    return add_process(relay, Role::Trigger);
  const Shape& shape = *relay.shape;
  if (relay.count > 1) {
    for (int64_t i = 0; i < relay.count; ++i) add(part_of(relay, relay.shape, 1, i * shape.size.bits));
  } else if (!shape.is_composite() || (relay.kind == Relay::Kind::Resolve && shape.resolution != nullptr)) {
    add_process(relay, Role::ActivityTrigger);
  } else if (shape.is_array()) {
    add(part_of(relay, shape.element(), shape.bounds->length.bits, 0));
  } else {
    for (size_t i = 0; i < shape.parts.size(); ++i)
      add(part_of(relay, shape.parts[i], 1, shape.offsets[i].bits));
  }
}

// Driving values flow up the hierarchy and effective values down, so relays form no cycle.
void rank_relays(ivf::Model& model) {
  std::unordered_map<uint32_t, std::vector<uint32_t>> writers;
  const auto connections = [&](uint32_t process) {
    const ivf::Rows rows = model.processes[process].connections;
    return std::span(model.connections).subspan(rows.first, rows.count);
  };
  std::vector<uint32_t> relays;
  for (uint32_t i = 0; i < model.processes.size(); ++i) {
    if (model.processes[i].kind != ivf::Process::Kind::Relay) continue;
    relays.push_back(i);
    for (const ivf::Connection& connection : connections(i)) {
      if (connection.role == ivf::Connection::Role::Drive) writers[connection.range.net].push_back(i);
    }
  }
  // The lowest rank that may read each net.
  std::unordered_map<uint32_t, uint32_t> levels;
  std::function<uint32_t(uint32_t)> rank_of;
  const auto level_of = [&](uint32_t net) {
    const auto found = writers.find(net);
    if (found == writers.end()) return 0U;
    if (const auto [known, is_new] = levels.try_emplace(net, 0); !is_new) return known->second;
    uint32_t level = 0;
    for (const uint32_t writer : found->second) level = std::max(level, rank_of(writer) + 1);
    return levels[net] = level;
  };
  rank_of = [&](uint32_t relay) {
    uint32_t rank = 0;
    for (const ivf::Connection& connection : connections(relay)) {
      const bool triggers = connection.role == ivf::Connection::Role::Trigger ||
                            connection.role == ivf::Connection::Role::ActivityTrigger;
      if (triggers) rank = std::max(rank, level_of(connection.range.net));
    }
    return rank;
  };
  for (const uint32_t relay : relays) model.processes[relay].rank = rank_of(relay);
}

}  // namespace vcomp::elab
