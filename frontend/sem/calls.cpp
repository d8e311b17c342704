// Calls of subprograms and operators: which overloads fit the actuals, and the call of the one chosen.
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/associations.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

std::optional<unsigned> fit_operands(std::span<const Term> operands, Formals formals) {
  if (operands.size() != formals.size()) return std::nullopt;
  unsigned total = 0;
  for (size_t i = 0; i < formals.size(); ++i) {
    const std::optional<unsigned> cost = fit(operands[i], formals[i]->type);
    if (!cost) return std::nullopt;
    total += *cost;
  }
  return total;
}

/// The types that a part of a formal can have; whether a suffix indexes or slices is not known yet.
std::vector<const Type*> part_types(const Node& part, const Type* formal) {
  if (part.is(Syntax::Identifier)) return {formal};
  std::vector<const Type*> types;
  for (const Type* prefix : part_types(*part.child(0), formal)) {
    if (part.is(Syntax::Selected)) {
      if (const std::optional<unsigned> field = find_field(prefix, part.text()))
        types.push_back(prefix->fields[*field].type);
    } else if (prefix->is_array()) {
      const Node& index = *part.child(1)->child(1);
      const bool may_slice = !index.is(Syntax::Integer) && !index.is(Syntax::Binary);
      if (may_slice && (types.empty() || types.back() != prefix)) types.push_back(prefix);
      if (!index.is(Syntax::Range)) types.push_back(prefix->element);
    }
  }
  return types;
}

std::optional<unsigned> fit_part(const Term& actual, const Node& part, const Type* formal) {
  for (const Type* type : part_types(part, formal)) {
    if (const std::optional<unsigned> cost = fit(actual, type)) return cost;
  }
  return std::nullopt;
}

std::optional<unsigned> fit_actuals(std::span<const Term> actuals, Nodes elements, Formals formals) {
  if (actuals.size() > formals.size() && !elements.back()->child(0)) return std::nullopt;
  std::vector<bool> given(formals.size());
  unsigned total = 0;
  for (unsigned i = 0; i < actuals.size(); ++i) {
    const Node* formal_part = elements[i]->child(0);
    const std::optional<FormalMatch> match =
        formal_part ? match_formal(formals, *formal_part) : FormalMatch{i};
    if (!match || match->index >= formals.size() || (match->whole && given[match->index]))
      return std::nullopt;
    if (actuals[i].is(Form::Open)) continue;
    given[match->index] = true;
    if (match->converted) continue;
    const Type* type = formals[match->index]->type;
    const std::optional<unsigned> cost =
        match->whole ? fit(actuals[i], type) : fit_part(actuals[i], *formal_part, type);
    if (!cost) return std::nullopt;
    total += *cost;
  }
  for (size_t i = 0; i < formals.size(); ++i) {
    if (!given[i] && !formals[i]->initial) return std::nullopt;
  }
  return total;
}

bool is_numeric_literal(const Expr* value) {
  return value->kind == ExprKind::Real || (value->kind == ExprKind::Integer && is_integer(value->type));
}

/// Arithmetic on literals is exact, as it would be on universal types: 2**31 - 1 is a good INTEGER.
const Expr* fold_literals(Scope& scope, const Call& call, Loc loc) {
  if (call.callee->builtin == Builtin::None || (!is_integer(call.type) && !is_real(call.type)))
    return nullptr;
  for (const Association& argument : call.arguments) {
    if (!is_numeric_literal(argument.actual)) return nullptr;
  }
  const std::optional<StaticValue> value = fold(scope, &call);
  if (!value) return nullptr;
  if (is_integer(call.type)) return make_integer(scope, loc, call.type, value->integer);
  return make_real(scope, loc, call.type, value->real);
}

const Expr* build_operator(Scope& scope, Term& term, Call call) {
  const Formals formals = call.callee->parameters;
  call.arguments.reserve(formals.size());
  for (unsigned i = 0; i < formals.size(); ++i) {
    const Expr* actual = resolve(scope, term.operands[i], formals[i]->type, {.exact = true});
    if (is_invalid(actual)) return actual;
    call.arguments.push_back({.loc = actual->loc, .formal = i, .actual = actual});
  }
  check_static_operation(scope, call);
  if (const Expr* literal = fold_literals(scope, call, std::min(call.loc, call.arguments[0].loc)))
    return literal;
  for (const Association& argument : call.arguments) {
    if (is_invalid(check_literal(scope, argument.actual))) return scope.session.invalid;
    check_actual_class(scope, *formals[argument.formal], argument.actual);
  }
  return &scope.session.arena.make<Call>(std::move(call));
}

