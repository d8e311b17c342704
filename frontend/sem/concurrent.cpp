// Processes, blocks and generate statements, and the statements that stand for a process (LRM 11).
#include <algorithm>

#include "frontend/sem/bindings.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// Whether running these could reach a wait statement.
bool may_wait(const Statements& statements) {
  return std::ranges::any_of(statements, [](const Stmt* statement) {
    const auto inside = [](const auto& arm) { return may_wait(arm.statements); };
    if (const auto* choice = statement->to<If>()) return std::ranges::any_of(choice->branches, inside);
    if (const auto* choice = statement->to<Case>()) return std::ranges::any_of(choice->alternatives, inside);
    if (const auto* loop = statement->to<Loop>()) return inside(*loop);
    return statement->kind == StmtKind::Wait || statement->kind == StmtKind::Call;
  });
}

Process& analyse_process(Scope& scope, const Node& node, Symbol* label) {
  auto& process = make<Process>(scope, node.loc());
  process.postponed = node.has(Flag::Postponed);
  if (node.has(Flag::All)) process.sensitivity = Process::Sensitivity::All;
  if (node.child(0)) process.sensitivity = Process::Sensitivity::List;
  process.signals = analyse_sensitivity(scope, node.list(0));
  Scope& inner = scope.nest(Region::Process, label);
  inner.process = &process;
  inner.declarations = &process.declarations;
  const size_t errors = scope.session.diagnostics.error_count();
  declare_sequential_labels(inner, node.list(2));
  analyse_declarations(inner, node.list(1));
  check_completed(inner);
  process.statements = analyse_sequential(inner, node.list(2));
  if (process.sensitivity == Process::Sensitivity::None && !may_wait(process.statements) &&
      scope.session.diagnostics.error_count() == errors) {
    warning(scope, "no-wait", node.loc(), {"this process has no sensitivity list and never waits"});
  }
  return process;
}

/// `call` is the probed name of a procedure call.
Process& equivalent_process(Scope& scope, const Node& node, Term call) {
  auto& process = make<Process>(scope, node.loc());
  process.postponed = node.has(Flag::Postponed);
  process.sensitivity = Process::Sensitivity::Equivalent;
  // It declares nothing, so a netlist of a million assignments needs no scope for each.
  scope.process = &process;
  if (node.is(Syntax::SignalAssign)) {
    process.statements = analyse_assignment(scope, node, true);
  } else if (node.is(Syntax::Assert)) {
    process.statements = {analyse_assertion(scope, node)};
  } else {
    auto& statement = make<CallStmt>(scope, node.loc());
    statement.call =
        analyse_procedure_call(scope, call.node ? std::move(call) : probe_name(scope, *node.child(0)));
    if (statement.call) process.statements = {&statement};
  }
  scope.process = nullptr;
  return process;
}

Concurrent& analyse_call_or_instance(Scope& scope, const Node& node) {
  if (node.child(0)->is(Syntax::Apply)) return equivalent_process(scope, node, {});
  Term name = probe_name(scope, *node.child(0));
  if (!name.symbol() || name.symbol()->kind != SymbolKind::Component) {
    return equivalent_process(scope, node, std::move(name));
  }
  if (node.text().empty()) error(scope, node.loc(), {"an instance needs a label"});
  if (node.has(Flag::Postponed)) error(scope, node.loc(), {"an instance cannot be postponed"});
  return analyse_instance(scope, node, name.symbol()->original);
}

void analyse_guard(Scope& inner, Block& block, const Node& condition) {
  const Expr* value = analyse_condition(*inner.parent, &condition);
  Object& guard =
      new_object(inner, "guard", start_of(condition), ObjectClass::Signal, predefined(inner).boolean);
  guard.is_guard = true;
  guard.initial = value;
  declare_object(inner, guard);
  block.guard = &guard;
}

void analyse_block_header(Scope& inner, Block& block, const Node& node) {
  Scope& outer = *inner.parent;
  GenericActuals actuals{
      .scope = &outer, .associations = node.list(2), .loc = node.loc(), .owner = node.text()};
  const bool instantiated = needs_instantiation(node.list(1));
  analyse_interface(inner, block.interface, node.list(1), node.list(3), instantiated ? &actuals : nullptr);
  block.maps.generics = associate(outer, {block.interface.generics, Role::Generic, node.text(), node.loc()},
                                  instantiated ? actuals.constants : to_vector(node.list(2)));
  block.maps.ports =
      associate(outer, {block.interface.ports, Role::Port, node.text(), node.loc()}, to_vector(node.list(4)));
}

Block& analyse_block(Scope& scope, const Node& node, Symbol* label) {
  auto& block = make<Block>(scope, node.loc());
  Scope& inner = scope.nest(Region::Block, label);
  block.region = &inner;
  if (node.child(0)) analyse_guard(inner, block, *node.child(0));
  analyse_block_header(inner, block, node);
  inner.declarations = &block.declarations;
  block.statements = analyse_block_body(inner, node.list(5), node.list(6));
  return block;
}

