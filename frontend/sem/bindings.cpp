// Instances, binding indications and configuration specifications (LRM 7.3, 11.7).
#include "frontend/sem/bindings.h"

#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

/// Fills in what an EntityAspect or ConfigurationAspect names. False after an error.
bool analyse_entity_aspect(Scope& scope, const Node& aspect, Binding& binding) {
  if (aspect.is(Syntax::EntityAspect)) {
    const Symbol* symbol = analyse_named(scope, *aspect.child(0), SymbolKind::Entity, "an entity");
    if (!symbol) return false;
    binding.entity = &symbol->decl->as<Entity>();
    if (aspect.child(1)) binding.architecture = aspect.child(1)->text();
    return true;
  }
  const Symbol* symbol = analyse_named(scope, *aspect.child(0), SymbolKind::Configuration, "a configuration");
  if (!symbol || !symbol->decl->as<Configuration>().architecture) return false;
  binding.configuration = &symbol->decl->as<Configuration>();
  binding.entity = binding.configuration->entity;
  return true;
}

/// Binds the generic types, subprograms and packages of the entity, and gives the associations that are left.
std::vector<const Node*> instantiate_bound_entity(Scope& scope, Binding& binding, Nodes map,
                                                  const Component* component) {
  if (!needs_instantiation(generics_of(*binding.entity))) return to_vector(map);
  GenericActuals actuals{
      .scope = &scope, .associations = map, .loc = binding.loc, .owner = binding.entity->name};
  if (component && map.empty()) actuals.by_name = component->region;
  binding.entity = instantiate_entity(*binding.entity, actuals);
  if (binding.configuration)
    binding.configuration = instantiate_configuration(*binding.configuration, *binding.entity);
  return std::move(actuals.constants);
}

/// With no map, a component's locals are associated by name.
void analyse_maps(Scope& scope, Binding& binding, const Node& node, const Component* component) {
  const std::vector<const Node*> constants =
      instantiate_bound_entity(scope, binding, node.list(1), component);
  const Entity& entity = *binding.entity;
  // An incremental binding may give what a configuration specification leaves out.
  const bool may_omit = component && scope.parent->region != Region::Configuration;
  binding.default_ports = component && !node.child(2);
  const AssociationList generics{entity.interface.generics, Role::Generic, entity.name, binding.loc,
                                 may_omit};
  const AssociationList ports{entity.interface.ports, Role::Port, entity.name, binding.loc,
                              may_omit && !binding.default_ports};
  binding.maps.generics = component && !node.child(1)
                              ? default_map(scope, generics, component->interface.generics)
                              : associate(scope, generics, constants);
  binding.maps.ports = component && !node.child(2) ? default_map(scope, ports, component->interface.ports)
                                                   : associate(scope, ports, to_vector(node.list(2)));
}

/// LRM 7.3.2.1: generics may be given anew, but ports only if they are still open.
void add_increment(Scope& scope, std::vector<Association>& map, const AssociationList& list, Nodes elements,
                   bool may_replace) {
  const std::vector<Association> added = associate(scope, list, to_vector(elements));
  for (const Association& association : added) {
    const size_t replaced =
        std::erase_if(map, [&](const Association& old) { return old.formal == association.formal; });
    if (replaced == 0 || may_replace) continue;
    error(scope, association.loc,
          {"port ", quote(list.formals[association.formal]->name),
           " already has an actual in the configuration specification"});
  }
  map.insert(map.end(), added.begin(), added.end());
  std::ranges::stable_sort(map, {}, &Association::formal);
}

const Binding* analyse_incremental(Scope& scope, const Node& node, const Binding& primary) {
  auto& binding = scope.session.arena.make<Binding>(primary);
  if (const Node* aspect = node.child(0)) {
    Binding named;
    if (!aspect->is(Syntax::Open) && !analyse_entity_aspect(scope, *aspect, named)) return nullptr;
    if (!named.entity || named.entity->loc != primary.entity->loc) {
      error(scope, aspect->loc(),
            {"a configuration specification has bound this instance to another entity"});
      note(scope, primary.loc, {"it is bound here"});
      return nullptr;
    }
  }
  const Entity& entity = *binding.entity;
  add_increment(scope, binding.maps.generics,
                {entity.interface.generics, Role::Generic, entity.name, node.loc(), true}, node.list(1),
                true);
  add_increment(scope, binding.maps.ports,
                {entity.interface.ports, Role::Port, entity.name, node.loc(), true}, node.list(2),
                primary.default_ports);
  return &binding;
}

const Specifications::Configured* specification_for(const Scope& scope, const Node& node,
                                                    const Component& component) {
  if (!scope.specifications) return nullptr;
  const Specifications& specifications = *scope.specifications;
  if (const auto found = specifications.by_label.find(node.text()); found != specifications.by_label.end()) {
    return same_component(found->second.component, &component) ? &found->second : nullptr;
  }
  const auto found =
      std::ranges::find_if(specifications.remaining, [&](const Specifications::Configured& configured) {
        return same_component(configured.component, &component);
      });
  return found == specifications.remaining.end() ? nullptr : &*found;
}

