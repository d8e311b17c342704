#include "frontend/sem/subtypes.h"

#include <algorithm>

#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

const Type* type_error(Scope& scope, const Node& node, Message message) {
  return error(scope, node, message)->type;
}

const Range* invalid_range(const Scope& scope) { return range_of_type(scope, predefined(scope).invalid, {}); }

const Type* type_named(Scope& scope, const Node& name, bool allow_incomplete) {
  const Term term = probe_name(scope, name);
  if (term.invalid()) return predefined(scope).invalid;
  if (!term.is(Form::Type)) {
    if (term.symbols.empty()) return type_error(scope, name, {"expected the name of a type"});
    return type_error(scope, name,
                      {quote(term.symbols[0]->name), " is ", describe(*term.symbols[0]), ", not a type"});
  }
  if (term.type->incomplete && !allow_incomplete) {
    return type_error(scope, name,
                      {"type ", term.type, " is incomplete here, so only an access type can name it"});
  }
  return term.type;
}

/// Splits `mark(a)(b)` into the mark and its constraints, in the order written.
const Node& split_constraints(const Node& name, std::vector<const Node*>& constraints) {
  const Node* mark = &name;
  for (; mark->is(Syntax::Apply); mark = mark->child(0)) constraints.insert(constraints.begin(), mark);
  return *mark;
}

const Type* constrain(Scope& scope, const Type* type, std::span<const Node* const> constraints);

const Type* constrain_range(Scope& scope, const Type* type, const Node& node) {
  if (is_invalid(type)) return type;
  if (!type->is_scalar())
    return type_error(scope, node, {"a range constraint needs a scalar type, not ", type});
  Term term = probe(scope, node);
  if (term.is(Form::Type)) return type_error(scope, node, {"expected a range, found ", describe(term)});
  const Range* range = resolve_range(scope, term, type);
  if (is_invalid(range->type)) return range->type;
  check_static_range(scope, range, type);
  Type& subtype = derive(scope, type, node.loc());
  subtype.range = range;
  return &subtype;
}

const Type* constrain_array(Scope& scope, const Type* type, std::span<const Node* const> constraints) {
  const Node& apply = *constraints[0];
  const Nodes ranges = apply.arguments();
  Type& subtype = derive(scope, type, apply.loc());
  if (ranges.size() == 1 && ranges[0]->child(1)->is(Syntax::Open)) {
    require_2008(scope, ranges[0]->loc(), "the constraint (open)");
  } else if (index_constraint(type)) {
    return type_error(scope, apply, {"the indices of ", type, " are already constrained"});
  } else if (ranges.size() != type->dimensions()) {
    return type_error(scope, apply,
                      {"type ", type, " takes ", type->dimensions(), " index range",
                       type->dimensions() == 1 ? "" : "s", ", not ", ranges.size()});
  } else {
    for (size_t i = 0; i < ranges.size(); ++i) {
      const Range* range = analyse_discrete_range(scope, *ranges[i]->child(1), index_type(type, i));
      if (is_invalid(range->type)) return range->type;
      check_static_range(scope, range, index_type(type, i));
      subtype.index_ranges.push_back(range);
    }
  }
  if (constraints.size() > 1) require_2008(scope, constraints[1]->loc(), "an element constraint");
  subtype.element = constrain(scope, type->element, constraints.subspan(1));
  return is_invalid(subtype.element) ? subtype.element : &subtype;
}

