// Attribute declarations and specifications, and groups: what deals in entity classes (LRM 6.7 to 7.2).
#include <algorithm>

#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// The reserved word of its entity class; empty if it has none.
std::string_view entity_class(const Symbol& symbol) {
  switch (symbol.kind) {
    case SymbolKind::Object:
      return spelling(symbol.object().object_class);
    case SymbolKind::Type:
      return "type";
    case SymbolKind::Subtype:
      return "subtype";
    case SymbolKind::Unit:
      return "units";
    case SymbolKind::Literal:
      return "literal";
    case SymbolKind::Subprogram:
      return symbol.type ? "function" : "procedure";
    case SymbolKind::GenericSubprogram:
      return symbol.generic->syntax->has(Flag::Function) ? "function" : "procedure";
    case SymbolKind::Package:
    case SymbolKind::GenericPackage:
      return "package";
    case SymbolKind::Entity:
      return "entity";
    case SymbolKind::Architecture:
      return "architecture";
    case SymbolKind::Configuration:
      return "configuration";
    case SymbolKind::Component:
      return "component";
    case SymbolKind::Label:
      return "label";
    case SymbolKind::Group:
      return "group";
    default:
      return {};
  }
}

bool is_of_class(const Symbol& symbol, std::string_view name) {
  // The name in a constrained array definition denotes a subtype.
  return entity_class(symbol) == name ||
         (name == "subtype" && symbol.kind == SymbolKind::Type && symbol.type->is_array() &&
          (symbol.type->parent || symbol.type->element->is_composite()));
}

bool is_design_unit_class(std::string_view name) {
  return name == "entity" || name == "architecture" || name == "configuration";
}

bool is_alias_symbol(const Symbol& symbol) {
  return symbol.is_alias() || (symbol.kind == SymbolKind::Object && symbol.object().aliased);
}

/// Gives one attribute its value for the named entities of one specification.
class AttributeSpecifier {
 public:
  AttributeSpecifier(Scope& scope, const Node& node, const Symbol& attribute)
      : scope_(scope), node_(node), attribute_(attribute), class_(node.child(1)->text()) {}

  void specify() {
    const Expr* value = analyse_expression(scope_, *node_.child(2), attribute_.type);
    check_static_value(scope_, value, attribute_.type);
    if (is_design_unit_class(class_) && !scope_.is_2008()) {
      require_locally_static(scope_, staticness(scope_, value), value->loc, "an attribute of a design unit");
    }
    Object& constant =
        new_object(scope_, attribute_.name, node_.loc(), ObjectClass::Constant, attribute_.type);
    constant.initial = value;
    constant.staticness = constant_staticness(scope_, attribute_.type, value);
    list_declaration(scope_, constant);
    value_ = &constant;
    check_still_open();
    for (const Node* designator : node_.list(0)) {
      if (designator->is(Syntax::EntityDesignator)) {
        specify_named(*designator);
      } else {
        specify_class(*designator);
      }
    }
  }

 private:
  void check_still_open() {
    for (const Specifications::Closed& closed : specifications_of(scope_).closed_classes) {
      if (closed.syntax->text() != node_.text() || closed.syntax->child(1)->text() != class_) continue;
      error(scope_, node_.loc(),
            {"a specification for \"all\" or \"others\" must be the last of its attribute and class"});
      note(scope_, closed.syntax->loc(), {"that specification is here"});
    }
  }

  void specify_class(const Node& designator) {
    specifications_of(scope_).closed_classes.push_back({&node_, scope_.session.symbol_count});
    std::vector<Symbol*> symbols = scope_.symbols;
    if (scope_.owner && scope_.owner->unit) symbols.push_back(scope_.owner);
    for (Symbol* symbol : symbols) {
      if (symbol->implicit || is_alias_symbol(*symbol) || entity_class(*symbol) != class_) continue;
      if (designator.is(Syntax::All) || !scope_.session.attribute_values.contains({symbol, &attribute_})) {
        give_value(*symbol, designator.loc());
      }
    }
  }

  std::vector<Symbol*> candidates(const Node& designator) {
    std::vector<Symbol*> symbols;
    Symbol* owner = scope_.owner;
    const bool is_unit = is_design_unit_class(class_) || class_ == "package";
    if (is_unit && owner && owner->name == designator.text() && scope_.region != Region::PackageBody)
      return {owner};
    for (Symbol* symbol = scope_.find(designator.text()); symbol; symbol = symbol->next)
      symbols.push_back(symbol);
    if (!symbols.empty()) return symbols;
    const Symbols visible = scope_.lookup(designator.text());
    if (visible.empty()) {
      report_undeclared(scope_, designator);
    } else if (!relaxable_error(scope_, "specification", designator.loc(),
                                {"an attribute of ", quote(designator.text()),
                                 " must be specified in the declarative part ",
                                 is_unit ? "of that unit" : "that declares it"})) {
      symbols.assign(visible.begin(), visible.end());
    }
    return symbols;
  }

