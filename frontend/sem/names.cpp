// Simple, selected, indexed and slice names, and type conversions (LRM 8, 9.3.6).
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

Term report_hidden(Scope& scope, const Node& node, Symbols symbols) {
  error(scope, node,
        {quote(node.text()),
         " is ambiguous: use clauses make several declarations of it "
         "visible, and they hide each other"});
  for (const Symbol* symbol : symbols)
    note(scope, symbol->loc, {"it could be this one, ", describe(*symbol)});
  return invalid_term(node);
}

/// LRM 4.8.
void check_not_deferred(const Scope& scope, const Symbol& symbol, const Node& node) {
  const bool in_own_package = &scope == symbol.home || scope.extends == symbol.home;
  if (!in_own_package || !needs_body(symbol) || scope.bounds_only != 0 || scope.trusted) return;
  if (scope.declaring.empty() && !scope.declaring_type) return;
  relaxable_error(scope, "deferred", node.loc(),
                  {"deferred constant ", quote(symbol.name), " has no value yet"});
}

Term term_of_symbol(Scope& scope, const Node& node, Symbol& symbol) {
  if (!depend_on(scope, *symbol.original, node.loc())) return invalid_term(node);
  if (symbol.unit && !symbol.is_alias() && !scope.in_instance) check_order(scope, *symbol.unit, node.loc());
  switch (symbol.kind) {
    case SymbolKind::Invalid:
      return invalid_term(node);
    case SymbolKind::Object:
      if (scope.bounds_only == 0) check_reference(scope, symbol.object(), node.loc());
      check_not_deferred(scope, symbol, node);
      return value_term(node, make_reference(scope, node.loc(), symbol.object()));
    case SymbolKind::Type:
    case SymbolKind::Subtype:
      return type_term(node, symbol.type);
    case SymbolKind::Unit:
      return value_term(node, make_integer(scope, node.loc(), symbol.type, symbol.value));
    default:
      return {.form = Form::Named, .node = &node};
  }
}

Term term_of_symbols(Scope& scope, const Node& node, Symbols symbols) {
  if (std::all_of(symbols.begin(), symbols.end(),
                  [](const Symbol* symbol) { return symbol->overloadable(); })) {
    Term term{.form = Form::Overloaded, .node = &node, .symbols = symbols};
    add_call_readings(term, symbols);
    return term;
  }
  if (symbols.size() > 1) return report_hidden(scope, node, symbols);
  Term term = term_of_symbol(scope, node, *symbols[0]);
  if (!term.invalid()) term.symbols = symbols;
  return term;
}

Term probe_simple_name(Scope& scope, const Node& node) {
  const auto is_same = [&](const Node* declared) { return declared && declared->text() == node.text(); };
  const bool hidden = std::any_of(scope.declaring.begin(), scope.declaring.end(), is_same) ||
                      (is_same(scope.declaring_type) && !scope.find(node.text()));
  if (hidden && relaxable_error(scope, "hide", node.loc(),
                                {quote(node.text()), " is hidden within its own declaration"})) {
    return invalid_term(node);
  }
  const Symbols symbols = scope.lookup(node.text());
  if (!symbols.empty()) return term_of_symbols(scope, node, symbols);
  report_undeclared(scope, node);
  return invalid_term(node);
}

Term select_from_region(Scope& scope, const Scope& region, const Symbol& owner, const Node& node) {
  const Symbols symbols = scope.select(region, node.text());
  if (!symbols.empty()) return term_of_symbols(scope, node, symbols);
  Speller speller(node.text());
  speller.consider(region);
  return value_term(
      node, error(scope, node,
                  {quote(node.text()), " is not declared in ", quote(owner.name), speller.suggestion()}));
}

Term select_from_library(Scope& scope, Library& library, const Node& node) {
  if (LibraryUnit* unit = find_primary(scope.session, library, node.text(), scope.unit)) {
    // Within a generic package its name means the instance under analysis.
    for (Scope* outer = &scope; outer; outer = outer->parent) {
      if (outer->instance_of && outer->owner && outer->instance_of->syntax == &unit->node()) {
        return term_of_symbols(scope, node, {&outer->owner->self, 1});
      }
    }
    return term_of_symbols(scope, node, {&unit->symbol->self, 1});
  }
  Speller speller(node.text());
  for (const auto& [name, units] : library.primaries) {
    if (!units.empty()) speller.consider(name);
  }
  for (const std::string_view name : scope.session.builtin.unit_names(library.name)) speller.consider(name);
  error(scope, node, {"library ", library.name, " has no unit ", quote(node.text()), speller.suggestion()});
  for (const auto& [name, other] : scope.session.libraries) {
    const auto found = other.primaries.find(node.text());
    if (found != other.primaries.end() && !found->second.empty()) {
      note(scope, found->second.back()->syntax->loc(), {"library ", name, " has one"});
    }
  }
  return invalid_term(node);
}

