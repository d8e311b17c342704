// Type marks, subtype indications and ranges (LRM 5.2.1, 5.3.2, 6.3).
#pragma once

#include "frontend/sem/term.h"

namespace vcomp::sem {

// These give the invalid type, or a range of it, after an error.
const Type* analyse_type_mark(Scope& scope, const Node& name);
/// Takes a SubtypeIndication, or a name with constraints. Only an access type may name an incomplete type.
const Type* analyse_subtype(Scope& scope, const Node& node, bool allow_incomplete = false);
/// With no `expected` type, a range of universal integers becomes one of INTEGER.
const Range* resolve_range(Scope& scope, Term& term, const Type* expected);
const Range* analyse_discrete_range(Scope& scope, const Node& node, const Type* expected);
/// Whether a term is a range or subtype, and not a value.
bool is_range(const Term& term);

}  // namespace vcomp::sem
