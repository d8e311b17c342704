// Entities and architectures, and the choice of analysis for each kind of design unit (LRM 3).
#include "frontend/sem/units.h"

#include "frontend/sem/bindings.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/term.h"

namespace vcomp::sem {
namespace {

template <class T>
T& new_unit(Session& session, const LibraryUnit& unit) {
  T& design = session.make<T>(unit.syntax->loc());
  design.name = unit.name();
  design.library = unit.library->name;
  return design;
}

void analyse_entity_region(Scope& scope, Entity& entity, GenericActuals* actuals) {
  const Node& node = scope.unit->node();
  entity.region = &scope;
  scope.design = &entity;
  analyse_interface(scope, entity.interface, node.list(0), node.list(1), actuals);
  scope.declarations = &entity.declarations;
  entity.statements = analyse_block_body(scope, node.list(2), node.list(3));
}

void analyse_entity(Session& session, LibraryUnit& unit) {
  auto& entity = new_unit<Entity>(session, unit);
  unit.symbol->decl = unit.decl = &entity;
  Scope& scope = open_unit_region(open_context(session, unit, nullptr, &entity), unit, Region::Entity);
  unit.symbol->region = &scope;
  scope.in_template = needs_instantiation(unit.node().list(0));
  analyse_entity_region(scope, entity, nullptr);
}

Architecture& analyse_architecture_of(Session& session, LibraryUnit& unit, const Entity& entity) {
  auto& architecture = new_unit<Architecture>(session, unit);
  architecture.entity = &entity;
  Scope& scope =
      open_unit_region(open_context(session, unit, entity.region, &architecture), unit, Region::Architecture);
  architecture.region = &scope;
  scope.extends = entity.region;
  scope.declarations = &architecture.declarations;
  architecture.statements = analyse_block_body(scope, unit.node().list(1), unit.node().list(2));
  return architecture;
}

void analyse_architecture(Session& session, LibraryUnit& unit) {
  const Node& name = *unit.node().child(0);
  Scope* context = nullptr;
  if (name.is(Syntax::Identifier)) {
    context = &session.arena.make<Scope>(session, nullptr, Region::Other);
    context->unit = &unit;
  } else {
    context = &open_context(session, unit, nullptr, nullptr);
  }
  if (const Entity* entity = entity_of_unit(*context, name)) {
    unit.symbol->decl = unit.decl = &analyse_architecture_of(session, unit, *entity);
    unit.symbol->region = unit.decl->region;
  }
}

}  // namespace

Scope& open_unit_region(Scope& context, LibraryUnit& unit, Region region) {
  Scope& named = context.nest(Region::Other);
  // An architecture's name must not hide a declaration of its entity.
  if (!context.parent->find(unit.name()) || region != Region::Architecture) named.declare(*unit.symbol);
  return named.nest(region, unit.symbol);
}

void analyse_unit(Session& session, LibraryUnit& unit) {
  const Node& node = unit.node();
  switch (node.kind()) {
    case Syntax::Entity:
      return analyse_entity(session, unit);
    case Syntax::Architecture:
      return analyse_architecture(session, unit);
    case Syntax::Context:
      return analyse_context_declaration(session, unit);
    case Syntax::PackageBody:
      return analyse_library_package_body(session, unit);
    case Syntax::Configuration:
      unit.symbol->decl = unit.decl = &new_unit<Configuration>(session, unit);
      return analyse_configuration(open_context(session, unit, nullptr, unit.decl), unit);
    default:
      break;
  }
  unit.decl = &new_unit<Package>(session, unit);
  Scope& context = open_context(session, unit, nullptr, unit.decl);
  (node.is(Syntax::Package) ? analyse_package : analyse_package_instance)(context, node, &unit);
}

const Entity* entity_of_unit(Scope& scope, const Node& name) {
  Library& library = *scope.unit->library;
  if (!name.is(Syntax::Identifier)) {
    const Symbol* symbol = analyse_named(scope, name, SymbolKind::Entity, "an entity");
    if (!symbol) return nullptr;
    if (symbol->unit->library == &library || scope.relaxed()) return &symbol->decl->as<Entity>();
    error(scope, name,
          {"entity ", quote(symbol->name), " must be in the same library as this unit, ", library.name});
    return nullptr;
  }
  LibraryUnit* unit = find_primary(scope.session, library, name.text(), scope.unit);
  if (unit && unit->node().is(Syntax::Entity)) {
    check_order(scope, *unit, name.loc());
    return require_unit(scope.session, *unit, name.loc()) ? &unit->decl->as<Entity>() : nullptr;
  }
  Speller speller(name.text());
  for (const auto& [other, units] : library.primaries) speller.consider(other);
  error(scope, name, {"library ", library.name, " has no entity ", quote(name.text()), speller.suggestion()});
  return nullptr;
}

Nodes generics_of(const Entity& entity) { return entity.region->unit->node().list(0); }

const Entity* instantiate_entity(const Entity& entity, GenericActuals& actuals) {
  Session& session = entity.region->session;
  if (!may_instantiate(*actuals.scope, actuals.loc)) return &entity;
  auto& instance = new_unit<Entity>(session, *entity.region->unit);
  instance.is_instance = true;
  instance.dependencies = entity.dependencies;
  Scope& scope = entity.region->parent->nest(Region::Entity, entity.region->owner);
  scope.in_instance = true;
  scope.in_template = actuals.scope->in_template;
  scope.instance_depth = actuals.scope->instance_depth + 1;
  analyse_entity_region(scope, instance, &actuals);

  return &instance;
}

const Architecture* find_architecture(const Entity& entity, std::string_view name, Loc where,
                                      const LibraryUnit* user) {
  const Scope& scope = *entity.region;
  Session& session = scope.session;
  LibraryUnit* unit = find_secondary(session, *scope.unit, name, user);
  if (!unit) {
    error(scope, where,
          {"entity ", quote(entity.name), " has no architecture", name.empty() ? "" : " " + quote(name)});
    return nullptr;
  }
  if (!require_unit(session, *unit, where) || !unit->decl) return nullptr;
  if (user && user->node().is(Syntax::Configuration) && user->node().child(0)->text() == entity.name)
    check_order(scope, *unit, where);
  if (!entity.is_instance) return &unit->decl->as<Architecture>();
  const Architecture*& known = session.instance_architectures[{&entity, unit}];
  if (!known) known = &analyse_architecture_of(session, *unit, entity);
  return known;
}

}  // namespace vcomp::sem