Term select_method(Scope& scope, const Expr* object, const Node& node) {
  const Scope& methods = *object->type->base->methods;
  Term term = select_from_region(scope, methods, *methods.owner, node);
  if (term.is(Form::Overloaded)) term.expr = object;
  return term;
}

const Type* designated(const Type* type) { return is_access(type) ? type->element : type; }

const Expr* dereference(Scope& scope, const Expr* pointer, Loc loc) {
  if (pointer->type->element->incomplete) {
    return error(scope, loc, {"type ", pointer->type->element, " is still incomplete here"});
  }
  check_read(scope, pointer);
  auto& target = make<Deref>(scope, loc);
  target.type = pointer->type->element;
  target.prefix = pointer;
  return &target;
}

const Expr* select_value(Scope& scope, const Expr* prefix, const Node& node) {
  if (node.text() == "all") {
    if (is_access(prefix->type)) return dereference(scope, prefix, prefix->loc);
    return error(scope, node, {"\".all\" needs an access value, not one of type ", prefix->type});
  }
  prefix = implicit_dereference(scope, prefix);
  if (is_invalid(prefix)) return scope.session.invalid;
  if (!prefix->type->is_record()) {
    return error(scope, node,
                 {"cannot select ", quote(node.text()), ": type ", prefix->type, " is not a record"});
  }
  const std::optional<unsigned> field = find_field(prefix->type, node.text());
  if (!field) {
    Speller speller(node.text());
    for (const Field& other : prefix->type->fields) speller.consider(other.name);
    return error(
        scope, node,
        {"record type ", prefix->type, " has no element ", quote(node.text()), speller.suggestion()});
  }
  auto& selected = make<Select>(scope, prefix->loc);
  selected.type = prefix->type->fields[*field].type;
  selected.prefix = prefix;
  selected.field = *field;
  return &selected;
}

Term select_overloaded(Scope& scope, Term prefix, const Node& node) {
  Term term{.form = Form::Overloaded, .node = &node};
  for (unsigned i = 0; i < prefix.readings.size(); ++i) {
    const Reading& reading = prefix.readings[i];
    if (!reading.type) continue;
    const Type* record = designated(reading.type);
    if (node.text() == "all" && is_access(reading.type)) {
      term.readings.push_back({.type = record, .prefix = i, .cost = reading.cost});
    } else if (const std::optional<unsigned> field = find_field(record, node.text())) {
      term.readings.push_back({.type = record->fields[*field].type, .prefix = i, .cost = reading.cost});
    }
  }
  if (term.readings.empty()) {
    const Expr* value = resolve(scope, prefix, nullptr);
    return value_term(node, is_invalid(value) ? value : select_value(scope, value, node));
  }
  term.operands.push_back(std::move(prefix));
  return settle(scope, std::move(term));
}

bool all_positional(const Node& apply) {
  const Nodes arguments = apply.arguments();
  return std::none_of(arguments.begin(), arguments.end(),
                      [](const Node* argument) { return argument->child(0); });
}

const Expr* slice_value(Scope& scope, const Expr* prefix, Term& range_operand, const Node& node) {
  if (!is_vector(prefix->type)) return error(scope, node, {"only an array of one dimension can be sliced"});
  const Range* range = resolve_range(scope, range_operand, index_type(prefix->type));
  if (is_invalid(range->type)) return scope.session.invalid;
  Type& subtype = derive(scope, prefix->type->base, node.loc());
  subtype.name = prefix->type->name;
  subtype.element = prefix->type->element;
  subtype.index_ranges = {range};
  auto& slice = make<Slice>(scope, prefix->loc);
  slice.type = &subtype;
  slice.prefix = prefix;
  slice.range = range;
  check_static_slice(scope, slice);
  return &slice;
}

const Expr* index_value(Scope& scope, const Expr* prefix, std::span<Term> indices, const Node& node) {
  prefix = implicit_dereference(scope, prefix);
  if (is_invalid(prefix)) return scope.session.invalid;
  const Type* type = prefix->type;
  if (!type->is_array())
    return error(scope, node, {"cannot index a value of type ", type, ", which is not an array"});
  if (!all_positional(node)) return error(scope, node, {"an index cannot be associated by name"});
  if (indices.size() == 1 && is_range(indices[0])) return slice_value(scope, prefix, indices[0], node);
  if (indices.size() != type->dimensions()) {
    return error(scope, node,
                 {"type ", type, " takes ", type->dimensions(),
                  type->dimensions() == 1 ? " index" : " indices", ", not ", indices.size()});
  }
  auto& element = make<Index>(scope, prefix->loc);
  element.type = type->element;
  element.prefix = prefix;
  for (size_t i = 0; i < indices.size(); ++i) {
    element.indices.push_back(resolve(scope, indices[i], index_type(type, i)));
    if (is_invalid(element.indices.back())) return scope.session.invalid;
  }
  check_static_index(scope, element);
  return &element;
}

