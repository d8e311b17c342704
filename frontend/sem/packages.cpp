// Package declarations, bodies and instances (LRM 4.7 to 4.9).
#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/term.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

/// Gives `symbol` its package. A library unit's takes over what its context clause depends on.
Package& new_package(Scope& scope, Symbol& symbol, LibraryUnit* unit) {
  auto& package = unit && unit->decl ? static_cast<Package&>(*unit->decl) : make<Package>(scope, symbol.loc);
  package.name = symbol.name;
  package.library = scope.unit->library->name;
  package.built_in = syntax::BuiltinLibraries::is_builtin(symbol.loc);
  symbol.decl = &package;
  if (!unit) return package;
  if (scope.design && scope.design != &package) package.dependencies = scope.design->dependencies;
  scope.design = unit->decl = &package;
  scope.package = &package;
  return package;
}

/// Opens the region of a package, inside which `name` denotes it.
Scope& open_package(Scope& outer, Symbol& symbol, std::string_view name) {
  auto& package = static_cast<Package&>(*symbol.decl);
  Scope& named = outer.nest(Region::Other);
  Scope& region = named.nest(Region::Package, &symbol);
  region.declarations = &package.declarations;
  symbol.region = package.region = &region;
  named.declare(named.new_alias(symbol, name, symbol.loc));
  return region;
}

void analyse_body_part(Scope& outer, Scope& package, const Node& node, PackageBody& body) {
  package.has_body = true;
  body.name = node.text();
  body.library = outer.unit->library->name;
  Scope& region = outer.nest(Region::PackageBody, package.owner);
  body.region = &region;
  region.extends = &package;
  region.in_template = package.in_template;
  if (!outer.is_within(package)) region.opened = {&package};
  region.declarations = &body.declarations;
  analyse_declarations(region, node.list(0));
  check_completed(region);
}

void forget_body(Symbol& symbol) {
  if (symbol.is_alias()) return;
  symbol.completed = false;
  if (symbol.kind == SymbolKind::GenericSubprogram) symbol.generic->body = nullptr;
  if (symbol.kind == SymbolKind::Subprogram) {
    if (SubprogramSource* source = symbol.subprogram().source)
      *source = {.spec = source->spec, .symbol = source->symbol};
  } else if (symbol.region && symbol.region->has_body && !symbol.region->instance_of) {
    symbol.region->has_body = false;
    for (Symbol* inner : symbol.region->symbols) forget_body(*inner);
  }
}

void report_missing_body(const Scope& region, std::string_view name, Loc loc) {
  const Symbol* needy = region.trusted ? nullptr : first_needing_body(region);
  if (!needy) return;
  error(region, loc, {"package ", quote(name), " has no body"});
  note(region, needy->loc, {quote(needy->name), " needs one"});
}

/// Analyses the body of the generic package afresh for an instance. Null if there is none, or none yet.
const PackageBody* instantiate_body(Package& instance) {
  Scope& region = *instance.region;
  Session& session = region.session;
  const Generic& generic = *region.instance_of;
  auto& body = make<PackageBody>(region, instance.loc);
  if (LibraryUnit* primary = generic.pattern->unit) {
    LibraryUnit* unit = find_secondary(session, *primary, "");
    if (!unit) report_missing_body(region, primary->name(), instance.loc);
    const size_t errors = session.diagnostics.error_count();
    if (!unit || (!unit->trusted && !require_unit(session, *unit, instance.loc))) return nullptr;
    if (session.diagnostics.error_count() != errors) return nullptr;
    Scope& context = open_context(session, *unit, &region,
                                  region.package == &instance ? static_cast<DesignUnit*>(&body) : &instance);
    analyse_body_part(context, region, unit->node(), body);
    return &body;
  }
  if (!generic.body) return nullptr;
  Scope& outer = open_instance(*generic.body_scope, region);
  outer.opened = {region.parent};
  analyse_body_part(outer, region, *generic.body, body);
  return &body;
}

