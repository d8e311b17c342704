// Generic lists, unbound or bound to the actuals of one instance (LRM 6.5.3 to 6.5.7).
#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/limits.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// The designator that a name or a string spells, if it is that simple.
std::string designator_of(const Node& node) {
  return node.is(Syntax::String) ? syntax::operator_symbol(node.text()) : std::string(node.text());
}

/// Whether the formal part of an association is `name` or a part of it.
bool names_formal(const Node* formal, std::string_view name) {
  while (formal->is(Syntax::Selected) || formal->is(Syntax::Apply)) formal = formal->child(0);
  return designator_of(*formal) == name;
}

Symbol* with_profile(Symbols candidates, const Symbol& formal) {
  const auto found = std::find_if(candidates.begin(), candidates.end(), [&](const Symbol* symbol) {
    return symbol->overloadable() && same_profile(*symbol, formal);
  });
  return found == candidates.end() ? nullptr : *found;
}

class GenericBinder {
 public:
  GenericBinder(Scope& scope, GenericActuals* actuals)
      : scope_(scope),
        actuals_(actuals),
        associations_(actuals ? actuals->associations : Nodes()),
        used_(associations_.size()) {}

  std::vector<const Object*> run(Nodes generics) {
    for (const Node* node : generics) {
      switch (node->kind()) {
        case Syntax::InterfaceObject:
          add_constants(*node);
          break;
        case Syntax::InterfaceType:
          add_type(*node);
          break;
        case Syntax::InterfaceSubprogram:
          add_subprogram(*node);
          break;
        default:
          add_package(*node);
          break;
      }
    }
    for (size_t i = 0; i < used_.size(); ++i) {
      if (!used_[i]) leave_over(*associations_[i]);
    }
    return std::move(constants_);
  }

 private:
  [[nodiscard]] Scope& site() const { return *actuals_->scope; }
  /// Whether a generic without an actual stays unbound.
  [[nodiscard]] bool may_stay_unbound() const { return !actuals_ || actuals_->use_defaults; }

  /// The actual of the next generic; null if it is open or absent.
  const Node* take_actual(std::string_view name) {
    const size_t position = position_++;
    for (size_t i = 0; i < used_.size(); ++i) {
      const Node* formal = associations_[i]->child(0);
      if (used_[i] || (formal ? !names_formal(formal, name) : i != position)) continue;
      used_[i] = true;
      if (!formal && i > 0 && associations_[i - 1]->child(0)) {
        error(site(), associations_[i]->loc(), {"a positional association cannot follow a named one"});
      } else if (formal && (formal->is(Syntax::Selected) || formal->is(Syntax::Apply))) {
        error(site(), *formal, {"associating this generic in parts is not supported"});
      }
      const Node* actual = associations_[i]->child(1);
      return actual->is(Syntax::Open) || actual->is(Syntax::Box) ? nullptr : actual;
    }
    return nullptr;
  }

  void leave_over(const Node& association) {
    const Node* formal = association.child(0);
    if (!actuals_->bind_constants) {
      actuals_->constants.push_back(&association);
    } else if (!formal) {
      error(site(), association.loc(),
            {"too many actuals: ", quote(actuals_->owner), " has ", position_, " generic",
             position_ == 1 ? "" : "s"});
    } else if (const std::string name = designator_of(*formal); scope_.find(name)) {
      error(site(), *formal, {"generic ", quote(name), " is associated more than once"});
    } else {
      Speller speller(name);
      speller.consider(scope_);
      error(site(), *formal, {quote(actuals_->owner), " has no generic ", quote(name), speller.suggestion()});
    }
  }

  void report_missing(std::string_view name, Loc loc) {
    error(site(), actuals_->loc,
          {"generic ", quote(name), " of ", quote(actuals_->owner), " has no actual and no default"});
    note_declared(scope_, name, loc);
  }

  /// The component's generic that a default map associates with the formal `name`.
  [[nodiscard]] Symbol* local_generic(std::string_view name) const {
    return actuals_ && actuals_->by_name ? actuals_->by_name->find(name) : nullptr;
  }

  void add_constants(const Node& node) {
    const size_t first = constants_.size();
    analyse_interface_object(scope_, node, Role::Generic, constants_);
    for (const Object* constant : std::span(constants_).subspan(first)) {
      if (actuals_ && actuals_->bind_constants) {
        bind_constant(const_cast<Object&>(*constant));
      } else {
        ++position_;
      }
      list_declaration(scope_, *constant);
    }
  }

  void bind_constant(Object& constant) {
    if (const Node* actual = take_actual(constant.name)) {
      constant.initial = analyse_expression(site(), *actual, constant.type);
    } else if (may_stay_unbound()) {
      return;
    } else if (!constant.initial) {
      report_missing(constant.name, constant.loc);
      constant.initial = scope_.session.invalid;
    }
    constant.staticness = constant_staticness(scope_, constant.type, constant.initial);
  }

