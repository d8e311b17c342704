// Sequential statements other than assignments (LRM 10).
#include "frontend/sem/access_rules.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

const Stmt* analyse_wait(Scope& scope, const Node& node) {
  auto& wait = make<Wait>(scope, node.loc());
  check_wait(scope, node.loc(), node.loc());
  wait.signals = analyse_sensitivity(scope, node.list(0));
  wait.condition = analyse_condition(scope, node.child(1));
  wait.timeout = analyse_optional(scope, node.child(2), predefined(scope).time);
  return &wait;
}

const Stmt* analyse_call(Scope& scope, const Node& node) {
  auto& statement = make<CallStmt>(scope, node.loc());
  statement.call = analyse_procedure_call(scope, probe_name(scope, *node.child(0)));
  return statement.call ? &statement : nullptr;
}

const Stmt* analyse_if(Scope& scope, const Node& node) {
  auto& statement = make<If>(scope, node.loc());
  std::optional<Uncertain> uncertain;
  for (const Node* branch : node.list(0)) {
    const Expr* condition = analyse_condition(scope, branch->child(0));
    uncertain.emplace(scope);
    statement.branches.push_back({condition, analyse_sequential(scope, branch->list(1))});
  }
  return &statement;
}

const Stmt* analyse_case(Scope& scope, const Node& node) {
  auto& statement = make<Case>(scope, node.loc());
  statement.matching = node.has(Flag::Matching);
  CaseChecker checker(scope, *node.child(0), statement.matching);
  statement.selector = checker.selector();
  const Uncertain uncertain(scope);
  const Nodes arms = node.list(1);
  for (const Node* arm : arms) {
    std::vector<Choice> choices = checker.add(arm->list(0), arm == arms.back());
    statement.alternatives.push_back({std::move(choices), analyse_sequential(scope, arm->list(1))});
  }
  checker.finish(node.loc());
  return &statement;
}

Symbol* label_of(Scope& scope, const Node& statement) {
  if (statement.text().empty()) return nullptr;
  const Symbols symbols = scope.lookup(statement.text());
  return symbols.size() == 1 && symbols[0]->syntax == &statement ? symbols[0] : nullptr;
}

const Stmt* analyse_loop(Scope& scope, const Node& node) {
  auto& loop = make<Loop>(scope, node.loc());
  Scope& inner = scope.nest(Region::Loop, label_of(scope, node));
  inner.loop = &loop;
  if (node.is(Syntax::ForLoop)) {
    loop.range = analyse_discrete_range(scope, *node.child(1), nullptr);
    loop.parameter = declare_loop_parameter(inner, *node.child(0), loop.range);
  } else {
    loop.condition = analyse_condition(scope, node.child(0));
  }
  loop.statements = analyse_sequential(inner, node.list(node.size() - 1));
  return &loop;
}

const Stmt* analyse_jump(Scope& scope, const Node& node) {
  auto& jump = make<Jump>(scope, node.loc());
  jump.exit = node.is(Syntax::Exit);
  jump.condition = analyse_condition(scope, node.child(1));
  const Node* label = node.child(0);
  for (const Scope* outer = &scope; outer->region == Region::Loop; outer = outer->parent) {
    if (label && (!outer->owner || outer->owner->name != label->text())) continue;
    jump.loop = outer->loop;
    return &jump;
  }
  if (label) {
    error(scope, *label, {quote(label->text()), " is not the label of a loop around this statement"});
  } else {
    error(scope, node.loc(), {jump.exit ? "\"exit\"" : "\"next\"", " is only allowed in a loop"});
  }
  return nullptr;
}

const Stmt* analyse_return(Scope& scope, const Node& node) {
  auto& statement = make<Return>(scope, node.loc());
  const Node* value = node.child(0);
  if (!scope.subprogram) {
    error(scope, node.loc(), {"\"return\" is only allowed in a subprogram"});
  } else if (value && !scope.subprogram->result) {
    error(scope, *value, {"a procedure cannot return a value"});
  } else if (!value && scope.subprogram->result) {
    error(scope, node.loc(), {"a function must return a value"});
  } else {
    statement.value = analyse_optional(scope, value, scope.subprogram->result);
  }
  return &statement;
}

