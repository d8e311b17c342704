// The predefined operators on composite values.
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;
using sem::Builtin;

namespace {

/// -0.0 equals 0.0, so reals cannot be compared by their bytes.
bool has_reals(const Shape& shape) {
  return shape.type->kind == sem::Type::Kind::Real ||
         std::ranges::any_of(shape.parts, [](const ShapeRef& part) { return has_reals(*part); });
}

/// "?=" on std_ulogic (LRM 9.2.3), as positions in U X 0 1 Z W L H -.
std::string match_table() {
  constexpr std::string_view kStrength = "UX01XX01-";
  std::string table;
  for (const char a : kStrength) {
    for (const char b : kStrength) {
      const auto either_is = [&](char value) { return a == value || b == value; };
      table += static_cast<char>(either_is('-')   ? 3
                                 : either_is('U') ? 0
                                 : either_is('X') ? 1
                                 : a == b         ? 3
                                                  : 2);
    }
  }
  return table;
}

}  // namespace

Val Lowerer::same_lengths(const Shape& a, const Shape& b) {
  if (&a == &b) return 1;
  Val same = a.is_array() ? eq(a.bounds->length, b.bounds->length) : 1;
  for (size_t i = 0; i < a.parts.size(); ++i) same = both(same, same_lengths(*a.parts[i], *b.parts[i]));
  return same;
}

Val Lowerer::equal(const Value& a, const Value& b) {
  if (!a.shape->is_composite()) return eq(read(a), read(b));
  const Val size = a.shape->size.is_constant() ? a.shape->size : b.shape->size;
  const Val comparable = same_lengths(*a.shape, *b.shape);
  // Two null arrays are equal whatever their other dimensions.
  const Val both_null = a.shape->is_array() ? both(eq(a.shape->size, 0), eq(b.shape->size, 0)) : 0;
  if (comparable.is(0)) return both_null;
  if (comparable.is(1) && !has_reals(*a.shape)) return same_bytes(a.ptr, b.ptr, size);
  const Val result = variable(Class::Int, 0, 1);
  assign(result, either(comparable, both_null));
  const auto require = [&](const Val& truth) { assign(result, both(snapshot(result), truth)); };
  when(comparable, [&] {
    if (!has_reals(*a.shape)) {
      require(same_bytes(a.ptr, b.ptr, size));
    } else if (a.shape->is_array()) {
      for_each_index(a.shape->bounds->length,
                     [&](const Val& i) { require(equal(element_at(a, i), element_at(b, i))); });
    } else {
      for (size_t i = 0; i < a.shape->parts.size(); ++i) require(equal(field_of(a, i), field_of(b, i)));
    }
  });
  return snapshot(result);
}

Val Lowerer::order(const Value& a, const Value& b) {
  const Val a_length = a.shape->bounds->length;
  const Val b_length = b.shape->bounds->length;
  if (a.shape->element()->size.is(1)) {
    return compute(Class::Int, Op::Compare, {pointer(a.ptr), a_length, pointer(b.ptr), b_length});
  }
  // From the right, so that the leftmost difference is the last to decide.
  const Val result = variable(Class::Int);
  const Val common = min(a_length, b_length);
  assign(result, sub(a_length, b_length));
  for_each_index(common, [&](const Val& i) {
    const Val position = sub(add(common, -1), i);
    const Val x = read(element_at(a, position));
    const Val y = read(element_at(b, position));
    assign(result, select(lt(x, y), -1, select(lt(y, x), 1, snapshot(result))));
  });
  return snapshot(result);
}

Value Lowerer::logical_array(Builtin op, const std::vector<Value>& operands, Loc loc) {
  const Value& a = operands.front();
  const Value& b = operands.back();
  if (a.shape->is_array() && b.shape->is_array()) {
    check_equal(a.shape->bounds->length, b.shape->bounds->length,
                {loc, "the operands have lengths {0} and {1}"});
  }
  Value result = new_temporary(a.shape->is_array() ? a.shape : b.shape, loc);
  for_each_index(result.shape->bounds->length, [&](const Val& i) {
    const auto at = [&](const Value& operand) {
      return read(operand.shape->is_array() ? element_at(operand, i) : operand);
    };
    const Val left = at(a);
    store(element_at(result, i).ptr, ivf::Scalar::U8, logical(op, left, at(b)));
  });
  return result;
}