/// The reading of `term` as an element or slice of the prefix's reading `index`, if it can be one.
std::optional<Reading> index_reading(const Term& term, unsigned index) {
  const Reading& prefix = term.operands[0].readings[index];
  const std::span<const Term> indices = std::span(term.operands).subspan(1);
  if (!prefix.type) return std::nullopt;
  const Type* array = designated(prefix.type);
  if (!array->is_array() || array->dimensions() != indices.size()) return std::nullopt;
  if (indices.size() == 1 && is_range(indices[0])) return Reading{array, nullptr, index, prefix.cost};
  Reading reading{array->element, nullptr, index, prefix.cost};
  for (size_t i = 0; i < indices.size(); ++i) {
    const std::optional<unsigned> cost = fit(indices[i], index_type(array, i));
    if (!cost) return std::nullopt;
    reading.cost += *cost;
  }
  return reading;
}

Term apply_overloaded(Scope& scope, Term term) {
  Term& prefix = term.operands[0];
  add_call_readings(term, prefix.symbols);
  for (unsigned i = 0; i < prefix.readings.size() && all_positional(*term.node); ++i) {
    if (const std::optional<Reading> reading = index_reading(term, i)) term.readings.push_back(*reading);
  }
  if (!term.readings.empty()) return settle(scope, std::move(term));
  if (!prefix.symbols.empty()) {
    report_no_overload(scope, term, prefix.symbols, prefix.symbols[0]->name);
    return invalid_term(*term.node);
  }
  const Expr* value = resolve(scope, prefix, nullptr);
  return value_term(*term.node, is_invalid(value) ? value : build_suffix(scope, term, value));
}

const Expr* convert_value(Scope& scope, const Type* type, std::span<Term> operands, const Node& node) {
  if (operands.size() != 1 || !all_positional(node)) {
    return error(scope, node, {"a conversion to ", type, " takes exactly one operand, without a name"});
  }
  const Expr* operand = resolve(scope, operands[0], nullptr);
  if (is_invalid(operand)) return operand;
  if (!closely_related(scope, operand->type, type)) {
    return error(scope, node,
                 {"cannot convert ", operand->type, " to ", type, ": the types are not closely related"});
  }
  auto& conversion = make<Convert>(scope, start_of(node));
  conversion.type = type;
  conversion.operand = operand;
  return &conversion;
}

bool fits_signature(const Symbol& symbol, const std::vector<const Type*>& parameters, const Type* result) {
  if (symbol.kind == SymbolKind::GenericSubprogram) {
    // Formal types cannot be named outside it, so any type mark stands for one.
    const Symbol* pattern = symbol.generic->pattern;
    return pattern && pattern->parameters().size() == parameters.size() && !pattern->type == !result;
  }
  const auto formals = symbol.parameters();
  return (symbol.type && result ? same_base(symbol.type, result) : symbol.type == result) &&
         std::equal(formals.begin(), formals.end(), parameters.begin(), parameters.end(),
                    [](const Object* formal, const Type* type) { return same_base(formal->type, type); });
}

}  // namespace

Term probe_name(Scope& scope, const Node& node) {
  switch (node.kind()) {
    case Syntax::Identifier:
    case Syntax::Character:
    case Syntax::Operator:
      return probe_simple_name(scope, node);
    case Syntax::Selected:
      return select_suffix(scope, probe_name(scope, *node.child(0)), node);
    case Syntax::Attribute:
      return probe_attribute(scope, node, nullptr);
    case Syntax::External:
      return probe_external(scope, node);
    case Syntax::Apply:
      if (node.child(0)->is(Syntax::Attribute)) return probe_attribute(scope, *node.child(0), &node);
      return apply_suffix(scope, probe_name(scope, *node.child(0)), node);
    default:
      return value_term(node, error(scope, node, {"expected a name"}));
  }
}