void analyse_component_instance(Scope& scope, Instance& instance, const Node& node, Symbol& symbol) {
  const bool has_maps = node.is(Syntax::Instance);
  const Nodes generic_map = has_maps ? node.list(1) : Nodes();
  GenericActuals actuals{
      .scope = &scope, .associations = generic_map, .loc = node.loc(), .owner = symbol.name};
  const bool instantiated = needs_instantiation(symbol.syntax->list(0));
  instance.component =
      instantiated ? &analyse_component(scope, symbol, &actuals) : &symbol.decl->as<Component>();
  const Interface& interface = instance.component->interface;
  instance.maps.generics = associate(scope, {interface.generics, Role::Generic, symbol.name, node.loc()},
                                     instantiated ? actuals.constants : to_vector(generic_map));
  instance.maps.ports = associate(scope, {interface.ports, Role::Port, symbol.name, node.loc()},
                                  to_vector(has_maps ? node.list(2) : Nodes()));
  if (const Specifications::Configured* configured = specification_for(scope, node, *instance.component)) {
    instance.binding = instantiated ? analyse_binding(scope, *configured->syntax->child(2),
                                                      *instance.component, nullptr, scope)
                                    : configured->binding;
  }
}

void report_configured_twice(const Scope& scope, Loc loc, const Specifications::Configured& earlier) {
  error(scope, loc, {"an earlier configuration specification already applies"});
  note(scope, earlier.syntax->loc(), {"it is here"});
}

}  // namespace

bool same_component(const Component* a, const Component* b) { return a && b && a->loc == b->loc; }

Instance& analyse_instance(Scope& scope, const Node& node, Symbol* component) {
  auto& instance = make<Instance>(scope, node.loc());
  instance.scope = &scope;
  const Node& unit = *node.child(0);
  if (unit.is(Syntax::EntityAspect) || unit.is(Syntax::ConfigurationAspect)) {
    auto& binding = make<Binding>(scope, node.loc());
    if (analyse_entity_aspect(scope, unit, binding)) analyse_maps(scope, binding, node, nullptr);
    instance.binding = &binding;
    return instance;
  }
  if (!component) component = analyse_named(scope, unit, SymbolKind::Component, "a component");
  if (component) analyse_component_instance(scope, instance, node, *component);
  return instance;
}

const Binding* analyse_binding(Scope& scope, const Node& node, const Component& component,
                               const Binding* primary, Scope& instances) {
  Scope& locals = scope.nest(Region::Other);
  locals.opened = {component.region};
  if (primary && primary->entity) return analyse_incremental(locals, node, *primary);
  auto& binding = make<Binding>(scope, node.loc());
  const Node* aspect = node.child(0);
  if (!aspect) {
    binding.entity = default_entity(instances, component, node.loc());
  } else if (!aspect->is(Syntax::Open) && !analyse_entity_aspect(scope, *aspect, binding)) {
    return nullptr;
  }
  if (binding.entity) {
    analyse_maps(locals, binding, node, &component);
  } else if (node.child(1) || node.child(2)) {
    error(scope, node.loc(), {"a binding to no entity cannot have a generic map or port map"});
  }
  return &binding;
}

void analyse_configuration_specification(Scope& scope, const Node& node) {
  const Symbol* symbol = analyse_named(scope, *node.child(1), SymbolKind::Component, "a component");
  if (!symbol) return;
  const auto& component = symbol->decl->as<Component>();
  const Node& indication = *node.child(2);
  if (!indication.child(0) && !scope.is_2008()) {
    error(scope, indication.loc(),
          {"a configuration specification must name an entity or configuration, or be open"});
  }
  Specifications::Configured configured{&node, &component};
  // A component with generic types is bound anew for each instance.
  if (!needs_instantiation(symbol->syntax->list(0))) {
    configured.binding = analyse_binding(scope, indication, component, nullptr, scope);
  }
  Specifications& specifications = specifications_of(scope);
  for (const Specifications::Configured& earlier : specifications.remaining) {
    if (same_component(earlier.component, &component))
      return report_configured_twice(scope, node.loc(), earlier);
  }
  for (const Node* label : node.list(0)) {
    if (label->is(Syntax::Identifier)) {
      const auto [entry, added] = specifications.by_label.emplace(label->text(), configured);
      if (!added) report_configured_twice(scope, label->loc(), entry->second);
      continue;
    }
    specifications.remaining.push_back(configured);
    if (label->is(Syntax::Others)) continue;
    for (const auto& [name, earlier] : specifications.by_label) {
      if (same_component(earlier.component, &component))
        return report_configured_twice(scope, label->loc(), earlier);
    }
  }
}

void check_configuration_specifications(Scope& scope) {
  if (!scope.specifications) return;
  std::vector<std::pair<Loc, std::string>> faults;
  for (const auto& [name, configured] : scope.specifications->by_label) {
    const Symbol* label = scope.find(name);
    const bool is_statement = label && label->kind == SymbolKind::Label && label->statement;
    const Instance* instance = is_statement ? label->statement->to<Instance>() : nullptr;
    if (instance && (same_component(instance->component, configured.component) ||
                     (!instance->component && !instance->binding)))
      continue;
    faults.emplace_back(configured.syntax->loc(),
                        join({quote(name), " is not the label of an instance of ",
                              quote(configured.component->name), " in this region"}));
  }
  std::ranges::sort(faults);
  for (const auto& [loc, text] : faults) error(scope, loc, {text});
}

}  // namespace vcomp::sem
