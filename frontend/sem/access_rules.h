// What may be read, updated, called and waited for in each place: modes, classes and purity.
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

/// For any mention of `object` (LRM 4.3).
void check_reference(Scope& scope, const Object& object, Loc loc);
void check_call(Scope& scope, const Subprogram& callee, Loc loc);
void check_read(const Scope& scope, const Expr* name);
/// `name` must be an object of this class that may be updated. False after an error.
bool check_update(const Scope& scope, const Expr* name, ObjectClass wanted);
/// For a signal that gets a driver here (LRM 10.5.2.1).
void check_drive(const Scope& scope, const Expr* name);
/// For a wait statement at `wait`, reached from `loc`.
void check_wait(Scope& scope, Loc loc, Loc wait);

}  // namespace vcomp::sem