  void specify_named(const Node& designator) {
    std::vector<Symbol*> symbols = candidates(designator);
    if (symbols.empty() || symbols[0]->kind == SymbolKind::Invalid) return;
    if (const Node* signature = designator.child(0)) {
      Symbol* match = match_signature(scope_, symbols, *signature, designator);
      if (!match) return;
      symbols = {match};
    }
    const Symbol& first = *symbols[0];
    std::erase_if(symbols, [&](const Symbol* symbol) { return !is_of_class(*symbol, class_); });
    if (symbols.empty())
      error(scope_, designator.loc(),
            {quote(first.name), " is ", describe(first), ", not of class ", class_});
    for (Symbol* symbol : symbols) {
      if (symbol->kind == SymbolKind::Object && symbol->object().aliased && !symbol->whole) {
        error(scope_, designator.loc(), {"a part of an object cannot have an attribute"});
      } else {
        give_value(*symbol, designator.loc());
      }
    }
  }

  void give_value(Symbol& symbol, Loc loc) {
    const auto [entry, is_new] =
        scope_.session.attribute_values.insert({{attribute_holder(symbol), &attribute_}, value_});
    if (!is_new && !scope_.in_instance) {
      error(scope_, loc, {quote(symbol.name), " already has a value for attribute ", quote(attribute_.name)});
      note(scope_, entry->second->loc, {"it is given here"});
    }
    if (symbol.kind != SymbolKind::Subprogram || attribute_.name != "foreign" || !attribute_.home->trusted)
      return;
    std::string text;
    if (const std::optional<StaticValue> value = fold(scope_, value_->initial)) {
      for (const StaticValue& character : value->elements) text += static_cast<char>(character.integer);
    }
    symbol.subprogram().foreign = text.empty() ? symbol.name : scope_.session.keep(std::move(text));
  }

  Scope& scope_;
  const Node& node_;
  const Symbol& attribute_;
  std::string_view class_;
  const Object* value_ = nullptr;
};

void check_constituent(Scope& scope, const Node& name, std::string_view wanted) {
  const Term term = probe_name(scope, name);
  if (term.invalid()) return;
  const std::optional<ObjectClass> object_class = term.is(Form::Value) ? class_of(term.expr) : std::nullopt;
  const auto fits = [&](const Symbol* symbol) { return entity_class(*symbol) == wanted; };
  if (object_class ? spelling(*object_class) == wanted
                   : std::any_of(term.symbols.begin(), term.symbols.end(), fits))
    return;
  error(scope, name, {"the template of this group needs something of class ", wanted, " here"});
}

}  // namespace

void analyse_attribute_declaration(Scope& scope, const Node& node) {
  const Type* type = analyse_type_mark(scope, *node.child(0));
  if (is_file(type) || is_protected(type) || type->base->holds_access) {
    error(scope, *node.child(0),
          {"an attribute cannot be of a file, protected or access type, nor hold one"});
  }
  scope.declare(SymbolKind::Attribute, node).type = type;
}

void analyse_attribute_specification(Scope& scope, const Node& node) {
  const Symbols symbols = scope.lookup(node.text());
  if (symbols.empty()) {
    error(scope, node.loc(), {"attribute ", quote(node.text()), " is not declared"});
  } else if (symbols.size() > 1 && symbols[0]->kind == SymbolKind::Attribute) {
    error(scope, node.loc(),
          {"attribute ", quote(node.text()), " is ambiguous: use clauses make several visible"});
  } else if (symbols[0]->kind == SymbolKind::Attribute) {
    AttributeSpecifier(scope, node, *symbols[0]->original).specify();
  } else if (symbols[0]->kind != SymbolKind::Invalid) {
    error(scope, node.loc(), {quote(node.text()), " is ", describe(*symbols[0]), ", not an attribute"});
  }
}

void analyse_group_template(Scope& scope, const Node& node) {
  for (const Node* entry : node.list(0)) {
    if (entry->has(Flag::Box) && entry != node.list(0).back())
      error(scope, entry->loc(), {"only the last class of a group template can have <>"});
  }
  scope.declare(SymbolKind::GroupTemplate, node);
}

void analyse_group(Scope& scope, const Node& node) {
  if (const Symbol* pattern =
          analyse_named(scope, *node.child(0), SymbolKind::GroupTemplate, "a group template")) {
    const Nodes classes = pattern->syntax->list(0);
    const Nodes names = node.list(1);
    if (classes.back()->has(Flag::Box) ? names.size() + 1 < classes.size() : names.size() != classes.size()) {
      error(scope, node.loc(),
            {"group template ", quote(pattern->name), " takes ", classes.size(), " constituents, not ",
             names.size()});
    }
    for (size_t i = 0; i < names.size(); ++i)
      check_constituent(scope, *names[i], classes[std::min(i, classes.size() - 1)]->text());
  }
  scope.declare(SymbolKind::Group, node);
}

void check_closed_classes(Scope& scope) {
  if (!scope.specifications) return;
  for (const Specifications::Closed& closed : scope.specifications->closed_classes) {
    for (const Symbol* symbol : scope.symbols) {
      if (symbol->order <= closed.order || symbol->implicit || is_alias_symbol(*symbol)) continue;
      if (entity_class(*symbol) != closed.syntax->child(1)->text()) continue;
      error(scope, symbol->loc,
            {quote(symbol->name), " is declared after an attribute specification for all of its class"});
      note(scope, closed.syntax->loc(), {"that specification is here"});
    }
  }
}

const Symbol* attribute_holder(const Symbol& symbol) {
  return symbol.kind == SymbolKind::Object && symbol.whole ? symbol.whole : symbol.original;
}

}  // namespace vcomp::sem
