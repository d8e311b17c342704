// Declarative parts: what each may hold, and what it must complete. Also components.
#include "frontend/sem/declarations.h"

#include "frontend/sem/bindings.h"

#include "frontend/sem/messages.h"

namespace vcomp::sem {
namespace {

std::string_view region_name(Region region) {
  switch (region) {
    case Region::Entity:
      return "an entity";
    case Region::Architecture:
      return "an architecture";
    case Region::Package:
      return "a package";
    case Region::PackageBody:
      return "a package body";
    case Region::Configuration:
      return "a configuration";
    case Region::Block:
      return "a block";
    case Region::Generate:
      return "a generate statement";
    case Region::Process:
      return "a process";
    case Region::Subprogram:
      return "a subprogram";
    case Region::Protected:
      return "a protected type";
    case Region::ProtectedBody:
      return "a protected body";
    default:
      return "this place";
  }
}

std::string_view declaration_name(const Node& node) {
  switch (node.kind()) {
    case Syntax::ObjectDecl:
      if (node.object_class() == syntax::ObjectClass::Signal) return "a signal";
      return node.object_class() == syntax::ObjectClass::Constant ? "a constant" : "a variable";
    case Syntax::TypeDecl:
      return node.child(0) && node.child(0)->is(Syntax::ProtectedBodyDef) ? "a protected body" : "a type";
    case Syntax::ComponentDecl:
      return "a component";
    case Syntax::SubprogramBody:
      return "a subprogram body";
    case Syntax::PackageBody:
      return "a package body";
    case Syntax::ConfigurationSpec:
      return "a configuration specification";
    case Syntax::Disconnection:
      return "a disconnection specification";
    case Syntax::AttributeDecl:
      return "an attribute declaration";
    case Syntax::AttributeSpec:
      return "an attribute specification";
    default:
      return "this kind of declaration";
  }
}

bool is_allowed(const Scope& scope, const Node& node) {
  const Region region = scope.region;
  const bool block = region == Region::Architecture || region == Region::Block || region == Region::Generate;
  if (node.is(Syntax::UseClause)) return true;
  if (node.is(Syntax::AttributeSpec))
    return region != Region::PackageBody || scope.is_2008() || scope.relaxed();
  if (region == Region::Configuration) return node.is(Syntax::GroupDecl);
  if (region == Region::Protected)
    return node.is(Syntax::SubprogramDecl) || node.is(Syntax::SubprogramInstance);
  const bool static_package =
      region == Region::Package && (scope.in_instance || !in_sequential_region(scope));
  switch (node.kind()) {
    case Syntax::ObjectDecl:
      if (node.object_class() != syntax::ObjectClass::Signal) return true;
      [[fallthrough]];
    case Syntax::Disconnection:
      return block || region == Region::Entity || static_package;
    case Syntax::ComponentDecl:
      return block || region == Region::Package;
    case Syntax::ConfigurationSpec:
      return block;
    case Syntax::AttributeDecl:
      return region != Region::PackageBody || scope.is_2008() || scope.relaxed();
    case Syntax::TypeDecl:
      if (!node.child(0) || !node.child(0)->is(Syntax::ProtectedBodyDef)) return true;
      [[fallthrough]];
    case Syntax::SubprogramBody:
    case Syntax::PackageBody:
      return region != Region::Package;
    default:
      return true;
  }
}

void analyse_component_declaration(Scope& scope, const Node& node) {
  Symbol& symbol = scope.new_symbol(SymbolKind::Component, node.text(), node.loc());
  symbol.syntax = &node;
  Component& component = analyse_component(scope, symbol, nullptr);
  symbol.decl = &component;
  symbol.region = component.region;
  scope.declare(symbol);
}

void analyse_declaration(Scope& scope, const Node& node) {
  switch (node.kind()) {
    case Syntax::ObjectDecl:
      return analyse_object_declaration(scope, node);
    case Syntax::FileDecl:
      return analyse_file_declaration(scope, node);
    case Syntax::TypeDecl:
      return analyse_type_declaration(scope, node);
    case Syntax::SubtypeDecl:
      return analyse_subtype_declaration(scope, node);
    case Syntax::AliasDecl:
      return analyse_alias(scope, node);
    case Syntax::AttributeDecl:
      return analyse_attribute_declaration(scope, node);
    case Syntax::AttributeSpec:
      return analyse_attribute_specification(scope, node);
    case Syntax::ComponentDecl:
      return analyse_component_declaration(scope, node);
    case Syntax::SubprogramDecl:
    case Syntax::SubprogramBody:
      return analyse_subprogram(scope, node);
    case Syntax::SubprogramInstance:
      return analyse_subprogram_instance(scope, node);
    case Syntax::Disconnection:
      return analyse_disconnection(scope, node);
    case Syntax::GroupTemplate:
      return analyse_group_template(scope, node);
    case Syntax::GroupDecl:
      return analyse_group(scope, node);
    case Syntax::UseClause:
      return analyse_use_clause(scope, node);
    case Syntax::Package:
      return analyse_package(scope, node, nullptr);
    case Syntax::PackageBody:
      return analyse_nested_package_body(scope, node);
    case Syntax::PackageInstance:
      return analyse_package_instance(scope, node, nullptr);
    default:
      return analyse_configuration_specification(scope, node);
  }
}

void report_incomplete(const Scope& scope, const Symbol& symbol) {
  const bool constant = symbol.kind == SymbolKind::Object;
  const std::string text = join({constant ? "deferred constant " : "", quote(symbol.name), " has no ",
                                 constant ? "full declaration" : "body"});
  if (symbol.home == &scope) {
    error(scope, symbol.loc, {text});
  } else {
    error(scope, symbol.loc, {text, " in the body of ", quote(symbol.home->owner->name)});
  }
}

}  // namespace

bool in_sequential_region(const Scope& scope) {
  const Scope* outer = &scope;
  while (outer && (outer->region == Region::Package || outer->region == Region::PackageBody ||
                   outer->region == Region::Other)) {
    outer = outer->parent;
  }
  return outer && (outer->region == Region::Process || outer->region == Region::Subprogram ||
                   outer->region == Region::ProtectedBody);
}

void analyse_declarations(Scope& scope, Nodes declarations) {
  const size_t first = scope.symbols.size();
  for (const Node* node : declarations) {
    if (is_allowed(scope, *node)) {
      analyse_declaration(scope, *node);
      continue;
    }
    error(scope, node->loc(), {declaration_name(*node), " is not allowed in ", region_name(scope.region)});
    if (!node->is(Syntax::ObjectDecl)) continue;
    for (const Node* identifier : node->list(0)) scope.declare(SymbolKind::Invalid, *identifier);
  }
  for (Symbol* symbol : std::span(scope.symbols).subspan(first)) {
    if (symbol->kind != SymbolKind::Type || !symbol->type->incomplete || symbol->is_alias()) continue;
    error(
        scope, symbol->loc,
        {"incomplete type ", quote(symbol->name), " needs a full declaration in the same declarative part"});
  }
  check_closed_classes(scope);
}

void check_completed(Scope& scope) {
  if (scope.trusted || scope.in_instance) return;
  const bool is_body = scope.region == Region::PackageBody || scope.region == Region::ProtectedBody;
  for (const Scope* part : {is_body ? scope.extends : nullptr, &scope}) {
    if (!part) continue;
    for (const Symbol* symbol : part->symbols) {
      if (needs_body(*symbol)) report_incomplete(scope, *symbol);
    }
  }
}

void list_declaration(Scope& scope, const Decl& decl) {
  if (scope.declarations) scope.declarations->push_back(&decl);
}

Component& analyse_component(Scope& scope, Symbol& symbol, GenericActuals* actuals) {
  auto& component = make<Component>(scope, symbol.loc);
  component.name = symbol.name;
  Scope* outer = &scope;
  if (actuals) {
    outer = &open_instance(*symbol.home, *actuals->scope);
    outer->horizon = symbol.order;
  }
  component.region = &outer->nest(Region::Component, &symbol);
  component.region->package = nullptr;
  analyse_interface(*component.region, component.interface, symbol.syntax->list(0), symbol.syntax->list(1),
                    actuals);
  return component;
}

Specifications& specifications_of(Scope& scope) {
  if (!scope.specifications) scope.specifications = &scope.session.arena.make<Specifications>();
  return *scope.specifications;
}

}  // namespace vcomp::sem
