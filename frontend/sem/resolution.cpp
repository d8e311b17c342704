// The choice among the readings of a term, once its context is known (LRM 12.5).
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/term.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// The standard converts only the leaves of a universal expression. Converting a result is the last resort.
constexpr unsigned kResultConversionCost = 1000;
constexpr size_t kMaxListedReadings = 8;

bool converts_implicitly(const Type* from, const Type* to) {
  return from->universal && from->kind == to->kind && !to->universal;
}

std::optional<unsigned> fit_reading(const Reading& reading, const Type* type) {
  if (!reading.type) return std::nullopt;
  if (same_base(reading.type, type)) return reading.cost;
  if (converts_implicitly(reading.type, type)) return reading.cost + kResultConversionCost;
  return std::nullopt;
}

bool fits_context(const Term& term, const Type* type) {
  switch (term.node->kind()) {
    case Syntax::String:
      return is_string_like(type);
    case Syntax::Aggregate:
      return type->is_composite();
    case Syntax::Null:
      return is_access(type);
    default:
      return is_access(type) && same_base(type->element, term.type);
  }
}

const Expr* build_contextual(Scope& scope, const Term& term, const Type* type, Usage usage) {
  const Node& node = *term.node;
  if (node.is(Syntax::String)) return make_string(scope, node.loc(), type, node.text());
  if (node.is(Syntax::Aggregate)) return build_aggregate(scope, node, type, usage);
  if (node.is(Syntax::Null)) {
    auto& null = make<NullLiteral>(scope, node.loc());
    null.type = type;
    return &null;
  }
  auto& allocator = make<Allocate>(scope, node.loc());
  allocator.type = type;
  allocator.subtype = term.type;
  allocator.value = term.expr;
  return &allocator;
}

const Expr* report_mismatch(Scope& scope, const Term& term, const Type* expected) {
  if (term.is(Form::Overloaded) && term.symbol() && term.symbol()->type && term.readings.empty()) {
    return error(scope, *term.node,
                 {"this call of ", quote(term.symbol()->name), " has no arguments, but needs some"});
  }
  if (!expected) return error(scope, *term.node, {"expected a value, found ", describe(term)});
  error(scope, *term.node, {"expected type ", expected, ", found ", describe(term)});
  if (term.is(Form::Value) && term.expr->type->name == expected->name) {
    note(scope, expected->base->loc, {"these are different types of the same name; this one is expected"});
    note(scope, term.expr->type->base->loc, {"and this one is found"});
  } else if (term.is(Form::Value) && closely_related(scope, term.expr->type, expected)) {
    note(scope, {}, {"a conversion would fit: ", expected, "(...)"});
  }
  return scope.session.invalid;
}

const Expr* report_ambiguity(Scope& scope, const Term& term, const std::vector<const Reading*>& best) {
  const Symbol* named = best[0]->symbol;
  error(scope, *term.node,
        {named ? quote(named->name) : "this name",
         " is ambiguous here; a qualified expression such as type'(...) can decide"});
  for (const Reading* reading : std::span(best).first(std::min(best.size(), kMaxListedReadings))) {
    if (reading->symbol) {
      note(scope, reading->symbol->loc,
           {"it could be ", reading->symbol->name, " ", signature_of(*reading->symbol)});
    }
  }
  return scope.session.invalid;
}

/// Builds the cheapest reading; null if `cost_of` admits none.
template <class Cost>
const Expr* build_best(Scope& scope, Term& term, Cost cost_of) {
  std::vector<const Reading*> best;
  unsigned lowest = std::numeric_limits<unsigned>::max();
  for (const Reading& reading : term.readings) {
    const std::optional<unsigned> cost = cost_of(reading);
    if (!cost || *cost > lowest) continue;
    if (std::exchange(lowest, *cost) != *cost) best.clear();
    best.push_back(&reading);
  }
  if (best.empty()) return nullptr;
  if (best.size() == 1) return build_reading(scope, term, *best[0]);
  const auto& choices = scope.session.template_choices;
  const auto chosen = choices.find(term.node);
  if (!scope.in_instance) return report_ambiguity(scope, term, best);
  if (chosen == choices.end()) return build_reading(scope, term, *best[0]);
  const auto same = std::find_if(best.begin(), best.end(), [&](const Reading* reading) {
    return reading->symbol && reading->symbol->loc == chosen->second;
  });
  return build_reading(scope, term, same == best.end() ? *best[0] : **same);
}

const Expr* finish_value(Scope& scope, const Expr* value, const Type* expected, Usage usage) {
  if (usage.read) check_read(scope, value);
  if (expected && value->type->universal && !expected->universal) {
    if (const auto* integer = value->to<IntegerLiteral>()) {
      value = make_integer(scope, value->loc, expected->base, integer->value);
    } else if (const auto* real = value->to<RealLiteral>()) {
      value = make_real(scope, value->loc, expected->base, real->value);
    }
  }
  return usage.exact ? value : check_literal(scope, value);
}

