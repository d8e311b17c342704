#include "frontend/sem/access_rules.h"

#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

std::string_view role_name(const Object& object) { return object.role == Role::Port ? "port" : "parameter"; }

/// The region of the subprogram whose body encloses `scope`.
const Scope* subprogram_region(const Scope* scope) {
  while (scope && scope->region != Region::Subprogram) scope = scope->parent;
  return scope;
}

/// Lets the callers of a procedure know that it reaches outside itself.
void record_outer_object(const Scope& scope, const Object& object) {
  if (!scope.subprogram || scope.subprogram->result) return;
  const Object*& known = scope.subprogram->source->outer_object;
  const Scope* region = subprogram_region(&scope);
  if (region && !object.home->is_within(*region) && (!known || known->home->is_within(*object.home)))
    known = &object;
}

}  // namespace

void check_reference(Scope& scope, const Object& object, Loc loc) {
  if (!scope.subprogram || object.object_class == ObjectClass::Constant || scope.trusted) return;
  record_outer_object(scope, object);
  if (!scope.pure_function || object.home->is_within(*scope.pure_function)) return;
  relaxable_error(scope, "pure", loc,
                  {"pure function ", quote(scope.pure_function->owner->name), " cannot refer to ",
                   spelling(object.object_class), " ", quote(object.name), ", which is declared outside it"});
}

void check_call(Scope& scope, const Subprogram& callee, Loc loc) {
  if (scope.trusted) return;
  // VHDL-2002 alone declares NOW pure.
  if (callee.name == "now" && callee.package == scope.session.standard &&
      scope.session.options.standard == Standard::Vhdl02)
    return;
  if (callee.result && !callee.pure && scope.pure_function &&
      !(callee.method_of && callee.method_of->base->methods)) {
    relaxable_error(scope, "pure", loc,
                    {"pure function ", quote(scope.pure_function->owner->name),
                     " cannot call impure function ", quote(callee.name)});
  }
  if (!callee.source || callee.result) return;
  if (callee.source->wait) check_wait(scope, loc, callee.source->wait);
  const Object* outer = callee.source->outer_object;
  if (!outer || callee.method_of) return;
  record_outer_object(scope, *outer);
  if (scope.pure_function && !outer->home->is_within(*scope.pure_function)) {
    const std::string text =
        join({"pure function ", quote(scope.pure_function->owner->name), " cannot call ", quote(callee.name),
              ", which refers to ", spelling(outer->object_class), " ", quote(outer->name)});
    // Tools that analyse a unit at a time cannot see into another package's body, so designs rely on this.
    if (callee.source->symbol->home->unit != scope.unit) {
      warning(scope, "pure", loc, {text});
    } else {
      relaxable_error(scope, "pure", loc, {text});
    }
  }
}

void check_read(const Scope& scope, const Expr* name) {
  const Object* object = root_object(name);
  if (!object || (object->mode != Mode::Out && object->mode != Mode::Linkage)) return;
  const bool signal_parameter =
      object->role == Role::Parameter && object->object_class == ObjectClass::Signal;
  if (object->mode == Mode::Out && scope.is_2008() && (!signal_parameter || scope.relaxed())) return;
  error(scope, name->loc,
        {"cannot read ", role_name(*object), " ", quote(object->name), " of mode ", spelling(object->mode)});
  if (object->mode == Mode::Out && !signal_parameter)
    note(scope, {}, {"reading it needs VHDL-2008 (--std=08)"});
}

bool check_update(const Scope& scope, const Expr* name, ObjectClass wanted) {
  if (is_invalid(name)) return false;
  const Object* object = root_object(name);
  if (class_of(name) != wanted) {
    if (!object) {
      error(scope, name->loc, {"expected the name of a ", spelling(wanted)});
      return false;
    }
    error(scope, name->loc,
          {quote(object->name), " is a ", spelling(object->object_class), ", not a ", spelling(wanted)});
    note_declared(scope, object->name, object->loc);
    return false;
  }
  if (is_implicit_signal(root_of(name)) || (object && object->is_guard)) {
    error(scope, name->loc, {"an implicit signal cannot be assigned"});
    return false;
  }
  if (object && (object->mode == Mode::In || object->mode == Mode::Linkage)) {
    error(scope, name->loc,
          {"cannot assign to ", role_name(*object), " ", quote(object->name), " of mode ",
           spelling(object->mode)});
    note_declared(scope, object->name, object->loc);
    return false;
  }
  return true;
}

void check_drive(const Scope& scope, const Expr* name) {
  const Object* object = root_object(name);
  if (!object || object->role == Role::Parameter) return;
  if (!scope.process) {
    if (scope.subprogram) {
      error(scope, name->loc,
            {"a subprogram outside a process can drive only its signal parameters, and ", quote(object->name),
             " is not one"});
    }
    return;
  }
  const Scope* outer = &scope;
  while (outer && outer->region != Region::Entity && outer->region != Region::Architecture)
    outer = outer->parent;
  if (outer && outer->region == Region::Entity) {
    error(scope, name->loc,
          {"a statement of an entity must be passive, so it cannot drive ", quote(object->name)});
  }
}

void check_wait(Scope& scope, Loc loc, Loc wait) {
  std::string_view place;
  if (scope.subprogram && scope.subprogram->result) {
    place = "a function";
  } else if (scope.subprogram && scope.subprogram->method_of) {
    place = "a method of a protected type";
  } else if (scope.subprogram) {
    scope.subprogram->source->wait = wait;
  } else if (scope.process && scope.process->sensitivity != Process::Sensitivity::None &&
             scope.process->sensitivity != Process::Sensitivity::Equivalent) {
    place = "a process with a sensitivity list";
  }
  if (place.empty()) return;
  if (loc == wait) {
    error(scope, loc, {place, " cannot wait"});
  } else if (wait.file != loc.file || scope.relaxed()) {
    warning(scope, "wait", loc, {place, " cannot call a procedure that waits"});
    note(scope, wait, {"it waits here"});
  } else {
    error(scope, loc, {place, " cannot call a procedure that waits"});
    note(scope, wait, {"it waits here"});
  }
}

}  // namespace vcomp::sem
