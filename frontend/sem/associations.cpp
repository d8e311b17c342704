#include "frontend/sem/associations.h"

#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

const Node* root_identifier(const Node* name) {
  while (name->is(Syntax::Selected) || name->is(Syntax::Apply)) name = name->child(0);
  return name->is(Syntax::Identifier) ? name : nullptr;
}

std::optional<unsigned> find_formal(Formals formals, const Node* identifier) {
  for (unsigned i = 0; identifier && i < formals.size(); ++i) {
    if (formals[i]->name == identifier->text()) return i;
  }
  return std::nullopt;
}

/// The operand of what has the form of a conversion; null for anything else.
const Node* converted_operand(const Node& node) {
  if (!node.is(Syntax::Apply) || node.size() != 2 || node.child(1)->child(0)) return nullptr;
  return node.child(1)->child(1);
}

Term probe_designator(Scope& scope, const Node& node, const Object& formal) {
  if (node.is(Syntax::Identifier)) return value_term(node, make_reference(scope, node.loc(), formal));
  Term prefix = probe_designator(scope, *node.child(0), formal);
  if (node.is(Syntax::Selected)) return select_suffix(scope, std::move(prefix), node);
  return apply_suffix(scope, std::move(prefix), node);
}

/// The operand of a conversion function or type conversion; null if `expr` is neither.
const Expr* conversion_operand(const Expr* expr) {
  if (const auto* conversion = expr->to<Convert>()) return conversion->operand;
  const auto* call = expr->to<Call>();
  if (!call || call->arguments.size() != 1 || call->arguments[0].part) return nullptr;
  return call->callee->parameters.size() == 1 ? call->arguments[0].actual : nullptr;
}

class Associator {
 public:
  Associator(Scope& scope, const AssociationList& list)
      : scope_(scope), list_(list), states_(list.formals.size(), State::Absent) {}

  std::vector<Association> run(std::span<const Node* const> elements, std::span<Term> actuals) {
    result_.reserve(elements.size());
    for (size_t i = 0; i < elements.size(); ++i) {
      const std::optional<FormalMatch> match = identify(*elements[i], i);
      failed_ |= !match;
      if (!match) continue;
      Term probed = actuals.empty() ? probe(scope_, *elements[i]->child(1)) : Term();
      add(*elements[i], *match, actuals.empty() ? probed : actuals[i]);
    }
    const auto by_formal = [](const Association& a, const Association& b) { return a.formal < b.formal; };
    if (!std::is_sorted(result_.begin(), result_.end(), by_formal))
      std::stable_sort(result_.begin(), result_.end(), by_formal);
    if (!failed_) check_completeness();
    return std::move(result_);
  }

 private:
  enum class State : uint8_t { Absent, Open, Whole, Parts };

  std::optional<FormalMatch> identify(const Node& element, size_t position) {
    const Node* formal_part = element.child(0);
    if (!formal_part) {
      if (named_) {
        error(scope_, element.loc(), {"a positional association cannot follow a named one"});
      } else if (position < list_.formals.size()) {
        return FormalMatch{static_cast<unsigned>(position)};
      } else if (position == list_.formals.size()) {
        error(scope_, element.loc(),
              {"too many actuals: ", quote(list_.owner), " has ", list_.formals.size(), " ",
               formal_kind(list_.role), list_.formals.size() == 1 ? "" : "s"});
      }
      return std::nullopt;
    }
    named_ = true;
    // Long maps mostly follow the order of the declaration.
    if (position < list_.formals.size() && formal_part->is(Syntax::Identifier) &&
        list_.formals[position]->name == formal_part->text()) {
      return FormalMatch{static_cast<unsigned>(position)};
    }
    const std::optional<FormalMatch> match = match_formal(list_.formals, *formal_part);
    if (!match) report_unknown_formal(*formal_part);
    return match;
  }

