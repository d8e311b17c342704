// Use clauses (LRM 12.4).
#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/term.h"

namespace vcomp::sem {
namespace {

void use_symbol(Scope& scope, Symbol& symbol) {
  scope.add_use({.symbol = &symbol});
  if (!symbol.is_type() || !(scope.is_2008() || scope.relaxed())) return;
  for (Symbol* companion : companions_of(symbol.type)) scope.add_use({.symbol = companion});
}

void analyse_used_name(Scope& scope, const Node& name) {
  if (!name.is(Syntax::Selected)) {
    error(scope, name, {"a use clause needs a selected name, such as work.package_name.all"});
    return;
  }
  Term prefix = probe_name(scope, *name.child(0));
  if (prefix.invalid()) {
    scope.lost_use = true;
    return;
  }
  const Symbol* owner = prefix.symbol() ? prefix.symbol()->original : nullptr;
  if (!owner || (owner->kind != SymbolKind::Library && owner->kind != SymbolKind::Package)) {
    error(scope, *name.child(0), {"expected the name of a library or package, found ", describe(prefix)});
    return;
  }
  const bool library = owner->kind == SymbolKind::Library;
  if (name.text() == "all")
    return scope.add_use(library ? Use{.library = owner->library} : Use{.region = owner->region});
  // A unit is analysed only when something in it is needed.
  if (LibraryUnit* unit =
          library ? find_primary(scope.session, *owner->library, name.text(), scope.unit) : nullptr) {
    return scope.add_use({.symbol = unit->symbol});
  }
  const Symbols symbols = library ? Symbols() : scope.select(*owner->region, name.text());
  if (symbols.empty()) select_suffix(scope, std::move(prefix), name);
  for (Symbol* symbol : symbols) use_symbol(scope, *symbol);
}

}  // namespace

void analyse_use_clause(Scope& scope, const Node& clause) {
  for (const Node* name : clause.children()) analyse_used_name(scope, *name);
}

}  // namespace vcomp::sem