/// Makes sure that the body of a generic package in another unit has been seen.
void seek_generic_body(const Scope& site, const Generic& generic) {
  const Package* holder = generic.scope->package;
  if (!generic.pattern->unit && !generic.body && holder && holder != site.package)
    library_package_body(site.session, *holder);
}

/// Null after an error.
Generic* uninstantiated_package(Scope& scope, const Node& name) {
  const Term term = probe_name(scope, name);
  if (term.invalid()) return nullptr;
  const Symbol* symbol = term.symbol() ? term.symbol()->original : nullptr;
  if (!symbol || symbol->kind != SymbolKind::GenericPackage) {
    error(scope, name, {"expected the name of an uninstantiated package, found ", describe(term)});
  } else if (!symbol->generic->pattern || scope.enclosing(*symbol)) {
    error(scope, name, {"package ", quote(symbol->name), " cannot be instantiated within itself"});
  } else if (may_instantiate(scope, name.loc())) {
    return symbol->generic;
  }
  return nullptr;
}

Package& instantiate(Scope& scope, Generic& generic, Symbol& symbol, GenericActuals actuals) {
  Package& package = new_package(scope, symbol, symbol.unit);
  Scope& outer = open_instance(*generic.scope, scope);
  outer.design = &package;
  outer.in_template |= actuals.use_defaults;
  for (const Package* dependency : generic.pattern->decl->as<Package>().dependencies)
    add_dependency(outer, dependency);
  if (!generic.pattern->unit && generic.scope->package && generic.scope->package != scope.package)
    add_dependency(outer, generic.scope->package);
  Scope& region = open_package(outer, symbol, generic.pattern->name);
  region.instance_of = &generic;
  actuals.scope = &scope;
  actuals.loc = symbol.loc;
  actuals.owner = generic.pattern->name;
  actuals.bind_constants = true;
  analyse_generics(region, generic.syntax->list(0), &actuals);
  // Outside, the generics must not hide what other use clauses make visible.
  for (Symbol* formal : region.symbols) formal->weak = true;
  analyse_declarations(region, generic.syntax->list(2));
  return package;
}

}  // namespace

void analyse_package(Scope& scope, const Node& node, LibraryUnit* unit) {
  const bool uninstantiated = node.child(0) && !node.child(1);
  Symbol& symbol = unit ? *unit->symbol
                        : scope.new_symbol(uninstantiated ? SymbolKind::GenericPackage : SymbolKind::Package,
                                           node.text(), node.loc());
  symbol.syntax = &node;
  Package& package = new_package(scope, symbol, unit);
  if (uninstantiated) {
    symbol.generic = &scope.session.arena.make<Generic>();
    symbol.generic->syntax = &node;
    symbol.generic->scope = &scope.snapshot();
  }
  Scope& region = open_package(scope, symbol, node.text());
  region.in_template |= uninstantiated;
  GenericActuals actuals{.scope = &scope,
                         .associations = node.list(1),
                         .loc = node.loc(),
                         .owner = node.text(),
                         .bind_constants = true};
  analyse_generics(region, node.list(0), uninstantiated ? nullptr : &actuals);
  if (!scope.session.standard && package.built_in) declare_universal_operations(region);
  analyse_declarations(region, node.list(2));
  if (uninstantiated) symbol.generic->pattern = &symbol;
  if (unit) return;
  scope.declare(symbol);
  if (!uninstantiated) list_declaration(scope, package);
}

void analyse_nested_package_body(Scope& scope, const Node& node) {
  Symbol* symbol = scope.find(node.text());
  if (!symbol && scope.extends) symbol = scope.extends->find(node.text());
  if (!symbol || symbol->is_alias() || !symbol->syntax || !symbol->syntax->is(Syntax::Package)) {
    error(scope, node.loc(), {"this region declares no package ", quote(node.text())});
    return;
  }
  if (symbol->region->has_body) {
    error(scope, node.loc(), {"package ", quote(node.text()), " already has a body"});
    return;
  }
  auto& body = make<PackageBody>(scope, node.loc());
  const size_t errors = scope.session.diagnostics.error_count();
  analyse_body_part(scope, *symbol->region, node, body);
  if (symbol->kind == SymbolKind::Package) return list_declaration(scope, body);
  if (scope.session.diagnostics.error_count() != errors) return;
  Generic& generic = *symbol->generic;
  generic.body = &node;
  generic.body_scope = &scope.snapshot();
  for (Package* instance : std::exchange(generic.waiting, {})) {
    const PackageBody* instance_body = instantiate_body(*instance);
    const Scope* home = instance->region->owner->home;
    if (home == &scope || home == scope.extends) {
      list_declaration(scope, *instance_body);
    } else {
      instance->declarations.push_back(instance_body);
    }
  }
}

