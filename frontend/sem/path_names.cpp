// Names that reach through the design hierarchy: 'path_name, 'instance_name and external names (LRM 8.7).
#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// Whether elaboration names the region, as a level of the design hierarchy.
bool is_hierarchy_level(const Scope& scope) {
  return scope.region == Region::Entity || scope.region == Region::Architecture ||
         scope.region == Region::Block || scope.region == Region::Generate;
}

std::string path_element(const Scope& scope, const Symbol& symbol) {
  if (symbol.kind != SymbolKind::Subprogram || scope.session.options.standard == Standard::Vhdl93) {
    return std::string(symbol.name);
  }
  std::string signature = signature_of(symbol);
  for (size_t at = 0; (at = signature.find(", ", at)) != std::string::npos;) signature.erase(++at, 1);
  return join({symbol.name, signature});
}

unsigned levels_between(const Scope& inner, const Scope* outer) {
  unsigned levels = 0;
  for (const Scope* scope = &inner; scope && scope != outer; scope = scope->parent) {
    if (scope->region == Region::Block || scope->region == Region::Generate) ++levels;
  }
  return levels;
}

/// The region whose own path is that of `symbol`, if there is one.
const Scope* region_named(Scope& scope, const Symbol& symbol) {
  if (symbol.kind == SymbolKind::Package) return symbol.region;
  const Scope* region = symbol.kind == SymbolKind::Component ? nullptr : scope.enclosing(symbol);
  return region && is_hierarchy_level(*region) ? region : nullptr;
}

const Object* find_in_package(Scope& scope, Nodes steps) {
  Library* library =
      steps[0]->text() == "work" ? scope.unit->library : find_library(scope.session, steps[0]->text());
  LibraryUnit* unit = library && steps.size() > 2
                          ? find_primary(scope.session, *library, steps[1]->text(), scope.unit)
                          : nullptr;
  Symbol* symbol = unit ? unit->symbol : nullptr;
  if (symbol && !depend_on(scope, *symbol, steps[1]->loc())) return nullptr;
  for (size_t i = 2; symbol && i < steps.size(); ++i) {
    symbol = symbol->kind == SymbolKind::Package ? symbol->region->find(steps[i]->text()) : nullptr;
  }
  if (symbol && symbol->kind == SymbolKind::Object) return &symbol->object();
  error(scope, steps.back()->loc(), {"this package path leads to no object"});
  return nullptr;
}

bool analyse_external_path(Scope& scope, const Node& node, ExternalPath& path) {
  if (node.has(Flag::PackagePath)) {
    path.start = ExternalPath::Start::Package;
    path.target = find_in_package(scope, node.list(0));
    if (!path.target) return false;
  } else if (!node.has(Flag::AbsolutePath)) {
    path.start = ExternalPath::Start::Relative;
  }
  for (const Node* step : node.list(0)) {
    if (step->text() == "^") {
      ++path.levels_up;
      continue;
    }
    const Expr* index = analyse_optional(scope, step->child(0), nullptr);
    if (index && is_invalid(index)) return false;
    if (index && (!is_discrete(index->type) || staticness(scope, index) == Staticness::None)) {
      error(scope, index->loc,
            {"the index of a generate statement in an external name must be discrete and static"});
      return false;
    }
    path.steps.push_back({step->text(), index});
  }
  return true;
}

}  // namespace

const Expr* make_path_attribute(Scope& scope, Loc loc, const Symbol& symbol, Predefined which) {
  auto& attribute = make<Attribute>(scope, loc);
  attribute.which = which;
  attribute.type = predefined(scope).string;
  const Scope* region = region_named(scope, symbol);
  std::string path;
  if (!region) {
    const bool opens = symbol.kind == SymbolKind::Label || symbol.kind == SymbolKind::Subprogram ||
                       symbol.kind == SymbolKind::Library || symbol.unit;
    path = join({path_element(scope, symbol), opens ? ":" : ""});
    region = symbol.kind == SymbolKind::Library ? nullptr : symbol.home;
  }
  for (; region && !is_hierarchy_level(*region); region = region->parent) {
    const Scope* named = region->extends ? region->extends : region;
    if (named->owner) {
      path = join({path_element(scope, *named->owner), ":", path});
    } else if (region->region == Region::Process) {
      path = ":" + path;
    }
    if (named->package && named->package->region == named) {
      path = join({named->package->library, ":", path});
      region = nullptr;
      break;
    }
  }
  attribute.path = scope.session.keep(":" + path);
  attribute.path_is_whole = region == nullptr;
  attribute.levels_up = region ? levels_between(scope, region) : 0;
  return &attribute;
}

Term probe_external(Scope& scope, const Node& node) {
  auto& path = scope.session.arena.make<ExternalPath>();
  const Type* type = analyse_subtype(scope, *node.child(1));
  if (!analyse_external_path(scope, node, path) || is_invalid(type)) return invalid_term(node);
  ObjectClass object_class = ObjectClass::Constant;
  if (node.object_class() == syntax::ObjectClass::Signal) object_class = ObjectClass::Signal;
  if (node.object_class() == syntax::ObjectClass::Variable) object_class = ObjectClass::Variable;
  if (path.target && (path.target->object_class != object_class || !same_base(path.target->type, type))) {
    return value_term(
        node, error(scope, node,
                    {quote(path.target->name), " is a ", spelling(path.target->object_class), " of type ",
                     path.target->type, ", not a ", spelling(object_class), " of type ", type}));
  }
  Object& object = new_object(scope, node.list(0).back()->text(), node.loc(), object_class, type);
  object.package = nullptr;
  object.external = &path;
  object.shared = object_class == ObjectClass::Variable;
  if (object_class == ObjectClass::Constant) object.staticness = Staticness::Global;
  return value_term(node, make_reference(scope, node.loc(), object));
}

}  // namespace vcomp::sem
