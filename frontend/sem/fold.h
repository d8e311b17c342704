// Evaluates the static expressions that analysis itself needs. Each function gives nothing for what it
// cannot evaluate, which is then left to elaboration.
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

std::optional<StaticValue> fold(const Scope& scope, const Expr* expr);
/// Of a discrete or physical expression.
std::optional<int64_t> fold_integer(const Scope& scope, const Expr* expr);
std::optional<Bounds> fold_range(const Scope& scope, const Range* range);
/// Of a discrete or physical subtype.
std::optional<Bounds> scalar_bounds(const Scope& scope, const Type* type);
/// The low and high bounds of a floating-point subtype.
std::optional<std::pair<double, double>> real_bounds(const Scope& scope, const Type* type);
std::optional<Bounds> array_bounds(const Scope& scope, const Type* type, unsigned dimension);
std::optional<Bounds> array_bounds(const Scope& scope, const Expr* array, unsigned dimension);

}  // namespace vcomp::sem
