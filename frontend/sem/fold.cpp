#include "frontend/sem/fold.h"

#include <algorithm>
#include <cmath>

#include "frontend/sem/fold_operators.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

using Folded = std::optional<StaticValue>;

/// Analysis needs composite values only for case choices; larger ones are left to elaboration.
constexpr int64_t kMaxScalars = 4096;
constexpr int64_t kInt64Max = std::numeric_limits<int64_t>::max();
constexpr int64_t kInt64Min = std::numeric_limits<int64_t>::min();

Folded integer_result(std::optional<int64_t> value) {
  return value ? Folded(StaticValue{.integer = *value}) : std::nullopt;
}

Folded real_result(double value) {
  return std::isfinite(value) ? Folded(StaticValue{.real = value}) : std::nullopt;
}

Folded rounded(double value) {
  constexpr double kLimit = 9.2e18;
  return std::abs(value) < kLimit ? integer_result(std::llround(value)) : std::nullopt;
}

int64_t scalar_count(const StaticValue& value) {
  int64_t count = 1;
  for (const StaticValue& element : value.elements) count += scalar_count(element);
  return count;
}

double as_real(const Expr* expr, const StaticValue& value) {
  return is_real(expr->type) ? value.real : static_cast<double>(value.integer);
}

Folded fold_concatenation(const Call& call, StaticValue left, StaticValue right) {
  const auto is_element = [&](size_t i) { return !same_base(call.callee->parameters[i]->type, call.type); };
  StaticValue result = is_element(0) ? StaticValue{.elements = {std::move(left)}} : std::move(left);
  if (is_element(1)) {
    result.elements.push_back(std::move(right));
  } else {
    result.elements.insert(result.elements.end(), right.elements.begin(), right.elements.end());
  }
  return scalar_count(result) <= kMaxScalars ? Folded(std::move(result)) : std::nullopt;
}

Folded fold_call(const Scope& scope, const Call& call) {
  const Builtin operation = call.callee->builtin;
  if (operation == Builtin::None || call.arguments.empty()) return std::nullopt;
  const Expr* left = call.arguments.front().actual;
  const Expr* right = call.arguments.back().actual;
  Folded a = fold(scope, left);
  if (!a) return std::nullopt;
  Folded b = call.arguments.size() == 1 ? a : fold(scope, right);
  if (!b) return std::nullopt;
  if (operation == Builtin::Concatenate) return fold_concatenation(call, std::move(*a), std::move(*b));
  if (!left->type->is_scalar() || !right->type->is_scalar()) return std::nullopt;
  if (!is_real(left->type) && !is_real(right->type)) {
    return integer_result(fold_integers(operation, a->integer, b->integer));
  }
  const double x = as_real(left, *a);
  const double y = as_real(right, *b);
  const std::optional<double> result = fold_reals(operation, x, y);
  if (!result) return integer_result(fold_relation(operation, x, y));
  return is_real(call.type) ? real_result(*result) : rounded(*result);
}

Folded fold_constant(const Scope& scope, const Object& object) {
  const bool has_value = object.role == Role::Declared || object.staticness == Staticness::Local;
  if (object.staticness == Staticness::None || !has_value) return std::nullopt;
  auto& values = scope.session.constant_values;
  if (const auto found = values.find(&object); found != values.end()) return found->second;
  const Expr* value = object.aliased ? object.aliased : object.initial;
  Folded result = value ? fold(scope, value) : std::nullopt;
  return values[&object] = std::move(result);
}

std::optional<Bounds> choice_bounds(const Scope& scope, const Choice& choice) {
  if (choice.range) return fold_range(scope, choice.range);
  const std::optional<int64_t> index = choice.value ? fold_integer(scope, choice.value) : std::nullopt;
  return index ? std::optional(Bounds{*index, *index}) : std::nullopt;
}

int64_t offset_in(const Bounds& bounds, int64_t index) {
  return bounds.descending ? bounds.left - index : index - bounds.left;
}

