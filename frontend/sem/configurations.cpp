// Configuration declarations (LRM 3.4).
#include <algorithm>
#include <unordered_set>

#include "frontend/sem/bindings.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

using Concurrents = std::vector<const Concurrent*>;

const BlockConfiguration* configure_architecture(Scope& scope, const Node& node, const Entity& entity,
                                                 std::string_view bound);

const Concurrent* labelled_statement(const Scope& region, std::string_view name) {
  const Symbol* label = region.find(name);
  return label && label->kind == SymbolKind::Label ? label->statement : nullptr;
}

/// The items of one block configuration.
class BlockConfigurer {
 public:
  BlockConfigurer(Scope& outer, BlockConfiguration& result, Scope& region, const Concurrents& statements)
      : scope_(outer.nest(Region::Configuration)), result_(result), region_(region), statements_(statements) {
    scope_.opened = {&region};
    if (region.region != Region::Architecture) return;
    // The outermost scope holds WORK, which here must stay the configuration's own library.
    for (const Scope* other = region.parent; other->parent; other = other->parent)
      scope_.opened.push_back(other);
  }

  void configure(const Node& node) {
    for (const Node* clause : node.list(1)) analyse_use_clause(scope_, *clause);
    for (const Node* item : node.list(2)) {
      if (item->is(Syntax::BlockConfiguration)) {
        configure_block(*item);
      } else {
        configure_components(*item);
      }
    }
  }

 private:
  const Block* select_iterations(const Generate& generate, const Node& index, Choice& iterations) {
    Term term = probe(scope_, index);
    Staticness found = Staticness::None;
    if (is_range(term)) {
      iterations.range = resolve_range(scope_, term, generate.parameter->type);
      found = staticness(scope_, iterations.range);
    } else {
      iterations.value = resolve(scope_, term, generate.parameter->type);
      found = staticness(scope_, iterations.value);
    }
    if (found == Staticness::None)
      error(scope_, index, {"the index of a generate statement must be static here"});
    return generate.alternatives[0].body;
  }

  const Block* select_body(const Generate& generate, const Node* index, Choice& iterations, Loc loc) {
    if (index && generate.parameter) return select_iterations(generate, *index, iterations);
    if (!index && !generate.selector) return generate.alternatives[0].body;
    for (const Generate::Alternative& alternative : generate.alternatives) {
      if (index && index->is(Syntax::Identifier) && alternative.body->label == index->text())
        return alternative.body;
    }
    error(scope_, loc,
          {"expected the label of an alternative of ", quote(generate.label), " in parentheses"});
    return nullptr;
  }

  /// The iterations that `inner` applies to, if they are known here.
  std::optional<Bounds> iterations_of(const BlockConfiguration& inner) {
    if (inner.iterations.range) return fold_range(scope_, inner.iterations.range);
    if (!inner.iterations.value)
      return Bounds{std::numeric_limits<int64_t>::min(), std::numeric_limits<int64_t>::max()};
    const std::optional<int64_t> value = fold_integer(scope_, inner.iterations.value);
    return value ? std::optional(Bounds{*value, *value}) : std::nullopt;
  }

  void check_unique(const BlockConfiguration& inner, const Node& name) {
    const std::optional<Bounds> own = iterations_of(inner);
    for (const BlockConfiguration* other : result_.blocks) {
      const std::optional<Bounds> earlier =
          own && other->block == inner.block ? iterations_of(*other) : std::nullopt;
      if (!earlier || std::max(own->low(), earlier->low()) > std::min(own->high(), earlier->high())) continue;
      error(scope_, name, {"this block is already configured"});
      return;
    }
  }

  void configure_block(const Node& node) {
    const Node& name = *node.child(0);
    const bool indexed = name.is(Syntax::Apply) && name.size() == 2;
    const Node& label = indexed ? *name.child(0) : name;
    const Concurrent* statement = labelled_statement(region_, label.text());
    auto& inner = scope_.session.arena.make<BlockConfiguration>();
    if (const Generate* generate = statement ? statement->to<Generate>() : nullptr) {
      inner.block =
          select_body(*generate, indexed ? name.child(1)->child(1) : nullptr, inner.iterations, name.loc());
    } else if (!statement || statement->kind != ConcurrentKind::Block) {
      error(scope_, label, {quote(label.text()), " is not the label of a block or generate statement here"});
    } else if (indexed) {
      error(scope_, name, {"a block statement takes no index"});
    } else {
      inner.block = &statement->as<Block>();
    }
    if (!inner.block) return;
    check_unique(inner, name);
    BlockConfigurer(scope_, inner, *inner.block->region, inner.block->statements).configure(node);
    result_.blocks.push_back(&inner);
  }

