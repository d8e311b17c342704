// Which expressions, ranges, subtypes and names are static (LRM 9.4, 8.1), and what object a name denotes.
#pragma once

#include "frontend/sem/name_parts.h"
#include "frontend/sem/session.h"

namespace vcomp::sem {

Staticness staticness(const Scope& scope, const Expr* expr);
Staticness staticness(const Scope& scope, const Range* range);
Staticness staticness(const Scope& scope, const Type* type);
/// How static the indices and ranges within a name are.
Staticness name_staticness(const Scope& scope, const Expr* name);
/// Reports `what` unless `found` is locally static, or globally under --relaxed. True if it is accepted.
bool require_locally_static(const Scope& scope, Staticness found, Loc loc, std::string_view what);

/// What is left of a name without its indices, slices and fields, looking through aliases.
const Expr* root_of(const Expr* name);
/// The declared object that a name is, or is part of; null if there is none.
const Object* root_object(const Expr* name);
/// Nothing if it names no object.
std::optional<ObjectClass> class_of(const Expr* name);
inline bool is_signal(const Expr* name) { return class_of(name) == ObjectClass::Signal; }

}  // namespace vcomp::sem