const Type* constrain_record(Scope& scope, const Type* type, const Node& apply) {
  require_2008(scope, apply.loc(), "a record constraint");
  Type& subtype = derive(scope, type, apply.loc());
  for (const Node* argument : apply.arguments()) {
    std::vector<const Node*> constraints;
    const Node& name = split_constraints(*argument->child(1), constraints);
    if (!name.is(Syntax::Identifier) || constraints.empty()) {
      return type_error(scope, name, {"expected the name of an element of ", type, " and its constraint"});
    }
    const std::optional<unsigned> index = find_field(type, name.text());
    if (!index)
      return type_error(scope, name, {"record type ", type, " has no element ", quote(name.text())});
    Field& field = subtype.fields[*index];
    if (field.type != type->fields[*index].type) {
      return type_error(scope, name, {"element ", quote(field.name), " is constrained twice"});
    }
    field.type = constrain(scope, field.type, constraints);
    if (is_invalid(field.type)) return field.type;
  }
  return &subtype;
}

const Type* constrain(Scope& scope, const Type* type, std::span<const Node* const> constraints) {
  if (constraints.empty() || is_invalid(type)) return type;
  for (const Node* argument : constraints[0]->arguments()) {
    if (argument->child(0))
      return type_error(scope, *argument->child(0), {"a constraint cannot be associated by name"});
  }
  if (type->is_array()) return constrain_array(scope, type, constraints);
  if (type->is_record() && constraints.size() == 1) return constrain_record(scope, type, *constraints[0]);
  if (!is_access(type) || !type->element->is_composite()) {
    return type_error(scope, *constraints.back(), {"type ", type, " cannot take this constraint"});
  }
  Type& subtype = derive(scope, type, constraints[0]->loc());
  subtype.element = constrain(scope, type->element, constraints);
  return is_invalid(subtype.element) ? subtype.element : &subtype;
}

/// LRM 4.6.
bool can_resolve(const Symbol& symbol, const Type* type) {
  const auto parameters = symbol.parameters();
  return symbol.type && same_base(symbol.type, type) && parameters.size() == 1 &&
         is_vector(parameters[0]->type) && same_base(parameters[0]->type->element, type);
}

const Subprogram* resolution_function(Scope& scope, const Node& name, const Type* type) {
  const Term term = probe_name(scope, name);
  if (term.invalid()) return nullptr;
  const auto fits = [&](const Symbol* symbol) { return can_resolve(*symbol, type); };
  const auto count = std::count_if(term.symbols.begin(), term.symbols.end(), fits);
  if (count != 1) {
    error(scope, name,
          {count ? "several functions" : "no function", " of this name can resolve type ", type,
           count ? "" : ": it must take one array of that type, and return that type"});
    return nullptr;
  }
  const Subprogram& function =
      (*std::find_if(term.symbols.begin(), term.symbols.end(), fits))->original->subprogram();
  const Object& parameter = *function.parameters[0];
  if (index_constraint(parameter.type) || parameter.object_class != ObjectClass::Constant) {
    error(scope, name,
          {"the parameter of a resolution function must be a constant of an unconstrained array type"});
  } else if (!function.pure) {
    relaxable_error(scope, "pure", name.loc(), {"a resolution function must be pure"});
  }
  return &function;
}

const Type* apply_resolution(Scope& scope, const Type* type, const Node& node) {
  if (is_invalid(type)) return type;
  Type& subtype = derive(scope, type, node.loc());
  if (node.is(Syntax::ArrayResolution)) {
    if (!type->is_array())
      return error(scope, node.loc(), {"an element resolution needs an array type, not ", type})->type;
    subtype.element = apply_resolution(scope, type->element, *node.child(0));
  } else if (node.is(Syntax::RecordResolution)) {
    for (const Node* field : node.children()) {
      const std::optional<unsigned> index = find_field(type, field->text());
      if (!index)
        return error(scope, field->loc(), {"type ", type, " has no element ", quote(field->text())})->type;
      subtype.fields[*index].type = apply_resolution(scope, type->fields[*index].type, *field->child(0));
    }
  } else if (is_access(type) || is_file(type) || is_protected(type)) {
    return type_error(scope, node, {"a subtype of ", type, " cannot have a resolution function"});
  } else {
    subtype.resolution = resolution_function(scope, node, type);
  }
  return &subtype;
}