/// Null for a statement that does nothing, or has an error.
const Stmt* analyse_statement(Scope& scope, const Node& node) {
  switch (node.kind()) {
    case Syntax::Wait:
      return analyse_wait(scope, node);
    case Syntax::Assert:
    case Syntax::Report:
      return analyse_assertion(scope, node);
    case Syntax::Call:
      return analyse_call(scope, node);
    case Syntax::If:
      return analyse_if(scope, node);
    case Syntax::Case:
      return analyse_case(scope, node);
    case Syntax::Loop:
    case Syntax::ForLoop:
      return analyse_loop(scope, node);
    case Syntax::Next:
    case Syntax::Exit:
      return analyse_jump(scope, node);
    case Syntax::Return:
      return analyse_return(scope, node);
    default:
      return nullptr;
  }
}

bool is_assignment(const Node& node) {
  return node.is(Syntax::SignalAssign) || node.is(Syntax::VariableAssign) || node.is(Syntax::Force) ||
         node.is(Syntax::Release);
}

}  // namespace

void declare_sequential_labels(Scope& scope, Nodes statements) {
  for (const Node* node : statements) {
    if (!node->text().empty()) scope.declare(SymbolKind::Label, *node);
    if (node->is(Syntax::Loop) || node->is(Syntax::ForLoop)) {
      declare_sequential_labels(scope, node->list(node->size() - 1));
    } else if (node->is(Syntax::If) || node->is(Syntax::Case)) {
      for (const Node* arm : node->list(node->size() - 1)) declare_sequential_labels(scope, arm->list(1));
    }
  }
}

Statements analyse_sequential(Scope& scope, Nodes statements) {
  Statements result;
  result.reserve(statements.size());
  std::optional<Uncertain> unreachable;
  for (const Node* node : statements) {
    if (node->has(Flag::Postponed) || node->has(Flag::Guarded)) {
      error(scope, node->loc(), {"only a concurrent statement can be postponed or guarded"});
    }
    if (is_assignment(*node)) {
      for (const Stmt* statement : analyse_assignment(scope, *node, false)) result.push_back(statement);
    } else if (const Stmt* statement = analyse_statement(scope, *node)) {
      result.push_back(statement);
    }
    if (node->is(Syntax::Wait) && !node->child(0) && !node->child(1) && !node->child(2))
      unreachable.emplace(scope);
  }
  return result;
}

const Stmt* analyse_assertion(Scope& scope, const Node& node) {
  auto& assertion = make<Assert>(scope, node.loc());
  const size_t message = node.is(Syntax::Assert) ? 1 : 0;
  if (message == 1) assertion.condition = analyse_condition(scope, node.child(0));
  std::optional<Uncertain> uncertain;
  if (assertion.condition) uncertain.emplace(scope);
  assertion.message = analyse_optional(scope, node.child(message), predefined(scope).string);
  assertion.severity = analyse_optional(scope, node.child(message + 1), predefined(scope).severity_level);
  return &assertion;
}

std::vector<const Expr*> analyse_sensitivity(Scope& scope, Nodes names) {
  std::vector<const Expr*> signals;
  for (const Node* name : names) {
    const Expr* signal = analyse_expression(scope, *name, nullptr);
    if (is_invalid(signal)) continue;
    if (!is_signal(signal)) {
      error(scope, *name, {"a sensitivity list can only name signals"});
    } else if (name_staticness(scope, signal) == Staticness::None) {
      relaxable_error(scope, "static", signal->loc, {"a name in a sensitivity list must be static"});
    }
    signals.push_back(signal);
  }
  return signals;
}

}  // namespace vcomp::sem