std::string describe_readings(const Term& term) {
  if (term.readings.empty())
    return term.symbols.empty() ? "no value" : std::string(describe(*term.symbols[0]));
  std::vector<std::string_view> names;
  for (const Reading& reading : term.readings) {
    const std::string_view name = reading.type ? reading.type->name : "a procedure call";
    if (reading.type && reading.type->universal) return std::string(name);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  constexpr size_t kMaxNames = 3;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), kMaxNames); ++i) text += join({i ? " or " : "", names[i]});
  return names.size() > kMaxNames ? text + " or others" : text;
}

}  // namespace

std::optional<unsigned> fit(const Term& term, const Type* type) {
  if (term.invalid() || is_invalid(type)) return 0;
  std::optional<unsigned> best;
  if (term.is(Form::Value)) {
    if (same_base(term.expr->type, type)) return 0;
    if (converts_implicitly(term.expr->type, type)) return 1;
  } else if (term.is(Form::Contextual)) {
    if (fits_context(term, type)) return 0;
  } else {
    for (const Reading& reading : term.readings) {
      const std::optional<unsigned> cost = fit_reading(reading, type);
      if (cost && (!best || *cost < *best)) best = cost;
    }
  }
  return best;
}

const Expr* resolve(Scope& scope, Term& term, const Type* expected, Usage usage) {
  if (term.invalid() || (expected && is_invalid(expected))) return scope.session.invalid;
  const Expr* value = nullptr;
  if (term.is(Form::Value)) {
    if (!expected || fit(term, expected)) value = term.expr;
  } else if (term.is(Form::Contextual)) {
    if (!expected) {
      return error(scope, *term.node,
                   {"the type of ", describe(term), " cannot be told here; qualify it, as in type'(...)"});
    }
    if (fits_context(term, expected)) value = build_contextual(scope, term, expected, usage);
  } else if (term.is(Form::Overloaded)) {
    value = build_best(scope, term, [&](const Reading& reading) {
      if (expected) return fit_reading(reading, expected);
      return reading.type ? std::optional(reading.cost) : std::nullopt;
    });
  }
  return value ? finish_value(scope, value, expected, usage) : report_mismatch(scope, term, expected);
}

const Expr* resolve_among(Scope& scope, Term& term, TypeFilter filter, Usage usage) {
  const Expr* value = build_best(scope, term, [&](const Reading& reading) {
    return reading.type && filter(reading.type) ? std::optional(reading.cost) : std::nullopt;
  });
  return value ? finish_value(scope, value, nullptr, usage) : resolve(scope, term, nullptr, usage);
}

const Expr* resolve_procedure(Scope& scope, Term& term) {
  return build_best(scope, term, [](const Reading& reading) {
    return reading.type ? std::nullopt : std::optional(reading.cost);
  });
}

const Expr* check_literal(const Scope& scope, const Expr* value) {
  const auto* literal = value->to<IntegerLiteral>();
  if (!literal || !is_integer(value->type) || value->type->base->wide) return value;
  if (scalar_bounds(scope, value->type->base)->contains(literal->value)) return value;
  return error(scope, value->loc, {"value ", literal->value, " is outside the range of type ", value->type});
}

const Expr* build_reading(Scope& scope, Term& term, const Reading& reading) {
  if (!reading.symbol) {
    Term& prefix = term.operands[0];
    const Expr* value = build_reading(scope, prefix, prefix.readings[reading.prefix]);
    return is_invalid(value) ? value : build_suffix(scope, term, value);
  }
  if (scope.in_template) scope.session.template_choices[term.node] = reading.symbol->loc;
  if (const Symbol& meant = *reading.symbol->original; meant.kind == SymbolKind::Literal) {
    return make_integer(scope, term.node->loc(), meant.type, meant.value);
  }
  return build_call(scope, term, *reading.symbol);
}

Term settle(Scope& scope, Term term) {
  if (term.readings.size() != 1 || !term.readings[0].type) return term;
  return value_term(*term.node, build_reading(scope, term, term.readings[0]));
}

std::string describe(const Term& term) {
  switch (term.form) {
    case Form::Invalid:
      return "an invalid expression";
    case Form::Value:
      return std::string(term.expr->type->name);
    case Form::Overloaded:
      return describe_readings(term);
    case Form::Type:
      return join({"the type name ", quote(term.type->name)});
    case Form::Range:
      return "a range";
    case Form::Named:
      return join({quote(term.symbols[0]->name), ", which is ", describe(*term.symbols[0])});
    case Form::Open:
      return "\"open\"";
    case Form::Contextual:
      break;
  }
  if (term.node->is(Syntax::String)) return "a string literal";
  if (term.node->is(Syntax::Aggregate)) return "an aggregate";
  return term.node->is(Syntax::Null) ? "\"null\"" : join({"an allocator of ", term.type});
}

}  // namespace vcomp::sem
