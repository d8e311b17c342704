// Reads, writes and creates objects.
#include <algorithm>

#include "frontend/lower/limits.h"
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;

namespace {

/// Padding must be zero, since values are compared by their bytes.
bool may_have_padding(const Shape& shape) {
  if (shape.alignment == 1 || !shape.is_composite()) return false;
  return !shape.is_array() || may_have_padding(*shape.element());
}

}  // namespace

void Lowerer::check_size(const Shape& shape, Loc loc) {
  if (shape.size.is_constant() && shape.size.bits > kMaxObjectBytes) {
    throw Failure{loc, "this object is larger than the limit of 1 GiB"};
  }
}

Val Lowerer::assume_in(const Val& value, const Shape& subtype) {
  if (!subtype.bounds || value.is_real()) return value;
  const Bounds& range = *subtype.bounds;
  return within(value, std::min(range.left.low, range.right.low),
                std::max(range.left.high, range.right.high));
}

Val Lowerer::read(const Value& value) {
  switch (value.where) {
    case Value::Where::Scalar:
      return value.scalar;
    case Value::Where::Variable:
      return assume_in(snapshot(value.scalar), *value.shape);
    case Value::Where::Memory:
      break;
  }
  return assume_in(load(value.ptr, scalar_of(*value.shape->type)), *value.shape);
}

void Lowerer::write(const Value& target, const Value& value) {
  if (target.shape->is_composite()) return copy(target.ptr, value.ptr, target.shape->size);
  if (target.where == Value::Where::Variable) return assign(target.scalar, read(value));
  store(target.ptr, scalar_of(*target.shape->type), read(value));
}

Ptr Lowerer::address_of(const Value& value) {
  if (value.where == Value::Where::Memory) return value.ptr;
  if (value.is_constant()) return constant(constant_bytes(value));
  const Value copy = new_temporary(value.shape, loc_);
  write(copy, value);
  return copy.ptr;
}

std::string Lowerer::constant_bytes(const Value& value) {
  if (value.where == Value::Where::Memory) return tables_.bytes(value.ptr, value.shape->size.bits);
  return bytes_of(value.scalar, scalar_of(*value.shape->type));
}

Value Lowerer::default_value(const ShapeRef& shape, Loc loc) {
  if (!shape->is_composite()) return Value::of(shape, shape->bounds ? shape->bounds->left : 0);
  if (!shape->complete) throw Failure{loc, "the subtype " + quote(shape->type->name) + " has no bounds here"};
  check_size(*shape, loc);
  if (!shape->is_static) {
    Value result = new_temporary(shape, loc);
    fill_default(result);
    return result;
  }
  if (shape->is_array()) {
    ShapeRef unit = shape;
    while (unit->is_array()) unit = unit->element();
    return Value::at(shape, pattern(constant_bytes(default_value(unit, loc)), shape->size.bits));
  }
  std::vector<std::pair<Val, Value>> fields;
  for (size_t i = 0; i < shape->parts.size(); ++i)
    fields.emplace_back(shape->offsets[i], default_value(shape->parts[i], loc));
  return compose(shape, fields, loc);
}

void Lowerer::fill_default(const Value& target) {
  const ShapeRef& shape = target.shape;
  if (shape->is_static || !shape->is_composite()) return write(target, default_value(shape, loc_));
  if (shape->is_array()) {
    const Value element = default_value(shape->element(), loc_);
    return repeat(target.ptr, shape->size, address_of(element), element.shape->size);
  }
  for (size_t i = 0; i < shape->parts.size(); ++i) fill_default(field_of(target, i));
}

Value Lowerer::new_temporary(const ShapeRef& shape, Loc loc) {
  check_size(*shape, loc);
  const Ptr ptr = temporary(shape->size, loc);
  if (may_have_padding(*shape)) emit(Op::Fill, {pointer(ptr), shape->size, 0});
  return Value::at(shape, ptr);
}

Ptr Lowerer::lasting_memory(const Val& size, Loc loc, std::vector<std::function<void()>>& cleanups) {
  if (size.is_constant()) return frame_memory(size.bits, loc);
  const Val handle = compute(Class::Int, Op::New, {size}, {.site = error_site(loc)});
  cleanups.emplace_back([this, handle, loc] { emit(Op::Free, {handle}, {.site = error_site(loc)}); });
  return at_handle(handle);
}

Value Lowerer::new_object(const ShapeRef& shape, Loc loc) {
  check_size(*shape, loc);
  if (is_static()) {
    const int64_t handle = session_.evaluator.allocate(std::max<int64_t>(shape->size.bits, 1));
    if (handle == 0) throw Failure{loc, "there is no memory left for this object"};
    return Value::at(shape, at_handle(handle));
  }
  Activation& activation = *activation_;
  if (!shape->is_composite() && !activation.in_frame && activation.few_waits) {
    return {shape, Value::Where::Variable, variable(class_of(*shape->type))};
  }
  if (activation.persistent) return Value::at(shape, lasting_memory(shape->size, loc, activation.cleanups));
  if (!activation.in_frame || !shape->size.is_constant() || shape->size.bits > 256) {
    Value object = new_temporary(shape, loc);
    // A nested function must copy it in order to return it.
    if (activation.in_frame && object.ptr.base == Ptr::Base::Scratch) object.ptr.base = Ptr::Base::Register;
    return object;
  }
  Value object = Value::at(shape, frame_memory(shape->size.bits, loc));
  if (may_have_padding(*shape)) emit(Op::Fill, {pointer(object.ptr), shape->size, 0});
  return object;
}

Value Lowerer::allocate(const sem::Allocate& allocator) {
  const Loc loc = allocator.loc;
  const ShapeRef designated = shape_of(*allocator.type->base->element);
  std::optional<Value> initial;
  if (allocator.value != nullptr) initial = convert(value(*allocator.value), designated, loc);
  const ShapeRef shape = initial ? initial->shape : conform(designated, shape_of(*allocator.subtype), loc);
  const int64_t header = header_size(*designated);
  const Val handle = compute(Class::Int, Op::New, {add(shape->size, header)}, {.site = error_site(loc)});
  store_bounds(*designated, *shape, at_handle(handle));
  const Value object = Value::at(shape, advance(at_handle(handle), header));
  if (initial) {
    write(object, *initial);
  } else if (shape->is_composite()) {
    fill_default(object);
  } else {
    write(object, convert(default_value(shape_of(*allocator.subtype), loc), designated, loc));
  }
  return Value::of(base_shape(*allocator.type), handle);
}

Value Lowerer::dereference(const Value& access, Loc loc) {
  const Val handle = read(access);
  check(ne(handle, 0), {loc, "null access dereferenced"});
  const ShapeRef designated = shape_of(*access.shape->type->element);
  return Value::at(load_bounds(designated, at_handle(handle)),
                   advance(at_handle(handle), header_size(*designated)));
}

}  // namespace vcomp::lower
