// Attribute names: the predefined attributes (LRM 16.2) and the values of user-defined ones.
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

constexpr std::pair<std::string_view, Predefined> kPredefinedAttributes[] = {
    {"left", Predefined::Left},
    {"right", Predefined::Right},
    {"low", Predefined::Low},
    {"high", Predefined::High},
    {"ascending", Predefined::Ascending},
    {"length", Predefined::Length},
    {"image", Predefined::Image},
    {"value", Predefined::Value},
    {"pos", Predefined::Pos},
    {"val", Predefined::Val},
    {"succ", Predefined::Succ},
    {"pred", Predefined::Pred},
    {"leftof", Predefined::LeftOf},
    {"rightof", Predefined::RightOf},
    {"event", Predefined::Event},
    {"active", Predefined::Active},
    {"last_event", Predefined::LastEvent},
    {"last_active", Predefined::LastActive},
    {"last_value", Predefined::LastValue},
    {"driving", Predefined::Driving},
    {"driving_value", Predefined::DrivingValue},
    {"delayed", Predefined::Delayed},
    {"stable", Predefined::Stable},
    {"quiet", Predefined::Quiet},
    {"transaction", Predefined::Transaction},
    {"path_name", Predefined::PathName},
    {"instance_name", Predefined::InstanceName},
};

bool uses_only_bounds(std::string_view name) {
  constexpr std::string_view kNames[] = {"left",   "right", "low",           "high",    "ascending",
                                         "length", "range", "reverse_range", "subtype", "element"};
  return std::find(std::begin(kNames), std::end(kNames), name) != std::end(kNames);
}

class AttributeAnalyser {
 public:
  AttributeAnalyser(Scope& scope, const Node& node, const Node* apply)
      : scope_(scope), types_(predefined(scope)), node_(node), apply_(apply), name_(node.text()) {}

  Term analyse() {
    Term term = analyse_designator();
    return apply_ ? apply_suffix(scope_, std::move(term), *apply_) : std::move(term);
  }

 private:
  Term analyse_designator() {
    const Node& prefix = *node_.child(0);
    if (name_ == "base") return fail({"'base can only be the prefix of another attribute"});
    const bool simple = prefix.is(Syntax::Identifier) || prefix.is(Syntax::Selected);
    const unsigned bounds_only = simple && uses_only_bounds(name_) ? 1 : 0;
    scope_.bounds_only += bounds_only;
    prefix_ = prefix.is(Syntax::Attribute) && prefix.text() == "base" ? probe_base(prefix)
                                                                      : probe_name(scope_, prefix);
    scope_.bounds_only -= bounds_only;
    if (prefix_.invalid()) return invalid_term(node_);
    // Other tools take a range attribute for the subtype of that range, as in x'range'left.
    if (prefix_.is(Form::Range)) prefix_ = type_term(prefix, subtype_of_range(scope_, prefix_.range));
    if (const Node* signature = node_.child(1)) {
      Symbol* symbol = match_signature(scope_, prefix_.symbols, *signature, prefix);
      if (!symbol) return invalid_term(node_);
      prefix_ = {.form = Form::Named, .node = &prefix, .symbols = {&symbol->self, 1}};
    }
    if (const Object* value = find_user_value()) return value_term(node_, user_value(*value));
    if (name_ == "range" || name_ == "reverse_range") return range_attribute();
    if (name_ == "subtype" || (name_ == "element" && !user_attribute())) return subtype_attribute();
    if (name_ == "simple_name") return entity_attribute(std::nullopt);
    for (const auto& [name, which] : kPredefinedAttributes) {
      if (name != name_) continue;
      if (which <= Predefined::Length) return bound_attribute(which);
      if (which <= Predefined::RightOf) return function_attribute(which);
      return which <= Predefined::Transaction ? signal_attribute(which) : entity_attribute(which);
    }
    return report_unknown();
  }

  Term fail(Message message) { return value_term(node_, error(scope_, node_, message)); }

  Term probe_base(const Node& node) {
    const Node& inner = *node.child(0);
    const Term term =
        inner.is(Syntax::Attribute) && inner.text() == "base" ? probe_base(inner) : probe_name(scope_, inner);
    if (term.is(Form::Type)) return type_term(node, term.type->base);
    return term.invalid() ? invalid_term(node) : fail({"the prefix of 'base must be a type or subtype"});
  }

