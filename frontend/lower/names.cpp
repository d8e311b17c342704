// Finds the object, or the part of one, that a name denotes.
#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

using sem::ExprKind;

Value Lowerer::object(const sem::Object& object, Loc loc) {
  Value value = find_object(object, loc);
  if (value.open != nullptr) value = read_open(std::move(value), loc);
  if (object.role == sem::Role::Parameter) return value;
  if (object.object_class == sem::ObjectClass::File) {
    const auto* root = object.aliased != nullptr ? root_of(*object.aliased).to<sem::ObjectRef>() : nullptr;
    const sem::Object& file = root != nullptr ? *root->object : object;
    // STD_OUTPUT is one ordered stream, wherever its writers run.
    if (file.role != sem::Role::Parameter && (!is_built_in(file.loc) || file.name != "output")) {
      shared_.insert(kFiles);
      generic_uses_.names_state |= value.scalar.is_constant();
    }
  } else if (object.object_class == sem::ObjectClass::Variable) {
    const bool on_heap = value.where == Value::Where::Memory && value.ptr.base == Ptr::Base::Heap;
    const Val& handle = on_heap ? value.ptr.origin : value.scalar;
    if ((on_heap || value.where == Value::Where::Scalar) && handle.is_constant()) {
      shared_.insert(handle.bits);
      generic_uses_.names_state = true;
    }
  }
  return value;
}

Value Lowerer::find_object(const sem::Object& object, Loc loc) {
  if (const Value* bound = env_->find(&object)) return *bound;
  if (object.external != nullptr) return external(object);
  if (object.package != nullptr) {
    session_.require(*object.package);
    if (const Value* bound = env_->find(&object)) return *bound;
  }
  if (object.aliased != nullptr) return aliased(object);
  // Such as an attribute of an entity that is named from outside.
  if (object.staticness == sem::Staticness::Local && object.initial != nullptr) {
    return value_as(*object.initial, shape_of(*object.type));
  }
  const std::string message = quote(object.name) + " is used before it is elaborated";
  if (is_static() || session_.evaluation_depth == 0 || object.object_class == sem::ObjectClass::Signal)
    throw Failure{loc, message};
  // That is an error only if elaboration runs this very code.
  session_.premature = true;
  std::string escaped;
  for (const char c : message) escaped.append(c == '{' ? 2 : 1, c);
  fail({loc, escaped});
  return unreachable_value(*object.type);
}

Value Lowerer::unreachable_value(const sem::Type& type) {
  const ShapeRef shape = close_bounds(base_shape(type), [&] {
    return Bounds{variable(ivf::Class::Int), variable(ivf::Class::Int), variable(ivf::Class::Int)};
  });
  return Value::at(shape, {.origin = variable(ivf::Class::Ptr)});
}

Value Lowerer::aliased(const sem::Object& alias) {
  const Scoped fixing(fixing_, in_process_declarations() ? kShapesHardware : fixing_);
  Value target = place(*alias.aliased);
  if (target.shape->is_composite()) target.shape = conform(shape_of(*alias.type), target.shape, alias.loc);
  return target;
}

Value Lowerer::place(const sem::Expr& expr) {
  if (&expr == substitution_.first) return substitution_.second;
  switch (expr.kind) {
    case ExprKind::ObjectRef:
      return object(*expr.as<sem::ObjectRef>().object, expr.loc);
    case ExprKind::Index:
      return index(place(*prefix_of(&expr)), expr.as<sem::Index>());
    case ExprKind::Slice:
      return slice(place(*prefix_of(&expr)), expr.as<sem::Slice>());
    case ExprKind::Select:
      return field_of(place(*prefix_of(&expr)), expr.as<sem::Select>().field);
    case ExprKind::Deref:
      if (is_static()) return value(expr);
      return dereference(place(*expr.as<sem::Deref>().prefix), expr.loc);
    default:
      return is_implicit_signal(&expr) ? implicit_signal(expr.as<sem::Attribute>()) : value(expr);
  }
}

Value Lowerer::part_at(const Value& whole, const ShapeRef& shape, const Val& offset) {
  Value part = whole;
  part.shape = shape;
  const bool stays_in_pattern =
      whole.ptr.base == Ptr::Base::Pattern && whole.shape->is_array() &&
      whole.shape->element()->size.is_constant() &&
      whole.shape->element()->size.bits %
              static_cast<int64_t>(tables_.model().constants[whole.ptr.origin.bits].size()) ==
          0;
  if (stays_in_pattern && shape->size.is_constant()) {
    part.ptr.extent = part.ptr.offset.bits + shape->size.bits;
    return part;
  }
  part.ptr = advance(whole.ptr, offset);
  if (part.extent.signal != nullptr && reachable() && part.ptr.offset.is_constant() &&
      shape->size.is_constant()) {
    part.extent.offset = part.ptr.offset.bits;
    part.extent.size = shape->size.bits;
  }
  return part;
}

Value Lowerer::element_at(const Value& array, const Val& position) {
  const ShapeRef& element = array.shape->element();
  return part_at(array, element, mul(position, element->size));
}

Value Lowerer::field_of(const Value& record, size_t field) {
  return part_at(record, record.shape->parts[field], record.shape->offsets[field]);
}

Val Lowerer::position_of(const Val& index, const Bounds& bounds) {
  if (!bounds.descending.is_constant()) {
    return select(bounds.descending, sub(high_of(bounds), index), sub(index, low_of(bounds)));
  }
  return bounds.descending.is(1) ? sub(bounds.left, index) : sub(index, bounds.left);
}

Value Lowerer::index(const Value& array, const sem::Index& name) {
  const Scoped fixing(fixing_, for_speed(array.extent.signal != nullptr && is_logic_));
  Value part = array;
  for (const sem::Expr* expr : name.indices) {
    const Bounds bounds = *part.shape->bounds;
    const Val checked = check_index(scalar(*expr), bounds, *expr->type, name.loc);
    part = element_at(part, position_of(checked, bounds));
  }
  return part;
}

Value Lowerer::slice(const Value& array, const sem::Slice& name) {
  const Bounds whole = *array.shape->bounds;
  const Bounds bounds = range_of(*name.range);
  const Val is_null = eq(bounds.length, 0);
  check(eq(bounds.descending, whole.descending),
        {name.loc, "the slice and its array have different directions"});
  if (is_null.is(0)) {
    check_index(bounds.left, whole, *name.range->type, name.loc);
    check_index(bounds.right, whole, *name.range->type, name.loc);
  } else {
    const Val inside = both(le(low_of(whole), low_of(bounds)), le(high_of(bounds), high_of(whole)));
    check(either(is_null, inside),
          {name.loc, "the slice from {0} to {1} is outside the range from {2} to {3}", name.range->type},
          {bounds.left, bounds.right, whole.left, whole.right});
  }
  const Val position = select(is_null, 0, position_of(bounds.left, whole));
  return part_at(array, with_bounds(*array.shape, bounds), mul(position, array.shape->element()->size));
}

}  // namespace vcomp::lower