Block& open_generate_body(Scope& scope, const Node& body, Symbol* label) {
  auto& block = make<Block>(scope, body.loc());
  block.label = body.text();
  if (block.label.empty()) {
    block.region = &scope.nest(Region::Generate, label);
  } else {
    // The alternative's label can be the prefix of an expanded name too.
    Scope& named = scope.nest(Region::Other);
    named.owner = &named.declare(SymbolKind::Label, body);
    named.extends = block.region = &named.nest(Region::Generate, label);
  }
  block.region->declarations = &block.declarations;
  return block;
}

void require_static(const Scope& scope, Staticness found, Loc loc, std::string_view what) {
  if (found == Staticness::None)
    relaxable_error(scope, "static", loc, {what, " of a generate statement must be static"});
}

void analyse_for_generate(Scope& scope, Generate& generate, const Node& node, Symbol* label) {
  generate.range = analyse_discrete_range(scope, *node.child(1), nullptr);
  require_static(scope, staticness(scope, generate.range), generate.range->loc, "the range");
  const Node& body = *node.child(2);
  Block& block = open_generate_body(scope, body, label);
  generate.parameter = declare_loop_parameter(*block.region, *node.child(0), generate.range);
  const_cast<Object*>(generate.parameter)->staticness = Staticness::Global;
  block.statements = analyse_block_body(*block.region, body.list(2), body.list(3));
  generate.alternatives.push_back({.body = &block});
}

void analyse_alternatives(Scope& scope, Generate& generate, const Node& node, Symbol* label) {
  std::optional<CaseChecker> checker;
  if (node.is(Syntax::CaseGenerate)) {
    generate.selector = checker.emplace(scope, *node.child(0), false).selector();
    require_static(scope, staticness(scope, generate.selector), generate.selector->loc, "the expression");
  }
  const Nodes bodies = node.list(node.size() - 1);
  for (const Node* body : bodies) {
    Generate::Alternative alternative{.condition = analyse_condition(scope, body->child(0))};
    if (const Expr* condition = alternative.condition) {
      require_static(scope, staticness(scope, condition), condition->loc, "the condition");
    }
    if (checker) alternative.choices = checker->add(body->list(1), body == bodies.back());
    const auto same_label = [&](const Generate::Alternative& other) {
      return other.body->label == body->text();
    };
    if (!body->text().empty() && std::ranges::any_of(generate.alternatives, same_label)) {
      error(scope, body->loc(), {"another alternative is already called ", quote(body->text())});
    }
    Block& block = open_generate_body(scope, *body, label);
    block.statements = analyse_block_body(*block.region, body->list(2), body->list(3));
    alternative.body = &block;
    generate.alternatives.push_back(std::move(alternative));
  }
  if (checker) checker->finish(node.loc());
}

Concurrent& analyse_concurrent(Scope& scope, const Node& node, Symbol* label) {
  switch (node.kind()) {
    case Syntax::Process:
      return analyse_process(scope, node, label);
    case Syntax::Block:
      return analyse_block(scope, node, label);
    case Syntax::Instance:
      return analyse_instance(scope, node, nullptr);
    case Syntax::Call:
      return analyse_call_or_instance(scope, node);
    case Syntax::ForGenerate:
    case Syntax::IfGenerate:
    case Syntax::CaseGenerate: {
      auto& generate = make<Generate>(scope, node.loc());
      (node.is(Syntax::ForGenerate) ? analyse_for_generate : analyse_alternatives)(scope, generate, node,
                                                                                   label);
      return generate;
    }
    default:
      return equivalent_process(scope, node, {});
  }
}

}  // namespace

std::vector<const Concurrent*> analyse_block_body(Scope& scope, Nodes declarations, Nodes statements) {
  std::vector<Symbol*> labels;
  labels.reserve(statements.size());
  for (const Node* node : statements) {
    labels.push_back(node->text().empty() ? nullptr : &scope.declare(SymbolKind::Label, *node));
  }
  analyse_declarations(scope, declarations);
  check_completed(scope);
  std::vector<const Concurrent*> result;
  result.reserve(statements.size());
  for (size_t i = 0; i < statements.size() && !scope.session.diagnostics.limit_reached(); ++i) {
    const Node& node = *statements[i];
    Concurrent& statement = analyse_concurrent(scope, node, labels[i]);
    statement.label = node.text();
    if (labels[i]) labels[i]->statement = &statement;
    if (scope.region == Region::Entity && statement.kind != ConcurrentKind::Process) {
      error(scope, node.loc(),
            {"an entity can hold only assertions, passive procedure calls and passive processes"});
    }
    result.push_back(&statement);
  }
  check_configuration_specifications(scope);
  return result;
}

}  // namespace vcomp::sem
