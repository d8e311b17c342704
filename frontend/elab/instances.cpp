// Instances of entities, components and blocks. Those with equal generics and port bounds share one unit.
#include <algorithm>

#include "frontend/elab/hierarchy.h"
#include "frontend/elab/ports.h"
#include "frontend/lower/limits.h"

namespace vcomp::elab {

namespace {

int64_t identity_of(const void* node) { return reinterpret_cast<intptr_t>(node); }

// Analysis lets a configuration specification leave out ports, since an incremental binding may add them.
void require_input_actuals(const sem::Binding& binding) {
  if (binding.entity == nullptr) return;
  const auto& ports = binding.entity->interface.ports;
  for (unsigned i = 0; i < ports.size(); ++i) {
    if (ports[i]->mode != sem::Mode::In || ports[i]->initial != nullptr) continue;
    if (associations_of(binding.maps.ports, i).empty())
      throw Failure{binding.loc, "the port " + quote(ports[i]->name) + " has no actual and no default"};
  }
}

}  // namespace

const sem::ComponentConfiguration* Hierarchy::configuration_of(const sem::Instance& instance,
                                                               Configuration outer) {
  if (outer == nullptr) return nullptr;
  auto [table, is_new] = component_configurations_.try_emplace(outer);
  if (is_new) {
    for (const sem::ComponentConfiguration& component : outer->components) {
      for (const sem::Concurrent* configured : component.instances)
        table->second.emplace(configured, &component);
    }
  }
  const auto found = table->second.find(&instance);
  return found == table->second.end() ? nullptr : found->second;
}

void Hierarchy::instance(const sem::Instance& instance, Env* env, Configuration configuration) {
  if (instance.component == nullptr) return bind(*instance.binding, env, instance.label, nullptr);
  const sem::ComponentConfiguration* own = configuration_of(instance, configuration);
  const sem::Binding* binding = own != nullptr && own->binding != nullptr ? own->binding : instance.binding;
  const Configuration inner_configuration = own != nullptr ? own->block : nullptr;
  if (instance.binding != nullptr) require_input_actuals(*binding);
  Key key{identity_of(instance.component), identity_of(env), identity_of(binding),
          identity_of(inner_configuration)};
  instantiate({Unit::Kind::Component, instance.component->interface, instance.maps, env, env, instance.label,
               instance.loc, std::move(key)},
              [&](Env* inner) {
                if (binding == nullptr) binding = session_.analyser.default_binding(instance);
                session_.stop_on_errors();
                if (binding != nullptr) bind(*binding, inner, "", inner_configuration);
              });
}

void Hierarchy::bind(const sem::Binding& binding, Env* env, std::string_view name,
                     Configuration configuration) {
  if (binding.entity == nullptr) return;
  const sem::Architecture* architecture = configuration != nullptr ? configuration->architecture : nullptr;
  if (binding.configuration != nullptr) {
    session_.require_dependencies(*binding.configuration);
    architecture = binding.configuration->architecture;
    configuration = binding.configuration->block;
  } else if (architecture == nullptr || architecture->entity != binding.entity) {
    architecture = session_.analyser.architecture(*binding.entity, binding.architecture, binding.loc);
    session_.stop_on_errors();
  }
  design_entity(*architecture, configuration, binding.maps, env, name, binding.loc);
}

void Hierarchy::design_entity(const sem::Architecture& architecture, Configuration configuration,
                              const sem::Maps& maps, Env* outer, std::string_view name, Loc loc) {
  const sem::Entity& entity = *architecture.entity;
  session_.require_dependencies(entity);
  session_.require_dependencies(architecture);
  Key key;
  if (!entity.is_instance) key = {identity_of(&architecture), identity_of(configuration)};
  instantiate({Unit::Kind::Entity, entity.interface, maps, outer,
               entity.is_instance ? outer : session_.global, name, loc, std::move(key)},
              [&](Env* inner) {
                inner->region.unit->architecture = &architecture;
                Lowerer now(session_, inner, entity.loc);
                now.declare(entity.declarations);
                now.declare(architecture.declarations);
                statements(entity.statements, inner, nullptr);
                statements(architecture.statements, inner, configuration);
              });
}

void Hierarchy::bind_generics(Instantiation& what, Env* env) {
  Lowerer inside(session_, env, what.loc);
  Lowerer outside(session_, what.outer, what.loc);
  const auto& generics = what.interface.generics;
  size_t next = 0;
  for (const sem::Decl* decl : what.interface.generic_region) {
    if (next == generics.size() || decl != generics[next]) {
      inside.declare(*decl);
      what.key.clear();
      continue;
    }
    const sem::Object& generic = *generics[next];
    const auto actuals = associations_of(what.maps.generics, next++);
    if (actuals.empty() && generic.initial == nullptr)
      throw Failure{what.loc, "the generic " + quote(generic.name) + " has no value"};
    const ShapeRef subtype = inside.shape_of(*generic.type);
    Value value;
    if (depth_ == 0) {
      value = inside.top_generic(next - 1, generic, actuals.empty() ? *generic.initial : *actuals[0].actual);
    } else if (actuals.empty()) {
      value = inside.derive(*generic.initial, subtype);
    } else if (actuals[0].part == nullptr && actuals[0].to_formal == nullptr) {
      value = outside.derive(*actuals[0].actual, subtype);
    } else {
      value = outside.assemble_parts(subtype, actuals);
    }
    env->bind(&generic, value);
    if (what.key.empty()) continue;
    what.key.push_back(value.open != nullptr ? value.open->cell.handle : 0);
    if (!subtype->is_composite()) {
      what.key.push_back(value.scalar.bits);
      continue;
    }
    Lowerer::append_bounds(*subtype, *value.shape, what.key);
    const Ptr bytes = value.ptr.offset.is(0) ? value.ptr : inside.constant(inside.constant_bytes(value));
    what.key.insert(what.key.end(), {static_cast<int64_t>(bytes.base), bytes.origin.bits});
  }
}

std::vector<ShapeRef> Hierarchy::port_shapes(Instantiation& what, Env* env) {
  Lowerer inside(session_, env, what.loc);
  std::vector<ShapeRef> shapes;
  for (const sem::Object* port : what.interface.ports) {
    const ShapeRef subtype = inside.shape_of(*port->type);
    ShapeRef shape = subtype;
    if (!subtype->complete) {
      const auto actuals = associations_of(what.maps.ports, shapes.size());
      if (actuals.empty() && port->initial == nullptr) {
        throw Failure{what.loc, "the port " + quote(port->name) +
                                    " is unconstrained, and has no actual to give it bounds"};
      }
      shape = actuals.empty() ? inside.value_as(*port->initial, subtype).shape
                              : shape_from_actuals(session_, what.outer, subtype, actuals);
      if (!what.key.empty()) Lowerer::append_bounds(*subtype, *shape, what.key);
    }
    // The subtype of a later port may ask for its bounds.
    env->bind(port, Value::at(shape, {}));
    shapes.push_back(std::move(shape));
  }
  return shapes;
}

Unit* Hierarchy::new_unit(const Instantiation& what, Env* env, const std::vector<ShapeRef>& ports,
                          const std::function<void(Env*)>& contents) {
  if (++depth_ > kMaxHierarchyDepth) {
    refuse(what.loc, "instances are nested more than " + std::to_string(kMaxHierarchyDepth) +
                         " deep; does a recursion never end?");
  }
  Unit& parent = *what.outer->region.unit;
  Unit& unit = session_.units.emplace_back();
  unit.kind = what.kind;
  unit.parent = &parent;
  unit.child_index = static_cast<uint32_t>(parent.children.size() - 1);
  unit.has_external_names = what.declarer == what.outer && parent.has_external_names;
  unit.scopes.push_back({.env = env});
  parent.children.back().unit = &unit;
  env->region = {&unit, 0};

  Unit* const outer = std::exchange(session_.current, &unit);
  Lowerer inside(session_, env, what.loc);
  for (size_t i = 0; i < ports.size(); ++i) {
    const sem::Object& port = *what.interface.ports[i];
    inside.declare_signal(port, port.initial != nullptr ? inside.derive(*port.initial, ports[i])
                                                        : inside.default_value(ports[i], port.loc));
  }
  contents(env);
  session_.current = outer;
  --depth_;
  return &unit;
}

void Hierarchy::instantiate(Instantiation what, const std::function<void(Env*)>& contents) {
  Unit& parent = *what.outer->region.unit;
  Env* env = session_.new_env(what.declarer, what.outer->region);
  bind_generics(what, env);
  // A unit whose ports are all constrained is known by its generics alone.
  auto shared = shared_units_.find(what.key);
  std::vector<ShapeRef> ports;
  if (shared == shared_units_.end()) {
    ports = port_shapes(what, env);
    shared = shared_units_.find(what.key);
  }
  const size_t index = parent.children.size();
  parent.children.push_back({.name = what.name,
                             .scope = what.outer->region.scope,
                             .processes_before = static_cast<uint32_t>(parent.processes.size())});
  Unit* unit = nullptr;
  if (shared != shared_units_.end()) {
    unit = parent.children.back().unit = shared->second;
    if (env == &session_.envs.back()) session_.envs.pop_back();
  } else {
    unit = new_unit(what, env, ports, contents);
    if (unit->shareable && !what.key.empty()) shared_units_.emplace(std::move(what.key), unit);
  }
  parent.instance_count += unit->instance_count;
  if (parent.instance_count > kMaxInstances) {
    refuse(what.loc, "the design passes the limit of " + std::to_string(kMaxInstances) + " instances");
  }
  parent.children[index].links = connect_ports(session_, what.outer, *unit, what.maps.ports);
}

}  // namespace vcomp::elab
