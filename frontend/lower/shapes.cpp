// Elaborates subtypes into shapes, and lays them out.
#include <algorithm>
#include <cfloat>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"
#include "ivf/memory_operands.h"

namespace vcomp::lower {

using Kind = sem::Type::Kind;

namespace {

/// Sizes stop growing here: a type may be huge, as long as no object has it.
constexpr int64_t kSaturatedSize = int64_t{1} << 48;

Bounds full_range(const sem::Type& base) {
  if (base.kind == Kind::Enum) return {0, static_cast<int64_t>(base.literals.size()) - 1, 0};
  if (base.kind == Kind::Real) return {Val::real(-DBL_MAX), Val::real(DBL_MAX), 0};
  if (scalar_of(base) == ivf::Scalar::I32) return {INT32_MIN, INT32_MAX, 0};
  return {INT64_MIN, INT64_MAX, 0};
}

}  // namespace

ShapeRef Lowerer::laid_out(Shape shape) {
  shape.complete = !shape.is_array() || shape.bounds.has_value();
  shape.is_static = !shape.bounds || shape.bounds->is_constant();
  shape.alignment = shape.is_composite() ? 1 : ivf::size_of(scalar_of(*shape.type));
  for (const ShapeRef& part : shape.parts) {
    shape.complete &= part->complete;
    shape.is_static &= part->is_static;
    shape.alignment = std::max(shape.alignment, part->alignment);
  }
  shape.offsets.clear();
  shape.size = shape.is_composite() ? 0 : shape.alignment;
  if (shape.complete && shape.is_array()) {
    const Val& length = shape.bounds->length;
    const Val& unit = shape.element()->size;
    const bool huge = unit.high != 0 && length.high > kSaturatedSize / unit.high;
    if (!huge) {
      shape.size = mul(length, unit);
    } else if (length.is_constant() && unit.is_constant()) {
      shape.size = kSaturatedSize;
    } else {
      shape.size =
          within(min(checked(ivf::Op::MulChecked, length, unit, loc_), kSaturatedSize), 0, kSaturatedSize);
    }
  } else if (shape.complete && shape.is_composite()) {
    const auto align = [&](int64_t alignment) {
      if (alignment == 1) return;
      shape.size = within(bitwise(ivf::Op::And, add(shape.size, alignment - 1), -alignment), 0,
                          shape.size.high + alignment);
    };
    for (const ShapeRef& field : shape.parts) {
      align(field->alignment);
      shape.offsets.push_back(shape.size);
      shape.size = add(shape.size, field->size);
    }
    align(shape.alignment);
  }
  return std::make_shared<const Shape>(std::move(shape));
}

ShapeRef Lowerer::base_shape(const sem::Type& type) {
  const sem::Type& base = *type.base;
  if (base.is_composite()) return shape_of(base);
  ShapeRef& shape = session_.base_shapes[&base];
  if (!shape) {
    shape = laid_out(
        {.type = &base, .bounds = base.is_scalar() ? std::optional(full_range(base)) : std::nullopt});
  }
  return shape;
}

ShapeRef Lowerer::shape_of(const sem::Type& type) {
  if (type.kind == Kind::Formal)
    throw Failure{loc_, "the generic type " + quote(type.name) + " has no actual"};
  if (!type.is_composite() && (type.parent == nullptr || !type.is_scalar())) return base_shape(type);
  if (const ShapeRef* known = env_->find(&type)) return *known;
  return derive_shape(type);
}

ShapeRef Lowerer::derive_shape(const sem::Type& type) {
  if (type.subtype_of != nullptr) {
    ShapeRef shape = place(*type.subtype_of).shape;
    for (unsigned i = 0; i < type.element_depth; ++i) shape = innermost_element(shape);
    return shape;
  }
  const ShapeRef parent = type.parent != nullptr ? shape_of(*type.parent) : nullptr;
  Shape shape = parent ? *parent : Shape{.type = &type};
  if (type.is_array()) {
    shape = *derive_array(type, parent.get(), 0);
  } else if (type.is_record()) {
    shape.parts.resize(type.fields.size());
    for (size_t i = 0; i < type.fields.size(); ++i) {
      if (parent && type.fields[i].type == type.parent->fields[i].type) continue;
      const ShapeRef field = shape_of(*type.fields[i].type);
      shape.parts[i] = parent ? constrain(field, parent->parts[i]) : field;
    }
  } else if (type.range != nullptr) {
    shape.bounds = range_of(*type.range);
    check_compatible(*shape.bounds, *parent, type.range->loc);
  }
  if (type.resolution != nullptr) shape.resolution = type.resolution;
  return laid_out(std::move(shape));
}

ShapeRef Lowerer::derive_array(const sem::Type& type, const Shape* parent, unsigned dimension) {
  Shape shape =
      parent != nullptr ? *parent : Shape{.type = &type, .dimension = dimension, .parts = {nullptr}};
  if (dimension < type.index_ranges.size() && type.index_ranges[dimension] != nullptr) {
    const sem::Range& range = *type.index_ranges[dimension];
    shape.bounds = range_of(range);
    // In `array (a to b)` the index subtype is this very range, which must not be evaluated twice.
    if (type.base->index_types[dimension]->range != &range) {
      check_compatible(*shape.bounds, *index_subtype(shape), range.loc);
    }
  }
  if (!shape.is_last_dimension()) {
    shape.parts[0] = derive_array(type, parent != nullptr ? parent->element().get() : nullptr, dimension + 1);
  } else if (parent == nullptr) {
    shape.parts[0] = shape_of(*type.element);
  } else if (type.element != type.parent->element) {
    shape.parts[0] = constrain(shape_of(*type.element), parent->element());
  }
  return laid_out(std::move(shape));
}

ShapeRef Lowerer::constrain(const ShapeRef& loose, const ShapeRef& tight) {
  if (loose->complete) return loose;
  Shape shape = *loose;
  if (!shape.bounds) shape.bounds = tight->bounds;
  for (size_t i = 0; i < shape.parts.size(); ++i) shape.parts[i] = constrain(shape.parts[i], tight->parts[i]);
  return laid_out(std::move(shape));
}

void Lowerer::check_compatible(const Bounds& bounds, const Shape& subtype, Loc loc) {
  const Val low = low_of(bounds);
  const Val high = high_of(bounds);
  const Val least = low_of(*subtype.bounds);
  const Val most = high_of(*subtype.bounds);
  check(either(lt(high, low), both(le(least, low), le(high, most))),
        {loc, "the range from {0} to {1} is not within {2} to {3}", subtype.type}, {low, high, least, most});
}

Bounds Lowerer::index_bounds(const Val& left, const Val& right, const Val& descending) {
  Bounds bounds{left, right, descending};
  if (left.is_real()) return bounds;
  const Val low = low_of(bounds);
  const Val high = high_of(bounds);
  int64_t span = 0;
  if (low.is_constant() && high.is_constant() &&
      (__builtin_sub_overflow(high.bits, low.bits, &span) || span >= kSaturatedSize)) {
    bounds.length = high.bits < low.bits ? 0 : kSaturatedSize;
  } else {
    bounds.length = max(add(sub(high, low), 1), 0);
  }
  return bounds;
}

Bounds Lowerer::default_bounds(const Shape& array, const Val& length, Loc loc) {
  const ShapeRef index = index_subtype(array);
  const Bounds& range = *index->bounds;
  const Val last = add(length, -1);
  const Bounds bounds{range.left, select(range.descending, sub(range.left, last), add(range.left, last)),
                      range.descending, length};
  const Val room = index_bounds(range.left, range.right, range.descending).length;
  check(le(length, room), {loc, "{0} elements do not fit an index subtype of {1} values"}, {length, room});
  return bounds;
}

ShapeRef Lowerer::with_bounds(const Shape& array, const Bounds& bounds, ShapeRef element) {
  Shape shape = array;
  shape.bounds = bounds;
  if (element) shape.parts[0] = std::move(element);
  return laid_out(std::move(shape));
}

ShapeRef Lowerer::innermost_element(ShapeRef array) {
  while (!array->is_last_dimension()) array = array->element();
  return array->element();
}

ShapeRef Lowerer::array_shape_of(const sem::Expr* prefix, const sem::Type* prefix_type, unsigned dimension,
                                 Loc loc) {
  const Scoped at(loc_, loc);
  const auto* name = prefix != nullptr ? prefix->to<sem::ObjectRef>() : nullptr;
  const Value* known = name != nullptr && session_.generics.any() ? env_->find(name->object) : nullptr;
  // No run changes the bounds of an open value, unless it is a string.
  const bool is_settled =
      known != nullptr && known->open != nullptr && known->open->cell.kind == ivf::Cell::Kind::Composite;
  ShapeRef shape = is_settled          ? known->shape
                   : prefix != nullptr ? place(*prefix).shape
                                       : shape_of(*prefix_type);
  for (; dimension > 0; --dimension) shape = shape->element();
  if (!shape->bounds) throw Failure{loc, "the subtype " + quote(shape->type->name) + " has no bounds here"};
  return shape;
}

Bounds Lowerer::range_of(const sem::Range& range) {
  const Scoped fixing(fixing_, in_process_declarations() ? kShapesHardware : for_speed(is_logic_));
  if (range.kind == sem::Range::Kind::Explicit) {
    const Val left = scalar(*range.left);
    return index_bounds(left, scalar(*range.right), range.descending ? 1 : 0);
  }
  Bounds bounds = *(range.kind == sem::Range::Kind::OfType
                        ? shape_of(*range.type)
                        : array_shape_of(range.prefix, range.prefix_type, range.dimension, range.loc))
                       ->bounds;
  if (range.kind == sem::Range::Kind::OfType || (range.prefix == nullptr && range.prefix_type->is_scalar())) {
    bounds = index_bounds(bounds.left, bounds.right, bounds.descending);
  }
  if (!range.reverse) return bounds;
  return {bounds.right, bounds.left, negation(bounds.descending), bounds.length};
}

void Lowerer::open_bounds(const Shape& formal, const Shape& actual, std::vector<Bounds>& bounds) {
  if (formal.complete) return;
  if (formal.is_array() && !formal.bounds) bounds.push_back(actual.bounds.value_or(Bounds()));
  for (size_t i = 0; i < formal.parts.size(); ++i) open_bounds(*formal.parts[i], *actual.parts[i], bounds);
}

ShapeRef Lowerer::close_bounds(const ShapeRef& formal, const std::function<Bounds()>& next) {
  if (formal->complete) return formal;
  Shape shape = *formal;
  if (shape.is_array() && !shape.bounds) {
    const Bounds given = next();
    const Bounds limits = full_range(*shape.type->index_types[shape.dimension]->base);
    // A null range may have a bound that is just outside its type.
    const int64_t slack = limits.left.is(INT64_MIN) ? 0 : 1;
    const auto narrowed = [&](const Val& bound) {
      return within(bound, limits.left.bits - slack, limits.right.bits + slack);
    };
    shape.bounds = index_bounds(narrowed(given.left), narrowed(given.right), within(given.descending, 0, 1));
  }
  for (ShapeRef& part : shape.parts) part = close_bounds(part, next);
  return laid_out(std::move(shape));
}

// A header holds the low bound, the high bound and the direction of each open range, as 64-bit integers.
int64_t Lowerer::header_size(const Shape& formal) {
  std::vector<Bounds> bounds;
  open_bounds(formal, formal, bounds);
  return static_cast<int64_t>(bounds.size()) * 24;
}

/// The bounds of an allocated object never change.
static Builder::Extras header_access(const Ptr& header) {
  return {.ref = header.base == Ptr::Base::Heap ? ivf::kFixed : ivf::kNone, .scalar = ivf::Scalar::I64};
}

void Lowerer::store_bounds(const Shape& formal, const Shape& actual, const Ptr& header) {
  std::vector<Bounds> all;
  open_bounds(formal, actual, all);
  int64_t offset = 0;
  for (const Bounds& bounds : all) {
    for (const Val& part : {low_of(bounds), high_of(bounds), bounds.descending}) {
      emit(ivf::Op::Store, {pointer(header), offset, part}, header_access(header));
      offset += 8;
    }
  }
}

ShapeRef Lowerer::load_bounds(const ShapeRef& formal, const Ptr& header) {
  int64_t offset = -8;
  const auto next = [&] {
    return compute(ivf::Class::Int, ivf::Op::Load, {pointer(header), offset += 8}, header_access(header));
  };
  return close_bounds(formal, [&] {
    const Bounds stored{next(), next(), next()};
    return Bounds{low_of(stored), high_of(stored), stored.descending};
  });
}

ShapeRef Lowerer::pinned(const ShapeRef& shape) {
  if (shape->is_static) return shape;
  Shape copy = *shape;
  if (copy.bounds) {
    for (Val* part :
         {&copy.bounds->left, &copy.bounds->right, &copy.bounds->descending, &copy.bounds->length}) {
      *part = pin(*part);
    }
  }
  for (ShapeRef& part : copy.parts) part = pinned(part);
  for (Val& offset : copy.offsets) offset = pin(offset);
  copy.size = pin(copy.size);
  return std::make_shared<const Shape>(std::move(copy));
}

}  // namespace vcomp::lower
