// Protected types and their bodies (LRM 5.6).
#include "frontend/sem/declarations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {

void analyse_protected_type(Scope& scope, const Node& node) {
  auto& type = make<Type>(scope, node.loc());
  type.kind = Type::Kind::Protected;
  Symbol& symbol = declare_bare_type(scope, node, type);
  Scope& methods = scope.nest(Region::Protected, &symbol);
  symbol.region = type.methods = &methods;
  methods.declarations = &scope.session.arena.make<Declarations>();
  analyse_declarations(methods, node.child(0)->children());
}

void analyse_protected_body(Scope& scope, const Node& node) {
  Symbol* symbol = scope.find(node.text());
  if (!symbol && scope.extends) symbol = scope.extends->find(node.text());
  if (!symbol || symbol->kind != SymbolKind::Type || symbol->is_alias() || !is_protected(symbol->type)) {
    error(scope, node.loc(), {"this region declares no protected type ", quote(node.text())});
    return;
  }
  Scope& methods = *symbol->region;
  if (std::exchange(methods.has_body, true)) {
    error(scope, node.loc(), {"protected type ", quote(node.text()), " already has a body"});
    return;
  }
  auto& body = make<ProtectedBody>(scope, node.loc());
  body.name = node.text();
  body.type = symbol->type;
  body.declarations = *methods.declarations;
  const_cast<Type*>(symbol->type)->protected_body = &body;
  Scope& region = scope.nest(Region::ProtectedBody, symbol);
  region.extends = &methods;
  region.opened = {&methods};
  region.declarations = &body.declarations;
  analyse_declarations(region, node.child(0)->children());
  check_completed(region);
  list_declaration(scope, body);
}

}  // namespace vcomp::sem
