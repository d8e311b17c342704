// Disconnection specifications (LRM 7.4).
#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// Null after an error.
const Expr* analyse_guarded_signal(Scope& scope, const Node& node, const Type* type) {
  const Expr* name = analyse_expression(scope, node, nullptr, {.read = false});
  if (is_invalid(name)) return nullptr;
  const Object* signal = is_signal(name) ? root_object(name) : nullptr;
  std::vector<const Object*>& done = specifications_of(scope).disconnected;
  if (!signal || signal->signal_kind == SignalKind::Ordinary) {
    error(scope, node, {"expected the name of a guarded signal"});
  } else if (signal->home != &scope) {
    error(scope, node,
          {"the disconnection of ", quote(signal->name),
           " must be specified in the declarative part that declares it"});
  } else if (!same_base(name->type, type)) {
    error(scope, node, {"expected a signal of type ", type, ", found one of type ", name->type});
  } else if (name->kind == ExprKind::ObjectRef && std::find(done.begin(), done.end(), signal) != done.end()) {
    error(scope, node, {"the disconnection of ", quote(signal->name), " is already specified"});
  } else if (require_locally_static(scope, name_staticness(scope, name), name->loc,
                                    "the name of a disconnected signal")) {
    done.push_back(signal);
    return name;
  }
  return nullptr;
}

void add_guarded_signals(Scope& scope, const Node& designator, const Type* type,
                         Disconnection& disconnection) {
  std::vector<const Object*>& done = specifications_of(scope).disconnected;
  for (const Symbol* symbol : scope.symbols) {
    if (symbol->kind != SymbolKind::Object) continue;
    const Object& signal = symbol->object();
    if (signal.signal_kind == SignalKind::Ordinary || signal.aliased || !same_base(signal.type, type))
      continue;
    if (std::find(done.begin(), done.end(), &signal) == done.end()) {
      done.push_back(&signal);
      disconnection.signals.push_back(make_reference(scope, designator.loc(), signal));
    } else if (designator.is(Syntax::All)) {
      error(scope, designator.loc(), {"the disconnection of ", quote(signal.name), " is already specified"});
    }
  }
}

}  // namespace

void analyse_disconnection(Scope& scope, const Node& node) {
  const Type* type = analyse_type_mark(scope, *node.child(1));
  auto& disconnection = make<Disconnection>(scope, node.loc());
  disconnection.delay = analyse_expression(scope, *node.child(2), predefined(scope).time);
  if (staticness(scope, disconnection.delay) == Staticness::None) {
    error(scope, *node.child(2), {"the time of a disconnection must be static"});
  } else if (fold_integer(scope, disconnection.delay).value_or(0) < 0) {
    error(scope, *node.child(2), {"the time of a disconnection cannot be negative"});
  }
  if (is_invalid(type)) return;
  for (const Node* name : node.list(0)) {
    if (name->is(Syntax::All) || name->is(Syntax::Others)) {
      add_guarded_signals(scope, *name, type, disconnection);
    } else if (const Expr* signal = analyse_guarded_signal(scope, *name, type)) {
      disconnection.signals.push_back(signal);
    }
  }
  list_declaration(scope, disconnection);
}

}  // namespace vcomp::sem
