// The predefined attributes that give a value (LRM 16.2).
#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

using ivf::Net;
using ivf::Op;
using sem::Predefined;

Value Lowerer::attribute(const sem::Attribute& attribute) {
  if (is_bounds_attribute(attribute)) return bounds_attribute(attribute);
  if (attribute.which <= Predefined::RightOf) return scalar_attribute(attribute);
  if (attribute.which <= Predefined::DrivingValue) return signal_attribute(attribute);
  return text(path_name(attribute));
}

Value Lowerer::bounds_attribute(const sem::Attribute& attribute) {
  const ShapeRef shape =
      array_shape_of(attribute.prefix, attribute.prefix_type, attribute.dimension, attribute.loc);
  const Bounds& bounds = *shape->bounds;
  const auto result = [&](const Val& value) { return Value::of(base_shape(*attribute.type), value); };
  switch (attribute.which) {
    case Predefined::Left:
      return result(bounds.left);
    case Predefined::Right:
      return result(bounds.right);
    case Predefined::Low:
      return result(low_of(bounds));
    case Predefined::High:
      return result(high_of(bounds));
    case Predefined::Ascending:
      return result(negation(bounds.descending));
    default:
      return result(shape->is_array() ? bounds.length
                                      : index_bounds(bounds.left, bounds.right, bounds.descending).length);
  }
}

Value Lowerer::scalar_attribute(const sem::Attribute& attribute) {
  const Loc loc = attribute.loc;
  const ShapeRef subtype =
      attribute.prefix != nullptr ? place(*attribute.prefix).shape : shape_of(*attribute.prefix_type);
  const ShapeRef base = base_shape(*subtype->type);
  const Value argument = value(attribute.argument != nullptr ? *attribute.argument : *attribute.prefix);
  switch (attribute.which) {
    case Predefined::Image:
      return image(Value::of(base, read(argument)), false, loc);
    case Predefined::Value:
      return Value::of(subtype, check_in(parse_value(*base->type, argument, loc), *subtype, loc));
    case Predefined::Pos:
      return Value::of(base_shape(*attribute.type), read(argument));
    case Predefined::Val:
      return Value::of(subtype, check_in(read(argument), *subtype, loc));
    default:
      break;
  }
  const Val descending = subtype->bounds->descending;
  const Val step = attribute.which == Predefined::Succ     ? Val(1)
                   : attribute.which == Predefined::Pred   ? Val(-1)
                   : attribute.which == Predefined::LeftOf ? select(descending, 1, -1)
                                                           : select(descending, -1, 1);
  const Val from = check_in(read(argument), *subtype, loc);
  const Val to = checked(Op::AddChecked, from, step, loc);
  check(both(le(low_of(*subtype->bounds), to), le(to, high_of(*subtype->bounds))),
        {loc, "the subtype has no value beyond {0}", base->type}, {from});
  return Value::of(subtype, assume_in(to, *subtype));
}

Value Lowerer::signal_attribute(const sem::Attribute& attribute) {
  const Scoped fixing(fixing_, kShapesHardware);
  const Value signal = place(*attribute.prefix);
  const ShapeRef shape = base_shape(*attribute.type);
  if (process_ == nullptr) {
    // Nothing has happened to a signal during elaboration.
    if (attribute.which == Predefined::LastValue || attribute.which == Predefined::DrivingValue)
      return value_of_place(signal);
    const bool is_time =
        attribute.which == Predefined::LastEvent || attribute.which == Predefined::LastActive;
    return Value::of(shape, is_time ? INT64_MAX : 0);
  }
  const auto value_at = [&](const Ptr& ptr) { return value_of_place(Value::at(signal.shape, ptr)); };
  switch (attribute.which) {
    case Predefined::Event:
      return Value::of(shape, within(signal_query(Op::Event, signal, Net::kEvent), 0, 1));
    case Predefined::Active:
      return Value::of(shape, within(signal_query(Op::Active, signal, Net::kActivity), 0, 1));
    case Predefined::LastEvent:
      return Value::of(shape, signal_query(Op::LastEvent, signal, Net::kActivity));
    case Predefined::LastActive:
      return Value::of(shape, signal_query(Op::LastActive, signal, Net::kActivity));
    case Predefined::LastValue:
      if (signal.shape->is_composite() && signal.shape->is_static && signal.ptr.offset.is_constant()) {
        return value_of_place(last_composite_value(signal, attribute.loc));
      }
      process_->use(signal.extent, ivf::Connection::Role::Read);
      return value_at({.origin = compute(ivf::Class::Ptr, Op::LastValue,
                                         {pointer(view_of(signal, View::Effective, Net::kLastValue))})});
    default:
      break;
  }
  if (!drives(signal.extent)) fail({attribute.loc, "this process has no driver for the signal"});
  const Ptr driver = view_of(signal, View::Driver);
  const int64_t flags = signal.ptr.signal->size();
  const bool guarded = signal.ptr.signal->is_guarded();
  process_->use(signal.extent, ivf::Connection::Role::Read, View::Driver);
  if (guarded)
    process_->use({signal.extent.signal, signal.extent.offset + flags, signal.extent.size},
                  ivf::Connection::Role::Read, View::Driver);
  const Val connected =
      guarded ? same_bytes(advance(driver, flags), pattern(std::string(1, '\0'), signal.extent.size),
                           signal.shape->size)
              : 1;
  if (attribute.which == Predefined::Driving) return Value::of(shape, connected);
  check(connected, {attribute.loc, "'driving_value of a driver that is disconnected"});
  return value_at(driver);
}

}  // namespace vcomp::lower
