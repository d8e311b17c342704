// What a component is bound to when the design does not say (LRM 7.3.3).
#include <algorithm>

#include "frontend/sem/bindings.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

LibraryUnit* entity_in(Scope& scope, Library& library, std::string_view name) {
  // The latest is meant, wherever it stands: binding happens after all analysis.
  LibraryUnit* unit = find_primary(scope.session, library, name, nullptr);
  return unit && unit->node().is(Syntax::Entity) ? unit : nullptr;
}

LibraryUnit* used_entity(Scope& scope, std::string_view name) {
  for (const Scope* outer = &scope; outer; outer = outer->parent) {
    for (const Use& use : outer->uses) {
      if (use.symbol && use.symbol->name == name && use.symbol->kind == SymbolKind::Entity)
        return use.symbol->unit;
      if (use.symbol || use.region) continue;
      if (LibraryUnit* unit = entity_in(scope, *use.library, name)) return unit;
    }
  }
  return nullptr;
}

LibraryUnit* default_unit(Scope& scope, const Component& component) {
  if (LibraryUnit* unit = used_entity(scope, component.name)) return unit;
  if (LibraryUnit* unit = entity_in(scope, *component.region->unit->library, component.name)) return unit;
  if (LibraryUnit* unit = entity_in(scope, *scope.unit->library, component.name)) return unit;
  if (!scope.relaxed()) return nullptr;
  // Synthesis tools search every library.
  for (auto& [name, library] : scope.session.libraries) {
    if (!library.primaries.contains(component.name)) continue;
    if (LibraryUnit* unit = entity_in(scope, library, component.name)) return unit;
  }
  return nullptr;
}

bool check_local(const Scope& scope, const AssociationList& list, const Object& local, const Object& formal) {
  const std::string_view kind = list.role == Role::Port ? "port " : "generic ";
  if (is_invalid(local.type) || is_invalid(formal.type)) return false;
  if (!same_base(local.type, formal.type)) {
    error(scope, list.loc,
          {kind, quote(local.name), " has type ", local.type, " in the component, but ", formal.type,
           " in entity ", quote(list.owner)});
  } else if (list.role == Role::Port && !port_modes_fit(scope, formal.mode, local.mode)) {
    error(scope, list.loc,
          {kind, quote(local.name), " has mode ", spelling(local.mode), " in the component, but ",
           spelling(formal.mode), " in entity ", quote(list.owner)});
  } else {
    return true;
  }
  note(scope, local.loc, {"the component declares it here"});
  note(scope, formal.loc, {"and the entity here"});
  return false;
}

}  // namespace

const Entity* default_entity(Scope& scope, const Component& component, Loc loc) {
  LibraryUnit* unit = default_unit(scope, component);
  return unit && require_unit(scope.session, *unit, loc) && unit->decl ? &unit->decl->as<Entity>() : nullptr;
}

std::vector<Association> default_map(Scope& scope, const AssociationList& list, Formals locals) {
  std::unordered_map<std::string_view, const Object*> unmatched;
  for (const Object* local : locals) unmatched.emplace(local->name, local);
  std::vector<Association> map;
  for (unsigned i = 0; i < list.formals.size(); ++i) {
    const Object& formal = *list.formals[i];
    const auto local = unmatched.extract(formal.name);
    if (!local) {
      check_unassociated(scope, list, formal);
    } else if (check_local(scope, list, *local.mapped(), formal)) {
      map.push_back(
          {.loc = list.loc, .formal = i, .actual = make_reference(scope, list.loc, *local.mapped())});
    }
  }
  for (const Object* local : locals) {
    if (!unmatched.contains(local->name)) continue;
    relaxable_error(scope, "binding", list.loc,
                    {"entity ", quote(list.owner), " has no ", list.role == Role::Port ? "port " : "generic ",
                     quote(local->name), ", which the component has"});
    note_declared(scope, local->name, local->loc);
  }
  return map;
}

const Binding* find_default_binding(Scope& scope, const Component& component, Loc loc) {
  const auto [entry, added] = scope.session.default_bindings.try_emplace({&component, &scope});
  const Entity* entity = added ? default_entity(scope, component, loc) : nullptr;
  if (!entity) return entry->second;
  if (needs_instantiation(generics_of(*entity))) {
    GenericActuals actuals{.scope = &scope, .loc = loc, .owner = entity->name, .by_name = component.region};
    entity = instantiate_entity(*entity, actuals);
  }
  auto& binding = make<Binding>(scope, loc);
  binding.entity = entity;
  binding.maps.generics = default_map(scope, {entity->interface.generics, Role::Generic, entity->name, loc},
                                      component.interface.generics);
  binding.maps.ports =
      default_map(scope, {entity->interface.ports, Role::Port, entity->name, loc}, component.interface.ports);
  return entry->second = &binding;
}

}  // namespace vcomp::sem
