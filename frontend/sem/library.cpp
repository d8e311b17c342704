#include "frontend/sem/library.h"

#include <algorithm>

#include "frontend/sem/limits.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

SymbolKind symbol_kind_of_unit(const Node& node) {
  switch (node.kind()) {
    case Syntax::Entity:
      return SymbolKind::Entity;
    case Syntax::Architecture:
      return SymbolKind::Architecture;
    case Syntax::Configuration:
      return SymbolKind::Configuration;
    case Syntax::Context:
      return SymbolKind::Context;
    case Syntax::Package:
      return node.child(0) && !node.child(1) ? SymbolKind::GenericPackage : SymbolKind::Package;
    default:
      return SymbolKind::Package;
  }
}

LibraryUnit& add_unit(Session& session, Library& library, const Node& syntax, bool trusted) {
  auto& unit = session.arena.make<LibraryUnit>();
  unit.syntax = &syntax;
  unit.library = &library;
  unit.trusted = trusted;
  const Node& node = unit.node();
  if (node.is(Syntax::PackageBody)) {
    library.secondaries[unit.name()].push_back(&unit);
    return unit;
  }
  unit.symbol = &session.make<Symbol>(syntax.loc());
  unit.symbol->kind = symbol_kind_of_unit(node);
  unit.symbol->name = unit.name();
  unit.symbol->syntax = &node;
  unit.symbol->unit = &unit;
  // Files come in any order, so `use work.all` must not let a unit hide what it would not in some order.
  unit.symbol->weak = true;
  if (node.is(Syntax::Architecture)) {
    library.secondaries[node.child(0)->text()].push_back(&unit);
  } else {
    library.primaries[unit.name()].push_back(&unit);
  }
  return unit;
}

void load_unit(Session& session, Library& library, std::string_view name) {
  if (const Node* primary = session.builtin.primary_unit(library.name, name)) {
    add_unit(session, library, *primary, true);
    if (const Node* body = session.builtin.package_body(library.name, name)) {
      add_unit(session, library, *body, true);
    }
  } else if (library.name == "ieee" && session.options.load_ieee_unit) {
    library.primaries[session.keep(std::string(name))];
    for (syntax::Tree& tree : session.options.load_ieee_unit(name)) {
      add_units(session, library, std::move(tree), true);
    }
  }
}

template <class Filter>
LibraryUnit* choose_unit(const std::vector<LibraryUnit*>& units, const LibraryUnit* user, Filter fits) {
  LibraryUnit* latest = nullptr;
  for (auto it = units.rbegin(); it != units.rend(); ++it) {
    if (!fits(**it)) continue;
    const Loc loc = (*it)->syntax->loc();
    if (!user || (loc.file == user->syntax->loc().file && loc <= user->syntax->loc())) return *it;
    if (!latest ||
        (latest->syntax->loc().file == user->syntax->loc().file && loc.file != user->syntax->loc().file))
      latest = *it;
  }
  return latest;
}

}  // namespace

Library& open_library(Session& session, std::string_view name) {
  if (const auto found = session.libraries.find(name); found != session.libraries.end()) return found->second;
  name = session.keep(std::string(name));
  return session.libraries[name] = Library{.name = name};
}

Library* find_library(Session& session, std::string_view name) {
  const bool exists = session.libraries.contains(name) || session.builtin.has_library(name);
  return exists ? &open_library(session, name) : nullptr;
}

void add_units(Session& session, Library& library, syntax::Tree tree, bool trusted) {
  for (const Node* syntax : session.trees.emplace_back(std::move(tree)).units()) {
    LibraryUnit& unit = add_unit(session, library, *syntax, trusted);
    if (!trusted) session.units.push_back(&unit);
  }
}

LibraryUnit* find_primary(Session& session, Library& library, std::string_view name,
                          const LibraryUnit* user) {
  if (!library.primaries.contains(name)) load_unit(session, library, name);
  const auto found = library.primaries.find(name);
  if (found == library.primaries.end()) return nullptr;
  return choose_unit(found->second, user, [](const LibraryUnit&) { return true; });
}

LibraryUnit* find_secondary(Session& session, LibraryUnit& primary, std::string_view name,
                            const LibraryUnit* user) {
  Library& library = *primary.library;
  const auto found = library.secondaries.find(primary.name());
  if (found == library.secondaries.end()) return nullptr;
  const Syntax kind = primary.node().is(Syntax::Entity) ? Syntax::Architecture : Syntax::PackageBody;
  return choose_unit(found->second, user, [&](const LibraryUnit& unit) {
    return unit.node().is(kind) && (name.empty() || unit.name() == name) &&
           find_primary(session, library, primary.name(), &unit) == &primary;
  });
}

bool require_unit(Session& session, LibraryUnit& unit, Loc where) {
  if (unit.state == LibraryUnit::State::Done) return true;
  if (unit.state == LibraryUnit::State::Analysing) {
    session.diagnostics.error(where, join({"design unit ", quote(unit.name()), " depends on itself"}));
    session.diagnostics.note(unit.syntax->loc(), "the cycle of dependencies starts here");
    return false;
  }
  if (session.unit_depth == kMaxUnitDepth) {
    session.diagnostics.error(where,
                              join({"design units depend on each other more than ", kMaxUnitDepth, " deep"}));
    return false;
  }
  unit.state = LibraryUnit::State::Analysing;
  ++session.unit_depth;
  analyse_unit(session, unit);
  --session.unit_depth;
  unit.state = LibraryUnit::State::Done;
  return true;
}

void add_dependency(Scope& scope, const Package* package) {
  if (!scope.design || scope.design == package) return;
  auto& dependencies = scope.design->dependencies;
  if (std::find(dependencies.begin(), dependencies.end(), package) == dependencies.end()) {
    dependencies.push_back(package);
  }
}

void check_order(const Scope& scope, const LibraryUnit& unit, Loc where) {
  const Loc loc = unit.syntax->loc();
  if (loc.file != where.file || loc <= where) return;
  if (relaxable_error(scope, "order", where,
                      {quote(unit.name()), " must come before this unit in their file"}))
    note_declared(scope, unit.name(), loc);
}

bool depend_on(Scope& scope, Symbol& symbol, Loc where) {
  if (!symbol.unit || scope.enclosing(symbol)) return true;
  if (!require_unit(scope.session, *symbol.unit, where)) return false;

  if (symbol.kind == SymbolKind::Package) add_dependency(scope, &symbol.decl->as<Package>());
  return symbol.kind != SymbolKind::Invalid;
}

}  // namespace vcomp::sem
