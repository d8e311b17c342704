// 'delayed, 'stable, 'quiet and 'transaction, each as a signal with a process of its own (LRM 14.7.4).
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Net;
using ivf::Op;
using sem::Predefined;

void Lowerer::update_implicit_signal(Predefined which, const Value& source, const Value& target,
                                     int64_t delay) {
  process_->use(target.extent, ivf::Connection::Role::Drive, View::Driver);
  const bool on_events = which == Predefined::Delayed || which == Predefined::Stable;
  process_->use(source.extent,
                on_events ? ivf::Connection::Role::Trigger : ivf::Connection::Role::ActivityTrigger);
  if (which == Predefined::Delayed) return transaction(target, value_of_place(source), delay, 0, true);
  const Val stirred = within(on_events ? signal_query(Op::Event, source, Net::kEvent)
                                       : signal_query(Op::Active, source, Net::kActivity),
                             0, 1);
  if (which == Predefined::Transaction) {
    return when(stirred, [&] {
      drive_value(target, Value::of(target.shape, negation(read(value_of_place(target)))));
    });
  }
  when(stirred, [&] {
    drive_value(target, boolean(0));
    emit(Op::SetTimeout, {delay});
  });
  when(both(negation(stirred), within(compute(ivf::Class::Int, Op::TimedOut, {}), 0, 1)),
       [&] { drive_value(target, boolean(1)); });
}

Value Lowerer::implicit_signal(const sem::Attribute& attribute) {
  const Predefined which = attribute.which;
  const Scoped fixing(fixing_, kShapesHardware);
  const Value source = place(*attribute.prefix);
  const Val delay = attribute.argument != nullptr ? scalar(*attribute.argument) : 0;
  if (!delay.is_constant() || !source.ptr.offset.is_constant() || !source.shape->is_static) {
    throw Failure{attribute.loc, "the prefix and the time of an implicit signal must be static"};
  }
  if (delay.bits < 0) throw Failure{attribute.loc, "the time of an implicit signal is negative"};
  SignalDef& origin = *source.extent.signal;
  const Region region =
      env_->region.unit == session_.root ? Region{origin.owner, origin.scope} : env_->region;
  SignalDef*& signal = region.unit->derived_signals[{
      static_cast<int64_t>(which), reinterpret_cast<intptr_t>(&origin), source.extent.offset,
      source.extent.size, delay.bits, reinterpret_cast<intptr_t>(source.shape->type),
      source.shape->is_array() ? source.shape->bounds->left.bits : 0}];
  if (signal != nullptr) return signal->value();

  Value initial = which == Predefined::Transaction ? Value::of(base_shape(*standard().bit), 0) : boolean(1);
  if (which == Predefined::Delayed) fix_behind(origin.initial, attribute.loc);
  if (which == Predefined::Delayed)
    initial = Value::at(unresolved(*source.shape), advance(address_of(origin.initial), source.ptr.offset));
  SignalDef* const target = signal =
      region.unit->add_signal({.scope = region.scope, .loc = attribute.loc, .initial = initial});
  Env* env = region.unit->scopes[region.scope].env;
  const auto add_process = [&](ivf::Process::Kind kind, const std::function<void(Lowerer&)>& build) {
    ProcessDef process = lower_reaction(session_, env, kind, "implicit signal", attribute.loc, build);
    process.scope = region.scope;
    region.unit->processes.push_back(std::move(process));
  };
  add_process(
      which == Predefined::Delayed ? ivf::Process::Kind::Ordinary : ivf::Process::Kind::Relay,
      [&](Lowerer& code) { code.update_implicit_signal(which, source, target->value(), delay.bits); });
  return target->value();
}

ProcessDef& Lowerer::add_relay(std::string_view name, Loc loc, const std::function<void(Lowerer&)>& update) {
  Unit& unit = *process_region_.unit;
  ProcessDef relay = lower_reaction(session_, unit.scopes[process_region_.scope].env,
                                    ivf::Process::Kind::Relay, name, loc, update);
  return unit.processes.emplace_back(std::move(relay));
}

// The kernel keeps a last value for each scalar, but a composite's is the whole before its latest event.
Value Lowerer::last_composite_value(const Value& source, Loc loc) {
  SignalDef*& signal = process_region_.unit->derived_signals[{
      static_cast<int64_t>(Predefined::LastValue), reinterpret_cast<intptr_t>(source.extent.signal),
      source.extent.offset, source.extent.size, reinterpret_cast<intptr_t>(source.shape->type)}];
  if (signal == nullptr) {
    const Value initial = Lowerer(session_, env_, loc).default_value(unresolved(*source.shape), loc);
    signal =
        process_region_.unit->add_signal({.scope = process_region_.scope, .loc = loc, .initial = initial});
    add_relay("last value", loc, [&](Lowerer& code) {
      code.trigger_on(source.extent);
      const Value previous = Value::at(source.shape, code.frame_memory(source.extent.size, loc));
      const Value current = code.value_of_place(source);
      const Val changed = within(code.signal_query(Op::Event, source, Net::kEvent), 0, 1);
      code.when(code.negation(changed), [&] { code.write(previous, current); });
      code.drive_whole(signal->value(), previous);
      code.write(previous, current);
    });
  }
  Value last = signal->value();
  last.shape = source.shape;
  return last;
}

ShapeRef Lowerer::unresolved(const Shape& shape) {
  Shape plain = shape;
  plain.resolution = nullptr;
  for (ShapeRef& part : plain.parts) part = unresolved(*part);
  return std::make_shared<const Shape>(std::move(plain));
}

}  // namespace vcomp::lower