/// A generic subprogram's defaults are its own, not those of the subprogram bound to it.
void spell_out_defaults(Call& call, const Subprogram& declared) {
  for (unsigned i = 0; i < declared.parameters.size(); ++i) {
    const auto next = std::find_if(call.arguments.begin(), call.arguments.end(),
                                   [&](const Association& argument) { return argument.formal >= i; });
    if ((next == call.arguments.end() || next->formal != i) && declared.parameters[i]->initial) {
      call.arguments.insert(next, {.loc = call.loc, .formal = i, .actual = declared.parameters[i]->initial});
    }
  }
}

}  // namespace

std::span<Term> actuals_of(Term& term) {
  return term.is_operator || term.operands.empty() ? std::span(term.operands)
                                                   : std::span(term.operands).subspan(1);
}

Nodes elements_of(const Term& term) {
  return term.is_operator || term.operands.empty() ? Nodes() : term.node->arguments();
}

std::optional<unsigned> fit_call(Term& term, const Symbol& callee) {
  if (callee.kind == SymbolKind::GenericSubprogram) return std::nullopt;
  if (term.is_operator) return fit_operands(term.operands, callee.parameters());
  return fit_actuals(actuals_of(term), elements_of(term), callee.parameters());
}

void add_call_readings(Term& term, Symbols callees) {
  for (Symbol* callee : callees) {
    if (const std::optional<unsigned> cost = fit_call(term, *callee)) {
      term.readings.push_back({.type = callee->type, .symbol = callee, .cost = *cost});
    }
  }
}

Term probe_operator(Scope& scope, const Node& node, std::string_view symbol, std::vector<Term> operands) {
  if (std::any_of(operands.begin(), operands.end(), [](const Term& term) { return term.invalid(); })) {
    return invalid_term(node);
  }
  Term term{.form = Form::Overloaded, .is_operator = true, .node = &node, .operands = std::move(operands)};
  const Symbols callees = scope.lookup(symbol);
  add_call_readings(term, callees);
  if (!term.readings.empty()) return settle(scope, std::move(term));
  report_no_overload(scope, term, callees, symbol);
  return invalid_term(node);
}

const Expr* build_call(Scope& scope, Term& term, Symbol& callee) {
  const Subprogram& declared = callee.subprogram();
  Call call;
  call.loc = term.is_operator ? term.node->loc() : start_of(*term.node);
  call.callee = &callee.original->subprogram();
  call.type = call.callee->result;
  call.object = callee.receiver;
  if (!call.object && !term.is_operator)
    call.object = term.operands.empty() ? term.expr : term.operands[0].expr;
  check_call(scope, *call.callee, call.loc);
  if (term.is_operator) return build_operator(scope, term, std::move(call));
  const size_t errors = scope.session.diagnostics.error_count();
  call.arguments = associate(scope, {.formals = declared.parameters, .owner = callee.name, .loc = call.loc},
                             to_vector(elements_of(term)), actuals_of(term));
  if (scope.session.diagnostics.error_count() != errors) return scope.session.invalid;
  if (&declared != call.callee) spell_out_defaults(call, declared);
  return &scope.session.arena.make<Call>(std::move(call));
}

const Call* analyse_procedure_call(Scope& scope, Term term) {
  if (term.invalid()) return nullptr;
  const auto is_procedure = [](const Symbol* symbol) { return !symbol->type; };
  if (const Expr* call = resolve_procedure(scope, term)) return call->to<Call>();
  if (term.is(Form::Overloaded) && std::any_of(term.symbols.begin(), term.symbols.end(), is_procedure)) {
    report_no_overload(scope, term, term.symbols, term.symbols[0]->name);
  } else if (term.is(Form::Overloaded) || (term.is(Form::Value) && term.expr->kind == ExprKind::Call)) {
    error(scope, *term.node, {"a function cannot be called as a procedure; its result must be used"});
  } else if (term.symbol()) {
    error(scope, *term.node,
          {quote(term.symbol()->name), " is ", describe(*term.symbol()), ", not a procedure"});
  } else {
    error(scope, *term.node, {"expected a procedure call"});
  }
  return nullptr;
}

}  // namespace vcomp::sem
