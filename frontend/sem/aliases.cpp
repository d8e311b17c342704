// Alias declarations (LRM 6.6).
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

void check_alias_bounds(const Scope& scope, const Node& node, const Type* type, const Expr* name) {
  if (scope.subprogram || scope.in_instance) return;
  if (type->is_array()) {
    const std::optional<Bounds> wanted = array_bounds(scope, type, 0);
    const std::optional<Bounds> found = array_bounds(scope, name, 0);
    if (wanted && found && wanted->length() != found->length()) {
      error(scope, node.loc(),
            {"alias ", quote(node.text()), " has ", wanted->length(), " elements, but its object has ",
             found->length()});
    }
    return;
  }
  const std::optional<Bounds> wanted = scalar_bounds(scope, type);
  const std::optional<Bounds> found = scalar_bounds(scope, name->type);
  if (wanted && found &&
      (wanted->left != found->left || wanted->right != found->right ||
       wanted->descending != found->descending)) {
    const Message message = {
        "the subtype of a scalar alias must have the bounds and direction of its object"};
    // A bare type mark that holds all the values does no harm, and other tools accept it.
    if (!node.child(0)->child(2) && wanted->contains(found->left) && wanted->contains(found->right)) {
      warning(scope, "alias", node.loc(), message);
    } else {
      relaxable_error(scope, "alias", node.loc(), message);
    }
  }
}

const Type* alias_subtype(Scope& scope, const Node& node, const Expr* name) {
  if (!node.child(0)) return name->type;
  const Type* type = analyse_subtype(scope, *node.child(0));
  if (is_invalid(type)) return type;
  if (!same_base(type, name->type)) {
    return error(scope, *node.child(1),
                 {"expected an object of type ", type, ", found one of type ", name->type})
        ->type;
  }
  if (type->is_array() && type->dimensions() > 1 && scope.session.options.standard == Standard::Vhdl93) {
    relaxable_error(scope, "alias", node.loc(),
                    {"in VHDL-93 the subtype of an alias cannot have several dimensions"});
  }
  check_alias_bounds(scope, node, type, name);
  const bool adds_nothing =
      type->is_array() && !index_constraint(type) && type->element == type->base->element;
  return adds_nothing ? name->type : type;
}

bool declare_object_alias(Scope& scope, const Node& node, const Term& term) {
  const Expr* name = term.expr;
  if (node.child(2)) {
    error(scope, node.child(2)->loc(), {"the alias of an object cannot have a signature"});
    return false;
  }
  if (node.text()[0] == '\'' || node.text()[0] == '"')
    error(scope, node.loc(), {"the alias of an object must be an identifier"});
  if (!scope.subprogram && root_of(name)->kind != ExprKind::Deref &&
      name_staticness(scope, name) == Staticness::None) {
    relaxable_error(scope, "static", name->loc, {"an alias needs a static name"});
  }
  const Type* type = alias_subtype(scope, node, name);
  Object& object = new_object(scope, node.text(), node.loc(), *class_of(name), type);
  object.aliased = name;
  object.staticness = staticness(scope, name);
  if (!type->is_scalar()) object.staticness = std::min(object.staticness, staticness(scope, type));
  if (const Object* root = root_object(name)) {
    object.signal_kind = root->signal_kind;
    object.shared = root->shared;
  }
  Symbol& symbol = declare_object(scope, object);
  symbol.syntax = &node;
  if (term.symbol() && name->kind == ExprKind::ObjectRef) symbol.whole = attribute_holder(*term.symbol());
  list_declaration(scope, object);
  return true;
}

/// What a non-object alias stands for; null after an error.
Symbol* aliased_symbol(Scope& scope, const Node& node, const Term& term) {
  const Node& name = *node.child(1);
  if (term.symbols.empty()) {
    error(scope, name, {"an alias must stand for an object or another named entity"});
    return nullptr;
  }
  if (node.child(0)) {
    error(scope, node.loc(), {"only the alias of an object can have a subtype"});
    return nullptr;
  }
  if (node.child(2)) return match_signature(scope, term.symbols, *node.child(2), name);
  Symbol& symbol = *term.symbols[0];
  if (symbol.overloadable() && (symbol.kind != SymbolKind::GenericSubprogram || term.symbols.size() > 1)) {
    error(scope, name, {"the alias of ", describe(symbol), " needs a signature"});
    return nullptr;
  }
  if (symbol.kind != SymbolKind::Label) return &symbol;
  error(scope, name, {"a label cannot have an alias"});
  return nullptr;
}

bool declare_other_alias(Scope& scope, const Node& node, const Term& term) {
  Symbol* target = aliased_symbol(scope, node, term);
  if (!target) return false;
  if (node.text()[0] == '\'' && target->original->kind != SymbolKind::Literal) {
    error(scope, node.loc(), {"a character literal can only be the alias of an enumeration literal"});
  } else if (node.text()[0] == '"' && (target->kind != SymbolKind::Subprogram || !target->type)) {
    error(scope, node.loc(), {"an operator symbol can only be the alias of a function"});
  } else if (node.text()[0] == '"') {
    check_operator_arity(scope, node.text(), target->parameters().size(), node.loc());
  }
  Symbol& alias = scope.new_alias(*target, node.text(), node.loc());
  if (target->kind == SymbolKind::Subprogram && term.expr) alias.receiver = term.expr;
  scope.declare(alias);
  if (target->kind != SymbolKind::Type) return true;
  for (Symbol* companion : companions_of(target->type)) {
    Symbol& implied = scope.new_alias(*companion, companion->name, node.loc());
    implied.implicit = true;
    scope.declare(implied);
  }
  return true;
}

}  // namespace

void analyse_alias(Scope& scope, const Node& node) {
  const Term term = probe_name(scope, *node.child(1));
  bool declared = false;
  if (term.is(Form::Value) && class_of(term.expr)) {
    declared = declare_object_alias(scope, node, term);
  } else if (term.is(Form::Type) && term.symbols.empty() && !node.child(0) && !node.child(2)) {
    scope.declare(SymbolKind::Subtype, node).type = term.type;
    list_type(scope, term.type, node.text(), node.loc());
    declared = true;
  } else if (!term.invalid()) {
    declared = declare_other_alias(scope, node, term);
  }
  if (!declared && !node.child(2)) scope.declare(SymbolKind::Invalid, node);
}

std::vector<Symbol*> companions_of(const Type* type) {
  std::vector<Symbol*> companions;
  if (!type->base->home) return companions;
  for (Symbol* symbol : type->base->home->symbols) {
    if (symbol->companion_of == type->base) companions.push_back(symbol);
  }
  return companions;
}

}  // namespace vcomp::sem
