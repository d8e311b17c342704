// Design libraries: finds units by name, and analyses them when they are first needed (LRM 13).
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

Library& open_library(Session& session, std::string_view name);
/// Null if no file was given for it and it is not built in.
Library* find_library(Session& session, std::string_view name);
void add_units(Session& session, Library& library, syntax::Tree tree, bool trusted);

/// The primary unit that `user` means: the last before it in its own file, or else the last of all.
LibraryUnit* find_primary(Session& session, Library& library, std::string_view name, const LibraryUnit* user);
/// The package body or architecture of `primary`, chosen likewise. An empty name fits any.
LibraryUnit* find_secondary(Session& session, LibraryUnit& primary, std::string_view name,
                            const LibraryUnit* user = nullptr);

/// Analyses `unit` unless that has been done. False after reporting a cycle at `where`.
bool require_unit(Session& session, LibraryUnit& unit, Loc where);
/// Files may come in any order, but within one a unit must precede its uses (LRM 13.5).
void check_order(const Scope& scope, const LibraryUnit& unit, Loc where);
/// If `symbol` is a library unit, analyses it and records that `scope` depends on it. False if it failed.
bool depend_on(Scope& scope, Symbol& symbol, Loc where);
void add_dependency(Scope& scope, const Package* package);

}  // namespace vcomp::sem