/// The type that both bounds of a range can have at the least cost (LRM 5.3.2.2); null after an error.
const Type* common_type(Scope& scope, Term& range) {
  const Type* best = nullptr;
  unsigned lowest = std::numeric_limits<unsigned>::max();
  bool ambiguous = false;
  const auto consider = [&](const Type* type) {
    if (!type || !type->is_scalar()) return;
    const std::optional<unsigned> left = fit(range.operands[0], type);
    const std::optional<unsigned> right = fit(range.operands[1], type);
    if (!left || !right || *left + *right > lowest) return;
    ambiguous = *left + *right == lowest && (ambiguous || !same_base(type, best));
    best = type->base;
    lowest = *left + *right;
  };
  for (const Term& bound : range.operands) {
    if (bound.is(Form::Value)) consider(bound.expr->type);
    for (const Reading& reading : bound.readings) consider(reading.type);
  }
  if (best && !ambiguous)
    return best == predefined(scope).universal_integer ? predefined(scope).integer->base : best;
  if (best) {
    error(scope, *range.node, {"the type of this range is ambiguous; qualify a bound, as in type'(...)"});
  } else {
    error(scope, *range.node,
          {"the bounds of a range must have one scalar type, not ", describe(range.operands[0]), " and ",
           describe(range.operands[1])});
  }
  return nullptr;
}

}  // namespace

const Type* analyse_type_mark(Scope& scope, const Node& name) { return type_named(scope, name, false); }

const Type* analyse_subtype(Scope& scope, const Node& node, bool allow_incomplete) {
  const bool indication = node.is(Syntax::SubtypeIndication);
  std::vector<const Node*> constraints;
  const Node& mark = split_constraints(indication ? *node.child(1) : node, constraints);
  const Node* resolution = indication ? node.child(0) : nullptr;
  const Node* range = indication ? node.child(2) : nullptr;
  const Type* type =
      type_named(scope, mark, allow_incomplete && constraints.empty() && !resolution && !range);
  if (resolution) type = apply_resolution(scope, type, *resolution);
  type = constrain(scope, type, constraints);
  return range ? constrain_range(scope, type, *range) : type;
}

const Range* resolve_range(Scope& scope, Term& term, const Type* expected) {
  if (term.invalid() || (expected && is_invalid(expected))) return invalid_range(scope);
  if (!is_range(term) || (term.is(Form::Type) && !term.type->is_scalar())) {
    error(scope, *term.node, {"expected a range, found ", describe(term)});
    return invalid_range(scope);
  }
  if (term.operands.empty()) {
    const Range* range = term.range ? term.range : range_of_type(scope, term.type, start_of(*term.node));
    if (term.node->is(Syntax::SubtypeIndication) && term.node->child(0)) {
      error(scope, *term.node, {"a discrete range cannot have a resolution function"});
    }
    if (!expected || same_base(range->type, expected)) return range;
    error(scope, *term.node, {"expected a range of type ", expected, ", found one of type ", range->type});
    return invalid_range(scope);
  }
  const Type* type = expected ? expected->base : common_type(scope, term);
  if (!type) return invalid_range(scope);
  auto& range = make<Range>(scope, start_of(*term.node));
  range.type = type;
  range.left = resolve(scope, term.operands[0], type);
  range.right = resolve(scope, term.operands[1], type);
  range.descending = term.node->has(Flag::Downto);
  return is_invalid(range.left) || is_invalid(range.right) ? invalid_range(scope) : &range;
}

const Range* analyse_discrete_range(Scope& scope, const Node& node, const Type* expected) {
  Term term = probe(scope, node);
  const Range* range = resolve_range(scope, term, expected);
  if (is_invalid(range->type) || is_discrete(range->type)) return range;
  error(scope, node, {"expected a discrete range, found one of type ", range->type});
  return invalid_range(scope);
}

bool is_range(const Term& term) { return term.is(Form::Range) || term.is(Form::Type); }

}  // namespace vcomp::sem
