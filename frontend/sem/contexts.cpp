// Context clauses and context declarations (LRM 13.2 to 13.4).
#include <set>

#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/term.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

void declare_library(Scope& scope, std::string_view name, Loc loc, Library* library) {
  Symbol& symbol = scope.new_symbol(library ? SymbolKind::Library : SymbolKind::Invalid, name, loc);
  symbol.library = library;
  scope.declare(symbol);
}

void analyse_library_name(Scope& scope, const Node& name) {
  for (const Scope* outer = &scope; outer; outer = outer->parent) {
    if (outer->region == Region::Context && outer->find(name.text())) return;
  }
  Library* library = find_library(scope.session, name.text());
  if (!library) {
    // Designs often name a vendor's library and use nothing from it.
    warning(scope, "library", name.loc(),
            {"no files are given for library ", name.text(), "; list them after --work=", name.text()});
    library = &open_library(scope.session, name.text());
  }
  declare_library(scope, name.text(), name.loc(), library);
}

void analyse_context_items(Scope& scope, Nodes items, std::set<const Symbol*>& referenced) {
  for (const Node* item : items) {
    if (item->is(Syntax::UseClause)) {
      analyse_use_clause(scope, *item);
      continue;
    }
    for (const Node* name : item->children()) {
      if (item->is(Syntax::LibraryClause)) {
        analyse_library_name(scope, *name);
      } else if (const Symbol* context = analyse_named(scope, *name, SymbolKind::Context, "a context")) {
        if (referenced.insert(context).second)
          analyse_context_items(scope, context->syntax->list(0), referenced);
      }
    }
  }
}

void analyse_context_items(Scope& scope, Nodes items) {
  std::set<const Symbol*> referenced;
  analyse_context_items(scope, items, referenced);
}

/// What every design unit sees without asking.
Scope& open_root(Session& session, LibraryUnit& unit) {
  auto& root = session.arena.make<Scope>(session, nullptr, Region::Context);
  root.unit = &unit;
  root.trusted = unit.trusted;
  declare_library(root, "std", {}, &open_library(session, "std"));
  declare_library(root, "work", {}, unit.library);
  if (session.standard) root.add_use({.region = session.standard->region});
  return root;
}

}  // namespace

Scope& open_context(Session& session, LibraryUnit& unit, Scope* parent, DesignUnit* design) {
  Scope& scope = (parent ? *parent : open_root(session, unit)).nest(Region::Context);
  scope.unit = &unit;
  scope.design = design;
  scope.trusted = unit.trusted;
  scope.declarations = nullptr;
  if (session.standard) add_dependency(scope, session.standard);
  analyse_context_items(scope, unit.syntax->list(0));
  return scope;
}

void analyse_context_declaration(Session& session, LibraryUnit& unit) {
  const size_t errors = session.diagnostics.error_count();
  Scope& scope = open_context(session, unit, nullptr, nullptr);
  if (unit.syntax->child(0))
    error(scope, unit.syntax->list(0)[0]->loc(), {"a context declaration cannot have a context clause"});
  for (const Node* item : unit.node().list(0)) {
    for (const Node* name : item->children()) {
      while (name->is(Syntax::Selected)) name = name->child(0);
      if (name->text() == "work") error(scope, *name, {"a context declaration cannot name library work"});
    }
  }
  analyse_context_items(scope, unit.node().list(0));
  // A reference repeats the items, which must then be free of cycles.
  if (session.diagnostics.error_count() != errors) unit.symbol->kind = SymbolKind::Invalid;
}

}  // namespace vcomp::sem
