// Subprogram declarations, bodies and instances (LRM 4.2 to 4.5).
#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

bool is_method_region(const Scope& scope) {
  return scope.region == Region::Protected || scope.region == Region::ProtectedBody;
}

void check_method_profile(const Scope& scope, const Subprogram& method) {
  if (scope.in_instance) return;
  for (const Object* parameter : method.parameters) {
    if (!parameter->type->base->holds_access && !is_file(parameter->type)) continue;
    relaxable_error(scope, "method", parameter->loc,
                    {"a parameter of a method cannot be of a file or access type, nor hold one"});
  }
  if (method.result && method.result->base->holds_access) {
    relaxable_error(scope, "method", method.loc, {"a method cannot return an access value"});
  }
}

/// `written` is the analysis of the body's own specification, whose parameters its names refer to.
void analyse_body(Scope& scope, Subprogram& subprogram, const Symbol& written, const Node& node) {
  auto& body = make<SubprogramBody>(scope, node.loc());
  subprogram.source->body = &body;
  body.parameters = written.subprogram().parameters;
  Scope& region = scope.nest(Region::Subprogram, subprogram.source->symbol);
  region.subprogram = &subprogram;
  if (subprogram.result && subprogram.pure) region.pure_function = &region;
  region.declarations = &body.declarations;
  for (const Symbol* parameter : written.region->symbols) {
    parameter->object().home = &region;
    declare_object(region, parameter->object()).syntax = parameter->syntax;
  }
  declare_sequential_labels(region, node.list(2));
  analyse_declarations(region, node.list(1));
  check_completed(region);
  body.statements = analyse_sequential(region, node.list(2));
}

/// The earlier declaration that a body belongs to, preferring one that conforms.
template <class Filter>
Symbol* find_declaration(const Scope& scope, const Node& spec, Filter fits) {
  Symbol* found = nullptr;
  const bool is_body = scope.region == Region::PackageBody || scope.region == Region::ProtectedBody;
  for (const Scope* part : {&scope, is_body ? static_cast<const Scope*>(scope.extends) : nullptr}) {
    for (Symbol* symbol = part ? part->find(spec.text()) : nullptr; symbol; symbol = symbol->next) {
      if (symbol->is_alias() || !fits(*symbol)) continue;
      if (!scope.in_instance || conforms(symbol->syntax, &spec)) return symbol;
      found = symbol;
    }
  }
  return found;
}

void analyse_ordinary_body(Scope& scope, const Node& node, Symbol& written) {
  const Node& spec = *node.child(0);
  Symbol* declared = find_declaration(scope, spec, [&](const Symbol& symbol) {
    if (symbol.kind != SymbolKind::Subprogram || !symbol.subprogram().source) return false;
    const SubprogramSource& source = *symbol.subprogram().source;
    return !source.body_syntax && !source.generic &&
           (same_profile(symbol, written) || conforms(symbol.syntax, &spec));
  });
  if (!declared) {
    scope.declare(written);
  } else if (!scope.trusted && !scope.in_instance && !conforms(declared->syntax, &spec) &&
             relaxable_error(scope, "conformance", node.loc(),
                             {"the body of ", quote(node.text()), " does not conform to its declaration"})) {
    note_declared(scope, declared->name, declared->loc);
  }
  Subprogram& subprogram = (declared ? *declared : written).subprogram();
  if (!declared || declared->home->region == Region::Protected) list_declaration(scope, subprogram);
  SubprogramSource& source = *subprogram.source;
  source.body_syntax = &node;
  if (scope.trusted || scope.in_instance) {
    source.body_scope = &scope.snapshot();
    source.body_symbol = &written;
  } else {
    analyse_body(scope, subprogram, written, node);
  }
}

/// Analyses the text of `spec` afresh in `generics`, where its name then denotes the result.
Symbol& analyse_generic_spec(Scope& generics, const Node& spec, GenericActuals* actuals) {
  analyse_generics(generics, spec.list(0), actuals);
  Symbol& symbol = analyse_subprogram_spec(generics, spec);
  generics.declare(symbol);
  return symbol;
}

Symbol& analyse_pattern(Scope& scope, const Node& spec) {
  Scope& generics = scope.nest(Region::Other);
  generics.in_template = true;
  return analyse_generic_spec(generics, spec, nullptr);
}