  const Symbol* user_attribute() {
    const Symbols symbols = scope_.lookup(name_);
    return symbols.size() == 1 && symbols[0]->kind == SymbolKind::Attribute ? symbols[0]->original : nullptr;
  }

  /// The attribute need not be visible: the designator is looked up among those that the prefix has.
  const Object* find_user_value() {
    const auto& values = scope_.session.attribute_values;
    if (values.empty()) return nullptr;
    const Object* value = nullptr;
    for (const Symbol* symbol : prefix_.symbols) {
      const Symbol* holder = attribute_holder(*symbol);
      for (auto it = values.lower_bound({holder, nullptr}); it != values.end() && it->first.first == holder;
           ++it) {
        if (it->first.second->name != name_) continue;
        if (value && value != it->second)
          error(scope_, node_, {quote(symbol->name), " is overloaded, so it needs a signature here"});
        value = it->second;
      }
    }
    return value;
  }

  const Expr* user_value(const Object& constant) {
    if (!prefix_.symbols[0]->unit || constant.package || constant.staticness != Staticness::Local)
      return make_reference(scope_, start_of(node_), constant);
    // A design unit can be asked for its attribute without ever being elaborated.
    auto& value = make<Qualify>(scope_, start_of(node_));
    value.type = constant.type;
    value.operand = constant.initial;
    return &value;
  }

  Term report_unknown() {
    if (user_attribute()) {
      if (prefix_.symbols.empty())
        return fail({"the prefix of a user-defined attribute must be a named entity"});
      return fail({quote(prefix_.symbols[0]->name), " has no value for attribute ", quote(name_)});
    }
    Speller speller(name_);
    for (const auto& [name, which] : kPredefinedAttributes) speller.consider(name);
    speller.consider("range");
    speller.consider("reverse_range");
    return fail({"there is no attribute ", quote(name_), speller.suggestion()});
  }

  /// Takes the parenthesised argument, if there is one. It is invalid if there are more.
  std::optional<Term> take_argument() {
    if (!apply_) return std::nullopt;
    const Nodes arguments = std::exchange(apply_, nullptr)->arguments();
    if (arguments.size() != 1 || arguments[0]->child(0))
      return fail({"'", name_, " takes one argument, without a name"});
    return probe(scope_, *arguments[0]->child(1));
  }

  /// Sets `array_` or `array_type_`, and `dimension_`. False after an error.
  bool analyse_array_prefix() {
    if (prefix_.is(Form::Type)) {
      array_type_ = prefix_.type;
      if (array_type_->is_array() && !index_constraint(array_type_)) {
        fail({"'", name_, " needs a constrained array subtype, and ", array_type_, " is not constrained"});
        return false;
      }
    } else {
      array_ = implicit_dereference(scope_, resolve(scope_, prefix_, nullptr, {.read = false}));
      if (is_invalid(array_)) return false;
      array_type_ = array_->type;
    }
    if (!array_type_->is_array()) {
      fail({"the prefix of '", name_, " must be an array",
            name_ == "length" || name_.ends_with("range") ? "" : " or a scalar type", ", not ",
            array_ ? "a value of type " : "type ", array_type_});
      return false;
    }
    return analyse_dimension();
  }

  bool analyse_dimension() {
    std::optional<Term> argument = take_argument();
    if (!argument) return true;
    const Expr* value = resolve_among(scope_, *argument, is_integer);
    if (is_invalid(value)) return false;
    const std::optional<int64_t> dimension =
        is_integer(value->type) ? fold_integer(scope_, value) : std::nullopt;
    if (!dimension) {
      error(scope_, value->loc, {"the dimension must be a locally static integer"});
    } else if (*dimension < 1 || static_cast<size_t>(*dimension) > array_type_->dimensions()) {
      error(scope_, value->loc, {"type ", array_type_, " has no dimension ", *dimension});
    } else {
      dimension_ = *dimension - 1;
      return true;
    }
    return false;
  }

  Attribute& new_attribute(Predefined which, const Type* type) {
    auto& attribute = make<Attribute>(scope_, start_of(node_));
    attribute.which = which;
    attribute.type = type;
    return attribute;
  }

