// Design units and their context clauses (LRM 3, 13).
#pragma once

#include "frontend/sem/interfaces.h"

namespace vcomp::sem {

// units.cpp
/// Analyses STANDARD, on which all else rests.
void analyse_standard(Session& session);
void analyse_unit(Session& session, LibraryUnit& unit);
/// The declarative region of `unit`, within which its own name is visible.
Scope& open_unit_region(Scope& context, LibraryUnit& unit, Region region);
/// The entity that an architecture or configuration is of; null after an error.
const Entity* entity_of_unit(Scope& scope, const Node& name);
/// A fresh analysis of an entity that has generic types, subprograms or packages.
const Entity* instantiate_entity(const Entity& entity, GenericActuals& actuals);
Nodes generics_of(const Entity& entity);
/// An empty name means the latest. Reports at `where` if there is none.
const Architecture* find_architecture(const Entity& entity, std::string_view name, Loc where,
                                      const LibraryUnit* user = nullptr);

// contexts.cpp
/// A scope inside `parent` for `unit`, with its context clause applied.
Scope& open_context(Session& session, LibraryUnit& unit, Scope* parent, DesignUnit* design);
void analyse_context_declaration(Session& session, LibraryUnit& unit);

// top.cpp
/// `name` as --top takes it; empty to choose the only unit that fits.
Top choose_top(Session& session, std::string_view name);
/// The expression that the text of -gNAME=VALUE stands for; null after an error.
const Expr* analyse_generic_value(Session& session, const Object& generic, const std::string& text);

}  // namespace vcomp::sem