void analyse_generic_subprogram(Scope& scope, const Node& node) {
  const Node& spec = *node.child(0);
  const bool is_body = node.is(Syntax::SubprogramBody);
  Symbol* symbol = nullptr;
  if (is_body) {
    symbol = find_declaration(scope, spec, [&](const Symbol& other) {
      return other.kind == SymbolKind::GenericSubprogram && !other.generic->body &&
             conforms(other.syntax, &spec);
    });
  }
  if (!symbol) {
    symbol = &scope.declare(SymbolKind::GenericSubprogram, spec);
    symbol->generic = &scope.session.arena.make<Generic>();
    symbol->generic->syntax = &spec;
    symbol->generic->scope = &scope.snapshot();
  }
  Generic& generic = *symbol->generic;
  Symbol& pattern = analyse_pattern(scope, spec);
  generic.pattern = &pattern;
  if (!is_body) return;
  generic.body = &node;
  generic.body_scope = &scope.snapshot();
  if (!scope.trusted && !scope.in_instance) analyse_body(*pattern.home, pattern.subprogram(), pattern, node);
}

/// Declares in `scope` the instance of `generic` that `name` and the map in `actuals` describe.
void declare_instance(Scope& scope, Generic& generic, const Node& name, GenericActuals actuals) {
  Scope& generics = open_instance(*generic.scope, scope);
  generics.declarations = scope.declarations;
  actuals.bind_constants = true;
  Symbol& inner = analyse_generic_spec(generics, *generic.syntax, &actuals);
  generics.declarations = nullptr;
  Subprogram& subprogram = inner.subprogram();
  subprogram.name = name.text();
  subprogram.loc = name.loc();
  subprogram.method_of = is_method_region(scope) ? scope.owner->type : nullptr;
  subprogram.source->generic = &generic;
  subprogram.source->generics = &generics;
  if (name.text()[0] == '"')
    check_operator_arity(scope, name.text(), subprogram.parameters.size(), name.loc());
  scope.declare(scope.new_alias(inner, name.text(), name.loc()));
  list_declaration(scope, subprogram);
}

/// A subprogram with both generics and a generic map is its own only instance.
void analyse_mapped_subprogram(Scope& scope, const Node& node) {
  const Node& spec = *node.child(0);
  Generic* generic = nullptr;
  for (const Scope* part : {&scope, scope.extends}) {
    for (Symbol* symbol = part ? part->find(spec.text()) : nullptr; symbol; symbol = symbol->next) {
      const SubprogramSource* source =
          symbol->kind == SymbolKind::Subprogram ? symbol->subprogram().source : nullptr;
      if (source && source->generic && !source->generic->body && conforms(source->spec, &spec))
        generic = source->generic;
    }
  }
  if (!generic || !node.is(Syntax::SubprogramBody)) {
    generic = &scope.session.arena.make<Generic>();
    generic->syntax = &spec;
    generic->scope = &scope.snapshot();
    declare_instance(
        scope, *generic, spec,
        {.scope = &scope, .associations = spec.list(1), .loc = spec.loc(), .owner = spec.text()});
  }
  if (!node.is(Syntax::SubprogramBody)) return;
  generic->body = &node;
  generic->body_scope = &scope.snapshot();
  Symbol& pattern = analyse_pattern(scope, spec);
  analyse_body(*pattern.home, pattern.subprogram(), pattern, node);
}

/// Null after an error.
Symbol* uninstantiated_subprogram(Scope& scope, const Node& node) {
  const Node& name = *node.child(0);
  const Term term = probe_name(scope, name);
  if (term.invalid()) return nullptr;
  std::vector<Symbol*> candidates;
  std::copy_if(term.symbols.begin(), term.symbols.end(), std::back_inserter(candidates),
               [&](const Symbol* symbol) {
                 return symbol->kind == SymbolKind::GenericSubprogram &&
                        symbol->generic->syntax->has(Flag::Function) == node.has(Flag::Function);
               });
  if (candidates.empty()) {
    error(scope, name,
          {"expected the name of an uninstantiated ", node.has(Flag::Function) ? "function" : "procedure"});
    return nullptr;
  }
  if (node.child(1)) return match_signature(scope, candidates, *node.child(1), name);
  if (candidates.size() == 1) return candidates[0];
  error(scope, name, {quote(candidates[0]->name), " is overloaded, so it needs a signature here"});
  return nullptr;
}

void analyse_instance_body(Session& session, Subprogram& subprogram) {
  SubprogramSource& source = *subprogram.source;
  const Generic& generic = *source.generic;
  if (!generic.body && generic.scope->package) library_package_body(session, *generic.scope->package);
  if (!generic.body) return;
  Scope& scope = open_instance(*generic.body_scope, *source.generics);
  scope.opened = {source.generics};
  scope.instance_depth = source.generics->instance_depth;
  analyse_body(scope, subprogram, *source.symbol, *generic.body);
}

}  // namespace