  Term bound_attribute(Predefined which) {
    if (prefix_.is(Form::Type) && prefix_.type->is_scalar() && which != Predefined::Length) {
      if (apply_) return fail({"'", name_, " of a scalar type takes no argument"});
      Attribute& attribute =
          new_attribute(which, which == Predefined::Ascending ? types_.boolean : prefix_.type->base);
      attribute.prefix_type = prefix_.type;
      return value_term(node_, &attribute);
    }
    if (!analyse_array_prefix()) return invalid_term(node_);
    const Type* type = index_type(array_type_, dimension_)->base;
    if (which == Predefined::Length) type = types_.universal_integer;
    if (which == Predefined::Ascending) type = types_.boolean;
    Attribute& attribute = new_attribute(which, type);
    attribute.prefix = array_;
    attribute.prefix_type = array_ ? nullptr : array_type_;
    attribute.dimension = dimension_;
    return value_term(node_, &attribute);
  }

  Term range_attribute() {
    if (prefix_.is(Form::Type) && prefix_.type->is_scalar() && scope_.relaxed() && name_ == "range") {
      return range_term(node_, range_of_type(scope_, prefix_.type, start_of(node_)));
    }
    if (!analyse_array_prefix()) return invalid_term(node_);
    auto& range = make<Range>(scope_, start_of(node_));
    range.kind = Range::Kind::OfArray;
    range.type = index_type(array_type_, dimension_)->base;
    range.prefix = array_;
    range.prefix_type = array_ ? nullptr : array_type_;
    range.dimension = dimension_;
    range.reverse = name_ == "reverse_range";
    return range_term(node_, &range);
  }

  Term subtype_attribute() {
    require_2008(scope_, node_.loc(), join({"attribute '", name_}));
    const bool of_element = name_ == "element";
    const Expr* object = nullptr;
    const Type* type = prefix_.type;
    unsigned depth = 0;
    if (of_element && prefix_.is(Form::Type)) {
      const Type* source = type;
      while (source && !source->subtype_of) source = source->parent;
      object = source ? source->subtype_of : nullptr;
      depth = source ? source->element_depth : 0;
    } else {
      object = resolve(scope_, prefix_, nullptr, {.read = false});
      if (of_element) object = implicit_dereference(scope_, object);
      if (is_invalid(object)) return invalid_term(node_);
      type = object->type;
    }
    if (of_element && !type->is_array()) return fail({"the prefix of 'element must be an array"});
    if (of_element) type = type->element;
    if (!object || is_fully_constrained(type)) return type_term(node_, type);
    Type& subtype = derive(scope_, type, node_.loc());
    subtype.subtype_of = object;
    subtype.element_depth = depth + (of_element ? 1 : 0);
    return type_term(node_, &subtype);
  }

  Term function_attribute(Predefined which) {
    const bool any_scalar = which == Predefined::Image || which == Predefined::Value;
    if (!prefix_.is(Form::Type) || !prefix_.type->is_scalar() || (!any_scalar && is_real(prefix_.type))) {
      return fail(
          {"the prefix of '", name_, " must be a ", any_scalar ? "scalar" : "discrete or physical", " type"});
    }
    std::optional<Term> argument = take_argument();
    if (!argument) return fail({"'", name_, " needs an argument"});
    const Type* type = prefix_.type->base;
    Attribute& attribute = new_attribute(which, type);
    attribute.prefix_type = prefix_.type;
    if (which == Predefined::Image) attribute.type = types_.string;
    if (which == Predefined::Pos) attribute.type = types_.universal_integer;
    if (which == Predefined::Val) {
      attribute.argument = resolve_among(scope_, *argument, is_integer);
      if (!is_invalid(attribute.argument) && !is_integer(attribute.argument->type)) {
        return fail({"the argument of 'val must be an integer, not of type ", attribute.argument->type});
      }
    } else {
      attribute.argument = resolve(scope_, *argument, which == Predefined::Value ? types_.string : type);
    }
    return is_invalid(attribute.argument) ? invalid_term(node_) : value_term(node_, &attribute);
  }