  std::vector<const Instance*> instances_of(const Node& node, const Component& component) {
    std::vector<const Instance*> instances;
    const auto add = [&](const Concurrent* statement, const Node& label) {
      const Instance* instance = statement ? statement->to<Instance>() : nullptr;
      if (!instance || !same_component(instance->component, &component)) return false;
      if (configured_.insert(instance).second) {
        instances.push_back(instance);
      } else if (!label.is(Syntax::Others)) {
        error(scope_, label.loc(), {"instance ", quote(instance->label), " is already configured"});
      }
      return true;
    };
    for (const Node* label : node.list(0)) {
      if (!label->is(Syntax::Identifier)) {
        for (const Concurrent* statement : statements_) add(statement, *label);
      } else if (!add(labelled_statement(region_, label->text()), *label)) {
        error(scope_, *label,
              {quote(label->text()), " is not the label of an instance of ", quote(component.name), " here"});
      }
    }
    return instances;
  }

  ComponentConfiguration configure_component(const Node& node, const Component& component,
                                             const Binding* primary) {
    ComponentConfiguration configuration;
    const Node* indication = node.child(2);
    // The use clauses of the configuration count too when the default entity is looked for.
    if (indication)
      configuration.binding = analyse_binding(scope_, *indication, component, primary, default_scope());
    if (!indication && !primary)
      configuration.binding = find_default_binding(default_scope(), component, node.loc());
    const Binding* binding = configuration.binding ? configuration.binding : primary;
    const Node* block = node.child(3);
    if (!block || (indication && !configuration.binding)) return configuration;
    if (!binding || !binding->entity || binding->configuration) {
      error(scope_, block->loc(), {"a block configuration needs an instance that is bound to an entity"});
      return configuration;
    }
    Scope& locals = scope_.nest(Region::Other);
    locals.opened = {component.region};
    configuration.block = configure_architecture(locals, *block, *binding->entity, binding->architecture);
    return configuration;
  }

  Scope& default_scope() {
    Scope& scope = region_.nest(Region::Other);
    for (const Scope* outer = &scope_; outer; outer = outer->parent) {
      for (const Use& use : outer->uses) scope.add_use(use);
    }
    return scope;
  }

  void configure_components(const Node& node) {
    const Symbol* symbol = analyse_named(scope_, *node.child(1), SymbolKind::Component, "a component");
    if (!symbol) return;
    const auto& component = symbol->decl->as<Component>();
    const std::vector<const Instance*> instances = instances_of(node, component);
    if (instances.empty() && node.child(2) && node.child(2)->child(0))
      configure_component(node, component, nullptr);
    // Instances differ in their configuration specification, and in their generic types.
    std::map<std::pair<const Component*, const Binding*>, size_t> groups;
    for (const Instance* instance : instances) {
      const auto [group, added] =
          groups.try_emplace({instance->component, instance->binding}, result_.components.size());
      if (added)
        result_.components.push_back(configure_component(node, *instance->component, instance->binding));
      result_.components[group->second].instances.push_back(instance);
    }
  }

  Scope& scope_;
  BlockConfiguration& result_;
  Scope& region_;
  const Concurrents& statements_;
  std::unordered_set<const Instance*> configured_;
};

const BlockConfiguration* configure_architecture(Scope& scope, const Node& node, const Entity& entity,
                                                 std::string_view bound) {
  const Node& name = *node.child(0);
  if (name.is(Syntax::Apply) || (!bound.empty() && bound != name.text())) {
    error(scope, name,
          {"expected the name of ", bound.empty() ? "an architecture" : "architecture " + quote(bound)});
    return nullptr;
  }
  const Architecture* architecture = find_architecture(entity, name.text(), name.loc(), scope.unit);
  if (!architecture) return nullptr;
  auto& result = scope.session.arena.make<BlockConfiguration>();
  result.architecture = architecture;
  BlockConfigurer(scope, result, *architecture->region, architecture->statements).configure(node);
  return &result;
}

}  // namespace

void analyse_configuration(Scope& context, LibraryUnit& unit) {
  const Node& node = unit.node();
  auto& configuration = static_cast<Configuration&>(*unit.decl);
  configuration.entity = entity_of_unit(context, *node.child(0));
  Scope& scope = open_unit_region(context, unit, Region::Configuration);
  configuration.region = &scope;
  scope.declarations = &configuration.declarations;
  analyse_declarations(scope, node.list(1));
  if (!configuration.entity) return;
  configuration.block = configure_architecture(scope, *node.child(2), *configuration.entity, {});
  if (configuration.block) configuration.architecture = configuration.block->architecture;
}

const Configuration* instantiate_configuration(const Configuration& configuration, const Entity& instance) {
  Scope& scope = *configuration.region;
  auto& result = scope.session.arena.make<Configuration>(configuration);
  result.entity = &instance;
  result.block = configure_architecture(scope, *scope.unit->node().child(2), instance, {});
  if (!result.block) return &configuration;
  result.architecture = result.block->architecture;
  return &result;
}

}  // namespace vcomp::sem