Term select_suffix(Scope& scope, Term prefix, const Node& selected) {
  if (prefix.invalid()) return invalid_term(selected);
  if (!prefix.is(Form::Value) && selected.text() != "all") {
    for (const Symbol* symbol : prefix.symbols) {
      if (const Scope* region = scope.enclosing(*symbol))
        return select_from_region(scope, *region, *symbol, selected);
    }
  }
  if (prefix.is(Form::Value)) {
    if (is_protected(prefix.expr->type)) return select_method(scope, prefix.expr, selected);
    return value_term(selected, select_value(scope, prefix.expr, selected));
  }
  if (prefix.is(Form::Overloaded) && !prefix.readings.empty())
    return select_overloaded(scope, std::move(prefix), selected);
  const Symbol* symbol = prefix.symbols.empty() ? nullptr : prefix.symbols[0]->original;
  if (symbol && symbol->kind == SymbolKind::Library)
    return select_from_library(scope, *symbol->library, selected);
  if (symbol && symbol->kind == SymbolKind::Package)
    return select_from_region(scope, *symbol->region, *symbol, selected);
  if (symbol && symbol->kind != SymbolKind::GenericPackage && !prefix.is(Form::Type)) {
    error(scope, selected,
          {"cannot select from ", quote(symbol->name), ", ", describe(*symbol), ", outside of it"});
  } else {
    error(scope, selected, {"cannot select from ", describe(prefix)});
  }
  return invalid_term(selected);
}

Term apply_suffix(Scope& scope, Term prefix, const Node& apply) {
  std::vector<Term> operands;
  operands.reserve(apply.size());
  operands.push_back(std::move(prefix));
  for (const Node* argument : apply.arguments()) {
    operands.push_back(probe(scope, *argument->child(1)));
    if (argument->has(Flag::Inertial))
      error(scope, argument->loc(), {"only the actual of a port can be inertial"});
  }
  return apply_suffix(scope, std::move(operands), apply);
}

Term apply_suffix(Scope& scope, std::vector<Term> operands, const Node& apply) {
  if (std::any_of(operands.begin(), operands.end(), [](const Term& term) { return term.invalid(); })) {
    return invalid_term(apply);
  }
  const Term& prefix = operands[0];
  const std::span<Term> actuals = std::span(operands).subspan(1);
  switch (prefix.form) {
    case Form::Value:
      return value_term(apply, index_value(scope, prefix.expr, actuals, apply));
    case Form::Type:
      return value_term(apply, convert_value(scope, prefix.type, actuals, apply));
    case Form::Overloaded:
      return apply_overloaded(scope,
                              {.form = Form::Overloaded, .node = &apply, .operands = std::move(operands)});
    default:
      return value_term(apply, error(scope, apply, {"cannot call or index ", describe(prefix)}));
  }
}

const Expr* build_suffix(Scope& scope, Term& term, const Expr* prefix) {
  if (term.node->is(Syntax::Selected)) return select_value(scope, prefix, *term.node);
  return index_value(scope, prefix, std::span(term.operands).subspan(1), *term.node);
}

const Expr* implicit_dereference(Scope& scope, const Expr* value) {
  return is_access(value->type) ? dereference(scope, value, value->loc) : value;
}

Symbol* analyse_named(Scope& scope, const Node& name, SymbolKind kind, std::string_view what) {
  const Term term = probe_name(scope, name);
  if (term.invalid()) return nullptr;
  if (term.symbol() && term.symbol()->kind == kind) return term.symbol()->original;
  if (term.symbols.empty()) {
    error(scope, name, {"expected the name of ", what});
  } else {
    error(scope, name, {quote(term.symbols[0]->name), " is ", describe(*term.symbols[0]), ", not ", what});
  }
  return nullptr;
}

Symbol* match_signature(Scope& scope, Symbols symbols, const Node& signature, const Node& name) {
  std::vector<const Type*> parameters;
  for (const Node* mark : signature.list(0)) parameters.push_back(analyse_type_mark(scope, *mark));
  const Type* result = signature.child(1) ? analyse_type_mark(scope, *signature.child(1)) : nullptr;
  const auto failed = [](const Type* type) { return type && is_invalid(type); };
  if (failed(result) || std::any_of(parameters.begin(), parameters.end(), failed)) return nullptr;
  if (symbols.empty() || !symbols[0]->overloadable()) {
    error(scope, signature.loc(), {"only a subprogram or an enumeration literal takes a signature"});
    return nullptr;
  }
  Symbol* match = nullptr;
  for (Symbol* symbol : symbols) {
    if (!fits_signature(*symbol, parameters, result)) continue;
    if (!match) {
      match = symbol;
    } else if (!scope.in_instance && symbol->kind != SymbolKind::GenericSubprogram) {
      error(scope, name, {"several declarations of ", quote(symbol->name), " have this signature"});
      return nullptr;
    }
  }
  if (!match) error(scope, signature.loc(), {"no ", quote(symbols[0]->name), " has this signature"});
  return match;
}

}  // namespace vcomp::sem
