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

ShapeRef Lowerer::unresolved(const Shape& shape) {
  Shape plain = shape;
  plain.resolution = nullptr;
  for (ShapeRef& part : plain.parts) part = unresolved(*part);
  return std::make_shared<const Shape>(std::move(plain));
}

}  // namespace vcomp::lower