Val Lowerer::reduce(Builtin op, const Value& array) {
  const Builtin plain = op == Builtin::Nand   ? Builtin::And
                        : op == Builtin::Nor  ? Builtin::Or
                        : op == Builtin::Xnor ? Builtin::Xor
                                              : op;
  const Val result = variable(Class::Int, 0, 1);
  assign(result, plain == Builtin::And ? 1 : 0);
  for_each_index(array.shape->bounds->length, [&](const Val& i) {
    assign(result, logical(plain, snapshot(result), read(element_at(array, i))));
  });
  return plain == op ? snapshot(result) : negation(snapshot(result));
}

Value Lowerer::shift(Builtin op, const Value& array, const Val& count, Loc loc) {
  const Val length = array.shape->bounds->length;
  const bool leftwards = op == Builtin::Sll || op == Builtin::Sla || op == Builtin::Rol;
  const Val step = leftwards ? count : sub(0, count);
  Value result = new_temporary(array.shape, loc);
  for_each_index(length, [&](const Val& i) {
    const Val source = add(i, step);
    const bool rotates = op == Builtin::Rol || op == Builtin::Ror;
    const Val position =
        rotates ? divide(Op::Mod, source, max(length, 1)) : max(0, min(source, add(length, -1)));
    Val bit = read(element_at(array, position));
    if (op == Builtin::Sll || op == Builtin::Srl) bit = both(bit, eq(position, source));
    store(element_at(result, i).ptr, ivf::Scalar::U8, bit);
  });
  return result;
}

Value Lowerer::extreme(Builtin op, const std::vector<Value>& operands, Loc loc) {
  const bool least = op == Builtin::Minimum;
  const Value& a = operands.front();
  const Value& b = operands.back();
  const auto pick = [&](const Val& x, const Val& y) { return least ? min(x, y) : max(x, y); };
  if (!a.shape->is_array()) return Value::of(base_shape(*a.shape->type), pick(read(a), read(b)));
  if (operands.size() == 1) {
    const ShapeRef& element = a.shape->element();
    const Val result = variable(class_of(*element->type));
    assign(result, least ? high_of(*element->bounds) : low_of(*element->bounds));
    for_each_index(a.shape->bounds->length,
                   [&](const Val& i) { assign(result, pick(snapshot(result), read(element_at(a, i)))); });
    return Value::of(base_shape(*element->type), snapshot(result));
  }
  const Val first = eq(lt(order(a, b), 0), least ? 1 : 0);
  const Bounds& x = *a.shape->bounds;
  const Bounds& y = *b.shape->bounds;
  const Bounds bounds{select(first, x.left, y.left), select(first, x.right, y.right),
                      select(first, x.descending, y.descending), select(first, x.length, y.length)};
  Value result = new_temporary(with_bounds(*a.shape, bounds), loc);
  copy(result.ptr, {.origin = select(first, pointer(a.ptr), pointer(b.ptr))}, result.shape->size);
  return result;
}

Val Lowerer::match(Builtin op, const Value& a, const Value& b, Loc loc) {
  if (a.shape->is_array()) {
    check_equal(a.shape->bounds->length, b.shape->bounds->length,
                {loc, "the operands have lengths {0} and {1}"});
  }
  if ((a.shape->is_array() ? a.shape->element() : a.shape)->type == standard().bit->base) {
    const int distance = static_cast<int>(Builtin::MatchEqual) - static_cast<int>(Builtin::Equal);
    return compare(static_cast<Builtin>(static_cast<int>(op) - distance), a, b);
  }
  // The "and" of the element results: '0' wins, then 'U', then 'X'.
  constexpr int64_t kZero = 2;
  constexpr int64_t kOne = 3;
  const Ptr table = constant(match_table());
  const Val result = variable(Class::Int, 0, kOne);
  assign(result, kOne);
  for_each_index(a.shape->is_array() ? a.shape->bounds->length : 1, [&](const Val& i) {
    const auto at = [&](const Value& operand) {
      return read(operand.shape->is_array() ? element_at(operand, i) : operand);
    };
    const Val row = mul(at(a), 9);
    const Val next = within(load(advance(table, add(row, at(b))), ivf::Scalar::U8), 0, kOne);
    const Val so_far = snapshot(result);
    assign(result, select(either(eq(next, kZero), eq(so_far, kZero)), kZero, min(next, so_far)));
  });
  const Val matched = snapshot(result);
  return op == Builtin::MatchEqual ? matched
                                   : select(le(kZero, matched), sub(kZero + kOne, matched), matched);
}

}  // namespace vcomp::lower