void analyse_library_package_body(Session& session, LibraryUnit& unit) {
  const Loc loc = unit.syntax->loc();
  LibraryUnit* primary = find_primary(session, *unit.library, unit.name(), &unit);
  if (!primary || !primary->node().is(Syntax::Package)) {
    session.diagnostics.error(
        loc, join({"library ", unit.library->name, " has no package declaration ", quote(unit.name())}));
    return;
  }
  if (!require_unit(session, *primary, loc) || !primary->decl) return;
  auto& body = session.make<PackageBody>(loc);
  unit.decl = &body;
  Scope& package = *primary->decl->region;
  check_order(package, *primary, loc);
  if (package.has_body) {
    // A later body replaces an earlier one.
    for (Symbol* symbol : package.symbols) forget_body(*symbol);
  }
  analyse_body_part(open_context(session, unit, &package, &body), package, unit.node(), body);
}

void analyse_package_instance(Scope& scope, const Node& node, LibraryUnit* unit) {
  Symbol& symbol = unit ? *unit->symbol : scope.new_symbol(SymbolKind::Package, node.text(), node.loc());
  symbol.syntax = &node;
  Session& session = scope.session;
  const size_t errors = session.diagnostics.error_count();
  Generic* generic = uninstantiated_package(scope, *node.child(0));
  Package* package =
      generic ? &instantiate(scope, *generic, symbol, {.associations = node.list(1)}) : nullptr;
  if (!package) symbol.kind = SymbolKind::Invalid;
  if (unit) return;
  if (package && !scope.in_template && session.diagnostics.error_count() == errors) {
    seek_generic_body(scope, *generic);
    if (const PackageBody* body = instantiate_body(*package)) {
      package->declarations.push_back(body);
    } else {
      generic->waiting.push_back(package);
    }
    list_declaration(scope, *package);
  }
  scope.declare(symbol);
}

Symbol* instantiate_formal_package(Scope& scope, const Node& node) {
  Generic* generic = uninstantiated_package(scope, *node.child(0));
  if (!generic) return nullptr;
  Symbol& symbol = scope.new_symbol(SymbolKind::Package, node.text(), node.loc());
  symbol.syntax = &node;
  instantiate(scope, *generic, symbol, {.associations = node.list(1), .use_defaults = true});
  return &symbol;
}

const PackageBody* library_package_body(Session& session, const Package& package) {
  Scope& region = *package.region;
  LibraryUnit* primary = region.owner->unit;
  if (!primary || primary->state != LibraryUnit::State::Done) return nullptr;
  const auto [entry, is_new] = session.package_bodies.emplace(&package, nullptr);
  const PackageBody*& body = entry->second;
  if (!is_new) return body;
  if (region.instance_of) {
    seek_generic_body(region, *region.instance_of);
    return body = instantiate_body(static_cast<Package&>(*primary->decl));
  }
  LibraryUnit* unit = find_secondary(session, *primary, "");
  if (!unit) {
    report_missing_body(region, package.name, package.loc);
    return nullptr;
  }
  if (unit->state == LibraryUnit::State::Waiting) require_unit(session, *unit, package.loc);
  return body = unit->decl ? &unit->decl->as<PackageBody>() : nullptr;
}

const Symbol* first_needing_body(const Scope& region) {
  const auto found = std::find_if(region.symbols.begin(), region.symbols.end(),
                                  [](const Symbol* symbol) { return needs_body(*symbol); });
  return found == region.symbols.end() ? nullptr : *found;
}

}  // namespace vcomp::sem
