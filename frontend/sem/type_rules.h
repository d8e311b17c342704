// Classifies types, and derives subtypes (LRM 5).
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

inline bool is_invalid(const Type* type) { return type->base->invalid; }
inline bool is_invalid(const Expr* expr) { return expr->kind == ExprKind::Invalid || is_invalid(expr->type); }
inline bool same_base(const Type* a, const Type* b) { return a->base == b->base; }
inline bool is_integer(const Type* type) { return type->kind == Type::Kind::Integer; }
inline bool is_real(const Type* type) { return type->kind == Type::Kind::Real; }
inline bool is_access(const Type* type) { return type->kind == Type::Kind::Access; }
inline bool is_file(const Type* type) { return type->kind == Type::Kind::File; }
inline bool is_protected(const Type* type) { return type->kind == Type::Kind::Protected; }
inline bool is_discrete(const Type* type) { return type->kind == Type::Kind::Enum || is_integer(type); }
inline bool is_vector(const Type* type) { return type->is_array() && type->dimensions() == 1; }
inline bool is_character_type(const Type* type) { return !type->base->character_positions.empty(); }
inline bool is_string_like(const Type* type) { return is_vector(type) && is_character_type(type->element); }
inline const Type* index_type(const Type* array, size_t dimension = 0) {
  return array->base->index_types[dimension];
}

bool is_std_ulogic(const Type* type);
/// The subtype that gives an array subtype its index ranges, or null.
const Type* index_constraint(const Type* type);
/// Whether every array in it has index ranges.
bool is_fully_constrained(const Type* type);
/// The range of a scalar subtype; null for an enumeration or anonymous base type.
const Range* range_constraint(const Type* type);
/// Whether a signal of this subtype may have several sources.
bool is_resolved(const Type* type);
/// LRM 9.3.6.
bool closely_related(const Scope& scope, const Type* a, const Type* b);
std::optional<unsigned> find_field(const Type* record, std::string_view name);

/// Makes `subtype` a subtype of `parent` that adds nothing yet.
void derive_into(Type& subtype, const Type* parent);
Type& derive(const Scope& scope, const Type* parent, Loc loc);
const Range* range_of_type(const Scope& scope, const Type* type, Loc loc);
/// The subtype of a parameter that runs over `range`.
const Type* subtype_of_range(const Scope& scope, const Range* range);

}  // namespace vcomp::sem
