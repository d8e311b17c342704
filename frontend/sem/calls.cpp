// Calls of subprograms and operators: which overloads fit the actuals, and what to say when none does.
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/associations.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

constexpr size_t kMaxCandidates = 8;

std::span<Term> actuals_of(Term& term) {
  return term.is_operator || term.operands.empty() ? std::span(term.operands)
                                                   : std::span(term.operands).subspan(1);
}

/// The Association nodes; an operator has none.
Nodes elements_of(const Term& term) {
  return term.is_operator || term.operands.empty() ? Nodes() : term.node->arguments();
}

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

std::optional<unsigned> fit_call(Term& term, const Symbol& callee) {
  if (callee.kind == SymbolKind::GenericSubprogram) return std::nullopt;
  if (term.is_operator) return fit_operands(term.operands, callee.parameters());
  return fit_actuals(actuals_of(term), elements_of(term), callee.parameters());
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
  auto& literal = make<RealLiteral>(scope, loc);
  literal.type = call.type;
  literal.value = value->real;
  return &literal;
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

std::string describe_actuals(Term& term) {
  const std::span<Term> actuals = actuals_of(term);
  const Nodes elements = elements_of(term);
  std::string text;
  for (size_t i = 0; i < actuals.size(); ++i) {
    if (i > 0) text += i + 1 == actuals.size() ? " and " : ", ";
    const Node* formal = elements.empty() ? nullptr : elements[i]->child(0);
    if (formal && formal->is(Syntax::Identifier)) text += join({formal->text(), " => "});
    const bool integer =
        actuals[i].is(Form::Value) && actuals[i].expr->type->universal && is_integer(actuals[i].expr->type);
    text += integer ? "integer" : describe(actuals[i]);
  }
  return text.empty() ? "no arguments" : text;
}

/// Names a package that is not in use and has an overload that fits.
bool suggest_package(Scope& scope, Term& term, std::string_view name) {
  for (const Package* package : known_packages(scope)) {
    for (const Symbol* symbol = package->region->find(name); symbol; symbol = symbol->next) {
      if (!symbol->overloadable() || symbol->internal || !fit_call(term, *symbol)) continue;
      const std::string full_name = join({package->library, ".", package->name});
      note(scope, {}, {full_name, " has one that fits; add \"use ", full_name, ".all;\""});
      return true;
    }
  }
  return false;
}

/// Arithmetic on std_logic_vector is the commonest slip.
bool suggest_unsigned(Scope& scope, Term& term, std::string_view name) {
  const auto is_plain_vector = [](const Term& operand) {
    if (!operand.is(Form::Value)) return false;
    const std::string_view type = operand.expr->type->base->name;
    return type == "std_logic_vector" || type == "std_ulogic_vector";
  };
  const auto is_operand = [&](const Term& operand) {
    return is_plain_vector(operand) || fit(operand, predefined(scope).integer);
  };
  if (!term.is_operator || std::none_of(term.operands.begin(), term.operands.end(), is_plain_vector) ||
      !std::all_of(term.operands.begin(), term.operands.end(), is_operand) || name == "\"&\"") {
    return false;
  }
  note(scope, {},
       {"ieee.numeric_std has ", name, " for unsigned and signed; convert the vector, as in unsigned(...)"});
  return true;
}

/// Lists first those that take the most of the actuals.
void list_candidates(Scope& scope, Term& term, Symbols callees) {
  const std::span<Term> actuals = actuals_of(term);
  std::vector<std::pair<size_t, const Symbol*>> ranked;
  for (const Symbol* callee : callees) {
    const Formals formals = callee->parameters();
    size_t score = 0;
    for (size_t i = 0; i < std::min(formals.size(), actuals.size()); ++i)
      score += fit(actuals[i], formals[i]->type) ? 1 : 0;
    if (!term.is_operator || (score > 0 && formals.size() == actuals.size()))
      ranked.emplace_back(score, callee);
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& [score, callee] : std::span(ranked).first(std::min(ranked.size(), kMaxCandidates))) {
    const bool quiet = callee->implicit || syntax::BuiltinLibraries::is_builtin(callee->loc);
    note(scope, quiet ? Loc() : callee->loc, {"candidate: ", callee->name, " ", signature_of(*callee)});
  }
  if (ranked.size() > kMaxCandidates) note(scope, {}, {"and ", ranked.size() - kMaxCandidates, " more"});
}

}  // namespace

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

void report_no_overload(Scope& scope, Term& term, Symbols callees, std::string_view name) {
  Diagnostics& diagnostics = scope.session.diagnostics;
  if (!term.is_operator && callees.size() == 1) {
    if (callees[0]->kind != SymbolKind::Subprogram) {
      error(scope, *term.node, {"cannot call ", quote(name), ", which is ", describe(*callees[0])});
      return;
    }
    // With one candidate, building the call says best what is wrong.
    const size_t errors = diagnostics.error_count();
    build_call(scope, term, *callees[0]);
    if (diagnostics.error_count() != errors) {
      if (!suggest_package(scope, term, name)) list_candidates(scope, term, callees);
      return;
    }
  }
  error(scope, *term.node, {"no ", quote(name), " takes ", describe_actuals(term)});
  if (!suggest_package(scope, term, name) && !suggest_unsigned(scope, term, name))
    list_candidates(scope, term, callees);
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
