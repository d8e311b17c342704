// Instances, binding indications and configurations (LRM 3.4, 7.3, 11.7).
#pragma once

#include "frontend/sem/associations.h"

namespace vcomp::sem {

// bindings.cpp
/// `node` is an Instance, or a Call that names `component`.
Instance& analyse_instance(Scope& scope, const Node& node, Symbol* component);
void analyse_configuration_specification(Scope& scope, const Node& node);
/// After the statements: reports specifications whose labels are not instances of their component.
void check_configuration_specifications(Scope& scope);
/// Analyses a Binding node. `primary` is the binding that an incremental one adds to, and `instances` the
/// scope that decides the default entity. Null after an error.
const Binding* analyse_binding(Scope& scope, const Node& node, const Component& component,
                               const Binding* primary, Scope& instances);
/// Whether two analyses come from one component declaration.
bool same_component(const Component* a, const Component* b);

// default_bindings.cpp
/// The entity that a component stands for when nothing says otherwise (LRM 7.3.3), or null.
const Entity* default_entity(Scope& scope, const Component& component, Loc loc);
/// Associates each of `locals` with the formal of its name.
std::vector<Association> default_map(Scope& scope, const AssociationList& list, Formals locals);
/// Null if no entity fits.
const Binding* find_default_binding(Scope& scope, const Component& component, Loc loc);

// configurations.cpp
void analyse_configuration(Scope& context, LibraryUnit& unit);
/// The same configuration, applied to a fresh analysis of its entity.
const Configuration* instantiate_configuration(const Configuration& configuration, const Entity& instance);

}  // namespace vcomp::sem