/// An aggregate with choices, whose index range comes from its subtype.
Folded fold_named_aggregate(const Scope& scope, const Aggregate& aggregate) {
  const std::optional<Bounds> bounds = array_bounds(scope, aggregate.type, 0);
  if (!bounds || bounds->length() > kMaxScalars || !is_vector(aggregate.type)) return std::nullopt;
  std::vector<Folded> slots(bounds->length());
  size_t position = 0;
  for (const Aggregate::Element& element : aggregate.elements) {
    const Folded value = element.is_slice ? std::nullopt : fold(scope, element.value);
    if (!value || !value->elements.empty()) return std::nullopt;
    if (element.choices.empty() && position < slots.size()) slots[position++] = value;
    for (const Choice& choice : element.choices) {
      const bool others = !choice.value && !choice.range;
      const std::optional<Bounds> part = others ? bounds : choice_bounds(scope, choice);
      if (!part) return std::nullopt;
      if (part->empty()) continue;
      if (!bounds->contains(part->left) || !bounds->contains(part->right)) return std::nullopt;
      for (int64_t i = 0; i < part->length(); ++i) {
        if (Folded& slot = slots[offset_in(*bounds, part->low() + i)]; !slot) slot = value;
      }
    }
  }
  StaticValue result;
  for (Folded& slot : slots) {
    if (!slot) return std::nullopt;
    result.elements.push_back(std::move(*slot));
  }
  return result;
}

Folded fold_aggregate(const Scope& scope, const Aggregate& aggregate) {
  if (!aggregate.elements.empty() && !aggregate.elements.back().choices.empty()) {
    return fold_named_aggregate(scope, aggregate);
  }
  StaticValue result;
  int64_t count = 0;
  for (const Aggregate::Element& element : aggregate.elements) {
    Folded value = fold(scope, element.value);
    if (!value || (count += scalar_count(*value)) > kMaxScalars) return std::nullopt;
    if (element.is_slice) {
      result.elements.insert(result.elements.end(), value->elements.begin(), value->elements.end());
    } else {
      result.elements.push_back(std::move(*value));
    }
  }
  return result;
}

Folded element_at(Folded whole, int64_t offset) {
  if (!whole || offset >= std::ssize(whole->elements)) return std::nullopt;
  return std::move(whole->elements[offset]);
}

Folded fold_index(const Scope& scope, const Index& name) {
  Folded value = fold(scope, name.prefix);
  for (unsigned i = 0; value && i < name.indices.size(); ++i) {
    const std::optional<Bounds> bounds = array_bounds(scope, name.prefix, i);
    const std::optional<int64_t> index = fold_integer(scope, name.indices[i]);
    if (!bounds || !index || !bounds->contains(*index) || bounds->length() > kMaxScalars) return std::nullopt;
    value = element_at(std::move(value), offset_in(*bounds, *index));
  }
  return value;
}

Folded fold_slice(const Scope& scope, const Slice& slice) {
  const Folded whole = fold(scope, slice.prefix);
  if (!whole) return std::nullopt;
  const std::optional<Bounds> bounds = array_bounds(scope, slice.prefix, 0);
  const std::optional<Bounds> part = fold_range(scope, slice.range);
  if (!bounds || !part || bounds->length() != std::ssize(whole->elements)) return std::nullopt;
  if (part->empty()) return StaticValue();
  if (part->descending != bounds->descending || !bounds->contains(part->left) ||
      !bounds->contains(part->right)) {
    return std::nullopt;
  }
  const auto first = whole->elements.begin() + offset_in(*bounds, part->left);
  return StaticValue{.elements = {first, first + part->length()}};
}

Folded fold_conversion(const Scope& scope, const Convert& conversion) {
  Folded value = fold(scope, conversion.operand);
  const Type* from = conversion.operand->type;
  if (!value || (from->is_array() && !same_base(from->element, conversion.type->element)))
    return std::nullopt;
  if (is_real(conversion.type)) return real_result(as_real(conversion.operand, *value));
  return is_real(from) ? rounded(value->real) : value;
}

Folded fold_scalar_function(const Scope& scope, const Attribute& attribute, const Bounds& bounds) {
  const std::optional<int64_t> argument = fold_integer(scope, attribute.argument);
  if (!argument) return std::nullopt;
  if (attribute.which == Predefined::Pos) return integer_result(argument);
  int64_t step = 0;
  if (attribute.which == Predefined::Succ) step = 1;
  if (attribute.which == Predefined::Pred) step = -1;
  if (attribute.which == Predefined::RightOf) step = bounds.descending ? -1 : 1;
  if (attribute.which == Predefined::LeftOf) step = bounds.descending ? 1 : -1;
  const std::optional<int64_t> result = fold_integers(Builtin::Add, *argument, step);
  return result && bounds.contains(*result) ? integer_result(result) : std::nullopt;
}

