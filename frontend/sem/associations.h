// Parameter lists, generic maps and port maps (LRM 6.5.7).
#pragma once

#include "frontend/sem/term.h"

namespace vcomp::sem {

using Formals = std::span<const Object* const>;

struct FormalMatch {
  unsigned index = 0;
  bool whole = true;       ///< Neither a part of the formal nor a conversion.
  bool converted = false;  ///< The designator is the operand of a conversion.
};

/// "port", "generic" or "parameter".
std::string_view formal_kind(Role role);
/// Finds the formal that the formal part of an association mentions.
std::optional<FormalMatch> match_formal(Formals formals, const Node& formal_part);

struct AssociationList {
  Formals formals;
  Role role = Role::Parameter;
  std::string_view owner;  ///< The name of what has the formals.
  Loc loc;
  bool may_omit = false;  ///< Formals that need an actual may have got it elsewhere.
};

/// `elements` are Association nodes. `actuals` holds their actuals if they have been probed already.
std::vector<Association> associate(Scope& scope, const AssociationList& list,
                                   std::span<const Node* const> elements, std::span<Term> actuals = {});
std::vector<const Node*> to_vector(Nodes nodes);
/// Checks that `actual` is an object of the class and mode that the parameter `formal` needs.
void check_actual_class(const Scope& scope, const Object& formal, const Expr* actual);
/// Whether a port of mode `actual` may be the actual of one of mode `formal` (LRM 6.5.6.3).
bool port_modes_fit(const Scope& scope, Mode formal, Mode actual);
/// Reports a formal without an actual, if it needs one.
void check_unassociated(const Scope& scope, const AssociationList& list, const Object& formal);

// formal_parts.cpp
void check_parts(const Scope& scope, const Object& formal, std::span<const Association> parts);

}  // namespace vcomp::sem
