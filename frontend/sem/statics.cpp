#include "frontend/sem/statics.h"

#include <algorithm>

#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// VHDL-93 has no locally static composite operations.
Staticness composite_limit(const Scope& scope) {
  return scope.is_2008() ? Staticness::Local : Staticness::Global;
}

bool has_static_operations(const Package* package) {
  if (!package || package->library != "ieee") return false;
  return package->name == "std_logic_1164" || package->name.starts_with("numeric_");
}

Staticness call_staticness(const Scope& scope, const Call& call) {
  const Subprogram& callee = *call.callee;
  // An impure function gives no static value, but it can be called during elaboration all the same.
  if (!callee.pure) return Staticness::None;
  Staticness result = Staticness::Global;
  if (callee.builtin != Builtin::None) {
    const bool scalar = std::all_of(callee.parameters.begin(), callee.parameters.end(),
                                    [](const Object* parameter) { return parameter->type->is_scalar(); });
    result = scalar || callee.builtin == Builtin::Concatenate ? Staticness::Local : composite_limit(scope);
  } else if (has_static_operations(callee.package)) {
    result = composite_limit(scope);
  }
  for (const Association& argument : call.arguments)
    result = std::min(result, staticness(scope, argument.actual));
  return result;
}

Staticness aggregate_staticness(const Scope& scope, const Aggregate& aggregate) {
  Staticness result = composite_limit(scope);
  for (const Aggregate::Element& element : aggregate.elements) {
    result = std::min(result, staticness(scope, element.value));
    for (const Choice& choice : element.choices) {
      if (choice.value) {
        result = std::min(result, staticness(scope, choice.value));
      } else if (choice.range) {
        result = std::min(result, staticness(scope, choice.range));
      } else {
        result = std::min(result, staticness(scope, aggregate.type));
      }
    }
  }
  return result;
}

/// How static the index ranges of an array value are.
Staticness bounds_staticness(const Scope& scope, const Expr* array) {
  if (const Type* constraint = index_constraint(array->type); constraint && array->kind != ExprKind::Call) {
    return staticness(scope, constraint);
  }
  const Object* object = root_object(array);
  if (object && object->role != Role::Parameter && !object->home->subprogram) {
    return std::max(Staticness::Global, staticness(scope, array));
  }
  return staticness(scope, array);
}

Staticness attribute_staticness(const Scope& scope, const Attribute& attribute) {
  if (attribute.which >= Predefined::PathName) return Staticness::Global;
  if (attribute.which >= Predefined::Event) return Staticness::None;
  Staticness result = Staticness::Local;
  if (attribute.prefix_type) {
    result = staticness(scope, attribute.prefix_type);
  } else {
    result = bounds_staticness(scope, attribute.prefix);
  }
  return attribute.argument ? std::min(result, staticness(scope, attribute.argument)) : result;
}

Staticness explicit_staticness(const Scope& scope, const Range& range) {
  auto& known = scope.session.range_staticness;
  if (const auto found = known.find(&range); found != known.end()) return found->second;
  const Staticness result = std::min(staticness(scope, range.left), staticness(scope, range.right));
  if (range.left->kind != ExprKind::Integer || range.right->kind != ExprKind::Integer)
    known.emplace(&range, result);
  return result;
}

/// Of the indices or range that follow the prefix.
Staticness suffix_staticness(const Scope& scope, const Expr* name) {
  if (const auto* slice = name->to<Slice>()) return staticness(scope, slice->range);
  Staticness result = Staticness::Local;
  if (const auto* index = name->to<Index>()) {
    for (const Expr* value : index->indices) result = std::min(result, staticness(scope, value));
  }
  return result;
}

}  // namespace