Folded fold_real_attribute(const Scope& scope, const Attribute& attribute) {
  const Range* range = range_constraint(attribute.prefix_type);
  if (!range || range->kind != Range::Kind::Explicit) return std::nullopt;
  switch (attribute.which) {
    case Predefined::Left:
      return fold(scope, range->left);
    case Predefined::Right:
      return fold(scope, range->right);
    case Predefined::Low:
      return fold(scope, range->descending ? range->right : range->left);
    case Predefined::High:
      return fold(scope, range->descending ? range->left : range->right);
    default:
      return std::nullopt;
  }
}

Folded fold_attribute(const Scope& scope, const Attribute& attribute) {
  const Predefined which = attribute.which;
  if (which > Predefined::RightOf || which == Predefined::Image || which == Predefined::Value)
    return std::nullopt;
  const Type* type = attribute.prefix_type;
  if (type && is_real(type)) return fold_real_attribute(scope, attribute);
  std::optional<Bounds> bounds;
  if (!type) {
    bounds = array_bounds(scope, attribute.prefix, attribute.dimension);
  } else {
    bounds = type->is_array() ? array_bounds(scope, type, attribute.dimension) : scalar_bounds(scope, type);
  }
  if (!bounds) return std::nullopt;
  switch (which) {
    case Predefined::Left:
      return integer_result(bounds->left);
    case Predefined::Right:
      return integer_result(bounds->right);
    case Predefined::Low:
      return integer_result(bounds->low());
    case Predefined::High:
      return integer_result(bounds->high());
    case Predefined::Ascending:
      return integer_result(!bounds->descending);
    case Predefined::Length:
      return integer_result(bounds->length());
    default:
      return fold_scalar_function(scope, attribute, *bounds);
  }
}

/// The index range of a string literal or positional aggregate starts where its index subtype does.
std::optional<Bounds> positional_bounds(const Scope& scope, const Expr* array) {
  int64_t length = 0;
  if (const auto* string = array->to<StringLiteral>()) {
    length = std::ssize(string->positions);
  } else if (const auto* aggregate = array->to<Aggregate>()) {
    for (const Aggregate::Element& element : aggregate->elements) {
      if (element.is_slice || !element.choices.empty()) return std::nullopt;
    }
    length = std::ssize(aggregate->elements);
  } else {
    return std::nullopt;
  }
  std::optional<Bounds> bounds = scalar_bounds(scope, index_type(array->type));
  if (!bounds) return std::nullopt;
  const int64_t distance = bounds->descending ? 1 - length : length - 1;
  return __builtin_add_overflow(bounds->left, distance, &bounds->right) ? std::nullopt : bounds;
}

std::optional<Bounds> evaluate_range(const Scope& scope, const Range* range) {
  if (range->kind == Range::Kind::OfType) return scalar_bounds(scope, range->type);
  if (range->kind == Range::Kind::Explicit) {
    const std::optional<int64_t> left = fold_integer(scope, range->left);
    const std::optional<int64_t> right = left ? fold_integer(scope, range->right) : std::nullopt;
    return right ? std::optional(Bounds{*left, *right, range->descending}) : std::nullopt;
  }
  const std::optional<Bounds> bounds = range->prefix
                                           ? array_bounds(scope, range->prefix, range->dimension)
                                           : array_bounds(scope, range->prefix_type, range->dimension);
  return bounds && range->reverse ? Bounds{bounds->right, bounds->left, !bounds->descending} : bounds;
}

}  // namespace

int64_t Bounds::length() const {
  int64_t distance = 0;
  if (empty()) return 0;
  return __builtin_sub_overflow(high(), low(), &distance) || distance == kInt64Max ? kInt64Max : distance + 1;
}