  void report_unknown_formal(const Node& formal_part) {
    const Node* identifier = root_identifier(&formal_part);
    if (!identifier) {
      error(scope_, formal_part,
            {"expected the name of a ", formal_kind(list_.role), " of ", quote(list_.owner)});
      return;
    }
    Speller speller(identifier->text());
    for (const Object* formal : list_.formals) speller.consider(formal->name);
    error(scope_, *identifier,
          {quote(list_.owner), " has no ", formal_kind(list_.role), " ", quote(identifier->text()),
           speller.suggestion()});
  }

  void add(const Node& element, FormalMatch match, Term& actual) {
    const Object& formal = *list_.formals[match.index];
    Association association{
        .loc = element.loc(), .formal = match.index, .inertial = element.has(Flag::Inertial)};
    const Node* formal_part = element.child(0);
    const Node* designator = match.converted ? converted_operand(*formal_part) : formal_part;
    const bool partial = designator && !designator->is(Syntax::Identifier);
    const bool open = actual.is(Form::Open);
    const size_t errors = scope_.session.diagnostics.error_count();
    record(element, match.index, partial ? State::Parts : open ? State::Open : State::Whole);
    if (open) {
      if (match.converted || (partial && formal.mode != Mode::Out && formal.mode != Mode::Buffer)) {
        error(scope_, element.loc(),
              {"a formal that is converted or associated in parts cannot be left open"});
      } else if (partial) {
        relaxable_error(scope_, "association", element.loc(), {"a part of a formal cannot be left open"});
        failed_ = true;
      }
    } else if (match.whole) {
      analyse_actual(association, formal, formal.type, actual, false);
    } else if (const Term name = probe_designator(scope_, *designator, formal); name.is(Form::Value)) {
      if (partial) association.part = check_part(name.expr);
      analyse_actual(association, formal, name.expr->type, actual, match.converted);
      if (match.converted) convert_formal(association, formal, name.expr, *formal_part);
    }
    if (association.actual && !is_invalid(association.actual) &&
        scope_.session.diagnostics.error_count() == errors) {
      check_types(association, formal, association.part ? association.part->type : formal.type);
      result_.push_back(association);
    } else if (!open) {
      failed_ = true;
    }
  }

  void record(const Node& element, unsigned index, State state) {
    const std::string_view name = list_.formals[index]->name;
    const State before = std::exchange(states_[index], state);
    if (before != State::Absent && (before != State::Parts || state != State::Parts)) {
      error(scope_, element.loc(),
            {formal_kind(list_.role), " ", quote(name), " is associated more than once"});
    } else if (before == State::Parts && previous_ != index) {
      relaxable_error(scope_, "association", element.loc(),
                      {"the parts of ", quote(name), " must be associated one after another"});
    }
    previous_ = index;
  }

  const Expr* check_part(const Expr* part) {
    if (root_of(part)->kind != ExprKind::ObjectRef)
      return error(scope_, part->loc, {"expected a part of the formal"});
    require_locally_static(scope_, name_staticness(scope_, part), part->loc,
                           "the name of a part of a formal");
    return part;
  }

  void analyse_actual(Association& association, const Object& formal, const Type* type, Term& term,
                      bool converted) {
    if (formal.object_class == ObjectClass::Constant) {
      association.actual = resolve(scope_, term, type);
      check_static_value(scope_, association.actual, type);
      if (association.inertial) error(scope_, association.loc, {"only the actual of a port can be inertial"});
      return;
    }
    const bool own_type = converted && term.is(Form::Value) && class_of(term.expr);
    const Expr* value = resolve(scope_, term, own_type ? nullptr : type, {.read = false});
    association.actual = value;
    if (is_invalid(value)) return;
    const Expr* operand =
        converted_operand(*term.node) && !term.parenthesized ? conversion_operand(value) : nullptr;
    if (operand && !association.inertial && class_of(operand) == formal.object_class &&
        (formal.role != Role::Port || name_staticness(scope_, operand) != Staticness::None)) {
      association.to_formal = value;
      association.actual = operand;
      if (formal.mode == Mode::Out || (formal.mode == Mode::Buffer && !scope_.is_2008())) {
        error(scope_, value->loc,
              {"the actual of ", quote(formal.name), " cannot be converted, because its mode is ",
               spelling(formal.mode)});
      }
    }
    if (formal.role == Role::Port) {
      check_port_actual(association, formal, term.parenthesized);
    } else if (term.parenthesized) {
      error(scope_, *term.node,
            {"the actual of ", quote(formal.name), " must be a ", spelling(formal.object_class),
             ", not an expression"});
    } else {
      check_actual_class(scope_, formal, association.actual);
    }
  }