Staticness staticness(const Scope& scope, const Expr* expr) {
  switch (expr->kind) {
    case ExprKind::Invalid:
    case ExprKind::Real:
    case ExprKind::String:
      return Staticness::Local;
    case ExprKind::Integer:
      return same_base(expr->type, predefined(scope).time) ? composite_limit(scope) : Staticness::Local;
    case ExprKind::Null:
      return Staticness::Global;
    case ExprKind::Aggregate:
      return aggregate_staticness(scope, expr->as<Aggregate>());
    case ExprKind::ObjectRef:
      return expr->as<ObjectRef>().object->staticness;
    case ExprKind::Index:
    case ExprKind::Slice:
    case ExprKind::Select:
      return std::min(
          {composite_limit(scope), staticness(scope, prefix_of(expr)), suffix_staticness(scope, expr)});
    case ExprKind::Call:
      return call_staticness(scope, expr->as<Call>());
    case ExprKind::Convert:
      return std::min(staticness(scope, expr->as<Convert>().operand), staticness(scope, expr->type));
    case ExprKind::Qualify:
      return std::min(staticness(scope, expr->as<Qualify>().operand), staticness(scope, expr->type));
    case ExprKind::Attribute:
      return attribute_staticness(scope, expr->as<Attribute>());
    case ExprKind::Deref:
    case ExprKind::Allocate:
      break;
  }
  return Staticness::None;
}

Staticness staticness(const Scope& scope, const Range* range) {
  switch (range->kind) {
    case Range::Kind::Explicit:
      return explicit_staticness(scope, *range);
    case Range::Kind::OfType:
      return staticness(scope, range->type);
    case Range::Kind::OfArray:
      break;
  }
  return range->prefix ? bounds_staticness(scope, range->prefix) : staticness(scope, range->prefix_type);
}

Staticness staticness(const Scope& scope, const Type* type) {
  if (type->is_scalar()) {
    const Range* range = range_constraint(type);
    if (!range || !type->parent->parent) {
      // The bounds of a type definition are literals, those of TIME too.
      if (!range || (range->left && range->left->kind == ExprKind::Integer &&
                     range->right->kind == ExprKind::Integer)) {
        return Staticness::Local;
      }
    }
    return staticness(scope, range);
  }
  const Type* constraint = index_constraint(type);
  if (!constraint) return Staticness::Local;
  if (constraint->subtype_of) return bounds_staticness(scope, constraint->subtype_of);
  Staticness result = Staticness::Local;
  for (const Range* range : constraint->index_ranges) {
    if (range) result = std::min(result, staticness(scope, range));
  }
  return result;
}

Staticness name_staticness(const Scope& scope, const Expr* name) {
  if (const Expr* prefix = prefix_of(name)) {
    return std::min(name_staticness(scope, prefix), suffix_staticness(scope, name));
  }
  if (is_implicit_signal(name)) return name_staticness(scope, name->as<Attribute>().prefix);
  return name->kind == ExprKind::ObjectRef || is_invalid(name) ? Staticness::Local : Staticness::None;
}

bool require_locally_static(const Scope& scope, Staticness found, Loc loc, std::string_view what) {
  if (found == Staticness::Local || scope.in_instance) return true;
  if (found == Staticness::Global)
    return !relaxable_error(scope, "static", loc, {what, " must be locally static"});
  error(scope, loc, {what, " must be locally static"});
  return false;
}

const Expr* root_of(const Expr* name) {
  for (;;) {
    const auto* reference = name->to<ObjectRef>();
    const Expr* inner = reference ? reference->object->aliased : prefix_of(name);
    if (!inner) return name;
    name = inner;
  }
}

const Object* root_object(const Expr* name) {
  const auto* reference = root_of(name)->to<ObjectRef>();
  return reference ? reference->object : nullptr;
}

std::optional<ObjectClass> class_of(const Expr* name) {
  const Expr* root = root_of(name);
  if (const auto* reference = root->to<ObjectRef>()) return reference->object->object_class;
  if (root->kind == ExprKind::Deref) return ObjectClass::Variable;
  if (is_implicit_signal(root)) return ObjectClass::Signal;
  return std::nullopt;
}

}  // namespace vcomp::sem