  [[nodiscard]] const Type* signal_attribute_type(Predefined which, const Type* signal) const {
    switch (which) {
      case Predefined::LastEvent:
      case Predefined::LastActive:
        return types_.time;
      case Predefined::LastValue:
      case Predefined::DrivingValue:
      case Predefined::Delayed:
        return signal;
      case Predefined::Transaction:
        return types_.bit;
      default:
        return types_.boolean;
    }
  }

  Term signal_attribute(Predefined which) {
    if (!prefix_.is(Form::Value) || !is_signal(prefix_.expr))
      return fail({"the prefix of '", name_, " must be a signal"});
    const Expr* signal = prefix_.expr;
    if (name_staticness(scope_, signal) == Staticness::None && !scope_.relaxed()) {
      return fail({"the prefix of '", name_, " must be a static signal name"});
    }
    const Object* object = root_object(signal);
    if (which == Predefined::Driving || which == Predefined::DrivingValue) {
      if (!scope_.process && !scope_.subprogram)
        return fail({"'", name_, " is only allowed in a process or subprogram"});
      if (!object || object->mode == Mode::In || object->mode == Mode::Linkage) {
        return fail({"the prefix of '", name_, " must be a signal that can be driven"});
      }
    } else {
      check_read(scope_, signal);
    }
    if (which >= Predefined::Delayed && object && object->role == Role::Parameter) {
      return fail({"'", name_, " of a signal parameter cannot be read"});
    }
    Attribute& attribute = new_attribute(which, signal_attribute_type(which, signal->type));
    attribute.prefix = signal;
    if (which >= Predefined::Delayed && which != Predefined::Transaction && !analyse_delay(attribute)) {
      return invalid_term(node_);
    }
    return value_term(node_, &attribute);
  }

  bool analyse_delay(Attribute& attribute) {
    std::optional<Term> argument = take_argument();
    if (!argument) return true;
    attribute.argument = resolve(scope_, *argument, types_.time);
    if (is_invalid(attribute.argument)) return false;
    if (staticness(scope_, attribute.argument) == Staticness::None) {
      error(scope_, attribute.argument->loc, {"the argument of '", name_, " must be static"});
    } else if (fold_integer(scope_, attribute.argument).value_or(0) < 0) {
      error(scope_, attribute.argument->loc, {"the argument of '", name_, " cannot be negative"});
    }
    return true;
  }

  /// 'simple_name if `which` is nothing.
  Term entity_attribute(std::optional<Predefined> which) {
    if (!which && prefix_.is(Form::Type) && prefix_.symbols.empty())
      return value_term(node_, make_string(scope_, start_of(node_), types_.string, prefix_.type->name));
    if (prefix_.symbols.empty()) return fail({"the prefix of '", name_, " must be a named entity"});
    const auto encloses = [&](const Symbol* symbol) { return scope_.enclosing(*symbol); };
    const auto inner = std::find_if(prefix_.symbols.begin(), prefix_.symbols.end(), encloses);
    if (prefix_.symbols.size() > 1 && inner == prefix_.symbols.end()) {
      return fail({quote(prefix_.symbols[0]->name), " is overloaded, so it needs a signature here"});
    }
    const Symbol& symbol = inner == prefix_.symbols.end() ? *prefix_.symbols[0] : **inner;
    if (which) {
      if (symbol.home && symbol.home->region == Region::Component) {
        return fail({"the ports and generics of a component have no '", name_});
      }
      return value_term(node_, make_path_attribute(scope_, start_of(node_), symbol, *which));
    }
    std::string_view text = symbol.name;
    if (text[0] == '"') text = text.substr(1, text.size() - 2);
    return value_term(node_, make_string(scope_, start_of(node_), types_.string, text));
  }

  Scope& scope_;
  const PredefinedTypes& types_;
  const Node& node_;
  const Node* apply_;  ///< Null once the attribute has taken it as its argument.
  std::string_view name_;
  Term prefix_;
  const Expr* array_ = nullptr;
  const Type* array_type_ = nullptr;
  unsigned dimension_ = 0;
};

}  // namespace

Term probe_attribute(Scope& scope, const Node& node, const Node* apply) {
  return AttributeAnalyser(scope, node, apply).analyse();
}

}  // namespace vcomp::sem
