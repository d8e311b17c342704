// Subtype conversions and type conversions, with their checks (LRM 9.3.6).
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

namespace {

std::string range_text(const Bounds& bounds) {
  return bounds.descending.is(1) ? "{2} downto {1}" : "{1} to {2}";
}

/// Whether converting keeps every byte, with nothing to check.
bool same_elements(const Shape& target, const Shape& source) {
  if (target.is_array()) return same_elements(*target.element(), *source.element());
  if (target.type != source.type) return false;
  if (!target.type->is_scalar()) return true;
  const Bounds& a = *target.bounds;
  const Bounds& b = *source.bounds;
  return a.left.same(b.left) && a.right.same(b.right);
}

}  // namespace

Val Lowerer::check_in(const Val& value, const Shape& subtype, Loc loc) {
  if (!subtype.bounds) return value;
  const Bounds& range = *subtype.bounds;
  if (value.is_real() && base_shape(*subtype.type)->bounds->left.same(range.left) &&
      base_shape(*subtype.type)->bounds->right.same(range.right)) {
    return value;
  }
  const std::string text = "the value {0} is outside the range " + range_text(range);
  return check_range(value, low_of(range), high_of(range), {loc, text, subtype.type});
}

Val Lowerer::check_index(const Val& index, const Bounds& bounds, const sem::Type& type, Loc loc) {
  const std::string text = "the index {0} is outside the range " + range_text(bounds);
  return check_range(index, low_of(bounds), high_of(bounds), {loc, text, &type});
}

ShapeRef Lowerer::conform(const ShapeRef& subtype, const ShapeRef& actual, Loc loc) {
  if (subtype == actual || !subtype->is_composite()) return subtype;
  Shape shape;
  if (!subtype->complete) shape = *subtype;
  if (subtype->is_array()) {
    if (subtype->bounds) {
      check_equal(actual->bounds->length, subtype->bounds->length,
                  {loc, "the value has length {0}, but length {1} is needed"});
    } else {
      shape.bounds = actual->bounds;
    }
  }
  for (size_t i = 0; i < subtype->parts.size(); ++i) {
    ShapeRef part = conform(subtype->parts[i], actual->parts[i], loc);
    if (!subtype->complete) shape.parts[i] = std::move(part);
  }
  return subtype->complete ? subtype : laid_out(std::move(shape));
}

Value Lowerer::convert(const Value& value, const ShapeRef& subtype, Loc loc) {
  if (!subtype->is_composite()) return Value::of(subtype, check_in(read(value), *subtype, loc));
  Value result = value;
  result.shape = conform(subtype, value.shape, loc);
  return result;
}

ShapeRef Lowerer::converted_shape(const ShapeRef& target, const ShapeRef& operand, Loc loc) {
  if (!target->is_array()) return conform(target, operand, loc);
  if (target->bounds) {
    check_equal(operand->bounds->length, target->bounds->length,
                {loc, "the value has length {0}, but length {1} is needed"});
  } else {
    const ShapeRef index = index_subtype(*target);
    const sem::Type& source = *operand->type->index_types[operand->dimension];
    if (index->type != source.base &&
        (index->type->kind == sem::Type::Kind::Enum || source.kind == sem::Type::Kind::Enum)) {
      return with_bounds(*target, default_bounds(*target, operand->bounds->length, loc),
                         converted_shape(target->element(), operand->element(), loc));
    }
    if (target->type->index_types[target->dimension] != &source)
      check_compatible(*operand->bounds, *index, loc);
  }
  ShapeRef element = converted_shape(target->element(), operand->element(), loc);
  return target->complete
             ? target
             : with_bounds(*target, target->bounds.value_or(*operand->bounds), std::move(element));
}

Value Lowerer::type_conversion(const Value& operand, const ShapeRef& target, Loc loc) {
  if (!target->is_composite()) {
    const Val value = read(operand);
    const bool to_real_type = target->type->kind == sem::Type::Kind::Real;
    return Value::of(target, check_in(to_real_type ? to_real(value) : round(value, loc), *target, loc));
  }
  const ShapeRef shape = converted_shape(target, operand.shape, loc);
  if (same_elements(*shape, *operand.shape)) return Value::at(shape, operand.ptr);
  Value result = new_temporary(shape, loc);
  for_each_index(shape->bounds->length, [&](const Val& i) {
    write(element_at(result, i), type_conversion(element_at(operand, i), shape->element(), loc));
  });
  return result;
}

}  // namespace vcomp::lower