  void check_port_actual(const Association& association, const Object& formal, bool parenthesized) {
    const Expr* actual = association.actual;
    if (!is_signal(actual) || parenthesized || association.inertial ||
        name_staticness(scope_, actual) == Staticness::None) {
      check_read(scope_, actual);
      if (formal.mode != Mode::In) {
        error(scope_, actual->loc,
              {"the actual of port ", quote(formal.name), " of mode ", spelling(formal.mode),
               " must be a static signal name"});
      } else if (!scope_.is_2008() && staticness(scope_, actual) == Staticness::None) {
        require_2008(scope_, actual->loc,
                     "a port's actual that is neither a static signal name nor a static expression");
      }
      return;
    }
    const Object* object = root_object(actual);
    const Mode mode = object && !object->is_guard ? object->mode : Mode::In;
    if (port_modes_fit(scope_, formal.mode, mode)) return;
    error(scope_, actual->loc,
          {"port ", quote(formal.name), " of mode ", spelling(formal.mode), " cannot be connected to ",
           object && !object->is_guard ? join({"port ", quote(object->name), " of mode ", spelling(mode)})
                                       : "an implicit signal"});
  }

  void convert_formal(Association& association, const Object& formal, const Expr* name,
                      const Node& formal_part) {
    if (formal.mode == Mode::In || formal.object_class == ObjectClass::File) {
      error(scope_, formal_part,
            {quote(formal.name), " cannot be converted, because no value flows out of it"});
      return;
    }
    if (is_invalid(association.actual)) return;
    // The conversion reads a formal whatever its mode, so it is analysed on a readable twin.
    auto& readable = scope_.session.arena.make<Object>(formal);
    readable.mode = Mode::Inout;
    const Expr* root = name;
    while (prefix_of(root)) root = prefix_of(root);
    auto& reference = const_cast<ObjectRef&>(root->as<ObjectRef>());
    reference.object = &readable;
    std::vector<Term> operands;
    operands.push_back(probe_name(scope_, *formal_part.child(0)));
    operands.push_back(value_term(*converted_operand(formal_part), name));
    Term conversion = apply_suffix(scope_, std::move(operands), formal_part);
    association.to_actual = resolve(scope_, conversion, association.actual->type);
    association.formal_name = name;
    reference.object = &formal;
    if (is_invalid(association.to_actual)) {
      association.actual = association.to_actual;
    } else if (conversion_operand(association.to_actual) != name) {
      error(scope_, formal_part, {"a formal can be converted only by a type or a function of one parameter"});
    }
  }

  /// A value that flows against the only conversion must still have the right type.
  void check_types(const Association& association, const Object& formal, const Type* type) {
    if (!association.to_formal && !association.to_actual) return;
    if (formal.role == Role::Parameter && formal.object_class != ObjectClass::Variable) {
      error(scope_, association.loc,
            {"a ", spelling(formal.object_class), " parameter cannot be associated through a conversion"});
      return;
    }
    const bool flows_in =
        formal.mode == Mode::In || formal.mode == Mode::Inout || formal.mode == Mode::Linkage;
    const bool unconverted =
        (flows_in && !association.to_formal) || (formal.mode != Mode::In && !association.to_actual);
    if (unconverted && !same_base(type, association.actual->type)) {
      error(scope_, association.loc,
            {quote(formal.name), " of mode ", spelling(formal.mode),
             " needs a conversion in each direction between ", type, " and ", association.actual->type});
    }
  }

