#include "frontend/sem/type_rules.h"

#include <algorithm>

namespace vcomp::sem {

bool is_std_ulogic(const Type* type) {
  const Type& base = *type->base;
  const Package* package = base.home ? base.home->package : nullptr;
  return base.name == "std_ulogic" && package && package->name == "std_logic_1164" &&
         package->library == "ieee";
}

const Type* index_constraint(const Type* type) {
  for (; type; type = type->parent) {
    if (type->subtype_of || (!type->index_ranges.empty() && type->index_ranges[0])) return type;
  }
  return nullptr;
}

bool is_fully_constrained(const Type* type) {
  if (!type->is_composite()) return true;
  for (const Type* ancestor = type; ancestor; ancestor = ancestor->parent) {
    if (ancestor->subtype_of) return true;
  }
  if (type->is_array()) return index_constraint(type) && is_fully_constrained(type->element);
  const Type* previous = nullptr;
  return std::all_of(type->fields.begin(), type->fields.end(), [&](const Field& field) {
    return std::exchange(previous, field.type) == field.type || is_fully_constrained(field.type);
  });
}

const Range* range_constraint(const Type* type) {
  while (type && !type->range) type = type->parent;
  return type ? type->range : nullptr;
}

bool is_resolved(const Type* type) {
  for (const Type* ancestor = type; ancestor; ancestor = ancestor->parent) {
    if (ancestor->resolution) return true;
  }
  if (type->is_array()) return is_resolved(type->element);
  if (!type->is_record()) return type->kind == Type::Kind::Formal;
  return std::all_of(type->fields.begin(), type->fields.end(),
                     [](const Field& field) { return is_resolved(field.type); });
}

bool closely_related(const Scope& scope, const Type* a, const Type* b) {
  const auto numeric = [](const Type* type) { return is_integer(type) || is_real(type); };
  if (same_base(a, b) || (numeric(a) && numeric(b)) || is_invalid(a) || is_invalid(b)) return true;
  if (!a->is_array() || !b->is_array() || a->dimensions() != b->dimensions()) return false;
  if (scope.is_2008()) return closely_related(scope, a->element, b->element);
  for (size_t i = 0; i < a->dimensions(); ++i) {
    if (!closely_related(scope, index_type(a, i), index_type(b, i))) return false;
  }
  return same_base(a->element, b->element);
}

std::optional<unsigned> find_field(const Type* record, std::string_view name) {
  for (unsigned i = 0; i < record->fields.size(); ++i) {
    if (record->fields[i].name == name) return i;
  }
  return std::nullopt;
}

void derive_into(Type& subtype, const Type* parent) {
  subtype.kind = parent->kind;
  subtype.name = parent->name;
  subtype.base = parent->base;
  subtype.parent = parent;
  subtype.element = parent->element;
  subtype.fields = parent->fields;
}

Type& derive(const Scope& scope, const Type* parent, Loc loc) {
  auto& subtype = make<Type>(scope, loc);
  derive_into(subtype, parent);
  return subtype;
}

const Range* range_of_type(const Scope& scope, const Type* type, Loc loc) {
  auto& range = make<Range>(scope, loc);
  range.kind = Range::Kind::OfType;
  range.type = type;
  return &range;
}

const Type* subtype_of_range(const Scope& scope, const Range* range) {
  if (range->kind == Range::Kind::OfType) return range->type;
  Type& subtype = derive(scope, range->type->base, range->loc);
  subtype.range = range;
  return &subtype;
}

}  // namespace vcomp::sem
