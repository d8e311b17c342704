// Interface objects: the classes, modes and defaults of generics, ports and parameters (LRM 6.5.2).
#include "frontend/sem/interfaces.h"

#include <algorithm>

#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

Mode mode_written(const Node& node) {
  switch (node.mode()) {
    case syntax::Mode::Out:
      return Mode::Out;
    case syntax::Mode::Inout:
      return Mode::Inout;
    case syntax::Mode::Buffer:
      return Mode::Buffer;
    case syntax::Mode::Linkage:
      return Mode::Linkage;
    default:
      return Mode::In;
  }
}

ObjectClass interface_class(const Scope& scope, const Node& node, Role role) {
  const bool written = node.object_class() != syntax::ObjectClass::None;
  if (role == Role::Parameter) {
    if (written) return class_written(node);
    return mode_written(node) == Mode::In ? ObjectClass::Constant : ObjectClass::Variable;
  }
  const ObjectClass required = role == Role::Port ? ObjectClass::Signal : ObjectClass::Constant;
  if (written && class_written(node) != required) {
    error(scope, node.loc(),
          {role == Role::Port ? "a port" : "a generic", " must be a ", spelling(required)});
  }
  return required;
}

void check_interface_mode(const Scope& scope, const Node& node, Role role, ObjectClass object_class,
                          const Type* type) {
  const Mode mode = mode_written(node);
  if (object_class == ObjectClass::File && node.mode() != syntax::Mode::None) {
    relaxable_error(scope, "vhdl87", node.loc(), {"a file parameter cannot have a mode"});
  } else if (object_class == ObjectClass::Constant && mode != Mode::In) {
    error(scope, node.loc(),
          {role == Role::Generic ? "a generic" : "a constant parameter", " must have mode in"});
  } else if (role == Role::Parameter && (mode == Mode::Buffer || mode == Mode::Linkage)) {
    error(scope, node.loc(), {"a parameter cannot have mode ", spelling(mode)});
  } else if (object_class == ObjectClass::Variable && is_protected(type) && mode != Mode::Inout) {
    relaxable_error(scope, "method", node.loc(), {"a parameter of a protected type must have mode inout"});
  }
  if (!node.has(Flag::Bus)) return;
  if (object_class != ObjectClass::Signal) {
    error(scope, node.loc(), {"only a signal can be a bus"});
  } else if (role != Role::Port && scope.session.options.standard != Standard::Vhdl93) {
    relaxable_error(scope, "interface", node.loc(), {"a signal parameter cannot be a bus"});
  } else if (!is_resolved(type) && !is_invalid(type)) {
    error(scope, node.loc(), {"a guarded signal needs a resolved subtype, and ", type, " is not resolved"});
  }
}

const Expr* analyse_default(Scope& scope, const Node& node, Role role, ObjectClass object_class,
                            const Type* type) {
  const Node* written = node.child(2);
  if (!written) return nullptr;
  const Mode mode = mode_written(node);
  if (mode == Mode::Linkage) return error(scope, *written, {"a port of mode linkage cannot have a default"});
  if (role == Role::Parameter && (object_class == ObjectClass::Signal || object_class == ObjectClass::File)) {
    return error(scope, *written, {"a ", spelling(object_class), " parameter cannot have a default"});
  }
  if (role == Role::Parameter && mode != Mode::In)
    return error(scope, *written, {"a parameter of mode ", spelling(mode), " cannot have a default"});
  const Expr* value = analyse_expression(scope, *written, type);
  check_static_value(scope, value, type);
  return value;
}

/// A mention within `node` of one of `objects`, or null.
const Node* find_mention(const Node* node, std::span<const Object* const> objects) {
  if (!node) return nullptr;
  if (node->is(Syntax::Identifier)) {
    return std::any_of(objects.begin(), objects.end(),
                       [&](const Object* object) { return object->name == node->text(); })
               ? node
               : nullptr;
  }
  // Formals and the choices of a record aggregate are not looked up here.
  const bool skips_first = node->is(Syntax::Association) || node->is(Syntax::Element);
  for (const Node* child : node->children().from(skips_first ? 1 : 0)) {
    if (const Node* mention = find_mention(child, objects)) return mention;
  }
  return nullptr;
}

/// LRM 6.5.6.1.
void check_independent(const Scope& scope, const Node& node, Role role,
                       std::span<const Object* const> earlier) {
  if (scope.trusted || scope.in_instance || (role == Role::Generic && scope.is_2008())) return;
  const Node* mention = find_mention(node.child(1), earlier);
  if (!mention) mention = find_mention(node.child(2), earlier);
  if (mention)
    relaxable_error(scope, "interface", mention->loc(),
                    {quote(mention->text()), " cannot be named in the list that declares it"});
}

bool require_object(const Scope& scope, const Node& node) {
  if (!node.is(Syntax::InterfaceObject))
    error(scope, node.loc(), {"only a generic can be a type, subprogram or package"});
  return node.is(Syntax::InterfaceObject);
}

}  // namespace

void analyse_interface_object(Scope& scope, const Node& node, Role role,
                              std::vector<const Object*>& objects) {
  const ObjectClass object_class = interface_class(scope, node, role);
  check_independent(scope, node, role, objects);
  scope.declaring = node.list(0);
  const Type* type = analyse_subtype(scope, *node.child(1));
  // A constant parameter is the default class, and can hardly be of another type once a generic one is bound.
  if (!scope.in_instance || role != Role::Parameter)
    check_object_type(scope, object_class, type, start_of(*node.child(1)->child(1)));
  check_interface_mode(scope, node, role, object_class, type);
  const Expr* initial = analyse_default(scope, node, role, object_class, type);
  scope.declaring = {};
  for (const Node* identifier : node.list(0)) {
    Object& object = new_object(scope, identifier->text(), identifier->loc(), object_class, type);
    object.role = role;
    object.mode = object_class == ObjectClass::File ? Mode::Inout : mode_written(node);
    object.initial = initial;
    if (role == Role::Generic) object.staticness = Staticness::Global;
    if (role == Role::Parameter) object.package = nullptr;
    if (node.has(Flag::Bus)) object.signal_kind = SignalKind::Bus;
    declare_object(scope, object).syntax = &node;
    objects.push_back(&object);
  }
}

std::vector<const Object*> analyse_parameters(Scope& scope, Nodes parameters, bool of_function) {
  std::vector<const Object*> objects;
  for (const Node* node : parameters) {
    if (!require_object(scope, *node)) continue;
    analyse_interface_object(scope, *node, Role::Parameter, objects);
    const Object& last = *objects.back();
    if (!of_function || last.object_class == ObjectClass::File || is_protected(last.type)) continue;
    if (last.mode != Mode::In) {
      error(scope, node->loc(), {"a parameter of a function must have mode in"});
    } else if (last.object_class == ObjectClass::Variable && !scope.trusted) {
      error(scope, node->loc(), {"a parameter of a function cannot be a variable"});
    }
  }
  return objects;
}

void analyse_interface(Scope& scope, Interface& interface, Nodes generics, Nodes ports,
                       GenericActuals* actuals) {
  Declarations* const outer = std::exchange(scope.declarations, &interface.generic_region);
  interface.generics = analyse_generics(scope, generics, actuals);
  scope.declarations = outer;
  for (const Node* node : ports) {
    if (require_object(scope, *node)) analyse_interface_object(scope, *node, Role::Port, interface.ports);
  }
}

}  // namespace vcomp::sem
