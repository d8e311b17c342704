// Declarations of constants, signals, variables and files (LRM 6.4.2).
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// The deferred constant that a constant of this name would complete.
Symbol* find_deferred(const Scope& scope, std::string_view name) {
  Symbol* symbol = scope.region == Region::PackageBody ? scope.extends->find(name) : nullptr;
  return symbol && symbol->kind == SymbolKind::Object && needs_body(*symbol) ? symbol : nullptr;
}

void complete_constant(Scope& scope, Symbol& deferred, Object& object, const Node& node) {
  deferred.completed = true;
  object.completes = &deferred.object();
  if (is_invalid(object.type) || is_invalid(object.completes->type)) return;
  const std::string text =
      join({"the subtype of ", quote(object.name), " does not conform to its deferred declaration"});
  if (!same_base(object.type, object.completes->type)) {
    error(scope, object.loc, {text});
  } else if (conforms(deferred.syntax->child(1), node.child(1)) ||
             !relaxable_error(scope, "conformance", object.loc, {text})) {
    return;
  }
  note_declared(scope, deferred.name, deferred.loc);
}

void check_variable(const Scope& scope, const Node& node, const Type* type) {
  if (scope.in_instance) return;
  const bool shared = node.has(Flag::Shared);
  if (shared && in_sequential_region(scope)) {
    error(scope, node.loc(), {"a variable of a process, subprogram or protected body cannot be shared"});
  } else if (!shared && !in_sequential_region(scope)) {
    error(scope, node.loc(), {"a variable outside a process or subprogram must be shared"});
  } else if (shared && !is_protected(type) && !is_invalid(type) && type->kind != Type::Kind::Formal &&
             scope.session.options.standard != Standard::Vhdl93) {
    relaxable_error(scope, "shared", node.loc(), {"a shared variable must be of a protected type"});
  }
  if (!is_protected(type)) return;
  if (node.child(2))
    error(scope, *node.child(2), {"a variable of a protected type cannot have an initial value"});
  for (const Scope* outer = &scope; outer && outer->region == Region::ProtectedBody; outer = outer->parent) {
    if (outer->extends == type->base->methods)
      error(scope, node.loc(), {"a protected type cannot hold a variable of its own type"});
  }
}

void check_declaration(const Scope& scope, const Node& node, ObjectClass object_class, const Type* type) {
  const Loc loc = start_of(*node.child(1)->child(1));
  check_object_type(scope, object_class, type, loc);
  if (object_class == ObjectClass::Constant) {
    if (!node.child(2) && scope.region != Region::Package) {
      error(scope, node.loc(), {"a constant needs a value; only a package declaration can defer it"});
    }
    return;
  }
  if (!is_fully_constrained(type)) {
    error(scope, loc,
          {"a ", spelling(object_class), " needs a constrained subtype, and ", type,
           " is not fully constrained"});
  }
  if (object_class == ObjectClass::Variable) check_variable(scope, node, type);
  if ((node.has(Flag::Bus) || node.has(Flag::Register)) && !is_resolved(type) && !is_invalid(type)) {
    error(scope, loc, {"a guarded signal needs a resolved subtype, and ", type, " is not resolved"});
  }
}

}  // namespace

ObjectClass class_written(const Node& node) {
  switch (node.object_class()) {
    case syntax::ObjectClass::Signal:
      return ObjectClass::Signal;
    case syntax::ObjectClass::Variable:
      return ObjectClass::Variable;
    case syntax::ObjectClass::File:
      return ObjectClass::File;
    default:
      return ObjectClass::Constant;
  }
}

Object& new_object(Scope& scope, std::string_view name, Loc loc, ObjectClass object_class, const Type* type) {
  auto& object = make<Object>(scope, loc);
  object.name = name;
  object.object_class = object_class;
  object.type = type;
  object.home = &scope;
  object.package = scope.package;
  return object;
}

Symbol& declare_object(Scope& scope, Object& object) {
  Symbol& symbol = scope.new_symbol(SymbolKind::Object, object.name, object.loc);
  symbol.decl = &object;
  scope.declare(symbol);
  return symbol;
}