  void check_completeness() {
    auto next = result_.begin();
    for (unsigned i = 0; i < states_.size(); ++i) {
      const auto first = next;
      while (next != result_.end() && next->formal == i) ++next;
      if (states_[i] == State::Parts && first != next) check_parts(scope_, *list_.formals[i], {first, next});
      if (states_[i] == State::Open || states_[i] == State::Absent)
        check_unassociated(scope_, list_, *list_.formals[i]);
    }
  }

  Scope& scope_;
  const AssociationList& list_;
  std::vector<State> states_;
  std::vector<Association> result_;
  unsigned previous_ = 0;
  bool named_ = false;
  bool failed_ = false;
};

}  // namespace

std::string_view formal_kind(Role role) {
  if (role == Role::Port) return "port";
  return role == Role::Generic ? "generic" : "parameter";
}

std::optional<FormalMatch> match_formal(Formals formals, const Node& formal_part) {
  if (const std::optional<unsigned> index = find_formal(formals, root_identifier(&formal_part))) {
    return FormalMatch{*index, formal_part.is(Syntax::Identifier)};
  }
  const Node* operand = converted_operand(formal_part);
  const std::optional<unsigned> index =
      operand ? find_formal(formals, root_identifier(operand)) : std::nullopt;
  return index ? std::optional(FormalMatch{*index, false, true}) : std::nullopt;
}

std::vector<Association> associate(Scope& scope, const AssociationList& list,
                                   std::span<const Node* const> elements, std::span<Term> actuals) {
  return Associator(scope, list).run(elements, actuals);
}

std::vector<const Node*> to_vector(Nodes nodes) {
  std::vector<const Node*> result;
  result.reserve(nodes.size());
  for (const Node* node : nodes) result.push_back(node);
  return result;
}

void check_actual_class(const Scope& scope, const Object& formal, const Expr* actual) {
  if (formal.object_class == ObjectClass::Constant) return;
  if (class_of(actual) != formal.object_class) {
    error(scope, actual->loc,
          {"the actual of ", quote(formal.name), " must be a ", spelling(formal.object_class)});
    return;
  }
  if (formal.object_class == ObjectClass::File || is_protected(formal.type)) return;
  if (formal.mode != Mode::Out) check_read(scope, actual);
  if (formal.mode != Mode::In && !check_update(scope, actual, formal.object_class)) return;
  if (formal.object_class != ObjectClass::Signal) return;
  if (formal.mode != Mode::In) check_drive(scope, actual);
  if (name_staticness(scope, actual) == Staticness::None) {
    relaxable_error(scope, "static", actual->loc,
                    {"the actual of signal parameter ", quote(formal.name), " must be a static name"});
  }
}

bool port_modes_fit(const Scope& scope, Mode formal, Mode actual) {
  if (actual == Mode::None || formal == actual || formal == Mode::Linkage) return true;
  if (actual == Mode::Linkage || actual == Mode::In) return false;
  if (scope.is_2008()) return true;
  if (formal == Mode::In) return actual != Mode::Out;
  if (scope.session.options.standard == Standard::Vhdl93 && !scope.relaxed()) {
    return formal == Mode::Out && actual == Mode::Inout;
  }
  return formal != Mode::Inout || actual != Mode::Out;
}

void check_unassociated(const Scope& scope, const AssociationList& list, const Object& formal) {
  if (list.may_omit || is_invalid(formal.type)) return;
  const bool has_default = formal.initial != nullptr;
  if (list.role == Role::Port && formal.mode != Mode::In) {
    if (is_fully_constrained(formal.type) || (has_default && scope.is_2008())) return;
    error(scope, list.loc,
          {"port ", quote(formal.name), " of ", quote(list.owner),
           " is not constrained, so it needs an actual"});
  } else if (!has_default) {
    error(scope, list.loc,
          {formal_kind(list.role), " ", quote(formal.name), " of ", quote(list.owner),
           " has no actual and no default"});
  } else {
    return;
  }
  if (list.role != Role::Parameter) note_declared(scope, formal.name, formal.loc);
}

}  // namespace vcomp::sem
