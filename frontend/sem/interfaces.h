// Interface lists, and the binding of generic types, subprograms and packages (LRM 6.5).
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

/// The generic map of an instance whose text is being analysed afresh.
struct GenericActuals {
  Scope* scope = nullptr;  ///< Where the map stands.
  Nodes associations;
  Loc loc;
  std::string_view owner;
  /// The constants of a package or subprogram take their actuals as values. Otherwise their associations
  /// are left in `constants`.
  bool bind_constants = false;
  bool use_defaults = false;       ///< Of an interface package: what has no actual stays unbound.
  const Scope* by_name = nullptr;  ///< For a default map, the component whose generics are the actuals.
  std::vector<const Node*> constants;
};

/// The scope for a fresh analysis of a generic unit whose text sees `text`, instantiated in `site`.
Scope& open_instance(Scope& text, const Scope& site);
/// Counts one more fresh analysis. False after reporting that a limit is passed.
bool may_instantiate(const Scope& site, Loc loc);
/// Whether a generic list has types, subprograms or packages.
bool needs_instantiation(Nodes generics);
/// Without `actuals` the generics stay unbound. Lists what must be elaborated in `scope`.
std::vector<const Object*> analyse_generics(Scope& scope, Nodes generics, GenericActuals* actuals);
std::vector<const Object*> analyse_parameters(Scope& scope, Nodes parameters, bool of_function);
void analyse_interface(Scope& scope, Interface& interface, Nodes generics, Nodes ports,
                       GenericActuals* actuals);
/// Declares the objects of one InterfaceObject, and appends them to `objects`.
void analyse_interface_object(Scope& scope, const Node& node, Role role, std::vector<const Object*>& objects);

}  // namespace vcomp::sem