void analyse_object_declaration(Scope& scope, const Node& node) {
  const ObjectClass object_class = class_written(node);
  scope.declaring = node.list(0);
  const Type* type = analyse_subtype(scope, *node.child(1));
  check_declaration(scope, node, object_class, type);
  const Expr* initial = is_protected(type) ? nullptr : analyse_optional(scope, node.child(2), type);
  if (initial) check_static_value(scope, initial, type);
  scope.declaring = {};
  for (const Node* identifier : node.list(0)) {
    Object& object = new_object(scope, identifier->text(), identifier->loc(), object_class, type);
    object.initial = initial;
    object.shared = node.has(Flag::Shared);
    if (node.has(Flag::Bus)) object.signal_kind = SignalKind::Bus;
    if (node.has(Flag::Register)) object.signal_kind = SignalKind::Register;
    Symbol* deferred = nullptr;
    if (object_class == ObjectClass::Constant) {
      object.staticness = constant_staticness(scope, type, initial);
      deferred = find_deferred(scope, object.name);
    }
    if (deferred) {
      complete_constant(scope, *deferred, object, node);
    } else {
      declare_object(scope, object).syntax = &node;
    }
    list_declaration(scope, object);
  }
}

void analyse_file_declaration(Scope& scope, const Node& node) {
  const PredefinedTypes& types = predefined(scope);
  scope.declaring = node.list(0);
  const Type* type = analyse_subtype(scope, *node.child(1));
  check_object_type(scope, ObjectClass::File, type, start_of(*node.child(1)->child(1)));
  const Expr* open_kind = analyse_optional(scope, node.child(2), types.file_open_kind);
  const Expr* file_name = analyse_optional(scope, node.child(3), types.string);
  scope.declaring = {};
  if (node.mode() != syntax::Mode::None) {
    relaxable_error(
        scope, "vhdl87", node.loc(),
        {"a mode in a file declaration is VHDL-87; write \"open read_mode is\" or \"open write_mode is\""});
    open_kind =
        make_integer(scope, node.loc(), types.file_open_kind, node.mode() == syntax::Mode::Out ? 1 : 0);
  }
  if (scope.pure_function && scope.subprogram && scope.subprogram->result && scope.subprogram->pure) {
    relaxable_error(scope, "pure", node.loc(),
                    {"pure function ", quote(scope.subprogram->name), " cannot declare a file"});
  }
  for (const Node* identifier : node.list(0)) {
    Object& object = new_object(scope, identifier->text(), identifier->loc(), ObjectClass::File, type);
    object.open_kind = open_kind;
    object.file_name = file_name;
    declare_object(scope, object).syntax = &node;
    list_declaration(scope, object);
  }
}

void check_object_type(const Scope& scope, ObjectClass object_class, const Type* type, Loc loc) {
  if (is_invalid(type)) return;
  if (object_class == ObjectClass::File) {
    if (!is_file(type)) error(scope, loc, {"a file needs a file type, and ", type, " is not one"});
  } else if (is_file(type)) {
    error(scope, loc, {"a ", spelling(object_class), " cannot be of file type ", type});
  } else if (object_class != ObjectClass::Variable && is_protected(type)) {
    error(scope, loc, {"a ", spelling(object_class), " cannot be of protected type ", type});
  } else if (object_class != ObjectClass::Variable && type->base->holds_access) {
    error(scope, loc,
          {"a ", spelling(object_class), " cannot be of type ", type, ", which ",
           is_access(type) ? "is" : "holds", " an access type"});
  }
}

Staticness constant_staticness(const Scope& scope, const Type* type, const Expr* value) {
  if (!value) return Staticness::Global;
  Staticness result = staticness(scope, value);
  if (!type->is_scalar()) result = std::min(result, staticness(scope, type));
  return scope.subprogram ? result : std::max(result, Staticness::Global);
}

const Object* declare_loop_parameter(Scope& scope, const Node& identifier, const Range* range) {
  Object& object = new_object(scope, identifier.text(), identifier.loc(), ObjectClass::Constant,
                              subtype_of_range(scope, range));
  object.role = Role::LoopParameter;
  object.package = nullptr;
  if (!scope.process && !scope.subprogram) object.staticness = Staticness::Global;
  declare_object(scope, object).syntax = &identifier;
  return &object;
}

}  // namespace vcomp::sem