  void add_type(const Node& node) {
    const Node* actual = take_actual(node.text());
    const Symbol* local = local_generic(node.text());
    const Type* type = predefined(scope_).invalid;
    if (actual) {
      type = analyse_subtype(site(), *actual);
    } else if (local && local->is_type()) {
      type = local->type;
    } else if (may_stay_unbound()) {
      return add_formal_type(node);
    } else {
      report_missing(node.text(), node.loc());
    }
    if (is_file(type) || is_protected(type)) {
      type = error(site(), actual ? start_of(*actual) : actuals_->loc,
                   {"the actual of a generic type cannot be a file type or a protected type"})
                 ->type;
    }
    scope_.declare(SymbolKind::Subtype, node).type = type;
    if (is_invalid(type)) return;
    list_type(scope_, type, node.text(), node.loc());
    for (const std::string_view name : {"\"=\"", "\"/=\""}) bind_equality(name, type, node.loc());
  }

  void add_formal_type(const Node& node) {
    auto& type = make<Type>(scope_, node.loc());
    type.name = node.text();
    type.home = &scope_;
    scope_.in_template = true;
    scope_.declare(SymbolKind::Type, node).type = &type;
    declare_implicit_operations(scope_, &type);
  }

  /// A generic type brings "=" and "/=" as generic functions with a box for their default.
  void bind_equality(std::string_view name, const Type* type, Loc loc) {
    const auto compares = [&](const Symbol* symbol) {
      const auto parameters = symbol->parameters();
      return parameters.size() == 2 && same_base(parameters[0]->type, type) &&
             same_base(parameters[1]->type, type) && same_base(symbol->type, predefined(scope_).boolean);
    };
    const Symbols visible = site().lookup(name);
    const auto found = std::find_if(visible.begin(), visible.end(), compares);
    Symbol* actual = found != visible.end() ? *found : type->base->home->find(name);
    while (actual && !compares(actual)) actual = actual->next;
    if (!actual) return;
    Symbol& alias = scope_.new_alias(*actual, name, loc);
    alias.implicit = true;
    scope_.declare(alias);
  }

  /// The subprogram of the formal's profile that `name` denotes in `scope`; null after an error.
  static Symbol* find_subprogram(Scope& scope, const Node& name, Symbol& formal) {
    const bool is_symbol = name.is(Syntax::String);
    const Term term = is_symbol ? Term{.form = Form::Named, .symbols = scope.lookup(designator_of(name))}
                                : probe(scope, name);
    if (term.invalid()) return nullptr;
    Symbol* actual = with_profile(term.symbols, formal);
    if (!actual && !has_invalid_profile(formal)) {
      error(scope, name,
            {"expected a subprogram with the signature ", signature_of(formal), " for generic ",
             quote(formal.name)});
    }
    if (actual && term.is(Form::Overloaded)) formal.receiver = term.expr;
    return actual;
  }

  static bool has_invalid_profile(const Symbol& formal) {
    const auto parameters = formal.parameters();
    return (formal.type && is_invalid(formal.type)) ||
           std::any_of(parameters.begin(), parameters.end(),
                       [](const Object* parameter) { return is_invalid(parameter->type); });
  }

  Symbol* default_subprogram(const Node& node, Symbol& formal) {
    for (Symbol* local = local_generic(formal.name); local; local = local->next) {
      if (local->overloadable() && same_profile(*local, formal)) return local;
    }
    const Node* fallback = node.child(1);
    if (fallback && !fallback->is(Syntax::Box)) {
      Symbol* named = find_subprogram(scope_, *fallback, formal);
      return may_stay_unbound() ? nullptr : named;
    }
    if (may_stay_unbound() || has_invalid_profile(formal)) return nullptr;
    Symbol* visible = fallback ? with_profile(site().lookup(formal.name), formal) : nullptr;
    if (!fallback) {
      report_missing(formal.name, formal.loc);
    } else if (!visible) {
      error(site(), actuals_->loc,
            {"generic ", quote(formal.name), " has no actual, and no ", quote(formal.name), " ",
             signature_of(formal), " is visible here"});
    }
    return visible;
  }

  void check_subprogram_actual(const Symbol& formal, const Symbol& actual, Loc loc) {
    if (actual.kind != SymbolKind::Subprogram || site().in_instance) return;
    for (size_t i = 0; i < formal.parameters().size(); ++i) {
      const Object& wanted = *formal.parameters()[i];
      const Object& found = *actual.parameters()[i];
      if (wanted.object_class == found.object_class && wanted.mode == found.mode) continue;
      error(site(), loc,
            {"parameter ", quote(found.name), " of ", quote(actual.name),
             " differs in class or mode from that of generic ", quote(formal.name)});
    }
    if (formal.type && formal.subprogram().pure && !actual.subprogram().pure) {
      relaxable_error(site(), "pure", loc,
                      {"generic ", quote(formal.name), " is pure, so its actual cannot be impure"});
    }
  }