void check_operator_arity(const Scope& scope, std::string_view symbol, size_t parameters, Loc loc) {
  const std::string_view name = symbol.substr(1, symbol.size() - 2);
  const bool logical =
      name == "and" || name == "or" || name == "nand" || name == "nor" || name == "xor" || name == "xnor";
  const bool only_unary = name == "abs" || name == "not" || name == "??";
  const bool unary = only_unary || name == "+" || name == "-" || (logical && scope.is_2008());
  if ((parameters == 1 && unary) || (parameters == 2 && !only_unary)) return;
  error(scope, loc,
        {"operator ", symbol, " takes ",
         only_unary ? "one operand"
         : unary    ? "one or two operands"
                    : "two operands"});
}

Symbol& analyse_subprogram_spec(Scope& scope, const Node& spec) {
  auto& subprogram = make<Subprogram>(scope, spec.loc());
  Symbol& symbol = scope.new_symbol(SymbolKind::Subprogram, spec.text(), spec.loc());
  symbol.syntax = &spec;
  symbol.decl = &subprogram;
  symbol.region = &scope.nest(Region::Subprogram);
  subprogram.name = spec.text();
  subprogram.pure = !spec.has(Flag::Impure);
  subprogram.package = scope.package;
  subprogram.source = &scope.session.arena.make<SubprogramSource>();
  subprogram.source->spec = &spec;
  subprogram.source->symbol = &symbol;
  if (is_method_region(scope)) subprogram.method_of = scope.owner->type;
  subprogram.parameters = analyse_parameters(*symbol.region, spec.list(2), spec.has(Flag::Function));
  if (const Node* mark = spec.child(3)) {
    symbol.type = subprogram.result = analyse_type_mark(scope, *mark);
    if (is_file(symbol.type) || is_protected(symbol.type))
      error(scope, *mark, {"a function cannot return a file or a protected object"});
  }
  if (spec.text()[0] == '"')
    check_operator_arity(scope, spec.text(), subprogram.parameters.size(), spec.loc());
  if (scope.region == Region::Protected) check_method_profile(scope, subprogram);
  return symbol;
}

void analyse_subprogram(Scope& scope, const Node& node) {
  const Node& spec = *node.child(0);
  if (spec.child(1)) return analyse_mapped_subprogram(scope, node);
  if (spec.child(0)) return analyse_generic_subprogram(scope, node);
  Symbol& symbol = analyse_subprogram_spec(scope, spec);
  if (node.is(Syntax::SubprogramBody)) return analyse_ordinary_body(scope, node, symbol);
  scope.declare(symbol);
  if (scope.region != Region::Protected) list_declaration(scope, symbol.subprogram());
}

void analyse_subprogram_instance(Scope& scope, const Node& node) {
  const Symbol* symbol = uninstantiated_subprogram(scope, node);
  if (!symbol || !may_instantiate(scope, node.loc())) {
    if (!scope.find(node.text())) scope.declare(SymbolKind::Invalid, node);
    return;
  }
  declare_instance(scope, *symbol->generic, node,
                   {.scope = &scope, .associations = node.list(2), .loc = node.loc(), .owner = symbol->name});
}

const SubprogramBody* subprogram_body(Session& session, const Subprogram& subprogram) {
  SubprogramSource* source = subprogram.source;
  if (!source || source->body) return source ? source->body : nullptr;
  Subprogram& target = source->symbol->subprogram();
  if (source->generic) {
    analyse_instance_body(session, target);
    return source->body;
  }
  if (!source->body_syntax && subprogram.package) library_package_body(session, *subprogram.package);
  if (source->body_scope && !source->body)
    analyse_body(*source->body_scope, target, *source->body_symbol, *source->body_syntax);
  return source->body;
}

bool needs_body(const Symbol& symbol) {
  if (symbol.is_alias()) return false;
  switch (symbol.kind) {
    case SymbolKind::Object: {
      const Object& object = symbol.object();
      return object.object_class == ObjectClass::Constant && object.role == Role::Declared &&
             !object.initial && !object.aliased && !symbol.completed &&
             symbol.home->region == Region::Package;
    }
    case SymbolKind::Subprogram: {
      const Subprogram& subprogram = symbol.subprogram();
      return subprogram.source && !subprogram.source->body_syntax && subprogram.foreign.empty();
    }
    case SymbolKind::GenericSubprogram:
      return !symbol.generic->body;
    case SymbolKind::Type:
      return symbol.region && !symbol.region->has_body;
    case SymbolKind::Package:
    case SymbolKind::GenericPackage:
      return !symbol.region->instance_of && !symbol.region->has_body && first_needing_body(*symbol.region);
    default:
      return false;
  }
}

}  // namespace vcomp::sem