std::optional<StaticValue> fold(const Scope& scope, const Expr* expr) {
  switch (expr->kind) {
    case ExprKind::Integer:
      return integer_result(expr->as<IntegerLiteral>().value);
    case ExprKind::Real:
      return real_result(expr->as<RealLiteral>().value);
    case ExprKind::String: {
      StaticValue value;
      for (const uint32_t position : expr->as<StringLiteral>().positions)
        value.elements.push_back({position});
      return value;
    }
    case ExprKind::Aggregate:
      return fold_aggregate(scope, expr->as<Aggregate>());
    case ExprKind::ObjectRef:
      return fold_constant(scope, *expr->as<ObjectRef>().object);
    case ExprKind::Index:
      return fold_index(scope, expr->as<Index>());
    case ExprKind::Slice:
      return fold_slice(scope, expr->as<Slice>());
    case ExprKind::Select:
      return element_at(fold(scope, prefix_of(expr)), expr->as<Select>().field);
    case ExprKind::Call:
      return fold_call(scope, expr->as<Call>());
    case ExprKind::Convert:
      return fold_conversion(scope, expr->as<Convert>());
    case ExprKind::Qualify:
      return fold(scope, expr->as<Qualify>().operand);
    case ExprKind::Attribute:
      return fold_attribute(scope, expr->as<Attribute>());
    default:
      return std::nullopt;
  }
}

std::optional<int64_t> fold_integer(const Scope& scope, const Expr* expr) {
  if (!expr->type->is_scalar() || is_real(expr->type)) return std::nullopt;
  const Folded value = fold(scope, expr);
  return value ? std::optional(value->integer) : std::nullopt;
}

std::optional<Bounds> fold_range(const Scope& scope, const Range* range) {
  const bool literal =
      range->left && range->left->kind == ExprKind::Integer && range->right->kind == ExprKind::Integer;
  if (literal) return evaluate_range(scope, range);
  auto& known = scope.session.range_values;
  if (const auto found = known.find(range); found != known.end()) return found->second;
  const std::optional<Bounds> bounds = evaluate_range(scope, range);
  return known[range] = bounds;
}

std::optional<Bounds> scalar_bounds(const Scope& scope, const Type* type) {
  if (!type->is_scalar() || is_real(type)) return std::nullopt;
  if (const Range* range = range_constraint(type)) return fold_range(scope, range);
  if (type->kind == Type::Kind::Enum) return Bounds{0, std::ssize(type->base->literals) - 1};
  if (type->base->wide || !is_integer(type)) return Bounds{kInt64Min, kInt64Max};
  return Bounds{std::numeric_limits<int32_t>::min(), std::numeric_limits<int32_t>::max()};
}

std::optional<std::pair<double, double>> real_bounds(const Scope& scope, const Type* type) {
  const Range* range = range_constraint(type);
  if (!range || range->kind != Range::Kind::Explicit) return std::nullopt;
  const Folded left = fold(scope, range->left);
  const Folded right = fold(scope, range->right);
  if (!left || !right) return std::nullopt;
  return range->descending ? std::pair(right->real, left->real) : std::pair(left->real, right->real);
}

std::optional<Bounds> array_bounds(const Scope& scope, const Type* type, unsigned dimension) {
  const Type* constraint = index_constraint(type);
  if (!constraint) return std::nullopt;
  if (constraint->subtype_of) {
    return constraint->element_depth != 0 ? std::nullopt
                                          : array_bounds(scope, constraint->subtype_of, dimension);
  }
  const Range* range = constraint->index_ranges[dimension];
  return range ? fold_range(scope, range) : std::nullopt;
}

std::optional<Bounds> array_bounds(const Scope& scope, const Expr* array, unsigned dimension) {
  if (!array->type->is_array()) return std::nullopt;
  if (const auto* call = array->to<Call>(); call && call->callee->builtin != Builtin::None)
    return std::nullopt;
  if (array->kind != ExprKind::String && index_constraint(array->type)) {
    return array_bounds(scope, array->type, dimension);
  }
  if (const auto* qualified = array->to<Qualify>()) return array_bounds(scope, qualified->operand, dimension);
  if (const auto* reference = array->to<ObjectRef>()) {
    const Object& object = *reference->object;
    if (object.aliased) return array_bounds(scope, object.aliased, dimension);
    const bool fixed = object.object_class == ObjectClass::Constant && object.role == Role::Declared;
    return fixed && object.initial ? array_bounds(scope, object.initial, dimension) : std::nullopt;
  }
  return dimension == 0 ? positional_bounds(scope, array) : std::nullopt;
}

}  // namespace vcomp::sem