  void add_subprogram(const Node& node) {
    Symbol& formal = analyse_subprogram_spec(scope_, *node.child(0));
    formal.subprogram().source = nullptr;
    const Node* name = take_actual(node.text());
    if (Symbol* actual = name ? find_subprogram(site(), *name, formal) : default_subprogram(node, formal)) {
      check_subprogram_actual(formal, *actual, name ? start_of(*name) : actuals_->loc);
      formal.original = actual->original;
      if (actual->kind == SymbolKind::Subprogram && !formal.receiver) formal.receiver = actual->receiver;
    } else {
      scope_.in_template = true;
    }
    scope_.declare(formal);
  }

  /// LRM 6.5.7.2: the types that the formal's map gives must be those of the actual.
  void check_package_actual(const Node& node, const Symbol& actual, Loc loc) {
    const Symbol* wanted = node.child(1) ? instantiate_formal_package(scope_, node) : nullptr;
    const Term pattern = probe_name(scope_, *node.child(0));
    const Generic* generic = actual.region->instance_of;
    if (!pattern.symbol()) return;
    if (!generic || generic->syntax != pattern.symbol()->original->syntax) {
      error(site(), loc,
            {"the actual of generic ", quote(node.text()), " must be an instance of ",
             quote(pattern.symbol()->name)});
      return;
    }
    for (const Node* formal : wanted ? generic->syntax->list(0) : Nodes()) {
      if (!formal->is(Syntax::InterfaceType)) continue;
      const Type* required = wanted->region->find(formal->text())->type;
      const Type* found = actual.region->find(formal->text())->type;
      if (!required || !found || required->kind == Type::Kind::Formal || same_base(required, found)) continue;
      error(site(), loc,
            {"generic ", quote(formal->text()), " of ", quote(actual.name), " must be ", required, ", not ",
             found});
    }
  }

  void add_package(const Node& node) {
    const Node* name = take_actual(node.text());
    Symbol* local = local_generic(node.text());
    Symbol* actual = nullptr;
    if (name) {
      actual = analyse_named(site(), *name, SymbolKind::Package, "a package");
    } else if (local && local->kind == SymbolKind::Package) {
      actual = local->original;
    } else if (may_stay_unbound()) {
      scope_.in_template = true;
      if (Symbol* formal = instantiate_formal_package(scope_, node)) return scope_.declare(*formal);
    } else if (node.child(1) || node.has(Flag::Default)) {
      warning(site(), "association", actuals_->loc,
              {"generic package ", quote(node.text()), " has no actual, so its own generic map makes one"});
      return analyse_package_instance(scope_, node, nullptr);
    } else {
      report_missing(node.text(), node.loc());
    }
    if (!actual) {
      scope_.declare(SymbolKind::Invalid, node);
      return;
    }
    check_package_actual(node, *actual, name ? start_of(*name) : actuals_->loc);
    if (actual->unit) add_dependency(scope_, &actual->decl->as<Package>());
    scope_.declare(scope_.new_alias(*actual, node.text(), node.loc()));
  }

  Scope& scope_;
  GenericActuals* actuals_;
  Nodes associations_;
  std::vector<bool> used_;
  size_t position_ = 0;
  std::vector<const Object*> constants_;
};

}  // namespace

Scope& open_instance(Scope& text, const Scope& site) {
  Scope& scope = text.nest(Region::Other);
  scope.design = site.design;
  scope.package = site.package;
  scope.subprogram = site.subprogram;
  scope.process = site.process;
  scope.in_template = site.in_template;
  scope.in_instance = true;
  scope.instance_depth = site.instance_depth + 1;
  return scope;
}

bool may_instantiate(const Scope& site, Loc loc) {
  if (site.instance_depth >= kMaxInstantiationDepth) {
    error(site, loc, {"instances of generic units are nested more than ", kMaxInstantiationDepth, " deep"});
    // The recursion may branch, so none of it may go on.
    site.session.instantiations = kMaxInstantiations + 1;
  } else if (site.session.instantiations++ == kMaxInstantiations) {
    error(site, loc, {"the design has more than ", kMaxInstantiations, " instances of generic units"});
  }
  return site.session.instantiations <= kMaxInstantiations;
}

bool needs_instantiation(Nodes generics) {
  return std::any_of(generics.begin(), generics.end(),
                     [](const Node* node) { return !node->is(Syntax::InterfaceObject); });
}

std::vector<const Object*> analyse_generics(Scope& scope, Nodes generics, GenericActuals* actuals) {
  return GenericBinder(scope, actuals).run(generics);
}

}  // namespace vcomp::sem
